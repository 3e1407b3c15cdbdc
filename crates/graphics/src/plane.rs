//! One channel of an image, or of a window on it, and the filters that both methods use.

use std::ops::Range;

use image::{Rgb, RgbImage};
use tajzia_core::statistics::otsu_split;
use tajzia_core::{Ink, Rect, Run, morphology};

/// A value for each pixel of a rectangle that is not empty, in the image's coordinates.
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

    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    pub fn values(&self) -> &[u8] {
        &self.values
    }

    #[inline]
    pub fn get(&self, x: i32, y: i32) -> u8 {
        self.values[self.index(x, y)]
    }

    /// The values under `run`, which lies within the bounds.
    #[inline]
    pub fn under(&self, run: Run) -> &[u8] {
        &self.values[self.span(run)]
    }

    /// The values under each row of `window`, which lies within the bounds.
    pub fn rows(&self, window: Rect) -> impl Iterator<Item = &[u8]> {
        (window.top..window.bottom).map(move |y| self.under(Run::new(y, window.left, window.right)))
    }

    /// The part under `window`, which lies within the bounds.
    pub fn cropped(&self, window: Rect) -> Self {
        Self::new(window, self.rows(window).collect::<Vec<_>>().concat())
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
        let mut runs = Vec::new();
        for (row, y) in self.rows(self.bounds).zip(self.bounds.top..) {
            let mut x = self.bounds.left;
            for stretch in row.chunk_by(|&a, &b| is_ink(a) == is_ink(b)) {
                let end = x + stretch.len() as i32;
                if is_ink(stretch[0]) {
                    runs.push(Run::new(y, x, end));
                }
                x = end;
            }
        }
        Ink::from_runs(runs)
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
