//! Reads images and PDF; writes segmentation results as JSON, PAGE, ALTO, hOCR and pictures.
//!
//! - A [`Document`] is an input file, which gives an image for each of its pages.
//! - An [`Export`] is a segmented page, which can be written in any [`Format`].
//! - A [`PageRecord`] is a result as JSON holds it, and reads one back.

mod input;
mod output;
pub mod record;
#[doc(hidden)]
pub mod text;

#[doc(hidden)]
pub use input::{Demand, Watcher};
pub use input::{Document, ReadError, to_colour, to_grey};
#[doc(hidden)]
pub use output::file_name;
pub use output::{Export, Format, Level};
pub use record::{PageRecord, RecordError};
