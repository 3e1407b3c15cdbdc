//! Fits a smooth curve through the middle of a line's joining strokes.
//!
//! A first curve follows the medians of the bodies' anchors, so a wrong anchor does not move it.
//! Then each column that holds one pen's worth of ink near that curve gives the exact middle of
//! a stroke, and local regression draws the curve through them. Its window is several words wide:
//! it follows a page that bends into the gutter, but not the rise and fall of single words.
//! It lags by a pen width or two where a line curls steeply within its last word.

use tajzia_core::statistics::weighted_median;
use tajzia_core::{Baseline, Point, Rect, most_frequent};

use super::anchors::Body;
use super::chain::Chain;
use super::piece::Piece;
use super::window::{bell, within};

/// The distance between the curve's vertices, in letter heights.
const KNOT_SPACING: f32 = 4.0;
/// How far to either side a vertex looks, in letter heights.
const WINDOW: f32 = 7.0;
/// Anchors of a chain shorter than this many letter heights say nothing about its slope.
const SLOPED_LENGTH: f32 = 7.0;
/// Nor do fewer than this many.
const SLOPED_BODIES: usize = 6;
/// A slope is believed if it leaves under this share of the misfit.
const CLEARLY_BETTER: f32 = 0.65;
/// Strokes that span about this many letter heights halve the doubt about a slope.
const SLOPE_DOUBT: f32 = 1.0;
/// A curve that strays from a chord by less than this many pen widths is straight.
const STRAIGHT: f32 = 0.15;

/// A point and its weight.
type Weighed = (Point, f32);

/// The rough baseline of `bodies`, which are sorted from left to right.
pub(super) fn through_anchors(
    bodies: &[Body],
    pieces: &[Piece],
    bounds: Rect,
    height: f32,
) -> Baseline {
    let anchor = |body: &Body| {
        let piece = &pieces[body.piece];
        (Point::new(piece.bounds.centre().x, body.anchor), piece.width())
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
        let near = if near.len() < 3 { &anchors } else { near };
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
        let miss =
            |point: Point| ((point.y - slope * point.x - level).abs() / height).min(0.2) + 0.01;
        points.iter().map(|&(point, weight)| weight * miss(point)).sum::<f32>()
    };
    let (left, right) = points.split_at(points.len() / 2);
    let (left, right) = (centre(left), centre(right));
    let own = (right.y - left.y) / (right.x - left.x).max(height);
    // The fewer the points, the likelier it is that a slope fits them by chance.
    let share = CLEARLY_BETTER * (points.len() as f32 / (2 * SLOPED_BODIES) as f32).min(1.0);
    if misfit(own) < share * misfit(usual) { own } else { usual }
}

/// The baseline of `chain`, moved onto the middle of its joining strokes.
pub(super) fn refined(chain: &Chain, pieces: &[Piece]) -> Baseline {
    let (middles, pen) = stroke_middles(chain, pieces);
    let mut curve = chain.baseline.clone();
    for tolerance in [1.5 * pen, 0.8 * pen] {
        curve = carried_on(&curve, &middles, tolerance + 0.5);
        let weighed: Vec<Weighed> = (middles.iter())
            .map(|&point| (point, bell((point.y - curve.y_at(point.x)) / (tolerance + 0.5))))
            .collect();
        let vertex = |x: f32| Point::new(x, regress(&weighed, x, &curve, chain.height));
        curve = Baseline::new(knots(chain.bounds, chain.height).map(vertex).collect());
    }
    let mut kept = curve.points()[..1].to_vec();
    straighten(curve.points(), STRAIGHT * pen, &mut kept);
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

/// `baseline`, lengthened or shortened to the columns of `bounds`.
pub(super) fn spanning(baseline: &Baseline, bounds: Rect) -> Baseline {
    let (left, right) = (bounds.left as f32, bounds.right as f32);
    let points = baseline.points();
    let inner = points[1..points.len() - 1].iter().map(|point| point.x);
    let columns = [right].into_iter().chain(inner.filter(|&x| left < x && x < right)).chain([left]);
    Baseline::new(columns.map(|x| Point::new(x, baseline.y_at(x))).collect())
}

/// The columns of the vertices, from right to left.
fn knots(bounds: Rect, height: f32) -> impl Iterator<Item = f32> {
    let width = bounds.width() as f32;
    let spans = (width / (KNOT_SPACING * height)).round().max(1.0);
    (0..=spans as usize).map(move |knot| bounds.right as f32 - width * knot as f32 / spans)
}

/// The middles of the level strokes near the rough baseline, from the left, and their thickness.
fn stroke_middles(chain: &Chain, pieces: &[Piece]) -> (Vec<Point>, f32) {
    let left = chain.bounds.left;
    let mut counts = vec![0_u32; chain.bounds.width() as usize];
    let mut sums = vec![0.0_f32; counts.len()];
    let reach = 2.0 * chain.stroke + 1.0;
    for piece in chain.members(pieces) {
        let y = chain.baseline.y_at(piece.bounds.centre().x);
        for run in piece.ink.rows_between((y - reach) as i32, (y + reach).ceil() as i32) {
            let columns = (run.start - left) as usize..(run.end - left) as usize;
            counts[columns.clone()].iter_mut().for_each(|count| *count += 1);
            sums[columns].iter_mut().for_each(|sum| *sum += run.y as f32 + 0.5);
        }
    }
    let thin = counts.iter().copied().filter(|&count| count as f32 <= 1.2 * reach);
    let pen = most_frequent(thin).map_or(chain.stroke, |pen| pen as f32);
    let is_stroke = |count: u32| count > 0 && (count as f32 - pen).abs() <= (0.25 * pen).max(1.0);
    let middles = (left..).zip(counts.into_iter().zip(sums));
    let middles = middles.filter(|&(_, (count, _))| is_stroke(count));
    (middles.map(|(x, (count, sum))| Point::new(x as f32 + 0.5, sum / count as f32)).collect(), pen)
}

/// The height at `x` of the line through the weighed points around it. With few points it leans
/// on `curve` for both its height and its slope.
fn regress(points: &[Weighed], x: f32, curve: &Baseline, height: f32) -> f32 {
    let (reach, level) = (WINDOW * height, curve.y_at(x));
    let (mut total, mut sx, mut sy, mut sxx, mut sxy) = (0.1 * height, 0.0, 0.0, 0.0, 0.0);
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
