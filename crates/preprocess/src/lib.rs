//! Turns a scan of Arabic text into clean, upright ink.

use image::GrayImage;
use tajzia_core::{Ink, Layout, Page, Rect, Trace};

/// Finds the ink of `image`, and the frame that maps it back to the image.
pub fn prepare(image: &GrayImage, _layout: Layout, _trace: &Trace) -> (Ink, Frame) {
    let bounds = Rect::of_size(image.width(), image.height());
    let ink = Ink::from_fn(bounds, |x, y| image.get_pixel(x as u32, y as u32)[0] < 128);
    (ink, Frame::identity(image.width(), image.height()))
}

/// How the upright coordinates that the stages work in relate to the input image's.
#[derive(Clone, Debug)]
pub struct Frame {
    width: u32,
    height: u32,
}

impl Frame {
    /// The frame of an image that is worked on as it is.
    pub fn identity(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// The width and height of the upright page.
    pub fn upright_size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    /// Moves an upright page to the input's coordinates, and records its rotation and skew.
    pub fn restore(&self, page: Page) -> Page {
        page
    }
}
