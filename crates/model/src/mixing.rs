//! What it costs to change script within a word, or to read a rare letter.
//!
//! ٥ and o, or ٧ and V, are one shape in many faces, and only their neighbours tell them apart.

use tajzia_core::CharacterKind;

/// A Latin letter may follow an Arabic prefix, but seldom does. In nats.
const LETTERS_MIXED: f32 = 3.0;
/// Arabic-Indic digits hardly ever touch a Latin letter or a Western digit. In nats.
const DIGITS_MIXED: f32 = 7.0;
/// Across a space, this share of that is left. It may be no space at all.
const SPACED_SHARE: f32 = 0.4;
/// Letters that training shows far more often than print does, each with its surcharge in nats. A
/// vowel mark over ف or ج passes for their dots.
const RARE_LETTERS: [(&str, f32); 2] = [("ڤڨٱ", 3.0), ("پچژگ", 1.0)];

/// What it costs to read a class with this `text` at all.
pub(crate) fn rarity(text: &str) -> f32 {
    let is_in = |letters: &&(&str, f32)| text.contains(|sign| letters.0.contains(sign));
    RARE_LETTERS.iter().find(is_in).map_or(0.0, |letters| letters.1)
}

/// The set of signs that a class belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SignSet {
    /// Punctuation and symbols, which go with any.
    #[default]
    Common,
    ArabicLetters,
    LatinLetters,
    IndicDigits,
    WesternDigits,
}

impl SignSet {
    pub(crate) fn of(text: &str, kind: CharacterKind) -> Self {
        match kind {
            CharacterKind::Letter => Self::ArabicLetters,
            CharacterKind::Digit if text.is_ascii() => Self::WesternDigits,
            CharacterKind::Digit => Self::IndicDigits,
            _ if text.starts_with(|sign: char| sign.is_lowercase() || sign.is_uppercase()) => {
                Self::LatinLetters
            }
            _ => Self::Common,
        }
    }

    /// What text that was in this set is in after `next`, and the cost of that.
    pub(crate) fn then(self, next: Self, is_spaced: bool) -> (Self, f32) {
        use SignSet::*;
        let (letters, digits) = if is_spaced {
            (0.0, SPACED_SHARE * DIGITS_MIXED)
        } else {
            (LETTERS_MIXED, DIGITS_MIXED)
        };
        match (self, next) {
            // A separator leaves a number open.
            (IndicDigits | WesternDigits, Common) if !is_spaced => (self, 0.0),
            (ArabicLetters, LatinLetters) | (LatinLetters, ArabicLetters) => (next, letters),
            (IndicDigits, LatinLetters | WesternDigits)
            | (LatinLetters | WesternDigits, IndicDigits) => (next, digits),
            _ => (next, 0.0),
        }
    }
}
