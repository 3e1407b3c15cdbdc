//! The random draws that samples are made of.

use fastrand::Rng;

/// Draws that read as a recipe does.
pub trait Chance {
    /// True with this probability.
    fn chance(&mut self, probability: f32) -> bool;
    /// Uniform between the two.
    fn between(&mut self, low: f32, high: f32) -> f32;
    /// Within `reach` of zero, and more often near it.
    fn jitter(&mut self, reach: f32) -> f32;
    /// One of `items`, which is not empty.
    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T;
    /// One of `items`, which is not empty, in proportion to its `weight`.
    fn pick_weighted<'a, T>(&mut self, items: &'a [T], weight: impl Fn(&T) -> f32) -> &'a T;
    /// One of the signs of `text`, which is not empty.
    fn sign_of(&mut self, text: &str) -> char;
}

impl Chance for Rng {
    fn chance(&mut self, probability: f32) -> bool {
        self.f32() < probability
    }

    fn between(&mut self, low: f32, high: f32) -> f32 {
        low + self.f32() * (high - low)
    }

    fn jitter(&mut self, reach: f32) -> f32 {
        (self.f32() - self.f32()) * reach
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.usize(..items.len())]
    }

    fn pick_weighted<'a, T>(&mut self, items: &'a [T], weight: impl Fn(&T) -> f32) -> &'a T {
        let mut rest = self.f32() * items.iter().map(&weight).sum::<f32>();
        let reached = items.iter().find(|item| {
            rest -= weight(item);
            rest < 0.0
        });
        reached.unwrap_or(&items[0])
    }

    fn sign_of(&mut self, text: &str) -> char {
        *self.pick(&text.chars().collect::<Vec<_>>())
    }
}

/// A smooth random surface between -1 and 1 that repeats far apart.
pub struct Field {
    knots: Vec<f32>,
    per_pixel: f32,
}

impl Field {
    const COLUMNS: usize = 128;
    const ROWS: usize = 16;

    /// A surface whose hills are about `spacing` pixels wide.
    pub fn new(spacing: f32, rng: &mut Rng) -> Self {
        let knots = (0..Self::COLUMNS * Self::ROWS).map(|_| rng.between(-1.0, 1.0)).collect();
        Self { knots, per_pixel: 1.0 / spacing }
    }

    /// The height at a point.
    pub fn at(&self, x: f32, y: f32) -> f32 {
        // The shift keeps a line's negative coordinates positive.
        let [u, v] = [x, y].map(|value| value * self.per_pixel + 1024.0);
        let (column, row) = (u as usize, v as usize);
        let knot = |dx, dy| {
            self.knots[(row + dy) % Self::ROWS * Self::COLUMNS + (column + dx) % Self::COLUMNS]
        };
        let across = |dy| knot(0, dy) + (knot(1, dy) - knot(0, dy)) * (u - column as f32);
        across(0) + (across(1) - across(0)) * (v - row as f32)
    }
}
