//! Draws the ink upright, and larger if it is small.
//!
//! **Method.** Each upright pixel near the ink takes the grey level at its place in the input, by
//! cubic interpolation, and is compared with the threshold there.
//!
//! **Why.** The grey levels say where an edge lies within a pixel, so strokes stay smooth and thin
//! ones stay whole. Turning or shearing the thresholded ink would leave a step in every stroke.
//! Only pixels near ink are visited, so the cost follows the ink, and what was removed stays so.

use image::GrayImage;
use tajzia_core::{Ink, Run};

use crate::frame::placement::{Placement, Position, centre};
use crate::grid::Grid;
use crate::threshold::{RowOfBits, Scan};

/// The upright form of `ink`, which is some of the ink of `scan`.
pub(crate) fn upright(scan: &Scan, ink: &Ink, placement: &Placement) -> Ink {
    let near = near_ink(ink, placement);
    let mut runs = Vec::with_capacity(ink.runs().len());
    for y in 0..near.rows {
        let mut row = RowOfBits::new(y as i32);
        for (index, &word) in near.row(y).iter().enumerate() {
            let (mut untested, mut inked) = (word, 0);
            while untested != 0 {
                let bit = untested.trailing_zeros();
                let at = placement.to_input(centre(index as i32 * 64 + bit as i32, y as i32));
                inked |= u64::from(is_ink(scan, at)) << bit;
                untested &= untested - 1;
            }
            row.push(inked, &mut runs);
        }
    }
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
    // A little under half a pixel, so that rounding never lets in a neighbour's very centre.
    const MARGIN: f64 = 0.499;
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

#[inline]
fn is_ink(scan: &Scan, (x, y): Position) -> bool {
    let (width, height) = scan.image.dimensions();
    let limit =
        scan.surface.at((x as u32).min(width - 1) as usize, (y as u32).min(height - 1) as usize);
    level_at(&scan.image, (x, y)) < f32::from(limit) - 0.5
}

/// The grey level between pixels, by Catmull-Rom interpolation. The edge pixels repeat outwards.
#[inline]
fn level_at(image: &GrayImage, (x, y): Position) -> f32 {
    let (width, height) = (image.width() as usize, image.height() as usize);
    // The pixel whose centre is next after the position.
    let (column, row) = ((x + 0.5) as u32, (y + 0.5) as u32);
    let across = cubic_weights((x + 0.5 - f64::from(column)) as f32);
    let down = cubic_weights((y + 0.5 - f64::from(row)) as f32);
    let nearest =
        |next: u32, tap: usize, size: usize| (next as usize + tap).saturating_sub(2).min(size - 1);
    let mut columns = [0.0; 4];
    for (tap, weight) in down.into_iter().enumerate() {
        let pixels = &image.as_raw()[nearest(row, tap, height) * width..][..width];
        let inside = pixels.get((column as usize).wrapping_sub(2)..).and_then(<[u8]>::first_chunk);
        let levels: [u8; 4] = inside
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|tap| pixels[nearest(column, tap, width)]));
        columns = std::array::from_fn(|tap| columns[tap] + weight * f32::from(levels[tap]));
    }
    columns.into_iter().zip(across).map(|(level, weight)| level * weight).sum()
}

/// The weights of four pixels in a row, for a position `t` of the way from the second to the third.
#[inline]
fn cubic_weights(t: f32) -> [f32; 4] {
    const CUBE: [f32; 4] = [-0.5, 1.5, -1.5, 0.5];
    const SQUARE: [f32; 4] = [1.0, -2.5, 2.0, -0.5];
    const LINEAR: [f32; 4] = [-0.5, 0.0, 0.5, 0.0];
    const CONSTANT: [f32; 4] = [0.0, 1.0, 0.0, 0.0];
    std::array::from_fn(|tap| ((CUBE[tap] * t + SQUARE[tap]) * t + LINEAR[tap]) * t + CONSTANT[tap])
}
