//! What every stage of tajzia shares: geometry, run-length ink and the page tree.
//!
//! Segments are sets of pixels, [`Ink`], since the boxes of neighbours intersect in Arabic.
//! The stages refine one tree, `Page > Region > Line > Word > Subword > Character > Mark`,
//! and the tree is a valid result after each of them.
//!
//! Coordinates are pixels, with `y` growing downwards. Every range is half-open.

mod alignment;
mod baseline;
mod choice;
mod dots;
mod geometry;
mod ink;
mod legibility;
mod metrics;
mod outline;
mod page;
mod plane;
mod provenance;
mod table;
mod trace;
mod union_find;

pub use alignment::{Alignment, MissingText};
pub use baseline::Baseline;
pub use choice::UnknownChoice;
pub use geometry::{Point, Rect};
pub use ink::{Ink, Run};
pub use page::{
    Character, CharacterKind, Language, Layout, Line, Mark, MarkKind, Page, Reading, Region,
    RegionKind, Script, Subword, Word,
};
pub use table::{Cell, Table};
pub use trace::Trace;

// What the stages share among themselves. It is not a stable interface.
#[doc(hidden)]
pub mod bidi;
#[doc(hidden)]
pub mod morphology;
#[doc(hidden)]
pub mod script;
#[doc(hidden)]
pub mod statistics;
#[doc(hidden)]
pub use {
    dots::count_dots,
    ink::{Bitmap, RowOfBits, thin},
    legibility::Legibility,
    metrics::{ComponentShape, LineShape, TextMetrics, most_frequent, pen_size},
    outline::polygon_around,
    plane::Plane,
    provenance::ReadingKey,
    table::Block,
    trace::{Canvas, distinct_colour},
    union_find::UnionFind,
};
