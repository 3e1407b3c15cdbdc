//! The image as brightness and two colour differences.
//!
//! JPEG keeps brightness sharp and blurs colour, so the two deserve different trust.

use image::RgbImage;
use tajzia_core::{Plane, Rect};

/// Luma, blue difference and red difference.
pub type Colour = [u8; 3];

pub struct Channels {
    pub planes: [Plane; 3],
}

impl Channels {
    pub fn new(image: &RgbImage) -> Self {
        let blue = Plane::mixed(image, [-43, -85, 128], 128);
        let red = Plane::mixed(image, [128, -107, -21], 128);
        Self { planes: [Plane::luma(image), blue, red] }
    }

    pub fn bounds(&self) -> Rect {
        self.planes[0].bounds()
    }

    #[inline]
    pub fn colour(&self, x: i32, y: i32) -> Colour {
        let [luma, blue, red] = &self.planes;
        [luma.get(x, y), blue.get(x, y), red.get(x, y)]
    }
}

/// The way in which text stands out from its background: lower or higher in one channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Polarity {
    pub channel: usize,
    pub is_high: bool,
}

impl Polarity {
    pub fn is_luma(self) -> bool {
        self.channel == 0
    }

    /// A value of its channel, turned so that text is low.
    #[inline]
    pub fn turn(self, value: u8) -> u8 {
        if self.is_high { !value } else { value }
    }
}

/// The straight-line distance between two colours.
pub fn difference(a: Colour, b: Colour) -> f32 {
    a.iter().zip(b).map(|(&a, b)| f32::from(a.abs_diff(b)).powi(2)).sum::<f32>().sqrt()
}
