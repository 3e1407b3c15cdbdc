//! Links close bodies that share a baseline into phrases.
//!
//! It is nearest-neighbour clustering, as in O'Gorman's Docstrum, with baselines in place of
//! centroids.

use tajzia_core::{Rect, TextMetrics, UnionFind};

use super::anchors::Body;
use super::chain::Chain;
use crate::components::component::Component;
use crate::components::grid::{GRID_CELL, Grid, padded};

/// The widest gap inside a phrase, in letter heights. A gutter is wider.
const PHRASE_GAP: f32 = 0.7;
/// Neighbours' anchors differ by under this share of the lower one's height.
const ANCHOR_STEP: f32 = 0.4;

/// Links each body to the nearest on either side that shares its baseline and is close by.
pub fn link_phrases(bodies: &[Body], components: &[Component], metrics: TextMetrics) -> Vec<Chain> {
    let bounds = |body: &Body| components[body.component].bounds;
    let grid = Grid::new(bodies.iter().map(bounds), GRID_CELL * metrics.height);
    let mut groups = UnionFind::new(bodies.len());
    for (index, body) in bodies.iter().enumerate() {
        let own = bounds(body);
        let row = Rect { top: body.anchor as i32, bottom: body.anchor as i32 + 1, ..own };
        let mut near = grid.overlapping(padded(row, PHRASE_GAP * metrics.height, 0.0));
        near.retain(|&other| other != index && share_baseline(body, &bodies[other], components));
        for is_left in [true, false] {
            let on_side = |&&other: &&usize| (bounds(&bodies[other]).left < own.left) == is_left;
            let overlap = |&&other: &&usize| bounds(&bodies[other]).horizontal_overlap(own);
            if let Some(&nearest) = near.iter().filter(on_side).max_by_key(overlap) {
                groups.unite(index, nearest);
            }
        }
    }
    let phrases = groups.gather(bodies.iter().copied());
    phrases.into_iter().map(|bodies| Chain::new(bodies, components, metrics)).collect()
}

/// Whether each is crossed by the other's baseline. Overlapping in height is not enough: in
/// tight lines, tails hang among the next line's stems.
fn share_baseline(a: &Body, b: &Body, components: &[Component]) -> bool {
    let crosses = |body: &Body, component: &Component| {
        let slack = component.stroke / 2.0;
        (component.bounds.top as f32..component.bounds.bottom as f32 + slack).contains(&body.anchor)
    };
    let (first, second) = (&components[a.component], &components[b.component]);
    crosses(a, second)
        && crosses(b, first)
        && (a.anchor - b.anchor).abs() <= ANCHOR_STEP * first.height().min(second.height())
}
