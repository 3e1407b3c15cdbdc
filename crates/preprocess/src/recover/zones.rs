//! Areas of one colour that are darker than the paper and broader than a stroke.
//!
//! **Method.** Region growing. A coarse grid of probes looks for a small flat square that is darker
//! than the brightest level nearby, and a flood fill takes all that is joined to it and like it.
//! No pixel is filled twice, which bounds the work. Soft shading has nothing brighter nearby, so it
//! starts no fill.

use tajzia_core::{Bitmap, Ink, Run, TextMetrics};

use super::sheet::Sheet;
use crate::threshold::{CELL, Scan};

/// A zone has at most this share of the brightness nearby.
const PALEST: f32 = 0.87;
/// Half the side of the flat square, in stroke widths.
const SEED_REACH: f32 = 0.9;
/// Its limits in pixels, since a page whose only text is on a panel has no true stroke width yet.
const SEED_REACHES: (i32, i32) = (2, 5);
/// Flat ground varies by at most this many grey levels, or standard deviations of the noise.
const FLAT: (f32, f32) = (10.0, 4.0);
/// A zone's pixels differ from its seed by at most this share of the way to the brightness nearby.
const TOLERANCE: f32 = 0.35;
/// And by at most this many grey levels, so that text of modest contrast stays out of it.
const WIDEST_TOLERANCE: f32 = 40.0;

/// The zones of `sheet`, without the text on them, which makes holes.
pub(super) fn find(sheet: &Sheet, scan: &Scan, metrics: TextMetrics) -> Vec<Ink> {
    let reach = (SEED_REACH * metrics.stroke_width).round() as i32;
    let reach = reach.clamp(SEED_REACHES.0, SEED_REACHES.1);
    let flat = FLAT.0.max(FLAT.1 * scan.levels.noise);
    let brightest = scan.cells.map(|cell| cell.brightest).dilated(1);
    let inside = sheet.bounds().grown(-reach);
    let (mut filled, mut zones) = (None, Vec::new());
    for y in (inside.top..inside.bottom).step_by(2 * reach as usize) {
        let brightest = brightest.row(y as usize / CELL);
        for x in (inside.left..inside.right).step_by(2 * reach as usize) {
            let (level, nearby) = (sheet.level(x, y), f32::from(brightest[x as usize / CELL]));
            let depth = nearby - f32::from(level);
            let is_like = |dx, dy| f32::from(sheet.level(x + dx, y + dy).abs_diff(level)) <= flat;
            let is_flat = |reach: i32| {
                [-reach, 0, reach]
                    .iter()
                    .all(|&dy| [-reach, 0, reach].iter().all(|&dx| is_like(dx, dy)))
            };
            if depth > ((1.0 - PALEST) * nearby).max(2.0 * flat) && is_flat(reach) && is_flat(1) {
                let filled = filled.get_or_insert_with(|| Bitmap::blank(sheet.bounds()));
                let tolerance = (TOLERANCE * depth).min(WIDEST_TOLERANCE).max(flat);
                zones.extend(zone_of(sheet, (x, y), tolerance, filled));
            }
        }
    }
    zones
}

/// The unfilled pixels that are 4-connected to `seed` and within `tolerance` of its colour.
fn zone_of(sheet: &Sheet, seed: (i32, i32), tolerance: f32, filled: &mut Bitmap) -> Option<Ink> {
    if filled.get(seed.0, seed.1) {
        return None;
    }
    let (level, colour) = (sheet.level(seed.0, seed.1), sheet.colour(seed.0, seed.1));
    if !sheet.has_colour() {
        let tolerance = tolerance as u8;
        return Some(flood(seed, filled, |x, y| sheet.level(x, y).abs_diff(level) <= tolerance));
    }
    Some(flood(seed, filled, |x, y| {
        let difference = sheet.colour(x, y) - colour;
        difference.dot(difference) <= tolerance * tolerance
    }))
}

fn flood(seed: (i32, i32), filled: &mut Bitmap, is_like: impl Fn(i32, i32) -> bool) -> Ink {
    let image = filled.bounds();
    let is_free = |x: i32, y: i32, filled: &Bitmap| !filled.get(x, y) && is_like(x, y);
    let (mut runs, mut waiting) = (Vec::new(), vec![Run::new(seed.1, seed.0, seed.0 + 1)]);
    while let Some(Run { y, start: mut x, end: limit }) = waiting.pop() {
        while x < limit {
            if !is_free(x, y, filled) {
                x += 1;
                continue;
            }
            let start = (0..x).rev().find(|&x| !is_free(x, y, filled)).map_or(0, |x| x + 1);
            x = (x..image.right).find(|&x| !is_free(x, y, filled)).unwrap_or(image.right);
            filled.fill(Run::new(y, start, x));
            runs.push(Run::new(y, start, x));
            let rows = [y - 1, y + 1].into_iter().filter(|y| (0..image.bottom).contains(y));
            waiting.extend(rows.map(|y| Run::new(y, start, x)));
        }
    }
    Ink::from_runs(runs)
}
