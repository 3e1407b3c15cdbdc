//! Words by gaps.

mod distance;
mod threshold;

use tajzia_core::{Character, Page, Subword, Word};

use crate::subwords::Pieces;

pub(crate) fn split_words(page: &mut Page) {
    let mut subwords = Vec::new();
    let mut gaps = Vec::new();
    for line in page.lines() {
        let pieces = Pieces::split_at_baseline(line);
        gaps.push(distance::gaps(&pieces.bodies, &line.baseline, pieces.hand));
        subwords.push(pieces.into_subwords(&line.baseline));
    }
    let thresholds = threshold::of_lines(&gaps);
    for (((line, subwords), gaps), threshold) in page.lines_mut().zip(subwords).zip(gaps).zip(thresholds) {
        line.words = group(subwords, gaps.iter().map(|&gap| gap > threshold));
    }
}

/// Makes words of `subwords`. `spaces` tells, for each but the first, if a space comes before it.
fn group(subwords: Vec<Character>, spaces: impl Iterator<Item = bool>) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    for (uncut, follows_space) in subwords.into_iter().zip([true].into_iter().chain(spaces)) {
        let subword = Subword::new(vec![uncut]);
        match words.last_mut() {
            Some(word) if !follows_space => word.subwords.push(subword),
            _ => words.push(Word::new(vec![subword])),
        }
    }
    words
}
