//! The line that letters join on.

use crate::{Ink, Point};

/// A polyline through the middle of a line's joining strokes, in reading order: right to left.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Baseline {
    points: Vec<Point>,
}

impl Baseline {
    /// The baseline through `points`, which are in reading order.
    pub fn new(points: Vec<Point>) -> Self {
        Self { points }
    }

    /// A level baseline at height `y`.
    pub fn level(left: f32, right: f32, y: f32) -> Self {
        Self::new(vec![Point::new(right, y), Point::new(left, y)])
    }

    /// A level baseline through the row that holds the most ink.
    pub fn of_peak_row(ink: &Ink) -> Self {
        let bounds = ink.bounds();
        let rows = ink.row_profile();
        let peak = (0..rows.len()).max_by_key(|&row| rows[row]).unwrap_or(0);
        Self::level(bounds.left as f32, bounds.right as f32, bounds.top as f32 + peak as f32 + 0.5)
    }

    /// The vertices, in reading order.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The height at `x` on an upright page. Past either end it stays level.
    #[inline]
    pub fn y_at(&self, x: f32) -> f32 {
        let next = self.points.partition_point(|point| point.x > x);
        match (next.checked_sub(1).map(|index| self.points[index]), self.points.get(next)) {
            (Some(right), Some(left)) => {
                left.y + (right.y - left.y) * (x - left.x) / (right.x - left.x)
            }
            (Some(only), None) | (None, Some(&only)) => only.y,
            (None, None) => 0.0,
        }
    }

    /// The row of pixels that it crosses in column `x`.
    #[inline]
    pub fn row_at(&self, x: i32) -> i32 {
        self.y_at(x as f32 + 0.5).floor() as i32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_slopes_between_its_points_and_is_level_beyond() {
        let baseline = Baseline::new(vec![Point::new(20.0, 8.0), Point::new(10.0, 4.0)]);
        assert_eq!([0.0, 15.0, 99.0].map(|x| baseline.y_at(x)), [4.0, 6.0, 8.0]);
    }

    #[test]
    fn the_peak_row_is_the_fullest() {
        let ink = Ink::from_picture("#...\n####\n.#..");
        assert_eq!(Baseline::of_peak_row(&ink).row_at(2), 1);
    }
}
