//! The up-contour of a body: sections 3.3.1 and 3.3.2, and Algorithms 7 and 8.

use std::borrow::Cow;

use tajzia_core::{Baseline, Bitmap, Ink, Run, TextMetrics};

/// A pixel's `(x, y)`.
pub(super) type Pixel = (i32, i32);

/// The eight neighbours, counterclockwise from the right.
const STEPS: [Pixel; 8] = [(1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1), (0, 1), (1, 1)];

/// The width of the first and the last part of a contour, in pen sizes. Any wider, and the start
/// point would be on a tall second letter.
const END_PART: f32 = 1.5;

/// The body as one connected piece. Where its stroke is broken, it is redrawn along the baseline.
pub(super) fn in_one_piece<'a>(
    body: &'a Ink,
    baseline: &Baseline,
    metrics: TextMetrics,
) -> Cow<'a, Ink> {
    if body.component_labels().1 <= 1 {
        return Cow::Borrowed(body);
    }
    let bounds = body.bounds();
    let stroke = |x: i32| {
        let top = baseline.row_at(x) - metrics.stroke_pixels() / 2;
        (top..top + metrics.stroke_pixels()).map(move |y| Run::new(y, x, x + 1))
    };
    let band: Ink = (bounds.left..bounds.right).flat_map(stroke).collect();
    let mut feet: Vec<_> =
        body.components().iter().map(|piece| piece.intersection(&band).bounds()).collect();
    feet.retain(|foot| !foot.is_empty());
    feet.sort_by_key(|foot| foot.left);
    let breaks = feet.windows(2).flat_map(|pair| pair[0].right - 1..=pair[1].left);
    let mended = body.union(&breaks.flat_map(stroke).collect());
    Cow::Owned(mended.components().into_iter().max_by_key(Ink::area).unwrap_or_default())
}

/// The pixels of the outer contour from the start point, counterclockwise, to the end point.
///
/// `shape` is one connected piece, and `base` its baseline's row.
pub(super) fn up_contour(
    shape: &Ink,
    bitmap: &Bitmap,
    metrics: TextMetrics,
    base: i32,
) -> Vec<Pixel> {
    let Some(first) = shape.pixels().next() else { return Vec::new() };
    let mut contour = outer_contour(bitmap, first);
    let columns: Vec<f32> =
        contour.iter().map(|&(x, y)| metrics.foot(x as f32, y as f32, base)).collect();
    let reach = END_PART * metrics.stroke_width;
    let start = elect(&contour, &columns, 1.0, reach);
    let end = elect(&contour, &columns, -1.0, reach);
    let length = (end + contour.len() - start) % contour.len() + 1;
    contour.rotate_left(start);
    contour.truncate(length);
    contour
}

/// Follows the outside of the piece counterclockwise from its top left pixel. Holes are never
/// visited, as if they were filled.
fn outer_contour(bitmap: &Bitmap, first: Pixel) -> Vec<Pixel> {
    let step = |(x, y): Pixel, heading: usize| {
        let (neighbours, first_try) = (bitmap.neighbours(x, y), (heading + 6) % 8);
        let turns = neighbours.rotate_right(first_try as u32).trailing_zeros() as usize;
        let heading = (first_try + turns) % 8;
        (neighbours != 0).then_some(((x + STEPS[heading].0, y + STEPS[heading].1), heading))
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
    let furthest = (0..contour.len()).map(outward).fold(f32::MIN, |a, b| if b > a { b } else { a });
    let part: Vec<usize> = (0..contour.len()).filter(|&i| outward(i) >= furthest - reach).collect();
    let top = part.iter().map(|&index| contour[index].1).min().unwrap_or(0);
    let highest = part.into_iter().filter(|&index| contour[index].1 <= top + 1);
    highest.max_by(|&a, &b| outward(a).total_cmp(&outward(b))).unwrap_or(0)
}
