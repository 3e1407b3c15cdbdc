//! Dust and noise, told from dots and vowel marks by size and company.
//!
//! **Method.** Dots stand near letters, and dust falls anywhere. So a small component that stands
//! alone is a speck, and the lone specks show what sizes the page's dust has. Near letters,
//! components of such a size are dropped too, unless there are far more of them than dust would
//! explain.
//!
//! **It assumes** that no text is under a quarter of the size of the main text. **It fails** on
//! dirt as large as a dot, which is kept.

use tajzia_core::{ComponentShape, TextMetrics};

use crate::components::{Components, Proportions};
use crate::grid::Grid;

/// Areas in square stroke widths. Below the first, a component is a speck anywhere.
const SPECK: f32 = 0.1;
/// Below this, it may be one. Most dots have over 1, and the smallest about 0.4.
const SUSPECT: f32 = 0.55;
/// Suspects are compared in this many classes of area.
const CLASSES: usize = 6;
/// A class near letters is dust if it is at most this many times as dense there as elsewhere.
const CHANCE: f32 = 3.0;
/// A component this many stroke widths long is a stroke, as a fatha is, however thin.
const SHORTEST_MARK: f32 = 1.3;
/// With a lone pixel in this many, noise also frays the strokes and pricks holes in them.
const PIXELS_PER_GRAIN: usize = 2000;
/// The thinnest stroke, in pixels, whose strokes and dots survive smoothing.
const THINNEST_SMOOTHED_STROKE: f32 = 2.5;

/// Whether the image has so much salt-and-pepper noise that it should be smoothed.
pub(crate) fn is_peppered(components: &Components, pixels: usize) -> bool {
    let grains = components.all().iter().filter(|component| component.area == 1.0).count();
    grains > pixels / PIXELS_PER_GRAIN
        && 2 * grains > components.all().len()
        && components.metrics().stroke_width >= THINNEST_SMOOTHED_STROKE
}

/// Flags the specks.
pub(crate) fn find(components: &Components, metrics: TextMetrics) -> Vec<bool> {
    let is_under = |component: &ComponentShape, limit: f32, stroke: f32| {
        component.area < limit * stroke * stroke
    };
    let is_small: Vec<bool> = components
        .all()
        .iter()
        .map(|component| is_under(component, SUSPECT, metrics.stroke_width))
        .collect();
    if !is_small.contains(&true) {
        return is_small;
    }
    let strokes = strokes_nearby(components, &is_small, metrics);
    let stroke_near = |component: &ComponentShape| strokes[metrics.cell_of(component.bounds)];
    let class = |component: &ComponentShape| {
        (CLASSES as f32 * component.area / (SUSPECT * metrics.stroke_width * metrics.stroke_width))
            as usize
    };
    let is_dust = dusty_classes(
        components.all().iter().map(|component| (class(component), stroke_near(component) == 0)),
        &strokes,
    );
    let is_speck = |(component, is_small): (&ComponentShape, bool)| {
        let stroke = metrics.stroke_width * f32::from(stroke_near(component)) / 255.0;
        let is_like_dust = is_dust.get(class(component)) == Some(&true)
            && component.longer_side() < SHORTEST_MARK * stroke;
        is_small
            && (stroke == 0.0
                || is_under(component, if is_like_dust { SUSPECT } else { SPECK }, stroke))
    };
    components.all().iter().zip(is_small).map(is_speck).collect()
}

/// For each class of area, whether dust explains its components near letters. Each component comes
/// as its class and whether it stands alone.
fn dusty_classes(
    components: impl Iterator<Item = (usize, bool)>,
    strokes: &Grid<u8>,
) -> [bool; CLASSES] {
    let mut counts = [[0_usize; 2]; CLASSES];
    for (class, is_lone) in components.filter(|&(class, _)| class < CLASSES) {
        counts[class][usize::from(is_lone)] += 1;
    }
    let bare = strokes.values.iter().filter(|&&stroke| stroke == 0).count();
    let near_per_bare = (strokes.values.len() - bare) as f32 / bare.max(1) as f32;
    // Dust is never quite even, so a very full or very bare page is not taken at its word.
    counts.map(|[near, lone]| {
        lone > 1 && near as f32 <= CHANCE * lone as f32 * near_per_bare.clamp(0.5, 2.0)
    })
}

/// The thickest stroke within a letter height or two of each cell: 255 for the page's own or
/// thicker, less among smaller text, and 0 where there are only small components.
fn strokes_nearby(components: &Components, is_small: &[bool], metrics: TextMetrics) -> Grid<u8> {
    let stroke = |index: usize| {
        (255.0 * components.all()[index].stroke_width / metrics.stroke_width).ceil() as u8
    };
    components.cells(metrics, |index| if is_small[index] { 0 } else { stroke(index) }).dilated(1)
}
