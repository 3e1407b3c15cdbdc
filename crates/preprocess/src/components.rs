//! The connected components of the ink, measured without building each one.

use std::ops::Range;

use tajzia_core::{ComponentShape, Ink, Rect, Run, TextMetrics};

use crate::grid::Grid;

/// The longer side of a letter or sub-word, in letter heights.
const LETTER_LENGTHS: Range<f32> = 0.6..12.0;
/// The thickest stroke of a heading, in stroke widths.
const THICKEST_STROKE: f32 = 3.0;
/// A letter is this many times longer than its strokes are thick. A blot is not.
const LEAST_SLENDERNESS: f32 = 2.8;

/// Small text has letters of this height in pixels. Anything smaller is not text.
const SMALL_LETTERS: Range<f32> = 4.0..20.0;
/// And its strokes are thinner than this many pixels.
const THIN_STROKE: f32 = 2.25;

/// What the size of a page's text says about its ink.
pub(crate) trait Proportions {
    /// Whether the pixels are too coarse to show the shapes of strokes and dots, as on a screen.
    fn is_small(&self) -> bool;

    /// Whether `component` has the size and the strokes of a letter or sub-word, a heading's
    /// included.
    fn is_letter(&self, component: &ComponentShape) -> bool;

    /// The cell that holds `(x, y)`, in a grid of about one letter height.
    fn cell(&self, x: i32, y: i32) -> (usize, usize);

    /// The cell that holds the middle of `bounds`.
    fn cell_of(&self, bounds: Rect) -> (usize, usize) {
        self.cell(bounds.left.midpoint(bounds.right - 1), bounds.top.midpoint(bounds.bottom - 1))
    }
}

impl Proportions for TextMetrics {
    fn is_small(&self) -> bool {
        SMALL_LETTERS.contains(&self.height) && self.stroke_width < THIN_STROKE
    }

    fn is_letter(&self, component: &ComponentShape) -> bool {
        let (length, stroke) = (component.longer_side(), component.stroke_width);
        LETTER_LENGTHS.contains(&(length / self.height))
            && stroke < THICKEST_STROKE * self.stroke_width
            && length > LEAST_SLENDERNESS * stroke
    }

    fn cell(&self, x: i32, y: i32) -> (usize, usize) {
        let side = (self.height as i32).max(4);
        ((x / side) as usize, (y / side) as usize)
    }
}

/// Ink, and the component that each of its runs belongs to.
#[derive(Debug)]
pub(crate) struct Components {
    ink: Ink,
    labels: Vec<u32>,
    shapes: Vec<ComponentShape>,
}

impl Components {
    pub fn new(ink: Ink) -> Self {
        let (labels, count) = ink.component_labels();
        let mut tallies = vec![(Rect::default(), 0_u32, 0_u32); count];
        for ((run, &label), edges) in ink.runs().iter().zip(&labels).zip(ink.half_outlines()) {
            let (bounds, area, half_outline) = &mut tallies[label as usize];
            *bounds = bounds.union(run.bounds());
            *area = area.saturating_add(run.width() as u32);
            *half_outline = half_outline.saturating_add(edges as u32);
        }
        let shape = |(bounds, area, half_outline): (Rect, u32, u32)| {
            ComponentShape::new(bounds, area as usize, half_outline as usize)
        };
        let shapes = tallies.into_iter().map(shape).collect();
        Self { ink, labels, shapes }
    }

    pub fn ink(&self) -> &Ink {
        &self.ink
    }

    pub fn into_ink(self) -> Ink {
        self.ink
    }

    pub fn all(&self) -> &[ComponentShape] {
        &self.shapes
    }

    /// Each run with the index of its component.
    pub fn runs(&self) -> impl Iterator<Item = (Run, usize)> {
        self.ink.runs().iter().zip(&self.labels).map(|(&run, &label)| (run, label as usize))
    }

    /// The ink of the components whose flag is set.
    pub fn select(&self, flags: &[bool]) -> Ink {
        self.runs().filter(|&(_, component)| flags[component]).map(|(run, _)| run).collect()
    }

    /// For each [cell](Proportions::cell), the greatest `value` of a component with ink in it, or 0.
    pub fn cells(&self, metrics: TextMetrics, value: impl Fn(usize) -> u8) -> Grid<u8> {
        let values: Vec<u8> = (0..self.shapes.len()).map(value).collect();
        let (columns, rows) = metrics.cell(self.ink.bounds().right, self.ink.bounds().bottom);
        let mut cells = Grid::filled(columns + 1, rows + 1, 0);
        if values.iter().all(|&value| value == 0) {
            return cells;
        }
        for (run, component) in self.runs().filter(|&(_, component)| values[component] > 0) {
            let ((first, row), (last, _)) =
                (metrics.cell(run.start, run.y), metrics.cell(run.end - 1, run.y));
            (first..=last).for_each(|column| {
                cells[(column, row)] = values[component].max(cells[(column, row)])
            });
        }
        cells
    }

    /// Flags the components that share no pixel with `other`.
    pub fn apart_from(&self, other: &Ink) -> Vec<bool> {
        let mut flags = vec![true; self.shapes.len()];
        let mut theirs = other.runs().iter().peekable();
        for (run, component) in self.runs() {
            while theirs.next_if(|their| (their.y, their.end) <= (run.y, run.start)).is_some() {}
            flags[component] &=
                !theirs.peek().is_some_and(|their| their.y == run.y && their.start < run.end);
        }
        flags
    }

    /// Drops the components whose flag is set.
    pub fn remove(&mut self, flags: &[bool]) {
        if !flags.contains(&true) {
            return;
        }
        let kept: Vec<bool> = flags.iter().map(|&flag| !flag).collect();
        self.ink = self.select(&kept);
        let count_before =
            |count: &mut u32, &kept| Some(std::mem::replace(count, *count + u32::from(kept)));
        let renumbered: Vec<u32> = kept.iter().scan(0, count_before).collect();
        self.labels.retain(|&label| kept[label as usize]);
        self.labels.iter_mut().for_each(|label| *label = renumbered[*label as usize]);
        let mut kept = kept.into_iter();
        self.shapes.retain(|_| kept.next() == Some(true));
    }

    pub fn metrics(&self) -> TextMetrics {
        TextMetrics::of_components(self.shapes.iter().copied())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scattered() -> Ink {
        let mut random = fastrand::Rng::with_seed(3);
        Ink::from_fn(Rect::of_size(60, 40), |_, _| random.f32() < 0.35)
    }

    fn assert_measures_match(components: &Components) {
        let built = components.ink().components();
        assert_eq!(components.all(), Vec::from_iter(built.iter().map(ComponentShape::of)));
        assert_eq!(components.labels, components.ink().component_labels().0);
    }

    #[test]
    fn the_measures_are_those_of_the_built_components() {
        assert_measures_match(&Components::new(scattered()));
    }

    #[test]
    fn they_still_are_after_a_removal() {
        let mut components = Components::new(scattered());
        let count = components.all().len();
        components.remove(&(0..count).map(|index| index % 2 == 1).collect::<Vec<_>>());
        assert_eq!(components.all().len(), count.div_ceil(2));
        assert_measures_match(&components);
    }
}
