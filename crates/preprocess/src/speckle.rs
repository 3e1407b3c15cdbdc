//! Dust and noise, told from dots and vowel marks by size and company.
//!
//! **Method.** A dot is at least a pen width across, and stands near a letter. So a piece much
//! smaller than a dot is a speck, and so is a somewhat smaller one that stands alone. Where many
//! stand alone the page is dirty, and those near letters are no more to be trusted.
//!
//! **It assumes** that no text is under half the size of the main text. **It fails** on dirt as
//! large as a dot, which is kept.

use crate::grid::Grid;
use crate::pieces::{Piece, Pieces, TextSize};

/// Areas in square pen widths. Below the first, a piece is a speck anywhere.
const SPECK: f32 = 0.1;
/// Below this, it is a speck on a dirty page.
const SPECK_IF_DIRTY: f32 = 0.35;
/// Below this, it is a speck if no larger piece is within a letter height or two.
const SPECK_IF_ALONE: f32 = 0.5;
/// A page is dirty if it has one lone speck for this many larger pieces.
const PIECES_PER_LONE_SPECK: usize = 100;
/// With a lone pixel in this many, noise also frays the strokes and pricks holes in them.
const PIXELS_PER_GRAIN: usize = 2000;
/// The thinnest pen, in pixels, whose strokes and dots survive smoothing.
const THINNEST_SMOOTHED_PEN: f32 = 2.5;

/// Whether the image has so much salt-and-pepper noise that it should be smoothed.
pub(crate) fn is_peppered(pieces: &Pieces, size: TextSize, pixels: usize) -> bool {
    let grains = pieces.all().iter().filter(|piece| piece.area == 1).count();
    size.pen >= THINNEST_SMOOTHED_PEN
        && grains > pixels / PIXELS_PER_GRAIN
        && 2 * grains > pieces.all().len()
}

/// Flags the specks.
pub(crate) fn find(pieces: &Pieces, size: TextSize) -> Vec<bool> {
    let is_under = |piece: &Piece, limit: f32| (piece.area as f32) < limit * size.pen * size.pen;
    let (columns, rows) = size.cell(pieces.ink().bounds().right, pieces.ink().bounds().bottom);
    let is_small: Vec<bool> = pieces.all().iter().map(|p| is_under(p, SPECK_IF_ALONE)).collect();
    if !is_small.contains(&true) {
        return is_small;
    }
    let mut inked = Grid::filled(columns + 1, rows + 1, false);
    for (run, _) in pieces.runs().filter(|&(_, piece)| !is_small[piece]) {
        inked[size.cell(run.start, run.y)] = true;
    }
    let near_ink = inked.dilated(1);
    let is_lone = |piece: &Piece| !near_ink[size.cell(piece.bounds.left, piece.bounds.top)];
    let lone = pieces.all().iter().filter(|piece| is_lone(piece)).count();
    let larger = is_small.iter().filter(|&&small| !small).count();
    let limit = if lone * PIECES_PER_LONE_SPECK > larger { SPECK_IF_DIRTY } else { SPECK };
    pieces.all().iter().map(|piece| is_lone(piece) || is_under(piece, limit)).collect()
}
