//! From float weights to bytes, scaled so that no kernel's 16-bit sums can overflow.
//!
//! An input is at most 255, so the weights of one sign that meet in such a sum may add up to 128.

use crate::rounding::ROUNDER;

/// The first two products of this many quads meet in one sum, and the last two in another.
pub(super) const GROUP: usize = 4;
/// What those weights may add up to before each is rounded.
const MAX_GROUP: f32 = 128.0 - GROUP as f32;
/// The largest weight where only two meet.
const MAX_PAIRED: f32 = 63.0;

/// A layer's weights in integers.
pub(super) struct Quantised {
    /// Those of each output in turn.
    pub(super) weights: Vec<i8>,
    /// What one unit of each output's weights is worth.
    pub(super) units: Vec<f32>,
    pub(super) is_grouped: bool,
}

impl Quantised {
    /// Each output has `depth` of the `floats`: whole groups, if they are to be grouped.
    pub(super) fn new(floats: &[f32], depth: usize, is_grouped: bool) -> Self {
        let (mut weights, mut units) = (Vec::with_capacity(floats.len()), Vec::new());
        for row in floats.chunks_exact(depth) {
            let (limit, load) = match is_grouped {
                true => (MAX_GROUP, largest(row.as_chunks().0.iter().map(group_load))),
                false => (MAX_PAIRED, largest(row.iter().map(|weight| weight.abs()))),
            };
            let per_unit = limit / load.max(f32::EPSILON.powi(2));
            weights.extend(row.iter().map(|weight| (weight * per_unit + ROUNDER).to_bits() as i8));
            units.push(per_unit.recip());
        }
        Self { weights, units, is_grouped }
    }
}

/// The most that the weights of one sign add up to, in either of a group's two sums.
fn group_load(group: &[f32; 4 * GROUP]) -> f32 {
    let (mut signed, mut sizes) = ([0.0_f32; 4], [0.0_f32; 4]);
    for quad in group.as_chunks::<4>().0 {
        signed = std::array::from_fn(|n| signed[n] + quad[n]);
        sizes = std::array::from_fn(|n| sizes[n] + quad[n].abs());
    }
    let load = |n: usize| (sizes[n] + sizes[n + 1] + (signed[n] + signed[n + 1]).abs()) / 2.0;
    load(0).max(load(2))
}

/// Positive floats are ordered as their bits are, and integers compare in parallel.
fn largest(values: impl Iterator<Item = f32>) -> f32 {
    f32::from_bits(values.map(f32::to_bits).max().unwrap_or(0))
}
