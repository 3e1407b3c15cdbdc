//! What printing and scanning do to ink: blur, spread, breaks, speckle and a misjudged baseline.
//!
//! Lengths are in ascents, the height of an alef above the baseline.

use fastrand::Rng;
use tajzia_core::{Baseline, Ink, Point, Rect};
use tajzia_model::training::measure_ascent;

use crate::chance::{Chance, Field};

/// Ink coverage from 0 to 1, row by row.
pub struct Print {
    pub width: usize,
    pub coverage: Vec<f32>,
}

impl Print {
    /// The ink as it might be scanned. `severity` runs from 0, a clean copy, to 1.
    pub fn worn(mut self, ascent: f32, baseline: f32, severity: f32, rng: &mut Rng) -> Ink {
        if rng.chance(severity * 0.7) {
            self.chip(ascent, baseline, rng);
        }
        // One pass of [1, 2, 1] adds a variance of half a pixel squared.
        let blur = ascent * severity * rng.between(0.02, 0.065);
        for _ in 0..(2.0 * blur * blur + rng.f32()) as usize {
            self.blur();
        }
        let level = 0.5 + (0.1 + severity * 0.2) * rng.between(-1.0, 0.75);
        let (grain, blotch) = (severity * rng.between(0.0, 0.2), severity * rng.between(0.0, 0.25));
        let patches = Field::new(ascent * rng.between(0.15, 0.9), rng);
        let bounds = Rect::of_size(self.width as u32, (self.coverage.len() / self.width) as u32);
        Ink::from_fn(bounds, |x, y| {
            let coverage = self.coverage[y as usize * self.width + x as usize];
            coverage > 0.1
                && coverage + grain * rng.jitter(1.0) + blotch * patches.at(x as f32, y as f32)
                    > level
        })
    }

    /// Hairline gaps where metal sorts meet, and chips out of strokes.
    fn chip(&mut self, ascent: f32, baseline: f32, rng: &mut Rng) {
        let height = self.coverage.len() / self.width;
        for _ in 0..(self.width as f32 / ascent * rng.between(0.0, 1.2)) as usize {
            let x = rng.between(0.0, self.width as f32);
            let (y, half_width, half_height) = if rng.bool() {
                (baseline, ascent * rng.between(0.01, 0.04), ascent * 0.2)
            } else {
                let radius = ascent * rng.between(0.02, 0.06);
                (baseline + ascent * rng.between(-1.0, 0.6), radius, radius)
            };
            let columns = (x - half_width) as usize..((x + half_width) as usize).min(self.width);
            for row in (y - half_height) as usize..((y + half_height) as usize).min(height) {
                self.coverage[row * self.width..][columns.clone()].fill(0.0);
            }
        }
    }

    fn blur(&mut self) {
        for step in [1, self.width] {
            let source = self.coverage.clone();
            let neighbours = source.iter().zip(&source[2 * step..]);
            for (pixel, (before, after)) in self.coverage[step..].iter_mut().zip(neighbours) {
                *pixel = 0.5 * *pixel + 0.25 * (before + after);
            }
        }
    }
}

/// Specks around `ink`, and the edge of a neighbouring line made from `ink` itself.
pub fn strays(ink: &Ink, ascent: f32, baseline: f32, severity: f32, rng: &mut Rng) -> Ink {
    let bounds = ink.bounds();
    let mut strays = Vec::new();
    if rng.chance(severity * 0.5) {
        for _ in 0..(bounds.width() as f32 / ascent * rng.between(0.0, 0.6)) as usize {
            let x = rng.i32(bounds.left..bounds.right);
            let y = (baseline + ascent * rng.between(-1.9, 1.1)) as i32;
            let side = 1 + (ascent * 0.09 * rng.f32() * rng.f32()) as i32;
            strays
                .push(Ink::from_fn(Rect::new(x, y, x + side + rng.i32(0..2), y + side), |_, _| {
                    true
                }));
        }
    }
    for (direction, edge) in [(-1.0, -rng.between(1.55, 1.9)), (1.0, rng.between(0.8, 1.1))] {
        if rng.chance(0.08) {
            let (leading, edge) =
                (direction * rng.between(1.9, 2.5), (baseline + ascent * edge) as i32);
            let (top, bottom) = if direction < 0.0 { (i32::MIN, edge) } else { (edge, i32::MAX) };
            let neighbour =
                ink.translated(rng.jitter(6.0 * ascent) as i32, (leading * ascent) as i32);
            strays.push(neighbour.clipped(Rect::new(bounds.left, top, bounds.right, bottom)));
        }
    }
    Ink::union_of(&strays).difference(ink)
}

/// The baseline and ascent that the line stage might find, when the true baseline is level at `y`.
pub fn misjudged(ink: &Ink, y: f32, ascent: f32, rng: &mut Rng) -> (Baseline, f32) {
    let bounds = ink.bounds();
    let (shift, wobble) = (rng.jitter(0.18), rng.between(0.0, 0.12));
    let knots = (bounds.left..bounds.right + 1).rev().step_by((8.0 * ascent) as usize + 1);
    let points = knots.map(|x| Point::new(x as f32, y + ascent * (shift + rng.jitter(wobble))));
    let baseline = Baseline::new(points.collect());
    let measured = measure_ascent(ink, &ink.components(), &baseline);
    (baseline, measured * rng.jitter(0.17).exp())
}
