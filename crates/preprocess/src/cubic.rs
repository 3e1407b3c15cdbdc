//! Grey levels between pixels.

use std::array::from_fn;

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
    #[inline]
    pub fn level_at(&self, image: &GrayImage, (x, y): Position) -> f32 {
        // The pixel whose centre is next after the position.
        let (column, row) = ((x + 0.5) as u32, (y + 0.5) as u32);
        let across = self.weights((x + 0.5 - f64::from(column)) as f32);
        let down = self.weights((y + 0.5 - f64::from(row)) as f32);
        let mut columns = [0.0; 4];
        for (levels, weight) in block(image, column as usize, row as usize).iter().zip(down) {
            for (sum, &level) in columns.iter_mut().zip(levels) {
                *sum += weight * f32::from(level);
            }
        }
        let [a, b, c, d] = from_fn(|x| across[x] * columns[x]);
        (a + b) + (c + d)
    }

    #[inline]
    fn weights(&self, distance: f32) -> [f32; 4] {
        let [cube, square, linear, constant] = &self.0;
        from_fn(|tap| {
            ((cube[tap] * distance + square[tap]) * distance + linear[tap]) * distance
                + constant[tap]
        })
    }
}

/// The 4 × 4 pixels around the top left corner of a pixel.
#[inline]
fn block(image: &GrayImage, column: usize, row: usize) -> [[u8; 4]; 4] {
    let (width, height) = (image.width() as usize, image.height() as usize);
    let pixels = image.as_raw();
    if (2..width - 1).contains(&column) && (2..height - 1).contains(&row) {
        let first = (row - 2) * width + column - 2;
        return from_fn(|y| *pixels[first + y * width..].first_chunk().unwrap_or(&[0; 4]));
    }
    let nearest = |index: usize, size: usize| index.saturating_sub(2).min(size - 1);
    from_fn(|y| from_fn(|x| pixels[nearest(row + y, height) * width + nearest(column + x, width)]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frame::placement::centre;

    #[test]
    fn without_smoothing_it_passes_through_every_pixel() {
        let image = GrayImage::from_fn(7, 6, |x, y| [(x * x * 5 + y * 11) as u8].into());
        for (x, y, pixel) in image.enumerate_pixels() {
            assert_eq!(
                Cubic::new(0.0).level_at(&image, centre(x as i32, y as i32)),
                f32::from(pixel[0])
            );
        }
    }

    #[test]
    fn smoothing_keeps_a_slope() {
        let image = GrayImage::from_fn(8, 8, |x, y| [(10 * x + 20 * y) as u8].into());
        assert!((Cubic::new(0.7).level_at(&image, (3.8, 4.25)) - (33.0 + 75.0)).abs() < 1e-3);
    }
}
