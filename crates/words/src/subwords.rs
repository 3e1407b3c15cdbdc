//! A line's sub-words and their marks: Algorithm 5 and section 3.2.3 of Ayyash 2016.
//!
//! Every sub-word stands on the baseline and marks do not, so the connected pieces that the
//! baseline crosses are the bodies. Each other piece goes to the body that it overlaps most.
//!
//! It fails where sub-words touch each other or a mark, and where a stroke is broken.

use std::cmp::Reverse;

use tajzia_core::{Baseline, Character, CharacterKind, Hand, Ink, Line, Mark, Point, Rect};

use crate::mark_kinds;

/// A mark's owner is among this many bodies on either side of it.
const NEIGHBOURS: usize = 3;

/// A line taken apart.
pub(crate) struct Pieces {
    /// The bodies of the sub-words, from the right.
    pub bodies: Vec<Ink>,
    /// The dots and vowel marks.
    pub marks: Vec<Ink>,
    /// The proportions of the bodies.
    pub hand: Hand,
}

impl Pieces {
    /// Algorithm 5: parts the bodies from the marks.
    pub fn split_at_baseline(line: &Line) -> Self {
        let pieces = line.ink.components().into_iter();
        let (mut bodies, marks): (Vec<Ink>, Vec<Ink>) =
            pieces.partition(|piece| distance_to_baseline(piece, &line.baseline) == 0);
        bodies.sort_by_key(|body| Reverse(body.bounds().right));
        let hand = Hand::of_bodies(&bodies.iter().collect::<Vec<_>>(), &line.baseline);
        let mut pieces = Self { bodies, marks, hand };
        pieces.release_cradled_marks();
        pieces.admit_floating_bodies(&line.baseline);
        pieces
    }

    /// The baseline also crosses the dot in the bowl of a last jeem or noon.
    fn release_cradled_marks(&mut self) {
        let is_cradled = |index: usize| {
            let piece = self.bodies[index].bounds();
            let cradles = |other: &Ink| {
                let other = other.bounds();
                other.left < piece.left && piece.right <= other.right + self.hand.pen && other.bottom > piece.bottom
                && other.horizontal_overlap(piece) * 2 > piece.width()
            };
            (piece.height() as f32) < 0.4 * self.hand.ascent as f32
                && self.bodies[around(index, self.bodies.len())].iter().any(cradles)
        };
        let cradled: Vec<bool> = (0..self.bodies.len()).map(is_cradled).collect();
        for (piece, is_mark) in std::mem::take(&mut self.bodies).into_iter().zip(cradled) {
            if is_mark { &mut self.marks } else { &mut self.bodies }.push(piece);
        }
    }

    /// A letter that stands alone may stop just short of the baseline.
    fn admit_floating_bodies(&mut self, baseline: &Baseline) {
        let is_body = |piece: &Ink| {
            let bounds = piece.bounds();
            let distance = distance_to_baseline(piece, baseline) as f32;
            let covers = |body: &Ink| 2 * body.bounds().horizontal_overlap(bounds) > bounds.width();
            let is_tall = bounds.height() as f32 >= 0.6 * self.hand.ascent as f32;
            let is_alone = || !self.bodies[self.near(bounds)].iter().any(covers);
            self.bodies.is_empty()
                || distance <= 1.0 * self.hand.pen as f32 && bounds.top < baseline.row_at(bounds.left) && (is_tall || is_alone())
        };
        let floating: Vec<bool> = self.marks.iter().map(is_body).collect();
        for (piece, is_body) in std::mem::take(&mut self.marks).into_iter().zip(floating) {
            if is_body { &mut self.bodies } else { &mut self.marks }.push(piece);
        }
        self.bodies.sort_by_key(|body| Reverse(body.bounds().right));
    }

    /// The indices of the bodies around `bounds`.
    fn near(&self, bounds: Rect) -> std::ops::Range<usize> {
        let index = self.bodies.partition_point(|body| body.bounds().right > bounds.left);
        around(index.saturating_sub(1), self.bodies.len())
    }

    /// One uncut character for each body, from the right, with the marks that overlap it most.
    pub fn into_subwords(mut self, baseline: &Baseline) -> Vec<Character> {
        let hand = self.hand;
        let upright = |ink: &Ink| hand.upright_bounds(ink, baseline.row_at(ink.bounds().left));
        let spans: Vec<Rect> = self.bodies.iter().map(upright).collect();
        let mut owned = vec![Vec::new(); self.bodies.len()];
        for mark in std::mem::take(&mut self.marks) {
            let span = upright(&mark);
            let overlap = |index: &usize| spans[*index].horizontal_overlap(span);
            let most = self.near(mark.bounds()).map(|index| overlap(&index)).max().unwrap_or(0);
            let slack = (0.0 * span.width() as f32) as i32;
            let best: Vec<usize> = self.near(mark.bounds()).filter(|index| overlap(index) >= most - slack).collect();
            let owner = if let [only] = best[..] { Some(only) } else {
                best.into_iter().min_by_key(|&index| distance(&self.bodies[index], mark.centroid()))
            };
            if let Some(owner) = owner {
                owned[owner].push(mark);
            }
        }
        let subword = |(body, pieces): (Ink, Vec<Ink>)| {
            let marks: Vec<Mark> = mark_kinds::classify(pieces, &body, hand);
            Character::new(CharacterKind::Letter, body, marks)
        };
        self.bodies.into_iter().zip(owned).map(subword).collect()
    }
}

fn around(index: usize, count: usize) -> std::ops::Range<usize> {
    index.saturating_sub(NEIGHBOURS)..count.min(index + NEIGHBOURS + 1)
}

/// The number of rows by which `piece` misses the baseline.
fn distance_to_baseline(piece: &Ink, baseline: &Baseline) -> i32 {
    let bounds = piece.bounds();
    let row = baseline.row_at(bounds.centre().x as i32);
    (bounds.top - row).max(row + 1 - bounds.bottom).max(0)
}

fn distance(ink: &Ink, point: Point) -> i64 {
    let (x, y) = (point.x as i32, point.y as i32);
    let squared = |run: &tajzia_core::Run| {
        i64::from(x.clamp(run.start, run.end - 1) - x).pow(2) + i64::from(run.y - y).pow(2)
    };
    ink.runs().iter().map(squared).min().unwrap_or(i64::MAX)
}
