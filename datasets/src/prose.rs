//! The local set's text: model-written prose that has every letter in every position.

use tajzia_core::script::is_vowel_mark;

const PROSE: &str = include_str!("../text/prose.txt");

/// `count` words from word `start` on, going round to the beginning as often as needed.
pub(crate) fn passage(start: usize, count: usize, vowelled: bool) -> String {
    let words: Vec<&str> = PROSE.split_whitespace().cycle().skip(start).take(count).collect();
    words.join(" ").chars().filter(|&sign| vowelled || !is_vowel_mark(sign)).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use tajzia_core::script::{is_letter, joins_next, joins_previous};

    use super::*;

    fn whole(vowelled: bool) -> String {
        passage(0, PROSE.split_whitespace().count(), vowelled)
    }

    #[test]
    fn every_letter_stands_in_every_position_that_it_has() {
        let signs: Vec<char> = format!(" {} ", whole(false)).chars().collect();
        let joined = |a, b| joins_next(a) && joins_previous(b);
        let form = |w: &[char]| (w[1], joined(w[0], w[1]), joined(w[1], w[2]));
        let seen: BTreeSet<_> = signs.windows(3).map(form).collect();
        let mut missing = Vec::new();
        for letter in ('ء'..='ي').filter(|&sign| is_letter(sign)) {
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
