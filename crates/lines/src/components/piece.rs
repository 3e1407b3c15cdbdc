//! Connected pieces of ink, and the size of the text that they make up.

use tajzia_core::statistics::weighted_median;
use tajzia_core::{Ink, Rect};

/// A piece at least this many stroke widths long was drawn, not dotted. A disc measures 3.
const STROKE_LENGTH: f32 = 6.0;
/// No vowel mark is this many of its own stroke widths long, so such a piece is a word.
const WORD_LENGTH: f32 = 18.0;
/// This many of the largest pieces count as no larger than the next: they may be pictures.
const OUTSIZE_PIECES: usize = 10;
/// Text under this many pixels high cannot be read. The floor keeps grids coarse on noise.
const SMALLEST_TEXT: f32 = 6.0;

/// One connected component.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub ink: Ink,
    pub bounds: Rect,
    pub area: f32,
    /// The mean thickness of its strokes, in pixels.
    pub stroke: f32,
}

impl Piece {
    pub fn new(ink: Ink) -> Self {
        Self { bounds: ink.bounds(), area: ink.area() as f32, stroke: ink.stroke_width(), ink }
    }

    pub fn width(&self) -> f32 {
        self.bounds.width() as f32
    }

    pub fn height(&self) -> f32 {
        self.bounds.height() as f32
    }

    /// How far the pen travelled, in its own stroke widths. It is the same at any type size.
    pub fn length(&self) -> f32 {
        self.area / (self.stroke * self.stroke)
    }

    /// Whether it is too long a stroke for a mark of any size.
    pub fn is_wordlike(&self) -> bool {
        self.length() >= WORD_LENGTH
    }

    /// Whether it is letters joined in a row, at any type size. Marks are about as high as wide.
    pub fn is_joined_letters(&self) -> bool {
        self.length() >= 2.0 * STROKE_LENGTH && self.width() > 1.35 * self.height()
    }

    /// Whether it is smaller than any dot of a pen whose strokes are `stroke` thick.
    pub fn is_speck(&self, stroke: f32) -> bool {
        self.area < 0.2 * stroke * stroke
    }

    /// Whether it is a solid lump, thicker than the pen of the main text.
    pub fn is_blot(&self, scale: Scale) -> bool {
        self.length() < STROKE_LENGTH
            && self.stroke > 1.5 * scale.stroke
            && self.height() < 2.0 * self.width()
    }

    /// Whether it may be the body of a letter. Large marks pass too, and are weeded out later.
    pub fn may_be_body(&self, scale: Scale) -> bool {
        self.height() >= 0.45 * scale.height
            || (self.height() >= 0.2 * scale.height
                && (self.width() >= 0.8 * scale.height
                    || self.is_wordlike()
                    || self.is_joined_letters()))
    }
}

/// The size of a page's main text, in pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    /// The letter height: that of a typical sub-word, which is about an alef's.
    pub height: f32,
    /// The mean thickness of strokes.
    pub stroke: f32,
}

impl Scale {
    /// Weighs pieces by their ink, so that marks and specks, however many, have little say.
    pub fn of(pieces: &[Piece]) -> Self {
        let mut drawn: Vec<&Piece> =
            pieces.iter().filter(|piece| piece.length() >= STROKE_LENGTH).collect();
        if drawn.is_empty() {
            drawn.extend(pieces);
        }
        drawn.sort_by(|a, b| b.area.total_cmp(&a.area));
        let cap = drawn.get(OUTSIZE_PIECES.min(drawn.len() / 6)).map_or(0.0, |piece| piece.area);
        let typical = |measure: fn(&Piece) -> f32| {
            weighted_median(drawn.iter().map(|piece| (measure(piece), piece.area.min(cap))))
        };
        Self {
            height: typical(Piece::height).unwrap_or(0.0).max(SMALLEST_TEXT),
            stroke: typical(|piece| piece.stroke).unwrap_or(1.0),
        }
    }
}
