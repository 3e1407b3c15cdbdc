//! The part of its input that a layer sees at once, and how that moves. Paper lies all around.

use super::features::{Features, RowSet};
use super::tile::Stretches;

#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    pub(super) columns: usize,
    pub(super) rows: usize,
    column_stride: usize,
    row_stride: usize,
    dilation: usize,
    /// How many rows it starts above its position.
    rise: usize,
}

impl Window {
    /// A square that steps two rows at a time.
    pub(super) fn square(side: usize, column_stride: usize) -> Self {
        Self { columns: side, rows: side, column_stride, row_stride: 2, dilation: 1, rise: 1 }
    }

    /// A whole column of `rows`.
    pub(super) fn column(rows: usize) -> Self {
        Self { columns: 1, rows, column_stride: 1, row_stride: rows, dilation: 1, rise: 0 }
    }

    /// A position of a single row, and those `dilation` columns to either side.
    pub(super) fn three_along(dilation: usize) -> Self {
        Self { columns: 3, dilation, ..Self::column(1) }
    }

    /// The columns and rows of the output.
    pub(super) fn output_size(&self, input: &Features) -> (usize, usize) {
        (input.columns / self.column_stride, input.rows / self.row_stride)
    }

    /// How the inputs of a position lie.
    pub(super) fn stretches(&self, input: &Features) -> Stretches {
        let (length, stride) = (self.rows * input.channels, self.dilation * input.column_length());
        Stretches { count: self.columns, length, stride }
    }

    /// The offset of the first input of the output at `column` and `row`.
    #[inline(always)]
    pub(super) fn start(&self, input: &Features, (column, row): (usize, usize)) -> usize {
        input.offset(
            self.first_column(column),
            (row * self.row_stride) as isize - self.rise as isize,
        )
    }

    /// The first `rows` of the output's `column` that see any ink.
    #[inline]
    pub(super) fn inked_rows(&self, input: &Features, column: usize, rows: usize) -> RowSet {
        let columns = (self.first_column(column)..).step_by(self.dilation).take(self.columns);
        let inked = columns.fold(0, |inked, column| inked | input.inked_rows(column)) << self.rise;
        let sees_ink = |row: usize| inked >> (row * self.row_stride) & ((1 << self.rows) - 1) != 0;
        (0..rows).fold(0, |set, row| set | RowSet::from(sees_ink(row)) << row)
    }

    #[inline(always)]
    fn first_column(&self, column: usize) -> isize {
        (column * self.column_stride) as isize - ((self.columns - 1) / 2 * self.dilation) as isize
    }
}
