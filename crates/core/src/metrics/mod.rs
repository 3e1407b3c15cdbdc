//! The size of text, which every stage's thresholds are multiples of.
//!
//! There is one type, and an estimate for each state of knowledge. The more is known, the closer
//! the height comes to that of an alef.
//!
//! | What is known | Estimate |
//! |---|---|
//! | Components, turned any way | [`TextMetrics::of_components`] |
//! | Components of level text | [`TextMetrics::of_level_components`] |
//! | Some letters side by side | [`TextMetrics::of_letters`] |
//! | A line's ink and baseline | [`TextMetrics::of_line_ink`] |
//! | Which of its ink is letter bodies | [`TextMetrics::of_bodies`] |

mod line;
mod page;
mod pen_size;
mod slant;

pub use line::LineShape;
pub use page::ComponentShape;
pub use pen_size::{most_frequent, pen_size};

use crate::{Ink, Rect};

/// The size and lean of some writing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextMetrics {
    /// The thickness of a stroke, in pixels.
    pub stroke_width: f32,
    /// The letter height, in pixels: about how far an alef rises above the baseline.
    pub height: f32,
    /// How far a stem leans to the right, in columns for each row that it rises. It is 0 unless
    /// letter bodies were measured.
    pub slant: f32,
}

impl TextMetrics {
    /// The metrics of upright writing.
    pub const fn new(stroke_width: f32, height: f32) -> Self {
        Self { stroke_width, height, slant: 0.0 }
    }

    /// The stroke width in whole pixels.
    #[inline]
    pub fn stroke_pixels(&self) -> i32 {
        self.stroke_width.round() as i32
    }

    /// The column in which a stem through `(x, y)` meets the row `base`.
    #[inline]
    pub fn foot(&self, x: f32, y: f32, base: i32) -> f32 {
        x - self.slant * (base as f32 - y)
    }

    /// The box that `ink` would have if it were set upright about the row `base`.
    pub fn upright_bounds(&self, ink: &Ink, base: i32) -> Rect {
        if self.slant == 0.0 {
            return ink.bounds();
        }
        Rect::around(ink.runs().iter().map(|run| {
            let shift = self.foot(0.0, run.y as f32, base).round() as i32;
            Rect::new(run.start + shift, run.y, run.end + shift, run.y + 1)
        }))
    }
}
