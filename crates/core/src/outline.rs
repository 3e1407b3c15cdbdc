//! Draws a polygon with few vertices around a line's ink.
//!
//! The ink's upper and lower edges are measured in steps of under half a letter. Each edge is then
//! roofed with the longest straight sides that clear every step and stay near them. The baseline
//! counts as ink, so the two edges never cross, even in the gap of a verse. The sides are found by
//! cone intersection (Sklansky and Gonzalez), with the tolerance on one side.

use crate::{Baseline, Ink, Point};

/// The width of a step, in letter heights.
const STEP: f32 = 0.4;
/// How far a side may stand off the steps to save a vertex, in letter heights.
const SLACK: f32 = 0.8;
/// The most steps that one side spans. It bounds the search.
const LONGEST_SIDE: usize = 40;

/// A polygon around `ink`, clockwise from the top left. Its letters are `height` pixels high.
pub fn polygon_around(ink: &Ink, baseline: &Baseline, height: f32) -> Vec<Point> {
    let bounds = ink.bounds();
    let step = ((STEP * height) as usize).max(2);
    let columns = || (bounds.left..bounds.right).step_by(step);
    let mut tops: Vec<i32> =
        columns().map(|x| baseline.row_at(x).clamp(bounds.top, bounds.bottom - 1)).collect();
    // The lower edge is turned over, so that it can be drawn as an upper one.
    let mut bottoms: Vec<i32> = tops.iter().map(|top| -top - 1).collect();
    let step_of = |x: i32| (x - bounds.left) as u32 / step as u32;
    for run in ink.runs() {
        for index in step_of(run.start) as usize..=step_of(run.end - 1) as usize {
            tops[index] = tops[index].min(run.y);
            bottoms[index] = bottoms[index].min(-run.y - 1);
        }
    }
    let edge = |steps: &[i32]| {
        let corner = |(index, x): (usize, i32)| {
            let y = steps[index.saturating_sub(1)].min(steps[index.min(steps.len() - 1)]);
            Point::new(x as f32, y as f32)
        };
        let corners: Vec<Point> = columns().chain([bounds.right]).enumerate().map(corner).collect();
        roof(&corners, SLACK * height).into_iter()
    };
    edge(&tops).chain(edge(&bottoms).rev().map(|point| Point::new(point.x, -point.y))).collect()
}

/// Few of `points`, such that the path through them passes over the rest, within `slack`.
fn roof(points: &[Point], slack: f32) -> Vec<Point> {
    let mut kept = vec![points[0]];
    let mut from = 0;
    while from + 1 < points.len() {
        let start = points[from];
        // The slopes from `start` that clear every point so far without leaving one too far below.
        let (mut lowest, mut highest) = (f32::NEG_INFINITY, f32::INFINITY);
        for (index, point) in points.iter().enumerate().skip(from + 1).take(LONGEST_SIDE) {
            let slope = (point.y - start.y) / (point.x - start.x);
            if (lowest..=highest).contains(&slope) {
                from = index;
            }
            lowest = lowest.max(slope - slack / (point.x - start.x));
            highest = highest.min(slope);
        }
        kept.push(points[from]);
    }
    kept
}
