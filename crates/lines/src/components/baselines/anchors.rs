//! Finds the row at which each letter body meets its baseline.
//!
//! Arabic letters join by level strokes, so rows of long runs vote for the baseline. Bowls and
//! tails are level too, but only a sub-word's last letter has one, so the left end of a component
//! counts for little. Alefs and digits have no level stroke, and vote with their feet.
//!
//! One body's votes are unreliable. Those of the few words around it are not, and so short a
//! stretch is level even where the page bends. A body is anchored at the best of its own rows.
//! This is a piecewise horizontal projection, weighted by what each stroke is likely to be.

use tajzia_core::{Rect, TextMetrics};

use crate::components::component::Component;

/// The width of a last letter's bowl or tail, in letter heights.
const TAIL_WIDTH: f32 = 0.6;
/// The weight of ink in that part.
const TAIL_WEIGHT: f32 = 0.12;
/// The votes below are each worth a level stroke of this share of the component's height.
/// Every body is crossed by its baseline, so it votes this much for all of its rows.
const CROSSING_VOTE: f32 = 0.2;
/// The foot of a straight stem, which is an alef or a one.
const STEM_VOTE: f32 = 0.6;
/// The foot of another upright component, which is often a digit.
const UPRIGHT_VOTE: f32 = 0.25;
/// The foot of a digit in a row of them, which has no other vote.
const DIGIT_VOTE: f32 = 0.6;
/// The width of the upright slices that votes are gathered in, in letter heights.
const SLICE_WIDTH: f32 = 1.5;
/// The weights of a body's own slice and of those on either side.
const NEIGHBOURHOOD: [f32; 9] = [1.0, 2.0, 3.0, 4.0, 4.0, 4.0, 3.0, 2.0, 1.0];
/// A stem is under this share as wide as high.
const STEM_ASPECT: f32 = 0.35;
/// And under this many stroke widths wide, which a bracket is not.
const STEM_WIDTH: f32 = 2.2;
/// The weight of a slice of a stem. It only breaks ties.
const STEM_WEIGHT: f32 = 0.05;
/// A digit is under this share as wide as high.
const DIGIT_ASPECT: f32 = 0.6;
/// And under this many letter heights tall. A bracket is taller.
const DIGIT_HEIGHT: f32 = 1.1;
/// A component that ends in an alef is at least this many letter heights tall.
const ALEF_HEIGHT: f32 = 0.75;
/// And its top is within this many stroke widths of its left edge.
const ALEF_INSET: f32 = 1.5;
/// Thin strokes suggest small type, but no smaller than this share of the main size.
const SMALLEST_TYPE: f32 = 0.8;

/// A component that may be a letter's body.
#[derive(Clone, Copy, Debug)]
pub struct Body {
    /// Its index among the page's components.
    pub component: usize,
    /// The height at which the baseline crosses it.
    pub anchor: f32,
}

/// Anchors every component that may be a body.
pub fn find_bodies(components: &[Component], metrics: TextMetrics) -> Vec<Body> {
    let bodies =
        || components.iter().enumerate().filter(|(_, component)| component.may_be_body(metrics));
    let mut votes =
        Votes::new(Rect::around(bodies().map(|(_, component)| component.bounds)), metrics);
    let is_digit = super::digits::find(components, metrics);
    for (index, component) in bodies() {
        match is_digit[index] {
            true => votes.add_foot(component, DIGIT_VOTE),
            false => votes.add(component, metrics),
        }
    }
    bodies()
        .map(|(index, component)| Body { component: index, anchor: votes.best_row(component) })
        .collect()
}

/// How sure it is that `component` stands on the baseline. Brackets are curved and tall, and do
/// not.
fn foot_vote(component: &Component, letter_height: f32) -> f32 {
    if component.width() < (STEM_ASPECT * component.height()).min(STEM_WIDTH * component.stroke) {
        STEM_VOTE
    } else if component.width() < DIGIT_ASPECT * component.height()
        && component.height() < DIGIT_HEIGHT * letter_height
    {
        UPRIGHT_VOTE
    } else {
        0.0
    }
}

/// Whether the left end of `component` is a tall stem, and so not a tail.
fn ends_in_alef(component: &Component, letter_height: f32) -> bool {
    let top = component.ink.runs()[0];
    component.height() > ALEF_HEIGHT * letter_height
        && ((top.start - component.bounds.left) as f32) < ALEF_INSET * component.stroke
}

/// Votes for each row, slice by slice.
struct Votes {
    bounds: Rect,
    slice_width: i32,
    slices: Vec<Vec<f32>>,
}

impl Votes {
    fn new(bounds: Rect, metrics: TextMetrics) -> Self {
        let slice_width = (SLICE_WIDTH * metrics.height) as i32;
        let count = (bounds.width() / slice_width + 1) as usize;
        Self { bounds, slice_width, slices: vec![vec![0.0; bounds.height() as usize]; count] }
    }

    fn slice_of(&self, component: &Component) -> usize {
        ((component.bounds.centre().x as i32 - self.bounds.left) / self.slice_width) as usize
    }

    /// The rows of `component` within a slice.
    fn rows_of(&self, component: &Component) -> std::ops::Range<usize> {
        let row = |y: i32| (y - self.bounds.top) as usize;
        row(component.bounds.top)..row(component.bounds.bottom)
    }

    fn add_foot(&mut self, component: &Component, vote: f32) {
        let (slice, rows) = (self.slice_of(component), self.rows_of(component));
        let foot = self.slices[slice][rows].iter_mut().rev().take(component.stroke.ceil() as usize);
        foot.for_each(|row| *row += vote * component.height());
    }

    fn add(&mut self, component: &Component, metrics: TextMetrics) {
        let letter_height =
            metrics.height * (component.stroke / metrics.stroke_width).max(SMALLEST_TYPE);
        self.add_foot(component, foot_vote(component, letter_height));
        let (slice, rows) = (self.slice_of(component), self.rows_of(component));
        let rows = &mut self.slices[slice][rows];
        rows.iter_mut()
            .for_each(|row| *row += CROSSING_VOTE * component.height().min(letter_height));
        let tail_end = component.bounds.left + (TAIL_WIDTH * letter_height) as i32;
        // The foot of a final alef is on the baseline, though it is where a tail would be.
        let alef_foot = if ends_in_alef(component, letter_height) {
            component.bounds.centre().y as i32
        } else {
            i32::MAX
        };
        for run in component.ink.runs() {
            let width = run.width() as f32;
            let in_tail = if run.y > alef_foot {
                0.0
            } else {
                (tail_end.min(run.end) - run.start).max(0) as f32
            };
            // A run no longer than the stroke is thick is a slice of a stem.
            let levelness = (1.0 - component.stroke / width).max(STEM_WEIGHT);
            let vote = levelness * (width - (1.0 - TAIL_WEIGHT) * in_tail);
            rows[(run.y - component.bounds.top) as usize] += vote;
        }
    }

    /// The middle of the band of `component`, one stroke thick, with the most votes around it.
    fn best_row(&self, component: &Component) -> f32 {
        let rows = self.rows_of(component);
        let mut totals = vec![0.0; rows.len()];
        for (step, weight) in NEIGHBOURHOOD.into_iter().enumerate() {
            let slice = (self.slice_of(component) + step).checked_sub(NEIGHBOURHOOD.len() / 2);
            let Some(slice) = slice.and_then(|slice| self.slices.get(slice)) else { continue };
            for (total, vote) in totals.iter_mut().zip(&slice[rows.clone()]) {
                *total += weight * vote;
            }
        }
        let band = (component.stroke.round() as usize).clamp(1, totals.len());
        let sums = totals.windows(band).map(|rows| rows.iter().sum::<f32>());
        let best = sums.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(row, _)| row);
        component.bounds.top as f32 + best as f32 + band as f32 / 2.0
    }
}
