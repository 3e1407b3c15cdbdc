//! Transcriptions: from text as typed to words and their shapes.

use anyhow::{Result, ensure};
use tajzia_core::script::{TATWEEL, is_alef, is_letter, is_vowel_mark, joins_next, joins_previous};
use tajzia_formats::text::normalise;

/// Comparing two texts takes the product of their lengths. A dense A4 page has about 4,000.
const MAX_LETTERS: usize = 12_000;

/// The number of characters in each sub-word of a word.
pub type Shape = Vec<usize>;

/// The Arabic letter for one that a Persian keyboard or a Quranic text has in its place.
fn arabic_twin(sign: char) -> char {
    match sign {
        'ٱ' => 'ا',
        'ی' => 'ي',
        'ک' => 'ك',
        'ھ' => 'ه',
        other => other,
    }
}

/// Splits `text` at whatever is no Arabic letter, once tatweel and vowel marks are dropped.
pub fn words(text: &str) -> Vec<String> {
    let counts = |sign: &char| !is_vowel_mark(*sign) && *sign != TATWEEL;
    let bare: String = normalise(text).chars().filter(counts).map(arabic_twin).collect();
    bare.split(|sign| !is_letter(sign)).filter(|word| !word.is_empty()).map(Into::into).collect()
}

/// The Arabic letters alone.
pub fn letters(text: &str) -> Vec<char> {
    words(text).concat().chars().collect()
}

/// The shape of one of [`words`], in which lam-alef is one character: السلام is 1, 3, 1.
pub fn shape(word: &str) -> Shape {
    let (mut shape, mut previous) = (Shape::new(), ' ');
    for letter in word.chars() {
        match shape.last_mut() {
            Some(count) if joins_next(previous) && joins_previous(letter) => {
                *count += usize::from(previous != 'ل' || !is_alef(letter));
            }
            _ => shape.push(1),
        }
        previous = letter;
    }
    shape
}

/// A transcription as it is scored: normalised, and without blank lines.
pub fn transcription(text: &str) -> Result<String> {
    let text = normalise(text);
    let count = letters(&text).len();
    ensure!(count <= MAX_LETTERS, "{count} letters in one text: the limit is {MAX_LETTERS}");
    // What is left of Arabic that went through a Latin code page.
    let is_garbled = count == 0 && (text.contains("??") || text.contains(['Ø', 'Ù']));
    ensure!(
        !is_garbled && !text.contains(char::REPLACEMENT_CHARACTER),
        "the text lost its letters when it was saved in the wrong encoding"
    );
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    Ok(lines.join("\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shape_counts_the_characters_of_each_subword() {
        assert_eq!(shape("السلام"), [1, 3, 1]);
        assert_eq!(shape("شيء"), [2, 1]);
        assert_eq!(shape("للآخرين"), [2, 2, 2]);
        assert_eq!(shape("مسؤولة"), [3, 1, 2]);
    }

    #[test]
    fn every_way_of_typing_a_text_gives_the_same_words() {
        let typed = [
            "سأل الآن في",
            "سا\u{654}ل الا\u{653}ن في",
            "\u{feb3}\u{fe84}\u{fedd} \u{fe8d}\u{fef5}\u{fee5} \u{fed3}\u{fef2}",
            "\u{202b}سـ\u{200f}ـأل\u{a0}الآن، في\u{202c} 12",
            "سَأَلَ ٱلْآنَ ف\u{fe7a}ی ﷺ",
        ];
        for text in typed {
            assert_eq!(words(text), ["سأل", "الآن", "في"], "{text}");
        }
    }

    #[test]
    fn text_that_lost_its_letters_is_refused_and_a_page_number_is_not() {
        assert!(transcription("??? ??").is_err() && transcription("Ø¨Ø§Ø¨").is_err());
        assert_eq!(transcription("\n 123 \n\n").unwrap(), "123");
    }
}
