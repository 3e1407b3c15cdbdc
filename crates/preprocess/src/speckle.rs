//! Dust and noise, told from dots and vowel marks by size and company.
//!
//! **Method.** Dots stand near letters, and dust falls anywhere. So a small piece that stands alone
//! is a speck, and the lone specks show what sizes the page's dust has. Near letters, pieces of such
//! a size are dropped too, unless there are far more of them than dust would explain.
//!
//! **It assumes** that no text is under a quarter of the size of the main text. **It fails** on
//! dirt as large as a dot, which is kept.

use crate::grid::Grid;
use crate::pieces::{Piece, Pieces, TextSize};

/// Areas in square pen widths. Below the first, a piece is a speck anywhere.
const SPECK: f32 = 0.1;
/// Below this, it may be one. Most dots have over 1, and the smallest about 0.4.
const SUSPECT: f32 = 0.55;
/// Suspects are compared in this many classes of area.
const CLASSES: usize = 6;
/// A class near letters is dust if it is at most this many times as dense there as elsewhere.
const CHANCE: f32 = 3.0;
/// A piece this many pen widths long is a stroke, as a fatha is, however thin.
const SHORTEST_MARK: f32 = 1.3;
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
        pieces.all().iter().map(|piece| is_under(piece, SUSPECT, size.pen)).collect();
    if !is_small.contains(&true) {
        return is_small;
    }
    let pens = pens_nearby(pieces, &is_small, size);
    let pen_near = |piece: &Piece| pens[size.cell_of(piece.bounds)];
    let class = |piece: &Piece| {
        (CLASSES as f32 * piece.area as f32 / (SUSPECT * size.pen * size.pen)) as usize
    };
    let is_dust =
        dusty_classes(pieces.all().iter().map(|piece| (class(piece), pen_near(piece) == 0)), &pens);
    let is_speck = |(piece, is_small): (&Piece, bool)| {
        let pen = size.pen * f32::from(pen_near(piece)) / 255.0;
        let is_like_dust =
            is_dust.get(class(piece)) == Some(&true) && piece.longer_side() < SHORTEST_MARK * pen;
        is_small && (pen == 0.0 || is_under(piece, if is_like_dust { SUSPECT } else { SPECK }, pen))
    };
    pieces.all().iter().zip(is_small).map(is_speck).collect()
}

/// For each class of area, whether dust explains its pieces near letters. Each piece comes as its
/// class and whether it stands alone.
fn dusty_classes(pieces: impl Iterator<Item = (usize, bool)>, pens: &Grid<u8>) -> [bool; CLASSES] {
    let mut counts = [[0_usize; 2]; CLASSES];
    for (class, is_lone) in pieces.filter(|&(class, _)| class < CLASSES) {
        counts[class][usize::from(is_lone)] += 1;
    }
    let bare = pens.values.iter().filter(|&&pen| pen == 0).count();
    let near_per_bare = (pens.values.len() - bare) as f32 / bare.max(1) as f32;
    // Dust is never quite even, so a very full or very bare page is not taken at its word.
    counts.map(|[near, lone]| {
        lone > 1 && near as f32 <= CHANCE * lone as f32 * near_per_bare.clamp(0.5, 2.0)
    })
}

/// The thickest pen within a letter height or two of each cell: 255 for the page's own or thicker,
/// less among smaller text, and 0 where there are only small pieces.
fn pens_nearby(pieces: &Pieces, is_small: &[bool], size: TextSize) -> Grid<u8> {
    let pen = |index: usize| (255.0 * pieces.all()[index].stroke_width() / size.pen).ceil() as u8;
    pieces.cells(size, |index| if is_small[index] { 0 } else { pen(index) }).dilated(1)
}
