//! Why an image could not be segmented, or a result read.

use std::path::PathBuf;

use tajzia_core::UnknownChoice;
use tajzia_formats::{ReadError, RecordError};
use tajzia_model::ModelError;

/// Why an image could not be segmented, or a result read.
///
/// Every error of this crate converts into it with `?`. Its message is whole, with the file and the
/// cause, and [`source`](std::error::Error::source) gives that cause as a value.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The image is past a limit, such as [`MAX_COMPONENTS`](crate::MAX_COMPONENTS).
    #[error(transparent)]
    Preprocess(#[from] tajzia_preprocess::Error),
    /// An input file could not be read.
    #[error("{}: {cause}", .path.display())]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        #[source]
        cause: ReadError,
    },
    /// One page of a file could not be read or segmented.
    #[error("{}: page {number}: {cause}", .path.display())]
    #[non_exhaustive]
    Page {
        /// The file.
        path: PathBuf,
        /// The page, from 1.
        number: usize,
        /// What is wrong with it.
        #[source]
        cause: Box<dyn std::error::Error + Send + Sync>,
    },
    /// A stored result could not be read.
    #[error("{}: {cause}", .path.display())]
    #[non_exhaustive]
    Result {
        /// The JSON file or labels image.
        path: PathBuf,
        /// What is wrong with it.
        #[source]
        cause: RecordError,
    },
    /// A [`Document`](crate::Document), or one of its pages, could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A [`PageRecord`](crate::PageRecord) could not be read.
    #[error(transparent)]
    Record(#[from] RecordError),
    /// A [`Model`](crate::Model) could not be loaded.
    #[error(transparent)]
    Model(#[from] ModelError),
    /// The text that a page was to be aligned to is another page's.
    #[error(transparent)]
    WrongText(#[from] tajzia_align::WrongText),
    /// A [`LayoutFile`](crate::LayoutFile) does not fit the image.
    #[error("{0}")]
    Lines(String),
    /// A name is none of the methods, formats or other choices.
    #[error(transparent)]
    Choice(#[from] UnknownChoice),
    /// An [`Export`](crate::Export) could not be written, or another call to the system failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
