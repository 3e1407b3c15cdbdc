//! Keeps the one line of a cropped line or word, and drops the scraps of its neighbours.
//!
//! A lost dot changes a letter, and handwriting puts dots almost anywhere, so ink is kept unless
//! it is clearly foreign. A scrap is further from the line's letters than their own marks are, and
//! most scraps are cut off by the edge of the crop. Once an edge is known to run through another
//! line, everything near that edge is held to stricter limits.
//!
//! A neighbour's dot that lies whole inside the crop, close to the line, is kept.

use tajzia_core::{Ink, Rect};

use super::chain::Chain;
use super::figures::is_level_rule;
use super::grid::padded;
use super::piece::{Piece, Scale};
use super::skyline::Skyline;

/// A piece is the line's own if it is within either limit. Both are in letter heights.
#[derive(Clone, Copy)]
struct Reach {
    /// From the baseline.
    distance: f32,
    /// From the line's ink.
    gap: f32,
}

/// The limits on one side of the line.
struct Limits {
    /// For a piece that is cut off, while no neighbour is known. Beyond it, one is.
    cut: Reach,
    /// For a piece that is cut off by the same edge as a neighbour.
    cut_with_neighbour: Reach,
    /// For a whole piece between the line and a neighbour.
    whole_with_neighbour: Reach,
}

/// Some fonts set all vowel marks above the height of an alef, even over a low letter.
const ABOVE: Limits = Limits {
    cut: Reach { distance: 1.6, gap: 0.8 },
    cut_with_neighbour: Reach { distance: 1.2, gap: 0.3 },
    whole_with_neighbour: Reach { distance: 1.45, gap: 0.7 },
};
const BELOW: Limits = Limits {
    cut: Reach { distance: 0.6, gap: 0.5 },
    cut_with_neighbour: Reach { distance: 0.45, gap: 0.2 },
    whole_with_neighbour: Reach { distance: 0.6, gap: 0.45 },
};
/// For a whole piece with no neighbour in sight.
const WHOLE: Reach = Reach { distance: 2.2, gap: 1.5 };
/// How far a neighbour's marks reach from its letters, in letter heights.
const NEIGHBOUR_MARKS: f32 = 0.7;
/// An alef is at least this many strokes high. A few low letters alone would suggest less.
const ALEF_STROKES: f32 = 6.0;

/// The ink of `line` among `pieces`. `crop` is the box around them all.
pub(super) fn own_ink(line: &Chain, pieces: &[Piece], crop: Rect) -> Ink {
    let mut outwards: Vec<(f32, &Piece)> =
        pieces.iter().map(|piece| (drop(piece, line), piece)).collect();
    outwards.sort_by(|a, b| a.0.abs().total_cmp(&b.0.abs()));
    let (letters, rest) = outwards.split_at(outwards.partition_point(|&(drop, _)| drop == 0.0));
    let mut kept: Vec<&Piece> = letters.iter().map(|&(_, piece)| piece).collect();
    let mut skyline = Skyline::new(&line.baseline, crop);
    kept.iter().for_each(|piece| skyline.add(&piece.ink));

    let height = line.height.max(ALEF_STROKES * line.stroke).max(0.6 * line.bounds.height() as f32);
    let scale = Scale { height, stroke: line.stroke };
    for is_above in [true, false] {
        let on_side = rest.iter().filter(|&&(drop, _)| (drop < 0.0) == is_above);
        let pieces = on_side.map(|&(drop, piece)| (drop.abs() / scale.height, piece)).collect();
        // The image's top row is known. Its bottom row can only be guessed from the ink.
        let edge = if is_above { crop.top.min(0) } else { crop.bottom - 1 };
        kept.extend(Side { scale, is_above, edge, pieces }.own_marks(&skyline));
    }
    Ink::union_of(kept.into_iter().map(|piece| &piece.ink))
}

/// The pixels from the baseline down to the nearer edge of `piece`.
fn drop(piece: &Piece, line: &Chain) -> f32 {
    let y = line.baseline.y_at(piece.bounds.centre().x);
    (piece.bounds.top as f32 - y).max(0.0) + (piece.bounds.bottom as f32 - y).min(0.0)
}

/// What floats above the line, or what floats below it.
struct Side<'a> {
    scale: Scale,
    is_above: bool,
    /// The crop's outermost row.
    edge: i32,
    /// Each with its distance from the baseline in letter heights, nearest first.
    pieces: Vec<(f32, &'a Piece)>,
}

impl<'a> Side<'a> {
    fn own_marks(&self, letters: &Skyline) -> Vec<&'a Piece> {
        let limits = if self.is_above { ABOVE } else { BELOW };
        let (own, scraps) = self
            .sift(letters, |_, piece| Some(if self.is_cut(piece) { limits.cut } else { WHOLE }));
        // A sliver along the edge is the border of a form, not a line of text.
        let cut = scraps
            .iter()
            .find(|(_, piece)| self.is_cut(piece) && piece.width() < 4.0 * piece.height());
        let words = self.pieces.iter().filter(|&&(distance, piece)| self.is_word(distance, piece));
        // One or two whole "words" may be the flourishes that a hand makes of dots.
        let is_row = words.clone().count() > 3;
        let words = words.filter(|(_, piece)| is_row || self.is_cut(piece));
        let Some(neighbour) = cut.into_iter().chain(words).map(|scrap| scrap.0).reduce(f32::min)
        else {
            return own;
        };
        let reach = |distance: f32, piece: &Piece| {
            if self.is_word(distance, piece) {
                None
            } else if !piece.ink.row(self.edge).is_empty() {
                Some(limits.cut_with_neighbour)
            } else if distance > neighbour - NEIGHBOUR_MARKS {
                Some(limits.whole_with_neighbour)
            } else {
                Some(WHOLE)
            }
        };
        self.sift(letters, reach).0
    }

    /// The pieces within `reach`, and the rest. Each that is kept carries those beyond it.
    fn sift(
        &self,
        letters: &Skyline,
        reach: impl Fn(f32, &Piece) -> Option<Reach>,
    ) -> (Vec<&'a Piece>, Vec<(f32, &'a Piece)>) {
        let mut skyline = letters.clone();
        let (mut own, mut scraps) = (Vec::new(), Vec::new());
        for &(distance, piece) in &self.pieces {
            let around = padded(piece.bounds, 0.2 * self.scale.height, 0.0);
            let gap = skyline.gap(around, self.is_above) / self.scale.height;
            let is_near = |reach: Reach| distance < reach.distance || gap < reach.gap;
            if reach(distance, piece).is_some_and(is_near) && !is_level_rule(piece, self.scale) {
                skyline.add(&piece.ink);
                own.push(piece);
            } else {
                scraps.push((distance, piece));
            }
        }
        (own, scraps)
    }

    /// Whether `piece` is letters, too far from the baseline to be the line's.
    fn is_word(&self, distance: f32, piece: &Piece) -> bool {
        let is_large = piece.width().max(piece.height()) > self.scale.height
            && piece.height() > 2.0 * piece.stroke;
        piece.is_wordlike() && is_large && distance > if self.is_above { 1.0 } else { 0.5 }
    }

    /// Whether the edge of the crop runs through `piece`. A whole piece tapers to its last row.
    fn is_cut(&self, piece: &Piece) -> bool {
        let width = |y: i32| piece.ink.row(y).iter().map(|run| run.width()).sum::<i32>();
        let inner = (1..=piece.stroke.ceil() as i32).map(|step| width(self.edge - step));
        width(self.edge) > 0
            && (self.is_above || 5 * width(self.edge) >= 4 * inner.max().unwrap_or(0))
    }
}
