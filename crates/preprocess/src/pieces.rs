//! The connected pieces of the ink, measured without building each one.

use std::ops::Range;

use tajzia_core::statistics::weighted_quantile;
use tajzia_core::{Ink, Rect, Run};

use crate::grid::Grid;

/// Pieces of fewer pixels are too small to measure a stroke on, at any resolution.
const LEAST_MEASURED_AREA: u32 = 8;
/// No piece counts as more than this many average ones, so that a border cannot outvote the text.
const HEAVIEST_VOTE: u64 = 6;
/// Vowel marks and alefs can make up half of the outline, so the letter height lies above the median.
const LETTER_QUANTILE: f32 = 0.67;
/// The longer side of a letter or sub-word, in letter heights.
const LETTER_LENGTHS: Range<f32> = 0.6..12.0;
/// The thickest stroke of a heading, in pen widths.
const THICKEST_STROKE: f32 = 3.0;
/// A letter is this many times longer than its strokes are thick. A blot is not.
const LEAST_SLENDERNESS: f32 = 2.8;

/// Small text has letters of this height in pixels. Anything smaller is not text.
const SMALL_LETTERS: Range<f32> = 4.0..20.0;
/// And its strokes are thinner than this many pixels.
const THIN_PEN: f32 = 2.25;

/// The measures of one connected piece.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Piece {
    pub bounds: Rect,
    pub area: u32,
    /// The number of pixel edges that face left or up.
    half_outline: u32,
}

impl Piece {
    /// The mean stroke thickness, as [`Ink::stroke_width`] has it.
    pub fn stroke_width(&self) -> f32 {
        self.area as f32 / self.half_outline as f32 * 4.0 / std::f32::consts::PI
    }

    pub fn longer_side(&self) -> f32 {
        self.bounds.width().max(self.bounds.height()) as f32
    }

    pub fn shorter_side(&self) -> f32 {
        self.bounds.width().min(self.bounds.height()) as f32
    }
}

/// The size of the text in pixels, whichever way it is turned.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextSize {
    /// The thickness of a stroke.
    pub pen: f32,
    /// The height of a typical sub-word.
    pub letter: f32,
}

impl TextSize {
    /// Whether the pixels are too coarse to show the shapes of strokes and dots, as on a screen.
    pub fn is_small(&self) -> bool {
        SMALL_LETTERS.contains(&self.letter) && self.pen < THIN_PEN
    }

    /// Whether `piece` has the size and the strokes of a letter or sub-word, a heading's included.
    pub fn is_letter(&self, piece: &Piece) -> bool {
        let (length, stroke) = (piece.longer_side(), piece.stroke_width());
        LETTER_LENGTHS.contains(&(length / self.letter))
            && stroke < THICKEST_STROKE * self.pen
            && length > LEAST_SLENDERNESS * stroke
    }

    /// The cell that holds the middle of `bounds`.
    pub fn cell_of(&self, bounds: Rect) -> (usize, usize) {
        self.cell(bounds.left.midpoint(bounds.right - 1), bounds.top.midpoint(bounds.bottom - 1))
    }

    /// The cell that holds `(x, y)`, in a grid of about one letter height.
    pub fn cell(&self, x: i32, y: i32) -> (usize, usize) {
        let side = (self.letter as i32).max(4);
        ((x / side) as usize, (y / side) as usize)
    }
}

/// Ink, and the piece that each of its runs belongs to.
#[derive(Debug)]
pub(crate) struct Pieces {
    ink: Ink,
    labels: Vec<u32>,
    pieces: Vec<Piece>,
}

impl Pieces {
    pub fn new(ink: Ink) -> Self {
        let (labels, count) = ink.component_labels();
        let mut pieces = vec![Piece::default(); count];
        for ((run, &label), edges) in ink.runs().iter().zip(&labels).zip(ink.half_outlines()) {
            let piece = &mut pieces[label as usize];
            piece.bounds = piece.bounds.union(run.bounds());
            piece.area = piece.area.saturating_add(run.width() as u32);
            piece.half_outline = piece.half_outline.saturating_add(edges as u32);
        }
        Self { ink, labels, pieces }
    }

    pub fn ink(&self) -> &Ink {
        &self.ink
    }

    pub fn into_ink(self) -> Ink {
        self.ink
    }

    pub fn all(&self) -> &[Piece] {
        &self.pieces
    }

    /// Each run with the index of its piece.
    pub fn runs(&self) -> impl Iterator<Item = (Run, usize)> {
        self.ink.runs().iter().zip(&self.labels).map(|(&run, &label)| (run, label as usize))
    }

    /// The ink of the pieces whose flag is set.
    pub fn select(&self, flags: &[bool]) -> Ink {
        self.runs().filter(|&(_, piece)| flags[piece]).map(|(run, _)| run).collect()
    }

    /// For each [cell](TextSize::cell), the greatest `value` of a piece with ink in it, or 0.
    pub fn cells(&self, size: TextSize, value: impl Fn(usize) -> u8) -> Grid<u8> {
        let values: Vec<u8> = (0..self.pieces.len()).map(value).collect();
        let (columns, rows) = size.cell(self.ink.bounds().right, self.ink.bounds().bottom);
        let mut cells = Grid::filled(columns + 1, rows + 1, 0);
        if values.iter().all(|&value| value == 0) {
            return cells;
        }
        for (run, piece) in self.runs().filter(|&(_, piece)| values[piece] > 0) {
            let ((first, row), (last, _)) =
                (size.cell(run.start, run.y), size.cell(run.end - 1, run.y));
            (first..=last)
                .for_each(|column| cells[(column, row)] = values[piece].max(cells[(column, row)]));
        }
        cells
    }

    /// Flags the pieces that share no pixel with `other`.
    pub fn apart_from(&self, other: &Ink) -> Vec<bool> {
        let mut flags = vec![true; self.pieces.len()];
        let mut theirs = other.runs().iter().peekable();
        for (run, piece) in self.runs() {
            while theirs.next_if(|their| (their.y, their.end) <= (run.y, run.start)).is_some() {}
            flags[piece] &=
                !theirs.peek().is_some_and(|their| their.y == run.y && their.start < run.end);
        }
        flags
    }

    /// Drops the pieces whose flag is set.
    pub fn remove(&mut self, flags: &[bool]) {
        if !flags.contains(&true) {
            return;
        }
        let kept: Vec<bool> = flags.iter().map(|&flag| !flag).collect();
        self.ink = self.select(&kept);
        let count_before =
            |count: &mut u32, &kept| Some(std::mem::replace(count, *count + u32::from(kept)));
        let renumbered: Vec<u32> = kept.iter().scan(0, count_before).collect();
        self.labels.retain(|&label| kept[label as usize]);
        self.labels.iter_mut().for_each(|label| *label = renumbered[*label as usize]);
        let mut kept = kept.into_iter();
        self.pieces.retain(|_| kept.next() == Some(true));
    }

    /// Typical values over the pieces, weighted by outline so that dots and specks count for little.
    pub fn text_size(&self) -> TextSize {
        let measured = || self.pieces.iter().filter(|piece| piece.area >= LEAST_MEASURED_AREA);
        let total: u64 = measured().map(|piece| u64::from(piece.half_outline)).sum();
        let heaviest = (HEAVIEST_VOTE * total / measured().count().max(1) as u64) as u32;
        let typical = |measure: fn(&Piece) -> f32, share: f32| {
            let vote = |piece: &Piece| (measure(piece), piece.half_outline.min(heaviest) as f32);
            weighted_quantile(measured().map(vote), share).unwrap_or(1.0)
        };
        TextSize {
            pen: typical(Piece::stroke_width, 0.5),
            letter: typical(Piece::shorter_side, LETTER_QUANTILE),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scattered() -> Ink {
        let mut random = fastrand::Rng::with_seed(3);
        Ink::from_fn(Rect::of_size(60, 40), |_, _| random.f32() < 0.35)
    }

    fn assert_measures_match(pieces: &Pieces) {
        let measured = pieces.all().iter().map(|p| (p.bounds, p.area as usize, p.stroke_width()));
        let built = pieces.ink().components();
        assert!(measured.eq(built.iter().map(|ink| (
            ink.bounds(),
            ink.area(),
            ink.stroke_width()
        ))));
        assert_eq!(pieces.labels, pieces.ink().component_labels().0);
    }

    #[test]
    fn the_measures_are_those_of_the_built_components() {
        assert_measures_match(&Pieces::new(scattered()));
    }

    #[test]
    fn they_still_are_after_a_removal() {
        let mut pieces = Pieces::new(scattered());
        let count = pieces.all().len();
        pieces.remove(&(0..count).map(|index| index % 2 == 1).collect::<Vec<_>>());
        assert_eq!(pieces.all().len(), count.div_ceil(2));
        assert_measures_match(&pieces);
    }
}
