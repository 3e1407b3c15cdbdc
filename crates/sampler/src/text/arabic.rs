//! A line in the Arabic script, with rare letters, signs, numbers and kashidas mixed in.

use fastrand::Rng;
use tajzia_core::script::{self, TATWEEL};

use super::numbers::{self, Digits};
use super::{Genre, Prose};
use crate::chance::Chance;

const LETTERS: &str = "ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىي";
/// What Arabic borrows to write foreign sounds.
const LOAN_LETTERS: &str = "ڤڤڨپچگژ";
/// Letters that books set one above another, and rows of teeth that are hard to count.
const HARD_GROUPS: &str = "لم لح لج لخ في نم يح بم تم ثم مح مج تح نح بح تج يج لى لي ني بي حم سم لمح \
    سس سش شس سب بس ست نس يس سي صب ضي نبي تبي لا لأ لإ لآ لله";
const SHORT_VOWELS: &str = "\u{64e}\u{64f}\u{650}\u{652}";
const VOWELS: &str = "\u{64b}\u{64c}\u{64d}\u{64e}\u{64f}\u{650}\u{652}";
const SHADDA: char = '\u{651}';
const BRACKETS: [&str; 10] = ["()", "()", "«»", "«»", "[]", "\"\"", "{}", "”“", "﴿﴾", "''"];
const STOPS: [&str; 20] = [
    "،", "،", "،", "،", ".", ".", ".", ":", ":", "؛", "؟", "!", " -", " –", " —", ",", " /", " *",
    " =", "...",
];
/// Blessings that are printed as one sign.
const HONORIFICS: &str = "ﷺﷺﷺﷺﷺﷺﷻﷻ\u{fd40}\u{fd41}\u{fd42}\u{fd43}\u{fd47}\u{fdff}";
const PAUSE_MARKS: std::ops::RangeInclusive<char> = '\u{6d6}'..='\u{6db}';

/// The `words` as a line.
pub fn line(words: &[&str], genre: Genre, prose: &Prose, rng: &mut Rng) -> String {
    let digits = Digits::pick(genre, rng);
    if genre == Genre::Quranic {
        return verses(words, digits, rng);
    }
    let (attaches_stops, stretches) = (rng.chance(0.6), rng.chance(0.2));
    // Reports are full of numbers and names, and older presses leave out hamzas and last dots.
    let (is_report, is_old) = (rng.chance(0.15), genre == Genre::Arabic && rng.chance(0.2));
    let mut line = String::new();
    for word in words {
        let mut word = match rng.u32(..if is_report { 20 } else { 150 }) {
            0..5 => number(digits, rng),
            5..7 => prose.latin_phrase(rng),
            _ => with_odd_vowels(&salted(&digits.spell(word), digits, prose, rng), rng),
        };
        if is_old && rng.chance(0.85) {
            word = in_old_spelling(&word);
        }
        if stretches && rng.chance(0.6) {
            stretch(&mut word, rng);
        }
        let is_stop = word.starts_with(['،', '.', ':', '؛', '؟']);
        if !(line.is_empty() || is_stop && attaches_stops) {
            line.push_str(&" ".repeat(if rng.chance(0.01) { rng.usize(2..14) } else { 1 }));
        }
        line.push_str(&word);
    }
    match rng.u32(..100) {
        0..2 => format!("{} {line}", rng.sign_of("••-*")),
        2..4 => format!("{line} {} {}", ".".repeat(rng.usize(7..40)), number(digits, rng)),
        _ => line,
    }
}

fn number(digits: Digits, rng: &mut Rng) -> String {
    match rng.u32(..12) {
        0 => digits.spell(&numbers::whole(4, rng)) + *rng.pick(&["هـ", " هـ", "م", " م", "ه"]),
        1 => numbers::any(digits, rng) + *rng.pick(&["،", ".", ":"]),
        _ => numbers::any(digits, rng),
    }
}

fn salted(word: &str, digits: Digits, prose: &Prose, rng: &mut Rng) -> String {
    match rng.u32(..400) {
        0..36 => made_up_word(&prose.letters, rng),
        36..41 => format!("{word}({})", digits.spell(&numbers::whole(2, rng))),
        41 => word.to_owned() + &digits.spell(&numbers::whole(2, rng)),
        42..54 => {
            let pair: Vec<char> = rng.pick(&BRACKETS).chars().collect();
            format!("{}{word}{}", pair[0], pair[1])
        }
        54..78 => format!("{word}{}", rng.pick(&STOPS)),
        78..81 => rng.sign_of(HONORIFICS).into(),
        93..200 if word.ends_with('ا') && word.len() > 6 => format!("{word}\u{64b}"),
        81..93 => with_loan_letter(word, rng),
        _ => word.to_owned(),
    }
}

/// Verses with their ends, half of them in the spelling that most software uses.
fn verses(words: &[&str], digits: Digits, rng: &mut Rng) -> String {
    let (is_respelt, has_rings) = (rng.chance(0.55), rng.chance(0.75));
    let mut line = String::new();
    for sign in words.join(" ").chars() {
        match sign {
            '۝' => {
                let number = digits.spell(&numbers::whole(3, rng));
                line += &if has_rings { format!("۝{number}") } else { format!("﴿{number}﴾") };
            }
            _ if !is_respelt => line.push(sign),
            '\u{6e1}' => line.push('\u{652}'),
            '\u{652}' => line.push('\u{6df}'),
            '\u{657}' => line.push('\u{64b}'),
            '\u{65e}' => line.push('\u{64c}'),
            '\u{656}' => line.push('\u{64d}'),
            _ if PAUSE_MARKS.contains(&sign) => line.extend([' ', sign]),
            _ => line.push(sign),
        }
    }
    // Verses are long, so ends and pauses are too rare to learn unless more are added.
    for _ in 0..rng.usize(..3) {
        let places: Vec<usize> = line.match_indices(' ').map(|(at, _)| at).collect();
        let sign = match is_respelt && rng.bool() {
            true => rng.char(PAUSE_MARKS).to_string(),
            false => format!("۝{}", digits.spell(&numbers::whole(3, rng))),
        };
        if let Some(place) = rng.choice(places) {
            line.insert_str(place, &format!(" {sign}"));
        }
    }
    match rng.u32(..40) {
        0..5 => format!("﴿{line}﴾"),
        _ => line,
    }
}

/// Swaps a few vowel marks, so that the network reads the mark and does not guess the usual one.
fn with_odd_vowels(word: &str, rng: &mut Rng) -> String {
    let mut changed = String::new();
    for sign in word.chars() {
        if VOWELS.contains(sign) && rng.chance(0.15) {
            changed.push(rng.sign_of(VOWELS));
            changed.extend((!word.contains(SHADDA) && rng.chance(0.3)).then_some(SHADDA));
        } else {
            changed.push(sign);
        }
    }
    changed
}

/// Every letter in every position, and stacks, so that the network reads shapes and not words.
fn made_up_word(known: &[char], rng: &mut Rng) -> String {
    let groups: Vec<&str> = HARD_GROUPS.split_whitespace().collect();
    let mut word = String::new();
    for _ in 0..rng.usize(1..6) {
        let part = match rng.u32(..20) {
            0..5 => (*rng.pick(&groups)).to_owned(),
            5..8 if !known.is_empty() => rng.pick(known).to_string(),
            _ => rng.sign_of(LETTERS).to_string(),
        };
        for letter in part.chars() {
            word.push(letter);
            if !matches!(letter, 'ا' | 'آ' | 'ٱ') {
                let vowels = if rng.chance(0.7) { SHORT_VOWELS } else { VOWELS };
                word.push(if rng.chance(0.02) { '\u{670}' } else { rng.sign_of(vowels) });
                word.extend((rng.chance(0.18) && letter != 'إ').then_some(SHADDA));
            }
        }
    }
    word
}

fn with_loan_letter(word: &str, rng: &mut Rng) -> String {
    let letters: Vec<(usize, &str)> = word.match_indices(script::is_letter).collect();
    let Some((at, letter)) = rng.choice(letters) else { return word.to_owned() };
    format!("{}{}{}", &word[..at], rng.sign_of(LOAN_LETTERS), &word[at + letter.len()..])
}

fn in_old_spelling(word: &str) -> String {
    let word = word.replace(['أ', 'إ'], "ا");
    match word.trim_end_matches(script::is_vowel_mark).strip_suffix('ي') {
        Some(stem) => format!("{stem}ى"),
        None => word,
    }
}

fn stretch(word: &mut String, rng: &mut Rng) {
    let places: Vec<usize> = script::kashida_places(word).collect();
    if let Some(&place) = rng.choice(&places) {
        let length = match rng.u32(..20) {
            0..13 => rng.usize(1..3),
            13..19 => rng.usize(3..9),
            _ => rng.usize(9..36),
        };
        word.insert_str(place, &TATWEEL.to_string().repeat(length));
    }
}
