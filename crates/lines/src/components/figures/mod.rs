//! Tells rules and pictures from text, by the size and shape of components (Fletcher and Kasturi).
//!
//! A rule is a long component that is thin all along. A frame or a table's grid is a huge component
//! whose ink lies in long straight strokes; what it encloses stays text. A picture is a huge
//! component that is no stroke, or a patch crowded with far more components than text has, as a
//! halftone is, or a patch of [`grain`]. It takes everything inside its box with it.
//!
//! A rule that touches letters, such as an underline, stays with them. A drawing made of components
//! no larger than words is taken for text.

mod grain;

use tajzia_core::{Ink, Rect, RegionKind, TextMetrics, UnionFind};

use crate::components::component::Component;
use crate::components::grid::{Cells, GRID_CELL, Grid, padded};
use grain::solid_patches;

/// The shortest rule, in letter heights. A dash or a drawn-out letter is shorter.
const RULE_LENGTH: f32 = 3.5;
/// No word is stretched to this many letter heights.
const LONGEST_WORD: f32 = 16.0;
/// How far a rule may drift sideways for each pixel of its length, on a bent page.
const RULE_DRIFT: f32 = 0.04;
/// Components up to this many letter heights tall may be words of several lines that touch.
const TALLEST_TEXT: f32 = 5.0;
/// Components up to this many letter heights tall may be the letters of a title.
const TALLEST_TITLE: f32 = 14.0;
/// A square of one letter height that holds this many components is not text, which has up to 8.
const CROWD: u32 = 14;
/// The shortest side of a halftone, in letter heights.
const HALFTONE_SIDE: i32 = 3;
/// A single rule is this many times as long as its box is broad. A frame is not.
const RULE_ASPECT: i32 = 10;
/// The same as a share of its length.
const RULE_BREADTH: f32 = 0.1;
/// An upright rule is this many times as long as it is thick.
const UPRIGHT_RULE_ASPECT: f32 = 20.0;
/// The thickest rule, in letter heights.
const THICKEST_RULE: f32 = 0.5;
/// A rule's thickest place is within this multiple of its mean. A letter is thicker.
const RULE_BULGE: f32 = 1.4;
/// A longer rule has more chances of a blot: this many pixels more for each of its length.
const BULGE_PER_PIXEL: f32 = 0.005;
/// The shortest frame, in letter heights. Words that touch are shorter.
const FRAME_LENGTH: f32 = 2.0 * TALLEST_TEXT;
/// A frame inks under this share of its box.
const FRAME_FILL: f32 = 0.2;
/// A straight stroke of this many letter heights is longer than a letter's.
const FRAME_STROKE: f32 = 1.5;
/// The share of a frame's ink that lies in such strokes.
const FRAME_STRAIGHT: f32 = 0.8;
/// The share of its box that an ornamental border takes on each side.
const FRAME_BORDER: f32 = 0.15;
/// No letter inks this share of its box.
const SOLID_FILL: f32 = 0.55;
/// The shortest side of a solid picture, in letter heights. A bullet's is shorter.
const SOLID_SIDE: f32 = 3.0;
/// A drawing is more of its own stroke widths high than this.
const DRAWING_STROKES: f32 = 30.0;
/// And at least this share as wide as high. A brace is narrower.
const DRAWING_ASPECT: f32 = 0.4;

/// A rule or a picture.
#[derive(Clone, Copy, Debug)]
pub(super) struct Figure {
    pub kind: RegionKind,
    pub bounds: Rect,
}

impl Figure {
    /// Whether it is a single rule that runs down the page.
    pub fn is_upright_rule(&self) -> bool {
        self.kind == RegionKind::Rule && self.bounds.height() > RULE_ASPECT * self.bounds.width()
    }
}

/// Takes the rules and pictures out of `components`.
pub(super) fn extract(components: &mut Vec<Component>, metrics: TextMetrics) -> Vec<Figure> {
    let (mut rules, mut pictures) = (Vec::new(), halftones(components, metrics));
    pictures.extend(grain::patches(components, metrics));
    components.retain(|component| {
        if is_level_rule(component, metrics)
            || is_upright_rule(component, metrics)
            || is_frame(component, metrics)
        {
            rules.push(component.bounds);
        } else if is_picture(component, metrics) {
            pictures.push(component.bounds);
        } else {
            return true;
        }
        false
    });
    let pictures = merged(pictures, metrics);
    let covered = Grid::new(pictures.iter().copied(), GRID_CELL * metrics.height);
    let is_free = |bounds: Rect| {
        let inside =
            |&index: &usize| 2 * pictures[index].intersection(bounds).area() > bounds.area();
        !covered.overlapping(bounds).iter().any(inside)
    };
    if !pictures.is_empty() {
        components.retain(|component| is_free(component.bounds));
        rules.retain(|&bounds| is_free(bounds));
    }
    let figures = |kind, all: Vec<Rect>| all.into_iter().map(move |bounds| Figure { kind, bounds });
    figures(RegionKind::Rule, rules).chain(figures(RegionKind::Picture, pictures)).collect()
}

/// Whether `component` is a rule across the page.
pub(super) fn is_level_rule(component: &Component, metrics: TextMetrics) -> bool {
    is_rule(component.width(), component.height(), metrics, || component.ink.column_profile())
}

fn is_upright_rule(component: &Component, metrics: TextMetrics) -> bool {
    // The alef of a title is as long as a short rule, but stouter.
    component.height() > UPRIGHT_RULE_ASPECT * component.area / component.height()
        && is_rule(component.height(), component.width(), metrics, || component.ink.row_profile())
}

fn is_rule(
    length: f32,
    breadth: f32,
    metrics: TextMetrics,
    profile: impl Fn() -> Vec<u32>,
) -> bool {
    let is_slender =
        breadth < (RULE_BREADTH * length).min(THICKEST_RULE * metrics.height + RULE_DRIFT * length);
    if length < RULE_LENGTH * metrics.height || !is_slender {
        return false;
    }
    // A word stretched by kashida has a letter at either end, which is thicker than the stroke.
    let is_even = |profile: Vec<u32>| {
        let mean = profile.iter().sum::<u32>() as f32 / length;
        profile.into_iter().max().unwrap_or(0) as f32
            <= RULE_BULGE * mean + 1.0 + BULGE_PER_PIXEL * length
    };
    length > LONGEST_WORD * metrics.height || is_even(profile())
}

fn is_frame(component: &Component, metrics: TextMetrics) -> bool {
    let is_long = component.width().max(component.height()) > FRAME_LENGTH * metrics.height;
    let is_sparse = component.area < FRAME_FILL * component.bounds.area() as f32;
    if !(is_long && is_sparse && component.height() > FRAME_STROKE * metrics.height) {
        return false;
    }
    let long = |ink: &Ink| -> i32 {
        let widths = ink.runs().iter().map(|run| run.width());
        widths.filter(|&width| width as f32 > FRAME_STROKE * metrics.height).sum()
    };
    // An ornamental border is not straight, but it leaves its middle empty.
    let middle = padded(
        component.bounds,
        -FRAME_BORDER * component.width(),
        -FRAME_BORDER * component.height(),
    );
    let is_hollow = component.height() > TALLEST_TEXT * metrics.height
        && component.ink.clipped(middle).is_empty();
    is_hollow
        || (long(&component.ink) + long(&component.ink.transposed())) as f32
            > FRAME_STRAIGHT * component.area
}

fn is_picture(component: &Component, metrics: TextMetrics) -> bool {
    let height = component.height() / metrics.height;
    let is_solid = component.area > SOLID_FILL * component.bounds.area() as f32
        && component.width().min(component.height()) > SOLID_SIDE * metrics.height;
    // A title's letters are a few strokes high at any size; a drawing's lines are much finer.
    let is_fine = component.height() > DRAWING_STROKES * component.stroke
        && component.width() > DRAWING_ASPECT * component.height();
    is_solid || height > TALLEST_TITLE || (height > TALLEST_TEXT && is_fine)
}

/// The boxes of patches that are crowded with components.
fn halftones(components: &[Component], metrics: TextMetrics) -> Vec<Rect> {
    let cells = Cells::new(
        Rect::around(components.iter().map(|component| component.bounds)),
        metrics.height,
    );
    let mut counts = vec![0; cells.count()];
    for component in components {
        counts[cells.row(component.bounds.top) * cells.columns
            + cells.column(component.bounds.left)] += 1;
    }
    let crowded = Ink::from_fn(Rect::of_size(cells.columns as u32, cells.rows as u32), |x, y| {
        counts[y as usize * cells.columns + x as usize] >= CROWD
    });
    solid_patches(&crowded, HALFTONE_SIDE).map(|patch| cells.pixels(patch)).collect()
}

/// One box around each group of `boxes` that all but touch.
fn merged(boxes: Vec<Rect>, metrics: TextMetrics) -> Vec<Rect> {
    let grid = Grid::new(boxes.iter().copied(), GRID_CELL * metrics.height);
    let mut groups = UnionFind::new(boxes.len());
    for (index, &bounds) in boxes.iter().enumerate() {
        for other in grid.overlapping(bounds.grown(metrics.height as i32 / 2)) {
            groups.unite(index, other);
        }
    }
    groups.gather(boxes).into_iter().map(Rect::around).collect()
}
