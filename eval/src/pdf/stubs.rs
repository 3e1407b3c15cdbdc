//! Where a glyph's outline reaches the ends of its advance, as a joining stroke does.
//!
//! Letters that merely stand close have a side bearing between them, which the outlines show even
//! where it is under a pixel.

use hayro::kurbo::{BezPath, Point, Shape};

/// The size that the PDF reader gives outlines in.
pub const UNITS_PER_EM: f64 = 1000.0;
/// Letters join from this height up, in ems. Arial and Times New Roman do so above the baseline.
const LOWEST_JOIN: f64 = -0.05;
/// The heights that are tried are this many ems apart.
const STEP: f64 = 0.01;
/// A glyph that joins has ink this many ems from the end of its advance.
const INSET: f64 = 0.006;

/// A bit for each height at which there is ink.
#[derive(Clone, Copy)]
pub struct Stubs {
    left: u32,
    right: u32,
}

impl Stubs {
    /// `advance` is in the outline's units.
    pub fn of(outline: &BezPath, advance: f32) -> Self {
        let heights = |x: f64| {
            let y = |bit: u32| (LOWEST_JOIN + STEP * f64::from(bit)) * UNITS_PER_EM;
            (0..u32::BITS)
                .map(|bit| u32::from(outline.contains(Point::new(x, y(bit)))) << bit)
                .sum()
        };
        let inset = INSET * UNITS_PER_EM;
        Self { left: heights(inset), right: heights(f64::from(advance) - inset) }
    }

    /// Whether a stroke leaves it to the left.
    pub fn leads(self) -> bool {
        self.left != 0
    }

    /// Whether a stroke runs from this glyph into the one on its left.
    pub fn meet(self, next: Self) -> bool {
        self.left & next.right != 0
    }
}
