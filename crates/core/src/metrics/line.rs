//! The metrics of one line, from how far its letters rise above the baseline.

use super::{TextMetrics, pen_size, slant};
use crate::{Baseline, Ink, Line, Rect};

/// The share of a line's bodies that reach no higher than an alef. The rest may touch a mark.
const ASCENT_QUANTILE: f32 = 0.8;
/// Even among the fragments of broken type, this quantile of heights is a tall letter's.
const TALLEST_QUANTILE: f32 = 0.9;
/// A component that reaches this share of the tallest holds a tall letter too.
const TALL_SHARE: f32 = 0.7;
/// Vowel marks lift the top of a line's ink to at most 1.7 ascents, so an ascent is at least this
/// share of it. That holds when stems are broken and no component is tall.
const MIN_SHARE_OF_INK_TOP: f32 = 0.6;
/// The share of a line's runs that may lie above that top, as scraps of another line do.
const OUTLYING_RUNS: f32 = 0.04;
/// No readable face has an alef shorter than this many stroke widths.
const MIN_ASCENT_IN_STROKES: f32 = 3.5;
/// Smaller text, in pixels, is unreadable. The floor bounds the cost of a line of specks.
const MIN_ASCENT: f32 = 5.0;

impl TextMetrics {
    /// Measures letter bodies that stand on `baseline`. Both lengths are whole pixels: the stroke
    /// width is the [`pen_size`], and the height is at least that.
    pub fn of_bodies(bodies: &[&Ink], baseline: &Baseline) -> Self {
        let stroke_width = pen_size(bodies.iter().copied());
        let rise = |body: &&Ink| {
            let bounds = body.bounds();
            baseline.row_at(bounds.centre().x as i32) - bounds.top
        };
        let mut rises: Vec<i32> = bodies.iter().map(rise).collect();
        rises.sort_unstable();
        let rank = (rises.len() as f32 * ASCENT_QUANTILE) as usize;
        let ascent = rises.get(rank).map_or(stroke_width, |&rise| rise.max(stroke_width));
        let slant = slant::of_bodies(bodies, baseline, stroke_width);
        Self { stroke_width: stroke_width as f32, height: ascent as f32, slant }
    }

    /// Measures the characters of a line that has words.
    pub fn of_line(line: &Line) -> Self {
        let bodies: Vec<&Ink> = line.characters().map(|character| &character.body).collect();
        Self::of_bodies(&bodies, &line.baseline)
    }

    /// Measures all of a line's `ink`, marks and scraps included, given also as its `components`.
    ///
    /// A word without a tall letter is judged by its tails and its stroke width.
    pub fn of_line_ink(ink: &Ink, components: &[Ink], baseline: &Baseline) -> Self {
        let stroke = ink.stroke_width();
        let (mut rises, mut drops) = (Vec::new(), Vec::new());
        for bounds in components.iter().map(Ink::bounds) {
            let level = baseline.y_at(bounds.centre().x);
            let (rise, drop) = (level - bounds.top as f32, bounds.bottom as f32 - level);
            if rise > stroke && drop > -stroke {
                rises.push(rise);
                drops.push(drop);
            }
        }
        let mut heights: Vec<f32> = (ink.runs().iter().step_by(3))
            .map(|run| run.y as f32 - baseline.y_at(run.start as f32))
            .collect();
        let outlying = (heights.len() as f32 * OUTLYING_RUNS) as usize;
        let ink_top = match heights.is_empty() {
            true => 0.0,
            false => -*heights.select_nth_unstable_by(outlying, f32::total_cmp).1,
        };
        let floors = [MIN_SHARE_OF_INK_TOP * ink_top, MIN_ASCENT_IN_STROKES * stroke, MIN_ASCENT];
        let tallest = typical_tall(rises).max(typical_tall(drops));
        Self::new(stroke, floors.into_iter().fold(tallest, f32::max))
    }
}

/// What is measured of a line before it is read.
#[derive(Clone, Debug, PartialEq)]
pub struct LineShape {
    /// The box of each component.
    pub boxes: Vec<Rect>,
    /// The size of its text.
    pub metrics: TextMetrics,
}

impl LineShape {
    /// Measures a line's `ink`, given also as its `components`.
    pub fn new(ink: &Ink, components: &[Ink], baseline: &Baseline) -> Self {
        let metrics = TextMetrics::of_line_ink(ink, components, baseline);
        Self { boxes: components.iter().map(Ink::bounds).collect(), metrics }
    }

    /// The shape of `line`, from its reading if that still holds.
    pub fn of(line: &Line) -> Self {
        let Line { ink, baseline, reading, .. } = line;
        let known = reading.as_ref().filter(|reading| reading.key().is_of(ink, baseline));
        let known = known.and_then(|reading| reading.shape.clone());
        known.unwrap_or_else(|| Self::new(ink, &ink.components(), baseline))
    }
}

/// The median of the lengths that come near the longest.
fn typical_tall(mut lengths: Vec<f32>) -> f32 {
    lengths.sort_by(f32::total_cmp);
    let Some(tallest) = lengths.get((lengths.len() as f32 * TALLEST_QUANTILE) as usize) else {
        return 0.0;
    };
    let first_tall = lengths.partition_point(|&length| length < TALL_SHARE * tallest.max(0.0));
    lengths.get((first_tall + lengths.len()) / 2).copied().unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rect;

    /// A stem 20 rows high and 2 wide at the end of a stroke 2 rows thick.
    fn metrics_of_stem(slant: f32) -> TextMetrics {
        let body = Ink::from_fn(Rect::new(0, 0, 30, 21), |x, y| {
            y >= 19 || (0..2).contains(&(x - 1 - (slant * (20 - y) as f32) as i32))
        });
        TextMetrics::of_bodies(&[&body], &Baseline::level(0.0, 30.0, 20.5))
    }

    #[test]
    fn it_measures_an_upright_stem() {
        assert_eq!(metrics_of_stem(0.0), TextMetrics::new(2.0, 20.0));
    }

    #[test]
    fn it_measures_the_lean_of_italics() {
        assert!((metrics_of_stem(0.2).slant - 0.2).abs() < 0.06);
    }

    #[test]
    fn fragments_of_broken_type_do_not_shrink_the_ascent() {
        let stem = |x| Ink::from_rect(Rect::new(x, 0, x + 3, 30));
        let chip = |x| Ink::from_rect(Rect::new(x, 24, x + 3, 30));
        let components: Vec<Ink> =
            (0..24).map(|n| if n % 6 == 0 { stem(5 * n) } else { chip(5 * n) }).collect();
        let baseline = Baseline::level(0.0, 120.0, 29.0);
        let ink = Ink::union_of(&components);
        assert_eq!(TextMetrics::of_line_ink(&ink, &components, &baseline).height, 29.0);
    }
}
