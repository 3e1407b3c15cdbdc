//! A first curve through the anchors of a chain's bodies.
//!
//! Each vertex lies on Tukey's resistant line through the anchors around it: a line through
//! medians, which a wrong anchor does not move.

use tajzia_core::statistics::weighted_median;
use tajzia_core::{Baseline, Point, Rect};

use super::anchors::Body;
use crate::components::component::Component;
use crate::components::window::within;

/// The distance between the curve's vertices, in letter heights.
const KNOT_SPACING: f32 = 4.0;
/// How far to either side a vertex looks, in letter heights.
pub(super) const WINDOW: f32 = 7.0;
/// Anchors of a chain shorter than this many letter heights say nothing about its slope.
const SLOPED_LENGTH: f32 = 7.0;
/// Nor do fewer than this many.
const SLOPED_BODIES: usize = 6;
/// A slope is believed if it leaves under this share of the misfit.
pub(super) const CLEARLY_BETTER: f32 = 0.65;
/// A median of fewer anchors than this cannot outvote a wrong one.
const FEWEST_ANCHORS: usize = 3;
/// An anchor this many letter heights off is wrong, and counts no more for being further.
const WILD_MISS: f32 = 0.2;
/// Every anchor is off by this many letter heights, so that two good fits come out alike.
const ROUNDING_MISS: f32 = 0.01;

/// A point and its weight.
pub(super) type Weighed = (Point, f32);

/// The rough baseline of `bodies`, which are sorted from left to right.
pub(super) fn through_anchors(
    bodies: &[Body],
    components: &[Component],
    bounds: Rect,
    height: f32,
) -> Baseline {
    let anchor = |body: &Body| {
        let component = &components[body.component];
        (Point::new(component.bounds.centre().x, body.anchor), component.width())
    };
    let anchors: Vec<Weighed> = bodies.iter().map(anchor).collect();
    if (bounds.width() as f32) < SLOPED_LENGTH * height || anchors.len() < SLOPED_BODIES {
        return Baseline::level(
            bounds.left as f32,
            bounds.right as f32,
            median_at(&anchors, 0.0, 0.0),
        );
    }
    let overall = slope(&anchors, 0.0, height);
    let vertex = |x: f32| {
        let near = within(&anchors, |(point, _)| point.x, x, WINDOW * height);
        let near = if near.len() < FEWEST_ANCHORS { &anchors } else { near };
        let slope = if near.len() < SLOPED_BODIES { overall } else { slope(near, overall, height) };
        Point::new(x, median_at(near, slope, x))
    };
    Baseline::new(knots(bounds, height).map(vertex).collect())
}

/// The height at `x` of the line of this `slope` that has half of `points` on either side.
fn median_at(points: &[Weighed], slope: f32, x: f32) -> f32 {
    let levels = points.iter().map(|&(point, weight)| (point.y + slope * (x - point.x), weight));
    weighted_median(levels).unwrap_or(0.0)
}

/// The slope through the medians of the two halves of `points`, if it fits clearly better than the
/// `usual` one. A few wrong anchors at one end also look like a slope, but do not fit it.
fn slope(points: &[Weighed], usual: f32, height: f32) -> f32 {
    let centre = |half: &[Weighed]| {
        let x = weighted_median(half.iter().map(|&(point, weight)| (point.x, weight)));
        Point::new(x.unwrap_or(0.0), median_at(half, 0.0, 0.0))
    };
    let misfit = |slope: f32| {
        let level = median_at(points, slope, 0.0);
        let miss = |point: Point| {
            ((point.y - slope * point.x - level).abs() / height).min(WILD_MISS) + ROUNDING_MISS
        };
        points.iter().map(|&(point, weight)| weight * miss(point)).sum::<f32>()
    };
    let (left, right) = points.split_at(points.len() / 2);
    let (left, right) = (centre(left), centre(right));
    let own = (right.y - left.y) / (right.x - left.x).max(height);
    // The fewer the points, the likelier it is that a slope fits them by chance.
    let share = CLEARLY_BETTER * (points.len() as f32 / (2 * SLOPED_BODIES) as f32).min(1.0);
    if misfit(own) < share * misfit(usual) { own } else { usual }
}

/// The columns of the vertices, from right to left.
pub(super) fn knots(bounds: Rect, height: f32) -> impl Iterator<Item = f32> {
    let width = bounds.width() as f32;
    let spans = (width / (KNOT_SPACING * height)).round().max(1.0);
    (0..=spans as usize).map(move |knot| bounds.right as f32 - width * knot as f32 / spans)
}

/// `baseline`, lengthened or shortened to the columns of `bounds`.
pub fn spanning(baseline: &Baseline, bounds: Rect) -> Baseline {
    let (left, right) = (bounds.left as f32, bounds.right as f32);
    let points = baseline.points();
    let inner = points[1..points.len() - 1].iter().map(|point| point.x);
    let columns = [right].into_iter().chain(inner.filter(|&x| left < x && x < right)).chain([left]);
    Baseline::new(columns.map(|x| Point::new(x, baseline.y_at(x))).collect())
}
