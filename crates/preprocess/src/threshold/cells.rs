//! One pass over the image that sums it up in cells, from which all else is estimated.

use fearless_simd::{Level, dispatch};
use image::GrayImage;

use crate::grid::Grid;

/// A cell's side in pixels. Light changes little across one, and a page has few enough of them
/// that work on the grid is free.
pub(crate) const CELL: usize = 16;

/// The grey levels in one cell. They are those of 2 × 2 blocks, so that noise counts for less.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell {
    pub darkest: u8,
    pub brightest: u8,
    pub mean: u8,
}

/// Sums up each cell. An odd last row or column is paired with itself.
pub(super) fn survey(image: &GrayImage, level: Level) -> Grid<Cell> {
    let (width, height) = (image.width() as usize, image.height() as usize);
    let mut values = Vec::with_capacity(width.div_ceil(CELL) * height.div_ceil(CELL));
    let mut band = Band::new(width.div_ceil(2));
    for pixels in image.chunks(width * CELL) {
        for pair in pixels.chunks(width * 2) {
            dispatch!(level, _simd => band.add(&pair[..width], &pair[pair.len() - width..]));
        }
        band.drain_into(&mut values, pixels.len().div_ceil(width * 2));
    }
    Grid { columns: width.div_ceil(CELL), rows: height.div_ceil(CELL), values }
}

/// The least, greatest and total of the block sums in each column of blocks, over a row of cells.
struct Band {
    least: Vec<u16>,
    greatest: Vec<u16>,
    total: Vec<u16>,
}

impl Band {
    fn new(blocks: usize) -> Self {
        Self { least: vec![u16::MAX; blocks], greatest: vec![0; blocks], total: vec![0; blocks] }
    }

    // Nothing here can overflow. Wrapping sums let checked builds vectorise it too.
    #[inline(always)]
    fn add(&mut self, upper: &[u8], lower: &[u8]) {
        let pair_sum = |pair: [u8; 2]| {
            let both = u16::from_le_bytes(pair);
            (both & 0xff).wrapping_add(both >> 8)
        };
        let ((upper, upper_rest), (lower, lower_rest)) = (upper.as_chunks(), lower.as_chunks());
        let columns = self.least.iter_mut().zip(&mut self.greatest).zip(&mut self.total);
        for (((least, greatest), total), (&a, &b)) in columns.zip(upper.iter().zip(lower)) {
            let sum = pair_sum(a).wrapping_add(pair_sum(b));
            (*least, *greatest) = (sum.min(*least), sum.max(*greatest));
            *total = total.wrapping_add(sum);
        }
        if let (&[a], &[b]) = (upper_rest, lower_rest) {
            let (last, sum) = (upper.len(), 2 * pair_sum([a, b]));
            self.least[last] = sum.min(self.least[last]);
            self.greatest[last] = sum.max(self.greatest[last]);
            self.total[last] += sum;
        }
    }

    fn drain_into(&mut self, cells: &mut Vec<Cell>, block_rows: usize) {
        let [least, greatest, total] =
            [&self.least, &self.greatest, &self.total].map(|sums| sums.chunks(CELL / 2));
        cells.extend(least.zip(greatest).zip(total).map(|((least, greatest), total)| {
            let sum: u32 = total.iter().map(|&sum| u32::from(sum)).sum();
            Cell {
                darkest: (least.iter().fold(u16::MAX, |a, &b| a.min(b)) / 4) as u8,
                brightest: (greatest.iter().fold(0, |a, &b| b.max(a)) / 4) as u8,
                mean: (sum / (4 * total.len() * block_rows) as u32) as u8,
            }
        }));
        self.least.fill(u16::MAX);
        self.greatest.fill(0);
        self.total.fill(0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::threshold::tests::{SIZES, levels, noise};

    fn plain_cell(image: &GrayImage, left: u32, top: u32) -> Cell {
        let (width, height) = image.dimensions();
        let at = |x: u32, y: u32| u32::from(image[(x.min(width - 1), y.min(height - 1))][0]);
        let mut sums = Vec::new();
        for y in (top..height).take(CELL).step_by(2) {
            for x in (left..width).take(CELL).step_by(2) {
                sums.push(at(x, y) + at(x + 1, y) + at(x, y + 1) + at(x + 1, y + 1));
            }
        }
        Cell {
            darkest: (sums.iter().min().unwrap() / 4) as u8,
            brightest: (sums.iter().max().unwrap() / 4) as u8,
            mean: (sums.iter().sum::<u32>() / (4 * sums.len() as u32)) as u8,
        }
    }

    #[test]
    fn every_instruction_set_agrees_with_plain_loops() {
        for (width, height) in SIZES {
            let image = &noise(width, height);
            let row = |top| (0..width).step_by(CELL).map(move |left| plain_cell(image, left, top));
            let expected: Vec<Cell> = (0..height).step_by(CELL).flat_map(row).collect();
            for level in levels() {
                assert_eq!(survey(image, level).values, expected, "{width} × {height}");
            }
        }
    }
}
