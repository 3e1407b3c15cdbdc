//! Joins phrases into lines, by agglomerative clustering.
//!
//! A phrase continues another if the other's baseline runs through it and no gutter parts them.
//! Only the weaker of two reaches for the stronger, so a bracket or a tail with a wrong anchor
//! can neither break a line nor bridge two. Words are joined first, then the halves of verses.

use tajzia_core::{TextMetrics, UnionFind};

use super::chain::Chain;
use super::continuity::{WORD_GAP, continues};
use super::{interlinear, leaders, mark_chains};
use crate::components::component::Component;
use crate::components::grid::{GRID_CELL, Grid, padded};
use crate::components::gutters::Gutters;

/// The widest gap between the halves of a verse, in letter heights.
const WIDE_GAP: f32 = 14.0;

/// The lines that `phrases` make up.
pub fn assemble(
    phrases: Vec<Chain>,
    gutters: &Gutters,
    components: &[Component],
    metrics: TextMetrics,
) -> Vec<Chain> {
    // Until words are joined into lines, their baselines are too unsure to overrule one another.
    let mut chains =
        mark_chains::without(phrases, mark_chains::is_plain_mark, gutters, components, metrics);
    chains = joined(chains, WORD_GAP, gutters, components, metrics);
    chains = mark_chains::without(
        chains,
        mark_chains::is_wordless_part_of,
        gutters,
        components,
        metrics,
    );
    chains = leaders::extend(chains, components, metrics);
    chains = joined(chains, WIDE_GAP, gutters, components, metrics);
    chains = mark_chains::without(chains, mark_chains::is_part_of, gutters, components, metrics);
    interlinear::without(chains, gutters, components, metrics)
}

/// Joins each chain to the nearest stronger one on either side that continues it.
fn joined(
    chains: Vec<Chain>,
    widest: f32,
    gutters: &Gutters,
    components: &[Component],
    metrics: TextMetrics,
) -> Vec<Chain> {
    let grid = Grid::new(chains.iter().map(|chain| chain.bounds), GRID_CELL * metrics.height);
    let mut groups = UnionFind::new(chains.len());
    for (index, chain) in chains.iter().enumerate() {
        let near = grid.overlapping(padded(chain.bounds, widest * chain.height, 0.0));
        for is_left in [true, false] {
            let nearest = (near.iter().copied())
                .filter(|&other| (chains[other].area, other) > (chain.area, index))
                .filter(|&other| (chains[other].bounds.left < chain.bounds.left) == is_left)
                .filter(|&other| continues(chain, &chains[other]))
                .max_by_key(|&other| chains[other].bounds.horizontal_overlap(chain.bounds));
            if let Some(other) = nearest.filter(|&o| !gutters.part(chain.bounds, chains[o].bounds))
            {
                groups.unite(index, other);
            }
        }
    }
    let fuse = |mut group: Vec<Chain>| match group.len() {
        1 => group.remove(0),
        _ => Chain::new(
            group.into_iter().flat_map(|chain| chain.bodies).collect(),
            components,
            metrics,
        ),
    };
    groups.gather(chains).into_iter().map(fuse).collect()
}
