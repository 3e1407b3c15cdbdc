//! Follows long, smooth strokes at any angle: the border of a stamp, the arrows of a diagram, the
//! sweep of a signature.
//!
//! A Kalman filter carries the stroke's place, heading and curvature. Wherever the ink across it is
//! as thick as the stroke, its middle corrects the filter. Through letters and worn places the
//! filter runs on alone. No letter has a stroke so long for its thickness.
//!
//! It stops at a sharp corner, and goes on from another seed. The lettering of a stamp stays.

use std::f32::consts::PI;

use tajzia_core::{Bitmap, Ink, Point, Rect, Run, TextMetrics};

use crate::components::component::Component;

/// The shortest curve, in letter heights.
const SHORTEST: f32 = 5.0;
/// The same in its own thicknesses. The bowls of a title are stouter.
const SLENDER: f32 = 30.0;
/// A curve spans this many letter heights from top to bottom. A stretched word is flatter.
pub const LEAST_RISE: f32 = 2.5;
/// Unless it is this many letter heights long, when a rise of one will do.
const LONG: f32 = 9.0;
/// The thickest curve, in letter heights.
const THICKEST: f32 = 0.4;
/// With a smaller share of bare places, the filter only wandered through ink.
const LEAST_BARE: f32 = 0.4;
/// The filter's step, in letter heights, and a pixel at least.
const STEP: f32 = 0.06;
/// How far the filter runs on through letters, in letter heights.
const LONGEST_COVER: f32 = 3.0;
/// How far it runs on over paper.
const LONGEST_GAP: f32 = 0.4;
/// The fragments of a worn stamp lie within this many letter heights of its largest.
const WORN_REACH: f32 = 12.0;
/// A stroke's thickness varies by this share, on top of a pixel.
const ROUGHNESS: f32 = 0.2;
/// The error of a measured middle, in pixels.
const MIDDLE_ERROR: f32 = 0.5;
/// A middle this many standard deviations from the filter's belongs to another stroke.
const GATE: f32 = 3.0;
/// The standard deviation of a seed's heading, in radians.
const HEADING_DOUBT: f32 = 0.1;
/// The same for its curvature, in radians for each letter height.
const CURVATURE_DOUBT: f32 = 0.25;
/// How much the curvature changes along one letter height, as round an oval.
const CURVATURE_DRIFT: f32 = 0.07;
/// The headings that a seed is tried at.
const HEADINGS: usize = 24;
/// A seed is straight for this many of its thicknesses.
const SEED_LENGTH: f32 = 5.0;
/// The rows between seeds, in letter heights.
const SEED_SPACING: f32 = 0.5;

/// A smooth stroke.
#[derive(Clone, Debug)]
pub struct Curve {
    middles: Vec<Point>,
    pub thickness: f32,
}

impl Curve {
    /// The pixels within `margin` of its edges.
    pub fn ink(&self, margin: f32) -> Ink {
        let radius = self.thickness / 2.0 + margin;
        let disc = |centre: Point| {
            let rows = (centre.y - radius).round() as i32..(centre.y + radius).round() as i32;
            rows.map(move |y| {
                let half = (radius.powi(2) - (y as f32 + 0.5 - centre.y).powi(2)).max(0.0).sqrt();
                Run::new(y, (centre.x - half).round() as i32, (centre.x + half).round() as i32)
            })
        };
        let between = |pair: &[Point]| {
            [pair[0], Point::new((pair[0].x + pair[1].x) / 2.0, (pair[0].y + pair[1].y) / 2.0)]
        };
        self.middles.windows(2).flat_map(between).flat_map(disc).collect()
    }
}

/// The curves of `page` that pass through any of `starts`.
pub fn find(starts: &[&Ink], page: &[Component], metrics: TextMetrics) -> Vec<Curve> {
    let reach = (WORN_REACH * metrics.height) as i32;
    let around = Rect::around(starts.iter().map(|ink| ink.bounds().grown(reach)));
    let near = page.iter().filter(|component| !component.bounds.intersection(around).is_empty());
    let near = Ink::union_of(near.map(|component| &component.ink));
    let tracker = Tracker { page: Bitmap::new(&near), metrics };
    let mut untried = tracker.page.clone();
    let spacing = ((SEED_SPACING * metrics.height) as i32).max(1);
    let mut curves = Vec::new();
    for run in starts.iter().flat_map(|ink| ink.runs()).filter(|run| run.y % spacing == 0) {
        let seed = run.bounds().centre();
        let is_new = untried.get(seed.x as i32, run.y);
        if let Some(curve) = is_new.then(|| tracker.curve_through(seed)).flatten() {
            curve.ink(1.0).pixels().for_each(|(x, y)| untried.set(x, y, false));
            curves.push(curve);
        }
    }
    curves
}

/// Where a stroke is thought to be.
#[derive(Clone, Copy)]
struct Filter {
    at: Point,
    heading: f32,
    curvature: f32,
    /// The covariance of its offset sideways, its heading and its curvature.
    doubt: [[f32; 3]; 3],
}

impl Filter {
    fn advance(&mut self, step: f32, drift: f32) {
        self.at = towards(self.at, self.heading + self.curvature * step / 2.0, step);
        self.heading += self.curvature * step;
        let carried = |[offset, heading, curvature]: [f32; 3]| {
            [
                offset + step * (heading + step * curvature / 2.0),
                heading + step * curvature,
                curvature,
            ]
        };
        let half = self.doubt.map(carried);
        self.doubt = [0, 1, 2].map(|column| carried(half.map(|row| row[column])));
        self.doubt[2][2] += drift * step;
    }

    /// The variance of the next measured offset.
    fn spread(&self) -> f32 {
        self.doubt[0][0] + MIDDLE_ERROR * MIDDLE_ERROR
    }

    fn correct(&mut self, offset: f32) {
        let (first, spread) = (self.doubt[0], self.spread());
        let gains = first.map(|covariance| covariance / spread);
        self.at = towards(self.at, self.heading + PI / 2.0, gains[0] * offset);
        self.heading += gains[1] * offset;
        self.curvature += gains[2] * offset;
        for (row, gain) in self.doubt.iter_mut().zip(gains) {
            row.iter_mut().zip(first).for_each(|(doubt, first)| *doubt -= gain * first);
        }
    }
}

fn towards(from: Point, heading: f32, distance: f32) -> Point {
    let (sin, cos) = heading.sin_cos();
    Point::new(from.x + distance * cos, from.y + distance * sin)
}

/// The places along a stroke, up to its last bare one.
struct Trail {
    middles: Vec<Point>,
    /// The thickness at each that is bare.
    widths: Vec<f32>,
    end: Filter,
}

struct Tracker {
    page: Bitmap,
    metrics: TextMetrics,
}

impl Tracker {
    fn is_ink(&self, point: Point) -> bool {
        self.page.get(point.x.floor() as i32, point.y.floor() as i32)
    }

    /// How far the ink reaches from `point` against `heading` and along it, up to `limit`.
    fn chord(&self, point: Point, heading: f32, limit: f32) -> [f32; 2] {
        let (sin, cos) = heading.sin_cos();
        [-0.5, 0.5].map(|step| {
            let at =
                |count: f32| Point::new(point.x + count * step * cos, point.y + count * step * sin);
            let inked = (1..=(2.0 * limit) as usize).take_while(|&n| self.is_ink(at(n as f32)));
            inked.count() as f32 / 2.0 + 0.25
        })
    }

    fn step(&self) -> f32 {
        (STEP * self.metrics.height).max(1.0)
    }

    fn curve_through(&self, seed: Point) -> Option<Curve> {
        let height = self.metrics.height;
        let length = |heading: f32| self.chord(seed, heading, height).iter().sum::<f32>();
        let headings = (0..HEADINGS).map(|index| PI * index as f32 / HEADINGS as f32);
        let (straight, heading) = (headings.map(|heading| (length(heading), heading)))
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        let [before, after] = self.chord(seed, heading + PI / 2.0, height);
        let thickness = before + after;
        if thickness > THICKEST * height || straight < SEED_LENGTH * thickness {
            return None;
        }
        let start = |at: Point, heading: f32, curvature: f32| {
            let [a, b, c] = [MIDDLE_ERROR, HEADING_DOUBT, CURVATURE_DOUBT / height].map(|d| d * d);
            Filter { at, heading, curvature, doubt: [[a, 0.0, 0.0], [0.0, b, 0.0], [0.0, 0.0, c]] }
        };
        // Out to one end, which gives the thickness, and from there back over the whole.
        let middle = towards(seed, heading + PI / 2.0, (after - before) / 2.0);
        let Trail { widths, end, .. } = self.follow(start(middle, heading, 0.0), thickness);
        let thickness = mean(&widths).unwrap_or(thickness);
        let back = |from: Filter| start(from.at, from.heading + PI, -from.curvature);
        let mut trail = self.follow(back(end), thickness);
        if trail.middles.len() < widths.len() {
            // The end had strayed into a letter.
            let other_end = self.follow(start(middle, heading + PI, 0.0), thickness).end;
            trail = self.follow(back(other_end), thickness);
        }
        let Trail { middles, widths, .. } = trail;
        let length = middles.len() as f32 * self.step();
        let pixel = |p: &Point| Rect::new(p.x as i32, p.y as i32, p.x as i32 + 1, p.y as i32 + 1);
        let rise = Rect::around(middles.iter().map(pixel)).height() as f32 / height;
        let is_curve = length >= (SHORTEST * height).max(SLENDER * thickness)
            && rise >= if length >= LONG * height { 1.0 } else { LEAST_RISE }
            && widths.len() as f32 >= LEAST_BARE * middles.len() as f32;
        is_curve.then(|| Curve { middles, thickness: mean(&widths).unwrap_or(thickness) })
    }

    fn follow(&self, mut filter: Filter, thickness: f32) -> Trail {
        let (height, step) = (self.metrics.height, self.step());
        let drift = CURVATURE_DRIFT.powi(2) / height.powi(3);
        let slack = 1.0 + ROUGHNESS * thickness;
        let mut trail = Trail { middles: vec![filter.at], widths: Vec::new(), end: filter };
        let (mut unsure, mut gap) = (Vec::new(), 0.0);
        let page = self.page.bounds();
        let longest = 2.0 * (page.width() + page.height()) as f32;
        while unsure.len() as f32 * step < LONGEST_COVER * height && gap < LONGEST_GAP * height {
            filter.advance(step, drift);
            let (across, gate) = (filter.heading + PI / 2.0, GATE * filter.spread().sqrt());
            let shifts = [0.0, -0.5, 0.5].map(|share| share * gate.min(2.0 * thickness));
            let inked = shifts.into_iter().find(|&by| self.is_ink(towards(filter.at, across, by)));
            gap = if inked.is_some() { 0.0 } else { gap + step };
            let slice = inked.map(|by| {
                let [before, after] =
                    self.chord(towards(filter.at, across, by), across, 2.0 * thickness);
                (by + (after - before) / 2.0, before + after)
            });
            let is_bare = |&(offset, width): &(f32, f32)| {
                (width - thickness).abs() <= slack && offset.abs() <= gate.min(2.0 * thickness)
            };
            let Some((offset, width)) = slice.filter(is_bare) else {
                unsure.push(filter.at);
                continue;
            };
            filter.correct(offset);
            // The error grew with the square of the way that the filter ran on alone.
            let count = unsure.len() as f32;
            let mended = |(point, n): (Point, i32)| {
                towards(point, across, offset * (n as f32 / count).powi(2))
            };
            trail.middles.extend(unsure.drain(..).zip(1..).map(mended));
            trail.middles.push(filter.at);
            trail.widths.push(width);
            trail.end = filter;
            let (first, length) = (trail.middles[0], trail.middles.len() as f32 * step);
            let is_closed = (filter.at.x - first.x).hypot(filter.at.y - first.y) < thickness + step;
            if length > longest || (is_closed && length > SHORTEST * height) {
                trail.middles.extend(is_closed.then_some(first));
                break;
            }
        }
        trail
    }
}

fn mean(values: &[f32]) -> Option<f32> {
    (!values.is_empty()).then(|| values.iter().sum::<f32>() / values.len() as f32)
}
