//! Bodies that share a baseline: a word, a phrase, and in the end a whole line.

use std::ops::Range;

use tajzia_core::statistics::{quantile, weighted_median, weighted_quantile};
use tajzia_core::{Baseline, Rect, TextMetrics};

use super::anchors::Body;
use super::curve;
use crate::components::component::Component;

/// A chain of this many bodies is sure to have some tall letters.
const SAMPLE: usize = 10;
/// The share of bodies that rise no higher than an alef.
const ASCENDER_RANK: f32 = 0.85;

/// Strokes of the main text measure between these multiples of its mean, by the letters' shapes.
const SAME_STROKE: Range<f32> = 0.78..1.22;

/// Lines of the main text measure between these multiples of its letter height.
const SAME_SIZE: Range<f32> = 0.88..1.12;
/// The least and greatest size of a few bodies with the main stroke, as multiples of the main size.
const FEW_SAME_STROKE: (f32, f32) = (0.85, 1.1);
/// The same with another stroke, as multiples of the size that the stroke suggests.
const FEW_BODIES: (f32, f32) = (0.75, 1.3);
/// The same for many bodies, whose heights can show that type is light or bold.
const MANY_BODIES: (f32, f32) = (0.4, 2.0);
/// The share of a page's ink in bodies that rise no higher than an alef.
const PAGE_ASCENDER_RANK: f32 = 0.75;
/// An alef is between these multiples of a typical sub-word's height in any font.
const RESCALE: (f32, f32) = (0.8, 1.5);
/// Words cover more than this share of their row. Marks are further apart.
const ROW_COVERAGE: f32 = 0.4;
/// Fewer groups of joined letters than this may be marks that touch.
const ROW_WORDS: usize = 3;

/// Bodies on one baseline.
#[derive(Clone, Debug)]
pub struct Chain {
    /// From left to right.
    pub bodies: Vec<Body>,
    pub bounds: Rect,
    pub baseline: Baseline,
    /// Its letter height: from the baseline to the top of an alef.
    pub height: f32,
    /// The mean thickness of its strokes.
    pub stroke: f32,
    /// The pixels in its bodies.
    pub area: f32,
}

impl Chain {
    pub fn new(mut bodies: Vec<Body>, components: &[Component], metrics: TextMetrics) -> Self {
        bodies.sort_by_key(|body| {
            components[body.component].bounds.left + components[body.component].bounds.right
        });
        let members = || bodies.iter().map(|body| &components[body.component]);
        let bounds = Rect::around(members().map(|component| component.bounds));
        let stroke =
            weighted_median(members().map(|component| (component.stroke, component.width())));
        let stroke = stroke.unwrap_or(metrics.stroke_width);
        let height = letter_height(&bodies, components, stroke, metrics);
        let height = height.clamp(1.0, (2 * bounds.height()) as f32);
        let baseline = curve::through_anchors(&bodies, components, bounds, height);
        let area = members().map(|component| component.area).sum();
        Self { bodies, bounds, baseline, height, stroke, area }
    }

    pub fn width(&self) -> f32 {
        self.bounds.width() as f32
    }

    /// The height of the baseline in the middle.
    pub fn level(&self) -> f32 {
        self.baseline.y_at(self.bounds.centre().x)
    }

    /// The anchor of the body at the end that faces `x`.
    pub fn anchor_towards(&self, x: f32) -> f32 {
        let end = if x < self.bounds.centre().x { 0 } else { self.bodies.len() - 1 };
        self.bodies[end].anchor
    }

    /// The components of its bodies, from left to right.
    pub fn members<'a>(
        &self,
        components: &'a [Component],
    ) -> impl Iterator<Item = &'a Component> + Clone {
        self.bodies.iter().map(|body| &components[body.component])
    }

    /// The share of its width that its bodies take up.
    pub fn coverage(&self, components: &[Component]) -> f32 {
        self.members(components).map(Component::width).sum::<f32>() / self.width()
    }

    /// Whether it is text on its own evidence: close-set, with several groups of joined letters.
    pub fn is_row_of_words(&self, components: &[Component]) -> bool {
        self.coverage(components) > ROW_COVERAGE
            && self.members(components).filter(|component| component.is_joined_letters()).count()
                >= ROW_WORDS
    }
}

/// How high an alef of the same type as `bodies` would rise, given their `stroke`.
fn letter_height(
    bodies: &[Body],
    components: &[Component],
    stroke: f32,
    metrics: TextMetrics,
) -> f32 {
    let letters = bodies.iter().filter(|body| components[body.component].may_be_body(metrics));
    let count = letters.clone().count();
    let rises = letters.map(|body| body.anchor - components[body.component].bounds.top as f32);
    let rise = quantile(rises, ASCENDER_RANK).unwrap_or(metrics.height);
    // A few bodies may have no tall letter, or touch the line above. Then the stroke tells more.
    let weight = stroke / metrics.stroke_width;
    let (least, most) = match (count < SAMPLE, SAME_STROKE.contains(&weight)) {
        (true, true) => FEW_SAME_STROKE,
        (true, false) => (FEW_BODIES.0 * weight, FEW_BODIES.1 * weight),
        (false, _) => (MANY_BODIES.0 * weight, MANY_BODIES.1 * weight),
    };
    let size = (rise / metrics.height).clamp(least, most);
    // Lines of one type get one height, so that their marks can be compared.
    metrics.height * if SAME_SIZE.contains(&size) { 1.0 } else { size }
}

/// The page's metrics with the letter height measured from baselines, now that they are known.
pub fn rescaled(metrics: TextMetrics, bodies: &[Body], components: &[Component]) -> TextMetrics {
    let main = bodies
        .iter()
        .filter(|b| SAME_STROKE.contains(&(components[b.component].stroke / metrics.stroke_width)));
    let rises = main.map(|body| {
        (
            body.anchor - components[body.component].bounds.top as f32,
            components[body.component].area,
        )
    });
    let rise = weighted_quantile(rises, PAGE_ASCENDER_RANK).unwrap_or(metrics.height);
    TextMetrics {
        height: rise.clamp(RESCALE.0 * metrics.height, RESCALE.1 * metrics.height),
        ..metrics
    }
}
