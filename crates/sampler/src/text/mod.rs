//! The text of a typeset line: prose, salted with what prose has too little of.

mod arabic;
mod latin;
mod numbers;

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use fastrand::Rng;
use tajzia_core::script;

use self::numbers::Digits;
use crate::chance::Chance;

/// The share of lines that hold numbers alone, as a table's cells do.
const NUMBERS_SHARE: f32 = 0.07;
/// A letter that a text has this often gets practice in made-up words.
const MIN_LETTER_COUNT: usize = 3;

/// What kind of text a source holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Genre {
    Arabic,
    /// Arabic with all of its vowel marks.
    Vowelled,
    Persian,
    Quranic,
    Latin,
}

impl Genre {
    fn of(text: &str) -> Self {
        let count = |is_counted: fn(char) -> bool| text.matches(is_counted).count();
        let letters = count(script::is_letter);
        if count(|sign| sign.is_ascii_alphabetic()) > letters {
            Self::Latin
        } else if count(|sign| sign == 'ٱ') * 100 > letters {
            Self::Quranic
        } else if count(|sign| matches!(sign, 'ی' | 'ک')) * 25 > letters {
            Self::Persian
        } else if count(script::is_vowel_mark) * 2 > letters {
            Self::Vowelled
        } else {
            Self::Arabic
        }
    }

    /// How often it is typeset, beside the others.
    fn weight(self) -> f32 {
        match self {
            Self::Arabic | Self::Vowelled => 38.0,
            Self::Persian | Self::Latin => 9.0,
            Self::Quranic => 6.0,
        }
    }
}

struct Source {
    genre: Genre,
    words: Vec<String>,
    weight: f32,
}

/// The text of one line.
pub struct TextLine {
    pub text: String,
    pub genre: Genre,
}

/// The words of each source of prose, in order.
pub struct Prose {
    sources: Vec<Source>,
    /// The Arabic-script letters of the sources.
    letters: Vec<char>,
}

impl Prose {
    /// Splits each of `texts` into words.
    pub fn new(texts: &[String]) -> Result<Self> {
        let source = |text: &String| {
            let genre = Genre::of(text);
            let text = if genre == Genre::Quranic {
                text.replace('\n', " ۝ ")
            } else {
                text.replace('…', "...")
            };
            let words: Vec<String> = text.split_whitespace().map(str::to_owned).collect();
            // The square root keeps a small source from being drowned out, or learnt by heart.
            Source { genre, weight: (words.len() as f32).sqrt(), words }
        };
        let mut sources: Vec<Source> = texts.iter().map(source).collect();
        sources.retain(|source| !source.words.is_empty());
        ensure!(!sources.is_empty(), "there is no text to typeset");
        let sizes: Vec<(Genre, f32)> = sources.iter().map(|s| (s.genre, s.weight)).collect();
        for source in &mut sources {
            let kin = sizes.iter().filter(|(genre, _)| *genre == source.genre);
            source.weight *= source.genre.weight() / kin.map(|(_, size)| size).sum::<f32>();
        }
        let mut counts = BTreeMap::<char, usize>::new();
        for letter in texts.iter().flat_map(|text| text.chars()).filter(|&c| script::is_letter(c)) {
            *counts.entry(letter).or_default() += 1;
        }
        counts.retain(|_, count| *count >= MIN_LETTER_COUNT);
        Ok(Self { sources, letters: counts.into_keys().collect() })
    }

    /// One line, with all the vowel marks of its source.
    pub fn line(&self, rng: &mut Rng) -> TextLine {
        if rng.chance(NUMBERS_SHARE) {
            let digits = Digits::pick(
                *rng.pick(&[Genre::Arabic, Genre::Arabic, Genre::Arabic, Genre::Persian]),
                rng,
            );
            let count = *rng.pick(&[1, 1, 1, 1, 2, 3, 5]);
            let numbers: Vec<String> = (0..count).map(|_| numbers::any(digits, rng)).collect();
            return TextLine { text: numbers.join(" "), genre: Genre::Arabic };
        }
        let source = rng.pick_weighted(&self.sources, |source| source.weight);
        let count = if rng.chance(0.22) { rng.usize(1..4) } else { rng.usize(4..12) };
        let words = source.excerpt(count, rng);
        let text = match source.genre {
            Genre::Latin => latin::line(&words, rng),
            genre => arabic::line(&words, genre, self, rng),
        };
        TextLine { text, genre: source.genre }
    }

    /// A word or a few of Latin, to stand in an Arabic line.
    fn latin_phrase(&self, rng: &mut Rng) -> String {
        let sources: Vec<&Source> =
            self.sources.iter().filter(|s| s.genre == Genre::Latin).collect();
        match rng.choice(sources).filter(|_| rng.chance(0.6)) {
            Some(source) => latin::line(&source.excerpt(*rng.pick(&[1, 1, 2, 3]), rng), rng),
            None => latin::oddity(rng),
        }
    }
}

impl Source {
    fn excerpt(&self, count: usize, rng: &mut Rng) -> Vec<&str> {
        let start = rng.usize(..self.words.len());
        (start..start + count).map(|index| self.words[index % self.words.len()].as_str()).collect()
    }
}

/// Puts a sign that no alphabet of ours has between two words, so that it is learnt as unreadable.
pub fn add_unknown_sign(text: &mut String, rng: &mut Rng) {
    const SIGNS: &str = "■□▲►▼◆◇★☆☎✓✔✗❖➢←→↔♦♣♥☐☺§¶©®™†‡∑∫√∞≈≠≤≥¥";
    const WORDS: &str = "βγδζθλμξπσφψωΔΘΛΞΣΨΩбгджзилфцчшщыэюяБДЖИЛЦШЮЯ";
    let unknown: String = match rng.chance(0.7) {
        true => rng.sign_of(SIGNS).into(),
        false => (0..rng.usize(1..6)).map(|_| rng.sign_of(WORDS)).collect(),
    };
    let places: Vec<usize> = text.match_indices(' ').map(|(at, _)| at + 1).chain([0]).collect();
    text.insert_str(*rng.pick(&places), &(unknown + " "));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_of_the_users_text_gets_practice_beyond_its_own_words() {
        let prose = Prose::new(&["ٹوپی ٹوپی ٹوپی".to_owned()]).unwrap();
        let mut rng = Rng::with_seed(1);
        let text: String = (0..500).map(|_| prose.line(&mut rng).text).collect();
        assert!(text.contains("ٹ\u{64e}"));
    }
}
