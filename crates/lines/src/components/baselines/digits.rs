//! Finds rows of digits or capitals: narrow signs side by side, with one top and one foot.
//!
//! Their level strokes, such as the bar of a 7, say nothing of the baseline. Arabic letters that
//! stand alone differ in height, so three like ones in a row are rare.

use tajzia_core::{Rect, TextMetrics, UnionFind};

use crate::components::component::Component;
use crate::components::grid::{GRID_CELL, Grid, padded};

/// A digit is at least this many letter heights high. A waw or a reh is mostly lower.
const LOWEST: f32 = 0.7;
/// It is at most this share as wide as high.
const WIDEST: f32 = 0.9;
/// Neighbours are at most this share of their height apart, with a comma between them.
const GAP: f32 = 0.8;
/// Their tops, and their feet, differ by at most this share of it.
const SLACK: f32 = 0.07;
/// A row has at least this many.
const FEWEST: usize = 3;

/// Flags the components that stand in such rows.
pub(super) fn find(components: &[Component], metrics: TextMetrics) -> Vec<bool> {
    let is_narrow = |index: &usize| {
        let component = &components[*index];
        component.height() >= LOWEST * metrics.height
            && component.width() <= WIDEST * component.height()
    };
    let signs: Vec<usize> = (0..components.len()).filter(is_narrow).collect();
    let bounds = |sign: usize| components[signs[sign]].bounds;
    let are_level = |a: Rect, b: Rect| {
        let step = (a.top - b.top).abs().max((a.bottom - b.bottom).abs());
        step as f32 <= SLACK * a.height() as f32
    };
    let grid = Grid::new((0..signs.len()).map(bounds), GRID_CELL * metrics.height);
    let mut rows = UnionFind::new(signs.len());
    for sign in 0..signs.len() {
        let near = grid.overlapping(padded(bounds(sign), GAP * bounds(sign).height() as f32, 0.0));
        let level = near.into_iter().filter(|&other| are_level(bounds(sign), bounds(other)));
        level.for_each(|other| rows.unite(sign, other));
    }
    let mut flags = vec![false; components.len()];
    let rows = rows.gather(signs.iter().copied()).into_iter().filter(|row| row.len() >= FEWEST);
    rows.flatten().for_each(|index| flags[index] = true);
    flags
}
