//! The parts of a sub-word between its splitting regions, and what Algorithm 9 asks about them.

use tajzia_core::{Baseline, Ink, Mark, MarkKind, TextMetrics, count_dots};

use super::outline::Pixel;
use super::regions::SplittingRegion;
use crate::marks::owners;

/// A sub-word that is being cut.
pub(super) struct Subword<'a> {
    /// Its body, in one piece.
    pub shape: &'a Ink,
    pub contour: &'a [Pixel],
    pub marks: &'a [Mark],
    pub baseline: &'a Baseline,
    pub metrics: TextMetrics,
}

/// A letter, or a piece of one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Part {
    /// How far it rises above the top of the joining stroke, in pixels.
    pub rise: f32,
    /// Its longest run above the joining stroke, in pixels.
    pub breadth: i32,
    /// How far it reaches above the baseline, in ascents.
    pub height: f32,
    /// The width of its widest hole, in ascents, if it has one.
    pub hole: Option<f32>,
    pub dots_above: usize,
    pub dots_below: usize,
}

impl Subword<'_> {
    /// Describes the `pieces` that its shape was cut into.
    pub fn describe(&self, pieces: &[Ink]) -> Vec<Part> {
        let mut parts: Vec<Part> = pieces.iter().map(|piece| self.undotted(piece)).collect();
        let owners = owners(self.marks, pieces, self.baseline, self.metrics);
        for (mark, owner) in self.marks.iter().zip(owners) {
            if mark.kind == MarkKind::Dots {
                let part = &mut parts[owner];
                let is_above = mark.ink.centroid().y < self.base(&mark.ink) as f32;
                *if is_above { &mut part.dots_above } else { &mut part.dots_below } +=
                    self.dots_in(mark);
            }
        }
        parts
    }

    /// How far the contour is below the baseline at `region`, in pixels.
    pub fn depth(&self, region: &SplittingRegion) -> i32 {
        region.rows.start - self.baseline.row_at(region.x)
    }

    /// The baseline's row at `ink`.
    fn base(&self, ink: &Ink) -> i32 {
        self.baseline.row_at(ink.bounds().centre().x as i32)
    }

    pub fn in_ascents(&self, pixels: i32) -> f32 {
        pixels as f32 / self.metrics.height
    }

    fn undotted(&self, piece: &Ink) -> Part {
        let height = self.base(piece) - piece.bounds().top;
        let above = piece
            .rows_between(piece.bounds().top, self.base(piece) - self.metrics.stroke_pixels() + 1);
        Part {
            rise: height as f32 - self.metrics.stroke_width / 2.0,
            breadth: above.iter().map(|run| run.width()).max().unwrap_or(0),
            height: self.in_ascents(height),
            hole: widest_hole(piece).map(|width| self.in_ascents(width)),
            ..Part::default()
        }
    }

    /// A hamza counts as one dot.
    fn dots_in(&self, mark: &Mark) -> usize {
        mark.ink
            .components()
            .iter()
            .map(|piece| count_dots(piece, self.metrics.stroke_pixels()).max(1))
            .sum()
    }
}

/// The width of the widest hole in `piece`, in pixels.
pub(super) fn widest_hole(piece: &Ink) -> Option<i32> {
    let may_enclose = piece.runs().len() > piece.bounds().height() as usize;
    may_enclose.then(|| piece.holes())?.iter().map(|hole| hole.bounds().width()).max()
}
