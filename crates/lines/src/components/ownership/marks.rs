//! Places the dots and vowel marks that float between two lines.
//!
//! In tight text the nearer baseline is often the wrong one: a fatha over a hamza over an alef is
//! closer to the line above. But a mark always sits just off its letter, or off the mark that it is
//! stacked on. So each mark is tried on the line above and on the line below, and each such
//! [`Candidate`] is scored by the gap to that line's ink and by how far out it is. Then the page's
//! own [`PlacementModel`] is weighed in, and both steps repeat, as settled marks carry others. This
//! is expectation-maximisation, with each mark's line as the hidden variable.

use tajzia_core::Ink;

use super::envelope::Envelope;
use super::placement::{Placement, PlacementModel};
use crate::components::baselines::Chain;
use crate::components::component::Component;
use crate::components::grid::padded;

/// The furthest that a mark's middle lies above its baseline, in letter heights.
const HIGHEST: f32 = 2.4;
/// The furthest that it lies below.
const LOWEST: f32 = 1.6;
/// The furthest that a small dot lies from the rest of its line, in letter heights.
const DOT_GAP: f32 = 1.2;
/// The same for a speck, which is either broken off a letter or dirt.
const SPECK_GAP: f32 = 0.6;
/// How high a mark may be at no cost, in letter heights, and the cost of each one more.
const HEIGHT_COST: (f32, f32) = (1.2, 2.0);
/// The same for its depth. Only dots, kasra and hamza go below a letter.
const DEPTH_COST: (f32, f32) = (0.4, 5.0);
/// The same for its gap.
const GAP_COST: (f32, f32) = (0.05, 6.0);
/// What a gap costs on top of that under a letter. Only marks above are ever set at a fixed height.
const HANGING_COST: (f32, f32) = (0.35, 6.0);
/// Each round settles one more storey of a stack, which has up to three.
const ROUNDS: usize = 3;
/// A mark whose candidates differ by this much, in natural logarithms of the odds, is in no doubt.
const CERTAIN: f32 = 7.0;
/// How far past its last body a line collects punctuation and raised numbers, in letter heights.
pub(super) const END_REACH: f32 = 2.2;
/// A small dot has under this many squared stroke widths of ink.
const SMALL_DOT: f32 = 0.6;

/// A component that no baseline crosses, and the one or two lines that it may belong to.
pub(super) struct Mark<'a> {
    pub component: &'a Component,
    candidates: Vec<Candidate>,
}

/// A mark as seen from one line.
struct Candidate {
    line: usize,
    placement: Placement,
    /// The chance that this is the mark's line.
    belief: f32,
}

impl<'a> Mark<'a> {
    /// `None` if it is out of reach of all the lines `near` it.
    pub fn new(component: &'a Component, near: &[usize], lines: &[Chain]) -> Option<Self> {
        let centre = component.bounds.centre();
        let drop = |line: &Chain| (centre.y - line.baseline.y_at(centre.x)) / line.height;
        let aside =
            |line: &Chain| (-line.bounds.horizontal_overlap(component.bounds)).max(0) as f32;
        let distance = |line: &Chain| drop(line).abs() + aside(line) / line.height;
        let candidate = |reach: std::ops::Range<f32>| {
            let reached = near.iter().filter(|&&line| reach.contains(&drop(&lines[line])));
            let &line =
                reached.min_by(|&&a, &&b| distance(&lines[a]).total_cmp(&distance(&lines[b])))?;
            Some(Candidate { line, placement: Placement::new(drop(&lines[line])), belief: 0.0 })
        };
        let mut candidates: Vec<Candidate> =
            [0.0..LOWEST, -HIGHEST..0.0].into_iter().filter_map(candidate).collect();
        if let [only] = &mut candidates[..] {
            only.belief = 1.0;
        }
        (!candidates.is_empty()).then_some(Self { component, candidates })
    }

    /// The line that it most likely belongs to. `None` for dirt, which is far from all letters.
    pub fn line(&self, lines: &[Chain]) -> Option<usize> {
        let candidate = self.candidate();
        let stroke = lines[candidate.line].stroke;
        let is_dirt = (self.component.is_speck(stroke) && candidate.placement.gap > SPECK_GAP)
            || (self.component.area < SMALL_DOT * stroke * stroke
                && candidate.placement.gap > DOT_GAP);
        (!is_dirt).then_some(candidate.line)
    }

    fn candidate(&self) -> &Candidate {
        &self.candidates[usize::from(self.candidates[0].belief < 0.5)]
    }

    fn is_in_doubt(&self) -> bool {
        let [upper, lower] = &self.candidates[..] else { return false };
        (prior_cost(lower.placement) - prior_cost(upper.placement)).abs() < CERTAIN
    }

    /// Weighs its two candidates against each other, by what any font does and by the page's
    /// `model`.
    fn decide(&mut self, model: Option<&PlacementModel>) {
        let model = model.filter(|_| self.is_in_doubt());
        let [upper, lower] = &mut self.candidates[..] else { return };
        let score = |candidate: &Candidate| {
            model.map_or(0.0, |model| model.support(candidate.placement, candidate.belief))
                - prior_cost(candidate.placement)
        };
        upper.belief = 1.0 / (1.0 + (score(lower) - score(upper)).exp());
        lower.belief = 1.0 - upper.belief;
    }
}

/// Settles `marks` among `lines`, whose letters are `bodies`.
pub(super) fn place(marks: &mut [Mark], lines: &[Chain], bodies: &[Vec<&Ink>]) {
    let queues = queues(marks, lines.len());
    let envelopes: Vec<Envelope> =
        lines.iter().zip(bodies).map(|(line, inks)| envelope(line, inks)).collect();
    let measure_all = |marks: &mut [Mark]| {
        for ((line, queue), envelope) in lines.iter().zip(&queues).zip(&envelopes) {
            measure(marks, queue, envelope.clone(), line.height);
        }
    };
    measure_all(marks);
    marks.iter_mut().for_each(|mark| mark.decide(None));
    if !marks.iter().any(Mark::is_in_doubt) {
        return;
    }

    let mut model = PlacementModel::default();
    for Mark { component, candidates } in marks.iter_mut() {
        for candidate in candidates {
            candidate.placement.shape = model.shape_of(component, lines[candidate.line].height);
        }
    }
    for _ in 0..ROUNDS {
        measure_all(marks);
        model.learn(
            marks
                .iter()
                .flat_map(|mark| &mark.candidates)
                .map(|candidate| (candidate.placement, candidate.belief)),
        );
        let mut has_moved = false;
        for mark in marks.iter_mut() {
            let before = mark.candidate().line;
            mark.decide(Some(&model));
            has_moved |= mark.candidate().line != before;
        }
        if !has_moved {
            break;
        }
    }
}

/// For each line, its (mark, candidate) pairs from the baseline outwards.
fn queues(marks: &[Mark], lines: usize) -> Vec<Vec<(usize, usize)>> {
    let mut queues = vec![Vec::new(); lines];
    for (index, mark) in marks.iter().enumerate() {
        for (side, candidate) in mark.candidates.iter().enumerate() {
            queues[candidate.line].push((index, side));
        }
    }
    let out = |&(mark, side): &(usize, usize)| marks[mark].candidates[side].placement.drop.abs();
    queues.iter_mut().for_each(|queue| queue.sort_by(|a, b| out(a).total_cmp(&out(b))));
    queues
}

fn envelope<'a>(line: &'a Chain, bodies: &[&Ink]) -> Envelope<'a> {
    let span = padded(line.bounds, END_REACH * line.height, 0.0);
    let mut envelope = Envelope::new(&line.baseline, span);
    bodies.iter().for_each(|ink| envelope.add(ink));
    envelope
}

/// Measures the candidates in one line's `queue`. Each mark that the line holds carries those after
/// it.
fn measure(marks: &mut [Mark], queue: &[(usize, usize)], mut envelope: Envelope, height: f32) {
    for &(mark, side) in queue {
        let Mark { component, candidates } = &mut marks[mark];
        candidates[side].placement.measure(component.bounds, &envelope, height);
        if candidates[side].belief > 0.5 {
            envelope.add(&component.ink);
        }
    }
}

/// How unlikely a placement is in any font, as minus the logarithm of its chance.
fn prior_cost(placement: Placement) -> f32 {
    let cost = |measure: f32, (free, rate): (f32, f32)| rate * (measure - free).max(0.0);
    let hanging = if placement.drop > 0.0 { cost(placement.gap, HANGING_COST) } else { 0.0 };
    cost(-placement.drop, HEIGHT_COST)
        + cost(placement.drop, DEPTH_COST)
        + cost(placement.gap, GAP_COST)
        + hanging
}
