//! Files in, one image a page out.

mod error;

use std::path::Path;

pub use error::ReadError;
use image::DynamicImage;

/// An input file, whose pages are decoded one at a time. Threads can share one.
pub struct Document {
    bytes: Vec<u8>,
}

impl Document {
    /// Opens the file at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Self::from_bytes(std::fs::read(path)?)
    }

    /// Opens a file that is already in memory.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, ReadError> {
        Ok(Self { bytes })
    }

    /// How many pages there are: one or more.
    pub fn page_count(&self) -> usize {
        1
    }

    /// Decodes page `number`, counted from 1, as a viewer shows it: 8-bit grey or RGB.
    pub fn page(&self, _number: usize) -> Result<DynamicImage, ReadError> {
        image::load_from_memory(&self.bytes).map_err(|error| ReadError::Damaged(error.to_string()))
    }
}
