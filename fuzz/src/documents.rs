//! TIFF and PDF, whose structure tajzia reads itself.

use std::io;

use tajzia::{Document, ExistingText, Page, SearchablePdf};
use tajzia_formats::{Demand, Watcher};

/// Later pages take the same paths.
const PAGES: usize = 2;
/// A small file may rightly ask for a huge page, which would only slow the search.
const MOST_PIXELS: u64 = 1 << 20;
const DPI: u32 = 30;

/// Refuses large pages as a batch under a memory cap does: by their estimate, before decoding.
struct SmallPages;

impl Watcher for SmallPages {
    fn admit(&self, demand: Demand) -> io::Result<()> {
        let fits = demand.width * demand.height <= MOST_PIXELS;
        fits.then_some(()).ok_or(io::ErrorKind::OutOfMemory.into())
    }
}

/// Decodes a TIFF file's pages, and passes them on to a searchable PDF.
pub fn tiff(bytes: &[u8]) -> bool {
    (bytes.starts_with(b"II") || bytes.starts_with(b"MM")) && read_and_copy(bytes).is_some()
}

/// The same for a PDF, from whose glyphs truth is taken too.
pub fn pdf(bytes: &[u8]) -> bool {
    let is_read = bytes.starts_with(b"%PDF") && read_and_copy(bytes).is_some();
    if is_read {
        tajzia_eval::fuzzing::pdf_truth(bytes, DPI);
    }
    is_read
}

fn read_and_copy(bytes: &[u8]) -> Option<()> {
    let document = Document::from_bytes(bytes.to_vec()).ok()?.with_dpi(DPI);
    let numbers = 1..=document.page_count().min(PAGES);
    let pages = numbers.map(|number| document.watched_page(number, &SmallPages).ok());
    let pages: Vec<_> = pages.collect::<Option<_>>()?;
    let mut pdf = SearchablePdf::new(&document, ExistingText::Keep, io::sink()).ok()?;
    for (image, number) in pages.iter().zip(1..) {
        pdf.add_page(number, &Page::new(image.width(), image.height(), Vec::new())).ok()?;
    }
    (document.page_count() > PAGES || pdf.finish().is_ok()).then_some(())
}
