//! A local threshold, halfway between the paper and the ink nearby.
//!
//! **Method.** One pass finds the darkest and brightest level of each 16 × 16 cell. The paper is
//! the brightest level, with the cells inside thick strokes filled from around them. The ink is the
//! darkest level nearby. A second pass compares each pixel with a surface between the two.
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
mod smooth;
mod surface;

use std::borrow::Cow;

use fearless_simd::Level;
use image::GrayImage;
use tajzia_core::Ink;

use levels::Levels;
pub(crate) use surface::RowOfBits;
use surface::Surface;

/// The share of a pixel that ink must cover.
const COVERAGE: f32 = 0.5;

/// An image with dark text on light paper, and the threshold between them.
pub(crate) struct Scan<'a> {
    pub image: Cow<'a, GrayImage>,
    pub surface: Surface,
}

impl<'a> Scan<'a> {
    /// Measures `image`, which has pixels. It is copied only if it must be inverted or smoothed.
    pub fn new(image: &'a GrayImage) -> Self {
        let mut image = Cow::Borrowed(image);
        let mut cells = cells::survey(&image, Level::new());
        if levels::is_light_on_dark(&cells) {
            image.to_mut().iter_mut().for_each(|level| *level = !*level);
            cells = cells::survey(&image, Level::new());
        }
        let levels = Levels::estimate(&cells, levels::noise(&image));
        let mut scan = Self { image, surface: levels.surface(COVERAGE) };
        if levels.is_noisy() {
            scan.smooth();
        }
        scan
    }

    /// Blurs away noise of single pixels, and measures again.
    pub fn smooth(&mut self) {
        smooth::smooth(self.image.to_mut());
        let cells = cells::survey(&self.image, Level::new());
        self.surface = Levels::estimate(&cells, levels::noise(&self.image)).surface(COVERAGE);
    }

    /// The pixels darker than the threshold.
    pub fn ink(&self) -> Ink {
        self.surface.ink(&self.image, Level::new())
    }
}

#[cfg(test)]
mod tests {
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
