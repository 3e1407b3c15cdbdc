//! Dissolves the chains that are marks of another line: non-maximum suppression among baselines.
//!
//! Large vowel marks, raised footnote numbers and a heading's dots all pass for bodies, and form
//! chains of their own. Such a chain gives itself away by lying where a stronger chain keeps its
//! marks. It is dissolved, and its components are placed one by one like any other mark. A line of
//! small type in the same place is kept, because it is a close row of words and marks are not.
//!
//! A line of one tiny word, set tightly above another and away from its start, is taken for marks.

use std::ops::Range;

use tajzia_core::TextMetrics;

use super::chain::Chain;
use super::continuity::continues;
use crate::components::component::Component;
use crate::components::grid::{GRID_CELL, Grid, padded};
use crate::components::gutters::Gutters;

/// Baselines of marks lie between these heights above and below their line's, in letter heights.
const MARK_BAND: Range<f32> = -2.1..1.4;
/// No other line has its baseline between these.
const OWN_BAND: Range<f32> = -1.15..0.95;
/// Not even one in small type has it between these.
const CORE_BAND: Range<f32> = -0.6..0.5;
/// How far past a line's end its marks and footnote numbers reach, in letter heights.
const MARKS_BEYOND: f32 = 2.0;
/// The height of a single mark in most fonts, in letter heights.
const USUAL_MARK: f32 = 0.5;
/// The height of a single mark in any font.
const LARGEST_MARK: f32 = 0.72;
/// The height of marks that touch, or of a raised bracket.
const LARGEST_CLUSTER: f32 = 0.95;
/// Marks are drawn finer: under this share of the letters' stroke.
const FINE_STROKE: f32 = 0.85;
/// How far above and below a line's box its marks reach, in letter heights.
const MARKS_AROUND: f32 = 1.5;
/// A phrase of more bodies than this may be a word.
const MOST_PLAIN_MARKS: usize = 2;
/// The paper between a line's box and its marks, in letter heights.
const MARK_GAP: f32 = 0.3;
/// A flat mark counts as this share as tall as it is wide.
const MARK_ASPECT: f32 = 0.7;
/// Edges or middles within this many letter heights are aligned on purpose.
const ALIGNED: f32 = 0.7;
/// A chain this many letter heights wide is wider than a stack of marks.
const WORD_WIDTH: f32 = 1.3;
/// The bodies of one word cover this share of its width.
const WORD_COVERAGE: f32 = 0.8;
/// On a line shorter than this many letter heights, a mark is in the middle by chance.
const TITLE_WIDTH: f32 = 6.0;
/// A word this many letter heights above a baseline is higher than marks usually are.
const HIGH_WORD: f32 = 1.6;

/// A lone letter's marks lie within this many letter heights of its baseline.
const PEER_DROP: f32 = 1.35;
/// Further out, a chain has marks only if it has this many times their ink.
const PEER_AREA: f32 = 3.0;

/// Drops each chain that `belongs` to a stronger one around it.
pub(super) fn without(
    mut chains: Vec<Chain>,
    belongs: fn(&Chain, &Chain, &[Component]) -> bool,
    gutters: &Gutters,
    components: &[Component],
    metrics: TextMetrics,
) -> Vec<Chain> {
    chains.sort_by(|a, b| b.area.total_cmp(&a.area));
    let zone = |chain: &Chain| {
        padded(chain.bounds, MARKS_BEYOND * chain.height, MARKS_AROUND * chain.height)
    };
    let grid = Grid::new(chains.iter().map(zone), GRID_CELL * metrics.height);
    let mut is_kept = Vec::with_capacity(chains.len());
    for (index, chain) in chains.iter().enumerate() {
        let holds = |host: usize| {
            is_kept[host]
                && zone(&chains[host]).horizontal_overlap(chain.bounds) == chain.bounds.width()
                && belongs(chain, &chains[host], components)
                && !gutters.part(chain.bounds, chains[host].bounds)
        };
        let is_marks =
            grid.overlapping(chain.bounds).into_iter().take_while(|&i| i < index).any(holds);
        is_kept.push(!is_marks);
    }
    chains.into_iter().zip(is_kept).filter_map(|(chain, kept)| kept.then_some(chain)).collect()
}

/// Whether `phrase` is plainly a mark of `host`. It may also be one word of a line in small type,
/// or a number over a title, and those wait until whole lines are known.
pub(super) fn is_plain_mark(phrase: &Chain, host: &Chain, components: &[Component]) -> bool {
    let largest = if is_clear_of(phrase, host) { USUAL_MARK } else { LARGEST_CLUSTER };
    phrase.bodies.len() <= MOST_PLAIN_MARKS
        && !phrase.members(components).any(Component::is_joined_letters)
        && is_marks(phrase, host, largest.min(largest_mark(phrase, host, components)), components)
}

/// As [`is_part_of`], but spares joined letters, which may yet find the rest of their line.
pub(super) fn is_wordless_part_of(chain: &Chain, host: &Chain, components: &[Component]) -> bool {
    let is_off = !OWN_BAND.contains(&drop(chain, host));
    !(is_off && chain.members(components).any(Component::is_joined_letters))
        && is_part_of(chain, host, components)
}

/// Whether `chain` is the marks of `host`, or too close to it to be a line of its own.
pub(super) fn is_part_of(chain: &Chain, host: &Chain, components: &[Component]) -> bool {
    let is_inside = 2 * chain.bounds.horizontal_overlap(host.bounds) > chain.bounds.width();
    let band = if chain.is_row_of_words(components) { CORE_BAND } else { OWN_BAND };
    (band.contains(&drop(chain, host)) && (is_inside || !continues(chain, host)))
        || is_marks(chain, host, largest_mark(chain, host, components), components)
}

/// How far the baseline of `chain` is below that of `host`, in the host's letter heights.
fn drop(chain: &Chain, host: &Chain) -> f32 {
    (chain.level() - host.baseline.y_at(chain.bounds.centre().x)) / host.height
}

/// Whether there is more paper between the two than a mark leaves.
fn is_clear_of(chain: &Chain, host: &Chain) -> bool {
    -chain.bounds.vertical_overlap(host.bounds) as f32 > MARK_GAP * host.height
}

/// Whether `chain` lies where `host` keeps its marks, and is under `largest` letter heights tall.
fn is_marks(chain: &Chain, host: &Chain, largest: f32, components: &[Component]) -> bool {
    let is_small = |component: &Component| {
        component.height().max(MARK_ASPECT * component.width()) < largest * host.height
    };
    // In a column of digits, each lies where the next would keep its marks.
    let is_peer = drop(chain, host).abs() > PEER_DROP && host.area < PEER_AREA * chain.area;
    MARK_BAND.contains(&drop(chain, host))
        && !is_peer
        && chain.members(components).all(is_small)
        && !continues(chain, host)
        && !chain.is_row_of_words(components)
}

/// How tall `chain` may be and still pass for marks: the more like a short line, the less.
fn largest_mark(chain: &Chain, host: &Chain, components: &[Component]) -> f32 {
    let slack = ALIGNED * host.height;
    let has_same_stroke = chain.stroke > FINE_STROKE * host.stroke;
    let starts_line = has_same_stroke && ((host.bounds.right - chain.bounds.right) as f32) < slack;
    let is_word = has_same_stroke
        && chain.width() > WORD_WIDTH * host.height
        && chain.coverage(components) > WORD_COVERAGE;
    let is_centred = (chain.bounds.centre().x - host.bounds.centre().x).abs() < slack
        && host.width() > TITLE_WIDTH * host.height;
    let is_high = is_clear_of(chain, host) || (is_word && drop(chain, host) < -HIGH_WORD);
    match (starts_line || is_word, is_centred, is_high) {
        (true, _, true) | (_, true, true) => USUAL_MARK,
        (true, _, false) => LARGEST_MARK,
        (false, ..) => LARGEST_CLUSTER,
    }
}
