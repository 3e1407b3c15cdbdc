//! A local threshold, halfway between the paper and the ink nearby.
//!
//! **Method.** One pass finds the darkest and brightest level of each 16 × 16 cell. The paper is
//! the brightest level, with the cells inside thick strokes filled from around them. The ink is the
//! darkest level nearby. A second pass compares each pixel with a surface between the two. A
//! noisy image is smoothed and measured again, and a blurred one is sharpened.
//!
//! **Why it works.** Shadow scales paper and ink alike, so the level of a half-covered pixel is a
//! fixed share of the paper's. Unlike Sauvola's threshold, that does not move with the density of
//! the text, so strokes keep their true thickness. On a clean page it is 128 everywhere.
//!
//! **It assumes** that the text has one polarity, and covers less than half of its surroundings.
//!
//! **It fails** on show-through nearly half as dark as the text, which becomes ink, and on text
//! fainter than that beside black text, which does not.

mod cells;
mod levels;
mod sharpen;
mod smooth;
mod surface;

use std::borrow::Cow;

use fearless_simd::Level;
use image::GrayImage;
use tajzia_core::TextMetrics;

use crate::components::{Components, Proportions};
use crate::grid::Grid;
use crate::speckle;
pub(crate) use cells::CELL;
use cells::Cell;
use levels::Levels;
pub(crate) use levels::NOISE_MARGIN;
pub(crate) use sharpen::{crispness, crispness_at, range, unsharp_masked};
pub(crate) use smooth::smooth;
pub(crate) use surface::Surface;

/// Edges less crisp than this are blurred. Anti-aliasing leaves over 0.95, a good scanner 0.85.
const BLURRED: f32 = 0.8;
/// Sharpening makes the noise about this many times stronger.
const SHARPENING_GAIN: f32 = 2.0;
/// The sharpening reaches this many stroke widths, to the paper either side of a stroke.
const SHARPENING_REACH: f32 = 0.55;
/// The unsharp mask that goes with the laxer threshold adds this many times the detail.
const UNSHARP_GAIN: i16 = 2;
/// The laxer threshold lies this share of the way from the paper to the ink.
const LAX_SHARE: f32 = 0.37;

/// An image with dark text on light paper, and the threshold between them.
pub(crate) struct Scan<'a> {
    pub image: Cow<'a, GrayImage>,
    pub surface: Surface,
    pub levels: Levels,
    /// The grey levels that those were estimated from.
    pub cells: Grid<Cell>,
    /// Whether `image` is the negative of the input.
    pub is_inverted: bool,
}

/// Separates ink from paper in `image`, which has pixels. A clean image is not copied.
pub(crate) fn separate(image: &GrayImage) -> (Scan<'_>, Components) {
    let scan = Scan::of_any_polarity(image);
    let components = scan.bears_noise(1.0).then(|| scan.components());
    let Some(components) =
        components.filter(|components| !speckle::is_peppered(components, image.len()))
    else {
        let scan = scan.smoothed();
        let components = scan.components();
        return (scan, components);
    };
    let metrics = components.metrics();
    let is_blurred = || metrics.is_small() || crispness(&scan.image, components.ink()) < BLURRED;
    if !scan.bears_noise(SHARPENING_GAIN) || !is_blurred() {
        return (scan, components);
    }
    let before = components.into_ink();
    let scan = scan.sharpened(metrics);
    let mut components = scan.components();
    // Sharpening may mend what was ink already, but not make ink of show-through.
    components.remove(&components.apart_from(&before));
    (scan, components)
}

impl<'a> Scan<'a> {
    fn of_any_polarity(image: &'a GrayImage) -> Self {
        let mut image = Cow::Borrowed(image);
        let mut cells = cells::survey(&image, Level::new());
        let is_inverted = levels::is_light_on_dark(&cells);
        if is_inverted {
            image.to_mut().iter_mut().for_each(|level| *level = !*level);
            cells = cells::survey(&image, Level::new());
        }
        let levels = Levels::estimate(&cells, levels::noise(&image));
        Self { image, surface: levels.halfway(), levels, cells, is_inverted }
    }

    fn smoothed(mut self) -> Self {
        smooth(self.image.to_mut());
        let cells = cells::survey(&self.image, Level::new());
        let levels = Levels::estimate(&cells, levels::noise(&self.image)).with_even_ink();
        Self { surface: levels.halfway(), levels, cells, ..self }
    }

    /// The scan of `image`, which is this one's before it was smoothed or sharpened, with a strong
    /// unsharp mask and a laxer threshold.
    pub fn lax(&self, mut image: GrayImage, metrics: TextMetrics) -> Scan<'static> {
        let noise = f32::from(1 + UNSHARP_GAIN) * levels::noise(&image);
        if NOISE_MARGIN * noise > 2.0 * LAX_SHARE * self.levels.typical_depth() {
            smooth(&mut image);
        }
        let image = unsharp_masked(image, metrics.stroke_pixels().max(1) as usize, UNSHARP_GAIN);
        let levels = self.levels.clone().with_noise(levels::noise(&image));
        let (surface, cells) = (levels.at_share(LAX_SHARE), self.cells.clone());
        Scan { image: Cow::Owned(image), surface, levels, cells, is_inverted: self.is_inverted }
    }

    fn sharpened(self, metrics: TextMetrics) -> Self {
        let reach = (SHARPENING_REACH * metrics.stroke_width).round().max(1.0) as usize;
        let image = sharpen::sharpened(self.image.into_owned(), reach, Level::new());
        Self { image: Cow::Owned(image), ..self }
    }

    /// Whether the noise, made `gain` times stronger, would still not pass for ink.
    fn bears_noise(&self, gain: f32) -> bool {
        gain * NOISE_MARGIN * self.levels.noise <= self.levels.typical_depth()
    }

    /// The pixels darker than the threshold.
    pub fn components(&self) -> Components {
        Components::new(self.surface.ink(&self.image, Level::new()))
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    /// Sizes either side of a block, a cell and a vector.
    pub const SIZES: [(u32, u32); 7] =
        [(1, 1), (2, 41), (15, 16), (63, 9), (64, 33), (129, 17), (200, 56)];

    pub fn noise(width: u32, height: u32) -> GrayImage {
        let mut random = fastrand::Rng::with_seed(u64::from(width));
        GrayImage::from_fn(width, height, |_, _| [random.u8(..)].into())
    }

    /// The instruction sets that this processor has.
    pub fn levels() -> Vec<Level> {
        let best = Level::new();
        #[cfg(target_arch = "x86_64")]
        let others = [best.as_sse4_2().map(Level::Sse4_2), best.as_avx2().map(Level::Avx2)];
        #[cfg(not(target_arch = "x86_64"))]
        let others = [None];
        [Level::baseline(), best].into_iter().chain(others.into_iter().flatten()).collect()
    }
}
