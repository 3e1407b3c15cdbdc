//! The up-contour of a body: sections 3.3.1 and 3.3.2, and Algorithms 7 and 8.

use tajzia_core::{Bitmap, Hand, Ink};

/// A pixel's `(x, y)`.
pub(super) type Pixel = (i32, i32);

/// The eight neighbours, counterclockwise from the right.
const STEPS: [Pixel; 8] = [(1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1), (0, 1), (1, 1)];

/// The pixels of the outer contour from the start point, counterclockwise, to the end point.
///
/// `shape` is one connected piece, and `base` its baseline's row.
pub(super) fn up_contour(shape: &Ink, bitmap: &Bitmap, hand: Hand, base: i32) -> Vec<Pixel> {
    let Some(first) = shape.pixels().next() else { return Vec::new() };
    let mut contour = outer_contour(bitmap, first);
    let columns: Vec<f32> =
        contour.iter().map(|&(x, y)| hand.foot(x as f32, y as f32, base)).collect();
    let start = elect(&contour, &columns, 1.0, 1.5 * hand.pen as f32);
    let end = elect(&contour, &columns, -1.0, 1.5 * hand.pen as f32);
    let length = (end + contour.len() - start) % contour.len() + 1;
    contour.rotate_left(start);
    contour.truncate(length);
    contour
}

/// Follows the outside of the piece counterclockwise from its top left pixel. Holes are never
/// visited, as if they were filled.
fn outer_contour(bitmap: &Bitmap, first: Pixel) -> Vec<Pixel> {
    let step = |(x, y): Pixel, heading: usize| {
        let turns = (0..8).map(|turn| (heading + 6 + turn) % 8);
        turns
            .map(|heading| ((x + STEPS[heading].0, y + STEPS[heading].1), heading))
            .find(|&((x, y), _)| bitmap.get(x, y))
    };
    let Some(second) = step(first, 5) else { return vec![first] };
    let mut contour = Vec::new();
    let mut state = second;
    loop {
        contour.push(state.0);
        match step(state.0, state.1) {
            Some(next) if next != second => state = next,
            _ => return contour,
        }
    }
}

/// Algorithms 7 and 8: the index of the highest pixel within `reach` of the right end (`side` 1)
/// or the left end (`side` -1). Of the top two rows, the pixel furthest out is taken.
fn elect(contour: &[Pixel], columns: &[f32], side: f32, reach: f32) -> usize {
    let outward = |index: usize| side * columns[index];
    let furthest = (0..contour.len()).map(outward).fold(f32::MIN, f32::max);
    let part = || (0..contour.len()).filter(|&index| outward(index) >= furthest - reach);
    let top = part().map(|index| contour[index].1).min().unwrap_or(0);
    let highest = part().filter(|&index| contour[index].1 <= top + 1);
    highest.max_by(|&a, &b| outward(a).total_cmp(&outward(b))).unwrap_or(0)
}
