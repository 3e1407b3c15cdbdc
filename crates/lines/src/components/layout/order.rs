//! Puts lines and figures in reading order, by a recursive XY cut along the gutters.
//!
//! The tallest gutter cuts the page in four: what is above it, the column on its right, the column
//! on its left, and what is below it. Each part is cut again by the gutters inside it. A part
//! without one is a column, and is read from the top.

use tajzia_core::Rect;

/// Where something stands on the page.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub bounds: Rect,
    /// The height that it is sorted by: a line's baseline, or a figure's top.
    pub level: f32,
}

/// The indices of `places`, column by column. `gutters` are sorted tallest first.
pub(super) fn columns(places: &[Place], gutters: &[Rect]) -> Vec<Vec<usize>> {
    let mut columns = Vec::new();
    cut((0..places.len()).collect(), places, gutters, &mut columns);
    columns
}

fn cut(part: Vec<usize>, places: &[Place], gutters: &[Rect], columns: &mut Vec<Vec<usize>>) {
    for (index, gutter) in gutters.iter().enumerate() {
        let mut quarters: [Vec<usize>; 4] = Default::default();
        for &item in &part {
            quarters[quarter(places[item], *gutter)].push(item);
        }
        if !quarters[1].is_empty() && !quarters[2].is_empty() {
            for quarter in quarters {
                cut(quarter, places, &gutters[index + 1..], columns);
            }
            return;
        }
    }
    if !part.is_empty() {
        columns.push(from_the_top(part, places));
    }
}

/// 0 above the gutter, 1 on its right, 2 on its left and 3 below it.
fn quarter(place: Place, gutter: Rect) -> usize {
    if place.level < gutter.top as f32 {
        0
    } else if place.level > gutter.bottom as f32 {
        3
    } else if place.bounds.centre().x >= gutter.centre().x {
        1
    } else {
        2
    }
}

/// Sorts a column. Things that stand side by side are read from the right.
fn from_the_top(mut column: Vec<usize>, places: &[Place]) -> Vec<usize> {
    column.sort_by(|&a, &b| places[a].level.total_cmp(&places[b].level));
    let are_abreast = |&a: &usize, &b: &usize| {
        let (a, b) = (places[a], places[b]);
        a.bounds.horizontal_overlap(b.bounds) <= 0
            && b.level - a.level < 0.3 * a.bounds.height().min(b.bounds.height()) as f32
    };
    for row in column.chunk_by_mut(are_abreast) {
        row.sort_by_key(|&item| -places[item].bounds.right);
    }
    column
}
