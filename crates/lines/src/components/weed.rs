//! Weeds out the chains that are not text.
//!
//! Large vowel marks, raised footnote numbers and a heading's dots all pass for bodies, and form
//! chains of their own. Such a chain gives itself away by lying where a stronger chain keeps its
//! marks. It is dissolved, and its pieces are placed one by one like any other mark. A line of
//! small type in the same place is kept, because it is a close row of words and marks are not.
//!
//! A line of one tiny word, set tightly above another and away from its start, is taken for marks.

use std::ops::Range;

use tajzia_core::Rect;

use super::chain::Chain;
use super::grid::{Grid, padded};
use super::gutters::Gutters;
use super::piece::{Piece, Scale};
use super::rows::continues;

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
/// Marks are drawn with a finer pen: under this share of the letters' stroke.
const FINE_PEN: f32 = 0.85;
/// Pieces under this many pixels high are dust. Small text in lines has been enlarged by now.
const DUST_HEIGHT: f32 = 10.0;
/// More such pieces than this are not the few small words of an otherwise empty image.
const DUST_PIECES: usize = 300;

/// Drops each chain that `belongs` to a stronger one around it.
pub(super) fn without(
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

/// Whether `phrase` is plainly a mark of `host`. It may also be one word of a line in small type,
/// or a number over a title, and those wait until whole lines are known.
pub(super) fn is_plain_mark(phrase: &Chain, host: &Chain, pieces: &[Piece]) -> bool {
    let largest = if is_clear_of(phrase, host) { USUAL_MARK } else { LARGEST_CLUSTER };
    phrase.bodies.len() < 3
        && !phrase.members(pieces).any(Piece::is_joined_letters)
        && is_marks(phrase, host, largest.min(largest_mark(phrase, host, pieces)), pieces)
}

/// As [`is_part_of`], but spares joined letters, which may yet find the rest of their line.
pub(super) fn is_wordless_part_of(chain: &Chain, host: &Chain, pieces: &[Piece]) -> bool {
    let is_off = !OWN_BAND.contains(&drop(chain, host));
    !(is_off && chain.members(pieces).any(Piece::is_joined_letters))
        && is_part_of(chain, host, pieces)
}

/// Whether `chain` is the marks of `host`, or too close to it to be a line of its own.
pub(super) fn is_part_of(chain: &Chain, host: &Chain, pieces: &[Piece]) -> bool {
    let is_inside = 2 * chain.bounds.horizontal_overlap(host.bounds) > chain.bounds.width();
    let band = if is_row_of_words(chain, pieces) { CORE_BAND } else { OWN_BAND };
    (band.contains(&drop(chain, host)) && (is_inside || !continues(chain, host)))
        || is_marks(chain, host, largest_mark(chain, host, pieces), pieces)
}

/// How far the baseline of `chain` is below that of `host`, in the host's letter heights.
fn drop(chain: &Chain, host: &Chain) -> f32 {
    (chain.level() - host.baseline.y_at(chain.bounds.centre().x)) / host.height
}

/// Whether there is more paper between the two than a mark leaves.
fn is_clear_of(chain: &Chain, host: &Chain) -> bool {
    -chain.bounds.vertical_overlap(host.bounds) as f32 > 0.3 * host.height
}

/// Whether `chain` lies where `host` keeps its marks, and is under `largest` letter heights tall.
fn is_marks(chain: &Chain, host: &Chain, largest: f32, pieces: &[Piece]) -> bool {
    let is_small = |piece: &Piece| piece.height().max(0.7 * piece.width()) < largest * host.height;
    MARK_BAND.contains(&drop(chain, host))
        && chain.members(pieces).all(is_small)
        && !continues(chain, host)
        && !is_row_of_words(chain, pieces)
}

/// How tall `chain` may be and still pass for marks: the more like a short line, the less.
fn largest_mark(chain: &Chain, host: &Chain, pieces: &[Piece]) -> f32 {
    let slack = 0.7 * host.height;
    let has_same_pen = chain.stroke > FINE_PEN * host.stroke;
    let starts_line = has_same_pen && ((host.bounds.right - chain.bounds.right) as f32) < slack;
    let is_word =
        has_same_pen && chain.width() > 1.3 * host.height && coverage(chain, pieces) > 0.8;
    let is_centred = (chain.bounds.centre().x - host.bounds.centre().x).abs() < slack
        && host.width() > 6.0 * host.height;
    let is_high = is_clear_of(chain, host) || (is_word && drop(chain, host) < -1.6);
    match (starts_line || is_word, is_centred, is_high) {
        (true, _, true) | (_, true, true) => USUAL_MARK,
        (true, _, false) => LARGEST_MARK,
        (false, ..) => LARGEST_CLUSTER,
    }
}

/// The share of a chain's width that its bodies take up.
fn coverage(chain: &Chain, pieces: &[Piece]) -> f32 {
    chain.members(pieces).map(Piece::width).sum::<f32>() / chain.width()
}

/// Whether `chain` is text on its own evidence: close-set, with several groups of joined letters.
fn is_row_of_words(chain: &Chain, pieces: &[Piece]) -> bool {
    coverage(chain, pieces) > 0.4
        && chain.members(pieces).filter(|piece| piece.is_joined_letters()).count() >= 3
}

/// Drops the blots and scratches that preprocessing left: chains too slight to be text, unless
/// they stand where a page number or a paragraph's last word would.
pub(super) fn without_dirt(mut chains: Vec<Chain>, pieces: &[Piece], scale: Scale) -> Vec<Chain> {
    let is_sure = |chain: &Chain| is_row_of_words(chain, pieces);
    if scale.height < DUST_HEIGHT && pieces.len() > DUST_PIECES {
        chains.retain(|chain| is_sure(chain) || chain.height > 2.0 * DUST_HEIGHT);
    }
    let text = Rect::around(chains.iter().filter(|chain| is_sure(chain)).map(|chain| chain.bounds));
    if text.is_empty() {
        return chains;
    }
    chains.retain(|chain| {
        let is_amid_text = text.vertical_overlap(chain.bounds) > 0;
        let lowest = if is_amid_text && chain.width() < 0.5 * scale.height { 0.8 } else { 0.4 };
        let is_firm = chain.stroke >= 0.4 * scale.stroke
            && chain.bounds.height() as f32 >= lowest * scale.height
            && !chain.members(pieces).all(|piece| piece.is_blot(scale));
        let is_in_margin = padded(text, scale.height, 0.0).horizontal_overlap(chain.bounds) <= 0;
        let is_note = chain.members(pieces).any(Piece::is_joined_letters)
            && chain.stroke < 1.6 * scale.stroke;
        is_sure(chain) || (is_firm && (!is_in_margin || is_note))
    });
    chains
}
