//! Where the page may hold strokes that its threshold has missed, judged from the cells alone.

use tajzia_core::{Ink, Rect, TextMetrics};

use super::sheet::Sheet;
use super::tint::{Tints, under_cells};
use crate::components::Proportions;
use crate::threshold::{CELL, NOISE_MARGIN, Scan};

/// The least share of the ground's light that a pale stroke absorbs.
const FAINTEST: f32 = 0.08;
/// Its least depth in grey levels, which covers the ripples of JPEG.
pub(super) const LEAST_DEPTH: f32 = 14.0;
/// Ink is firm if it is this many times deeper than the threshold.
const FIRM: f32 = 1.3;
/// Or, where the threshold has followed it, if it has this share of the page's contrast.
pub(super) const FIRM_CONTRAST: f32 = 0.5;
/// The soft edge of a firm stroke reaches this many pixels.
const FRINGE: i32 = 3;
/// A window reaches this many letter heights beyond its doubtful cells, to hold whole words.
const MARGIN: f32 = 2.0;

/// The least depth of a stroke on ground of this level.
pub(super) fn least_depth(ground: f32, scan: &Scan) -> f32 {
    (FAINTEST * ground).max(LEAST_DEPTH).max(NOISE_MARGIN * scan.levels.noise)
}

/// The parts of the sheet that may hold pale strokes. They do not overlap.
pub(super) fn windows(
    sheet: &Sheet,
    tints: &Tints,
    scan: &Scan,
    metrics: TextMetrics,
) -> Vec<Rect> {
    let image = sheet.bounds();
    // Small text shares its cells with the lines above and below.
    if metrics.is_small() {
        return vec![image];
    }
    let cells = Rect::of_size(scan.cells.columns as u32, scan.cells.rows as u32);
    let doubtful = Ink::from_fn(cells, |column, row| is_doubtful(sheet, scan, column, row));
    let is_bare = |&(column, row): &(i32, i32)| !holds_firm_ink(scan, column, row);
    let doubtful = doubtful.union(&Ink::from_pixels(tints.cells.pixels().filter(is_bare)));
    let mut area = doubtful.dilated_square((MARGIN * metrics.height / CELL as f32).ceil() as i32);
    loop {
        let boxes: Vec<Ink> =
            area.components().iter().map(|c| Ink::from_rect(c.bounds())).collect();
        let merged = Ink::union_of(&boxes);
        if merged == area {
            return boxes.iter().map(|cells| under_cells(cells.bounds(), image)).collect();
        }
        area = merged;
    }
}

/// Whether `level` is firm ink in a cell.
fn is_firm(level: u8, scan: &Scan, cell: (usize, usize)) -> bool {
    let ground = f32::from(scan.cells[cell].brightest);
    let to_threshold = ground - f32::from(scan.surface.at_cell(cell));
    ground - f32::from(level)
        >= (FIRM * to_threshold).max(FIRM_CONTRAST * scan.levels.contrast * ground)
}

fn holds_firm_ink(scan: &Scan, column: i32, row: i32) -> bool {
    let cell = (column as usize, row as usize);
    is_firm(scan.cells[cell].darkest, scan, cell)
}

/// Whether a cell has contrast that is neither firm ink nor its fringe.
fn is_doubtful(sheet: &Sheet, scan: &Scan, column: i32, row: i32) -> bool {
    let cell = scan.cells[(column as usize, row as usize)];
    let depth = f32::from(cell.brightest - cell.darkest);
    if depth < least_depth(cell.brightest.into(), scan) || holds_firm_ink(scan, column, row) {
        return false;
    }
    let area = under_cells(Rect::new(column, row, column + 1, row + 1), sheet.bounds());
    let (own, x, y) = sheet.darkest(area);
    let around = Rect::new(x, y, x + 1, y + 1).grown(FRINGE).intersection(sheet.bounds());
    let (beside, ..) = sheet.darkest(around);
    own - beside < cell.brightest.saturating_sub(own) / 2
        && !is_firm(beside, scan, (column as usize, row as usize))
}
