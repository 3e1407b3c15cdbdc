//! The local set's text: model-written prose that has every letter in every position.

use tajzia_core::script::is_vowel_mark;

use crate::chance::Chance;

pub(crate) const PROSE: &str = include_str!("../text/prose.txt");

/// The words that pages are filled from. After the last comes the first again.
pub(crate) struct Prose {
    words: Vec<String>,
}

impl Prose {
    /// The words of `text`, or of the built-in prose if it has none.
    pub(crate) fn new(text: &str, vowelled: bool) -> Self {
        let text: String = text.chars().filter(|&sign| vowelled || !is_vowel_mark(sign)).collect();
        let words: Vec<String> = text.split_whitespace().map(Into::into).collect();
        if words.is_empty() { Self::new(PROSE, vowelled) } else { Self { words } }
    }

    pub(crate) fn len(&self) -> usize {
        self.words.len()
    }

    /// `count` words from word `start` on.
    pub(crate) fn passage(&self, start: usize, count: usize) -> String {
        let words = (start..start + count).map(|index| &*self.words[index % self.len()]);
        words.collect::<Vec<_>>().join(" ")
    }

    /// The same without punctuation.
    pub(crate) fn bare_passage(&self, start: usize, count: usize) -> String {
        let is_kept = |sign: char| sign.is_alphanumeric() || is_vowel_mark(sign) || sign == ' ';
        self.passage(start, count).replace(|sign| !is_kept(sign), "")
    }

    /// `count` words from anywhere, without punctuation.
    pub(crate) fn phrase(&self, count: usize, random: &mut Chance) -> String {
        self.bare_passage(random.count(..self.len()), count)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use tajzia_core::script::{joins_next, joins_previous};

    use super::*;

    fn whole(vowelled: bool) -> String {
        Prose::new(PROSE, vowelled).words.join(" ")
    }

    #[test]
    fn every_letter_stands_in_every_position_that_it_has() {
        let signs: Vec<char> = format!(" {} ", whole(false)).chars().collect();
        let joined = |a, b| joins_next(a) && joins_previous(b);
        let form = |w: &[char]| (w[1], joined(w[0], w[1]), joined(w[1], w[2]));
        let seen: BTreeSet<_> = signs.windows(3).map(form).collect();
        let mut missing = Vec::new();
        for letter in ('ء'..='غ').chain('ف'..='ي') {
            // Alef maksura could join the next letter, but only ever ends a word.
            let can_lead = joins_next(letter) && letter != 'ى';
            for before in [false, joins_previous(letter)] {
                let forms = [false, can_lead].map(|after| (letter, before, after));
                missing.extend(forms.into_iter().filter(|form| !seen.contains(form)));
            }
        }
        assert_eq!(missing, []);
    }

    #[test]
    fn it_has_every_lam_alef_and_every_vowel_mark() {
        assert!(["لا", "لأ", "لإ", "لآ"].iter().all(|pair| whole(false).contains(pair)));
        assert!(('\u{064b}'..='\u{0652}').all(|mark| whole(true).contains(mark)));
        assert!(!whole(false).contains(is_vowel_mark));
    }
}
