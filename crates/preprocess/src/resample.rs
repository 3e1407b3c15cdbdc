//! Draws the ink upright, and larger if it is small.
//!
//! **Method.** Each upright pixel near the ink takes the grey level at its place in the input, by
//! cubic interpolation, and is compared with the threshold there.
//!
//! **Why.** The grey levels say where an edge lies within a pixel, so strokes stay smooth and thin
//! ones stay whole. Turning or shearing the thresholded ink would leave a step in every stroke.
//! Only pixels near ink are visited, so the cost follows the ink, and what was removed stays so.

use fearless_simd::{Level, Simd, dispatch};
use image::GrayImage;
use tajzia_core::{Ink, RowOfBits, Run, TextMetrics};

use crate::components::Proportions;
use crate::cubic::Cubic;
use crate::frame::placement::{Placement, Position, centre};
use crate::grid::Grid;
use crate::threshold::Surface;

/// A little under half a pixel, so that rounding never lets in a neighbour's very centre.
const MARGIN: f64 = 0.499;
/// A turn keeps the steps of the input's pixels and adds those of its own, so it smooths as well.
/// This is the most that a line one pixel thick survives.
const SMOOTHING: f32 = 0.7;

/// The upright form of `ink`, which is some of what is darker in `image` than `surface`.
pub(crate) fn upright(
    image: &GrayImage,
    surface: &Surface,
    ink: &Ink,
    metrics: TextMetrics,
    placement: &Placement,
) -> Ink {
    let smooths = placement.skew != 0.0 && !metrics.is_small();
    let cubic = Cubic::new(if smooths { SMOOTHING } else { 0.0 });
    let near = near_ink(ink, placement);
    let mut runs = Vec::with_capacity(ink.runs().len());
    dispatch!(Level::new(), simd => for y in 0..near.rows {
        let mut row = RowOfBits::new(0, y as i32);
        for (index, &word) in near.row(y).iter().enumerate() {
            let (mut untested, mut inked) = (word, 0);
            while untested != 0 {
                let bit = untested.trailing_zeros();
                let at = placement.to_input(centre(index as i32 * 64 + bit as i32, y as i32));
                inked |= u64::from(is_ink(simd, image, surface, &cubic, at)) << bit;
                untested &= untested - 1;
            }
            row.push(inked, &mut runs);
        }
    });
    Ink::from_runs(runs)
}

/// One bit for each upright pixel, set if one of the four input pixels around it is ink. Each row
/// ends in a clear bit.
fn near_ink(ink: &Ink, placement: &Placement) -> Grid<u64> {
    let page = placement.upright_bounds();
    let mut bits = Grid::filled(page.right as usize / 64 + 1, page.bottom as usize, 0_u64);
    let (origin, next) = (placement.to_input((0.0, 0.0)), placement.to_input((1.0, 0.0)));
    let pace = (1.0 / (next.0 - origin.0), 1.0 / (next.1 - origin.1));
    for &run in ink.runs() {
        let (columns, rows) = reach(run, placement.input);
        let corners =
            [(columns.0, rows.0), (columns.1, rows.0), (columns.0, rows.1), (columns.1, rows.1)];
        let heights = corners.map(|corner| placement.to_upright(corner).1);
        let top = heights.into_iter().fold(f64::MAX, f64::min);
        let bottom = heights.into_iter().fold(f64::MIN, f64::max);
        for y in (top + 0.5) as i32..((bottom + 0.5) as i32).min(page.bottom) {
            let first = placement.to_input(centre(0, y));
            let (a, b) =
                (steps_within(columns, first.0, pace.0), steps_within(rows, first.1, pace.1));
            let (start, end) = (a.0.max(b.0) + 1.0, a.1.min(b.1) + 1.0);
            set(&mut bits, y as usize, start as usize, (end as usize).min(page.right as usize));
        }
    }
    bits
}

/// The spans of x and y in which a pixel of `run` is one of the four nearest.
fn reach(run: Run, (width, height): (u32, u32)) -> ((f64, f64), (f64, f64)) {
    let span = |start: i32, end: i32, limit: u32| {
        ((f64::from(start) - MARGIN).max(0.0), (f64::from(end) + MARGIN).min(limit.into()))
    };
    (span(run.start, run.end, width), span(run.y, run.y + 1, height))
}

/// The least and greatest number of steps from `first` that stay in `span`, at `pace` steps a unit.
/// An infinite pace, as in a quarter turn, allows every number or none.
fn steps_within(span: (f64, f64), first: f64, pace: f64) -> (f64, f64) {
    let (a, b) = ((span.0 - first) * pace, (span.1 - first) * pace);
    if a < b { (a, b) } else { (b, a) }
}

fn set(bits: &mut Grid<u64>, y: usize, mut start: usize, end: usize) {
    while start < end {
        let count = (end - start).min(64 - start % 64);
        bits[(start / 64, y)] |= u64::MAX >> (64 - count) << (start % 64);
        start += count;
    }
}

#[inline(always)]
fn is_ink<S: Simd>(
    simd: S,
    image: &GrayImage,
    surface: &Surface,
    cubic: &Cubic,
    (x, y): Position,
) -> bool {
    let (width, height) = image.dimensions();
    let (column, row) = ((x as u32).min(width - 1), (y as u32).min(height - 1));
    cubic.level_at(simd, image, (x, y)) < f32::from(surface.at(column as usize, row as usize)) - 0.5
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pixels_visited_are_those_with_ink_among_their_four_nearest() {
        let mut random = fastrand::Rng::with_seed(4);
        let ink = Ink::from_fn(tajzia_core::Rect::of_size(70, 30), |_, _| random.f32() < 0.1);
        for (rotation, skew, scale) in [(0, 7.0, 1), (90, 0.0, 1), (180, -15.0, 2), (270, 0.0, 3)] {
            let placement = Placement::new((70, 30), rotation, skew, scale);
            let is_near = |x, y| {
                let (x, y) = placement.to_input(centre(x, y));
                let around =
                    [-MARGIN, MARGIN].map(|dx| [-MARGIN, MARGIN].map(|dy| (x + dx, y + dy)));
                placement.input_bounds().contains(x.floor() as i32, y.floor() as i32)
                    && around
                        .as_flattened()
                        .iter()
                        .any(|&(x, y)| ink.contains(x.floor() as i32, y.floor() as i32))
            };
            let (bits, page) = (near_ink(&ink, &placement), placement.upright_bounds());
            let is_set = |x, y| bits[(x as usize / 64, y as usize)] >> (x % 64) & 1 == 1;
            assert_eq!(Ink::from_fn(page, is_set), Ink::from_fn(page, is_near), "{placement:?}");
        }
    }
}
