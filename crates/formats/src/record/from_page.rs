//! From ink to boxes.

use tajzia_core::{Character, Line, Page, Point, Region, Subword, Word};

use super::{
    AlignmentRecord, CharacterRecord, LineRecord, MarkRecord, PageRecord, RegionRecord, SCHEMA,
    SubwordRecord, WordRecord,
};

impl PageRecord {
    /// The record of `page`, which is page `number` of the file named `image`.
    pub fn new(page: &Page, image: &str, number: usize) -> Self {
        let mut recorder = Recorder { page, last_id: 0 };
        let mut record = Self {
            schema: SCHEMA,
            image: image.to_owned(),
            page: number,
            width: page.width,
            height: page.height,
            rotation: page.rotation,
            skew: rounded(page.skew),
            language: page.language,
            regions: page.regions.iter().map(|region| recorder.region(region)).collect(),
            alignment: AlignmentRecord::new(page),
        };
        record.derive_confidences();
        record
    }
}

struct Recorder<'a> {
    page: &'a Page,
    last_id: u32,
}

impl Recorder<'_> {
    fn region(&mut self, region: &Region) -> RegionRecord {
        let lines = region.lines.iter().map(|line| self.line(line)).collect();
        RegionRecord { kind: region.kind, bounds: region.bounds, cell: region.cell, lines }
    }

    fn line(&mut self, line: &Line) -> LineRecord {
        LineRecord {
            bounds: line.bounds(),
            polygon: on_grid(&line.polygon, self.page),
            baseline: on_grid(line.baseline.points(), self.page),
            script: line.script,
            confidence: None,
            words: line.words.iter().map(|word| self.word(word)).collect(),
        }
    }

    fn word(&mut self, word: &Word) -> WordRecord {
        let subwords = word.subwords.iter().map(|subword| self.subword(subword)).collect();
        WordRecord { bounds: word.bounds(), confidence: None, subwords }
    }

    fn subword(&mut self, subword: &Subword) -> SubwordRecord {
        let characters = subword.characters.iter().map(|each| self.character(each)).collect();
        SubwordRecord { bounds: subword.bounds(), characters }
    }

    fn character(&mut self, character: &Character) -> CharacterRecord {
        self.last_id += 1;
        let marks = character.marks.iter();
        CharacterRecord {
            id: self.last_id,
            kind: character.kind,
            bounds: character.bounds(),
            text: character.text.clone(),
            confidence: character.confidence.map(rounded),
            offset: character.offset,
            marks: marks.map(|m| MarkRecord { kind: m.kind, bounds: m.ink.bounds() }).collect(),
        }
    }
}

/// The nearest whole coordinates that lie on `page`.
pub(crate) fn on_grid(points: &[Point], page: &Page) -> Vec<[i32; 2]> {
    let snap = |value: f32, limit: u32| (value.round() as i32).clamp(0, limit as i32);
    points.iter().map(|point| [snap(point.x, page.width), snap(point.y, page.height)]).collect()
}

/// Three decimals: more would only show how the processor rounds.
pub(crate) fn rounded(value: f32) -> f32 {
    // Adding zero turns -0 into 0.
    (value * 1000.0).round() / 1000.0 + 0.0
}
