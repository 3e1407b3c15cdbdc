//! Tells pictures and ornamental borders from text, by the size and shape of components (Fletcher
//! and Kasturi).
//!
//! A picture is a huge component that is solid, or far finer than a letter of its size. It takes
//! only its own ink, so the labels of a diagram stay. A patch crowded with far more components than
//! text has is a halftone, and takes all that is in it.
//!
//! A drawing made of components no larger than words is taken for text.

use tajzia_core::{Ink, Rect, TextMetrics, UnionFind};

use super::grain::solid_patches;
use crate::components::component::Component;
use crate::components::grid::{Cells, GRID_CELL, Grid, padded};

/// Components up to this many letter heights tall may be words of several lines that touch.
const TALLEST_TEXT: f32 = 5.0;
/// Components up to this many letter heights tall may be the letters of a title.
const TALLEST_TITLE: f32 = 14.0;
/// A square of one letter height that holds this many components is not text, which has up to 8.
const CROWD: u32 = 14;
/// The shortest side of a halftone, in letter heights.
const HALFTONE_SIDE: i32 = 3;
/// The shortest border, in letter heights. Words that touch are shorter.
const BORDER_LENGTH: f32 = 2.0 * TALLEST_TEXT;
/// A border or a line drawing inks under this share of its box.
const SPARSE_FILL: f32 = 0.2;
/// The share of its box that an ornamental border takes on each side.
const BORDER_BREADTH: f32 = 0.15;
/// No letter inks this share of its box.
const SOLID_FILL: f32 = 0.55;
/// The shortest side of a solid picture, in letter heights. A bullet's is shorter.
const SOLID_SIDE: f32 = 3.0;
/// A drawing is more of its own stroke widths high than this.
const DRAWING_STROKES: f32 = 30.0;
/// And at least this share as wide as high. A brace is narrower.
const DRAWING_ASPECT: f32 = 0.4;

/// The dark parts of a photograph are this many times as thick as the text's strokes.
const MASS_STROKES: f32 = 2.0;
/// What comes within this many letter heights of them, inside their box, is no label.
const SHRED_GAP: f32 = 0.4;

/// Whether an outsize `component` is the dark part of a photograph, and not drawn in lines.
pub fn is_mass(component: &Component, metrics: TextMetrics) -> bool {
    !is_sparse(component) && component.stroke > MASS_STROKES * metrics.stroke_width
}

/// Whether `component` is a part of the photograph that `mass` is in.
pub fn is_shred_of(component: &Component, mass: &Component, metrics: TextMetrics) -> bool {
    let around = component.bounds.grown((SHRED_GAP * metrics.height) as i32);
    mass.bounds.encloses(component.bounds) && !mass.ink.clipped(around).is_empty()
}

/// Whether `component` is mostly paper within its box.
fn is_sparse(component: &Component) -> bool {
    component.area < SPARSE_FILL * component.bounds.area() as f32
}

/// Whether `component` runs round a large, empty middle.
pub fn is_border(component: &Component, metrics: TextMetrics) -> bool {
    let (width, height) = (component.width(), component.height());
    let middle = padded(component.bounds, -BORDER_BREADTH * width, -BORDER_BREADTH * height);
    width.max(height) > BORDER_LENGTH * metrics.height
        && width.min(height) > TALLEST_TEXT * metrics.height
        && is_sparse(component)
        && component.ink.clipped(middle).is_empty()
}

pub fn is_solid(component: &Component, metrics: TextMetrics) -> bool {
    component.area > SOLID_FILL * component.bounds.area() as f32
        && component.width().min(component.height()) > SOLID_SIDE * metrics.height
}

/// Whether `component` is too large for a letter. It may yet be the letters of several lines.
pub fn is_outsize(component: &Component, metrics: TextMetrics) -> bool {
    let height = component.height() / metrics.height;
    // A title's letters are a few strokes high at any size; a drawing's lines are much finer.
    let is_fine = component.height() > DRAWING_STROKES * component.stroke
        && component.width() > DRAWING_ASPECT * component.height();
    is_solid(component, metrics) || height > TALLEST_TITLE || (height > TALLEST_TEXT && is_fine)
}

/// The boxes of patches that are crowded with components.
pub fn halftones(components: &[Component], metrics: TextMetrics) -> Vec<Rect> {
    let boxes = || components.iter().map(|component| component.bounds);
    let cells = Cells::new(Rect::around(boxes()), metrics.height);
    let mut counts = vec![0; cells.count()];
    for bounds in boxes() {
        counts[cells.row(bounds.top) * cells.columns + cells.column(bounds.left)] += 1;
    }
    let crowded = Ink::from_fn(Rect::of_size(cells.columns as u32, cells.rows as u32), |x, y| {
        counts[y as usize * cells.columns + x as usize] >= CROWD
    });
    solid_patches(&crowded, HALFTONE_SIDE).map(|patch| cells.pixels(patch)).collect()
}

/// One box around each group of `boxes` that all but touch.
pub fn merged(boxes: Vec<Rect>, metrics: TextMetrics) -> Vec<Rect> {
    let grid = Grid::new(boxes.iter().copied(), GRID_CELL * metrics.height);
    let mut groups = UnionFind::new(boxes.len());
    for (index, &bounds) in boxes.iter().enumerate() {
        for other in grid.overlapping(bounds.grown(metrics.height as i32 / 2)) {
            groups.unite(index, other);
        }
    }
    groups.gather(boxes).into_iter().map(Rect::around).collect()
}
