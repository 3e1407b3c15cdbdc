//! Finds the one line of a cropped line or word.
//!
//! The strongest chain is the line. Everything else is kept unless it is a scrap of a neighbour,
//! since a lost dot changes a letter and handwriting puts dots almost anywhere. A scrap is cut
//! off by the edge of the crop, and further from the line's letters than their own marks are.
//!
//! A neighbour's dot that lies whole inside the crop, close to the line, is kept.

use tajzia_core::{Ink, Rect};

use super::chain::Chain;
use super::grid::padded;
use super::piece::Piece;
use super::skyline::Skyline;

/// The ink of `line`, without the scraps of its neighbours. `crop` is the box around all ink.
pub(super) fn own_ink(line: &Chain, pieces: &[Piece], crop: Rect) -> Ink {
    let drop = |piece: &Piece| {
        let y = line.baseline.y_at(piece.bounds.centre().x);
        ((piece.bounds.top as f32 - y).max(0.0) + (piece.bounds.bottom as f32 - y).min(0.0))
            / line.height
    };
    let mut skyline = Skyline::new(&line.baseline, padded(crop, 1.0, 0.0));
    let mut outwards: Vec<&Piece> = pieces.iter().collect();
    outwards.sort_by(|a, b| drop(a).abs().total_cmp(&drop(b).abs()));
    outwards.retain(|piece| {
        let drop = drop(piece);
        let gap = skyline.gap(piece.bounds, drop < 0.0, (0.3 * line.height) as i32) / line.height;
        let is_cut = if drop < 0.0 {
            piece.bounds.top <= crop.top + 1
        } else {
            piece.bounds.bottom >= crop.bottom - 1
        };
        let is_own = (-1.0..0.4).contains(&drop) || gap < if is_cut { 0.4 } else { 0.9 };
        if is_own {
            skyline.add(&piece.ink);
        }
        is_own
    });
    Ink::union_of(outwards.into_iter().map(|piece| &piece.ink))
}
