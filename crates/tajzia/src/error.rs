//! Why an image could not be segmented, or a result read.

use std::path::PathBuf;

use tajzia_formats::{ReadError, RecordError};

/// Why an image could not be segmented, or a result read.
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
        cause: Box<dyn std::error::Error + Send + Sync>,
    },
    /// A stored result could not be read.
    #[error("{}: {cause}", .path.display())]
    #[non_exhaustive]
    Result {
        /// The JSON file or labels image.
        path: PathBuf,
        /// What is wrong with it.
        cause: RecordError,
    },
}
