//! Facts about the Arabic script.

use unicode_joining_type::{JoiningType, get_joining_type};

use crate::CharacterKind;

/// The stroke that stretches a join: a kashida, written as a character.
pub const TATWEEL: char = '\u{0640}';
/// The zero-width non-joiner, with which Persian breaks a join inside a word.
pub const HALF_SPACE: char = '\u{200c}';

/// How `sign` joins, if it belongs to the Arabic script.
fn joining_type(sign: char) -> Option<JoiningType> {
    let is_arabic = matches!(sign, '\u{0610}'..='\u{061a}' | '\u{0620}'..='\u{06ff}')
        || matches!(sign, '\u{0750}'..='\u{077f}' | '\u{0870}'..='\u{08ff}');
    is_arabic.then(|| get_joining_type(sign))
}

/// Whether `sign` is a letter of the Arabic script, in any of its languages.
pub fn is_letter(sign: char) -> bool {
    sign == 'ء' || joins_previous(sign)
}

/// Whether `sign` is a vowel mark, shadda, sukun or another combining sign.
pub fn is_vowel_mark(sign: char) -> bool {
    joining_type(sign) == Some(JoiningType::Transparent)
}

/// Whether `sign` is one of the alefs that fuse with a lam before them.
pub fn is_alef(sign: char) -> bool {
    matches!(sign, 'ا' | 'أ' | 'إ' | 'آ' | 'ٱ')
}

/// Whether `letter` joins to the letter after it.
pub fn joins_next(letter: char) -> bool {
    joining_type(letter) == Some(JoiningType::DualJoining)
}

/// Whether `letter` accepts a join from the letter before it.
pub fn joins_previous(letter: char) -> bool {
    matches!(joining_type(letter), Some(JoiningType::DualJoining | JoiningType::RightJoining))
}

/// Whether `letter` is spelt with detached ink: dots, a hamza, a madda or the bar of gaf.
pub fn has_dots(letter: char) -> bool {
    is_letter(letter) && !"ءاحدرسصطعكکلمهھەوىےٮٯڡں".contains(letter)
}

/// What kind of character begins with `sign`.
pub fn kind_of(sign: char) -> CharacterKind {
    match sign {
        _ if is_letter(sign) => CharacterKind::Letter,
        _ if sign.is_numeric() => CharacterKind::Digit,
        _ if sign == TATWEEL || is_vowel_mark(sign) => CharacterKind::Punctuation,
        // Unicode files some of the blessings under letters and some under symbols.
        '\u{fd40}'..='\u{fdff}' | char::REPLACEMENT_CHARACTER => CharacterKind::Other,
        _ if sign.is_alphabetic() => CharacterKind::Other,
        _ => CharacterKind::Punctuation,
    }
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
        let joining: String =
            "ابدرسوءةئىه،aپژگۀ".chars().filter(|&sign| joins_next(sign)).collect();
        assert_eq!(joining, "بسئىهپگ");
    }

    #[test]
    fn quranic_signs_are_marks_and_the_verse_end_is_not() {
        assert!("\u{064e}\u{0670}\u{06d6}\u{06e1}".chars().all(is_vowel_mark));
        assert!(!"\u{06dd}\u{06e5}ـ٣".chars().any(|sign| is_vowel_mark(sign) || is_letter(sign)));
    }
}
