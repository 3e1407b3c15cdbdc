//! A threshold for every pixel, interpolated between the centres of cells, and the runs below it.

use fearless_simd::{Level, dispatch, prelude::*, u8x64};
use image::GrayImage;
use tajzia_core::{Ink, RowOfBits, Run};

use super::cells::CELL;
use crate::grid::Grid;

/// A pixel is ink if it is darker than the surface.
#[derive(Clone, Debug)]
pub(crate) struct Surface(pub(super) Grid<u8>);

impl Surface {
    /// The same threshold all over an image of this size.
    pub fn flat((width, height): (u32, u32), level: u8) -> Self {
        let [columns, rows] = [width, height].map(|side| (side as usize).div_ceil(CELL));
        Self(Grid::filled(columns, rows, level))
    }

    /// The threshold in the middle of a cell.
    pub fn at_cell(&self, cell: (usize, usize)) -> u8 {
        self.0[cell]
    }

    /// The threshold at pixel `(x, y)`.
    #[inline(always)]
    pub fn at(&self, x: usize, y: usize) -> u8 {
        let (above, below, down) = between(y, self.0.rows);
        blend(self.in_row(x, above), self.in_row(x, below), down)
    }

    /// The threshold of each pixel as its grey level.
    pub fn picture(&self, width: u32, height: u32) -> GrayImage {
        GrayImage::from_fn(width, height, |x, y| [self.at(x as usize, y as usize)].into())
    }

    /// The pixels of `image` that are darker than the surface.
    pub(super) fn ink(&self, image: &GrayImage, level: Level) -> Ink {
        let width = image.width() as usize;
        let mut runs = Vec::new();
        let mut limits = vec![0; width];
        let (mut upper, mut lower) = (self.widened(0, width), self.widened(0, width));
        let mut widened = (0, 0);
        for (y, pixels) in image.chunks_exact(width).enumerate() {
            let (above, below, down) = between(y, self.0.rows);
            if widened != (above, below) {
                upper = std::mem::replace(&mut lower, self.widened(below, width));
                widened = (above, below);
            }
            dispatch!(level, simd => {
                blend_rows(&upper, &lower, down, &mut limits);
                push_runs(simd, pixels, &limits, y as i32, &mut runs);
            });
        }
        Ink::from_runs(runs)
    }

    #[inline]
    fn in_row(&self, x: usize, row: usize) -> u8 {
        let (left, right, along) = between(x, self.0.columns);
        blend(self.0[(left, row)], self.0[(right, row)], along)
    }

    /// A row of cells with a value for each column of pixels.
    fn widened(&self, row: usize, width: usize) -> Vec<u8> {
        let cells = self.0.row(row);
        let mut values = Vec::with_capacity(width + CELL);
        values.resize(CELL / 2, cells[0]);
        for pair in cells.windows(2) {
            values.extend((0..CELL as u16).map(|along| blend(pair[0], pair[1], along)));
        }
        values.resize(width, cells[cells.len() - 1]);
        values
    }
}

/// The cells whose centres lie either side of a pixel, and its distance from the first.
#[inline]
fn between(pixel: usize, cells: usize) -> (usize, usize, u16) {
    let offset = pixel.saturating_sub(CELL / 2);
    (offset / CELL, (offset / CELL + 1).min(cells - 1), (offset % CELL) as u16)
}

// Nothing here can overflow. Wrapping arithmetic lets checked builds vectorise it too.
#[inline(always)]
fn blend(from: u8, to: u8, distance: u16) -> u8 {
    let near = u16::from(from).wrapping_mul((CELL as u16).wrapping_sub(distance));
    (near.wrapping_add(u16::from(to).wrapping_mul(distance)) / CELL as u16) as u8
}

#[inline(always)]
fn blend_rows(upper: &[u8], lower: &[u8], down: u16, blended: &mut [u8]) {
    for (value, (&from, &to)) in blended.iter_mut().zip(upper.iter().zip(lower)) {
        *value = blend(from, to, down);
    }
}

/// Compares a row in vectors, and reads the ends of its runs from the changes in the mask.
#[inline(always)]
fn push_runs<S: Simd>(simd: S, pixels: &[u8], limits: &[u8], y: i32, runs: &mut Vec<Run>) {
    let ((pixels, last_pixels), (limits, last_limits)) =
        (pixels.as_chunks::<{ RowOfBits::WORD }>(), limits.as_chunks::<{ RowOfBits::WORD }>());
    let mut row = RowOfBits::new(0, y);
    for (pixels, limits) in pixels.iter().zip(limits) {
        let is_ink = u8x64::from_slice(simd, pixels).simd_lt(u8x64::from_slice(simd, limits));
        row.push(is_ink.to_bitmask(), runs);
    }
    row.finish(last_pixels.iter().zip(last_limits).map(|(pixel, limit)| pixel < limit), runs);
}

#[cfg(test)]
mod tests {
    use tajzia_core::Rect;

    use super::*;
    use crate::threshold::tests::{SIZES, levels, noise};

    #[test]
    fn every_instruction_set_agrees_with_a_test_of_each_pixel() {
        let mut random = fastrand::Rng::with_seed(2);
        for (width, height) in SIZES {
            let image = noise(width, height);
            let [columns, rows] = [width, height].map(|side| (side as usize).div_ceil(CELL));
            let surface = Surface(Grid::filled(columns, rows, ()).map(|()| random.u8(..)));
            let expected = Ink::from_fn(Rect::of_size(width, height), |x, y| {
                image[(x as u32, y as u32)][0] < surface.at(x as usize, y as usize)
            });
            for level in levels() {
                assert_eq!(surface.ink(&image, level), expected, "{width} × {height}");
            }
        }
    }

    #[test]
    fn a_run_that_fills_whole_words_ends_at_the_edge() {
        let ink = Surface(Grid::filled(8, 1, 128)).ink(&GrayImage::new(128, 1), Level::new());
        assert_eq!(ink.runs(), [Run::new(0, 0, 128)]);
    }
}
