//! What makes a page of the local set harder than the thesis's.

use image::GrayImage;
use tajzia_core::choices;

choices! {
    /// A way to make the local set harder. Several can be combined.
    pub enum Condition {
        /// Lines so close that marks reach among the next line's letters.
        Tight = "tight",
        /// Two columns under a heading.
        Columns = "columns",
        /// Lines stretched with kashidas.
        Justified = "justified",
        /// The page turned by 1 to 8 degrees, either way.
        Skew = "skew",
        /// Blur, a shadow, grain and specks, as from a poor scanner.
        Noise = "noise",
        /// 120 dpi in place of 300.
        LowResolution = "low-resolution",
    }
}

/// The grey levels of ink and of lit paper.
const INK: f32 = 45.0;
const PAPER: f32 = 235.0;
/// The share of the light that the shadow takes at the page's right edge.
const SHADOW: f32 = 0.3;
/// Grain moves a pixel by up to this many grey levels, with a deviation of about 10.
const GRAIN: f32 = 25.0;
/// One pixel in this many is a speck of ink.
const PIXELS_PER_SPECK: usize = 4000;

/// The page as a poor scanner would give it. No stroke moves, so the truth stays as it is.
pub(crate) fn add_noise(page: &GrayImage, random: &mut fastrand::Rng) -> GrayImage {
    let (width, height) = page.dimensions();
    let level = |x: u32, y: u32| f32::from(page.get_pixel(x.min(width - 1), y.min(height - 1))[0]);
    GrayImage::from_fn(width, height, |x, y| {
        let sides = level(x.saturating_sub(1), y) + level(x + 1, y);
        let ends = level(x, y.saturating_sub(1)) + level(x, y + 1);
        let blurred = (2.0 * level(x, y) + sides + ends) / (6.0 * 255.0);
        let whiteness = if random.usize(..PIXELS_PER_SPECK) == 0 { 0.0 } else { blurred };
        let light = 1.0 - SHADOW * (x as f32 / width as f32).powi(4);
        let grain = GRAIN * (random.f32() - random.f32());
        [((INK + (PAPER - INK) * whiteness) * light + grain) as u8].into()
    })
}
