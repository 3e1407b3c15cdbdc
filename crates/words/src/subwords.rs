//! A line's sub-words and their marks: Algorithm 5 and section 3.2.3 of Ayyash 2016.
//!
//! Every sub-word stands on the baseline and marks do not, so the connected pieces that the
//! baseline crosses are the bodies. Each other piece goes to the body that it overlaps most.
//!
//! It fails where sub-words touch each other or a mark, and where a stroke is broken.

use std::cmp::Reverse;
use std::ops::Range;

use tajzia_core::{
    Baseline, Character, CharacterKind, Hand, Ink, Line, Point, Rect, Run, Subword, Word,
};

use crate::mark_kinds::mark_of;

/// A piece is compared with this many bodies on either side of it. More never overlap.
const NEIGHBOURS: usize = 3;

/// A piece inside another's bowl is a mark if it is lower than this, in ascents.
const CRADLED_HEIGHT: f32 = 0.4;

/// A piece that has its columns to itself is a body if it is this near the baseline, in ascents.
/// Further off, it is a mark that overhangs its letter or a scrap of another line.
const FLOATING_DISTANCE: f32 = 0.4;

/// A piece lower and narrower than this, in pen sizes, is dirt and never a body.
const SPECK: f32 = 0.7;

/// Bodies are rivals for a mark if their overlaps differ by less than this share of its width.
const RIVAL_OVERLAP: f32 = 0.33;

/// The distance to a body is taken from at most this many of its runs, which bounds the cost.
const SAMPLED_RUNS: usize = 256;

/// A line's uncut sub-words, from the right, and the proportions of their bodies.
pub(crate) fn split_subwords(line: &Line) -> (Vec<Character>, Hand) {
    let baseline = &line.baseline;
    let (crossed, others) = split_at_baseline(&line.ink, baseline);
    let hand = Hand::of_bodies(&Vec::from_iter(&crossed), baseline);
    let piece = |ink: Ink| {
        let base = baseline.row_at(ink.bounds().centre().x as i32);
        Piece { span: hand.upright_bounds(&ink, base), ink, base }
    };
    let mut bodies = Bodies::new(crossed.into_iter().map(piece).collect());
    let mut marks = bodies.release_marks(hand);
    marks.extend(others.into_iter().map(piece));
    let marks = bodies.admit_floating(marks, hand);
    (bodies.with_marks(marks, hand), hand)
}

/// Algorithm 5: the pieces that the baseline crosses, and the others.
fn split_at_baseline(ink: &Ink, baseline: &Baseline) -> (Vec<Ink>, Vec<Ink>) {
    ink.components().into_iter().partition(|piece| {
        let bounds = piece.bounds();
        (bounds.top..bounds.bottom).contains(&baseline.row_at(bounds.centre().x as i32))
    })
}

/// A connected piece of ink.
struct Piece {
    ink: Ink,
    /// Its box when the writing is set upright.
    span: Rect,
    /// The baseline's row there.
    base: i32,
}

impl Piece {
    fn is_speck(&self, hand: Hand) -> bool {
        (self.span.width().max(self.span.height()) as f32) < SPECK * hand.pen as f32
    }
}

/// The bodies of a line, ordered by their right edges, from the right.
struct Bodies(Vec<Piece>);

impl Bodies {
    fn new(mut pieces: Vec<Piece>) -> Self {
        pieces.sort_by_key(|piece| Reverse(piece.span.right));
        Self(pieces)
    }

    /// The indices of the bodies that may share columns with `span`.
    fn near(&self, span: Rect) -> Range<usize> {
        let next = self.0.partition_point(|body| body.span.right > span.left);
        next.saturating_sub(NEIGHBOURS + 1)..self.0.len().min(next + NEIGHBOURS)
    }

    /// Takes out what the baseline crosses by chance: dirt, and the dot in a last jeem's bowl.
    fn release_marks(&mut self, hand: Hand) -> Vec<Piece> {
        let is_mark = |piece: &Piece| {
            let span = piece.span;
            let cradles = |body: &Piece| {
                let bowl = body.span;
                bowl.left < span.left
                    && bowl.bottom > span.bottom
                    && bowl.right + hand.pen >= span.right
                    && 2 * bowl.horizontal_overlap(span) > span.width()
            };
            let is_low = (span.height() as f32) < CRADLED_HEIGHT * hand.ascent as f32;
            piece.is_speck(hand) || is_low && self.0[self.near(span)].iter().any(cradles)
        };
        let mut verdicts = self.0.iter().map(is_mark).collect::<Vec<_>>().into_iter();
        self.0.extract_if(.., |_| verdicts.next() == Some(true)).collect()
    }

    /// Takes in the signs that stand alone just off the baseline, and returns the other pieces.
    fn admit_floating(&mut self, pieces: Vec<Piece>, hand: Hand) -> Vec<Piece> {
        let is_body = |piece: &Piece| {
            let span = piece.span;
            let overlaps = |body: &Piece| body.span.horizontal_overlap(span) > 0;
            // Letters stop short above the baseline; what lies below it is more often a mark.
            let distance = (piece.base - span.bottom).max(2 * (span.top - piece.base));
            self.0.is_empty()
                || distance as f32 <= FLOATING_DISTANCE * hand.ascent as f32
                    && !piece.is_speck(hand)
                    && !self.0[self.near(span)].iter().any(overlaps)
        };
        let (mut floating, marks): (Vec<Piece>, Vec<Piece>) = pieces.into_iter().partition(is_body);
        floating.append(&mut self.0);
        *self = Self::new(floating);
        marks
    }

    /// Equation 3-7: the body that shares the most columns with `mark`.
    ///
    /// Of two that share about as many, as when a tail runs under the next sub-word, the nearer.
    fn owner(&self, mark: &Piece) -> usize {
        let overlap = |index: usize| self.0[index].span.horizontal_overlap(mark.span);
        let near = self.near(mark.span);
        let most = near.clone().map(overlap).max().unwrap_or(0);
        let slack = (RIVAL_OVERLAP * mark.span.width() as f32) as i32;
        let rivals: Vec<usize> = near.filter(|&index| overlap(index) >= most - slack).collect();
        if let [only] = rivals[..] {
            return only;
        }
        let centre = mark.ink.centroid();
        rivals
            .into_iter()
            .min_by_key(|&index| squared_distance(&self.0[index].ink, centre))
            .unwrap_or(0)
    }

    fn with_marks(self, marks: Vec<Piece>, hand: Hand) -> Vec<Character> {
        let mut owned = vec![Vec::new(); self.0.len()];
        for mark in marks {
            owned[self.owner(&mark)].push(mark_of(mark.ink, hand));
        }
        let uncut =
            |(body, marks): (Piece, _)| Character::new(CharacterKind::Letter, body.ink, marks);
        self.0.into_iter().zip(owned).map(uncut).collect()
    }
}

fn squared_distance(ink: &Ink, point: Point) -> i64 {
    let (x, y) = (point.x as i32, point.y as i32);
    let to_run = |run: &Run| {
        i64::from(x.clamp(run.start, run.end - 1) - x).pow(2) + i64::from(run.y - y).pow(2)
    };
    ink.runs()
        .iter()
        .step_by(ink.runs().len() / SAMPLED_RUNS + 1)
        .map(to_run)
        .min()
        .unwrap_or(i64::MAX)
}

/// Makes words of `subwords`. `spaces` tells, for each but the first, if a space comes before it.
pub(crate) fn join_words(
    subwords: Vec<Character>,
    spaces: impl IntoIterator<Item = bool>,
) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    for (uncut, follows_space) in subwords.into_iter().zip([true].into_iter().chain(spaces)) {
        let subword = Subword::new(vec![uncut]);
        match words.last_mut() {
            Some(word) if !follows_space => word.subwords.push(subword),
            _ => words.push(Word::new(vec![subword])),
        }
    }
    words
}
