//! Dust and noise, told from dots and vowel marks by size and company.
//!
//! **Method.** A dot is at least a pen width across, and stands near a letter. So a piece much
//! smaller than a dot is a speck, and so is a somewhat smaller one that stands alone. Where many
//! stand alone the page is dirty, and those near letters are no more to be trusted.
//!
//! **It assumes** that no text is under a quarter of the size of the main text. **It fails** on dirt as
//! large as a dot, which is kept.

use crate::grid::Grid;
use crate::pieces::{Piece, Pieces, TextSize};

/// Areas in square pen widths. Below the first, a piece is a speck anywhere.
const SPECK: f32 = 0.1;
/// Below this, it is a speck if it stands alone. The smallest dots of bold faces have 0.65.
const SPECK_IF_SUSPECT: f32 = 0.55;
/// On a dirty page so is one near a letter, unless it is this many pen widths long, as a fatha is.
const SHORTEST_MARK: f32 = 1.3;
/// A page is dirty if it has one lone speck for this many larger pieces.
const PIECES_PER_LONE_SPECK: usize = 100;
/// With a lone pixel in this many, noise also frays the strokes and pricks holes in them.
const PIXELS_PER_GRAIN: usize = 2000;
/// The thinnest pen, in pixels, whose strokes and dots survive smoothing.
const THINNEST_SMOOTHED_PEN: f32 = 2.5;

/// Whether the image has so much salt-and-pepper noise that it should be smoothed.
pub(crate) fn is_peppered(pieces: &Pieces, pixels: usize) -> bool {
    let grains = pieces.all().iter().filter(|piece| piece.area == 1).count();
    grains > pixels / PIXELS_PER_GRAIN
        && 2 * grains > pieces.all().len()
        && pieces.text_size().pen >= THINNEST_SMOOTHED_PEN
}

/// Flags the specks.
pub(crate) fn find(pieces: &Pieces, size: TextSize) -> Vec<bool> {
    let is_under = |piece: &Piece, limit: f32, pen: f32| (piece.area as f32) < limit * pen * pen;
    let is_small: Vec<bool> =
        pieces.all().iter().map(|piece| is_under(piece, SPECK_IF_SUSPECT, size.pen)).collect();
    if !is_small.contains(&true) {
        return is_small;
    }
    let pens = pens_nearby(pieces, &is_small, size);
    let pen_near = |piece: &Piece| pens[size.cell_of(piece.bounds)];
    let is_lone =
        |piece: &Piece| pen_near(piece) == 0 && is_under(piece, SPECK_IF_SUSPECT, size.pen);
    let lone = pieces.all().iter().filter(|piece| is_lone(piece)).count();
    let larger = is_small.iter().filter(|&&small| !small).count();
    let is_dirty = lone * PIECES_PER_LONE_SPECK > larger;
    let is_speck = |piece: &Piece| {
        let pen = size.pen * f32::from(pen_near(piece)) / 255.0;
        let is_suspect = is_dirty && piece.longer_side() < SHORTEST_MARK * pen;
        is_lone(piece) || is_under(piece, if is_suspect { SPECK_IF_SUSPECT } else { SPECK }, pen)
    };
    pieces.all().iter().map(is_speck).collect()
}

/// The thickest pen within a letter height or two of each cell: 255 for the page's own or thicker,
/// less among smaller text, and 0 where there are only small pieces.
fn pens_nearby(pieces: &Pieces, is_small: &[bool], size: TextSize) -> Grid<u8> {
    let pen = |index: usize| (255.0 * pieces.all()[index].stroke_width() / size.pen).ceil() as u8;
    pieces.cells(size, |index| if is_small[index] { 0 } else { pen(index) }).dilated(1)
}
