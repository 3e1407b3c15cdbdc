//! A uniform grid: a spatial index that finds neighbours without comparing all pairs.

use std::ops::Range;

use tajzia_core::Rect;

/// The side of a cell, in letter heights: about a word. It sets only the speed of a search.
pub(super) const GRID_CELL: f32 = 3.0;

/// Square cells over a page, numbered row by row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cells {
    bounds: Rect,
    side: i32,
    pub columns: usize,
    pub rows: usize,
}

impl Cells {
    pub fn new(bounds: Rect, side: f32) -> Self {
        let side = (side.round() as i32).max(1);
        let count = |length: i32| (length / side) as usize + 1;
        Self { bounds, side, columns: count(bounds.width()), rows: count(bounds.height()) }
    }

    pub fn count(&self) -> usize {
        self.columns * self.rows
    }

    /// The column of cells nearest to `x`.
    pub fn column(&self, x: i32) -> usize {
        (((x - self.bounds.left) / self.side).max(0) as usize).min(self.columns - 1)
    }

    /// The row of cells nearest to `y`.
    pub fn row(&self, y: i32) -> usize {
        (((y - self.bounds.top) / self.side).max(0) as usize).min(self.rows - 1)
    }

    /// The pixels of a block of cells, given in columns and rows.
    pub fn pixels(&self, block: Rect) -> Rect {
        let x = |column| self.bounds.left + column * self.side;
        let y = |row| self.bounds.top + row * self.side;
        Rect::new(x(block.left), y(block.top), x(block.right), y(block.bottom))
    }

    /// The cells that `rect` touches, as one range for each row.
    pub fn under(&self, rect: Rect) -> impl Iterator<Item = Range<usize>> + use<> {
        let (first, last) = (self.column(rect.left), self.column(rect.right - 1));
        let columns = self.columns;
        (self.row(rect.top)..=self.row(rect.bottom - 1))
            .map(move |row| row * columns + first..row * columns + last.max(first) + 1)
    }
}

/// Rectangles filed under the cells that they touch.
pub(super) struct Grid {
    cells: Cells,
    rects: Vec<Rect>,
    /// Cell `n` holds `entries[starts[n]..starts[n + 1]]`.
    starts: Vec<u32>,
    entries: Vec<u32>,
}

impl Grid {
    /// Files `rects` in cells that are `side` pixels wide.
    pub fn new(rects: impl IntoIterator<Item = Rect>, side: f32) -> Self {
        let rects: Vec<Rect> = rects.into_iter().collect();
        let cells = Cells::new(Rect::around(rects.iter().copied()), side);
        let mut starts = vec![0; cells.count() + 1];
        for cell in rects.iter().flat_map(|&rect| cells.under(rect)).flatten() {
            starts[cell] += 1;
        }
        for cell in 1..starts.len() {
            starts[cell] += starts[cell - 1];
        }
        let mut entries = vec![0; starts[cells.count()] as usize];
        for (index, &rect) in rects.iter().enumerate() {
            for cell in cells.under(rect).flatten() {
                starts[cell] -= 1;
                entries[starts[cell] as usize] = index as u32;
            }
        }
        Self { cells, rects, starts, entries }
    }

    /// The indices of the rectangles that overlap `window`, in rising order.
    pub fn overlapping(&self, window: Rect) -> Vec<usize> {
        let filed = |cells: Range<usize>| {
            &self.entries[self.starts[cells.start] as usize..self.starts[cells.end] as usize]
        };
        let mut found: Vec<usize> = (self.cells.under(window).flat_map(filed))
            .map(|&index| index as usize)
            .filter(|&index| !self.rects[index].intersection(window).is_empty())
            .collect();
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// `rect`, larger by `across` pixels on the left and right and by `along` above and below.
pub(super) fn padded(rect: Rect, across: f32, along: f32) -> Rect {
    let (dx, dy) = (across.ceil() as i32, along.ceil() as i32);
    Rect::new(rect.left - dx, rect.top - dy, rect.right + dx, rect.bottom + dy)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grid_finds_what_comparing_all_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut rect = || {
            let (x, y) = (random.i32(-50..200), random.i32(-50..200));
            Rect::new(x, y, x + random.i32(1..40), y + random.i32(1..40))
        };
        let rects: Vec<Rect> = (0..100).map(|_| rect()).collect();
        let grid = Grid::new(rects.iter().copied(), 16.0);
        for window in (0..100).map(|_| rect()) {
            let all = (0..rects.len()).filter(|&i| !rects[i].intersection(window).is_empty());
            assert_eq!(grid.overlapping(window), all.collect::<Vec<_>>());
        }
    }
}
