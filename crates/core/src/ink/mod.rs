//! A set of pixels, stored as horizontal runs, so that paper costs nothing.

mod ascii;
mod bit_rows;
mod bitmap;
mod components;
mod measure;
mod morphology;
mod sets;
mod sort;
mod thinning;

pub use bit_rows::RowOfBits;
pub use bitmap::Bitmap;
pub use thinning::thin;

use crate::Rect;

/// The pixels of row `y` in columns `start..end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Run {
    /// The row.
    pub y: i32,
    /// The first column.
    pub start: i32,
    /// One past the last column.
    pub end: i32,
}

impl Run {
    /// The run of row `y` from column `start` up to `end`.
    pub const fn new(y: i32, start: i32, end: i32) -> Self {
        Self { y, start, end }
    }

    /// The number of pixels.
    pub fn width(self) -> i32 {
        self.end - self.start
    }

    /// The pixels as a rectangle.
    pub fn bounds(self) -> Rect {
        Rect::new(self.start, self.y, self.end, self.y + 1)
    }
}

/// A number that orders pixels by row, then column. Unlike a pair, it compares without a branch.
#[inline(always)]
fn place(x: i32, y: i32) -> i64 {
    (i64::from(y) << 32) + i64::from(x)
}

/// The first of `runs`, from `index` on, that ends after the [`place`] `left`. There must be one.
#[inline(always)]
fn first_ending_after(runs: &[Run], mut index: usize, left: i64) -> usize {
    let is_passed = |index: usize| place(runs[index].end, runs[index].y) <= left;
    // It is nearly always the next in turn. That case takes no branch.
    index += usize::from(is_passed(index));
    while is_passed(index) {
        index += 1;
    }
    index
}

/// A set of pixels. Its runs are sorted by row, then column, and never touch within a row.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ink {
    runs: Vec<Run>,
    bounds: Rect,
    area: usize,
}

impl Ink {
    /// The pixels covered by `runs`, which may overlap and come in any order.
    pub fn from_runs(mut runs: Vec<Run>) -> Self {
        let mut last_end = i64::MIN;
        let follows_on = |run: &Run| {
            let before = std::mem::replace(&mut last_end, place(run.end, run.y));
            before < place(run.start, run.y) && run.start < run.end
        };
        if runs.iter().all(follows_on) {
            return Self::from_tidy_runs(runs);
        }
        runs.retain(|run| run.start < run.end);
        if !runs.is_sorted_by_key(|run| place(run.start, run.y)) {
            sort::sort(&mut runs);
        }
        Self::from_sorted_runs(runs)
    }

    /// For runs that are in order and not empty, but may touch or overlap.
    fn from_sorted_runs(mut runs: Vec<Run>) -> Self {
        runs.dedup_by(|next, kept| {
            let touches = next.y == kept.y && next.start <= kept.end;
            if touches {
                kept.end = kept.end.max(next.end);
            }
            touches
        });
        Self::from_tidy_runs(runs)
    }

    /// For runs that already keep the invariant.
    fn from_tidy_runs(runs: Vec<Run>) -> Self {
        let (Some(first), Some(last)) = (runs.first(), runs.last()) else {
            return Self::default();
        };
        let (mut left, mut right, mut area) = (i32::MAX, i32::MIN, 0);
        for run in &runs {
            (left, right) = (left.min(run.start), right.max(run.end));
            area += run.width() as usize;
        }
        let bounds = Rect::new(left, first.y, right, last.y + 1);
        Self { runs, bounds, area }
    }

    /// The given `(x, y)` pixels, in any order.
    pub fn from_pixels(pixels: impl IntoIterator<Item = (i32, i32)>) -> Self {
        pixels.into_iter().map(|(x, y)| Run::new(y, x, x + 1)).collect()
    }

    /// Every pixel of `bounds`.
    pub fn from_rect(bounds: Rect) -> Self {
        (bounds.top..bounds.bottom).map(|y| Run::new(y, bounds.left, bounds.right)).collect()
    }

    /// The pixels of `bounds` for which `is_ink(x, y)` holds.
    pub fn from_fn(bounds: Rect, mut is_ink: impl FnMut(i32, i32) -> bool) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for y in bounds.top..bounds.bottom {
            for x in (bounds.left..bounds.right).filter(|&x| is_ink(x, y)) {
                match runs.last_mut() {
                    Some(run) if run.y == y && run.end == x => run.end += 1,
                    _ => runs.push(Run::new(y, x, x + 1)),
                }
            }
        }
        Self::from_tidy_runs(runs)
    }

    /// The runs, by row and then by column.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The runs of row `y`.
    pub fn row(&self, y: i32) -> &[Run] {
        self.rows_between(y, y + 1)
    }

    /// The runs of rows `top..bottom`.
    pub fn rows_between(&self, top: i32, bottom: i32) -> &[Run] {
        let from_top = &self.runs[self.runs.partition_point(|run| run.y < top)..];
        &from_top[..from_top.partition_point(|run| run.y < bottom)]
    }

    /// The runs of each row that has ink, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[Run]> {
        self.runs.chunk_by(|a, b| a.y == b.y)
    }

    /// Every `(x, y)` pixel, row by row.
    pub fn pixels(&self) -> impl Iterator<Item = (i32, i32)> {
        self.runs.iter().flat_map(|run| (run.start..run.end).map(|x| (x, run.y)))
    }

    /// The smallest rectangle around the ink.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The number of pixels.
    pub fn area(&self) -> usize {
        self.area
    }

    /// Whether there is no pixel.
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// Whether the pixel `(x, y)` is ink.
    pub fn contains(&self, x: i32, y: i32) -> bool {
        let index = self.runs.partition_point(|run| place(run.end, run.y) <= place(x, y));
        self.runs.get(index).is_some_and(|run| run.y == y && run.start <= x)
    }

    /// The same shape, moved right by `dx` and down by `dy`.
    pub fn translated(&self, dx: i32, dy: i32) -> Self {
        let moved = |run: &Run| Run::new(run.y + dy, run.start + dx, run.end + dx);
        Self::from_tidy_runs(self.runs.iter().map(moved).collect())
    }

    /// The mirror image about the left edge of column 0.
    #[doc(hidden)]
    pub fn mirrored(&self) -> Self {
        let runs = self.rows().flat_map(|row| row.iter().rev());
        Self::from_tidy_runs(runs.map(|run| Run::new(run.y, -run.end, -run.start)).collect())
    }
}

impl FromIterator<Run> for Ink {
    fn from_iter<I: IntoIterator<Item = Run>>(runs: I) -> Self {
        Self::from_runs(runs.into_iter().collect())
    }
}
