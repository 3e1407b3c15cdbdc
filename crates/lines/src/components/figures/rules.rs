//! Decides which straight strokes are rules, and takes them off the letters.
//!
//! Arabic has long level strokes of its own, so length proves nothing. But a joining stroke begins
//! in a letter, and it is the baseline of the writing around it. So a level stroke is a rule if it
//! is part of a grid, if it is long and begins on bare paper, or if the writing along it has its
//! baseline elsewhere, as [`Surroundings`] tells. An upright stroke is a rule if it is too long and
//! thin for an alef, or runs from one level stroke to another.
//!
//! A line struck along the joining strokes themselves stays in the text.

use rayon::prelude::*;
use tajzia_core::{Ink, Rect, TextMetrics};

use super::crossings::mended;
use super::straight::{Axis, Slice, Stroke, strokes, tolerance};
use super::surroundings::Surroundings;
use crate::components::component::Component;
use crate::components::grid::{GRID_CELL, Grid};

/// The shortest rule that stands alone, in letter heights. A dash or a drawn-out letter is shorter.
pub const RULE_LENGTH: f32 = 3.5;
/// The shortest underline, or side of a cell, in letter heights. Bowls and alefs are shorter.
const SHORTEST: f32 = 1.4;
/// The shortest underline that touches nothing, in letter heights. Dots drawn as a dash are shorter.
const SHORTEST_FREE: f32 = 0.9;
/// An underline is this many times as long as it is thick. The dots of a title are not.
const UNDERLINE_ASPECT: f32 = 8.0;
/// An upright rule is this many times as long as it is thick. The alef of a title is stouter.
pub const UPRIGHT_ASPECT: f32 = 20.0;
/// The same where something touches it, as the next letter does a title's lam.
const TOUCHED_ASPECT: f32 = 30.0;
/// Two sides of a cell are together this many times as long as thick. A title's loops are not.
const CELL_ASPECT: f32 = 40.0;
/// A stroke that is bare for this many letter heights at one end has no letter there.
const CLEAR_END: f32 = 0.6;
/// The same in its own thicknesses, for the letters of a title.
const CLEAR_END_THICKNESSES: f32 = 5.0;
/// The share of such an end that is bare. The rest is the roughness of a scan.
const CLEAR_SHARE: f32 = 0.85;
/// A stroke with this share of bare slices touches nothing.
const FREE_SHARE: f32 = 0.97;
/// The side of a cell that has come loose is at least this many letter heights long,
const LOOSE_LENGTH: f32 = 2.0;
/// this many times as long as it is thick,
const LOOSE_ASPECT: f32 = 12.0;
/// and ends within this many letter heights of a level rule.
const LOOSE_GAP: f32 = 0.3;
/// A grid that ends in an arc or a hook has it within this many letter heights of a corner.
const CORNER: f32 = 1.5;

/// A straight stroke that is not part of a letter.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The index of the component that it lies in.
    pub component: usize,
    pub stroke: Stroke,
    /// Whether it underlines or strikes out some words, and so parts nothing.
    pub marks_text: bool,
}

/// The rules in `components`, in the order of those.
pub fn find(components: &[Component], metrics: TextMetrics) -> Vec<Rule> {
    let traced: Vec<(usize, Traced)> = (components.par_iter().enumerate())
        .filter_map(|(index, component)| Some((index, Traced::of(component, metrics)?)))
        .collect();
    if traced.is_empty() {
        return Vec::new();
    }
    let bodies = components.iter().map(|component| {
        if component.may_be_body(metrics) { component.bounds } else { Rect::default() }
    });
    let grid = Grid::new(bodies, GRID_CELL * metrics.height);
    let judge = |(component, traced): (usize, Traced)| {
        let around =
            |stroke: &Stroke| Surroundings::of(stroke, component, components, &grid, metrics);
        let rules = traced.rules(around, metrics).into_iter();
        rules.map(move |(stroke, marks_text)| Rule { component, stroke, marks_text })
    };
    traced.into_par_iter().flat_map_iter(judge).collect()
}

/// The straight strokes of one component.
struct Traced {
    level: Vec<Stroke>,
    upright: Vec<Stroke>,
}

impl Traced {
    /// `None` for the many components that are too small or too crooked to hold a rule.
    fn of(component: &Component, metrics: TextMetrics) -> Option<Self> {
        let is_flat = !component.may_be_body(metrics);
        let shortest = metrics.height * if is_flat { SHORTEST_FREE } else { SHORTEST };
        let is_wide = component.width() >= RULE_LENGTH * metrics.height
            || (component.width() >= shortest
                && component.ink.runs().iter().any(|run| run.width() as f32 >= shortest));
        let trace = |axis| strokes(&component.ink, axis, shortest, metrics);
        let level = if is_wide { trace(Axis::Level) } else { Vec::new() };
        let tall = if level.is_empty() { RULE_LENGTH } else { SHORTEST };
        let is_tall = component.height() >= tall * metrics.height;
        let upright = if is_tall { trace(Axis::Upright) } else { Vec::new() };
        (level.len() + upright.len() > 0).then_some(Self { level, upright })
    }

    /// Those that are rules, each with whether it marks text.
    fn rules(
        self,
        surroundings: impl Fn(&Stroke) -> Surroundings,
        metrics: TextMetrics,
    ) -> Vec<(Stroke, bool)> {
        let is_post =
            |stroke: &Stroke| is_long_and_thin(stroke, metrics) || self.closes_cell(stroke);
        let (posts, stubs): (Vec<&Stroke>, Vec<&Stroke>) =
            self.upright.iter().partition(|stroke| is_post(stroke));
        let judge = |stroke: &Stroke| {
            let met: Vec<&Stroke> =
                posts.iter().copied().filter(|post| meet(post, stroke)).collect();
            // The sides of a frame with round corners turn into each other.
            let is_framing = !posts.is_empty() || self.has_parallel(stroke, metrics);
            let [stops_left, stops_right] = stroke.stops.map(|stops| stops || is_framing);
            let begins_clear =
                stops_right && is_clear(stroke.slices.iter().rev(), stroke, &met, metrics);
            if met.len() > 1 || (met.len() == 1 && begins_clear) {
                return Some((stroke.clone(), false));
            }
            let around = surroundings(stroke);
            let is_long = stroke.length() >= RULE_LENGTH * metrics.height;
            let ends_clear = stops_left && is_clear(stroke.slices.iter(), stroke, &met, metrics);
            let is_rule = (is_long && begins_clear)
                || (is_long && ends_clear && around.is_off_baseline())
                || (stroke.length() >= UNDERLINE_ASPECT * stroke.thickness && around.is_marked());
            is_rule.then(|| (stroke.clone(), !is_long || around.is_written_along()))
        };
        let mut rules: Vec<(Stroke, bool)> = self.level.iter().filter_map(judge).collect();
        // What is left of a cell's side where a scan has broken it.
        let is_side = |stub: &&Stroke| {
            stub.length() >= UPRIGHT_ASPECT * stub.thickness
                && stub.bare_share() >= CLEAR_SHARE
                && rules.iter().any(|(rule, marks_text)| !marks_text && meet(stub, rule))
        };
        let sides: Vec<&Stroke> = stubs.into_iter().filter(is_side).collect();
        rules.extend(posts.into_iter().chain(sides).map(|stroke| (stroke.clone(), false)));
        rules
    }

    /// Whether another level stroke runs alongside `stroke`, for longer than any does in a letter.
    fn has_parallel(&self, stroke: &Stroke, metrics: TextMetrics) -> bool {
        self.level.iter().any(|other| {
            other.bounds.horizontal_overlap(stroke.bounds) as f32 >= RULE_LENGTH * metrics.height
                && -other.bounds.vertical_overlap(stroke.bounds) as f32 >= metrics.height
        })
    }

    /// Whether `upright` runs from one level stroke to another.
    fn closes_cell(&self, upright: &Stroke) -> bool {
        let across = self.level.iter().filter(|level| {
            meet(upright, level)
                && upright.length() + level.length() >= CELL_ASPECT * upright.thickness
        });
        let x = upright.bounds.left;
        let rows = across.map(|level| level.slice_at(x).own.start);
        let span = rows.clone().max().unwrap_or(0) - rows.min().unwrap_or(0);
        2.0 * span as f32 > upright.length()
    }
}

/// Whether `component` is a cell's side that wear or a pale corner has parted from these `rules`.
pub fn is_loose_side(component: &Component, rules: &[Rect], metrics: TextMetrics) -> bool {
    let reach = component.bounds.grown((LOOSE_GAP * metrics.height) as i32);
    let ends_at =
        |rule: &Rect| rule.width() > rule.height() && !rule.intersection(reach).is_empty();
    component.height() >= (LOOSE_LENGTH * metrics.height).max(LOOSE_ASPECT * component.stroke)
        && component.width() < component.height() / 2.0
        && rules.iter().any(ends_at)
}

fn is_long_and_thin(upright: &Stroke, metrics: TextMetrics) -> bool {
    let aspect = if upright.bare_share() > FREE_SHARE { UPRIGHT_ASPECT } else { TOUCHED_ASPECT };
    upright.length() >= (RULE_LENGTH * metrics.height).max(aspect * upright.thickness)
}

/// Whether an upright and a level stroke cross or touch.
fn meet(upright: &Stroke, level: &Stroke) -> bool {
    let across = upright.slice_at(level.slice_at(upright.bounds.left).own.start).own;
    let along = level.slice_at(across.start).own;
    let slack = tolerance(upright.thickness.max(level.thickness) as i32) + 1;
    !across.bounds().grown(slack).intersection(Axis::Level.turned(along.bounds())).is_empty()
}

/// Whether a level `stroke` has no letter at the end that `slices` start from. `posts` meet it.
fn is_clear<'a>(
    slices: impl Iterator<Item = &'a Slice>,
    stroke: &Stroke,
    posts: &[&Stroke],
    metrics: TextMetrics,
) -> bool {
    let is_in_post = |slice: &Slice| {
        let across = |post: &&Stroke| post.slice_at(slice.own.start).own;
        posts.iter().map(across).any(|post| (post.start - 1..=post.end).contains(&slice.own.y))
    };
    let length = (CLEAR_END * metrics.height).max(CLEAR_END_THICKNESSES * stroke.thickness);
    let end = slices.filter(|slice| !is_in_post(slice)).take(length as usize);
    // A letter is more than the blot in which a rule may end.
    let is_plain = |slice: &&Slice| slice.whole.width() as f32 <= 2.0 * stroke.thickness + 1.0;
    let end: Vec<&Slice> = end.take_while(is_plain).collect();
    end.len() == length as usize
        && end.iter().filter(|slice| slice.is_bare()).count() as f32 >= CLEAR_SHARE * length
}

/// What is left of `component` without its `rules`: the letters that they touched.
pub fn letters_on(component: &Component, rules: &[Rule], metrics: TextMetrics) -> Ink {
    let band = |margin: fn(&Stroke) -> i32| {
        let inks: Vec<Ink> =
            rules.iter().map(|rule| rule.stroke.ink(margin(&rule.stroke))).collect();
        Ink::union_of(&inks)
    };
    let ruled = band(|_| 0);
    let mut rest = component.ink.difference(&ruled).components();
    if rest.is_empty() {
        return Ink::default();
    }
    let fringe = band(|stroke| stroke.roughness);
    rest.retain(|part| !part.difference(&fringe).is_empty() && !is_corner(part, rules, metrics));
    let thickness = rules.iter().map(|rule| rule.stroke.thickness).fold(0.0, f32::max);
    mended(&Ink::union_of(&rest), &ruled, thickness, metrics)
}

/// Whether `part` is the arc that joins the ends of two `rules`.
fn is_corner(part: &Ink, rules: &[Rule], metrics: TextMetrics) -> bool {
    let bounds = part.bounds();
    let ends_here = |rule: &&Rule| {
        let Stroke { axis, slices, .. } = &rule.stroke;
        let ends = [slices[0], slices[slices.len() - 1]].map(|end| axis.turned(end.own.bounds()));
        !rule.marks_text && ends.iter().any(|end| !part.clipped(end.grown(2)).is_empty())
    };
    bounds.width().max(bounds.height()) as f32 <= CORNER * metrics.height
        && rules.iter().filter(ends_here).count() > 1
}
