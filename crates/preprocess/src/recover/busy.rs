//! Light strokes on dark ground that is too uneven for a panel, such as a photograph.
//!
//! No threshold lifts text from there, so the places are only pointed out to the caller.

use tajzia_core::{Ink, Rect};

use super::sheet::Sheet;
use super::tint::under_cells;
use crate::threshold::Scan;

/// Dark ground has at most this share of the paper's light.
const DARK: f32 = 0.7;
/// It is more than twice this many cells broad, which a bold word is not.
const GROUND_RADIUS: i32 = 2;
/// A light stroke rises this many grey levels above the mean of its cell.
const STROKE_RISE: u8 = 70;
/// A word holds such strokes in at least this many cells, at most twice `REACH` apart.
const LEAST_CELLS: usize = 4;
const REACH: i32 = 2;

/// A box around each group of light strokes.
pub(super) fn find(sheet: &Sheet, scan: &Scan) -> Vec<Rect> {
    let (cells, darkest_paper) = (&scan.cells, DARK * sheet.paper().luma);
    let cell = |x: i32, y: i32| cells[(x as usize, y as usize)];
    let all = Rect::of_size(cells.columns as u32, cells.rows as u32);
    let dark = Ink::from_fn(all, |x, y| f32::from(cell(x, y).mean) < darkest_paper);
    // The ground's own edge rises to the paper.
    let ground =
        dark.opened(1).closed(1).eroded_square(GROUND_RADIUS).dilated_square(GROUND_RADIUS - 1);
    let rises = |&(x, y): &(i32, i32)| cell(x, y).brightest - cell(x, y).mean >= STROKE_RISE;
    let strokes = Ink::from_pixels(ground.pixels().filter(rises));
    let mut groups = strokes.dilated_square(REACH).components();
    groups.retain(|group| group.intersection(&strokes).area() >= LEAST_CELLS);
    groups.iter().map(|group| under_cells(group.bounds(), sheet.bounds())).collect()
}
