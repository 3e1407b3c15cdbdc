//! Finds the row at which each letter body meets its baseline.
//!
//! Arabic letters join by level strokes, so rows of long runs vote for the baseline. Bowls and
//! tails are level too, but only a sub-word's last letter has one, so the left end of a piece
//! counts for little. Alefs and digits have no level stroke, and vote with their feet.
//!
//! One body's votes are unreliable. Those of the few words around it are not, and so short a
//! stretch is level even where the page bends. A body is anchored at the best of its own rows.

use tajzia_core::Rect;

use super::piece::{Piece, Scale};

/// The width of a last letter's bowl or tail, in letter heights.
const TAIL_WIDTH: f32 = 0.6;
/// The weight of ink in that part.
const TAIL_WEIGHT: f32 = 0.12;
/// The votes below are each worth a level stroke of this share of the piece's height.
/// Every body is crossed by its baseline, so it votes this much for all of its rows.
const CROSSING_VOTE: f32 = 0.2;
/// The foot of a straight stem, which is an alef or a one.
const STEM_VOTE: f32 = 0.6;
/// The foot of another upright piece, which is often a digit.
const UPRIGHT_VOTE: f32 = 0.25;
/// The width of the strips that votes are gathered in, in letter heights.
const STRIP_WIDTH: f32 = 1.5;
/// The weights of a body's own strip and of those on either side.
const NEIGHBOURHOOD: [f32; 9] = [1.0, 2.0, 3.0, 4.0, 4.0, 4.0, 3.0, 2.0, 1.0];

/// A piece that may be a letter's body.
#[derive(Clone, Copy, Debug)]
pub(super) struct Body {
    /// Its index among the page's pieces.
    pub piece: usize,
    /// The height at which the baseline crosses it.
    pub anchor: f32,
}

/// Anchors every piece that may be a body.
pub(super) fn find_bodies(pieces: &[Piece], scale: Scale) -> Vec<Body> {
    let bodies = || pieces.iter().enumerate().filter(|(_, piece)| piece.may_be_body(scale));
    let mut votes = Votes::new(Rect::around(bodies().map(|(_, piece)| piece.bounds)), scale);
    for (_, piece) in bodies() {
        votes.add(piece, scale);
    }
    bodies().map(|(index, piece)| Body { piece: index, anchor: votes.best_row(piece) }).collect()
}

/// How sure it is that `piece` stands on the baseline. Brackets are curved and tall, and do not.
fn foot_vote(piece: &Piece, letter_height: f32) -> f32 {
    if piece.width() < (0.35 * piece.height()).min(2.2 * piece.stroke) {
        STEM_VOTE
    } else if piece.width() < 0.6 * piece.height() && piece.height() < 1.1 * letter_height {
        UPRIGHT_VOTE
    } else {
        0.0
    }
}

/// Whether the left end of `piece` is a tall stem, and so not a tail.
fn ends_in_alef(piece: &Piece, letter_height: f32) -> bool {
    let top = piece.ink.runs()[0];
    piece.height() > 0.75 * letter_height
        && ((top.start - piece.bounds.left) as f32) < 1.5 * piece.stroke
}

/// Votes for each row, strip by strip.
struct Votes {
    bounds: Rect,
    strip_width: i32,
    strips: Vec<Vec<f32>>,
}

impl Votes {
    fn new(bounds: Rect, scale: Scale) -> Self {
        let strip_width = (STRIP_WIDTH * scale.height) as i32;
        let count = (bounds.width() / strip_width + 1) as usize;
        Self { bounds, strip_width, strips: vec![vec![0.0; bounds.height() as usize]; count] }
    }

    fn strip_of(&self, piece: &Piece) -> usize {
        ((piece.bounds.centre().x as i32 - self.bounds.left) / self.strip_width) as usize
    }

    /// The rows of `piece` within a strip.
    fn rows_of(&self, piece: &Piece) -> std::ops::Range<usize> {
        let row = |y: i32| (y - self.bounds.top) as usize;
        row(piece.bounds.top)..row(piece.bounds.bottom)
    }

    fn add(&mut self, piece: &Piece, scale: Scale) {
        let (strip, rows) = (self.strip_of(piece), self.rows_of(piece));
        let rows = &mut self.strips[strip][rows];
        let letter_height = scale.height * (piece.stroke / scale.stroke).max(0.8);
        rows.iter_mut().for_each(|row| *row += CROSSING_VOTE * piece.height().min(letter_height));
        let foot = foot_vote(piece, letter_height) * piece.height();
        rows.iter_mut().rev().take(piece.stroke.ceil() as usize).for_each(|row| *row += foot);
        let tail_end = piece.bounds.left + (TAIL_WIDTH * letter_height) as i32;
        // The foot of a final alef is on the baseline, though it is where a tail would be.
        let alef_foot = if ends_in_alef(piece, letter_height) {
            piece.bounds.centre().y as i32
        } else {
            i32::MAX
        };
        for run in piece.ink.runs() {
            let width = run.width() as f32;
            let in_tail = if run.y > alef_foot {
                0.0
            } else {
                (tail_end.min(run.end) - run.start).max(0) as f32
            };
            // A run no longer than the stroke is thick is a slice of a stem.
            let levelness = (1.0 - piece.stroke / width).max(0.05);
            let vote = levelness * (width - (1.0 - TAIL_WEIGHT) * in_tail);
            rows[(run.y - piece.bounds.top) as usize] += vote;
        }
    }

    /// The middle of the band of `piece`, one stroke thick, with the most votes around it.
    fn best_row(&self, piece: &Piece) -> f32 {
        let rows = self.rows_of(piece);
        let mut totals = vec![0.0; rows.len()];
        for (step, weight) in NEIGHBOURHOOD.into_iter().enumerate() {
            let strip = (self.strip_of(piece) + step).checked_sub(NEIGHBOURHOOD.len() / 2);
            let Some(strip) = strip.and_then(|strip| self.strips.get(strip)) else { continue };
            for (total, vote) in totals.iter_mut().zip(&strip[rows.clone()]) {
                *total += weight * vote;
            }
        }
        let band = (piece.stroke.round() as usize).clamp(1, totals.len());
        let sums = totals.windows(band).map(|rows| rows.iter().sum::<f32>());
        let best = sums.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(row, _)| row);
        piece.bounds.top as f32 + best as f32 + band as f32 / 2.0
    }
}
