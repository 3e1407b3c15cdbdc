//! The upper and lower edge of a line's ink, column by column.

use tajzia_core::{Baseline, Ink, Point, Rect};

/// The width of the steps that an outline is drawn in, in letter heights.
const OUTLINE_STEP: f32 = 0.4;
/// How far an outline may stand off those steps to save a vertex, in letter heights.
const OUTLINE_SLACK: f32 = 0.5;
/// The most steps that one side of an outline spans. It bounds the search.
const LONGEST_SIDE: usize = 40;

/// For each column, the first row of ink and one past the last. The baseline counts as ink.
#[derive(Clone, Debug)]
pub(super) struct Skyline {
    left: i32,
    tops: Vec<i32>,
    bottoms: Vec<i32>,
}

impl Skyline {
    /// The bare `baseline` over the columns of `span`.
    pub fn new(baseline: &Baseline, span: Rect) -> Self {
        let tops: Vec<i32> = (span.left..span.right).map(|x| baseline.row_at(x)).collect();
        Self { left: span.left, bottoms: tops.iter().map(|top| top + 1).collect(), tops }
    }

    fn columns(&self, left: i32, right: i32) -> std::ops::Range<usize> {
        let column = |x: i32| (x - self.left).clamp(0, self.tops.len() as i32) as usize;
        column(left)..column(right)
    }

    pub fn add(&mut self, ink: &Ink) {
        for run in ink.runs() {
            let columns = self.columns(run.start, run.end);
            self.tops[columns.clone()].iter_mut().for_each(|top| *top = run.y.min(*top));
            self.bottoms[columns].iter_mut().for_each(|bottom| *bottom = (run.y + 1).max(*bottom));
        }
    }

    /// The rows of paper from a mark's box to the ink under it, if it `is_above`, or else over it.
    pub fn gap(&self, mark: Rect, is_above: bool) -> f32 {
        let columns = self.columns(mark.left, mark.right);
        let gap = if is_above {
            self.tops[columns].iter().min().map(|top| top - mark.bottom)
        } else {
            self.bottoms[columns].iter().max().map(|bottom| mark.top - bottom)
        };
        gap.unwrap_or(self.tops.len() as i32) as f32
    }

    /// A polygon with few vertices around all the ink, clockwise from the top left.
    pub fn outline(&self, bounds: Rect, height: f32) -> Vec<Point> {
        let step = (OUTLINE_STEP * height).max(2.0) as usize;
        // Both edges are drawn as upper ones: the lower is turned over.
        let edge = |rows: &[i32], sign: i32| {
            let farthest = |rows: &[i32]| rows.iter().map(|row| sign * row).min().unwrap_or(0);
            let steps: Vec<i32> = rows.chunks(step).map(farthest).collect();
            let corner = |index: usize| {
                let y = steps[index.saturating_sub(1)].min(steps[index.min(steps.len() - 1)]);
                Point::new((self.left + (index * step).min(rows.len()) as i32) as f32, y as f32)
            };
            let corners: Vec<Point> = (0..=steps.len()).map(corner).collect();
            let turned = move |point: Point| {
                let y = (sign as f32 * point.y).clamp(bounds.top as f32, bounds.bottom as f32);
                Point::new(point.x, y)
            };
            roof(&corners, OUTLINE_SLACK * height).into_iter().map(turned)
        };
        edge(&self.tops, 1).chain(edge(&self.bottoms, -1).rev()).collect()
    }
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
