//! Scores one segmented page against its truth. `docs/scoring.md` states the rules.

mod align;
mod boxes;
mod count;
mod cuts;
mod edges;
mod faults;
mod matching;
mod overlap;
mod page_text;
mod pixels;
mod shapes;
#[cfg(test)]
mod tests;
mod thesis;

use anyhow::Result;
pub use count::{Count, Level, Tally};
pub use faults::{Example, Fault, Panel};
use image::DynamicImage;
use tajzia_core::{Character, Line, Page};
use tajzia_typeset::TrueCharacter;

use crate::truth::Truth;

/// Where each band of confidence starts. Most characters are near 1, so the bands narrow there.
pub const CONFIDENCE_BANDS: [f32; 6] = [0.0, 0.5, 0.8, 0.9, 0.95, 0.99];

/// Where a letter stands in its sub-word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Position {
    Isolated,
    Initial,
    Medial,
    Final,
}

/// How one page did, or many added up.
#[derive(Clone, Debug, Default)]
pub struct Score {
    pub levels: Tally<Level>,
    /// Characters by letter and position, where the truth has their ink.
    pub letters: Tally<(String, Position)>,
    /// Found characters by their index in [`CONFIDENCE_BANDS`].
    pub bands: Tally<usize>,
    pub faults: Tally<Fault, usize>,
    /// Each true unit of a page with pixel-exact truth: its level, first character and fault.
    pub units: Vec<(Level, usize, Option<Fault>)>,
    /// A page keeps one example of each kind of fault.
    pub examples: Vec<Example>,
}

impl Score {
    pub fn new(truth: &Truth, page: &Page) -> Result<Self> {
        let mut score = Self::default();
        let lines: Vec<&Line> = page.lines().collect();
        match truth {
            Truth::Pixels(characters) => pixels::score(characters, page, &mut score)?,
            Truth::Text(text, _) => shapes::score(text, &lines, &mut score)?,
            Truth::Lines(true_lines) => boxes::score_lines(true_lines, &lines, &mut score)?,
            Truth::Boxes(true_boxes) => boxes::score_graphic(true_boxes, &lines, &mut score),
        }
        if let Some(text) = truth.text() {
            page_text::score(&text, &lines, &mut score);
            // Transcriptions often spell every digit in ASCII, whatever is printed.
            if matches!(truth, Truth::Pixels(_)) {
                page_text::score_numbers(&text, &lines, &mut score)?;
            }
        }
        Ok(score)
    }

    /// Adds El-Saedi's measures, which need the image.
    pub fn add_edges(&mut self, truth: &Truth, page: &Page, image: &DynamicImage) {
        if let Truth::Boxes(true_boxes) = truth {
            edges::score(true_boxes, page, image, self);
        }
    }

    /// Adds `levels`, judged by `characters` that were aligned from the transcription.
    pub fn add_aligned(
        &mut self,
        characters: &[TrueCharacter],
        page: &Page,
        levels: &[Level],
    ) -> Result<()> {
        let mut aligned = Self::default();
        pixels::score(characters, page, &mut aligned)?;
        levels.iter().for_each(|level| self.levels.add(*level, aligned.levels.get(level)));
        self.units.extend(aligned.units.into_iter().filter(|(level, ..)| levels.contains(level)));
        if levels.contains(&Level::Character) {
            self.letters = aligned.letters;
        }
        Ok(())
    }

    /// Forgets `levels`, which the result says nothing about.
    pub fn leave_out(&mut self, levels: &[Level]) {
        self.levels.0.retain(|level, _| !levels.contains(level));
        self.units.retain(|(level, ..)| !levels.contains(level));
        if levels.contains(&Level::Character) {
            self.letters.0.clear();
        }
    }

    fn add_confidence(&mut self, character: &Character, is_right: bool) {
        if let Some(confidence) = character.confidence {
            let band = CONFIDENCE_BANDS.iter().rposition(|&start| confidence >= start);
            self.bands.add(band.unwrap_or(0), Count::one(is_right));
        }
    }

    fn add_fault(&mut self, fault: Fault, illustrate: impl FnOnce() -> [Panel; 2]) {
        if self.faults.get(&fault) == 0 {
            self.examples.push(Example::new(fault, illustrate()));
        }
        self.faults.add(fault, 1);
    }
}
