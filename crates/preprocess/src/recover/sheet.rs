//! The image as the recovery steps see it: in colour if it has any, with its main text dark.

use image::{GrayImage, RgbImage};
use tajzia_core::{Ink, Plane, Rect};

use super::colour::Colour;
use crate::threshold::Scan;

/// The paper's colour is judged from about this many pixels.
const PAPER_SAMPLES: usize = 2000;
/// This share of them is no brighter than the paper. The rest is noise and glare.
const PAPER_QUANTILE: f32 = 0.9;

/// An image, inverted as it is read if its main text is light on dark.
pub(super) struct Sheet<'a> {
    grey: &'a GrayImage,
    colour: Option<&'a RgbImage>,
    /// What each sample is combined with by exclusive or: 255 inverts it.
    inversion: u8,
}

/// New pixels for a part of the sheet: paper of one colour, and dark ink on it.
pub(super) struct Patch {
    pub area: Ink,
    /// The share of the paper's light that is left at each pixel, out of 255.
    pub light: Plane,
    pub paper: Colour,
}

impl<'a> Sheet<'a> {
    /// `scan` was made from `grey`.
    pub fn new(grey: &'a GrayImage, colour: Option<&'a RgbImage>, scan: &Scan) -> Self {
        Self { grey, colour, inversion: if scan.is_inverted { u8::MAX } else { 0 } }
    }

    pub fn bounds(&self) -> Rect {
        Rect::of_size(self.grey.width(), self.grey.height())
    }

    pub fn has_colour(&self) -> bool {
        self.colour.is_some()
    }

    /// The brightness at `(x, y)`.
    #[inline]
    pub fn level(&self, x: i32, y: i32) -> u8 {
        self.grey.as_raw()[self.index(x, y)] ^ self.inversion
    }

    #[inline]
    pub fn colour(&self, x: i32, y: i32) -> Colour {
        match self.colour {
            Some(_) => Colour::of_rgb(self.rgb(x, y)),
            None => Colour::grey(self.level(x, y)),
        }
    }

    /// The brightness under `window`.
    pub fn levels(&self, window: Rect) -> Plane {
        let plane = Plane::of_grey(self.grey, window);
        if self.inversion == 0 { plane } else { plane.map(|level| !level) }
    }

    /// The least brightness under `window`, and the `x` and `y` of the first pixel that has it.
    pub fn darkest(&self, window: Rect) -> (u8, i32, i32) {
        let levels = |y: i32| {
            let row = &self.grey.as_raw()[self.index(window.left, y)..][..window.width() as usize];
            row.iter().map(|level| level ^ self.inversion)
        };
        let rows = (window.top..window.bottom).map(|y| (levels(y).fold(u8::MAX, u8::min), y));
        let (level, y) = rows.min().unwrap_or((u8::MAX, window.top));
        (level, window.left + levels(y).position(|it| it == level).unwrap_or(0) as i32, y)
    }

    /// The darkest of red, green and blue under `window`, in which ink of any hue shows.
    pub fn darkest_channel(&self, window: Rect) -> Plane {
        Plane::from_fn(window, |x, y| self.rgb(x, y).into_iter().fold(u8::MAX, u8::min))
    }

    /// The colour of the brightest broad part of the sheet.
    pub fn paper(&self) -> Colour {
        let (width, count) = (self.grey.width() as usize, self.grey.len());
        let places = (0..count).step_by((count / PAPER_SAMPLES) | 1);
        let colours =
            places.map(|index| self.colour((index % width) as i32, (index / width) as i32));
        Colour::by_brightness(colours, PAPER_QUANTILE).unwrap_or(Colour::grey(u8::MAX))
    }

    /// A copy of the sheet, dark on light, with `patches` painted over it.
    pub fn repainted(&self, patches: &[Patch]) -> (GrayImage, Option<RgbImage>) {
        let (mut grey, mut colour) = (self.grey.clone(), self.colour.cloned());
        let samples = grey.iter_mut().chain(colour.iter_mut().flat_map(|colour| colour.iter_mut()));
        samples.for_each(|sample| *sample ^= self.inversion);
        for Patch { area, light, paper } in patches {
            let paper_rgb = paper.to_rgb();
            for (x, y) in area.pixels() {
                let lit = |level: u8| (u32::from(level) * u32::from(light.get(x, y)) / 255) as u8;
                grey[(x as u32, y as u32)].0 = [paper.luma as u8].map(lit);
                if let Some(colour) = &mut colour {
                    colour[(x as u32, y as u32)].0 = paper_rgb.map(lit);
                }
            }
        }
        (grey, colour)
    }

    #[inline]
    fn rgb(&self, x: i32, y: i32) -> [u8; 3] {
        match self.colour {
            Some(image) => image.as_chunks().0[self.index(x, y)].map(|v| v ^ self.inversion),
            None => [self.level(x, y); 3],
        }
    }

    #[inline]
    fn index(&self, x: i32, y: i32) -> usize {
        y as usize * self.grey.width() as usize + x as usize
    }
}
