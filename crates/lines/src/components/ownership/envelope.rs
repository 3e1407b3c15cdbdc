//! The upper and lower profile of a line's ink, column by column.

use std::ops::Range;

use tajzia_core::{Baseline, Ink, Rect};

/// A baseline is as good as level over this many columns.
const LEVEL_STRETCH: usize = 8;

/// For each column, the first row of ink and one past the last. The baseline counts as ink.
#[derive(Clone, Debug)]
pub(super) struct Envelope<'a> {
    baseline: &'a Baseline,
    left: i32,
    tops: Vec<i32>,
    bottoms: Vec<i32>,
}

impl<'a> Envelope<'a> {
    /// The bare `baseline` over the columns of `span`.
    pub fn new(baseline: &'a Baseline, span: Rect) -> Self {
        let mut tops = vec![0; span.width() as usize];
        for (stretch, x) in tops.chunks_mut(LEVEL_STRETCH).zip((span.left..).step_by(LEVEL_STRETCH))
        {
            stretch.fill(baseline.row_at(x));
        }
        Self { baseline, left: span.left, bottoms: tops.iter().map(|top| top + 1).collect(), tops }
    }

    fn columns(&self, left: i32, right: i32) -> Range<usize> {
        let column = |x: i32| ((x - self.left).max(0) as usize).min(self.tops.len());
        column(left)..column(right)
    }

    pub fn add(&mut self, ink: &Ink) {
        let level = self.baseline.row_at(ink.bounds().centre().x as i32);
        for run in ink.runs() {
            let columns = self.columns(run.start, run.end);
            if run.y < level {
                self.tops[columns].iter_mut().for_each(|top| *top = run.y.min(*top));
            } else {
                let below = run.y + 1;
                self.bottoms[columns].iter_mut().for_each(|bottom| *bottom = below.max(*bottom));
            }
        }
    }

    /// The rows of paper from a mark's box to the ink under it, if it `is_above`, or else over it.
    pub fn gap(&self, mark: Rect, is_above: bool) -> f32 {
        let columns = self.columns(mark.left, mark.right);
        let gap = if is_above {
            self.tops[columns].iter().min().map(|top| top - mark.bottom)
        } else {
            self.bottoms[columns].iter().max().map(|bottom| mark.top - bottom)
        };
        gap.unwrap_or(self.tops.len() as i32) as f32
    }
}
