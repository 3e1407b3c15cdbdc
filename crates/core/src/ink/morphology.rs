//! Binary dilation, erosion, opening and closing, on runs.

use super::{Ink, Run};

#[doc(hidden)]
impl Ink {
    /// The pixels within `radius` of the ink, as the crow flies.
    pub fn dilated(&self, radius: i32) -> Self {
        let mut runs = Vec::new();
        for dy in -radius..=radius {
            let dx = (radius * radius - dy * dy).isqrt();
            runs.extend(self.runs.iter().map(|r| Run::new(r.y + dy, r.start - dx, r.end + dx)));
        }
        Self::from_runs(runs)
    }

    /// The pixels within `radius` rows and columns of the ink.
    pub fn dilated_square(&self, radius: i32) -> Self {
        self.widened(radius).spread_down(radius, Self::union)
    }

    /// The pixels that have only ink within `radius` rows and columns.
    pub fn eroded_square(&self, radius: i32) -> Self {
        self.widened(-radius).spread_down(radius, Self::intersection)
    }

    /// The ink with its gaps filled, up to twice `radius` wide.
    pub fn closed(&self, radius: i32) -> Self {
        self.dilated_square(radius).eroded_square(radius)
    }

    /// The ink without its parts that are up to twice `radius` thick.
    pub fn opened(&self, radius: i32) -> Self {
        self.eroded_square(radius).dilated_square(radius)
    }

    fn widened(&self, margin: i32) -> Self {
        self.runs.iter().map(|run| Run::new(run.y, run.start - margin, run.end + margin)).collect()
    }

    /// Combines each row with those within `radius`. Each pass doubles the reach.
    fn spread_down(mut self, radius: i32, combine: fn(&Self, &Self) -> Self) -> Self {
        let mut rows = 1;
        while rows <= 2 * radius {
            let step = rows.min(2 * radius + 1 - rows);
            self = combine(&self, &self.translated(0, step));
            rows += step;
        }
        self.translated(0, -radius)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rect;

    #[test]
    fn squares_agree_with_their_definition() {
        let (mut random, bounds) = (fastrand::Rng::with_seed(1), Rect::new(-3, 2, 30, 25));
        for (radius, density) in [(0, 0.5), (1, 0.9), (2, 0.05), (3, 0.99), (5, 0.01)] {
            let ink = Ink::from_fn(bounds, |_, _| random.f32() < density);
            let square = |x, y| Rect::new(x, y, x + 1, y + 1).grown(radius);
            let count = |x, y| ink.clipped(square(x, y)).area();
            let dilated = Ink::from_fn(bounds.grown(radius), |x, y| count(x, y) > 0);
            let eroded = Ink::from_fn(bounds, |x, y| count(x, y) == square(x, y).area());
            assert_eq!((ink.dilated_square(radius), ink.eroded_square(radius)), (dilated, eroded));
        }
    }
}
