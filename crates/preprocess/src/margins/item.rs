//! What is known of each component when the margins are cleared.

use image::GrayImage;
use tajzia_core::statistics::quantile;
use tajzia_core::{ComponentShape, Rect, TextMetrics};

use crate::components::{Components, Proportions};
use crate::levelling::Levelling;
use crate::threshold::{crispness_at, range};

/// An edge with less than this share of the text's steepness is a shadow's, or dust in the dark.
const SOFT: f32 = 0.33;
/// So is one that changes by fewer grey levels over two pixels, whatever the text does.
const LEAST_STEP: f32 = 12.0;
/// An edge this crisp is that of pale text, however low its step.
const CRISP: f32 = 0.75;
/// A component under this many stroke widths may be a dot, too small to reach the ink's full depth.
const LARGEST_DOT: f32 = 2.0;
/// A component hugs the image's edge if it touches it along this share of its length.
const HUGGING: f32 = 0.5;
/// Within this many pixels of the image's edge, a component touches it: scanners blur the last few.
const EDGE: i32 = 3;
/// A component's steepness is measured on this many of its runs.
const RUNS_MEASURED: u16 = 8;

/// A component, seen on the level page.
pub(super) struct Item {
    pub component: ComponentShape,
    pub upright: Rect,
    /// Whether it has a letter's size and strokes.
    pub is_letter: bool,
    /// Whether its edges are much softer than the text's.
    pub is_soft: bool,
    /// Whether they are so even for the light that it stands in: it is shade, and not ink in shade.
    pub is_shade: bool,
    /// Whether it reaches the edge of the image.
    pub is_cut: bool,
    /// Whether that edge is one that the lines run into.
    pub is_cut_at_side: bool,
    /// Whether it lies along the edge for much of its length.
    pub hugs_edge: bool,
}

pub(super) fn describe(
    components: &Components,
    metrics: TextMetrics,
    levelling: &Levelling,
    image: &GrayImage,
) -> Vec<Item> {
    let edges = edges(components, image);
    let typical = |measure: fn(&Edge) -> f32| {
        let of_letters = components
            .all()
            .iter()
            .zip(&edges)
            .filter(|(component, _)| metrics.is_letter(component));
        quantile(of_letters.map(|(_, edge)| measure(edge)), 0.5).unwrap_or(0.0)
    };
    let least_step = (SOFT * typical(Edge::step)).max(LEAST_STEP);
    let least_share = SOFT * typical(Edge::share_of_light);
    let inside = Rect::of_size(image.width(), image.height()).grown(-EDGE);
    let reaches_side = |bounds: Rect| match levelling.placement.rotation {
        0 | 180 => bounds.left < inside.left || bounds.right > inside.right,
        _ => bounds.top < inside.top || bounds.bottom > inside.bottom,
    };
    let contact = contact(components, inside);
    let describe = |(index, &component): (usize, &ComponentShape)| Item {
        component,
        upright: levelling.boxes[index],
        is_letter: metrics.is_letter(&component),
        is_soft: edges[index].step() < least_step,
        is_shade: component.longer_side() > LARGEST_DOT * metrics.stroke_width
            && edges[index].share_of_light() < least_share
            && edges[index].step() < least_step
            && crispness_at(image, edges[index].last) < CRISP,
        is_cut: !inside.encloses(component.bounds),
        is_cut_at_side: reaches_side(component.bounds),
        hugs_edge: contact[index] as f32 > HUGGING * component.longer_side(),
    };
    components.all().iter().enumerate().map(describe).collect()
}

/// For each component, about how many of its pixels lie along the sides of `inside`, just beyond
/// them.
fn contact(components: &Components, inside: Rect) -> Vec<u32> {
    let mut contact = vec![0; components.all().len()];
    if inside.encloses(components.ink().bounds()) {
        return contact;
    }
    for (run, component) in components.runs() {
        contact[component] += if run.y == inside.top - 1 || run.y == inside.bottom {
            run.width() as u32
        } else {
            u32::from(run.start < inside.left || run.end > inside.right)
        };
    }
    contact
}

/// The grey levels either side of a component's edge, two pixels apart, summed over `count` places.
#[derive(Clone, Copy, Default)]
struct Edge {
    dark: u16,
    light: u16,
    count: u16,
    /// The last of those places.
    last: (i32, i32),
}

impl Edge {
    fn step(&self) -> f32 {
        f32::from(self.light - self.dark) / f32::from(self.count)
    }

    /// Shadow on a letter lessens its step, but not this.
    fn share_of_light(&self) -> f32 {
        f32::from(self.light - self.dark) / f32::from(self.light.max(1))
    }
}

fn edges(components: &Components, image: &GrayImage) -> Vec<Edge> {
    let mut edges = vec![Edge::default(); components.all().len()];
    let mut places = Vec::new();
    for (run, component) in components.runs() {
        let edge = &mut edges[component];
        if edge.count < RUNS_MEASURED {
            edge.count += 1;
            edge.last = (if run.start == 0 { run.end - 1 } else { run.start }, run.y);
            places.push((component, edge.last));
        }
    }
    // In a loop of their own, the reads of pixels wait for memory side by side.
    for (component, (x, y)) in places {
        let levels = range(image, x, y, 1);
        edges[component].dark += u16::from(levels.start);
        edges[component].light += u16::from(levels.end);
    }
    edges
}
