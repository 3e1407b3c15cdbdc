//! Cuts images of Arabic text into lines, words, sub-words, characters, dots and vowel marks.
//!
//! [`Segmenter::segment`] runs the whole pipeline, and a [`Draft`] runs it a stage at a time.
//! [`Segmenter::pages`] starts from a file, an [`Export`] writes a page in any [`Format`],
//! and [`read_result`] reads one back. [`Segmenter::align`] finds a known text on a page.
//!
//! All features are on by default. `cli` builds the `tajzia` program, and `pdf`, `djvu`, `jpeg2000`
//! and `jpeg-xl` each read that format.

mod align;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod files;
mod front_end;
mod given_lines;
mod options;
mod pages;
mod pipeline;
mod warnings;

pub use align::Transcription;
pub use error::Error;
pub use files::{StoredResult, read_image, read_result};
/// The `image` crate, in the version whose types these calls take and give.
pub use image;
pub use options::{Options, Preset};
pub use pages::{Pages, SegmentedPage};
pub use pipeline::{Draft, Segmenter, Timings};
pub use tajzia_align::WrongText;
pub use tajzia_characters::CharacterMethod;
pub use tajzia_core::{
    Alignment, Baseline, Cell, Character, CharacterKind, Ink, Language, Layout, Line, Mark,
    MarkKind, MissingText, Page, Point, Reading, Rect, Region, RegionKind, Run, Script, Subword,
    Table, Trace, UnknownChoice, Word,
};
pub use tajzia_formats::{
    Document, ExistingText, Export, Format, LayoutFile, Level, PageRecord, ReadError, RecordError,
    SearchablePdf, record,
};
pub use tajzia_graphics::GraphicsMethod;
pub use tajzia_lines::LineMethod;
pub use tajzia_model::{Model, ModelError};
pub use tajzia_preprocess::{Error as PreprocessError, MAX_COMPONENTS};
pub use tajzia_recognize::Recognizer;
pub use tajzia_words::WordMethod;
pub use warnings::warnings;
