//! One training line, as the trainer reads it.

use std::io::{self, Write};

use serde::Serialize;

/// A character that the network should find.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Target {
    pub class: usize,
    /// Whether a space comes before it, where that is known.
    pub starts_word: Option<bool>,
    /// Where it is anchored, in cells along the strip. Real lines have no positions.
    pub anchor: Option<f32>,
    /// Its index in `VOWELS`, and whether it has a shadda, where those are known.
    pub vowel: Option<(usize, bool)>,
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
    /// Writes a line of JSON, the strip, then three bytes a cell.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        out.write_all(b"\n")?;
        out.write_all(&self.strip)?;
        let bytes = |cell: &Cell| [cell.role as u8, cell.offset as u8, cell.weight];
        out.write_all(&self.cells.iter().flat_map(bytes).collect::<Vec<u8>>())
    }
}
