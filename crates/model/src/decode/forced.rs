//! Anchors for signs that are known beforehand: CTC forced alignment by the Viterbi algorithm.
//!
//! Plain forced alignment puts every sign somewhere. Here, as with the garbage model of a speech
//! aligner, a token may be left out and ink may stay outside the text, each at a price. So a word
//! is placed only if its ink says more for it than against it.

/// A sign that a line may hold.
#[derive(Clone, Copy, Debug)]
pub struct GuideSign {
    /// Every class with this key is a right reading of it.
    pub key: char,
    /// Whether a space stands to its right.
    pub is_spaced: bool,
    /// Whether it is the rightmost of some signs that are left out together or not at all.
    pub starts_token: bool,
}

// Prices, in nats. Within a word they are high, so that the text wins wherever the ink is in doubt.
/// A sign printed as another.
pub(super) const SUBSTITUTION: f32 = 14.0;
/// A sign of a placed token that is not printed.
const DELETION: f32 = 16.0;
/// A character within a token that the text lacks.
const INSERTION: f32 = 10.0;
/// A character between tokens that the text lacks.
const EXTRA: f32 = 2.0;
/// A token that is left out, and each of its signs.
const SKIP: (f32, f32) = (2.0, 2.0);
/// The most that a space counts against a sign. Print and text often differ there.
const SPACING: f32 = 3.0;
/// How much dearer a skipped sign is on a line that the network is wholly unsure of.
const SKIP_FOR_DOUBT: f32 = 5.0;

/// What the network says of one column, as log-probabilities.
pub(super) struct Column {
    pub(super) blank: f32,
    /// Of any character at all.
    pub(super) occupied: f32,
    /// Of the likeliest character.
    pub(super) best: f32,
    /// Whether that is not just the previous column's character going on.
    pub(super) is_onset: bool,
    /// The logit that a word starts here.
    pub(super) starts_word: f32,
}

/// What a column is given to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Use {
    Blank,
    /// The sign with this index.
    Sign(usize),
    /// A character that the text lacks, and whether it stands within a token.
    Extra {
        is_inside: bool,
    },
}

/// How the best path came to stand before a sign.
#[derive(Clone, Copy)]
enum Arrival {
    Waited,
    FromSign,
    Deleted,
    Skipped,
}

/// The best use of each column. `chance` is the log-probability of a sign, by column and index.
pub(super) fn align(
    columns: &[Column],
    guide: &[GuideSign],
    chance: impl Fn(usize, usize) -> f32,
) -> Vec<Use> {
    let count = guide.len();
    let is_border = |index: usize| guide.get(index).is_none_or(|sign| sign.starts_token);
    let token_start = |end: usize| (0..end).rfind(|&index| is_border(index)).unwrap_or(0);
    let skip = SKIP.1 + SKIP_FOR_DOUBT * doubt(columns);
    let unclaimed = |column: &Column, index: usize| {
        let price = if is_border(index) { EXTRA } else { INSERTION };
        column.best - if column.is_onset { price } else { 0.0 }
    };
    // The best scores so far that wait before each sign, and that are in it.
    let (mut waiting, mut within) = (vec![f32::MIN; count + 1], vec![f32::MIN; count]);
    waiting[0] = 0.0;
    let mut arrivals = Vec::with_capacity((columns.len() + 1) * (count + 1));
    let mut stays = Vec::with_capacity(columns.len() * count);
    for at in 0..=columns.len() {
        arrivals.push(Arrival::Waited);
        let mut start = 0;
        for index in 1..=count {
            let mut best = (waiting[index], Arrival::Waited);
            let mut consider = |score: f32, arrival| {
                if score > best.0 {
                    best = (score, arrival);
                }
            };
            consider(within[index - 1], Arrival::FromSign);
            consider(waiting[index - 1] - DELETION, Arrival::Deleted);
            if is_border(index) {
                consider(waiting[start] - SKIP.0 - skip * (index - start) as f32, Arrival::Skipped);
                start = index;
            }
            waiting[index] = best.0;
            arrivals.push(best.1);
        }
        let Some(column) = columns.get(at) else { break };
        let spacing =
            [-column.starts_word, column.starts_word].map(|logit| logit.clamp(-SPACING, 0.0));
        for (index, sign) in guide.iter().enumerate() {
            let own = chance(at, index);
            let enters = waiting[index]
                + own.max(column.occupied - SUBSTITUTION)
                + spacing[usize::from(sign.is_spaced)];
            let goes_on = within[index] + own;
            within[index] = enters.max(goes_on);
            stays.push(goes_on > enters);
        }
        for (index, score) in waiting.iter_mut().enumerate() {
            *score += column.blank.max(unclaimed(column, index));
        }
    }

    let mut uses = vec![Use::Blank; columns.len()];
    let (mut at, mut index) = (columns.len(), count);
    while at > 0 {
        match arrivals[at * (count + 1) + index] {
            Arrival::Deleted => index -= 1,
            Arrival::Skipped => index = token_start(index),
            Arrival::Waited => {
                at -= 1;
                if columns[at].is_onset && unclaimed(&columns[at], index) > columns[at].blank {
                    uses[at] = Use::Extra { is_inside: !is_border(index) };
                }
            }
            Arrival::FromSign => {
                index -= 1;
                loop {
                    at -= 1;
                    uses[at] = Use::Sign(index);
                    if at == 0 || !stays[at * count + index] {
                        break;
                    }
                }
            }
        }
    }
    uses
}

/// The mean chance that a character which the network sees is another: near 0 for clean print.
fn doubt(columns: &[Column]) -> f32 {
    let seen = || columns.iter().filter(|column| column.is_onset && column.occupied > column.blank);
    let doubts: f32 = seen().map(|column| 1.0 - (column.best - column.occupied).exp()).sum();
    doubts / seen().count().max(1) as f32
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What each letter of `printed` is taken for: a letter of `given`, or `+` if it is extra.
    fn aligned(printed: &str, given: &str) -> String {
        let sign = |(index, key)| GuideSign { key, is_spaced: false, starts_token: index == 0 };
        let guide = Vec::from_iter(given.split(' ').flat_map(|w| w.chars().enumerate().map(sign)));
        let keys = Vec::from_iter(printed.chars().flat_map(|key| [key, ' ']));
        let column = |&key: &char| {
            let (blank, best) = if key == ' ' { (0.0, -20.0) } else { (-20.0, 0.0) };
            Column { blank, occupied: best, best, is_onset: true, starts_word: 0.0 }
        };
        let chance =
            |at: usize, index: usize| if keys[at] == guide[index].key { 0.0 } else { -20.0 };
        let uses = align(&Vec::from_iter(keys.iter().map(column)), &guide, chance);
        let shown = |each| match each {
            Use::Blank => None,
            Use::Sign(index) => Some(guide[index].key),
            Use::Extra { .. } => Some('+'),
        };
        uses.into_iter().filter_map(shown).collect()
    }

    #[test]
    fn a_slip_within_a_word_is_overruled() {
        assert_eq!(aligned("abXde fgh", "abcde fgh"), "abcdefgh");
        assert_eq!(aligned("abde", "abcde"), "abde");
        assert_eq!(aligned("abXcde", "abcde"), "ab+cde");
    }

    #[test]
    fn words_that_only_one_side_has_are_not_forced() {
        assert_eq!(aligned("abc XYZW fgh", "abc fgh"), "abc++++fgh");
        assert_eq!(aligned("abc fgh", "uv abc xyzw fgh k"), "abcfgh");
        assert_eq!(aligned("abc XYZW fgh", "abc xyzw fgh"), "abc++++fgh");
        assert_eq!([aligned("ab", ""), aligned("", "ab")], ["++", ""]);
    }
}
