//! What the network can tell apart. The order is part of the model format.

use tajzia_core::{CharacterKind, script};

/// The class of a column in which no character is anchored.
pub const BLANK: usize = 0;
/// The class of Latin letters, ornaments and whatever else is not read.
pub const OTHER: usize = 1;

/// The text of each class. Brackets are named as right-to-left text stores them.
#[rustfmt::skip]
pub const CLASSES: [&str; 83] = [
    "", "",
    "ء", "آ", "أ", "ؤ", "إ", "ئ", "ا", "ب", "ة", "ت", "ث", "ج", "ح", "خ", "د", "ذ", "ر", "ز",
    "س", "ش", "ص", "ض", "ط", "ظ", "ع", "غ", "ف", "ق", "ك", "ل", "م", "ن", "ه", "و", "ى", "ي",
    "لآ", "لأ", "لإ", "لا",
    "٠", "١", "٢", "٣", "٤", "٥", "٦", "٧", "٨", "٩",
    "0", "1", "2", "3", "4", "5", "6", "7", "8", "9",
    "،", "؛", "؟", ".", ":", "!", "(", ")", "[", "]", "«", "»", "-", "\"", ",", "/", "*", "%", "=",
    "{", "}",
];

/// The vowel marks that a letter can carry beside shadda. The first is none.
pub const VOWELS: [&str; 9] = [
    "", "\u{064b}", "\u{064c}", "\u{064d}", "\u{064e}", "\u{064f}", "\u{0650}", "\u{0652}",
    "\u{0670}",
];
/// Where the three doubled marks are in [`VOWELS`].
pub const TANWINS: std::ops::Range<usize> = 1..4;
/// The mark of a doubled letter.
pub const SHADDA: char = '\u{0651}';

/// The class whose text is `text`, or else [`OTHER`].
pub fn class_of(text: &str) -> usize {
    CLASSES.iter().rposition(|class| *class == text).unwrap_or(OTHER)
}

/// What kind of character a class is.
pub fn kind_of(class: usize) -> CharacterKind {
    match CLASSES[class].chars().next() {
        None => CharacterKind::Other,
        Some(sign) if script::is_letter(sign) => CharacterKind::Letter,
        Some(sign) if sign.is_numeric() => CharacterKind::Digit,
        Some(_) => CharacterKind::Punctuation,
    }
}

/// Whether a joining stroke runs between two characters of these texts. Vowel marks do not count.
pub(crate) fn joins(first: &str, second: &str) -> bool {
    let letters = |text| str::chars(text).filter(|&sign| script::is_letter(sign));
    letters(first).next_back().is_some_and(script::joins_next)
        && letters(second).next().is_some_and(script::joins_previous)
}
