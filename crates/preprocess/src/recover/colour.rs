//! Colours as vectors, so that a pixel can be measured along the way from its ground to its ink.

use std::ops::{Add, Mul, Sub};

use tajzia_core::statistics::quantile_by;

/// The shares of red, green and blue in brightness, by ITU-R BT.709, as in the grey image.
const LUMA: [f32; 3] = [0.2126, 0.7152, 0.0722];
/// What a colour difference counts for beside one in brightness: JPEG and scanners blur it.
const CHROMA_WEIGHT: f32 = 0.5;

/// Brightness and two weighted colour differences, in grey levels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Colour {
    pub luma: f32,
    blue: f32,
    red: f32,
}

impl Colour {
    #[inline]
    pub fn grey(level: u8) -> Self {
        Self { luma: level.into(), blue: 0.0, red: 0.0 }
    }

    #[inline]
    pub fn of_rgb(rgb: [u8; 3]) -> Self {
        let [red, green, blue] = rgb.map(f32::from);
        let luma = LUMA[0] * red + LUMA[1] * green + LUMA[2] * blue;
        Self { luma, blue: CHROMA_WEIGHT * (blue - luma), red: CHROMA_WEIGHT * (red - luma) }
    }

    pub fn to_rgb(self) -> [u8; 3] {
        let [red, blue] = [self.red, self.blue].map(|chroma| self.luma + chroma / CHROMA_WEIGHT);
        let green = (self.luma - LUMA[0] * red - LUMA[2] * blue) / LUMA[1];
        [red, green, blue].map(|value| value.round() as u8)
    }

    /// The mean of `colours`, if there are any.
    pub fn mean(colours: impl Iterator<Item = Self>) -> Option<Self> {
        let mean = |(mean, count): (Self, f32), colour: Self| {
            (mean + (colour - mean) * (count + 1.0).recip(), count + 1.0)
        };
        let (mean, count) = colours.fold((Self::default(), 0.0), mean);
        (count > 0.0).then_some(mean)
    }

    /// The mean of the `share` of `colours` that lie furthest from black. Of differences, these are
    /// the cores of strokes, which are not mixed with their ground.
    pub fn strongest(colours: impl Iterator<Item = Self>, share: f32) -> Option<Self> {
        let mut colours: Vec<Self> = colours.collect();
        colours.sort_unstable_by(|a, b| b.dot(*b).total_cmp(&a.dot(*a)));
        let count = (share * colours.len() as f32).ceil() as usize;
        Self::mean(colours.into_iter().take(count))
    }

    /// The colour that `share` of `colours` are no brighter than.
    pub fn by_brightness(colours: impl Iterator<Item = Self>, share: f32) -> Option<Self> {
        quantile_by(colours, share, |a, b| a.luma.total_cmp(&b.luma))
    }

    #[inline]
    pub fn dot(self, other: Self) -> f32 {
        self.luma * other.luma + self.blue * other.blue + self.red * other.red
    }

    #[inline]
    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    /// How many times it goes along `direction`.
    #[inline]
    pub fn along(self, direction: Self) -> f32 {
        self.dot(direction) / direction.dot(direction).max(1.0)
    }
}

impl Add for Colour {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            luma: self.luma + other.luma,
            blue: self.blue + other.blue,
            red: self.red + other.red,
        }
    }
}

impl Sub for Colour {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f32> for Colour {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f32) -> Self {
        Self { luma: self.luma * factor, blue: self.blue * factor, red: self.red * factor }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_colour_comes_back_as_it_was() {
        for rgb in [[0, 0, 0], [255, 255, 255], [250, 200, 10], [20, 60, 190]] {
            assert_eq!(Colour::of_rgb(rgb).to_rgb(), rgb);
        }
    }
}
