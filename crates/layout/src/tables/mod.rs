//! Finds tables, and their cells.
//!
//! A table is a lattice of borders, each of them a rule or a strip of paper. [`ruled`] starts from
//! rules that cross, and [`unruled`] from a channel. Either way [`tracks`] adds the borders between
//! columns that paper makes, [`records`] those between rows, and [`lattice`] merges the places
//! that nothing parts into cells that span.

mod lattice;
mod records;
mod ruled;
mod tracks;
mod unruled;

pub(crate) use ruled::take as take_ruled;
use tajzia_core::Rect;
pub(crate) use unruled::find as unruled;

use crate::text::{Phrase, Row};

#[derive(Debug)]
pub(crate) struct Table<'a> {
    pub bounds: Rect,
    /// Row by row, in reading order. They cover every place.
    pub cells: Vec<Cell<'a>>,
}

#[derive(Debug)]
pub(crate) struct Cell<'a> {
    /// The places that it covers: rows from the top and columns in reading order, from 0.
    pub places: Rect,
    pub bounds: Rect,
    pub lines: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    pub fn phrases(&self) -> impl Iterator<Item = &'a Phrase> {
        let lines = self.cells.iter().flat_map(|cell| &cell.lines);
        lines.flat_map(|line| line.phrases.iter().copied())
    }
}
