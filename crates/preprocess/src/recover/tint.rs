//! Where the sheet has a colour that is neither the paper's nor the main text's.

use tajzia_core::{Ink, Rect};

use super::colour::Colour;
use super::sheet::Sheet;
use crate::threshold::CELL;

/// One pixel in this many is looked at, each way. A stroke crosses several of them in a cell.
const PROBE_STEP: usize = 4;
/// A weaker tint, in grey levels, is a stain or the fringe that a lens leaves.
pub(super) const LEAST_TINT: f32 = 22.0;
/// The main text's colour is judged from about this many of its runs.
const INK_SAMPLES: usize = 1000;

/// The sheet's own colours, and the cells that hold another.
#[derive(Default)]
pub(super) struct Tints {
    pub paper: Colour,
    /// From the paper's colour to the main text's.
    to_ink: Colour,
    /// One pixel for each [`CELL`].
    pub cells: Ink,
}

impl Tints {
    pub fn survey(sheet: &Sheet, ink: &Ink) -> Self {
        if !sheet.has_colour() {
            return Self::default();
        }
        let paper = sheet.paper();
        let runs = ink.runs().iter().step_by(ink.runs().len() / INK_SAMPLES + 1);
        let middles = runs.map(|run| sheet.colour(run.start.midpoint(run.end - 1), run.y));
        // The darker quartile, so that a large stamp does not pass for the text.
        let to_ink = Colour::by_brightness(middles, 0.25).unwrap_or_default() - paper;
        let mut tints = Self { paper, to_ink, cells: Ink::default() };
        let Rect { right, bottom, .. } = sheet.bounds();
        let cell = CELL as i32;
        let probes = |first: i32, end: i32| (first..end.min(first + cell)).step_by(PROBE_STEP);
        let is_tinted = |x, y| {
            let tint = tints.of(sheet.colour(x, y));
            tint.dot(tint) > LEAST_TINT * LEAST_TINT
        };
        let cells = Rect::new(0, 0, (right + cell - 1) / cell, (bottom + cell - 1) / cell);
        tints.cells = Ink::from_fn(cells, |column, row| {
            probes(row * cell, bottom)
                .any(|y| probes(column * cell, right).any(|x| is_tinted(x, y)))
        });
        tints
    }

    /// How `colour` differs from the mixture of paper and main text that is as bright.
    #[inline]
    pub fn of(&self, colour: Colour) -> Colour {
        let from_paper = colour - self.paper;
        from_paper - self.to_ink * (from_paper.luma / self.to_ink.luma.min(-1.0))
    }

    /// The brightness of the main text.
    pub fn ink_level(&self) -> f32 {
        self.paper.luma + self.to_ink.luma
    }

    /// The brightness halfway from the paper to the main text.
    pub fn halfway(&self) -> f32 {
        self.paper.luma + self.to_ink.luma / 2.0
    }
}

/// The pixels under a box of `cells`, within `image`.
pub(super) fn under_cells(cells: Rect, image: Rect) -> Rect {
    let [left, top, right, bottom] =
        [cells.left, cells.top, cells.right, cells.bottom].map(|edge| edge * CELL as i32);
    Rect::new(left, top, right, bottom).intersection(image)
}
