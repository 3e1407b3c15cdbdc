//! A line of text.

use super::word::joint_confidence;
use super::{Character, Reading, Script, Subword, Word};
use crate::{Baseline, Ink, Point, Rect};

/// A line of text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Line {
    /// All of its ink, marks included.
    pub ink: Ink,
    /// Where its letters join.
    pub baseline: Baseline,
    /// A closed outline around its ink.
    pub polygon: Vec<Point>,
    /// Its writing system.
    pub script: Script,
    /// The words. Empty until the word stage has run.
    pub words: Vec<Word>,
    /// Its place among the lines of the page's [layout file](crate::Page::layout_file), in order.
    pub given_index: Option<usize>,
    /// What the line network made of it, for the stages to take from. A finished page has none.
    pub reading: Option<Reading>,
}

/// A reading follows from the ink and baseline, so lines are equal with or without one.
impl PartialEq for Line {
    fn eq(&self, other: &Self) -> bool {
        let Self { ink, baseline, polygon, script, words, given_index, reading: _ } = self;
        (ink, baseline, polygon, script, words)
            == (&other.ink, &other.baseline, &other.polygon, &other.script, &other.words)
            && *given_index == other.given_index
    }
}

impl Line {
    /// An Arabic line without words, outlined by its box.
    pub fn new(ink: Ink, baseline: Baseline) -> Self {
        let polygon = ink.bounds().corners().to_vec();
        Self { ink, baseline, polygon, ..Self::default() }
    }

    /// The box around its ink.
    pub fn bounds(&self) -> Rect {
        self.ink.bounds()
    }

    /// The sub-words of every word.
    pub fn subwords(&self) -> impl Iterator<Item = &Subword> {
        self.words.iter().flat_map(|word| &word.subwords)
    }

    /// The sub-words of every word, to change.
    pub fn subwords_mut(&mut self) -> impl Iterator<Item = &mut Subword> {
        self.words.iter_mut().flat_map(|word| &mut word.subwords)
    }

    /// The characters of every word.
    pub fn characters(&self) -> impl Iterator<Item = &Character> {
        self.words.iter().flat_map(Word::characters)
    }

    /// Its words' text with spaces between, if any was read.
    pub fn text(&self) -> Option<String> {
        let words: Vec<String> = self.words.iter().filter_map(Word::text).collect();
        (!words.is_empty()).then(|| words.join(" "))
    }

    /// The chance, from 0 to 1, that all of its characters are right, if the method estimates one.
    pub fn confidence(&self) -> Option<f32> {
        joint_confidence(self.characters())
    }
}
