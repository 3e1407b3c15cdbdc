//! Joins phrases into lines, and weeds out the chains that are not text.
//!
//! Large vowel marks, raised footnote numbers and a heading's dots all pass for bodies, and form
//! chains of their own. Such a chain gives itself away by lying where a stronger chain keeps its
//! marks. It is dissolved, and its pieces are placed one by one like any other mark. A line of
//! small type in the same place is kept, because it is a close row of words and marks are not.

use tajzia_core::Rect;

use super::chain::Chain;
use super::grid::{Grid, Groups, padded};
use super::gutters::Gutters;
use super::piece::{Piece, Scale};

/// The widest space between words, in letter heights.
const WORD_GAP: f32 = 3.0;
/// The widest gap between the halves of a verse, in letter heights.
const VERSE_GAP: f32 = 14.0;
/// How far marks reach above the baseline, in letter heights.
const MARKS_ABOVE: f32 = 2.1;
/// How far marks reach below the baseline, in letter heights.
const MARKS_BELOW: f32 = 1.4;
/// How far past a line's end its marks and footnote numbers reach, in letter heights.
const MARKS_BEYOND: f32 = 2.0;
/// No other line has its baseline between these heights above and below a line's own.
const OWN_BAND: (f32, f32) = (1.1, 0.75);

/// The lines that `phrases` make up.
pub(super) fn assemble(
    phrases: Vec<Chain>,
    gutters: &Gutters,
    pieces: &[Piece],
    scale: Scale,
) -> Vec<Chain> {
    let mut chains = phrases;
    for widest in [WORD_GAP, VERSE_GAP] {
        chains = without_marks(chains, gutters, pieces, scale);
        chains = joined(chains, widest, gutters, pieces, scale);
    }
    without_marks(chains, gutters, pieces, scale)
}

/// Joins each chain to the nearest on either side that continues it.
fn joined(
    chains: Vec<Chain>,
    widest: f32,
    gutters: &Gutters,
    pieces: &[Piece],
    scale: Scale,
) -> Vec<Chain> {
    let grid = Grid::new(chains.iter().map(|chain| chain.bounds), 3.0 * scale.height);
    let mut groups = Groups::new(chains.len());
    for (index, chain) in chains.iter().enumerate() {
        let near = grid.overlapping(padded(chain.bounds, widest * chain.height, 0.0));
        for is_left in [true, false] {
            let nearest = (near.iter().copied())
                .filter(|&other| other != index)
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
fn continues(a: &Chain, b: &Chain) -> bool {
    let (strong, weak) = if a.area >= b.area { (a, b) } else { (b, a) };
    let gap = -a.bounds.horizontal_overlap(b.bounds) as f32;
    let x = (a.bounds.left.max(b.bounds.left) + a.bounds.right.min(b.bounds.right)) as f32 / 2.0;
    let (y, drift) = (strong.baseline.y_at(x), 0.03 * gap.max(0.0));
    let slack = 0.15 * strong.height + drift;
    // A blot in the margin must not stretch the line, so only a long chain is fetched from afar.
    gap <= WORD_GAP * strong.height.min(1.5 * weak.height) + weak.width()
        && (weak.bounds.top as f32 - drift..weak.bounds.bottom as f32 + slack).contains(&y)
        && (weak.baseline.y_at(x) - y).abs() <= 0.6 * strong.height.min(1.5 * weak.height) + drift
}

/// Drops the chains that are the marks of a stronger one.
fn without_marks(
    mut chains: Vec<Chain>,
    gutters: &Gutters,
    pieces: &[Piece],
    scale: Scale,
) -> Vec<Chain> {
    chains.sort_by(|a, b| b.area.total_cmp(&a.area));
    let zone =
        |chain: &Chain| padded(chain.bounds, MARKS_BEYOND * chain.height, 1.5 * chain.height);
    let grid = Grid::new(chains.iter().map(zone), 3.0 * scale.height);
    let mut is_kept = Vec::with_capacity(chains.len());
    for (index, chain) in chains.iter().enumerate() {
        let holds = |host: usize| {
            is_kept[host]
                && zone(&chains[host]).horizontal_overlap(chain.bounds) == chain.bounds.width()
                && is_marks_of(chain, &chains[host], pieces)
                && !gutters.part(chain.bounds, chains[host].bounds)
        };
        let is_marks =
            grid.overlapping(chain.bounds).into_iter().take_while(|&i| i < index).any(holds);
        is_kept.push(!is_marks);
    }
    chains.into_iter().zip(is_kept).filter_map(|(chain, kept)| kept.then_some(chain)).collect()
}

fn is_marks_of(chain: &Chain, host: &Chain, pieces: &[Piece]) -> bool {
    let drop = (chain.level() - host.baseline.y_at(chain.bounds.centre().x)) / host.height;
    if !(-MARKS_ABOVE..MARKS_BELOW).contains(&drop) || continues(chain, host) {
        return false;
    }
    if is_row_of_words(chain, pieces) {
        return false;
    }
    let is_small = |piece: &Piece| piece.height().max(0.7 * piece.width()) < 0.7 * host.height;
    (-OWN_BAND.0..OWN_BAND.1).contains(&drop) || chain.members(pieces).all(is_small)
}

/// Whether `chain` is text on its own evidence: close-set, with several long, wide pieces.
fn is_row_of_words(chain: &Chain, pieces: &[Piece]) -> bool {
    let covered: f32 = chain.members(pieces).map(Piece::width).sum();
    let is_word = |piece: &&Piece| piece.is_wordlike() && piece.width() > piece.height();
    covered > 0.5 * chain.width() && chain.members(pieces).filter(is_word).count() >= 3
}

/// Drops the scraps that preprocessing left: chains too slight to be text, unless they stand
/// where a page number or a paragraph's last word would.
pub(super) fn without_scraps(mut chains: Vec<Chain>, pieces: &[Piece], scale: Scale) -> Vec<Chain> {
    let is_sure = |chain: &Chain| is_row_of_words(chain, pieces);
    let text = Rect::around(chains.iter().filter(|chain| is_sure(chain)).map(|chain| chain.bounds));
    if text.is_empty() {
        return chains;
    }
    chains.retain(|chain| {
        let is_in_line = padded(text, scale.height, 0.0).horizontal_overlap(chain.bounds) > 0;
        let is_firm = chain.stroke >= 0.55 * scale.stroke
            && chain.bounds.height() as f32 >= 0.45 * scale.height;
        let has_word = chain.members(pieces).any(Piece::is_wordlike);
        is_sure(chain) || (is_firm && (is_in_line || (has_word && chain.bodies.len() > 1)))
    });
    chains
}
