//! One value for each square cell of an image.

use std::ops::{Index, IndexMut};

use tajzia_core::morphology;

/// Values row by row, indexed by `(column, row)`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grid<T> {
    pub columns: usize,
    pub rows: usize,
    pub values: Vec<T>,
}

impl<T: Copy> Grid<T> {
    pub fn filled(columns: usize, rows: usize, value: T) -> Self {
        Self { columns, rows, values: vec![value; columns * rows] }
    }

    pub fn get(&self, (column, row): (usize, usize)) -> Option<T> {
        (column < self.columns && row < self.rows).then(|| self[(column, row)])
    }

    pub fn row(&self, row: usize) -> &[T] {
        &self.values[row * self.columns..][..self.columns]
    }

    pub fn map<U>(&self, convert: impl FnMut(T) -> U) -> Grid<U> {
        let values = self.values.iter().copied().map(convert).collect();
        Grid { columns: self.columns, rows: self.rows, values }
    }

    pub fn zip<U: Copy, V>(&self, other: &Grid<U>, combine: impl Fn(T, U) -> V) -> Grid<V> {
        let values = self.values.iter().zip(&other.values).map(|(&a, &b)| combine(a, b)).collect();
        Grid { columns: self.columns, rows: self.rows, values }
    }
}

impl<T: Copy + Ord> Grid<T> {
    /// Each cell takes the largest value within `radius` cells.
    pub fn dilated(&self, radius: usize) -> Self {
        Self { values: morphology::dilated(&self.values, self.columns, radius), ..*self }
    }

    /// Each cell takes the smallest value within `radius` cells.
    pub fn eroded(&self, radius: usize) -> Self {
        Self { values: morphology::eroded(&self.values, self.columns, radius), ..*self }
    }

    /// Fills the valleys up to `2 * radius` cells wide, and keeps slopes and steps as they are.
    pub fn closed(&self, radius: usize) -> Self {
        self.dilated(radius).eroded(radius)
    }
}

impl<T> Index<(usize, usize)> for Grid<T> {
    type Output = T;

    fn index(&self, (column, row): (usize, usize)) -> &T {
        &self.values[row * self.columns + column]
    }
}

impl<T> IndexMut<(usize, usize)> for Grid<T> {
    fn index_mut(&mut self, (column, row): (usize, usize)) -> &mut T {
        &mut self.values[row * self.columns + column]
    }
}
