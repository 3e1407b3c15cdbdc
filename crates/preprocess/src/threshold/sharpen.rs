//! An unsharp mask and its darkening half, for images whose blur is a fair part of the stroke's width.
//!
//! Blur leaves a hairline paler than halfway, and a laxer threshold would join marks to their
//! letters. Darkening only what is darker than its surroundings mends the hairline, and leaves gaps
//! and the edges of broad strokes in place. The other half, which lightens, would turn the sheen
//! inside strokes into holes, so the whole mask is used only where it proves to read better.

use std::ops::Range;

use fearless_simd::{Level, dispatch};
use image::GrayImage;
use tajzia_core::Ink;
use tajzia_core::statistics::quantile;

/// The edges sampled to judge the blur.
const EDGE_SAMPLES: usize = 1000;

/// The typical crispness of the edges of `ink`.
pub(crate) fn crispness(image: &GrayImage, ink: &Ink) -> f32 {
    let edges = ink.runs().iter().step_by(ink.runs().len() / EDGE_SAMPLES + 1);
    quantile(edges.map(|run| crispness_at(image, (run.start, run.y))), 0.5).unwrap_or(1.0)
}

/// The share of an edge's step in grey level that falls within a pixel of it: 1 if it is crisp.
pub(crate) fn crispness_at(image: &GrayImage, (x, y): (i32, i32)) -> f32 {
    let [near, far] = [1, 3].map(|reach| range(image, x, y, reach).len() as f32);
    near / far.max(1.0)
}

/// The range of grey levels within `reach` pixels of `(x, y)`, along its row and its column.
pub(crate) fn range(image: &GrayImage, x: i32, y: i32, reach: i32) -> Range<u8> {
    let (width, height) = (image.width() as usize, image.height() as usize);
    let (x, y, reach) = (x as usize, y as usize, reach as usize);
    let (mut low, mut high) = (u8::MAX, 0);
    let mut include = |x: usize, y: usize| {
        let level = image.as_raw()[y * width + x];
        (low, high) = (level.min(low), level.max(high));
    };
    for column in x.saturating_sub(reach)..width.min(x + reach + 1) {
        include(column, y);
    }
    for row in y.saturating_sub(reach)..height.min(y + reach + 1) {
        include(x, row);
    }
    low..high
}

/// Takes from each pixel as much as it is darker than the mean of the four pixels `reach` away.
pub(super) fn sharpened(image: GrayImage, reach: usize, level: Level) -> GrayImage {
    filtered(image, reach, level, |excess| (excess >> 2).min(0))
}

/// Moves each pixel from the mean of the four pixels `reach` away by `gain` times its distance.
pub(crate) fn unsharp_masked(image: GrayImage, reach: usize, gain: i16) -> GrayImage {
    filtered(image, reach, Level::new(), move |excess| excess.wrapping_mul(gain) >> 2)
}

/// Adds to each pixel the `change` for its excess: four times itself, less the four pixels `reach`
/// away, which is at least 1. The edge pixels repeat outwards.
fn filtered(
    mut image: GrayImage,
    reach: usize,
    level: Level,
    change: impl Fn(i16) -> i16,
) -> GrayImage {
    let (width, height) = (image.width() as usize, image.height() as usize);
    let pixels: &mut [u8] = &mut image;
    // The rows above, as they were. Working in place spares a second image.
    let mut earlier = pixels[..width].repeat(reach);
    let (mut padded, mut sharp) = (vec![0; width + 2 * reach], vec![0; width]);
    for y in 0..height {
        let row = |y: usize| &pixels[y.min(height - 1) * width..][..width];
        let (own, above) = (row(y), &mut earlier[y % reach * width..][..width]);
        padded[..reach].fill(own[0]);
        padded[reach..][..width].copy_from_slice(own);
        padded[reach + width..].fill(own[width - 1]);
        let around = [above, row(y + reach), &padded, &padded[2 * reach..]];
        dispatch!(level, _simd => sharpen_row(own, around, &mut sharp, &change));
        above.copy_from_slice(own);
        pixels[y * width..][..width].copy_from_slice(&sharp);
    }
    image
}

// Nothing here can overflow. Wrapping arithmetic lets checked builds vectorise it too.
#[inline(always)]
fn sharpen_row(
    own: &[u8],
    [above, below, left, right]: [&[u8]; 4],
    sharp: &mut [u8],
    change: impl Fn(i16) -> i16,
) {
    let add = |(&a, &b): (&u8, &u8)| i16::from(a).wrapping_add(b.into());
    let around = above.iter().zip(below).map(add).zip(left.iter().zip(right).map(add));
    for ((sharp, &own), (down, across)) in sharp.iter_mut().zip(own).zip(around) {
        let excess = (i16::from(own) << 2).wrapping_sub(down).wrapping_sub(across);
        *sharp = change(excess).wrapping_add(own.into()).clamp(0, 255) as u8;
    }
}

#[cfg(test)]
mod tests {
    use image::Luma;
    use imageproc::{filter::filter, kernel::Kernel};

    use super::*;
    use crate::threshold::tests::{SIZES, levels, noise};

    #[test]
    fn every_instruction_set_agrees_with_imageproc() {
        let mut weights = [0; 25];
        [2, 10, 14, 22].into_iter().for_each(|index| weights[index] = -1);
        weights[12] = 4;
        for (width, height) in SIZES {
            let image = noise(width, height);
            let kernel = Kernel::new(&weights, 5, 5);
            let excess = filter::<_, i32, _, Luma<i32>>(&image, kernel, |sum| sum.div_euclid(4));
            let sharp = image
                .iter()
                .zip(excess.iter())
                .map(|(&own, &excess)| i32::from(own) + excess.min(0));
            let expected: Vec<u8> = sharp.map(|level| level.max(0) as u8).collect();
            for level in levels() {
                assert_eq!(sharpened(image.clone(), 2, level).into_raw(), expected);
            }
        }
    }
}
