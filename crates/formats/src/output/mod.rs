//! A segmented page, written in each format.

mod crops;
pub mod file_name;
mod html;
mod outline;
mod overlay;
mod pdf;
mod pictures;
mod plain_text;
mod spreadsheet;
mod xml;

use std::io::{self, Write};
use std::path::Path;

pub use crops::Level;
use image::DynamicImage;
pub use outline::hull_of;
pub use pdf::{ExistingText, SearchablePdf, write_text_layer};
use tajzia_core::{Page, choices};

use crate::PageRecord;
use crate::layout_file::elements::Dialect;

choices! {
    /// A way to write a result.
    pub enum Format {
        /// The whole tree, with boxes.
        Json = "json",
        /// A PNG in which each pixel holds the id of its character.
        Labels = "labels",
        /// PAGE 2019, down to glyphs.
        Page = "page",
        /// ALTO 4.4, down to glyphs.
        Alto = "alto",
        /// hOCR, with character boxes.
        Hocr = "hocr",
        /// Plain text in logical order; it needs a recogniser.
        Text = "text",
        /// The image, with each character in its own colour.
        Overlay = "overlay",
        /// One self-contained web page to explore the result.
        Html = "html",
        /// A folder with an image of each segment's own ink, and a manifest.
        Crops = "crops",
        /// The ink of the Arabic lines alone, black on white.
        Clean = "clean",
        /// The page as it was decoded, for tools that do not open PDF or many-page TIFF.
        Image = "image",
        /// Each table as CSV for a spreadsheet; it needs a recogniser.
        Tables = "tables",
        /// A searchable PDF of the whole input: its pages as they were, with invisible text.
        Pdf = "pdf",
    }
}

impl Format {
    /// What follows the stem in a result's file name. For tables, it is the first one's.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Json => ".json",
            Self::Labels => ".labels.png",
            Self::Page => ".page.xml",
            Self::Alto => ".alto.xml",
            Self::Hocr => ".hocr",
            Self::Text => ".txt",
            Self::Overlay => ".overlay.png",
            Self::Html => ".html",
            Self::Crops => ".crops",
            Self::Clean => ".clean.png",
            Self::Image => ".image.png",
            Self::Tables => ".table-1.csv",
            Self::Pdf => ".ocr.pdf",
        }
    }

    /// Whether the format holds the image's pixels. The others need only the result.
    #[doc(hidden)]
    pub fn shows_image(self) -> bool {
        matches!(self, Self::Overlay | Self::Html | Self::Image | Self::Pdf)
    }

    /// What follows the stem in the file name of a page's table `number`, counted from 1.
    pub fn table_suffix(number: usize) -> String {
        format!(".table-{number}.csv")
    }
}

/// A segmented page with the image that it came from, ready to write.
#[derive(Clone, Copy, Debug)]
pub struct Export<'a> {
    page: &'a Page,
    image: &'a DynamicImage,
    name: &'a str,
    number: usize,
    image_file: &'a str,
}

impl<'a> Export<'a> {
    /// `page` is the result for `image`, which is page `number` of the file called `name`.
    pub fn new(page: &'a Page, image: &'a DynamicImage, name: &'a str, number: usize) -> Self {
        Self { page, image, name, number, image_file: name }
    }

    /// Makes PAGE, ALTO and hOCR name `image_file` as the page's image, in place of the input.
    pub fn with_image_file(self, image_file: &'a str) -> Self {
        Self { image_file, ..self }
    }

    /// Writes the page to `out`, which should be buffered.
    ///
    /// [`Format::Crops`] is many files, and fails here: see [`Export::write_crops`].
    /// [`Format::Tables`] gives every table, with an empty line between them.
    /// [`Format::Pdf`] is this one page at 300 dpi: a [`SearchablePdf`] keeps the input as it was.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        self.write_to(format, &mut out)
    }

    /// Writes a PNG of each segment at `levels`, and `manifest.csv`, into an existing `folder`.
    pub fn write_crops(&self, levels: &[Level], folder: &Path) -> io::Result<()> {
        crops::write(self, levels, folder)
    }

    /// How many tables the page has.
    pub fn table_count(&self) -> usize {
        self.page.tables().count()
    }

    /// Writes the page's table `number`, counted from 1, to `out` as CSV.
    pub fn write_table(&self, number: usize, mut out: impl Write) -> io::Result<()> {
        match number.checked_sub(1).and_then(|index| self.page.tables().nth(index)) {
            Some(table) => spreadsheet::write_table(table, &mut out),
            None => Err(io::Error::other(format!("the page has no table {number}"))),
        }
    }

    fn write_to(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Json => writeln!(out, "{}", serde_json::to_string(&self.record())?),
            Format::Labels => pictures::write_labels(self.page, out),
            Format::Page => xml::enrich::write(self, Dialect::Page, xml::write_page, out),
            Format::Alto => xml::enrich::write(self, Dialect::Alto, xml::write_alto, out),
            Format::Hocr => xml::write_hocr(self, out),
            Format::Text => plain_text::write(self.page, out),
            Format::Overlay => overlay::write(self.page, self.image, out),
            Format::Html => html::write(self, out),
            Format::Crops => Err(io::Error::other("crops are a folder, not a file")),
            Format::Clean => pictures::write_clean(self.page, out),
            Format::Image => pictures::write_image(self.image, out),
            Format::Tables => spreadsheet::write_tables(self.page, out),
            Format::Pdf => pdf::write(self, out),
        }
    }

    fn record(&self) -> PageRecord {
        PageRecord::new(self.page, self.name, self.number)
    }
}
