//! Facts about the Arabic alphabet.

/// The stroke that stretches a join: a kashida, written as a character.
pub const TATWEEL: char = '\u{0640}';

/// Whether `sign` is a letter of the Arabic language's alphabet.
pub fn is_letter(sign: char) -> bool {
    matches!(sign, '\u{0621}'..='\u{063a}' | '\u{0641}'..='\u{064a}')
}

/// Whether `sign` is a vowel mark, shadda, sukun or another combining sign.
pub fn is_vowel_mark(sign: char) -> bool {
    matches!(sign, '\u{064b}'..='\u{065f}' | '\u{0670}')
}

/// Whether `sign` is one of the alefs that fuse with a lam before them.
pub fn is_alef(sign: char) -> bool {
    matches!(sign, 'ا' | 'أ' | 'إ' | 'آ')
}

/// Whether `letter` joins to the letter after it.
pub fn joins_next(letter: char) -> bool {
    joins_previous(letter)
        && !is_alef(letter)
        && !matches!(letter, 'د' | 'ذ' | 'ر' | 'ز' | 'و' | 'ؤ' | 'ة')
}

/// Whether `letter` accepts a join from the letter before it.
pub fn joins_previous(letter: char) -> bool {
    is_letter(letter) && letter != 'ء'
}

/// Whether `letter` is spelt with detached ink: dots, a hamza or a madda.
pub fn has_dots(letter: char) -> bool {
    "آأؤإئبةتثجخذزشضظغفقني".contains(letter)
}

/// The byte offsets in `word` at which a kashida can go: inside a join, but not in lam-alef.
pub fn kashida_places(word: &str) -> impl Iterator<Item = usize> {
    let signs = word.char_indices().filter(|&(_, sign)| !is_vowel_mark(sign));
    signs.clone().zip(signs.skip(1)).filter_map(|((_, first), (offset, second))| {
        let is_lam_alef = first == 'ل' && is_alef(second);
        (joins_next(first) && joins_previous(second) && !is_lam_alef).then_some(offset)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_dual_joining_letters_join_the_next() {
        let joining: String = "ابدرسوءةئىه،a".chars().filter(|&sign| joins_next(sign)).collect();
        assert_eq!(joining, "بسئىه");
    }
}
