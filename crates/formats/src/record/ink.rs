//! From boxes and a labels image back to ink.

use std::collections::HashMap;

use image::RgbImage;
use tajzia_core::{
    Baseline, Character, Ink, Line, Mark, Page, Point, Rect, Region, Run, Subword, Word,
};

use super::{CharacterRecord, LineRecord, PageRecord, RecordError, SubwordRecord, WordRecord};

/// The runs of each character, by id.
type Labelled = HashMap<u32, Vec<Run>>;

impl PageRecord {
    /// The page with its ink, taken from its labels image.
    ///
    /// Each character gets exactly the pixels that it had. The image does not tell a mark from
    /// its letter, so a mark gets the character's pieces that fill its box. A line gets the ink of
    /// its characters, and so a line without words gets none.
    pub fn to_page(&self, labels: &RgbImage) -> Result<Page, RecordError> {
        if labels.dimensions() != (self.width, self.height) {
            let expected = (self.width, self.height);
            return Err(RecordError::LabelsSize { expected, found: labels.dimensions() });
        }
        let mut runs = labelled_runs(labels);
        let regions = self.regions.iter().map(|record| {
            let mut region = Region::without_lines(record.kind, record.bounds);
            region.lines = record.lines.iter().map(|each| line(each, &mut runs)).collect();
            region.cell = record.cell;
            region
        });
        let mut page = Page::new(self.width, self.height, regions.collect());
        (page.rotation, page.skew, page.language) = (self.rotation, self.skew, self.language);
        page.alignment = self.alignment.as_ref().map(super::AlignmentRecord::to_alignment);
        match runs.into_keys().min() {
            Some(id) => Err(RecordError::UnknownLabel(id)),
            None => Ok(page),
        }
    }

    /// Fails if the ink of `page`, which [`PageRecord::to_page`] gave, is not where the boxes say.
    /// Labels that another run left have the right size, and may have only known ids.
    ///
    /// `agree` takes a character's box and its ink's.
    #[doc(hidden)]
    pub fn check_labels(
        &self,
        page: &Page,
        agree: impl Fn(Rect, Rect) -> bool,
    ) -> Result<(), RecordError> {
        for (stored, line) in self.lines().zip(page.lines()) {
            let subwords = stored.words.iter().flat_map(|word| &word.subwords);
            let stored = subwords.flat_map(|subword| &subword.characters);
            for (stored, found) in stored.zip(line.words.iter().flat_map(Word::characters)) {
                // One letter may hide another's few pixels, but not a whole line's.
                if line.ink.is_empty() && !stored.bounds.is_empty() {
                    return Err(RecordError::MissingLabel(stored.id));
                }
                if !found.bounds().is_empty() && !agree(stored.bounds, found.bounds()) {
                    return Err(RecordError::MisplacedLabel(stored.id));
                }
            }
        }
        Ok(())
    }
}

fn labelled_runs(labels: &RgbImage) -> Labelled {
    let mut runs = Labelled::new();
    let pixels = labels.as_raw().as_chunks::<3>().0;
    for (row, y) in pixels.chunks(labels.width().max(1) as usize).zip(0..) {
        let mut start = 0;
        for stretch in row.chunk_by(|a, b| a == b) {
            let ([red, green, blue], end) = (stretch[0], start + stretch.len() as i32);
            let id = u32::from_be_bytes([0, red, green, blue]);
            if id != 0 {
                runs.entry(id).or_default().push(Run::new(y, start, end));
            }
            start = end;
        }
    }
    runs
}

fn line(record: &LineRecord, runs: &mut Labelled) -> Line {
    let points = |points: &[[i32; 2]]| -> Vec<Point> {
        points.iter().map(|&[x, y]| Point::new(x as f32, y as f32)).collect()
    };
    let words: Vec<Word> = record.words.iter().map(|each| word(each, runs)).collect();
    let ink = Ink::union_of(words.iter().flat_map(Word::characters).flat_map(Character::parts));
    let mut line = Line::new(ink, Baseline::new(points(&record.baseline)));
    (line.polygon, line.script, line.words) = (points(&record.polygon), record.script, words);
    line
}

fn word(record: &WordRecord, runs: &mut Labelled) -> Word {
    let subword = |subword: &SubwordRecord| {
        Subword::new(subword.characters.iter().map(|each| character(each, runs)).collect())
    };
    Word::new(record.subwords.iter().map(subword).collect())
}

fn character(record: &CharacterRecord, runs: &mut Labelled) -> Character {
    let mut body = Ink::from_runs(runs.remove(&record.id).unwrap_or_default());
    let mut marks: Vec<Mark> =
        record.marks.iter().map(|mark| Mark::new(mark.kind, Ink::default())).collect();
    // Small marks pick first, because a large mark's box may hold a small one.
    let mut order: Vec<usize> = (0..marks.len()).collect();
    order.sort_by_key(|&index| record.marks[index].bounds.area());
    for index in order {
        let bounds = record.marks[index].bounds;
        let pieces = body.clipped(bounds.grown(1)).components();
        let inside = Ink::union_of(pieces.iter().filter(|piece| bounds.encloses(piece.bounds())));
        let touches_other_ink = inside.bounds() != bounds;
        marks[index].ink = if touches_other_ink { body.clipped(bounds) } else { inside };
        body = body.difference(&marks[index].ink);
    }
    let mut character = Character::new(record.kind, body, marks);
    (character.text, character.confidence) = (record.text.clone(), record.confidence);
    character.offset = record.offset;
    character
}
