//! A result as JSON holds it: the page tree with boxes in place of ink.

mod alignment;
mod cell;
mod from_page;
mod ink;
mod read;

pub use alignment::{AlignmentRecord, ExtraRecord, MissingRecord};
pub(crate) use from_page::{on_grid, rounded};
pub use read::RecordError;
use serde::{Deserialize, Serialize};
use tajzia_core::{Cell, CharacterKind, Language, MarkKind, Rect, RegionKind, Script};

/// The version of the result format that this release writes, and the newest that it reads.
const SCHEMA: u32 = 1;

/// The JSON Schema of the result format.
pub const JSON_SCHEMA: &str = include_str!("../../schema/result.schema.json");

/// One segmented image. Every list is in logical reading order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PageRecord {
    /// The version of the format.
    pub schema: u32,
    /// The input file's name.
    pub image: String,
    /// The page's number in that file, from 1.
    pub page: usize,
    /// The image's width in pixels.
    pub width: u32,
    /// The image's height in pixels.
    pub height: u32,
    /// How far the text is turned clockwise in the image: 0, 90, 180 or 270 degrees.
    pub rotation: u16,
    /// How much further it is turned clockwise, in degrees.
    pub skew: f32,
    /// The language in which its text is spelt. It is stored only if it is not Arabic.
    #[serde(default, with = "by_name", skip_serializing_if = "is_arabic")]
    pub language: Language,
    /// The regions.
    pub regions: Vec<RegionRecord>,
    /// How it agrees with a given text, if it was aligned to one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub alignment: Option<AlignmentRecord>,
}

impl PageRecord {
    /// The lines of every region.
    pub fn lines(&self) -> impl Iterator<Item = &LineRecord> {
        self.regions.iter().flat_map(|region| &region.lines)
    }

    /// Every character.
    pub fn characters(&self) -> impl Iterator<Item = &CharacterRecord> {
        let subwords = self.lines().flat_map(|line| &line.words).flat_map(|word| &word.subwords);
        subwords.flat_map(|subword| &subword.characters)
    }

    /// Gives each word and line the confidence that follows from its characters'.
    fn derive_confidences(&mut self) {
        let joint = |word: &WordRecord| {
            let characters = word.subwords.iter().flat_map(|subword| &subword.characters);
            characters.filter_map(|character| character.confidence).reduce(|all, one| all * one)
        };
        for line in self.regions.iter_mut().flat_map(|region| &mut region.lines) {
            let all = line.words.iter().filter_map(joint).reduce(|all, one| all * one);
            line.confidence = line.confidence.or(all.map(rounded));
            for word in &mut line.words {
                word.confidence = word.confidence.or(joint(word).map(rounded));
            }
        }
    }
}

/// A block of lines, or something that is not text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RegionRecord {
    /// What it holds.
    #[serde(with = "by_name")]
    pub kind: RegionKind,
    /// The box around it.
    #[serde(rename = "box", with = "as_box")]
    pub bounds: Rect,
    /// Its place in a table, if it is a cell.
    #[serde(flatten, with = "cell")]
    pub cell: Option<Cell>,
    /// The lines.
    pub lines: Vec<LineRecord>,
}

/// A line of text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LineRecord {
    /// The box around its ink.
    #[serde(rename = "box", with = "as_box")]
    pub bounds: Rect,
    /// A closed outline around its ink, as `[x, y]` points.
    pub polygon: Vec<[i32; 2]>,
    /// Where its letters join, as `[x, y]` points in reading order.
    pub baseline: Vec<[i32; 2]>,
    /// Its writing system.
    #[serde(with = "by_name")]
    pub script: Script,
    /// The chance, from 0 to 1, that all of its characters are right, if they have one each.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f32>,
    /// The words.
    pub words: Vec<WordRecord>,
}

/// What stands between two spaces.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WordRecord {
    /// The box around its ink.
    #[serde(rename = "box", with = "as_box")]
    pub bounds: Rect,
    /// The chance, from 0 to 1, that all of its characters are right, if they have one each.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f32>,
    /// The sub-words.
    pub subwords: Vec<SubwordRecord>,
}

/// Letters that join.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SubwordRecord {
    /// The box around its ink.
    #[serde(rename = "box", with = "as_box")]
    pub bounds: Rect,
    /// The characters.
    pub characters: Vec<CharacterRecord>,
}

/// A letter, digit or sign, with its marks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CharacterRecord {
    /// Its value in the labels image.
    pub id: u32,
    /// What it is.
    #[serde(with = "by_name")]
    pub kind: CharacterKind,
    /// The box around its body and marks.
    #[serde(rename = "box", with = "as_box")]
    pub bounds: Rect,
    /// What it reads as, if a recogniser ran.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// The chance, from 0 to 1, that it is right, if the method estimates one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f32>,
    /// Where its text starts in the text that the page was aligned to, in Unicode code points.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub offset: Option<usize>,
    /// Its dots and vowel marks.
    #[serde(default)]
    pub marks: Vec<MarkRecord>,
}

/// Dots or a vowel mark.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MarkRecord {
    /// What it is.
    #[serde(with = "by_name")]
    pub kind: MarkKind,
    /// The box around its ink.
    #[serde(rename = "box", with = "as_box")]
    pub bounds: Rect,
}

fn is_arabic(language: &Language) -> bool {
    *language == Language::Arabic
}

/// A choice as its name.
mod by_name {
    use std::fmt::Display;
    use std::str::FromStr;

    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(choice: &impl Display, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(choice)
    }

    pub fn deserialize<'de, D: Deserializer<'de>, T>(from: D) -> Result<T, D::Error>
    where
        T: FromStr<Err: Display>,
    {
        String::deserialize(from)?.parse().map_err(D::Error::custom)
    }
}

/// A rectangle as `[x, y, width, height]`.
mod as_box {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};
    use tajzia_core::Rect;

    pub fn serialize<S: Serializer>(rect: &Rect, to: S) -> Result<S::Ok, S::Error> {
        [rect.left, rect.top, rect.width(), rect.height()].serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Rect, D::Error> {
        let (x, y, width, height) = <(i32, i32, u32, u32)>::deserialize(from)?;
        let corner = x.checked_add_unsigned(width).zip(y.checked_add_unsigned(height));
        let (right, bottom) = corner.ok_or_else(|| D::Error::custom("a box is too large"))?;
        Ok(Rect::new(x, y, right, bottom))
    }
}
