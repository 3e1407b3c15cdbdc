//! What printing and scanning do to ink: blur, spread, breaks and a misjudged baseline.
//!
//! Lengths are in ascents, the height of an alef above the baseline.

use fastrand::Rng;
use tajzia_core::{Baseline, Ink, Layout, Point, Rect, Trace};
use tajzia_lines::LineMethod;
use tajzia_model::training::measure_ascent;

use crate::chance::{Chance, Field};

/// A worn line that keeps less than this share of its ink is past reading.
const MIN_SURVIVING_INK: f32 = 0.62;

/// Ink coverage from 0 to 1, row by row.
pub struct Print {
    pub width: usize,
    pub coverage: Vec<f32>,
}

/// How worn a line is, from 0 for a clean copy to 1, and past that for a poor photograph.
pub fn severity(clean_share: f32, rng: &mut Rng) -> f32 {
    match rng.f32() {
        draw if draw < clean_share => 0.0,
        draw if draw < 0.9 => rng.between(0.2, 1.0),
        _ => rng.between(1.0, 1.45),
    }
}

impl Print {
    /// The same strokes as a pen of one width would draw them.
    pub fn monoline(mut self, radius: f32) -> Self {
        let bounds = Rect::of_size(self.width as u32, (self.coverage.len() / self.width) as u32);
        let index = |x: i32, y: i32| y as usize * self.width + x as usize;
        let skeleton =
            tajzia_core::thin(&Ink::from_fn(bounds, |x, y| self.coverage[index(x, y)] > 0.5));
        self.coverage.fill(0.0);
        for (x, y) in skeleton.pixels() {
            let nib = Rect::new(x, y, x + 1, y + 1).grown(radius as i32 + 1).intersection(bounds);
            for row in nib.top..nib.bottom {
                for column in nib.left..nib.right {
                    let distance = (((column - x).pow(2) + (row - y).pow(2)) as f32).sqrt();
                    let pixel = &mut self.coverage[index(column, row)];
                    *pixel = pixel.max((radius + 0.5 - distance).min(1.0));
                }
            }
        }
        self
    }

    /// The ink as it might be scanned, unless that is past reading. See [`severity`].
    pub fn worn(mut self, ascent: f32, baseline: f32, severity: f32, rng: &mut Rng) -> Option<Ink> {
        let whole = self.coverage.iter().filter(|&&coverage| coverage > 0.5).count();
        if rng.chance(severity * 0.7) {
            self.chip(ascent, baseline, rng);
        }
        // One pass of [1, 2, 1] adds a variance of half a pixel squared.
        let blur = ascent * severity * rng.between(0.02, 0.065);
        for _ in 0..(2.0 * blur * blur + rng.f32()) as usize {
            self.blur();
        }
        let level = 0.5 + (0.1 + severity.min(1.0) * 0.2) * rng.between(-1.0, 0.75);
        let (grain, blotch) = (severity * rng.between(0.0, 0.2), severity * rng.between(0.0, 0.25));
        let patches = Field::new(ascent * rng.between(0.15, 0.9), rng);
        let bounds = Rect::of_size(self.width as u32, (self.coverage.len() / self.width) as u32);
        let ink = Ink::from_fn(bounds, |x, y| {
            let coverage = self.coverage[y as usize * self.width + x as usize];
            coverage > 0.1
                && coverage + grain * rng.jitter(1.0) + blotch * patches.at(x as f32, y as f32)
                    > level
        });
        (ink.area() as f32 > MIN_SURVIVING_INK * whole as f32).then_some(ink)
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

/// The baseline and ascent that the line stage might find, when the true baseline is level at `y`.
pub fn misjudged(ink: &Ink, y: f32, ascent: f32, rng: &mut Rng) -> (Baseline, f32) {
    let bounds = ink.bounds();
    let (shift, wobble) = (rng.jitter(0.18), rng.between(0.0, 0.12));
    let knots = (bounds.left..bounds.right + 1).rev().step_by((8.0 * ascent) as usize + 1);
    let points = knots.map(|x| Point::new(x as f32, y + ascent * (shift + rng.jitter(wobble))));
    let baseline = Baseline::new(points.collect());
    let measured = measure_ascent(ink, &baseline);
    (baseline, measured * rng.jitter(0.17).exp())
}

/// The line that the line stage finds in `ink`.
pub fn found_line(ink: &Ink) -> Option<tajzia_core::Line> {
    let regions =
        tajzia_lines::find_lines(ink, Layout::Line, LineMethod::Components, &Trace::off());
    regions.into_iter().flat_map(|region| region.lines).next()
}

/// The baseline that the line stage does find, and the ascent measured from it.
pub fn judged(ink: &Ink, rng: &mut Rng) -> Option<(Baseline, f32)> {
    let baseline = found_line(ink)?.baseline;
    let measured = measure_ascent(ink, &baseline);
    Some((baseline, measured * rng.jitter(0.08).exp()))
}
