//! Tells dots from other marks by their shape, as in section 3.2.3 of Ayyash 2016.
//!
//! A dot is a filled, convex blob about as long as it is wide. A vowel mark is a thin stroke, a
//! ring or a curl. The test fails where a dot is only two or three pixels across.

use crate::{Ink, Rect};

/// The least solidity of a single dot. The thesis's figure.
const DOT_SOLIDITY: f32 = 0.8;

/// The least solidity of each half of two touching dots. The thesis's figure.
const HALF_SOLIDITY: f32 = 0.88;

/// A dot's major axis is under this many times its minor axis: the ratio rounds to 1.
const DOT_ELONGATION: f32 = 1.5;

/// A dot's minor axis is at least this long, in stroke widths. Dirt is smaller.
const DOT_THICKNESS: f32 = 0.5;

/// How many dots the connected `component` is: 1, or 2 that touch, or 0 for any other shape.
pub fn count_dots(component: &Ink, stroke_width: i32) -> usize {
    let is_dot = |ink: &Ink, least_solidity: f32| {
        let (major, minor) = axes(ink);
        let centre = ink.centroid();
        major < DOT_ELONGATION * minor
            && minor >= DOT_THICKNESS * stroke_width as f32
            && ink.contains(centre.x as i32, centre.y as i32)
            && solidity(ink) > least_solidity
    };
    if is_dot(component, DOT_SOLIDITY) {
        return 1;
    }
    let (bounds, middle) = (component.bounds(), component.centroid().x.round() as i32);
    let halves = [Rect { right: middle, ..bounds }, Rect { left: middle, ..bounds }];
    if halves.iter().all(|&half| is_dot(&component.clipped(half), HALF_SOLIDITY)) { 2 } else { 0 }
}

/// The major and minor axis of the ellipse with the same second moments.
fn axes(ink: &Ink) -> (f32, f32) {
    let centre = ink.centroid();
    let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
    for run in ink.runs() {
        let width = run.width() as f32;
        let (dx, dy) = (run.start as f32 + width / 2.0 - centre.x, run.y as f32 + 0.5 - centre.y);
        xx += width * (dx * dx + width * width / 12.0);
        xy += width * dx * dy;
        yy += width * (dy * dy + 1.0 / 12.0);
    }
    let spread = (xx - yy).hypot(2.0 * xy);
    let length = |moment: f32| (8.0 * moment.max(0.0) / ink.area().max(1) as f32).sqrt();
    (length(xx + yy + spread), length(xx + yy - spread))
}

/// The share of the pixels inside the convex hull that are ink.
fn solidity(ink: &Ink) -> f32 {
    let right = pixels_before_hull(ink.rows().map(|row| (row[0].y, row[row.len() - 1].end)));
    let left = pixels_before_hull(ink.rows().map(|row| (row[0].y, -row[0].start)));
    ink.area() as f32 / (right + left).max(1) as f32
}

/// The sum over rows of the least concave function that is at or above every `(row, reach)`.
fn pixels_before_hull(edge: impl Iterator<Item = (i32, i32)>) -> i64 {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (y, x) in edge.map(|(y, x)| (i64::from(y), i64::from(x))) {
        while let [.., (y0, x0), (y1, x1)] = hull[..]
            && (x1 - x0) * (y - y0) <= (x - x0) * (y1 - y0)
        {
            hull.pop();
        }
        hull.push((y, x));
    }
    let side = |pair: &[(i64, i64)]| {
        let (rows, rise) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
        (0..rows).map(|row| pair[0].1 + (rise * row).div_euclid(rows)).sum::<i64>()
    };
    hull.windows(2).map(side).sum::<i64>() + hull.last().map_or(0, |&(_, x)| x)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dots(picture: &str) -> usize {
        count_dots(&Ink::from_picture(picture), 3)
    }

    #[test]
    fn a_filled_blob_is_a_dot() {
        assert_eq!(dots("..#..\n.###.\n#####\n.###.\n..#.."), 1);
    }

    #[test]
    fn two_blobs_that_touch_are_two() {
        assert_eq!(dots(".##..##.\n########\n########\n.##..##."), 2);
    }

    #[test]
    fn a_sukun_a_fatha_and_dirt_are_none() {
        assert_eq!(dots(".###.\n##.##\n#...#\n##.##\n.###."), 0);
        assert_eq!(dots(".....####\n..#####..\n####....."), 0);
        assert_eq!(dots("#"), 0);
    }

    #[test]
    fn solidity_is_ink_over_hull() {
        assert_eq!(solidity(&Ink::from_picture("####\n#...\n####")), 0.75);
    }
}
