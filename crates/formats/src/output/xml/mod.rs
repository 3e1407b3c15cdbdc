//! PAGE, ALTO and hOCR, and what they share.

mod alto;
pub(super) mod enrich;
mod hocr;
mod page;
mod writer;

pub(super) use alto::write as write_alto;
pub(super) use hocr::write as write_hocr;
pub(super) use page::write as write_page;
use tajzia_core::{Character, Language, Line, Page, Script, Word, script};
pub(super) use writer::escaped;

use super::outline::Polygon;
use crate::record::rounded;

const CREATOR: &str = concat!("tajzia ", env!("CARGO_PKG_VERSION"));

/// Numbers each level through the page, so that an element has one id in every format, and a
/// glyph's number is its character's id.
#[derive(Default)]
struct Ids {
    tables: usize,
    lines: usize,
    words: usize,
    characters: usize,
}

impl Ids {
    fn region(index: usize) -> String {
        format!("r{}", index + 1)
    }

    fn table(&mut self) -> String {
        self.tables += 1;
        format!("t{}", self.tables)
    }

    fn line(&mut self) -> String {
        self.lines += 1;
        format!("l{}", self.lines)
    }

    fn word(&mut self) -> String {
        self.words += 1;
        format!("w{}", self.words)
    }

    fn character(&mut self) -> String {
        self.characters += 1;
        format!("c{}", self.characters)
    }
}

/// Points with `between` their coordinates, and spaces between them.
fn points(polygon: &Polygon, between: char) -> String {
    polygon.iter().map(|[x, y]| format!("{x}{between}{y}")).collect::<Vec<_>>().join(" ")
}

/// How far the text is turned anticlockwise in the image, in degrees above -180 and up to 180.
fn anticlockwise_turn(page: &Page) -> Option<f32> {
    let clockwise = f32::from(page.rotation) + page.skew;
    let turn = rounded(if clockwise >= 180.0 { 360.0 - clockwise } else { -clockwise });
    (turn != 0.0).then_some(turn)
}

fn is_arabic(line: &Line) -> bool {
    line.script == Script::Arabic
}

/// Whether `lines` are read from the right: they hold some Arabic, or there are none.
fn is_right_to_left<'a>(lines: impl IntoIterator<Item = &'a Line>) -> bool {
    lines.into_iter().map(is_arabic).reduce(|a, b| a || b).unwrap_or(true)
}

fn word_confidence(word: &Word) -> Option<f32> {
    joint_confidence(word.characters())
}

/// A word or line is right if all of its characters are.
fn joint_confidence<'a>(characters: impl Iterator<Item = &'a Character>) -> Option<f32> {
    characters.filter_map(confidence).reduce(|all, one| all * one).map(rounded)
}

/// The language of `page`, if any of its text was read.
fn language(page: &Page) -> Option<Language> {
    page.characters().any(|character| character.text.is_some()).then_some(page.language)
}

fn confidence(character: &Character) -> Option<f32> {
    character.confidence.filter(|value| value.is_finite()).map(|v| rounded(v.clamp(0.0, 1.0)))
}

/// A character's text without its vowel marks.
fn bare_text(character: &Character) -> Vec<char> {
    let signs = character.text.iter().flat_map(|text| text.chars());
    signs.filter(|&sign| !script::is_vowel_mark(sign)).collect()
}
