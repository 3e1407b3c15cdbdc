//! One channel of an image, or of a window on it, and its filters.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u8x64};
use image::{GrayImage, Rgb, RgbImage};

use crate::statistics::otsu_split;
use crate::{Ink, Rect, RowOfBits, Run, morphology};

/// A value for each pixel of a rectangle, in the image's coordinates.
#[derive(Clone, Debug, PartialEq)]
pub struct Plane {
    bounds: Rect,
    values: Vec<u8>,
}

impl Plane {
    /// The plane that holds `values`, row by row.
    pub fn new(bounds: Rect, values: Vec<u8>) -> Self {
        debug_assert_eq!(bounds.area(), values.len());
        Self { bounds, values }
    }

    /// The plane that holds `value` everywhere.
    pub fn filled(bounds: Rect, value: u8) -> Self {
        Self::new(bounds, vec![value; bounds.area()])
    }

    /// The plane that holds `value(x, y)` at each pixel.
    pub fn from_fn(bounds: Rect, value: impl Fn(i32, i32) -> u8) -> Self {
        let mut values = Vec::with_capacity(bounds.area());
        for y in bounds.top..bounds.bottom {
            values.extend((bounds.left..bounds.right).map(|x| value(x, y)));
        }
        Self::new(bounds, values)
    }

    /// The part of `image` under `window`, which lies within it.
    pub fn of_grey(image: &GrayImage, window: Rect) -> Self {
        let start = |y: i32| y as usize * image.width() as usize + window.left as usize;
        let row = |y| &image.as_raw()[start(y)..][..window.width() as usize];
        Self::new(window, Vec::from_iter((window.top..window.bottom).map(row)).concat())
    }

    /// The sum of red, green and blue by `weights`, which are in 256ths, plus `offset`.
    pub fn mixed(image: &RgbImage, weights: [i32; 3], offset: i32) -> Self {
        let weigh = |value: u8, channel: usize| i32::from(value) * weights[channel];
        let mix = |&[red, green, blue]: &[u8; 3]| {
            let sum = weigh(red, 0) + weigh(green, 1) + weigh(blue, 2);
            (((sum + 128) >> 8) + offset).min(255) as u8
        };
        let bounds = Rect::of_size(image.width(), image.height());
        Self::new(bounds, image.as_chunks().0[..bounds.area()].iter().map(mix).collect())
    }

    /// Brightness by ITU-R BT.601, as in JPEG and MATLAB's `rgb2gray`.
    pub fn luma(image: &RgbImage) -> Self {
        Self::mixed(image, [77, 150, 29], 0)
    }

    /// The pixels that it covers.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The values, row by row.
    pub fn values(&self) -> &[u8] {
        &self.values
    }

    /// Changes the value at `(x, y)`, which lies within the bounds.
    #[inline]
    pub fn set(&mut self, x: i32, y: i32, value: u8) {
        let index = self.index(x, y);
        self.values[index] = value;
    }

    /// Changes the values under `run`, which lies within the bounds.
    pub fn fill(&mut self, run: Run, value: u8) {
        self.under_mut(run).fill(value);
    }

    /// Takes the values of `part`, which lies within the bounds.
    pub fn paste(&mut self, part: &Self) {
        for (row, y) in part.rows(part.bounds).zip(part.bounds.top..) {
            self.under_mut(Run::new(y, part.bounds.left, part.bounds.right)).copy_from_slice(row);
        }
    }

    /// The value at `(x, y)`, which lies within the bounds.
    #[inline]
    pub fn get(&self, x: i32, y: i32) -> u8 {
        self.values[self.index(x, y)]
    }

    /// The values under `run`, which lies within the bounds.
    #[inline]
    pub fn under(&self, run: Run) -> &[u8] {
        &self.values[self.span(run)]
    }

    /// The same, to be changed.
    #[inline]
    pub fn under_mut(&mut self, run: Run) -> &mut [u8] {
        let span = self.span(run);
        &mut self.values[span]
    }

    /// The values under each row of `window`, which lies within the bounds.
    pub fn rows(&self, window: Rect) -> impl Iterator<Item = &[u8]> {
        (window.top..window.bottom).map(move |y| self.under(Run::new(y, window.left, window.right)))
    }

    /// The part under `window`, which lies within the bounds.
    pub fn cropped(&self, window: Rect) -> Self {
        Self::new(window, self.rows(window).collect::<Vec<_>>().concat())
    }

    /// Changes each value.
    pub fn map(&self, change: impl Fn(u8) -> u8) -> Self {
        Self::new(self.bounds, self.values.iter().map(|&value| change(value)).collect())
    }

    /// Combines two planes with the same bounds, pixel by pixel.
    pub fn zip(&self, other: &Self, combine: impl Fn(u8, u8) -> u8) -> Self {
        let pairs = self.values.iter().zip(&other.values);
        Self::new(self.bounds, pairs.map(|(&ours, &theirs)| combine(ours, theirs)).collect())
    }

    /// The least value within `radius` pixels either way.
    pub fn eroded(&self, radius: i32) -> Self {
        let width = self.bounds.width() as usize;
        Self::new(self.bounds, morphology::eroded(&self.values, width, radius as usize))
    }

    /// The greatest value within `radius` pixels either way.
    pub fn dilated(&self, radius: i32) -> Self {
        let width = self.bounds.width() as usize;
        Self::new(self.bounds, morphology::dilated(&self.values, width, radius as usize))
    }

    /// The greatest less the least value of each 3 × 3 neighbourhood: MATLAB's `rangefilt`.
    pub fn range(&self) -> Self {
        self.dilated(1).zip(&self.eroded(1), u8::saturating_sub)
    }

    /// Otsu's threshold: the greatest value of the darker class.
    pub fn otsu_level(&self) -> u8 {
        let mut histogram = [0; 256];
        self.values.iter().for_each(|&value| histogram[usize::from(value)] += 1);
        otsu_split(&histogram).saturating_sub(1) as u8
    }

    /// The pixels whose value passes `is_ink`.
    pub fn select(&self, is_ink: impl Fn(u8) -> bool) -> Ink {
        self.select_under(self.bounds, is_ink)
    }

    /// The same under `window`, which lies within the bounds.
    pub fn select_under(&self, window: Rect, is_ink: impl Fn(u8) -> bool) -> Ink {
        let mut runs = Vec::new();
        dispatch!(Level::new(), simd => for (values, y) in self.rows(window).zip(window.top..) {
            let (words, last) = values.as_chunks::<{ RowOfBits::WORD }>();
            let mut row = RowOfBits::new(window.left, y);
            for values in words {
                let mut flags = *values;
                flags.iter_mut().for_each(|value| *value = is_ink(*value).into());
                row.push(u8x64::from_slice(simd, &flags).simd_gt(0).to_bitmask(), &mut runs);
            }
            row.finish(last.iter().map(|&value| is_ink(value)), &mut runs);
        });
        Ink::from_runs(runs)
    }

    /// The values as an image, whose corner is the plane's.
    pub fn into_grey(self) -> GrayImage {
        GrayImage::from_raw(self.bounds.width() as u32, self.bounds.height() as u32, self.values)
            .expect("there is a value for each pixel")
    }

    /// The plane in shades of grey, for a trace.
    pub fn to_image(&self) -> RgbImage {
        let Rect { left, top, .. } = self.bounds;
        RgbImage::from_fn(self.bounds.width() as u32, self.bounds.height() as u32, |x, y| {
            Rgb([self.get(left + x as i32, top + y as i32); 3])
        })
    }

    #[inline]
    fn index(&self, x: i32, y: i32) -> usize {
        let width = (self.bounds.right - self.bounds.left) as usize;
        (y - self.bounds.top) as usize * width + (x - self.bounds.left) as usize
    }

    #[inline]
    fn span(&self, run: Run) -> Range<usize> {
        let start = self.index(run.start, run.y);
        start..start + run.width() as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn selecting_agrees_with_a_test_of_each_pixel() {
        for width in [1, 63, 64, 65, 128, 200] {
            let window = Rect::new(-7, 3, width - 7, 9);
            let value = |x: i32, y: i32| ((x + 9) * y * y / 3) as u8;
            let plane = Plane::from_fn(window.grown(2), value);
            let expected = Ink::from_fn(window, |x, y| value(x, y) < 200);
            assert_eq!(plane.select_under(window, |value| value < 200), expected, "{width}");
        }
    }
}
