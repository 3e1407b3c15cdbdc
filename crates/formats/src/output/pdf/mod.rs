//! A searchable PDF: the pages as they were, with a `layer` of invisible text.
//!
//! Images become `scans` in a new file, and a PDF gains the layer in a copy of the `original`.

mod layer;
#[cfg(feature = "pdf")]
mod original;
mod picture;
mod scans;
mod sink;

use std::fmt;
use std::io::{self, Write};

use scans::Scans;
use tajzia_core::{Page, choices};

use super::Export;
use crate::Document;

/// The first font is `F1`, which is the name that OCRmyPDF looks for in a text layer.
const FONT_PREFIX: &str = "F";

choices! {
    /// What becomes of a PDF page that has text already.
    pub enum ExistingText {
        /// Leave the page alone.
        Keep = "keep",
        /// Add the text that was read beside the page's own.
        Add = "add",
    }
}

/// Writes the pages of a [`Document`] as a PDF in which their text can be searched and copied.
///
/// Each page is written as it is added, so a long book takes no more memory than a short one.
/// Of an image file, the PDF holds the pages that were added. Of a PDF it holds every page, and
/// those that were not added stay as they are.
///
/// ```no_run
/// # fn segment(_: &image::DynamicImage) -> tajzia_core::Page { Default::default() }
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// use std::{fs::File, io::BufWriter};
/// use tajzia_formats::{Document, ExistingText, SearchablePdf};
///
/// let book = Document::open("book.tif")?;
/// let out = BufWriter::new(File::create("book.ocr.pdf")?);
/// let mut pdf = SearchablePdf::new(&book, ExistingText::Keep, out)?;
/// for number in 1..=book.page_count() {
///     pdf.add_page(number, &segment(&book.page(number)?))?;
/// }
/// pdf.finish()?;
/// # Ok(()) }
/// ```
pub struct SearchablePdf<W> {
    document: Document,
    file: File<W>,
}

enum File<W> {
    Scans(Scans<W>),
    #[cfg(feature = "pdf")]
    Original(Box<original::Original<W>>),
}

impl<W: Write> SearchablePdf<W> {
    /// Starts the PDF of `document` in `out`, which should be buffered.
    pub fn new(document: &Document, existing: ExistingText, out: W) -> io::Result<Self> {
        let file = match existing {
            #[cfg(feature = "pdf")]
            _ if document.is_pdf() => File::Original(Box::new(without_panic(|| {
                original::Original::new(document, existing, out)
            })?)),
            _ => File::Scans(Scans::new(out)?),
        };
        Ok(Self { document: document.clone(), file })
    }

    /// Whether page `number` keeps its own text and gains none, so that it need not be segmented.
    pub fn leaves_alone(&self, number: usize) -> bool {
        match &self.file {
            _ if self.document.check_page(number).is_err() => false,
            File::Scans(_) => false,
            #[cfg(feature = "pdf")]
            File::Original(original) => original.leaves_alone(number),
        }
    }

    /// Adds `page`, the result for the document's page `number`. Pages may come in any order.
    pub fn add_page(&mut self, number: usize, page: &Page) -> io::Result<()> {
        self.document.check_page(number).map_err(io::Error::other)?;
        match &mut self.file {
            File::Scans(scans) => {
                let image = match self.document.stored_image(number) {
                    Some(stored) => stored,
                    None => {
                        picture::encode(&self.document.page(number).map_err(io::Error::other)?)?
                    }
                };
                scans.add(number, page, Some(&image), self.document.resolution(number))
            }
            #[cfg(feature = "pdf")]
            File::Original(original) => original.add(number, page),
        }
    }

    /// Adds page `number` as it is, for example because it could not be segmented.
    pub fn add_page_without_text(&mut self, number: usize) -> io::Result<()> {
        if !matches!(self.file, File::Scans(_)) {
            return Ok(());
        }
        let image = self.document.page(number).map_err(io::Error::other)?;
        self.add_page(number, &Page::new(image.width(), image.height(), Vec::new()))
    }

    /// Ends the PDF, and gives back what it was written to.
    pub fn finish(self) -> io::Result<W> {
        match self.file {
            File::Scans(scans) => scans.finish(),
            #[cfg(feature = "pdf")]
            File::Original(original) => without_panic(|| original.finish()),
        }
    }
}

impl<W> fmt::Debug for SearchablePdf<W> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("SearchablePdf").field("document", &self.document).finish()
    }
}

/// The parser may panic on damage that its authors never met.
#[cfg(feature = "pdf")]
fn without_panic<T>(copy: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(copy))
        .unwrap_or_else(|_| Err(io::Error::other("the PDF is too damaged to copy")))
}

/// One page with its decoded image, whose file is not at hand.
pub(super) fn write(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let (mut scans, image) = (Scans::new(out)?, picture::encode(export.image)?);
    scans.add(1, export.page, Some(&image), Document::DEFAULT_DPI.into())?;
    scans.finish().map(drop)
}

/// Writes the text of `page` alone, for a program that lays it over the page itself.
#[doc(hidden)]
pub fn write_text_layer(page: &Page, dpi: f64, out: impl Write) -> io::Result<()> {
    let mut scans = Scans::new(out)?;
    scans.add(1, page, None, dpi)?;
    scans.finish().map(drop)
}
