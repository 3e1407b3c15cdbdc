//! Joins phrases into lines.
//!
//! A phrase continues another if the other's baseline runs through it and no gutter parts them.
//! Only the weaker of two reaches for the stronger, so a bracket or a tail with a wrong anchor
//! can neither break a line nor bridge two. Words are joined first, then the halves of verses.

use tajzia_core::UnionFind;

use super::chain::Chain;
use super::grid::{Grid, padded};
use super::gutters::Gutters;
use super::piece::{Piece, Scale};
use super::{leaders, weed};

/// The widest space between words, in letter heights.
const WORD_GAP: f32 = 3.0;
/// The widest gap between the halves of a verse, in letter heights.
const VERSE_GAP: f32 = 14.0;

/// The lines that `phrases` make up.
pub(super) fn assemble(
    phrases: Vec<Chain>,
    gutters: &Gutters,
    pieces: &[Piece],
    scale: Scale,
) -> Vec<Chain> {
    // Until words are joined into lines, their baselines are too unsure to overrule one another.
    let mut chains = weed::without(phrases, weed::is_plain_mark, gutters, pieces, scale);
    chains = joined(chains, WORD_GAP, gutters, pieces, scale);
    chains = weed::without(chains, weed::is_wordless_part_of, gutters, pieces, scale);
    chains = leaders::extend(chains, gutters, pieces, scale);
    chains = joined(chains, VERSE_GAP, gutters, pieces, scale);
    weed::without(chains, weed::is_part_of, gutters, pieces, scale)
}

/// Joins each chain to the nearest stronger one on either side that continues it.
fn joined(
    chains: Vec<Chain>,
    widest: f32,
    gutters: &Gutters,
    pieces: &[Piece],
    scale: Scale,
) -> Vec<Chain> {
    let grid = Grid::new(chains.iter().map(|chain| chain.bounds), 3.0 * scale.height);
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
        _ => Chain::new(group.into_iter().flat_map(|chain| chain.bodies).collect(), pieces, scale),
    };
    groups.gather(chains).into_iter().map(fuse).collect()
}

/// Whether two chains are parts of one line.
pub(super) fn continues(a: &Chain, b: &Chain) -> bool {
    let (strong, weak) = if a.area >= b.area { (a, b) } else { (b, a) };
    let gap = -a.bounds.horizontal_overlap(b.bounds) as f32;
    let x = (a.bounds.left.max(b.bounds.left) + a.bounds.right.min(b.bounds.right)) as f32 / 2.0;
    let drift = 0.03 * gap.max(0.0);
    let height = strong.height.min(1.5 * weak.height);
    let meets = |y: f32, weak_y: f32| {
        let bottom = weak.bounds.bottom as f32 + 0.15 * strong.height;
        (weak.bounds.top as f32 - drift..bottom + drift).contains(&y)
            && (weak_y - y).abs() <= 0.6 * height + drift
    };
    // Where a line bends sharply, its last body tells more than its smoothed baseline.
    let bends_into = || {
        let (y, weak_y) = (strong.anchor_towards(x), weak.anchor_towards(x));
        gap.abs() < height && (y - weak_y).abs() < 0.55 * height
    };
    // A blot in the margin must not stretch the line, so only a long chain is fetched from afar.
    gap <= WORD_GAP * height + weak.width() + strong.width().min(2.0 * strong.height)
        && (meets(strong.baseline.y_at(x), weak.baseline.y_at(x))
            || bends_into()
            || (strong.level() - weak.level()).abs() < 0.3 * height)
}
