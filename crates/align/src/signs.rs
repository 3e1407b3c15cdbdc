//! Cuts text into the signs that print as one character each, and folds their spellings.
//!
//! Editions differ in vowel marks, hamza, the forms of yeh, kaf and digits, and the shapes of
//! brackets. A sign's key leaves all of that out, so signs are compared by key.

use std::ops::Range;

use tajzia_core::{CharacterKind, script};
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// The key of lam-alef, which is one character.
const LAM_ALEF: char = '\u{fefb}';

/// A letter with its marks, a digit or a punctuation mark.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sign {
    /// Its spelling in the text. The letters of a ligature such as ﷲ share theirs.
    pub(crate) bytes: Range<usize>,
    /// The code points before it.
    pub(crate) offset: usize,
    /// Its plain letter, which decides how it joins and which way it runs. Lam-alef has the alef.
    pub(crate) base: char,
    pub(crate) key: char,
    /// The number of its word: of the stretches of white space before it.
    pub(crate) word: u32,
}

impl Sign {
    pub(crate) fn kind(&self) -> CharacterKind {
        script::kind_of(self.base)
    }

    /// Whether it is a letter of any script, or a digit.
    pub(crate) fn is_alphanumeric(&self) -> bool {
        self.base.is_alphanumeric()
    }
}

pub(crate) fn signs(text: &str) -> Vec<Sign> {
    let (mut signs, mut word) = (Vec::<Sign>::new(), 0);
    for (offset, (start, point)) in text.char_indices().enumerate() {
        let end = start + point.len_utf8();
        if point.is_whitespace() {
            word += u32::from(signs.last().is_some_and(|last| last.word == word));
            continue;
        }
        if is_invisible(point) {
            continue;
        }
        let mut bases = bases(point);
        let stands_alone = || signs.last().is_none_or(|last| last.word != word);
        if point == script::TATWEEL && stands_alone() && is_dash_at(&text[start..]) {
            bases.push('-');
        }
        if bases.is_empty() {
            let last = signs.last().filter(|last| last.word == word).map(|last| last.bytes.start);
            let sharers = signs.iter_mut().rev().take_while(|sign| Some(sign.bytes.start) == last);
            sharers.for_each(|sign| sign.bytes.end = end);
        }
        for base in bases {
            let key = fold(base);
            let is_lam = |last: &&mut Sign| {
                (last.word, last.key) == (word, 'ل')
                    && !text[last.bytes.clone()].contains(script::HALF_SPACE)
            };
            match signs.last_mut().filter(|_| key == 'ا').filter(is_lam) {
                Some(lam) => (lam.base, lam.key, lam.bytes.end) = ('ا', LAM_ALEF, end),
                None => signs.push(Sign { bytes: start..end, offset, base, key, word }),
            }
        }
    }
    signs
}

/// The key of a character that the network has read as `text`.
pub(crate) fn key_of(text: &str) -> Option<char> {
    signs(text).first().map(|sign| sign.key)
}

/// The plain letters that a code point stands for. A mark has none, and a ligature several.
fn bases(point: char) -> Vec<char> {
    if is_ornament(point) {
        return vec![point];
    }
    let mut bases = Vec::new();
    decompose_compatible(point, |part| {
        let is_small_letter = matches!(part, '\u{6e5}' | '\u{6e6}');
        let is_spacing = matches!(part, ' ' | script::TATWEEL | script::HALF_SPACE | '\u{200d}');
        if !(is_combining_mark(part) || is_small_letter || is_spacing) {
            bases.push(part);
        }
    });
    bases
}

/// Honorifics such as ﷺ are printed as one ornament, not as their words.
fn is_ornament(point: char) -> bool {
    matches!(point, '\u{fd40}'..='\u{fd4f}' | '\u{fdfa}'..='\u{fdff}' | '\u{fffd}')
}

/// Direction marks, soft hyphens and the like, which leave no ink.
fn is_invisible(point: char) -> bool {
    matches!(point, '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
        || matches!(point, '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2066}'..='\u{2069}')
        || point.is_control()
}

/// Typists use tatweels with no letter on either side for a dash.
fn is_dash_at(text: &str) -> bool {
    !text.trim_start_matches(script::TATWEEL).starts_with(char::is_alphabetic)
}

fn fold(base: char) -> char {
    match base {
        'ٱ' | 'ٲ' | 'ٳ' => 'ا',
        'ى' | 'ی' | 'ے' | 'ې' => 'ي',
        'ک' | 'گ' | 'ڪ' | 'ڭ' | 'ݣ' | 'ݢ' => 'ك',
        'ة' | 'ۃ' | 'ہ' | 'ھ' | 'ە' => 'ه',
        'پ' | 'ٮ' => 'ب',
        'ٹ' => 'ت',
        'چ' => 'ج',
        'ڈ' => 'د',
        'ڑ' => 'ر',
        'ژ' => 'ز',
        'ڠ' => 'غ',
        'ڤ' | 'ڢ' | 'ڡ' => 'ف',
        'ڧ' | 'ٯ' => 'ق',
        'ں' | 'ڽ' => 'ن',
        '٠'..='٩' => char::from(b'0' + (base as u32 - '٠' as u32) as u8),
        '۰'..='۹' => char::from(b'0' + (base as u32 - '۰' as u32) as u8),
        '،' | '٫' | '٬' => ',',
        '؛' => ';',
        '؟' => '?',
        '۔' => '.',
        '٪' => '%',
        '٭' => '*',
        ')' | '[' | ']' | '{' | '}' | '﴾' | '﴿' => '(',
        '«' | '»' | '“' | '”' | '‘' | '’' | '\'' => '"',
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '_' => '-',
        _ => base.to_lowercase().next().unwrap_or(base),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(text: &str) -> String {
        signs(text).iter().map(|sign| sign.key).collect()
    }

    #[test]
    fn spellings_that_editions_differ_in_have_the_same_keys() {
        assert_eq!(keys("إِلَى الْأُمَّةِ كِتَابٌ [١٢]،"), keys("الی الامه کتـــاب (12),"));
        assert_eq!(keys("\u{fef7}\u{fee5} ﷲ É"), keys("\u{200f}لا\u{654}ن الله e"));
        assert_ne!(keys("باب"), keys("ناب"));
    }

    #[test]
    fn a_sign_holds_its_marks_and_knows_its_place() {
        let text = "\u{200f}لَا  بَّـل ـ ﷺ";
        let found =
            Vec::from_iter(signs(text).into_iter().map(|s| (&text[s.bytes], s.offset, s.word)));
        assert_eq!(found, [("لَا", 1, 0), ("بَّـ", 6, 1), ("ل", 10, 1), ("ـ", 12, 2), ("ﷺ", 14, 3)]);
    }
}
