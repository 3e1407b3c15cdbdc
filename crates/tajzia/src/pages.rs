//! The pages of a file, segmented one at a time.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use image::DynamicImage;

use crate::{Document, Error, Export, Page, Segmenter};

impl Segmenter {
    /// Opens the image or PDF at `path`. Each page is decoded and segmented when it is asked for.
    ///
    /// ```no_run
    /// # use tajzia::{Format, Segmenter};
    /// for page in Segmenter::default().pages("book.pdf")? {
    ///     page?.export().write(Format::Text, std::io::stdout())?;
    /// }
    /// # Ok::<(), tajzia::Error>(())
    /// ```
    pub fn pages(&self, path: impl AsRef<Path>) -> Result<Pages, Error> {
        let path = path.as_ref().to_owned();
        match Document::open(&path) {
            Ok(document) => {
                let numbers = 1..=document.page_count();
                Ok(Pages { segmenter: self.clone(), path, document, numbers })
            }
            Err(cause) => Err(Error::File { path, cause }),
        }
    }

    /// Segments every page of the image or PDF at `path`, and stops at the first that fails.
    ///
    /// All the results are held at once. For a long book, use [`Segmenter::pages`].
    pub fn segment_file(&self, path: impl AsRef<Path>) -> Result<Vec<Page>, Error> {
        self.pages(path)?.map(|page| Ok(page?.page)).collect()
    }
}

/// The iterator of [`Segmenter::pages`].
///
/// A page that fails does not end it, and pages passed over with `skip` or `nth` cost nothing.
#[derive(Debug)]
pub struct Pages {
    segmenter: Segmenter,
    path: PathBuf,
    document: Document,
    numbers: RangeInclusive<usize>,
}

impl Pages {
    /// The same pages, with those of a PDF that are not scans drawn at `dpi`.
    #[must_use]
    pub fn with_dpi(self, dpi: u32) -> Self {
        Self { document: self.document.with_dpi(dpi), ..self }
    }

    fn segment(&self, number: usize) -> Result<SegmentedPage, Error> {
        let failed = |cause| Error::Page { path: self.path.clone(), number, cause };
        let image = self.document.page(number).map_err(|cause| failed(cause.into()))?;
        let page = self.segmenter.segment(&image).map_err(|cause| failed(cause.into()))?;
        let name = self.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(SegmentedPage { page, image, name, number })
    }
}

impl Iterator for Pages {
    type Item = Result<SegmentedPage, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.numbers.nth(skipped).map(|number| self.segment(number))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.numbers.size_hint()
    }
}

impl ExactSizeIterator for Pages {}

/// One page of a file, with the image that it was cut from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SegmentedPage {
    /// The result.
    pub page: Page,
    /// The page as it was decoded.
    pub image: DynamicImage,
    /// The file's name, without its folder.
    pub name: String,
    /// The page's number in the file, from 1.
    pub number: usize,
}

impl SegmentedPage {
    /// The page, ready to write in any [`Format`](crate::Format).
    pub fn export(&self) -> Export<'_> {
        Export::new(&self.page, &self.image, &self.name, self.number)
    }
}
