//! Grey-level dilation and erosion by a square, of values that are stored row by row.
//!
//! Down the columns it is van Herk's method, whose cost is the same for any radius. Along the rows
//! each pass doubles the reach, which vectorises. The square stops at the border. imageproc's
//! filters give the same values at a cost that grows with the square's area.

use fearless_simd::{Level, dispatch};

/// The greatest of `values` within `radius` places either way, in rows of `width`.
pub fn dilated<T: Copy + Ord>(values: &[T], width: usize, radius: usize) -> Vec<T> {
    dispatch!(Level::new(), _simd => spread(values, width, radius, T::max))
}

/// The least of `values` within `radius` places either way, in rows of `width`.
pub fn eroded<T: Copy + Ord>(values: &[T], width: usize, radius: usize) -> Vec<T> {
    dispatch!(Level::new(), _simd => spread(values, width, radius, T::min))
}

#[inline(always)]
fn spread<T: Copy>(
    values: &[T],
    width: usize,
    radius: usize,
    pick: impl Fn(T, T) -> T + Copy,
) -> Vec<T> {
    if values.is_empty() {
        return Vec::new();
    }
    let mut spread = spread_down(values, width, radius, pick);
    let mut padded = vec![values[0]; width + 2 * radius];
    let mut spare = padded.clone();
    for row in spread.chunks_mut(width) {
        padded[..radius].fill(row[0]);
        padded[radius..][..width].copy_from_slice(row);
        padded[radius + width..].fill(row[width - 1]);
        let mut covered = 1;
        while covered <= 2 * radius {
            let step = covered.min(2 * radius + 1 - covered);
            for ((value, &own), &next) in spare.iter_mut().zip(&padded).zip(&padded[step..]) {
                *value = pick(own, next);
            }
            std::mem::swap(&mut padded, &mut spare);
            covered += step;
        }
        row.copy_from_slice(&padded[..width]);
    }
    spread
}

/// The windows of a block of rows all hold its pivot row, so each is one running pick upwards from
/// the pivot and one downwards.
#[inline(always)]
fn spread_down<T: Copy>(
    values: &[T],
    width: usize,
    radius: usize,
    pick: impl Fn(T, T) -> T + Copy,
) -> Vec<T> {
    let (height, side) = (values.len() / width, 2 * radius + 1);
    let row = |y: usize| &values[y.min(height - 1) * width..][..width];
    let mut spread = Vec::with_capacity(values.len());
    for first in (0..height).step_by(side) {
        let (pivot, end) = (first + radius, height.min(first + side));
        let mut running = row(pivot).to_vec();
        for y in first..end {
            absorb(&mut running, row(y + radius), pick);
            spread.extend_from_slice(&running);
        }
        running.copy_from_slice(row(pivot));
        for y in (first..first + side).rev() {
            absorb(&mut running, row(y.saturating_sub(radius)), pick);
            if y < end {
                absorb(&mut spread[y * width..][..width], &running, pick);
            }
        }
    }
    spread
}

#[inline(always)]
fn absorb<T: Copy>(into: &mut [T], from: &[T], pick: impl Fn(T, T) -> T) {
    for (own, &other) in into.iter_mut().zip(from) {
        *own = pick(*own, other);
    }
}

#[cfg(test)]
mod tests {
    use image::GrayImage;
    use imageproc::morphology::{Mask, grayscale_dilate, grayscale_erode};

    use super::*;

    #[test]
    fn both_agree_with_imageproc() {
        let mut random = fastrand::Rng::with_seed(1);
        for (width, height) in [(1, 1), (9, 2), (23, 11)] {
            let image = GrayImage::from_fn(width, height, |_, _| [random.u8(..)].into());
            for radius in [0, 1, 2, 5, 12, 40] {
                let (mask, width) = (Mask::square(radius), width as usize);
                assert_eq!(dilated(&image, width, radius.into()), *grayscale_dilate(&image, &mask));
                assert_eq!(eroded(&image, width, radius.into()), *grayscale_erode(&image, &mask));
            }
        }
    }
}
