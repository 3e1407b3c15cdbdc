//! What a row says: from its reading if it has one, and else guessed from its shape.

use tajzia_core::script;

use super::{Phrase, Row};

/// The usual width of a word with its space, in letter heights.
const WORD_WIDTH: f32 = 2.8;
/// The widest mark of a list's item, such as "(12)", in letter heights.
const MARKER_WIDTH: f32 = 4.0;
/// The most letters in such a mark: "(ب)" or "iv.".
const MARKER_LETTERS: usize = 2;
/// Text is Latin if it has this many foreign letters for each Arabic one.
const LATIN_MAJORITY: usize = 4;

fn is_arabic(sign: char) -> bool {
    sign.is_alphabetic()
        && matches!(sign, '\u{600}'..='\u{8ff}')
        && !script::is_vowel_mark(sign)
        && sign != script::TATWEEL
}

fn is_foreign(sign: char) -> bool {
    sign == char::REPLACEMENT_CHARACTER || (sign.is_alphabetic() && sign < '\u{600}')
}

fn count<'a>(phrases: impl IntoIterator<Item = &'a Phrase>, test: fn(char) -> bool) -> usize {
    let texts = phrases.into_iter().filter_map(|phrase| phrase.text.as_deref());
    texts.flat_map(str::chars).filter(|&sign| test(sign)).count()
}

/// Whether `phrases` were read as a script that runs from the left.
pub(crate) fn is_latin<'a>(phrases: impl IntoIterator<Item = &'a Phrase> + Clone) -> bool {
    count(phrases.clone(), is_foreign) > LATIN_MAJORITY * count(phrases, is_arabic)
}

impl Row<'_> {
    /// Its phrases' text from the right, if they were all read.
    pub fn text(&self) -> Option<String> {
        let texts: Option<Vec<&str>> = self.phrases.iter().map(|p| p.text.as_deref()).collect();
        Some(texts?.join(" "))
    }

    fn count(&self, test: fn(char) -> bool) -> usize {
        count(self.phrases.iter().copied(), test)
    }

    /// Whether any of it was read as an Arabic letter, or it was not read at all.
    pub fn may_be_arabic(&self) -> bool {
        self.count(is_arabic) > 0 || self.phrases.iter().any(|phrase| phrase.text.is_none())
    }

    pub fn has_foreign_letters(&self) -> bool {
        self.count(is_foreign) > 0
    }

    /// About how many words of letters it has.
    pub fn words(&self) -> f32 {
        let is_word = |word: &&str| word.chars().any(|sign| is_arabic(sign) || is_foreign(sign));
        match self.text() {
            Some(text) if self.count(is_arabic) > 0 => {
                text.split(' ').filter(is_word).count() as f32
            }
            _ if self.is_number() => 0.0,
            _ => self.bounds.width() as f32 / (WORD_WIDTH * self.metrics().height),
        }
    }

    /// Whether it is mostly digits.
    pub fn is_number(&self) -> bool {
        let (digits, letters) = (self.count(char::is_numeric), self.count(is_arabic));
        match digits + letters + self.count(is_foreign) {
            0 => self.has_narrow_signs(),
            signs => 2 * digits > signs,
        }
    }

    /// Whether it has the shapes of digits, whatever it was read as.
    pub fn has_narrow_signs(&self) -> bool {
        self.phrases.iter().all(|phrase| phrase.has_narrow_signs)
    }

    /// Whether it could be the number, letter or bullet of a list's item.
    pub fn is_marker(&self) -> bool {
        let letters = self.count(is_arabic) + self.count(is_foreign);
        let is_word =
            if self.text().is_some() { letters > MARKER_LETTERS } else { !self.is_number() };
        self.bounds.width() as f32 <= MARKER_WIDTH * self.metrics().height && !is_word
    }

    /// Whether it ends in a colon, as the label of a form's field does.
    pub fn is_label(&self) -> bool {
        self.text().is_some_and(|text| text.trim_end_matches([' ', '.']).ends_with(':'))
    }

    /// Whether a sentence ends in it.
    pub fn has_full_stop(&self) -> bool {
        self.text().is_some_and(|text| text.contains('.') && !text.contains(".."))
    }

    /// Its Arabic letters from the last one back, if it was read.
    pub fn letters_from_the_end(&self) -> Option<Vec<char>> {
        Some(self.text()?.chars().rev().filter(|&sign| is_arabic(sign)).collect())
    }
}
