//! A line's own axes: `x` runs to the right along its text and `y` runs up, both in pixels.

use tajzia_core::statistics::quantile;
use tajzia_core::{Line, Point, Rect};

/// Readers keep a level line together best, so a line that slopes less than this is set level and
/// follows its ink in steps. The number is the tangent of 6 degrees.
const MAX_LEVEL_SLOPE: f32 = 0.105;
/// The share of a line's letters whose ink must fit within its height.
const LETTERS_WITHIN_HEIGHT: f32 = 0.95;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Frame {
    /// One pixel along the text, in the image.
    pub along: Point,
}

/// A box in a [`Frame`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Extent {
    pub left: f32,
    pub right: f32,
    pub bottom: f32,
    pub top: f32,
}

impl Extent {
    pub fn middle(self) -> f32 {
        (self.left + self.right) / 2.0
    }

    /// Slice `index` of `count`, from the left.
    pub fn part(self, index: usize, count: usize) -> Self {
        let edge =
            |index: usize| self.left + (self.right - self.left) * index as f32 / count as f32;
        Self { left: edge(index), right: edge(index + 1), ..self }
    }
}

impl Frame {
    /// The axes of `line`. One that has no baseline is taken to be turned by `rotation` degrees.
    pub fn of(line: &Line, rotation: u16) -> Self {
        let points = line.baseline.points();
        let chord =
            points.first().zip(points.last()).map(|(to, from)| (to.x - from.x, to.y - from.y));
        let (x, y) = chord.filter(|&(x, y)| x.hypot(y) >= 1.0).unwrap_or_else(|| {
            let (sine, cosine) = f32::from(rotation).to_radians().sin_cos();
            (cosine, sine)
        });
        let along = match (x.abs(), y.abs()) {
            (across, down) if down <= MAX_LEVEL_SLOPE * across => Point::new(x.signum(), 0.0),
            (across, down) if across <= MAX_LEVEL_SLOPE * down => Point::new(0.0, y.signum()),
            _ => Point::new(x / x.hypot(y), y / x.hypot(y)),
        };
        Self { along }
    }

    /// One pixel up from the text, in the image.
    pub fn up(self) -> Point {
        Point::new(self.along.y, -self.along.x)
    }

    pub fn is_upside_down(self) -> bool {
        self.along.x < 0.0
    }

    pub fn extent(self, rect: Rect) -> Extent {
        let corners = rect.corners().map(|corner| self.project(corner));
        let range = |values: [f32; 4]| {
            (
                values.into_iter().fold(f32::MAX, f32::min),
                values.into_iter().fold(f32::MIN, f32::max),
            )
        };
        let (left, right) = range(corners.map(|corner| corner.x));
        let (bottom, top) = range(corners.map(|corner| corner.y));
        Extent { left, right, bottom, top }
    }

    /// The height of the baseline of `line` at `x`.
    pub fn baseline_at(self, line: &Line, x: f32) -> f32 {
        let mut points = line.baseline.points().iter().map(|&point| self.project(point));
        let Some(mut right) = points.next() else {
            let extent = self.extent(line.bounds());
            return (2.0 * extent.bottom + extent.top) / 3.0;
        };
        for left in points {
            if left.x <= x && x < right.x {
                return left.y + (right.y - left.y) * (x - left.x) / (right.x - left.x);
            }
            if x < right.x {
                right = left;
            }
        }
        right.y
    }

    /// The distance from the foot of the descenders of `line` to the top of its ascenders.
    pub fn height_of(self, line: &Line) -> Option<f32> {
        let bodies = line.characters().filter(|character| !character.body.is_empty());
        let (above, below): (Vec<f32>, Vec<f32>) = bodies
            .map(|character| {
                let body = self.extent(character.body.bounds());
                let baseline = self.baseline_at(line, body.middle());
                (body.top - baseline, baseline - body.bottom)
            })
            .unzip();
        Some(quantile(above, LETTERS_WITHIN_HEIGHT)? + quantile(below, LETTERS_WITHIN_HEIGHT)?)
    }

    fn project(self, point: Point) -> Point {
        let dot = |axis: Point| axis.x * point.x + axis.y * point.y;
        Point::new(dot(self.along), dot(self.up()))
    }
}
