//! Extends lines along the dots that follow them: an ellipsis, or the leader of a table of
//! contents. Dots are too small to be bodies, so they would be out of the line's reach.
//! They are tracked greedily, from each dot to the next.

use tajzia_core::{Rect, TextMetrics};

use super::anchors::Body;
use super::chain::Chain;
use crate::components::component::Component;
use crate::components::grid::{GRID_CELL, Grid, padded};

/// The widest space between two dots of a row, in letter heights.
const DOT_GAP: f32 = 1.3;
/// How far above or below the last dot the next may be, in letter heights.
const DOT_DRIFT: f32 = 0.12;
/// A lone dot is within a line's reach as it is.
const FEWEST_DOTS: usize = 2;
/// The height so far counts as much as this many dots, so one stray dot does not lead it off.
const INERTIA: f32 = 3.0;

/// `chains`, each with the dots that continue its baseline to the left. They cross any gutter,
/// since gutters are found among the letters alone.
pub(super) fn extend(
    chains: Vec<Chain>,
    components: &[Component],
    metrics: TextMetrics,
) -> Vec<Chain> {
    let is_dot = |component: &Component| {
        !component.may_be_body(metrics) && !component.is_speck(metrics.stroke_width)
    };
    let dots: Vec<usize> =
        (0..components.len()).filter(|&index| is_dot(&components[index])).collect();
    let grid =
        Grid::new(dots.iter().map(|&dot| components[dot].bounds), GRID_CELL * metrics.height);
    let mut is_taken = vec![false; dots.len()];
    let extend = |chain: Chain| {
        let (mut x, mut y) = (chain.bounds.left, chain.baseline.y_at(chain.bounds.left as f32));
        let mut trail = Vec::new();
        loop {
            let ahead = Rect::new(x - (DOT_GAP * chain.height) as i32, y as i32, x, y as i32 + 1);
            let found = grid.overlapping(padded(ahead, 0.0, DOT_DRIFT * chain.height)).into_iter();
            let bounds = |dot: usize| components[dots[dot]].bounds;
            let next = found
                .filter(|&dot| !is_taken[dot] && bounds(dot).right <= x)
                .max_by_key(|&dot| bounds(dot).right);
            let Some(dot) = next else { break };
            is_taken[dot] = true;
            (x, y) = (bounds(dot).left, (INERTIA * y + bounds(dot).centre().y) / (INERTIA + 1.0));
            trail.push(Body { component: dots[dot], anchor: y });
        }
        if trail.len() < FEWEST_DOTS {
            return chain;
        }
        Chain::new([trail, chain.bodies].concat(), components, metrics)
    };
    chains.into_iter().map(extend).collect()
}
