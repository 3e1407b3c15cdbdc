//! Why a file or one of its pages could not be read.

use std::fmt::Display;
use std::io;

use super::Document;

/// Why a file or one of its pages could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The system could not read the file.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file holds nothing.
    #[error("the file is empty")]
    Empty,
    /// The content is of no known format.
    #[error("not an image: the content is not PNG, JPEG, TIFF, PDF or another format that is read")]
    NotAnImage,
    /// The format, or a feature of it, is known and is not read.
    #[error("{0} is not supported: convert the file to PNG")]
    Unsupported(String),
    /// The file ends before its content does.
    #[error("the file is truncated")]
    Truncated,
    /// The content is damaged.
    #[error("the content is damaged: {0}")]
    Damaged(String),
    /// The PDF needs a password.
    #[error("the PDF is encrypted: save a copy without the password")]
    Encrypted,
    /// The page is larger than [`Document::MAX_PIXELS`] or [`Document::MAX_SIDE`].
    #[error(
        "{width} x {height} pixels is over the limit of {} million pixels, or {} a side",
        Document::MAX_PIXELS / 1_000_000,
        Document::MAX_SIDE
    )]
    #[non_exhaustive]
    TooLarge {
        /// The width that the file claims.
        width: u64,
        /// The height that the file claims.
        height: u64,
    },
    /// The file has more than [`Document::MAX_PAGES`].
    #[error("the file is over the limit of {} pages: split it", Document::MAX_PAGES)]
    TooManyPages,
    /// The file does not have the page that was asked for.
    #[error("there is no page {number}: the last is {count}")]
    #[non_exhaustive]
    NoSuchPage {
        /// The page that was asked for.
        number: usize,
        /// How many there are.
        count: usize,
    },
    /// Most of a PDF page's text is in fonts that the file only names.
    #[error("the PDF lacks a font ({0}): save a copy with its fonts embedded")]
    MissingFont(String),
}

impl ReadError {
    /// A decoder's complaint, on one line.
    pub(super) fn damaged(cause: impl Display) -> Self {
        Self::Damaged(cause.to_string().split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// A decoder's failure to read from memory.
    pub(super) fn from_decoder(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Self::Truncated,
            _ => Self::damaged(error),
        }
    }
}
