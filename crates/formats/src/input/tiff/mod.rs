//! TIFF, every page.
//!
//! A page's `directory` gives its `layout`: a grid of strips or tiles. Each goes through its
//! `compression` or the `fax` decoder, its `samples` are brought to 8 bits, and the `photometric`
//! interpretation makes pixels of them. The `tiff` crate is not used for this, because it lacks
//! palettes, reversed bits, Group 3 and odd depths, and fails on many tiled files.

mod compression;
pub(super) mod directory;
mod fax;
mod layout;
mod photometric;
mod samples;

use directory::{Chain, Directory};
use image::DynamicImage;
use image::metadata::Orientation;
use layout::Layout;
use photometric::Photometric;
use tiff::tags::Tag;

use super::{Pages, ReadError, Request, aspect};

pub(super) struct Tiff {
    bytes: Vec<u8>,
    /// Where each page's directory starts.
    pages: Vec<u64>,
}

impl Tiff {
    pub fn new(bytes: Vec<u8>) -> Result<Self, ReadError> {
        let pages = Chain::new(&bytes).pages()?;
        Ok(Self { bytes, pages })
    }
}

impl Pages for Tiff {
    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn count(&self) -> usize {
        self.pages.len()
    }

    fn decode(&self, index: usize, request: Request) -> Result<DynamicImage, ReadError> {
        let directory = Chain::new(&self.bytes).directory(self.pages[index])?;
        let layout = Layout::of(directory)?;
        let photometric = Photometric::of(directory, &layout)?;
        // The samples, one chunk of them as stored, and their colours or a turned copy.
        let bytes_per_pixel = layout.channels as u64 + layout.stored_bytes_per_pixel().max(3);
        request.admit(layout.size, photometric.has_colour(), bytes_per_pixel)?;

        let image = photometric.image(samples::decode(&layout)?, &layout)?;
        let mut image = aspect::squared(image, resolution(directory), request)?;
        let code = directory.number(Tag::Orientation)?.and_then(|code| code.try_into().ok());
        let orientation = code.and_then(Orientation::from_exif);
        image.apply_orientation(orientation.unwrap_or(Orientation::NoTransforms));
        Ok(image)
    }
}

fn resolution(directory: Directory) -> Option<(f64, f64)> {
    directory.ratio(Tag::XResolution).zip(directory.ratio(Tag::YResolution))
}

fn unsupported(what: impl std::fmt::Display) -> ReadError {
    ReadError::Unsupported(format!("TIFF with {what}"))
}
