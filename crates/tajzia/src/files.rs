//! Reading an image, or a stored result, from its path.

use std::path::Path;

use image::DynamicImage;
use tajzia_formats::file_name::suffixed;

use crate::{Document, Error, Format, Page, PageRecord, RecordError};

/// Decodes the first page of the image or PDF at `path`, as a viewer shows it.
pub fn read_image(path: impl AsRef<Path>) -> Result<DynamicImage, Error> {
    let path = path.as_ref();
    let image = Document::open(path).and_then(|document| document.page(1));
    image.map_err(|cause| Error::File { path: path.into(), cause })
}

/// A result that was read back from its files.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StoredResult {
    /// What the JSON holds: the tree, with boxes.
    pub record: PageRecord,
    /// The same tree with its ink, if the labels image was there. See [`PageRecord::to_page`].
    pub page: Option<Page>,
}

/// Reads `STEM.json` at `path`, and its ink from `STEM.labels.png` if that lies beside it.
pub fn read_result(path: impl AsRef<Path>) -> Result<StoredResult, Error> {
    let path = path.as_ref();
    let record =
        PageRecord::open(path).map_err(|cause| Error::Result { path: path.into(), cause })?;
    let path = suffixed(&path.with_extension(""), Format::Labels.suffix());
    let page = path.exists().then(|| with_ink(&record, &path)).transpose();
    Ok(StoredResult { page: page.map_err(|cause| Error::Result { path, cause })?, record })
}

fn with_ink(record: &PageRecord, labels: &Path) -> Result<Page, RecordError> {
    let page = record.to_page(&Document::open(labels)?.page(1)?.into_rgb8())?;
    record.check_labels(&page, |stored, found| stored.encloses(found)).map(|()| page)
}
