//! Scores the whole text of a page in reading order, so that lost text and wrong order both count.

use std::collections::HashMap;

use anyhow::Result;
use tajzia_core::Line;
use tajzia_core::script::TATWEEL;
use tajzia_formats::text::normalise;

use super::align::align;
use super::{Count, Level, Score};

/// Vowel marks count in a text of which they make up more than this share.
const MIN_VOWEL_SHARE: f64 = 0.2;
/// What leaders are made of. Pixel-exact truth leaves them out.
const LEADER_SIGNS: [char; 3] = ['.', '-', '_'];
/// This many of those in a row are a leader or an ellipsis.
const LEADER_LENGTH: usize = 3;
/// Printers differ in the space that they leave around these.
const PUNCTUATION: &str = ".,:;!?،؛؟«»()[]/-";
/// What may stand between two digits of one number.
const SEPARATORS: &str = ".,٫٬/:-";

/// Counts the edits over every sign, and the true words that are anywhere in the result.
pub fn score(truth: &str, lines: &[&Line], score: &mut Score) {
    let (truth, found) = (normalise(truth), text_of(lines));
    let marks = truth.chars().filter(|&sign| is_mark(sign)).count();
    let with_marks = marks as f64 > MIN_VOWEL_SHARE * truth.chars().count() as f64;
    let [expected, got] = [&truth, &found].map(|text| signs(text, with_marks));
    let mut count = Count::new(expected.len(), expected.len(), got.len());
    count.correct -= strsim::generic_levenshtein(&expected, &got) as i64;
    score.levels.add(Level::PageText, count);

    let [expected, got] = [&truth, &found].map(|text| word_counts(text));
    let kept = expected.iter().map(|(word, &count)| count.min(*got.get(word).unwrap_or(&0))).sum();
    let count = Count::new(expected.values().sum(), kept, got.values().sum());
    score.levels.add(Level::WordsKept, count);
}

/// Counts the numbers that are read wholly right, in the page's order.
pub fn score_numbers(truth: &str, lines: &[&Line], score: &mut Score) -> Result<()> {
    let (expected, got) = (numbers(truth), numbers(&text_of(lines)));
    if !expected.is_empty() {
        let (right, _) = align(&expected, &got, |a, b| u64::from(a == b))?;
        score.levels.add(Level::Number, Count::new(expected.len(), right as usize, got.len()));
    }
    Ok(())
}

fn text_of(lines: &[&Line]) -> String {
    normalise(&lines.iter().filter_map(|line| line.text()).collect::<Vec<_>>().join("\n"))
}

/// Vowel marks and Quranic signs, but not hamza and madda, which are spelling.
fn is_mark(sign: char) -> bool {
    matches!(sign, '\u{64b}'..='\u{652}' | '\u{656}'..='\u{65f}' | '\u{670}')
        || matches!(sign, '\u{6d6}'..='\u{6dc}' | '\u{6df}'..='\u{6e8}' | '\u{6ea}'..='\u{6ed}')
}

/// The signs that count: no leaders, and one space between words but none beside punctuation.
fn signs(text: &str, with_marks: bool) -> Vec<char> {
    let signs = without_leaders(&printed(text, with_marks));
    let is_tight = |sign: &char| PUNCTUATION.contains(*sign);
    let mut kept = Vec::new();
    for word in signs.split(|sign| sign.is_whitespace()).filter(|word| !word.is_empty()) {
        if kept.last().is_some_and(|last| !is_tight(last)) && !is_tight(&word[0]) {
            kept.push(' ');
        }
        kept.extend(word);
    }
    kept
}

fn printed(text: &str, with_marks: bool) -> Vec<char> {
    let counts =
        |&sign: &char| !matches!(sign, TATWEEL | '\u{200c}') && (with_marks || !is_mark(sign));
    text.chars().filter(counts).collect()
}

fn without_leaders(signs: &[char]) -> Vec<char> {
    let is_filler = |sign: &char| LEADER_SIGNS.contains(sign) || sign.is_whitespace();
    let stretches = signs.chunk_by(|a, b| is_filler(a) && is_filler(b));
    let kept = stretches.flat_map(|stretch| {
        let length = stretch.iter().filter(|sign| LEADER_SIGNS.contains(sign)).count();
        if length >= LEADER_LENGTH || stretch == ['…'] { &[' '] } else { stretch }
    });
    kept.copied().collect()
}

fn word_counts(text: &str) -> HashMap<Vec<char>, usize> {
    let mut counts = HashMap::new();
    for word in printed(text, false).split(|sign| !sign.is_alphanumeric()) {
        if !word.is_empty() {
            *counts.entry(word.to_vec()).or_default() += 1;
        }
    }
    counts
}

/// Each run of digits, with the separators inside it and a per cent sign after it.
fn numbers(text: &str) -> Vec<String> {
    let is_part =
        |sign: char| sign.is_numeric() || SEPARATORS.contains(sign) || "%٪".contains(sign);
    let runs = text.split(|sign| !is_part(sign)).filter(|run| run.contains(char::is_numeric));
    let number = |run: &str| {
        run.trim_matches(|sign| SEPARATORS.contains(sign)).chars().map(look_alike).collect()
    };
    runs.map(number).collect()
}

/// The Arabic-Indic digit for a Persian one that is printed the same: all but 4, 5 and 6.
fn look_alike(sign: char) -> char {
    let twin = "۰۱۲۳۷۸۹".chars().zip("٠١٢٣٧٨٩".chars()).find(|&(persian, _)| persian == sign);
    twin.map_or(sign, |(_, arabic)| arabic)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leaders_kashidas_and_space_beside_punctuation_do_not_count() {
        let plain = |text, with_marks| String::from_iter(signs(text, with_marks));
        assert_eq!(plain(" بـاب . . .. 12\n( دَار ) ، ثم… تم.", false), "باب 12(دار)،ثم تم.");
        assert_eq!(plain("دَار", true), "دَار");
        assert_eq!(plain("باب ---- 3-7 ___", false), "باب 3-7");
    }

    #[test]
    fn a_number_keeps_its_separators_and_not_the_full_stop_after_it() {
        assert_eq!(
            numbers("في 2019/03/25. زاد ١٢٫٥٪، ثم (3-7) ۱۴"),
            ["2019/03/25", "١٢٫٥٪", "3-7", "١۴"]
        );
    }
}
