//! The metrics of text whose lines are not known yet, from its connected components.

use super::TextMetrics;
use crate::statistics::{weighted_median, weighted_quantile};
use crate::{Ink, Rect};

/// Components of fewer pixels are too small to measure a stroke on, at any resolution.
const LEAST_MEASURED_AREA: f32 = 8.0;
/// No component counts as more than this many average ones, so that a border cannot outvote text.
const HEAVIEST_VOTE: u64 = 6;
/// Vowel marks and alefs can make up half of the outline, so the height lies above the median.
const LETTER_QUANTILE: f32 = 0.67;
/// A component at least this many stroke widths long was drawn, not dotted. A disc measures 3.
const DRAWN_LENGTH: f32 = 6.0;
/// This many of the largest components count as no larger than the next: they may be pictures.
const OUTSIZE_COMPONENTS: usize = 10;
/// Text under this many pixels high cannot be read. The floor keeps grids coarse on noise.
const SMALLEST_TEXT: f32 = 6.0;
/// Even a heavy face is this high, in stroke widths, though a word without tall letters is not.
const LEAST_HEIGHT_IN_STROKES: f32 = 5.0;
/// No smaller font can be read in a colour image, in pixels.
const LEGIBLE_HEIGHT: f32 = 9.0;

/// What the estimates need to know of one connected component.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ComponentShape {
    /// The box around it.
    pub bounds: Rect,
    /// The number of its pixels.
    pub area: f32,
    /// The mean thickness of its strokes, as [`Ink::stroke_width`] has it.
    pub stroke_width: f32,
}

impl ComponentShape {
    /// From the sum of the component's [`Ink::half_outlines`].
    pub fn new(bounds: Rect, area: usize, half_outline: usize) -> Self {
        let stroke_width = Ink::mean_thickness(area, half_outline);
        Self { bounds, area: area as f32, stroke_width }
    }

    /// Measures `component`.
    pub fn of(component: &Ink) -> Self {
        Self::new(component.bounds(), component.area(), component.half_outlines().sum())
    }

    /// The length of its strokes, in their own widths. It is the same at any type size.
    pub fn length(&self) -> f32 {
        self.area / (self.stroke_width * self.stroke_width)
    }

    /// The greater of its width and height.
    pub fn longer_side(&self) -> f32 {
        self.bounds.width().max(self.bounds.height()) as f32
    }

    /// The lesser of its width and height.
    pub fn shorter_side(&self) -> f32 {
        self.bounds.width().min(self.bounds.height()) as f32
    }

    /// Half the number of pixel edges along its outline.
    fn half_outline(&self) -> u64 {
        (self.area / self.stroke_width * 4.0 / std::f32::consts::PI).round() as u64
    }
}

impl TextMetrics {
    /// Measures text that may be turned any way.
    ///
    /// Components are weighted by their outline, so that dots and specks count for little.
    pub fn of_components(components: impl IntoIterator<Item = ComponentShape>) -> Self {
        let measured: Vec<ComponentShape> =
            components.into_iter().filter(|shape| shape.area >= LEAST_MEASURED_AREA).collect();
        let total: u64 = measured.iter().map(ComponentShape::half_outline).sum();
        let heaviest = HEAVIEST_VOTE * total / measured.len().max(1) as u64;
        let typical = |measure: fn(&ComponentShape) -> f32, share: f32| {
            let vote = |shape: &ComponentShape| {
                (measure(shape), shape.half_outline().min(heaviest) as f32)
            };
            weighted_quantile(measured.iter().map(vote), share).unwrap_or(1.0)
        };
        Self::new(
            typical(|shape| shape.stroke_width, 0.5),
            typical(ComponentShape::shorter_side, LETTER_QUANTILE),
        )
    }

    /// Measures text whose lines are about level.
    ///
    /// Components are weighted by their ink, so that marks and specks, however many, have little
    /// say.
    pub fn of_level_components(components: impl IntoIterator<Item = ComponentShape>) -> Self {
        let (mut drawn, dotted): (Vec<_>, Vec<_>) =
            components.into_iter().partition(|shape| shape.length() >= DRAWN_LENGTH);
        if drawn.is_empty() {
            drawn = dotted;
        }
        drawn.sort_by(|a, b| b.area.total_cmp(&a.area));
        let rank = OUTSIZE_COMPONENTS.min(drawn.len() / 6);
        let cap = drawn.get(rank).map_or(0.0, |shape| shape.area);
        let typical = |measure: fn(&ComponentShape) -> f32| {
            weighted_median(drawn.iter().map(|shape| (measure(shape), shape.area.min(cap))))
        };
        Self::new(
            typical(|shape| shape.stroke_width).unwrap_or(1.0),
            typical(|shape| shape.bounds.height() as f32).unwrap_or(0.0).max(SMALLEST_TEXT),
        )
    }

    /// Measures a few `letters` side by side, most of which lie within `rows` rows.
    ///
    /// The height takes in the tails below the baseline, so it is nearer the font's size.
    pub fn of_letters(letters: &Ink, rows: i32) -> Self {
        let stroke_width = letters.stroke_width();
        let least = (LEAST_HEIGHT_IN_STROKES * stroke_width).max(LEGIBLE_HEIGHT);
        Self::new(stroke_width, (rows as f32).max(least))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dots_and_a_border_do_not_move_the_metrics() {
        let letter = Ink::from_fn(Rect::new(0, 0, 40, 20), |x, y| x < 3 || y >= 17);
        let mut page = vec![ComponentShape::of(&letter); 20];
        page.extend([ComponentShape::of(&Ink::from_rect(Rect::new(0, 0, 3, 3))); 30]);
        page.push(ComponentShape::of(&Ink::from_rect(Rect::new(0, 0, 50, 900))));
        let expected = TextMetrics::new(letter.stroke_width(), 20.0);
        assert_eq!(TextMetrics::of_components(page.clone()), expected);
        assert_eq!(TextMetrics::of_level_components(page), expected);
    }
}
