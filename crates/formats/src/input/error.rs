//! Why a file or one of its pages could not be read.

use std::io;

/// Why a file or one of its pages could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The system could not read the file.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The content is damaged.
    #[error("{0}")]
    Damaged(String),
}
