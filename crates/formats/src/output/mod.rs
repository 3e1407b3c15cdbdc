//! A segmented page, written in each format.

mod overlay;
mod pictures;

use std::io::{self, Write};

use image::DynamicImage;
use tajzia_core::{Page, choices};

use crate::PageRecord;

choices! {
    /// A way to write a result.
    pub enum Format {
        /// The whole tree, with boxes.
        Json = "json",
        /// A PNG in which each pixel holds the id of its character.
        Labels = "labels",
        /// The image, with each character in its own colour.
        Overlay = "overlay",
        /// The ink of the Arabic lines alone, black on white.
        Clean = "clean",
    }
}

impl Format {
    /// What follows the stem in a result's file name.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Json => ".json",
            Self::Labels => ".labels.png",
            Self::Overlay => ".overlay.png",
            Self::Clean => ".clean.png",
        }
    }
}

/// A segmented page with the image that it came from, ready to write.
#[derive(Clone, Copy, Debug)]
pub struct Export<'a> {
    page: &'a Page,
    image: &'a DynamicImage,
    name: &'a str,
    number: usize,
}

impl<'a> Export<'a> {
    /// `page` is the result for `image`, which is page `number` of the file called `name`.
    pub fn new(page: &'a Page, image: &'a DynamicImage, name: &'a str, number: usize) -> Self {
        Self { page, image, name, number }
    }

    /// Writes the page to `out`, which should be buffered.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        let out: &mut dyn Write = &mut out;
        match format {
            Format::Json => {
                let mut json = serde_json::to_vec(&self.record())?;
                json.push(b'\n');
                out.write_all(&json)
            }
            Format::Labels => pictures::write_labels(self.page, out),
            Format::Overlay => overlay::write(self.page, self.image, out),
            Format::Clean => pictures::write_clean(self.page, out),
        }
    }

    fn record(&self) -> PageRecord {
        PageRecord::new(self.page, self.name, self.number)
    }
}
