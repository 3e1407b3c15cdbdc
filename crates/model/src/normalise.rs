//! The network's input: one line, straightened along its baseline and scaled to a fixed height.
//!
//! This is the line normalisation of line recognisers such as OCRopus and kraken. It scales by the
//! height of the tall letters, not of the box, so vowel marks do not shrink the text.

use tajzia_core::{Baseline, Ink, LineShape, Run};

use crate::rounding::to_byte;

/// The height of a normalised line, in normalised pixels.
pub const ROWS: usize = 40;
/// The side of a cell, for which the network gives one answer, in normalised pixels.
pub const CELL: usize = 2;
/// The cells in one column.
pub const BANDS: usize = ROWS / CELL;
/// Where the baseline lies, in normalised pixels from the top. Stacked vowel marks fit above it.
const BASELINE_ROW: f32 = 25.0;
/// How high an alef rises above the baseline, in normalised pixels. A dot is then two or three wide.
const ASCENT: f32 = 13.0;
/// Paper before and after the ink, in normalised pixels.
const MARGIN: f32 = 8.0;
/// The network halves the width twice, so a normalised line's width is a multiple of this.
const WIDTH_STEP: usize = 4;

/// How high the tall letters of a line rise above its baseline, in pixels.
pub fn measure_ascent(ink: &Ink, baseline: &Baseline) -> f32 {
    LineShape::new(ink, &ink.components(), baseline).metrics.height
}

/// Where a line's pixels fall once it is normalised.
///
/// The normalised line is mirrored, so that its columns run in reading order.
#[derive(Clone, Debug)]
pub struct LineTransform {
    /// The baseline's height at each pixel column, from the right.
    levels: Vec<f32>,
    /// [`LineTransform::cell_at`] each pixel column, from the right.
    cells: Vec<(u32, i32)>,
    right: i32,
    scale: f32,
    width: usize,
}

impl LineTransform {
    /// For a line whose tall letters rise `ascent` pixels above `baseline`.
    pub fn new(ink: &Ink, baseline: &Baseline, ascent: f32) -> Self {
        let (bounds, scale) = (ink.bounds(), ASCENT / ascent);
        let width = (bounds.width() as f32 * scale + 2.0 * MARGIN) as usize;
        let width = width.next_multiple_of(WIDTH_STEP);
        let columns = (bounds.left..=bounds.right).rev();
        let levels = columns.clone().map(|x| baseline.y_at(x as f32)).collect();
        let mut transform = Self { levels, cells: Vec::new(), right: bounds.right, scale, width };
        transform.cells = columns.map(|x| transform.cell_at(x)).collect();
        transform
    }

    /// The number of cells along the normalised line.
    pub fn columns(&self) -> usize {
        self.width / CELL
    }

    /// How far along the normalised line `x` falls, in cells.
    pub fn column_at(&self, x: f32) -> f32 {
        self.along(x) / CELL as f32
    }

    /// How high the line's tall letters rise, in its own pixels.
    pub fn ascent(&self) -> f32 {
        ASCENT / self.scale
    }

    /// The height of the baseline in the pixel column `x`.
    #[inline]
    pub fn baseline_at(&self, x: i32) -> f32 {
        self.levels[((self.right - x).max(0) as usize).min(self.levels.len() - 1)]
    }

    /// Whether the start of `run` falls within the normalised line.
    pub fn holds(&self, run: Run) -> bool {
        (0.0..ROWS as f32).contains(&self.top_of(run))
            && (1..self.levels.len() as i32).contains(&(self.right - run.start))
    }

    /// The pixels of the line that one cell covers.
    pub fn cell_area(&self) -> f32 {
        (CELL as f32 / self.scale).powi(2)
    }

    /// Cuts `run` where it crosses into another cell, and gives each part's column and band.
    ///
    /// Ink above or below the normalised line gets the outermost band.
    #[inline]
    pub fn cells_of(&self, run: Run) -> impl Iterator<Item = (Run, usize, usize)> {
        let down = self.top_of(run) + self.scale / 2.0;
        let band = ((down / CELL as f32) as i32).clamp(0, BANDS as i32 - 1) as usize;
        let mut start = run.start;
        std::iter::from_fn(move || {
            if start >= run.end {
                return None;
            }
            let known = self.cells.get((self.right - start) as usize).copied();
            let (column, end) = known.unwrap_or_else(|| self.cell_at(start));
            let part = Run::new(run.y, std::mem::replace(&mut start, end), end.min(run.end));
            Some((part, column as usize, band))
        })
    }

    /// The share of each pixel that the line's `ink` covers, from 0 to 255, column by column.
    ///
    /// Each normalised pixel is drawn as `fineness` pixels each way.
    pub fn draw(&self, ink: &Ink, fineness: usize) -> Vec<u8> {
        let (rows, zoom) = (ROWS * fineness, fineness as f32);
        // Row by row, a run changes the coverage only at its ends. Summing those changes fills it.
        let mut changes = vec![0.0_f32; (self.width * fineness + 1) * rows];
        let (right, left, scale) = (self.right, ink.bounds().left, self.scale * zoom);
        let edge = |x: i32| {
            let along = self.along(x as f32) * zoom;
            (along as u32, along - along as u32 as f32)
        };
        let edges: Vec<(u32, f32)> = (left..=right).rev().map(edge).collect();
        // The same number of rows for every run, some with no share, spares a hard branch.
        let reach = (scale.ceil() as i32 + 1).min(rows as i32);
        for &run in ink.runs() {
            let top = self.top_of(run) * zoom;
            let first = (top as i32).clamp(0, rows as i32 - reach);
            for row in first..first + reach {
                let height = shared_length([top, top + scale], [row as f32, row as f32 + 1.0]);
                for (x, sign) in [(run.end, 1.0), (run.start, -1.0)] {
                    let (column, late) = edges[(right - x) as usize];
                    let index = column as usize * rows + row as usize;
                    changes[index] += (sign - sign * late) * height;
                    changes[index + rows] += sign * late * height;
                }
            }
        }
        let mut pixels = vec![0; self.width * fineness * rows];
        let mut coverage = vec![0.0_f32; rows];
        for (column, changes) in pixels.chunks_exact_mut(rows).zip(changes.chunks_exact(rows)) {
            for ((byte, share), change) in column.iter_mut().zip(&mut coverage).zip(changes) {
                *share += change;
                *byte = to_byte(*share * 255.0);
            }
        }
        pixels
    }

    /// The column of cells that holds the pixel column `x`, and the `x` at which it ends.
    fn cell_at(&self, x: i32) -> (u32, i32) {
        let along = self.column_at(x as f32 + 0.5);
        let (column, cell_width) = (along as i32, CELL as f32 / self.scale);
        (column as u32, x + 1 + ((along - column as f32) * cell_width) as i32)
    }

    fn along(&self, x: f32) -> f32 {
        MARGIN + (self.right as f32 - x) * self.scale
    }

    #[inline]
    fn top_of(&self, run: Run) -> f32 {
        BASELINE_ROW + (run.y as f32 - self.baseline_at((run.start + run.end) / 2)) * self.scale
    }
}

/// The length that two intervals share. Plain comparisons are quicker than `f32::min`.
#[inline]
fn shared_length([start, end]: [f32; 2], [from, to]: [f32; 2]) -> f32 {
    let length = if end < to { end } else { to } - if start > from { start } else { from };
    if length > 0.0 { length } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use tajzia_core::Rect;

    use super::*;

    #[test]
    fn a_normalised_line_is_the_mirrored_mean_of_the_pixels_it_covers() {
        let (mut rng, baseline) = (fastrand::Rng::with_seed(1), Baseline::level(0.0, 60.0, 50.0));
        let ink = Ink::from_fn(Rect::new(0, 0, 60, 2 * ROWS as i32), |_, _| rng.bool());
        let strip = LineTransform::new(&ink, &baseline, 2.0 * ASCENT).draw(&ink, 1);
        for (index, &found) in strip.iter().enumerate() {
            let right = 60 - 2 * ((index / ROWS) as i32 - MARGIN as i32);
            let top = 2 * (index % ROWS) as i32;
            let covered = ink.clipped(Rect::new(right - 2, top, right, top + 2)).area();
            assert!(usize::from(found).abs_diff(covered * 255 / 4) <= 1, "pixel {index}");
        }
    }
}
