//! Polygons for the formats that want one at every level.
//!
//! A line has its own polygon. A word or glyph gets the part of its parent's that lies in the
//! convex hull of its ink, and a region gets the hull of its lines. So each outline lies inside its
//! parent's, to within rounding, as PAGE's validators demand.

use imageproc::geometry::convex_hull;
use imageproc::point::Point as HullPoint;
use tajzia_core::{Ink, Line, Page, Point, Rect, Region, Table};

use crate::record::on_grid;

pub(super) type Polygon = Vec<[i32; 2]>;

pub(super) fn of_region(region: &Region, page: &Page) -> Polygon {
    let own_box = on_grid(&region.bounds.corners(), page);
    let lines = region.lines.iter().flat_map(|line| of_line(line, page));
    // A line's outline stands off its ink, and may pass the edge of its cell.
    let hull = hull(lines.chain(own_box.iter().copied().filter(|_| region.cell.is_some())));
    if hull.len() < 3 { own_box } else { hull }
}

pub(super) fn of_table(table: Table, page: &Page) -> Polygon {
    let hull = hull(table.cells().flat_map(|(_, region)| of_region(region, page)));
    if hull.len() < 3 { on_grid(&table.bounds().corners(), page) } else { hull }
}

pub(super) fn of_line(line: &Line, page: &Page) -> Polygon {
    let polygon = tidy(on_grid(&line.polygon, page));
    if polygon.len() < 3 { on_grid(&line.bounds().corners(), page) } else { polygon }
}

/// The outline of `ink`, which belongs to the segment outlined by `parent`.
pub(super) fn of_ink(ink: &Ink, parent: &Polygon, page: &Page) -> Polygon {
    let hull = hull_of(ink);
    // Where the hull would cut the parent's outline in two, a wider window takes in the bridge.
    let (bounds, sheet) = (ink.bounds(), Rect::of_size(page.width, page.height));
    let across_the_line = match page.rotation {
        90 | 270 => Rect { left: sheet.left, right: sheet.right, ..bounds },
        _ => Rect { top: sheet.top, bottom: sheet.bottom, ..bounds },
    };
    let windows = [points(&hull), bounds.corners().into(), across_the_line.corners().into()];
    let clip = |window: &Vec<Point>| {
        let inside = edges(window).fold(points(parent), |rest, edge| right_of(edge, &rest));
        tidy(on_grid(&inside, page))
    };
    windows.iter().map(clip).find(is_simple).unwrap_or_else(|| on_grid(&bounds.corners(), page))
}

/// The baseline from left to right on the upright page, whatever the script: Transkribus and
/// kraken take one that runs the other way for upside-down text.
pub(super) fn baseline(line: &Line, page: &Page) -> Option<Polygon> {
    let mut points = on_grid(line.baseline.points(), page);
    points.reverse();
    (points.len() >= 2).then_some(points)
}

/// Clockwise on the page, where `y` grows downwards.
/// The convex hull of the pixels of `ink`.
pub fn hull_of(ink: &Ink) -> Vec<[i32; 2]> {
    hull(ink.rows().flat_map(|row| {
        let (y, left, right) = (row[0].y, row[0].start, row[row.len() - 1].end);
        [[left, y], [left, y + 1], [right, y], [right, y + 1]]
    }))
}

fn hull(corners: impl Iterator<Item = [i32; 2]>) -> Polygon {
    let corners: Vec<_> = corners.map(|[x, y]| HullPoint::new(x, y)).collect();
    convex_hull(corners).into_iter().map(|point| [point.x, point.y]).collect()
}

/// The part of `polygon` on the right of `edge`: a step of Sutherland and Hodgman's clipping.
fn right_of((from, to): (Point, Point), polygon: &[Point]) -> Vec<Point> {
    let side = |p: Point| (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
    let mut kept = Vec::new();
    for (a, b) in edges(polygon) {
        if side(a) >= 0.0 {
            kept.push(a);
        }
        if side(a) * side(b) < 0.0 {
            let along = side(a) / (side(a) - side(b));
            kept.push(Point::new(a.x + (b.x - a.x) * along, a.y + (b.y - a.y) * along));
        }
    }
    kept
}

/// Without the points that add no area: repeats, spikes and those in the middle of an edge.
fn tidy(mut polygon: Polygon) -> Polygon {
    let mut index = 0;
    while index < polygon.len() && polygon.len() >= 3 {
        let at = |step: usize| polygon[(index + step) % polygon.len()];
        if turn(at(polygon.len() - 1), at(0), at(1)) == 0 {
            polygon.remove(index);
            index = index.saturating_sub(1);
        } else {
            index += 1;
        }
    }
    polygon
}

/// Whether no two edges meet, but for neighbours at their shared corner.
fn is_simple(polygon: &Polygon) -> bool {
    let edges: Vec<_> = edges(polygon).collect();
    let straddles = |(a, b), (c, d)| turn(a, b, c) * turn(a, b, d) <= 0;
    let in_line = |(a, b), (c, d)| turn(a, b, c) == 0 && turn(a, b, d) == 0;
    let apart =
        |(a, b): ([i32; 2], _), (c, d): ([i32; 2], _)| a.max(b) < c.min(d) || c.max(d) < a.min(b);
    let meet = |e, f| if in_line(e, f) { !apart(e, f) } else { straddles(e, f) && straddles(f, e) };
    let count = edges.len();
    let others = |first: usize| first + 2..count - usize::from(first == 0);
    count >= 3 && (0..count).all(|first| others(first).all(|next| !meet(edges[first], edges[next])))
}

/// 1 if the path turns right at `b`, -1 if left, and 0 if neither.
fn turn(a: [i32; 2], b: [i32; 2], c: [i32; 2]) -> i64 {
    let step = |to: [i32; 2], axis: usize| i64::from(to[axis] - a[axis]);
    (step(b, 0) * step(c, 1) - step(b, 1) * step(c, 0)).signum()
}

fn edges<T: Copy>(polygon: &[T]) -> impl Iterator<Item = (T, T)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

fn points(polygon: &Polygon) -> Vec<Point> {
    polygon.iter().map(|&[x, y]| Point::new(x as f32, y as f32)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hull_stops_at_its_lines_outline() {
        let cup = Ink::from_picture("#..#\n#..#\n####");
        let line = vec![[0, 0], [1, 0], [2, 2], [3, 0], [9, 0], [9, 9], [0, 9]];
        let mut outline = of_ink(&cup, &line, &Page::new(9, 9, Vec::new()));
        outline.sort();
        assert_eq!(outline, [[0, 0], [0, 3], [1, 0], [2, 2], [3, 0], [4, 0], [4, 3]]);
    }

    #[test]
    fn a_hull_that_would_be_cut_in_two_takes_in_the_bridge() {
        let posts = Ink::from_picture("#...#");
        let line = vec![[0, 0], [1, 0], [2, 5], [4, 0], [9, 0], [9, 9], [0, 9]];
        let mut outline = of_ink(&posts, &line, &Page::new(9, 9, Vec::new()));
        outline.sort();
        assert_eq!(outline, [[0, 0], [0, 9], [1, 0], [2, 5], [4, 0], [5, 0], [5, 9]]);
    }
}
