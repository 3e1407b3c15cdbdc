//! Tells text from what only looks like it, by how the line network reads it.
//!
//! Any texture yields a letter or two, but only text yields many, and leaves little of its ink
//! unexplained. Show-through yields many too, so a doubtful line is also read in a mirror. The
//! limits lie far from what either side usually scores, so they do not hang on one set of weights.

use rayon::prelude::*;
use tajzia_core::statistics::quantile;
use tajzia_core::{
    Baseline, CharacterKind, Ink, Layout, Legibility, Line, Point, Reading, Rect, Trace,
};
use tajzia_lines::LineMethod;
use tajzia_preprocess::{Finding, Judge, Verdict};

use crate::Model;

/// The share of its ink that is read with confidence in any text.
const READ_SHARE: f32 = 0.6;
/// The same for a few characters alone, which a blot can match by chance.
const FRAGMENT_READ_SHARE: f32 = 0.75;
/// This many confident characters are no accident.
const TEXT_CHARACTERS: f32 = 4.0;
/// Show-through reads better in a mirror by this share of its ink. Symmetric shapes do not.
const MIRROR_GAIN: f32 = 0.04;
/// The feet of neighbours on one line differ by at most this share of their height.
const FOOT_SLACK: f32 = 0.12;

/// The line network as a judge of proposed ink.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a>(pub &'a Model);

impl Reader<'_> {
    /// The lines of upright `ink`, read.
    pub fn read(self, ink: &Ink, layout: Layout) -> Vec<Line> {
        let regions = tajzia_lines::find_lines(ink, layout, LineMethod::Components, &Trace::off());
        let mut lines: Vec<Line> = regions.into_iter().flat_map(|region| region.lines).collect();
        self.0.read_lines(&mut lines);
        lines
    }

    /// The verdict on a line that has been read.
    pub fn verdict(self, line: &Line) -> Verdict {
        let (read, share) = (legibility(line), read_share(line));
        let others = if stands_in_a_row(line) { read.others } else { 0.0 };
        let is_mirrored = || {
            let mirrored = self.in_mirror(line);
            read_share(&mirrored) > READ_SHARE.max(share + MIRROR_GAIN)
                && legibility(&mirrored).joined >= TEXT_CHARACTERS.max(read.joined)
        };
        if share < 1.0 - MIRROR_GAIN && is_mirrored() {
            Verdict::Mirrored
        } else if read.letters + others >= TEXT_CHARACTERS && share >= READ_SHARE {
            Verdict::Text
        } else if share >= FRAGMENT_READ_SHARE && read.letters + others >= read.characters() / 2.0 {
            Verdict::Fragment
        } else {
            Verdict::Illegible
        }
    }

    fn in_mirror(self, line: &Line) -> Line {
        let points = line.baseline.points().iter().rev().map(|point| Point::new(-point.x, point.y));
        let mut mirrored = Line::new(line.ink.mirrored(), Baseline::new(points.collect()));
        self.0.read_line(&mut mirrored);
        mirrored
    }
}

/// Whether most of a line's Latin letters and digits have their feet on one line. The network takes
/// any shape for one of those.
fn stands_in_a_row(line: &Line) -> bool {
    let characters = line.reading.iter().flat_map(Reading::characters);
    let others =
        characters.filter(|c| matches!(c.kind, CharacterKind::Other | CharacterKind::Digit));
    let boxes: Vec<Rect> = others.map(|character| character.body.bounds()).collect();
    let height = quantile(boxes.iter().map(|bounds| bounds.height() as f32), 0.5).unwrap_or(0.0);
    let level =
        |pair: &&[Rect]| (pair[0].bottom.abs_diff(pair[1].bottom) as f32) <= FOOT_SLACK * height;
    2 * boxes.windows(2).filter(level).count() >= boxes.len().saturating_sub(1)
}

impl Judge for Reader<'_> {
    fn lines(&self, ink: &Ink) -> Vec<Finding> {
        let finding = |line: Line| Finding { verdict: self.verdict(&line), ink: line.ink };
        self.read(ink, Layout::Page).into_par_iter().map(finding).collect()
    }

    fn legibility(&self, ink: &Ink, layout: Layout) -> Legibility {
        let readings = self.read(ink, layout).into_iter().filter_map(|line| line.reading);
        Legibility::of(&Vec::from_iter(readings.flat_map(|reading| reading.words)))
    }
}

/// How well a line has been read.
pub(super) fn legibility(line: &Line) -> Legibility {
    line.reading.as_ref().map(|reading| Legibility::of(&reading.words)).unwrap_or_default()
}

/// The share of a line's ink that has been read with confidence.
pub(super) fn read_share(line: &Line) -> f32 {
    legibility(line).area / line.ink.area().max(1) as f32
}
