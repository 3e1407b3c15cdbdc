//! The text of a rendered line: prose, salted with what prose has too little of.

use anyhow::{Result, ensure};
use fastrand::Rng;
use tajzia_core::script::{self, TATWEEL};
use tajzia_model::training::{CLASSES, SHADDA, VOWELS};

use crate::chance::Chance;

/// Letters that books set one above another.
const STACKS: [&str; 24] = [
    "لم", "لح", "لج", "لخ", "في", "نم", "يح", "بم", "تم", "ثم", "مح", "مج", "تح", "نح", "بح", "تج",
    "يج", "لى", "لي", "ني", "بي", "حم", "سم", "لمح",
];
const BRACKETS: [(&str, &str); 6] =
    [("(", ")"), ("«", "»"), ("«", "»"), ("[", "]"), ("\"", "\""), ("{", "}")];
const STOPS: [&str; 14] =
    ["،", "،", "،", ".", ".", ":", "؛", "؟", "!", " -", ",", " /", " *", " ="];
/// Latin letters, each about as often as English uses it.
const LATIN: &[u8] = b"eeeeeetttttaaaaooooiiiinnnnsssshhhrrrddllccuummwwffggyyppbbvkjxqz";

/// The words of each source of prose, in order.
pub struct Prose {
    sources: Vec<Vec<String>>,
}

impl Prose {
    /// Splits each source into words.
    pub fn new(texts: &[String]) -> Result<Self> {
        let words = |text: &String| text.split_whitespace().map(str::to_owned).collect::<Vec<_>>();
        let sources: Vec<_> = texts.iter().map(words).filter(|words| !words.is_empty()).collect();
        ensure!(!sources.is_empty(), "there is no text to typeset");
        Ok(Self { sources })
    }

    /// One line. Each vowel mark of the source is kept with probability `vowelling`.
    pub fn line(&self, vowelling: f32, rng: &mut Rng) -> String {
        let count = if rng.chance(0.2) { rng.usize(1..4) } else { rng.usize(4..13) };
        if rng.chance(0.04) {
            return (0..count.min(7)).map(|_| latin_word(rng)).collect::<Vec<_>>().join(" ");
        }
        // The square root keeps a small source from being drowned out, or learnt by heart.
        let odds = |words: &Vec<String>| rng.f32() * (words.len() as f32).sqrt();
        let odds: Vec<f32> = self.sources.iter().map(odds).collect();
        let source = (0..odds.len()).max_by(|&a, &b| odds[a].total_cmp(&odds[b])).unwrap_or(0);
        let words = &self.sources[source];
        let start = rng.usize(..words.len());
        let (attaches_stops, stretches) = (rng.chance(0.6), rng.chance(0.25));
        let mut line = String::new();
        for word in words.iter().cycle().skip(start).take(count) {
            let mut word = with_odd_vowels(&salted(word, rng), rng);
            word.retain(|sign| !script::is_vowel_mark(sign) || rng.chance(vowelling));
            if stretches && rng.chance(0.6) {
                stretch(&mut word, rng);
            }
            let is_stop = word.starts_with(['،', '.', ':', '؛', '؟']);
            if !(line.is_empty() || is_stop && attaches_stops) {
                line.push(' ');
            }
            line.push_str(&word);
        }
        line
    }
}

fn salted(word: &str, rng: &mut Rng) -> String {
    match rng.u32(..200) {
        0..20 => made_up_word(rng),
        20..25 => number(rng),
        25..27 => latin_word(rng),
        27..30 => format!("{word}({})", number(rng)),
        30..36 => {
            let (open, close) = rng.pick(&BRACKETS);
            format!("{open}{word}{close}")
        }
        36..48 => format!("{word}{}", rng.pick(&STOPS)),
        48 => "ﷺ".to_owned(),
        _ => word.to_owned(),
    }
}

/// Swaps a few vowel marks, so that the network reads the mark and does not guess the usual one.
fn with_odd_vowels(word: &str, rng: &mut Rng) -> String {
    let mut changed = String::new();
    for sign in word.chars() {
        if script::is_vowel_mark(sign) && sign != SHADDA && rng.chance(0.15) {
            changed += *rng.pick(&VOWELS[1..8]);
            changed.extend((!word.contains(SHADDA) && rng.chance(0.2)).then_some(SHADDA));
        } else {
            changed.push(sign);
        }
    }
    changed
}

/// Every letter in every position, and stacks, so that the network reads shapes and not words.
fn made_up_word(rng: &mut Rng) -> String {
    let letters: Vec<&str> =
        CLASSES.into_iter().filter(|class| class.starts_with(script::is_letter)).collect();
    let mut word = String::new();
    for _ in 0..rng.usize(1..6) {
        let part = if rng.chance(0.25) { rng.pick(&STACKS) } else { rng.pick(&letters) };
        for letter in part.chars() {
            word.push(letter);
            if !script::is_alef(letter) {
                let vowels = if rng.chance(0.7) { &VOWELS[4..8] } else { &VOWELS };
                word += *rng.pick(vowels);
                word.extend(rng.chance(0.1).then_some(SHADDA));
            }
        }
    }
    word
}

fn number(rng: &mut Rng) -> String {
    let zero = if rng.chance(0.6) { '٠' } else { '0' };
    let digits = (0..rng.usize(1..5)).map(|_| char::from_u32(zero as u32 + rng.u32(..10)));
    let digits: String = digits.flatten().collect();
    if rng.chance(0.08) { digits + "%" } else { digits }
}

fn latin_word(rng: &mut Rng) -> String {
    let word: String = (0..rng.usize(2..9)).map(|_| char::from(*rng.pick(LATIN))).collect();
    match rng.u32(..4) {
        0 => word.to_uppercase(),
        1 => word[..1].to_uppercase() + &word[1..],
        _ => word,
    }
}

fn stretch(word: &mut String, rng: &mut Rng) {
    let places: Vec<usize> = script::kashida_places(word).collect();
    if let Some(&place) = rng.choice(&places) {
        let length = if rng.chance(0.7) { rng.usize(1..3) } else { rng.usize(3..9) };
        word.insert_str(place, &TATWEEL.to_string().repeat(length));
    }
}
