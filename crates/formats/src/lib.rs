//! Reads images and PDF; writes segmentation results as JSON, PAGE, ALTO, hOCR and pictures.
//!
//! - A [`Document`] is an input file, which gives an image for each of its pages.
//! - An [`Export`] is a segmented page, which can be written in any [`Format`].
//! - A [`LayoutFile`] is another tool's PAGE or ALTO file, whose lines a page can take.
//! - A [`SearchablePdf`] is a whole input with its pages' text.
//! - A [`PageRecord`] is a result as JSON holds it, and reads one back.

mod input;
#[doc(hidden)]
pub mod layout_file;
mod output;
pub mod record;
#[doc(hidden)]
pub mod text;

#[doc(hidden)]
pub use input::{Demand, Watcher};
pub use input::{Document, ReadError, to_colour, to_grey};
#[doc(inline)]
pub use layout_file::LayoutFile;
pub use output::{ExistingText, Export, Format, Level, SearchablePdf};
#[doc(hidden)]
pub use output::{file_name, hull_of, write_text_layer};
pub use record::{PageRecord, RecordError};
