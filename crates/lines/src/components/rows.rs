//! Joins phrases into lines, and weeds out the chains that are not text.
//!
//! Large vowel marks, raised footnote numbers and a heading's dots all pass for bodies, and form
//! chains of their own. Such a chain gives itself away by lying where a stronger chain keeps its
//! marks. It is dissolved, and its pieces are placed one by one like any other mark. A line of
//! small type in the same place is kept, because it is a close row of words and marks are not.

use std::ops::Range;

use tajzia_core::Rect;

use super::chain::Chain;
use super::grid::{Grid, Groups, padded};
use super::gutters::Gutters;
use super::leaders;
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
const OWN_BAND: Range<f32> = -1.15..0.95;
/// The height of the largest mark, in letter heights.
const LARGEST_MARK: f32 = 0.5;
/// The height of marks that touch, or of a raised bracket, in letter heights.
const LARGEST_CLUSTER: f32 = 0.95;
/// The lowest word that is sure to be taken for a line when it touches the next, in letter heights.
const LOWEST_WORD: f32 = 0.72;

/// The lines that `phrases` make up.
pub(super) fn assemble(
    phrases: Vec<Chain>,
    gutters: &Gutters,
    pieces: &[Piece],
    scale: Scale,
) -> Vec<Chain> {
    // Until words are joined into lines, their baselines are too unsure to overrule one another.
    let mut chains = without_marks(phrases, is_lone_mark_of, gutters, pieces, scale);
    chains = joined(chains, WORD_GAP, gutters, pieces, scale);
    chains = without_marks(chains, is_part_of, gutters, pieces, scale);
    chains = leaders::extend(chains, gutters, pieces, scale);
    chains = joined(chains, VERSE_GAP, gutters, pieces, scale);
    without_marks(chains, is_part_of, gutters, pieces, scale)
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
    let mut groups = Groups::new(chains.len());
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
fn continues(a: &Chain, b: &Chain) -> bool {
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
        gap.abs() < height && (y - weak_y).abs() < 0.3 * height
    };
    // A blot in the margin must not stretch the line, so only a long chain is fetched from afar.
    gap <= WORD_GAP * height + weak.width() + strong.width().min(2.0 * strong.height)
        && (meets(strong.baseline.y_at(x), weak.baseline.y_at(x))
            || bends_into()
            || (strong.level() - weak.level()).abs() < 0.3 * height)
}

/// Drops each chain that `belongs` to a stronger one around it.
fn without_marks(
    mut chains: Vec<Chain>,
    belongs: fn(&Chain, &Chain, &[Piece]) -> bool,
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
                && belongs(chain, &chains[host], pieces)
                && !gutters.part(chain.bounds, chains[host].bounds)
        };
        let is_marks =
            grid.overlapping(chain.bounds).into_iter().take_while(|&i| i < index).any(holds);
        is_kept.push(!is_marks);
    }
    chains.into_iter().zip(is_kept).filter_map(|(chain, kept)| kept.then_some(chain)).collect()
}

/// How far the baseline of `chain` is below that of `host`, in the host's letter heights.
fn drop(chain: &Chain, host: &Chain) -> f32 {
    (chain.level() - host.baseline.y_at(chain.bounds.centre().x)) / host.height
}

/// Whether `chain` lies where `host` keeps its marks, and has nothing larger than they are.
fn is_small_marks_of(chain: &Chain, host: &Chain, pieces: &[Piece]) -> bool {
    // A paragraph's last word starts where the lines do, and a chapter's number is centred.
    let is_near = |a: f32, b: f32| (a - b).abs() < 0.7 * host.height;
    let starts_line = chain.bounds.right as f32 > host.bounds.right as f32 - 0.7 * host.height
        && chain.stroke > 0.85 * host.stroke;
    let is_centred = is_near(chain.bounds.centre().x, host.bounds.centre().x)
        && host.width() > 6.0 * host.height;
    let is_clear = -chain.bounds.vertical_overlap(host.bounds) as f32 > 0.3 * host.height;
    let largest = host.height
        * if (starts_line || is_centred) && is_clear {
            LARGEST_MARK
        } else if starts_line {
            LOWEST_WORD
        } else {
            LARGEST_CLUSTER
        };
    (-MARKS_ABOVE..MARKS_BELOW).contains(&drop(chain, host))
        && chain.members(pieces).all(|piece| piece.height().max(0.7 * piece.width()) < largest)
        && !continues(chain, host)
        && !is_row_of_words(chain, pieces)
}

/// The same, for a phrase: it may be one word of a line in small type.
fn is_lone_mark_of(phrase: &Chain, host: &Chain, pieces: &[Piece]) -> bool {
    !phrase.members(pieces).any(Piece::is_joined_letters) && is_small_marks_of(phrase, host, pieces)
}

/// Whether `chain` is the marks of `host`, or too close to it to be a line of its own.
fn is_part_of(chain: &Chain, host: &Chain, pieces: &[Piece]) -> bool {
    let is_inside = 2 * chain.bounds.horizontal_overlap(host.bounds) > chain.bounds.width();
    let band = if is_row_of_words(chain, pieces) { -0.6..0.5 } else { OWN_BAND };
    (band.contains(&drop(chain, host)) && (is_inside || !continues(chain, host)))
        || is_small_marks_of(chain, host, pieces)
}

/// Whether `chain` is text on its own evidence: close-set, with several long, wide pieces.
fn is_row_of_words(chain: &Chain, pieces: &[Piece]) -> bool {
    let covered: f32 = chain.members(pieces).map(Piece::width).sum();
    covered > 0.4 * chain.width()
        && chain.members(pieces).filter(|piece| piece.is_joined_letters()).count() >= 3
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
        let is_firm = chain.stroke >= 0.4 * scale.stroke
            && chain.bounds.height() as f32 >= 0.4 * scale.height;
        let is_blot = chain.members(pieces).all(|piece| piece.is_blot(scale));
        let is_note = chain.members(pieces).any(Piece::is_joined_letters)
            && chain.stroke < 1.6 * scale.stroke;
        is_sure(chain) || (is_firm && !is_blot && (is_in_line || is_note))
    });
    chains
}
