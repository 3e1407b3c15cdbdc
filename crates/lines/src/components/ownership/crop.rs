//! Keeps the one line of a cropped line or word, and drops the scraps of its neighbours.
//!
//! A lost dot changes a letter, and handwriting puts dots almost anywhere, so ink is kept unless
//! it is clearly foreign. A scrap is further from the line's letters than their own marks are, and
//! most scraps are cut off by the edge of the crop. Once an edge is known to run through another
//! line, everything near that edge is held to stricter limits. It is region growing from the
//! letters outwards, with hysteresis.
//!
//! A neighbour's dot that lies whole inside the crop, close to the line, is kept.

use tajzia_core::{Ink, Rect, TextMetrics};

use super::envelope::Envelope;
use crate::components::baselines::Chain;
use crate::components::component::Component;

use crate::components::grid::padded;

/// A component is the line's own if it is within either limit. Both are in letter heights.
#[derive(Clone, Copy)]
struct Reach {
    /// From the baseline.
    distance: f32,
    /// From the line's ink.
    gap: f32,
}

/// The limits on one side of the line.
struct Limits {
    /// For a component that is cut off, while no neighbour is known. Beyond it, one is.
    cut: Reach,
    /// For a component that is cut off by the same edge as a neighbour.
    cut_with_neighbour: Reach,
    /// For a whole component between the line and a neighbour.
    whole_with_neighbour: Reach,
    /// Letters further than this many letter heights from the baseline are another line's.
    word: f32,
}

/// Some fonts set all vowel marks above the height of an alef, even over a low letter.
const ABOVE: Limits = Limits {
    cut: Reach { distance: 1.6, gap: 0.8 },
    cut_with_neighbour: Reach { distance: 1.2, gap: 0.3 },
    whole_with_neighbour: Reach { distance: 1.45, gap: 0.7 },
    word: 1.0,
};
const BELOW: Limits = Limits {
    cut: Reach { distance: 0.6, gap: 0.5 },
    cut_with_neighbour: Reach { distance: 0.45, gap: 0.2 },
    whole_with_neighbour: Reach { distance: 0.6, gap: 0.45 },
    word: 0.5,
};
/// For a whole component with no neighbour in sight.
const WHOLE: Reach = Reach { distance: 2.2, gap: 1.5 };
/// How far a neighbour's marks reach from its letters, in letter heights.
const NEIGHBOUR_MARKS: f32 = 0.7;
/// An alef is at least this many strokes high. A few low letters alone would suggest less.
const ALEF_STROKES: f32 = 6.0;
/// An alef is at least this share of the height of a line's bodies. The rest is tails.
const ALEF_SHARE: f32 = 0.6;
/// A cut component this many times as wide as high is a sliver.
const SLIVER_ASPECT: f32 = 4.0;
/// More whole words than this on one side are a row of text.
const MOST_FLOURISHES: usize = 3;
/// How far to either side of a mark its letter may be, in letter heights.
const CARRIER_REACH: f32 = 0.2;
/// A word is more than this many stroke widths high. A dash of dots is not.
const WORD_STROKES: f32 = 2.0;
/// A cut component's last row is at least this percentage of the rows before it in width.
const CUT_WIDTH: i32 = 80;

/// The ink of `line` among `components`. `crop` is the box around them all.
pub fn own_ink(line: &Chain, components: &[Component], crop: Rect) -> Ink {
    let mut outwards: Vec<(f32, &Component)> =
        components.iter().map(|component| (drop(component, line), component)).collect();
    outwards.sort_by(|a, b| a.0.abs().total_cmp(&b.0.abs()));
    let (letters, rest) = outwards.split_at(outwards.partition_point(|&(drop, _)| drop == 0.0));
    let mut kept: Vec<&Component> = letters.iter().map(|&(_, component)| component).collect();
    let mut envelope = Envelope::new(&line.baseline, crop);
    kept.iter().for_each(|component| envelope.add(&component.ink));

    let height =
        line.height.max(ALEF_STROKES * line.stroke).max(ALEF_SHARE * line.bounds.height() as f32);
    let metrics = TextMetrics::new(line.stroke, height);
    for is_above in [true, false] {
        let on_side = rest.iter().filter(|&&(drop, _)| (drop < 0.0) == is_above);
        let components =
            on_side.map(|&(drop, component)| (drop.abs() / metrics.height, component)).collect();
        // The image's top row is known. Its bottom row can only be guessed from the ink.
        let edge = if is_above { crop.top.min(0) } else { crop.bottom - 1 };
        kept.extend(Side { metrics, is_above, edge, components }.own_marks(&envelope));
    }
    Ink::union_of(kept.into_iter().map(|component| &component.ink))
}

/// The pixels from the baseline down to the nearer edge of `component`.
fn drop(component: &Component, line: &Chain) -> f32 {
    let y = line.baseline.y_at(component.bounds.centre().x);
    (component.bounds.top as f32 - y).max(0.0) + (component.bounds.bottom as f32 - y).min(0.0)
}

/// What floats above the line, or what floats below it.
struct Side<'a> {
    metrics: TextMetrics,
    is_above: bool,
    /// The crop's outermost row.
    edge: i32,
    /// Each with its distance from the baseline in letter heights, nearest first.
    components: Vec<(f32, &'a Component)>,
}

impl<'a> Side<'a> {
    fn limits(&self) -> Limits {
        if self.is_above { ABOVE } else { BELOW }
    }

    fn own_marks(&self, letters: &Envelope) -> Vec<&'a Component> {
        let limits = self.limits();
        let (own, scraps) = self.sift(letters, |_, component| {
            Some(if self.is_cut(component) { limits.cut } else { WHOLE })
        });
        // A sliver along the edge is the border of a form, not a line of text.
        let cut = scraps.iter().find(|(_, component)| {
            self.is_cut(component) && component.width() < SLIVER_ASPECT * component.height()
        });
        let words = self
            .components
            .iter()
            .filter(|&&(distance, component)| self.is_word(distance, component));
        // One or two whole "words" may be the flourishes that a hand makes of dots.
        let is_row = words.clone().count() > MOST_FLOURISHES;
        let words = words.filter(|(_, component)| is_row || self.is_cut(component));
        let Some(neighbour) = cut.into_iter().chain(words).map(|scrap| scrap.0).reduce(f32::min)
        else {
            return own;
        };
        let reach = |distance: f32, component: &Component| {
            if self.is_word(distance, component) {
                None
            } else if !component.ink.row(self.edge).is_empty() {
                Some(limits.cut_with_neighbour)
            } else if distance > neighbour - NEIGHBOUR_MARKS {
                Some(limits.whole_with_neighbour)
            } else {
                Some(WHOLE)
            }
        };
        self.sift(letters, reach).0
    }

    /// The components within `reach`, and the rest. Each that is kept carries those beyond it.
    fn sift(
        &self,
        letters: &Envelope,
        reach: impl Fn(f32, &Component) -> Option<Reach>,
    ) -> (Vec<&'a Component>, Vec<(f32, &'a Component)>) {
        let mut envelope = letters.clone();
        let (mut own, mut scraps) = (Vec::new(), Vec::new());
        for &(distance, component) in &self.components {
            let around = padded(component.bounds, CARRIER_REACH * self.metrics.height, 0.0);
            let gap = envelope.gap(around, self.is_above) / self.metrics.height;
            let is_near = |reach: Reach| distance < reach.distance || gap < reach.gap;
            if reach(distance, component).is_some_and(is_near) {
                envelope.add(&component.ink);
                own.push(component);
            } else {
                scraps.push((distance, component));
            }
        }
        (own, scraps)
    }

    /// Whether `component` is letters, too far from the baseline to be the line's.
    fn is_word(&self, distance: f32, component: &Component) -> bool {
        let is_large = component.width().max(component.height()) > self.metrics.height
            && component.height() > WORD_STROKES * component.stroke;
        component.is_wordlike() && is_large && distance > self.limits().word
    }

    /// Whether the edge of the crop runs through `component`. A whole component tapers to its last
    /// row.
    fn is_cut(&self, component: &Component) -> bool {
        let width = |y: i32| component.ink.row(y).iter().map(|run| run.width()).sum::<i32>();
        let inner = (1..=component.stroke.ceil() as i32).map(|step| width(self.edge - step));
        width(self.edge) > 0
            && (self.is_above || 100 * width(self.edge) >= CUT_WIDTH * inner.max().unwrap_or(0))
    }
}
