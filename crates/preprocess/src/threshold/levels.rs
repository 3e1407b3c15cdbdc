//! The levels of paper, ink and noise, estimated from the cells.

use image::GrayImage;

use super::cells::Cell;
use super::surface::Surface;
use crate::grid::Grid;
use crate::statistics::{otsu_split, weighted_median};

/// The thickest stroke that stays solid is twice this many cells: 8 mm at 600 dpi.
const THICKEST_STROKE_RADIUS: usize = 6;
/// Ink is judged by the darkest stroke within this many cells, so a dot is judged by its letter.
const INK_RADIUS: usize = 2;
/// Polarity is voted on in squares of this many cells a side, which hold more paper than ink.
const POLARITY_BLOCK: usize = 4;
/// The least share of the paper's light that ink absorbs. Fainter marks are stains.
const FAINTEST_INK: f32 = 0.12;
/// Marks with less than this share of the page's contrast show through from the other side.
const SHOW_THROUGH: f32 = 0.42;
/// A cell with this share of the page's contrast all over is inside a stroke, not in shadow.
const SOLID: f32 = 0.8;
/// Ink is at least this many standard deviations of the noise darker than paper.
const NOISE_MARGIN: f32 = 4.0;
/// And at least this many grey levels, which covers the ripples of JPEG.
const LEAST_DEPTH: f32 = 10.0;
/// The brightest of a cell's 64 blocks is this many standard deviations above the paper.
const BRIGHTEST_BIAS: f32 = 1.2;
/// The noise is measured on about this many pairs of pixels.
const NOISE_SAMPLES: usize = 20_000;

/// Whether the strokes are lighter than their ground: the mean lies near the ground's level.
pub(super) fn is_light_on_dark(cells: &Grid<Cell>) -> bool {
    let [columns, rows] = [cells.columns, cells.rows].map(|side| side.div_ceil(POLARITY_BLOCK));
    let mut blocks = Grid::filled(columns, rows, (u8::MAX, 0, 0, 0));
    for row in 0..cells.rows {
        for (column, cell) in cells.row(row).iter().enumerate() {
            let (low, high, sum, count) =
                &mut blocks[(column / POLARITY_BLOCK, row / POLARITY_BLOCK)];
            (*low, *high) = (cell.darkest.min(*low), cell.brightest.max(*high));
            (*sum, *count) = (*sum + i64::from(cell.mean), *count + 1);
        }
    }
    let vote = |&(low, high, sum, count): &(u8, u8, i64, i64)| {
        let (low, high) = (i64::from(low), i64::from(high));
        (2 * sum / count - low - high) * (high - low)
    };
    blocks.values.iter().map(vote).sum::<i64>() < 0
}

/// The standard deviation of the noise, from the median step between neighbouring pixels.
pub(super) fn noise(image: &GrayImage) -> f32 {
    let stride = (image.len() / NOISE_SAMPLES) | 1;
    let steps = image.windows(2).step_by(stride).map(|pair| (pair[0].abs_diff(pair[1]).into(), 1));
    // For Gaussian noise the median step is 0.95 standard deviations.
    weighted_median(steps.collect()).unwrap_or(0.0) / 0.95
}

/// How bright the paper is in each cell, and how dark the ink.
pub(super) struct Levels {
    paper: Grid<u8>,
    /// The share of the paper's light that the darkest stroke nearby absorbs, out of 255.
    nearby_contrast: Grid<u8>,
    /// The same for the page's text as a whole, from 0 to 1.
    contrast: f32,
    noise: f32,
}

impl Levels {
    pub fn estimate(cells: &Grid<Cell>, noise: f32) -> Self {
        let bias = (BRIGHTEST_BIAS * noise) as u8;
        let brightest = cells.map(|cell| cell.brightest.saturating_sub(bias).max(cell.mean));
        let darkest = cells.map(|cell| cell.darkest.saturating_add(bias));
        let contrast = page_contrast(&darkest.zip(&brightest.closed(1), absorbed));
        let around = brightest.closed(THICKEST_STROKE_RADIUS);
        let is_solid = |own, around| f32::from(absorbed(own, around)) > 255.0 * SOLID * contrast;
        let paper =
            brightest.zip(&around, |own, around| if is_solid(own, around) { around } else { own });
        let paper = paper.closed(1);
        let nearby_contrast = darkest.zip(&paper, absorbed).dilated(INK_RADIUS);
        Self { paper, nearby_contrast, contrast, noise }
    }

    /// Whether noise would reach halfway from typical paper to ink.
    pub fn is_noisy(&self) -> bool {
        let total: u64 = self.paper.values.iter().map(|&level| u64::from(level)).sum();
        let paper = total as f32 / self.paper.values.len() as f32;
        NOISE_MARGIN * self.noise > (paper * self.contrast / 2.0).max(LEAST_DEPTH)
    }

    /// The level of a pixel that ink covers by the share `coverage`.
    pub fn surface(&self, coverage: f32) -> Surface {
        let least_depth = (NOISE_MARGIN * self.noise).max(LEAST_DEPTH);
        let faintest = (SHOW_THROUGH * self.contrast).max(FAINTEST_INK);
        Surface(self.paper.zip(&self.nearby_contrast, |paper, nearby| {
            let (paper, nearby) = (f32::from(paper), f32::from(nearby) / 255.0);
            let contrast = if nearby < faintest {
                self.contrast.max(2.0 * faintest)
            } else {
                nearby.min(self.contrast)
            };
            (paper - (paper * contrast * coverage).max(least_depth) + 0.5) as u8
        }))
    }
}

/// The share of the paper's light that is missing at `level`, out of 255.
fn absorbed(level: u8, paper: u8) -> u8 {
    (255.0 * f32::from(paper.saturating_sub(level)) / f32::from(paper.max(1))) as u8
}

/// The typical contrast of the darkest stroke around the cells that hold strokes.
fn page_contrast(contrasts: &Grid<u8>) -> f32 {
    let mut histogram = [0; 256];
    contrasts.values.iter().for_each(|&contrast| histogram[usize::from(contrast)] += 1);
    let split = otsu_split(&histogram);
    let mut inked = [0; 256];
    for (&own, &nearby) in contrasts.values.iter().zip(&contrasts.dilated(INK_RADIUS).values) {
        inked[usize::from(nearby)] += u32::from(usize::from(own) >= split);
    }
    let weighted = inked.iter().enumerate().map(|(level, &count)| (level as f32 / 255.0, count));
    weighted_median(weighted.collect()).unwrap_or(0.0).max(FAINTEST_INK)
}
