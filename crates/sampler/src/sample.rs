//! One training line, as the trainer reads it.

use std::io::{self, Write};

use serde::Serialize;
use tajzia_core::Ink;
use tajzia_model::training::LineTransform;

/// Each pixel of the normalised line is drawn as this many each way, so that marks can be named.
pub const FINENESS: usize = 2;

/// What parts two signs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Break {
    #[default]
    None,
    HalfSpace,
    Space,
}

/// A character that the network should find.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Target {
    /// Its shape, or all that it may have, with spaces between.
    pub shapes: String,
    /// What parts it from its neighbour on the right, where that is known.
    pub after: Option<Break>,
    /// Where it is anchored, in cells along the line. Real lines have no positions.
    pub anchor: Option<f32>,
    /// The marks on its first letter and on its second, where those are known.
    pub marks: Option<[String; 2]>,
}

/// What the ink in a cell is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u8)]
pub enum Role {
    #[default]
    Paper,
    Body,
    Dots,
    Vowel,
    Stray,
}

/// The truth of one cell.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cell {
    pub role: Role,
    /// From the cell's middle to its owner's anchor, in quarters of a cell.
    pub offset: i8,
    /// How much the offset counts, up to 255.
    pub weight: u8,
}

/// A strip with its truth.
#[derive(Debug, Serialize)]
pub struct Sample {
    pub columns: usize,
    pub targets: Vec<Target>,
    /// Whether the bytes include cells.
    pub has_cells: bool,
    #[serde(skip)]
    pub strip: Vec<u8>,
    #[serde(skip)]
    pub cells: Vec<Cell>,
}

impl Sample {
    /// The sample that shows `ink`. A real line has no `cells`.
    pub fn new(
        ink: &Ink,
        transform: &LineTransform,
        targets: Vec<Target>,
        cells: Vec<Cell>,
    ) -> Self {
        let (columns, strip) = (transform.columns(), transform.draw(ink, FINENESS));
        Self { columns, targets, has_cells: !cells.is_empty(), strip, cells }
    }

    /// Writes a line of JSON, the strip, then three bytes a cell.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        out.write_all(b"\n")?;
        out.write_all(&self.strip)?;
        let bytes = |cell: &Cell| [cell.role as u8, cell.offset as u8, cell.weight];
        out.write_all(&self.cells.iter().flat_map(bytes).collect::<Vec<u8>>())
    }
}
