//! Pairs the letters that were read on a page with those of the text.
//!
//! The best local alignment is taken first, and then the same is done for what is left of the page
//! on either side of it. So notes and columns may stand in another order in the text, and what the
//! text skips stays unpaired. An alignment counts only if chance would not give its score.

use std::collections::HashSet;
use std::ops::Range;

use crate::local::{self, MATCH, Pairing};
use crate::seeds::{Index, Seed};

/// Up to this many pairs of letters are all compared, with no need for seeds.
const MAX_FULL_SEARCH: usize = 200_000;
/// How far an alignment may stray from its seeds, in letters.
const BAND_MARGIN: usize = 24;
/// How far it may go on past the first and last of them, in letters.
const MAX_EXTENSION: usize = 300;
/// By chance, the best score grows by about this many matches for each factor of e in the number
/// of pairs of letters. Words recur, so it is more than for random letters.
const CHANCE_MATCHES: f32 = 0.9;
/// A passage far from the page's first needs this many matches: phrases and titles recur in a book.
const MIN_REMOTE_MATCHES: i32 = 40;

/// The pairs of a `read` letter's index and a given one's, in the order of `read`.
pub(crate) fn pair_letters(read: &[char], text: &Index) -> Vec<(usize, usize)> {
    let whole = 0..text.keys.len();
    let mut search = Search { text, taken: HashSet::new() };
    let (mut pairs, mut near) = (Vec::new(), whole.clone());
    let mut stretches = Vec::from_iter(std::iter::once(0..read.len()));
    while let Some(stretch) = stretches.pop() {
        let letters = &read[stretch.clone()];
        let remote = || {
            let found = search.best(letters, &whole);
            found.filter(|found| found.score >= MIN_REMOTE_MATCHES * MATCH)
        };
        let found = search.best(letters, &near).or_else(|| (near != whole).then(remote)?);
        let Some(Pairing { pairs: found, .. }) = found else { continue };
        let (first, last) = (found[0], found[found.len() - 1]);
        // In a book, the letters beside the first passage may well be another page's. Those that
        // are this page's are at most as many as the page has left.
        if pairs.is_empty() {
            let rest = 2 * (read.len() - found.len()) + BAND_MARGIN;
            near = first.1.saturating_sub(rest)..whole.end.min(last.1 + rest);
        }
        search.taken.extend(found.iter().map(|pair| pair.1));
        pairs.extend(found.iter().map(|&(index, given)| (stretch.start + index, given)));
        stretches.push(stretch.start..stretch.start + first.0);
        stretches.push(stretch.start + last.0 + 1..stretch.end);
    }
    pairs.sort_unstable();
    pairs
}

struct Search<'a> {
    text: &'a Index,
    taken: HashSet<usize>,
}

impl Search<'_> {
    /// The best alignment of `read` with the free letters `within`, unless chance explains it.
    fn best(&self, read: &[char], within: &Range<usize>) -> Option<Pairing> {
        let is_free = |given: usize| !self.taken.contains(&given);
        let bands = if read.len().saturating_mul(within.len()) <= MAX_FULL_SEARCH {
            vec![within.clone(); read.len()]
        } else {
            bands(&self.text.chain(read, within, is_free), read.len(), within)
        };
        let used = || bands.iter().filter(|band| !band.is_empty());
        let span = used().map(|band| band.start).min()?..used().map(|band| band.end).max()?;
        let given = Vec::from_iter(span.clone().map(|at| is_free(at).then(|| self.text.keys[at])));
        let found = local::align(read, &bands, |place| given[place - span.start]);
        let free = within.len().saturating_sub(self.taken.len()).max(1);
        let chance = CHANCE_MATCHES * (read.len() as f32 * free as f32).ln();
        (found.score as f32 > chance * MATCH as f32).then_some(found)
    }
}

/// For each of `count` read letters, the given letters between the seeds before and after it.
fn bands(chain: &[Seed], count: usize, within: &Range<usize>) -> Vec<Range<usize>> {
    let band = |index: usize| {
        let next = chain.partition_point(|seed| seed.read < index);
        let beyond = |seed: &Seed| Some(seed.read.abs_diff(index)).filter(|&n| n <= MAX_EXTENSION);
        let (from, to) = match (next.checked_sub(1).map(|last| &chain[last]), chain.get(next)) {
            (Some(before), Some(after)) => (before.given, after.given),
            (Some(last), None) => (last.given, last.given + 2 * beyond(last)?),
            (None, Some(first)) => (first.given.saturating_sub(2 * beyond(first)?), first.given),
            (None, None) => return None,
        };
        Some(from.saturating_sub(BAND_MARGIN).max(within.start)..within.end.min(to + BAND_MARGIN))
    };
    (0..count).map(|index| band(index).unwrap_or_default()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random(rng: &mut fastrand::Rng, count: usize) -> Vec<char> {
        (0..count).map(|_| rng.char('a'..='n')).collect()
    }

    #[test]
    fn a_badly_read_page_finds_its_passage_and_its_note_in_a_book() {
        let mut rng = fastrand::Rng::with_seed(1);
        let book = Index::new(random(&mut rng, 200_000));
        let places = Vec::from_iter((70_000..71_500).chain(190_000..190_300));
        let head = random(&mut rng, 30);
        let misread = |&place: &usize| if rng.f32() < 0.2 { 'z' } else { book.keys[place] };
        let read = [head, places.iter().map(misread).collect()].concat();
        let pairs = pair_letters(&read, &book);
        let right = pairs.iter().filter(|pair| pair.0 >= 30 && places[pair.0 - 30] == pair.1);
        assert!(right.count() > 1770 && pairs.len() < 1815, "{}", pairs.len());
    }

    #[test]
    fn columns_that_the_text_has_in_another_order_are_all_found() {
        let text = Index::new(random(&mut fastrand::Rng::with_seed(2), 1800));
        let read = [&text.keys[1200..], &text.keys[600..1200], &text.keys[..600]].concat();
        assert!(pair_letters(&read, &text).len() > 1790);
    }

    #[test]
    fn another_page_and_an_empty_one_find_nothing() {
        let mut rng = fastrand::Rng::with_seed(3);
        let text = Index::new(random(&mut rng, 20_000));
        assert_eq!(pair_letters(&random(&mut rng, 1500), &text), []);
        assert_eq!(pair_letters(&[], &text), []);
        assert_eq!(pair_letters(&['a'], &Index::new(Vec::new())), []);
    }
}
