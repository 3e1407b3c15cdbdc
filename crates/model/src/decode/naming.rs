//! The text of one character: its class, and the marks that the network names on it.

use tajzia_core::{Character, MarkKind};
use unicode_normalization::char::canonical_combining_class;

use super::anchors::Anchor;
use super::version_1;
use crate::alphabet::Marks;
use crate::network::Outputs;

/// A letter has at most one of these: the short vowels, and the forms of tanwin and sukun.
const VOWELS: &str =
    "\u{64b}\u{64c}\u{64d}\u{64e}\u{64f}\u{650}\u{652}\u{656}\u{657}\u{65e}\u{6e1}";
const TANWINS: std::ops::RangeInclusive<char> = '\u{64b}'..='\u{64d}';
/// A mark whose ink was not found is still written if it is this likely, in nats: the ink may have
/// merged with the dots, or gone to a neighbour.
const SURE_WITHOUT_INK: f32 = 1.5;
/// Ink that is some mark gets the likeliest name, if that is at least this likely, in nats.
const POSSIBLE_WITH_INK: f32 = -1.5;

/// The text of `character`, which is anchored at `anchor` and followed by `later`.
pub(super) fn text(
    character: &Character,
    anchor: &Anchor,
    later: &[Anchor],
    outputs: &Outputs,
) -> String {
    let has_ink = character.marks.iter().any(|mark| mark.kind == MarkKind::Vowel);
    let (letters, logits) =
        (outputs.alphabet.classes[anchor.class].text.as_str(), outputs.marks(anchor.column));
    match &outputs.alphabet.marks {
        Marks::Version1 if has_ink => {
            version_1::with_marks(letters, logits, may_take_tanwin(later, outputs))
        }
        Marks::Separate { first, alef } if anchor.is_letter() => {
            let count = letters.chars().count().min(2);
            let logits = &logits[..first.len() + (count - 1) * alef.len()];
            let best = logits.iter().copied().fold(f32::MIN, f32::max);
            let least = if has_ink { best.clamp(POSSIBLE_WITH_INK, 0.0) } else { SURE_WITHOUT_INK };
            if best < least {
                return letters.to_owned();
            }
            let allows = |mark: char| !TANWINS.contains(&mark) || may_take_tanwin(later, outputs);
            let (own, alefs) = logits.split_at(first.len());
            let mut marks =
                [chosen(first, own, least, allows), chosen(alef, alefs, least, allows)].into_iter();
            letters
                .chars()
                .flat_map(|letter| [letter].into_iter().chain(marks.next().unwrap_or_default()))
                .collect()
        }
        _ => letters.to_owned(),
    }
}

/// The `marks` that are likely enough, in the order that Unicode normalisation gives them.
fn chosen(marks: &[char], logits: &[f32], least: f32, allows: impl Fn(char) -> bool) -> Vec<char> {
    let named = marks.iter().copied().zip(logits.iter().copied());
    let (vowels, others): (Vec<_>, Vec<_>) = named.partition(|&(mark, _)| VOWELS.contains(mark));
    // Two vowels may share the chance that there is one.
    let has_vowel = vowels.iter().any(|vowel| vowel.1 >= least)
        || vowels.iter().map(|vowel| chance(vowel.1)).sum::<f32>() >= chance(least);
    let allowed = vowels.into_iter().filter(|&(mark, _)| has_vowel && allows(mark));
    let vowel = allowed.max_by(|a, b| a.1.total_cmp(&b.1));
    let others = others.into_iter().filter(|other| other.1 >= least);
    let mut chosen: Vec<char> = vowel.into_iter().chain(others).map(|(mark, _)| mark).collect();
    chosen.sort_by_key(|&mark| (canonical_combining_class(mark), mark));
    chosen
}

fn chance(logit: f32) -> f32 {
    1.0 / (1.0 + (-logit).exp())
}

/// Tanwin stands on a word's last letter, or before a silent alef. `later` follows it.
fn may_take_tanwin(later: &[Anchor], outputs: &Outputs) -> bool {
    let mut rest = later.iter().take_while(|next| next.is_letter() && !next.starts_word);
    rest.all(|next| matches!(outputs.alphabet.classes[next.class].text.as_str(), "ا" | "ى"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const MARKS: [char; 4] = ['\u{670}', '\u{651}', '\u{64e}', '\u{64b}'];

    #[test]
    fn a_letter_gets_one_vowel_and_any_other_marks_in_canonical_order() {
        assert_eq!(
            chosen(&MARKS, &[2.0, 2.0, 3.0, 1.0], 0.0, |_| true),
            ['\u{64e}', '\u{651}', '\u{670}']
        );
    }

    #[test]
    fn a_vowel_that_cannot_stand_there_yields_to_the_next() {
        let allows = |mark| mark != '\u{64b}';
        assert_eq!(chosen(&MARKS, &[-9.0, -9.0, -2.0, 2.0], 0.0, allows), ['\u{64e}']);
    }
}
