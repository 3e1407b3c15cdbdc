//! The result tree. Every list in it is in logical reading order.

mod kinds;
mod line;
mod reading;
mod word;

use std::sync::Arc;

pub use kinds::{CharacterKind, Language, Layout, MarkKind, RegionKind, Script};
pub use line::Line;
pub use reading::Reading;
pub use word::{Character, Mark, Subword, Word};

use crate::{Alignment, Cell, Rect};

/// One segmented image.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// The image's width in pixels.
    pub width: u32,
    /// The image's height in pixels.
    pub height: u32,
    /// How far the text is turned clockwise in the image: 0, 90, 180 or 270 degrees.
    pub rotation: u16,
    /// How much further it is turned clockwise, in degrees.
    pub skew: f32,
    /// The language in which its text is spelt.
    pub language: Language,
    /// The regions.
    pub regions: Vec<Region>,
    /// How it agrees with a given text, if it was aligned to one.
    pub alignment: Option<Alignment>,
    /// The PAGE or ALTO file that its lines were taken from, if they were.
    pub layout_file: Option<Arc<str>>,
}

impl Page {
    /// An upright page with these regions.
    pub fn new(width: u32, height: u32, regions: Vec<Region>) -> Self {
        Self { width, height, regions, ..Self::default() }
    }

    /// The lines of every region.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.regions.iter().flat_map(|region| &region.lines)
    }

    /// The lines of every region, to change.
    pub fn lines_mut(&mut self) -> impl Iterator<Item = &mut Line> {
        self.regions.iter_mut().flat_map(|region| &mut region.lines)
    }

    /// The box of each stretch of ink that looks like writing, and is in no line.
    pub fn unread(&self) -> impl Iterator<Item = Rect> {
        self.regions.iter().filter(|region| region.kind == RegionKind::Unread).map(|r| r.bounds)
    }

    /// Every character. In result files, their ids run from 1 in this order.
    pub fn characters(&self) -> impl Iterator<Item = &Character> {
        self.lines().flat_map(Line::characters)
    }
}

/// A block of lines, or something that is not text.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Region {
    /// What it holds.
    pub kind: RegionKind,
    /// The box around it. A cell's box is the whole cell.
    pub bounds: Rect,
    /// The lines, from the top.
    pub lines: Vec<Line>,
    /// Its place in a table, if it is a cell. A table's cells follow one another, row by row.
    pub cell: Option<Cell>,
}

impl Region {
    /// The region around `lines`.
    pub fn new(kind: RegionKind, lines: Vec<Line>) -> Self {
        Self { kind, bounds: Rect::around(lines.iter().map(Line::bounds)), lines, cell: None }
    }

    /// The cell of a table that covers `bounds`, grown to take in its `lines`.
    pub fn of_cell(cell: Cell, bounds: Rect, lines: Vec<Line>) -> Self {
        let text = Self::new(RegionKind::Text, lines);
        Self { bounds: bounds.union(text.bounds), cell: Some(cell), ..text }
    }

    /// A region that is not text.
    pub fn without_lines(kind: RegionKind, bounds: Rect) -> Self {
        Self { kind, bounds, ..Self::default() }
    }
}
