//! Backgrounds for adverts. Their colours keep within a range of brightness, so text stays legible.

use std::f32::consts::TAU;
use std::ops::Range;

use image::{Rgb, RgbImage, imageops};
use tajzia_core::Point;

use super::wear::Slope;
use super::{cover, fill};
use crate::chance::Chance;

/// A picture has this many things in each of its layers, of up to this radius in pixels, and each
/// layer is blurred by this many pixels.
const LAYERS: [(usize, f32, f32); 3] = [(12, 300.0, 8.0), (40, 80.0, 2.0), (150, 16.0, 0.6)];
/// Its things may pass the range of brightness by this many grey levels, as a photograph's do.
const GLARE: f32 = 50.0;
/// Its grain moves a pixel by up to this many grey levels.
const GRAIN: f32 = 12.0;

/// One colour fading into another, in any direction.
pub(crate) fn gradient(size: (u32, u32), brightness: Range<f32>, random: &mut Chance) -> RgbImage {
    let mut image = RgbImage::from_pixel(size.0, size.1, Rgb(random.colour(brightness.clone())));
    let (other, slope) = (random.colour(brightness), Slope::new(&image, random));
    for (x, y, pixel) in image.enumerate_pixels_mut() {
        cover(pixel, other, (255.0 * slope.at(x, y)) as u8);
    }
    image
}

/// Things of every size that hide one another, the far ones out of focus: the "dead leaves" model
/// of a natural image.
pub(crate) fn picture(size: (u32, u32), brightness: Range<f32>, random: &mut Chance) -> RgbImage {
    let wider = (brightness.start - GLARE).max(0.0)..(brightness.end + GLARE).min(255.0);
    let mut image = gradient(size, brightness, random);
    for (count, radius, blur) in LAYERS {
        for _ in 0..count {
            let [x, y] = [size.0, size.1].map(|side| random.within(0.0..side as f32));
            let outline = star(Point::new(x, y), random.within(0.3..1.0) * radius, random);
            fill(&mut image, &outline, random.colour(wider.clone()), cover);
        }
        image = imageops::fast_blur(&image, blur);
    }
    for level in image.iter_mut() {
        *level = (f32::from(*level) + GRAIN * random.spread()) as u8;
    }
    image
}

/// The corners of a star, which may be as blunt as a polygon.
pub(crate) fn star(centre: Point, radius: f32, random: &mut Chance) -> Vec<Point> {
    let (corners, inner) = (2 * random.count(2..=7), random.within(0.3..1.0) * radius);
    let start = random.within(0.0..TAU);
    let corner = |index: usize| {
        let (sin, cos) = (start + TAU * index as f32 / corners as f32).sin_cos();
        let reach = if index.is_multiple_of(2) { radius } else { inner };
        Point::new(centre.x + reach * cos, centre.y + reach * sin)
    };
    (0..corners).map(corner).collect()
}
