//! What a reader is told about the page that is wanted, and how it answers back.

use std::io;

use super::{ReadError, check_size};

/// Follows the decoding of a page. It is not a stable interface.
pub trait Watcher {
    /// Called before a large allocation, which an error prevents. It may wait for memory.
    fn admit(&self, _demand: Demand) -> io::Result<()> {
        Ok(())
    }

    /// Called when a part of the page is lost, and the rest is still worth having.
    fn warn(&self, _message: &str) {}
}

/// Lets everything pass.
impl Watcher for () {}

/// An image that is about to be decoded or drawn.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    /// In pixels.
    pub width: u64,
    /// In pixels.
    pub height: u64,
    /// Whether it may have colour.
    pub has_colour: bool,
    /// The most memory that decoding takes for each pixel.
    pub bytes_per_pixel: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    /// The resolution for what has no pixels of its own.
    #[cfg_attr(not(feature = "pdf"), allow(dead_code))]
    pub dpi: u32,
    pub watcher: &'a dyn Watcher,
}

impl Request<'_> {
    /// Every reader calls this before it allocates an image of this size.
    pub fn admit<N: Into<u64>>(
        self,
        (width, height): (N, N),
        has_colour: bool,
        bytes_per_pixel: u64,
    ) -> Result<(), ReadError> {
        let (width, height) = (width.into(), height.into());
        check_size(width, height)?;
        Ok(self.watcher.admit(Demand { width, height, has_colour, bytes_per_pixel })?)
    }
}
