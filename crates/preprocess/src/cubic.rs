//! Grey levels between pixels.

use std::array::from_fn;

use fearless_simd::{f32x4, i32x4, prelude::*};
use image::GrayImage;

use crate::frame::placement::Position;

/// The weights of four pixels in a row, as polynomials in the distance past the second: the
/// coefficients of the cube, the square, the distance and 1.
type Weights = [[f32; 4]; 4];

/// Passes through every pixel's level. In sixths.
const CATMULL_ROM: Weights =
    [[-3., 9., -9., 3.], [6., -15., 12., -3.], [-3., 0., 3., 0.], [0., 6., 0., 0.]];
/// Smooths them. In sixths.
const B_SPLINE: Weights =
    [[-1., 3., -3., 1.], [3., -6., 3., 0.], [-3., 0., 3., 0.], [1., 4., 1., 0.]];

/// A cubic filter of Mitchell and Netravali's family.
pub(crate) struct Cubic(Weights);

impl Cubic {
    /// The filter that lies the share `smoothing` of the way from Catmull-Rom to the B-spline.
    pub fn new(smoothing: f32) -> Self {
        let mix = |sharp: f32, smooth: f32| (sharp + (smooth - sharp) * smoothing) / 6.0;
        Self(from_fn(|power| from_fn(|tap| mix(CATMULL_ROM[power][tap], B_SPLINE[power][tap]))))
    }

    /// The level at a position in `image`. The edge pixels repeat outwards.
    #[inline(always)]
    pub fn level_at<S: Simd>(&self, simd: S, image: &GrayImage, (x, y): Position) -> f32 {
        // The pixel whose centre is next after the position.
        let (column, row) = (((x + 0.5) as i32).max(0), ((y + 0.5) as i32).max(0));
        let across = self.weights(simd, (x + 0.5 - f64::from(column)) as f32);
        let down: [f32; 4] = self.weights(simd, (y + 0.5 - f64::from(row)) as f32).into();
        let mut columns = f32x4::splat(simd, 0.0);
        for (levels, weight) in block(image, column as usize, row as usize).into_iter().zip(down) {
            let [a, b, c, d] = levels;
            let levels = i32x4::from_slice(simd, &[a.into(), b.into(), c.into(), d.into()]);
            columns += levels.to_float::<f32x4<S>>() * weight;
        }
        let [a, b, c, d] = (across * columns).into();
        (a + b) + (c + d)
    }

    #[inline(always)]
    fn weights<S: Simd>(&self, simd: S, distance: f32) -> f32x4<S> {
        let mut weights = f32x4::from_slice(simd, &self.0[0]);
        for coefficients in &self.0[1..] {
            weights = weights * distance + f32x4::from_slice(simd, coefficients);
        }
        weights
    }
}

/// The 4 × 4 pixels around the top left corner of a pixel.
#[inline(always)]
fn block(image: &GrayImage, column: usize, row: usize) -> [[u8; 4]; 4] {
    let (width, height) = (image.width() as usize, image.height() as usize);
    let pixels = image.as_raw();
    if (2..width - 1).contains(&column) && (2..height - 1).contains(&row) {
        let (first, mut block) = ((row - 2) * width + column - 2, [[0; 4]; 4]);
        for (y, levels) in block.iter_mut().enumerate() {
            levels.copy_from_slice(&pixels[first + y * width..][..4]);
        }
        return block;
    }
    let nearest = |index: usize, size: usize| index.saturating_sub(2).min(size - 1);
    from_fn(|y| from_fn(|x| pixels[nearest(row + y, height) * width + nearest(column + x, width)]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frame::placement::centre;

    fn level_at(smoothing: f32, image: &GrayImage, at: Position) -> f32 {
        let level = fearless_simd::Level::new();
        fearless_simd::dispatch!(level, simd => Cubic::new(smoothing).level_at(simd, image, at))
    }

    #[test]
    fn without_smoothing_it_passes_through_every_pixel() {
        let image = GrayImage::from_fn(7, 6, |x, y| [(x * x * 5 + y * 11) as u8].into());
        for (x, y, pixel) in image.enumerate_pixels() {
            assert_eq!(level_at(0.0, &image, centre(x as i32, y as i32)), f32::from(pixel[0]));
        }
    }

    #[test]
    fn smoothing_keeps_a_slope() {
        let image = GrayImage::from_fn(8, 8, |x, y| [(10 * x + 20 * y) as u8].into());
        assert!((level_at(0.7, &image, (3.8, 4.25)) - (33.0 + 75.0)).abs() < 1e-3);
    }
}
