//! Keeps outlines inside the image.

use tajzia_core::{Point, Rect};

/// The nearest point of `window`.
pub(super) fn clamp(point: Point, window: Rect) -> Point {
    Point::new(
        point.x.clamp(window.left as f32, window.right as f32),
        point.y.clamp(window.top as f32, window.bottom as f32),
    )
}

/// The part of a polygon inside `window`. Moving its corners inside instead would cut off ink.
pub(super) fn polygon(mut corners: Vec<Point>, window: Rect) -> Vec<Point> {
    let sides =
        [(1, 0, -window.left), (-1, 0, window.right), (0, 1, -window.top), (0, -1, window.bottom)];
    for (along_x, along_y, offset) in sides {
        let depth =
            |point: Point| along_x as f32 * point.x + along_y as f32 * point.y + offset as f32;
        let mut kept = Vec::with_capacity(corners.len() + 2);
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            if depth(from) >= 0.0 {
                kept.push(from);
            }
            if depth(from) * depth(to) < 0.0 {
                let along = depth(from) / (depth(from) - depth(to));
                kept.push(Point::new(
                    from.x + (to.x - from.x) * along,
                    from.y + (to.y - from.y) * along,
                ));
            }
        }
        corners = kept;
    }
    corners.into_iter().map(|corner| clamp(corner, window)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_corner_outside_becomes_two_on_the_edge() {
        let points = |list: &[(f32, f32)]| list.iter().map(|&(x, y)| Point::new(x, y)).collect();
        let clipped = polygon(points(&[(2.0, 0.0), (2.0, 8.0), (-2.0, 4.0)]), Rect::of_size(9, 9));
        assert_eq!(clipped, points(&[(2.0, 0.0), (2.0, 8.0), (0.0, 6.0), (0.0, 2.0)]));
    }
}
