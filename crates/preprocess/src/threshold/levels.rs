//! The levels of paper, ink and noise, estimated from the cells.

use image::GrayImage;
use tajzia_core::statistics::{otsu_split, quantile, weighted_median};

use super::cells::Cell;
use super::surface::Surface;
use crate::grid::Grid;

/// The thickest stroke that stays solid is twice this many cells: 8 mm at 600 dpi.
const THICKEST_STROKE_RADIUS: usize = 6;
/// Ink is judged by the darkest stroke within this many cells, so a dot is judged by its letter.
const INK_RADIUS: usize = 2;
/// Polarity is voted on in squares of this many cells a side, which hold more paper than ink.
const POLARITY_BLOCK: usize = 4;
/// The least share of the paper's light that ink absorbs. Fainter marks are stains.
const FAINTEST_INK: f32 = 0.12;
/// Marks with less than this share of the page's contrast show through from the other side.
const SHOW_THROUGH: f32 = 0.45;
/// Paper without any noise was drawn or cleaned by a program, and has grey text more often.
const SHOW_THROUGH_IF_NOISELESS: f32 = 0.33;
/// A cell with this share of the page's contrast all over is inside a stroke, not in shadow.
const SOLID: f32 = 0.8;
/// Unless something nearby is darker still by this share.
const FLAT: f32 = 0.13;
/// Ink is at least this many standard deviations of the noise darker than paper.
pub(crate) const NOISE_MARGIN: f32 = 4.0;
/// And at least this many grey levels, which covers the ripples of JPEG.
const LEAST_DEPTH: f32 = 10.0;
/// The brightest of a cell's 64 blocks is this many standard deviations above the paper.
const BRIGHTEST_BIAS: f32 = 1.2;
/// The noise is measured on about this many pairs of pixels.
const NOISE_SAMPLES: usize = 20_000;

/// Whether the strokes are lighter than their ground: the mean lies near the ground's level.
///
/// They are not if most of the image is too light for that, whatever the edges of borders say.
pub(super) fn is_light_on_dark(cells: &Grid<Cell>) -> bool {
    let brightest = cells.values.iter().map(|cell| cell.brightest).max().unwrap_or(0);
    let has_room =
        |cell: &&Cell| absorbed(cell.mean, brightest) as f32 > 255.0 * FAINTEST_INK / 2.0;
    if 2 * cells.values.iter().filter(has_room).count() < cells.values.len() {
        return false;
    }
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
    let steps = image.windows(2).step_by(stride).map(|pair| pair[0].abs_diff(pair[1]).into());
    // For Gaussian noise the median step is 0.95 standard deviations.
    quantile(steps, 0.5).unwrap_or(0.0) / 0.95
}

/// How bright the paper is in each cell, and how dark the ink.
#[derive(Clone)]
pub(crate) struct Levels {
    paper: Grid<u8>,
    /// The share of the paper's light that the darkest stroke nearby absorbs, out of 255.
    nearby_contrast: Grid<u8>,
    /// The same for the page's text as a whole, from 0 to 1.
    pub contrast: f32,
    pub noise: f32,
}

impl Levels {
    pub fn estimate(cells: &Grid<Cell>, noise: f32) -> Self {
        let bias = (BRIGHTEST_BIAS * noise) as u8;
        let brightest = cells.map(|cell| cell.brightest.saturating_sub(bias).max(cell.mean));
        let darkest = cells.map(|cell| cell.darkest.saturating_add(bias));
        let contrast = page_contrast(&darkest.zip(&brightest.closed(1), absorbed));
        let paper = with_strokes_filled(&brightest, &darkest, contrast).closed(1);
        let nearby_contrast = darkest.zip(&paper, absorbed).dilated(INK_RADIUS);
        Self { paper, nearby_contrast, contrast, noise }
    }

    /// Takes the ink to be equally dark everywhere, where clumps of noise would pass for faint text.
    pub fn with_even_ink(self) -> Self {
        Self { nearby_contrast: self.nearby_contrast.map(|_| u8::MAX), ..self }
    }

    /// The same paper and ink under another `noise`.
    pub fn with_noise(self, noise: f32) -> Self {
        Self { noise, ..self }
    }

    /// The grey levels from typical paper to halfway to the ink.
    pub fn typical_depth(&self) -> f32 {
        let total: u64 = self.paper.values.iter().map(|&level| u64::from(level)).sum();
        let paper = total as f32 / self.paper.values.len() as f32;
        (paper * self.contrast / 2.0).max(LEAST_DEPTH)
    }

    /// The level of a pixel that ink half covers.
    pub fn halfway(&self) -> Surface {
        self.at_share(0.5)
    }

    /// The level that lies `share` of the way from the paper to the ink.
    pub fn at_share(&self, share: f32) -> Surface {
        let least_depth = (NOISE_MARGIN * self.noise).max(LEAST_DEPTH);
        let show_through = if self.noise > 0.0 { SHOW_THROUGH } else { SHOW_THROUGH_IF_NOISELESS };
        let faintest = (show_through * self.contrast).max(FAINTEST_INK);
        Surface(self.paper.zip(&self.nearby_contrast, |paper, nearby| {
            let (paper, nearby) = (f32::from(paper), f32::from(nearby) / 255.0);
            let contrast = if nearby < faintest {
                self.contrast.max(2.0 * faintest)
            } else {
                nearby.min(self.contrast)
            };
            (paper - (paper * contrast * share).max(least_depth) + 0.5) as u8
        }))
    }
}

/// The brightest levels, with the paper around a thick stroke in place of the cells inside it.
fn with_strokes_filled(brightest: &Grid<u8>, darkest: &Grid<u8>, contrast: f32) -> Grid<u8> {
    let mut paper = brightest.closed(THICKEST_STROKE_RADIUS);
    let ink = darkest.eroded(INK_RADIUS);
    for (paper, (&own, &ink)) in
        paper.values.iter_mut().zip(brightest.values.iter().zip(&ink.values))
    {
        let depth = f32::from(*paper) * contrast;
        let is_dark = f32::from(*paper - own) > SOLID * depth;
        // Deep shadow can be as dark as ink is elsewhere, but it has darker ink on it.
        let is_flat = f32::from(own.saturating_sub(ink)) < FLAT * depth;
        if !(is_dark && is_flat) {
            *paper = own;
        }
    }
    paper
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
    let weighted = (0..=u8::MAX).zip(inked).map(|(level, n)| (f32::from(level) / 255.0, n as f32));
    weighted_median(weighted).unwrap_or(0.0).max(FAINTEST_INK)
}
