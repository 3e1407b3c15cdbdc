//! Grey-level dilation and erosion by a square, of values that are stored row by row.
//!
//! Each pass doubles the reach, so the cost is the logarithm of the radius. The square stops at the
//! border. imageproc's filters give the same values at a cost that grows with the square's area.

/// The greatest of `values` within `radius` places either way, in rows of `width`.
pub fn dilated<T: Copy + Ord>(values: &[T], width: usize, radius: usize) -> Vec<T> {
    spread(values, width, radius, T::max)
}

/// The least of `values` within `radius` places either way, in rows of `width`.
pub fn eroded<T: Copy + Ord>(values: &[T], width: usize, radius: usize) -> Vec<T> {
    spread(values, width, radius, T::min)
}

fn spread<T: Copy>(
    values: &[T],
    width: usize,
    radius: usize,
    pick: impl Fn(T, T) -> T + Copy,
) -> Vec<T> {
    let (mut values, mut spare) = (values.to_vec(), values.to_vec());
    let mut reach = 0;
    while reach < radius && width > 0 {
        let step = (reach + 1).min(radius - reach);
        for (from, to) in values.chunks(width).zip(spare.chunks_mut(width)) {
            pick_among_neighbours(from, to, step, pick);
        }
        pick_among_neighbours(&spare, &mut values, step * width, pick);
        reach += step;
    }
    values
}

/// Picks among each value and those `step` places before and after it.
fn pick_among_neighbours<T: Copy>(from: &[T], to: &mut [T], step: usize, pick: impl Fn(T, T) -> T) {
    to.copy_from_slice(from);
    let step = step.min(from.len());
    for (value, &after) in to.iter_mut().zip(&from[step..]) {
        *value = pick(*value, after);
    }
    for (value, &before) in to[step..].iter_mut().zip(from) {
        *value = pick(*value, before);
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
