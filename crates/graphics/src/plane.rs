//! One channel of an image, or of a window on it, and the filters that both methods use.

use std::ops::Range;

use image::{Rgb, RgbImage};
use tajzia_core::{Ink, Rect, Run};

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
    pub fn least_within(&self, radius: i32) -> Self {
        self.spread(radius, u8::min)
    }

    /// The greatest value within `radius` pixels either way.
    pub fn greatest_within(&self, radius: i32) -> Self {
        self.spread(radius, u8::max)
    }

    /// The greatest less the least value of each 3 × 3 neighbourhood: MATLAB's `rangefilt`.
    pub fn range(&self) -> Self {
        self.greatest_within(1).zip(&self.least_within(1), u8::saturating_sub)
    }

    /// Otsu's threshold: the greatest value of the darker class.
    pub fn otsu_level(&self) -> u8 {
        // imageproc sums values in 32 bits, so a huge plane is sampled.
        let step = (self.values.len() >> 23) | 1;
        let sample: Vec<u8> = self.values.iter().copied().step_by(step).collect();
        image::GrayImage::from_raw(sample.len() as u32, 1, sample)
            .map_or(0, |row| imageproc::contrast::otsu_level(&row))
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
    pub fn to_picture(&self) -> RgbImage {
        let Rect { left, top, .. } = self.bounds;
        RgbImage::from_fn(self.bounds.width() as u32, self.bounds.height() as u32, |x, y| {
            Rgb([self.get(left + x as i32, top + y as i32); 3])
        })
    }

    /// A square filter. Each pass doubles its reach, so the cost is the logarithm of `radius`.
    fn spread(&self, radius: i32, pick: impl Fn(u8, u8) -> u8 + Copy) -> Self {
        let width = self.bounds.width() as usize;
        let (mut values, mut spare) = (self.values.clone(), vec![0; self.values.len()]);
        let mut reach = 0;
        while reach < radius as usize {
            let step = (reach + 1).min(radius as usize - reach);
            for (from, to) in values.chunks(width).zip(spare.chunks_mut(width)) {
                pick_among_neighbours(from, to, step, pick);
            }
            pick_among_neighbours(&spare, &mut values, step * width, pick);
            reach += step;
        }
        Self::new(self.bounds, values)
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

/// Picks among each value and those `step` places before and after it.
fn pick_among_neighbours(from: &[u8], to: &mut [u8], step: usize, pick: impl Fn(u8, u8) -> u8) {
    to.copy_from_slice(from);
    let step = step.min(from.len());
    for (value, &after) in to.iter_mut().zip(&from[step..]) {
        *value = pick(*value, after);
    }
    for (value, &before) in to[step..].iter_mut().zip(from) {
        *value = pick(*value, before);
    }
}

/// `ink` and every pixel within `radius` of it, as the crow flies.
pub fn dilated(ink: &Ink, radius: i32) -> Ink {
    let mut runs = Vec::new();
    for dy in -radius..=radius {
        let dx = (radius * radius - dy * dy).isqrt();
        runs.extend(ink.runs().iter().map(|r| Run::new(r.y + dy, r.start - dx, r.end + dx)));
    }
    Ink::from_runs(runs)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn square_filters_agree_with_their_definition_up_to_the_border() {
        let mut random = fastrand::Rng::with_seed(1);
        let bounds = Rect::new(5, -3, 28, 8);
        let plane = Plane::new(bounds, (0..bounds.area()).map(|_| random.u8(..)).collect());
        for radius in [0, 1, 2, 5, 12, 40] {
            let (least, greatest) = (plane.least_within(radius), plane.greatest_within(radius));
            for (x, y) in plane.select(|_| true).pixels() {
                let near = Rect::new(x, y, x + 1, y + 1).grown(radius).intersection(bounds);
                let values = || plane.rows(near).flatten().copied();
                assert_eq!(Some(least.get(x, y)), values().min());
                assert_eq!(Some(greatest.get(x, y)), values().max());
            }
        }
    }

    #[test]
    fn a_pixel_dilates_to_a_disc() {
        let disc = Ink::from_picture("..#..\n.###.\n#####\n.###.\n..#..");
        assert_eq!(dilated(&Ink::from_pixels([(2, 2)]), 2), disc);
    }
}
