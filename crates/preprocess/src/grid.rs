//! One value for each square cell of an image.

use std::ops::{Index, IndexMut};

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
        self.spread(radius, T::max)
    }

    /// Each cell takes the smallest value within `radius` cells.
    pub fn eroded(&self, radius: usize) -> Self {
        self.spread(radius, T::min)
    }

    /// Fills the valleys up to `2 * radius` cells wide, and keeps slopes and steps as they are.
    pub fn closed(&self, radius: usize) -> Self {
        self.dilated(radius).eroded(radius)
    }

    fn spread(&self, radius: usize, pick: impl Fn(T, T) -> T) -> Self {
        let merge = |into: &mut [T], from: &[T], shift: usize| {
            let shift = shift.min(from.len());
            into.iter_mut().zip(&from[shift..]).for_each(|(a, &b)| *a = pick(*a, b));
            into[shift..].iter_mut().zip(from).for_each(|(a, &b)| *a = pick(*a, b));
        };
        let mut across = self.clone();
        for (row, into) in across.values.chunks_mut(self.columns).enumerate() {
            (1..=radius).for_each(|shift| merge(into, self.row(row), shift));
        }
        let mut both = across.clone();
        (1..=radius).for_each(|rows| merge(&mut both.values, &across.values, rows * self.columns));
        both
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

#[cfg(test)]
mod tests {
    use image::GrayImage;
    use imageproc::morphology::{Mask, grayscale_close};

    use super::*;

    #[test]
    fn closing_agrees_with_imageproc() {
        let mut random = fastrand::Rng::with_seed(1);
        for (columns, rows, radius) in [(1, 1, 2), (9, 2, 3), (17, 13, 1), (17, 13, 4)] {
            let grid = Grid::filled(columns, rows, ()).map(|()| random.u8(..));
            let image = GrayImage::from_raw(columns as u32, rows as u32, grid.values.clone());
            let expected = grayscale_close(&image.unwrap(), &Mask::square(radius));
            assert_eq!(grid.closed(radius.into()).values, expected.into_raw());
        }
    }
}
