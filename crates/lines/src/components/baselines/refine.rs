//! Fits a smooth curve through the middle of a line's joining strokes.
//!
//! Each column that holds one stroke's worth of ink near the first curve gives the exact middle of
//! a stroke. Robust local regression (LOWESS) draws the curve through them, several words at a
//! time: it follows a page that bends into the gutter, but not the rise and fall of single words.
//! It lags by a stroke width or two where a line curls steeply within its last word.

use tajzia_core::{Baseline, Point, most_frequent};

use super::chain::Chain;
use super::curve::{CLEARLY_BETTER, WINDOW, Weighed, knots};
use crate::components::component::Component;
use crate::components::window::{bell, within};

/// Strokes that span about this many letter heights halve the doubt about a slope.
const SLOPE_DOUBT: f32 = 1.0;
/// A curve that strays from a chord by less than this many stroke widths is straight.
const STRAIGHT: f32 = 0.15;
/// How far a middle may lie from the curve in each pass, in stroke widths. Bowls lie further.
const TOLERANCES: [f32; 2] = [1.5, 0.8];
/// How far from the first curve joining strokes are sought, in stroke widths.
const STROKE_REACH: f32 = 2.0;
/// A column with more ink than this multiple of that reach is a stem.
const THICKEST_JOIN: f32 = 1.2;
/// Joining strokes differ in thickness by up to this share.
const JOIN_SPREAD: f32 = 0.25;
/// The first curve counts as much as a stroke this many letter heights long.
const PRIOR_WEIGHT: f32 = 0.1;

/// The baseline of `chain`, moved onto the middle of its joining strokes.
pub fn refined(chain: &Chain, components: &[Component]) -> Baseline {
    let (middles, thickness) = stroke_middles(chain, components);
    let mut curve = chain.baseline.clone();
    for tolerance in TOLERANCES.map(|strokes| strokes * thickness) {
        curve = carried_on(&curve, &middles, tolerance + 0.5);
        let weighed: Vec<Weighed> = (middles.iter())
            .map(|&point| (point, bell((point.y - curve.y_at(point.x)) / (tolerance + 0.5))))
            .collect();
        let vertex = |x: f32| Point::new(x, regress(&weighed, x, &curve, chain.height));
        curve = Baseline::new(knots(chain.bounds, chain.height).map(vertex).collect());
    }
    simplified(curve.points(), thickness)
}

/// The baseline through as few of `points` as strokes of this `thickness` need.
pub(super) fn simplified(points: &[Point], thickness: f32) -> Baseline {
    let mut kept = points[..1].to_vec();
    straighten(points, STRAIGHT * thickness, &mut kept);
    Baseline::new(kept)
}

/// `curve` with each end continuing the span before it, if clearly more `middles` lie that way.
/// Anchors lag behind a bend at the end of a line, where their neighbours are all on one side.
fn carried_on(curve: &Baseline, middles: &[Point], tolerance: f32) -> Baseline {
    let mut points = curve.points().to_vec();
    let Some(last) = points.len().checked_sub(1).filter(|&last| last >= 3) else {
        return curve.clone();
    };
    for [end, next, inner] in [[0, 1, 2], [last, last - 1, last - 2]] {
        let (tip, from) = (points[end], points[next]);
        let span =
            within(middles, |point| point.x, (tip.x + from.x) / 2.0, (tip.x - from.x).abs() / 2.0);
        let support = |y: f32| {
            let miss = |point: &Point| {
                point.y - from.y - (y - from.y) * (point.x - from.x) / (tip.x - from.x)
            };
            span.iter().map(|point| bell(miss(point) / tolerance)).sum::<f32>()
        };
        let onward = 2.0 * from.y - points[inner].y;
        if CLEARLY_BETTER * support(onward) > support(tip.y) {
            points[end].y = onward;
        }
    }
    Baseline::new(points)
}

/// The middles of the level strokes near the rough baseline, from the left, and their thickness.
fn stroke_middles(chain: &Chain, components: &[Component]) -> (Vec<Point>, f32) {
    let left = chain.bounds.left;
    let mut counts = vec![0_u32; chain.bounds.width() as usize];
    let mut sums = vec![0.0_f32; counts.len()];
    let reach = STROKE_REACH * chain.stroke + 1.0;
    for component in chain.members(components) {
        let y = chain.baseline.y_at(component.bounds.centre().x);
        for run in component.ink.rows_between((y - reach) as i32, (y + reach).ceil() as i32) {
            let columns = (run.start - left) as usize..(run.end - left) as usize;
            counts[columns.clone()].iter_mut().for_each(|count| *count += 1);
            sums[columns].iter_mut().for_each(|sum| *sum += run.y as f32 + 0.5);
        }
    }
    let thin = counts.iter().copied().filter(|&count| count as f32 <= THICKEST_JOIN * reach);
    let thickness = most_frequent(thin).map_or(chain.stroke, |thickness| thickness as f32);
    let is_stroke = |count: u32| {
        count > 0 && (count as f32 - thickness).abs() <= (JOIN_SPREAD * thickness).max(1.0)
    };
    let middles = (left..).zip(counts.into_iter().zip(sums));
    let middles = middles.filter(|&(_, (count, _))| is_stroke(count));
    (
        middles.map(|(x, (count, sum))| Point::new(x as f32 + 0.5, sum / count as f32)).collect(),
        thickness,
    )
}

/// The height at `x` of the line through the weighed points around it. With few points it leans
/// on `curve` for both its height and its slope.
fn regress(points: &[Weighed], x: f32, curve: &Baseline, height: f32) -> f32 {
    let (reach, level) = (WINDOW * height, curve.y_at(x));
    let (mut total, mut sx, mut sy, mut sxx, mut sxy) = (PRIOR_WEIGHT * height, 0.0, 0.0, 0.0, 0.0);
    for &(point, weight) in within(points, |(point, _)| point.x, x, reach) {
        let (dx, dy) = (point.x - x, point.y - level);
        let weight = weight * bell(dx / reach);
        total += weight;
        sx += weight * dx;
        sy += weight * dy;
        sxx += weight * dx * dx;
        sxy += weight * dx * dy;
    }
    let ends = curve.points();
    let (right, left) = (ends[0], ends[ends.len() - 1]);
    let usual_slope = (right.y - left.y) / (right.x - left.x);
    let doubt = total * (SLOPE_DOUBT * height).powi(2);
    let slope = (sxy - sx * sy / total + doubt * usual_slope) / (sxx - sx * sx / total + doubt);
    level + (sy - slope * sx) / total
}

/// Douglas and Peucker: appends the vertices after the first that stray more than `tolerance`.
fn straighten(points: &[Point], tolerance: f32, kept: &mut Vec<Point>) {
    let (first, last) = (points[0], points[points.len() - 1]);
    let stray = |index: usize| {
        let share = (points[index].x - first.x) / (last.x - first.x);
        (first.y + share * (last.y - first.y) - points[index].y).abs()
    };
    match (1..points.len() - 1).max_by(|&a, &b| stray(a).total_cmp(&stray(b))) {
        Some(worst) if stray(worst) > tolerance => {
            straighten(&points[..=worst], tolerance, kept);
            straighten(&points[worst..], tolerance, kept);
        }
        _ => kept.push(last),
    }
}
