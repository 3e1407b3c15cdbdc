//! From a table's borders to its cells.
//!
//! The borders make places. Two neighbours are parted if a rule runs between them, or if their text
//! shows that they are, as where a rule is lost in a dark heading. Places that nothing parts are one
//! cell, which is always a rectangle.

use tajzia_core::Rect;

use super::tracks::ENTRY_GAP;
use super::{Cell, Table};
use crate::sheet::Sheet;
use crate::text::{Phrase, Row, median, rows};

/// A rule lies on a border if it is within this many letter heights. So do both of a double rule.
pub(super) const ON_BORDER: f32 = 0.6;
/// Where columns stand close, a gap of this share of the usual one still parts two cells.
const NARROWED: f32 = 0.5;
/// Where a rule's absence says that a cell spans, only a gap this wide says otherwise.
const UNRULED_GAP: f32 = 1.5;

/// A border between columns or rows, or at a table's edge.
#[derive(Clone, Copy, Debug)]
pub(super) struct Border {
    pub at: i32,
    /// Whether a rule runs along some of it.
    pub is_ruled: bool,
}

/// The borders of a table, edges included.
pub(super) struct Lattice {
    /// From the left.
    pub columns: Vec<Border>,
    /// From the top.
    pub rows: Vec<Border>,
}

pub(super) fn borders(ruled: &[i32], white: &[i32]) -> Vec<Border> {
    let border = |is_ruled| move |&at| Border { at, is_ruled };
    let mut all: Vec<_> =
        ruled.iter().map(border(true)).chain(white.iter().map(border(false))).collect();
    all.sort_by_key(|border| border.at);
    all.dedup_by_key(|border| border.at);
    all
}

impl Lattice {
    pub fn into_table<'a>(self, phrases: &[&'a Phrase], sheet: &Sheet) -> Table<'a> {
        let (width, height) = (self.columns.len() - 1, self.rows.len() - 1);
        let mut places: Vec<Vec<&Phrase>> = vec![Vec::new(); width * height];
        let track = |borders: &[Border], at: f32| {
            borders[1..borders.len() - 1].partition_point(|border| border.at as f32 <= at)
        };
        for &phrase in phrases {
            let middle = phrase.band.centre();
            places[track(&self.rows, middle.y) * width + track(&self.columns, middle.x)]
                .push(phrase);
        }
        let walls = Walls { lattice: &self, places: &places, width, sheet };
        let mut cells: Vec<Cell> = (walls.blocks(height).into_iter())
            .map(|block| {
                let rows_of_block = (block.top..block.bottom).map(|row| {
                    &places[row as usize * width..][block.left as usize..block.right as usize]
                });
                let inside: Vec<&Phrase> = rows_of_block.flatten().flatten().copied().collect();
                Cell {
                    places: block,
                    bounds: self.pixels(block),
                    lines: rows(&inside, sheet.height),
                }
            })
            .collect();

        let lines = || cells.iter().flat_map(|cell| &cell.lines);
        if lines().any(Row::may_be_arabic) || !lines().any(Row::has_foreign_letters) {
            for Cell { places, .. } in &mut cells {
                (places.left, places.right) =
                    (width as i32 - places.right, width as i32 - places.left);
            }
        }
        cells.sort_by_key(|cell| (cell.places.top, cell.places.left));
        Table { bounds: self.pixels(Rect::of_size(width as u32, height as u32)), cells }
    }

    /// The pixels of a block of places, which are counted from the left and the top.
    fn pixels(&self, block: Rect) -> Rect {
        let (x, y) = (|at: i32| self.columns[at as usize].at, |at: i32| self.rows[at as usize].at);
        Rect::new(x(block.left), y(block.top), x(block.right), y(block.bottom))
    }
}

struct Walls<'a> {
    lattice: &'a Lattice,
    /// The phrases of each place, row by row.
    places: &'a [Vec<&'a Phrase>],
    width: usize,
    sheet: &'a Sheet<'a>,
}

impl Walls<'_> {
    /// Blocks that cover every place. Each grows to the right and then down, as far as it is open.
    fn blocks(&self, height: usize) -> Vec<Rect> {
        let (width, mut blocks) = (self.width, Vec::new());
        let mut is_taken = vec![false; width * height];
        for (top, left) in (0..height).flat_map(|row| (0..width).map(move |column| (row, column))) {
            if is_taken[top * width + left] {
                continue;
            }
            let ends = |&x: &usize| is_taken[top * width + x] || self.is_left_of(top, x);
            let right = (left + 1..width).find(ends).unwrap_or(width);
            let ends = |&y: &usize| {
                (left..right).any(|x| self.is_above(y, x) || (x > left && self.is_left_of(y, x)))
            };
            let bottom = (top + 1..height).find(ends).unwrap_or(height);
            (top..bottom).for_each(|row| is_taken[row * width..][left..right].fill(true));
            blocks.push(Rect::new(left as i32, top as i32, right as i32, bottom as i32));
        }
        blocks
    }

    fn place(&self, row: usize, column: usize) -> Rect {
        let (x, y) = (column as i32, row as i32);
        self.lattice.pixels(Rect::new(x, y, x + 1, y + 1))
    }

    /// Whether there is a wall along the left of a place.
    fn is_left_of(&self, row: usize, column: usize) -> bool {
        let (place, slack) = (self.place(row, column), self.sheet.pixels(ON_BORDER));
        let side = Rect { left: place.left - slack, right: place.left + slack, ..place };
        let rules = self.sheet.upright_rules.iter().map(|rule| rule.intersection(side));
        if 2 * rules.filter(|part| !part.is_empty()).map(Rect::height).sum::<i32>() > place.height()
        {
            return true;
        }
        let gap = self.gap(row, column);
        if self.lattice.columns[column].is_ruled {
            let beside = &self.places[row * self.width + column - 1..][..2];
            return gap >= UNRULED_GAP && beside.iter().all(|place| !place.is_empty());
        }
        let usual = || median((0..self.lattice.rows.len() - 1).map(|row| self.gap(row, column)));
        gap >= ENTRY_GAP || (gap > 0.0 && gap >= NARROWED * usual().min(2.0 * ENTRY_GAP))
    }

    /// The paper in a row at the left of a place, in letter heights. It is 0 if text crosses there.
    fn gap(&self, row: usize, column: usize) -> f32 {
        let (x, slack) = (self.lattice.columns[column].at, self.sheet.pixels(ON_BORDER));
        let (left, right) = self.places[row * self.width..][..self.width].split_at(column);
        let [left, right] =
            [left, right].map(|side| Rect::around(side.iter().flatten().map(|it| it.bounds)));
        let crosses = |text: &Rect| text.left < x - slack && text.right > x + slack;
        match () {
            () if [left, right].iter().any(crosses) => 0.0,
            () if left.is_empty() || right.is_empty() => f32::MAX,
            () => self.sheet.heights(right.left - left.right),
        }
    }

    /// Whether there is a wall along the top of a place.
    fn is_above(&self, row: usize, column: usize) -> bool {
        let (place, slack) = (self.place(row, column), self.sheet.pixels(ON_BORDER));
        let side = Rect { top: place.top - slack, bottom: place.top + slack, ..place };
        let rules = self.sheet.level_rules.iter().map(|rule| rule.intersection(side));
        let length: i32 = rules.filter(|part| !part.is_empty()).map(Rect::width).sum();
        let is_filled = |row: usize| !self.places[row * self.width + column].is_empty();
        // Without a grid, a rule under some columns only, as over a total, makes no other cell span.
        let is_grid = self.lattice.columns.iter().any(|border| border.is_ruled);
        !self.lattice.rows[row].is_ruled
            || 2 * length > place.width()
            || (!is_grid && is_filled(row - 1) == is_filled(row))
    }
}
