//! Decides whether a candidate is Arabic, other text, or no text.
//!
//! The line network reads it, and the confidences of its characters are added up. Any texture
//! yields a letter or two, but only text yields many. So the less a candidate looks like type, by
//! its colour and edges, the more letters it must show. The limits are far from what either text
//! or texture usually scores, so they do not depend on one set of weights.

use tajzia_core::statistics::quantile_by;
use tajzia_core::{Baseline, Ink, Legibility, Reading, Script, Word};
use tajzia_model::Model;

use super::grow::Candidate;
use super::style::Style;

/// Fainter ink, in grey levels, is compression noise.
const MIN_CONTRAST: f32 = 28.0;
/// The confident letters that a crisp candidate on plain ground needs, and a wholly doubtful one.
const LETTERS_NEEDED: (f32, f32) = (1.7, 8.0);
/// The network takes shapes for Latin, so Latin needs this many times more.
const LATIN_PENALTY: f32 = 1.5;
/// The share of the ink that is confidently read in any text, and in a line that needs no retry.
const READ_SHARE: (f32, f32) = (0.45, 0.8);
/// A candidate with more doubt than this may have a cleaner view.
const MAX_SURE_DOUBT: f32 = 0.5;
/// Dots pass for lone letters, so a line without two joined letters needs this many.
const MIN_LONE_LETTERS: f32 = 2.8;
/// Arabic is at least this share of the characters of an Arabic line.
const MIN_ARABIC_SHARE: f32 = 0.2;
/// Latin has at least this many characters to a height of its length.
const MIN_LATIN_PITCH: f32 = 0.8;
/// The largest letter of a Latin word has at least this many times the ink of the smallest.
const MIN_LATIN_VARIETY: f32 = 1.15;

#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub script: Script,
    pub strength: Strength,
    /// Roughly the number of good characters. Of two views of a line, the better has more.
    pub evidence: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    /// Too short to stand alone, but it may continue a line.
    Doubtful,
    /// Text, though another seed may give a better view of it.
    Likely,
    Sure,
}

/// Reads `candidate`. On clutter, it also sheds the ink that is no part of the reading.
pub fn judge(candidate: &mut Candidate, model: &Model) -> Option<Verdict> {
    if candidate.contrast < MIN_CONTRAST {
        return None;
    }
    let ink = candidate.ink();
    let mut reading = read(&candidate.style, &ink, model);
    let read_share = |reading: &Reading| Legibility::of(&reading.words).area / ink.area() as f32;
    let is_worth_a_retry =
        read_share(&reading) < READ_SHARE.1 && doubt(candidate) <= MAX_SURE_DOUBT;
    if let Some(baseline) = candidate.style.rival_baseline.filter(|_| is_worth_a_retry) {
        let rival = Style { baseline, ..candidate.style };
        let second = read(&rival, &ink, model);
        if read_share(&second) > read_share(&reading) {
            (candidate.style, reading) = (rival, second);
        }
    }
    let verdict = weigh(candidate, &Legibility::of(&reading.words), ink.area());
    let verdict = verdict?;
    if verdict.script == Script::Arabic && candidate.is_on_clutter {
        let kept: Vec<Ink> = trimmed(&reading.words).iter().map(Word::ink).collect();
        candidate.keep(&Ink::union_of(&kept));
    }
    candidate.reading = Some(reading);
    (!candidate.bodies.is_empty()).then_some(verdict)
}

fn read(style: &Style, ink: &Ink, model: &Model) -> Reading {
    model.read(ink, &Baseline::new(style.baseline_ends().to_vec()))
}

fn weigh(candidate: &Candidate, legibility: &Legibility, area: usize) -> Option<Verdict> {
    let (doubt, read_share) = (doubt(candidate), legibility.area / area as f32);
    let characters = legibility.characters();
    let is_arabic = legibility.letters >= MIN_ARABIC_SHARE * characters
        && (legibility.joined > 1.0 || legibility.letters >= MIN_LONE_LETTERS);
    if read_share < READ_SHARE.0 || !(is_arabic || is_set_like_latin(candidate, characters)) {
        return None;
    }
    let (script, count) = match is_arabic {
        true => (Script::Arabic, legibility.letters),
        false => (Script::Other, characters / LATIN_PENALTY),
    };
    let count = count * (read_share / READ_SHARE.1).min(1.0);
    let strength = if count < LETTERS_NEEDED.0 + doubt * (LETTERS_NEEDED.1 - LETTERS_NEEDED.0) {
        Strength::Doubtful
    } else if read_share < READ_SHARE.1 || doubt > MAX_SURE_DOUBT {
        Strength::Likely
    } else {
        Strength::Sure
    };
    let evidence =
        (legibility.letters + legibility.others / LATIN_PENALTY) * read_share * (1.0 - doubt / 2.0);
    Some(Verdict { script, strength, evidence })
}

/// From 0, for crisp ink of one colour on plain ground, to 1 when two of those three are lacking.
fn doubt(candidate: &Candidate) -> f32 {
    let ramp = |value: f32, good: f32, bad: f32| ((value - good) / (bad - good)).clamp(0.0, 1.0);
    let cluttered = ramp(candidate.clearance.min(candidate.contrast), 100.0, 25.0);
    let mottled = ramp(candidate.style.colour_spread() / candidate.contrast, 0.1, 0.45);
    let blurred = ramp(candidate.sharpness, 0.88, 0.68);
    // At the least legible size, any squiggle is a letter or two.
    let tiny = 0.2 * ramp(candidate.style.height(), 12.0, 9.0);
    ((cluttered + mottled + blurred + tiny) / 2.0).min(1.0)
}

/// Whether the bodies stand close together on one line, and differ as letters do.
fn is_set_like_latin(Candidate { bodies, style, .. }: &Candidate, characters: f32) -> bool {
    let foot = |body: &Ink| {
        body.bounds().bottom - style.tilt.drop_at(body.bounds().centre().x).round() as i32
    };
    let feet: Vec<i32> = bodies.iter().map(foot).collect();
    let line = quantile_by(feet.iter().copied(), 0.5, Ord::cmp).unwrap_or(0);
    let standing = feet.iter().filter(|&foot| (foot - line).abs() <= style.heights(0.08)).count();
    let areas = || bodies.iter().map(Ink::area);
    3 * standing >= 2 * bodies.len()
        && 4.0 * standing as f32 >= characters
        && characters * style.height() >= MIN_LATIN_PITCH * style.extent.width() as f32
        && areas().max().unwrap_or(0) as f32
            >= MIN_LATIN_VARIETY * areas().min().unwrap_or(0) as f32
}

/// `words` without those at either end that are too short or unsure to be more than clutter.
fn trimmed(words: &[Word]) -> &[Word] {
    let is_sound = |word: &Word| {
        let legibility = Legibility::of(std::slice::from_ref(word));
        legibility.letters + legibility.others / LATIN_PENALTY > 1.2
    };
    match (words.iter().position(is_sound), words.iter().rposition(is_sound)) {
        (Some(first), Some(last)) => &words[first..=last],
        _ => words,
    }
}
