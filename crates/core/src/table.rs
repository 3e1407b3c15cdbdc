//! Tables. A page keeps its cells as regions, so that the regions hold every line.

use crate::{Page, Rect, Region};

/// Where a region stands in a table. Everything counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cell {
    /// The table's number on the page, in reading order.
    pub table: u32,
    /// Its first row, from the top.
    pub row: u32,
    /// Its first column, in reading order: from the right, unless the table holds no Arabic.
    pub column: u32,
    /// How many rows it covers.
    pub row_span: u32,
    /// How many columns it covers.
    pub column_span: u32,
}

impl Cell {
    /// A cell that covers one row and one column.
    pub const fn new(table: u32, row: u32, column: u32) -> Self {
        Self { table, row, column, row_span: 1, column_span: 1 }
    }

    /// The same cell, covering this many rows and columns.
    pub const fn spanning(self, row_span: u32, column_span: u32) -> Self {
        Self { row_span, column_span, ..self }
    }
}

/// The regions of a page that are one table's cells.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    regions: &'a [Region],
}

impl<'a> Table<'a> {
    /// Each cell with its region, row by row. An empty cell's region has no lines.
    pub fn cells(self) -> impl Iterator<Item = (Cell, &'a Region)> {
        self.regions.iter().filter_map(|region| Some((region.cell?, region)))
    }

    /// The number of rows.
    pub fn rows(self) -> u32 {
        self.cells().map(|(cell, _)| last(cell.row, cell.row_span)).max().unwrap_or(0)
    }

    /// The number of columns.
    pub fn columns(self) -> u32 {
        self.cells().map(|(cell, _)| last(cell.column, cell.column_span)).max().unwrap_or(0)
    }

    /// The box around its cells.
    pub fn bounds(self) -> Rect {
        Rect::around(self.regions.iter().map(|region| region.bounds))
    }
}

fn last(first: u32, span: u32) -> u32 {
    first.saturating_add(span.saturating_sub(1))
}

impl Page {
    /// The tables, in reading order.
    pub fn tables(&self) -> impl Iterator<Item = Table<'_>> {
        self.blocks().filter_map(|(_, block)| match block {
            Block::Table(table) => Some(table),
            Block::Region(_) => None,
        })
    }

    /// The regions with each table's cells taken together, and the index at which each starts.
    #[doc(hidden)]
    pub fn blocks(&self) -> impl Iterator<Item = (usize, Block<'_>)> {
        let share_table =
            |a: &Region, b: &Region| a.cell.zip(b.cell).is_some_and(|(a, b)| a.table == b.table);
        self.regions.chunk_by(share_table).scan(0, |next, regions| {
            let index = std::mem::replace(next, *next + regions.len());
            Some(match regions[0].cell {
                Some(_) => (index, Block::Table(Table { regions })),
                None => (index, Block::Region(&regions[0])),
            })
        })
    }
}

/// What the nested formats put at the top level of a page.
#[derive(Clone, Copy, Debug)]
pub enum Block<'a> {
    /// A region that is in no table.
    Region(&'a Region),
    /// A whole table.
    Table(Table<'a>),
}
