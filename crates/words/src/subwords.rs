//! A line's sub-words and their marks: Algorithm 5 and section 3.2.3 of Ayyash 2016.
//!
//! Every sub-word stands on the baseline and marks do not, so the connected components that the
//! baseline crosses are the bodies. Each other component goes to the body that it overlaps most.
//!
//! It fails where sub-words touch each other or a mark, and where a stroke is broken.

use std::cmp::Reverse;
use std::ops::Range;

use tajzia_core::{
    Baseline, Character, CharacterKind, Ink, Line, Point, Rect, Run, Subword, TextMetrics, Word,
};

use crate::mark_kinds::mark_of;

/// A component is compared with this many bodies on either side of it. More never overlap.
const NEIGHBOURS: usize = 3;

/// A component inside another's bowl is a mark if it is lower than this, in ascents.
const CRADLED_HEIGHT: f32 = 0.4;

/// A component that has its columns to itself is a body if it is this near the baseline, in ascents.
/// Further off, it is a mark that overhangs its letter or a scrap of another line.
const FLOATING_DISTANCE: f32 = 0.4;

/// A component lower and narrower than this, in stroke widths, is dirt and never a body.
const SPECK: f32 = 0.7;

/// Bodies are rivals for a mark if their overlaps differ by less than this share of its width.
const RIVAL_OVERLAP: f32 = 0.33;

/// The distance to a body is taken from at most this many of its runs, which bounds the cost.
const SAMPLED_RUNS: usize = 256;

/// A line's uncut sub-words, from the right, and the proportions of their bodies.
pub(crate) fn split_subwords(line: &Line) -> (Vec<Character>, TextMetrics) {
    let baseline = &line.baseline;
    let (crossed, others) = split_at_baseline(&line.ink, baseline);
    let metrics = TextMetrics::of_bodies(&Vec::from_iter(&crossed), baseline);
    let component = |ink: Ink| {
        let base = baseline.row_at(ink.bounds().centre().x as i32);
        Component { span: metrics.upright_bounds(&ink, base), ink, base }
    };
    let mut bodies = Bodies::new(crossed.into_iter().map(component).collect());
    let mut marks = bodies.release_marks(metrics);
    marks.extend(others.into_iter().map(component));
    let marks = bodies.admit_floating(marks, metrics);
    (bodies.with_marks(marks, metrics), metrics)
}

/// Algorithm 5: the components that the baseline crosses, and the others.
fn split_at_baseline(ink: &Ink, baseline: &Baseline) -> (Vec<Ink>, Vec<Ink>) {
    ink.components().into_iter().partition(|component| {
        let bounds = component.bounds();
        (bounds.top..bounds.bottom).contains(&baseline.row_at(bounds.centre().x as i32))
    })
}

/// A connected component of ink.
struct Component {
    ink: Ink,
    /// Its box when the writing is set upright.
    span: Rect,
    /// The baseline's row there.
    base: i32,
}

impl Component {
    fn is_speck(&self, metrics: TextMetrics) -> bool {
        (self.span.width().max(self.span.height()) as f32) < SPECK * metrics.stroke_width
    }
}

/// The bodies of a line, ordered by their right edges, from the right.
struct Bodies(Vec<Component>);

impl Bodies {
    fn new(mut components: Vec<Component>) -> Self {
        components.sort_by_key(|component| Reverse(component.span.right));
        Self(components)
    }

    /// The indices of the bodies that may share columns with `span`.
    fn near(&self, span: Rect) -> Range<usize> {
        let next = self.0.partition_point(|body| body.span.right > span.left);
        next.saturating_sub(NEIGHBOURS + 1)..self.0.len().min(next + NEIGHBOURS)
    }

    /// Takes out what the baseline crosses by chance: dirt, and the dot in a last jeem's bowl.
    fn release_marks(&mut self, metrics: TextMetrics) -> Vec<Component> {
        let is_mark = |component: &Component| {
            let span = component.span;
            let cradles = |body: &Component| {
                let bowl = body.span;
                bowl.left < span.left
                    && bowl.bottom > span.bottom
                    && bowl.right + metrics.stroke_pixels() >= span.right
                    && 2 * bowl.horizontal_overlap(span) > span.width()
            };
            let is_low = (span.height() as f32) < CRADLED_HEIGHT * metrics.height;
            component.is_speck(metrics) || is_low && self.0[self.near(span)].iter().any(cradles)
        };
        let mut verdicts = self.0.iter().map(is_mark).collect::<Vec<_>>().into_iter();
        self.0.extract_if(.., |_| verdicts.next() == Some(true)).collect()
    }

    /// Takes in the signs that stand alone just off the baseline, and returns the other components.
    fn admit_floating(
        &mut self,
        components: Vec<Component>,
        metrics: TextMetrics,
    ) -> Vec<Component> {
        let is_body = |component: &Component| {
            let span = component.span;
            let overlaps = |body: &Component| body.span.horizontal_overlap(span) > 0;
            // Letters stop short above the baseline; what lies below it is more often a mark.
            let distance = (component.base - span.bottom).max(2 * (span.top - component.base));
            self.0.is_empty()
                || distance as f32 <= FLOATING_DISTANCE * metrics.height
                    && !component.is_speck(metrics)
                    && !self.0[self.near(span)].iter().any(overlaps)
        };
        let (mut floating, marks): (Vec<Component>, Vec<Component>) =
            components.into_iter().partition(is_body);
        floating.append(&mut self.0);
        *self = Self::new(floating);
        marks
    }

    /// Equation 3-7: the body that shares the most columns with `mark`.
    ///
    /// Of two that share about as many, as when a tail runs under the next sub-word, the nearer.
    fn owner(&self, mark: &Component) -> usize {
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

    fn with_marks(self, marks: Vec<Component>, metrics: TextMetrics) -> Vec<Character> {
        let mut owned = vec![Vec::new(); self.0.len()];
        for mark in marks {
            owned[self.owner(&mark)].push(mark_of(mark.ink, metrics));
        }
        let uncut =
            |(body, marks): (Component, _)| Character::new(CharacterKind::Letter, body.ink, marks);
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
