//! What a scanner or a camera does to a page. No stroke moves, so the truth stays as it is.

use image::{GrayImage, RgbImage, imageops};

use crate::chance::Chance;

/// The grey levels of ink and of lit paper.
const INK: f32 = 45.0;
const PAPER: f32 = 235.0;
/// The share of the light that the shadow takes at the page's right edge.
const SHADOW: f32 = 0.3;
/// Grain moves a pixel by up to this many grey levels, with a deviation of about 10.
const GRAIN: f32 = 25.0;
/// One pixel in this many is a speck of ink.
const PIXELS_PER_SPECK: usize = 4000;

/// The page as a poor scanner would give it.
pub(crate) fn add_noise(page: &GrayImage, random: &mut Chance) -> GrayImage {
    let (width, height) = page.dimensions();
    let level = |x: u32, y: u32| f32::from(page.get_pixel(x.min(width - 1), y.min(height - 1))[0]);
    GrayImage::from_fn(width, height, |x, y| {
        let sides = level(x.saturating_sub(1), y) + level(x + 1, y);
        let ends = level(x, y.saturating_sub(1)) + level(x, y + 1);
        let blurred = (2.0 * level(x, y) + sides + ends) / (6.0 * 255.0);
        let whiteness = if random.count(..PIXELS_PER_SPECK) == 0 { 0.0 } else { blurred };
        let light = 1.0 - SHADOW * (x as f32 / width as f32).powi(4);
        let grain = GRAIN * random.spread();
        [((INK + (PAPER - INK) * whiteness) * light + grain) as u8].into()
    })
}

/// The page as a weak, unevenly lit photograph that is in focus on one side only.
pub(crate) fn fade(page: &mut RgbImage, em: f32, random: &mut Chance) {
    let blurred = imageops::fast_blur(page, (em * random.within(0.015..0.03)).max(0.6));
    let paper = [1.0, 0.97, random.within(0.82..0.97)].map(|tint| tint * 235.0);
    // Both are shares: of the paper's light that ink takes, and of the light that the shade takes.
    let (contrast, shade) = (random.within(0.28..0.5), random.within(0.1..0.3));
    let grain = random.within(2.0..6.0);
    let [defocus, fading, shadow] = [(); 3].map(|()| Slope::new(page, random));
    for ((x, y, pixel), soft) in page.enumerate_pixels_mut().zip(blurred.pixels()) {
        let (softness, light) = (defocus.at(x, y), 1.0 - shade * shadow.at(x, y));
        let strength = contrast * (1.0 - 0.4 * fading.at(x, y));
        let noise = grain * random.spread();
        for ((level, soft), paper) in pixel.0.iter_mut().zip(soft.0).zip(paper) {
            let seen = f32::from(*level) * (1.0 - softness) + f32::from(soft) * softness;
            *level = (paper * light * (1.0 - strength * (1.0 - seen / 255.0)) + noise) as u8;
        }
    }
}

/// A value that rises from 0 at one side of a page to 1 at the other, in a random direction.
pub(super) struct Slope {
    per_column: f32,
    per_row: f32,
    start: f32,
}

impl Slope {
    pub(super) fn new(page: &RgbImage, random: &mut Chance) -> Self {
        let (sin, cos) = random.within(0.0..std::f32::consts::TAU).sin_cos();
        let [across, down] = [cos, sin].map(|part| part / (cos.abs() + sin.abs()));
        let start = -across.min(0.0) - down.min(0.0);
        Self {
            per_column: across / page.width() as f32,
            per_row: down / page.height() as f32,
            start,
        }
    }

    pub(super) fn at(&self, x: u32, y: u32) -> f32 {
        self.start + self.per_column * x as f32 + self.per_row * y as f32
    }
}
