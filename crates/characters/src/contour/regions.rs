//! Splitting regions: section 3.3.3.

use std::ops::Range;

use tajzia_core::{Bitmap, TextMetrics};

use super::outline::Pixel;

/// The contour rises by this much on both sides of a region, in pen sizes. Less is a rough edge.
const LEAST_RISE: f32 = 0.3;

/// How far along a region to cut, from the right. Most of a join is drawn by the letter before it.
const CUT_PLACE: f32 = 0.7;

/// A level stretch of the up-contour that is lower than the contour on both sides.
#[derive(Clone, Debug)]
pub(super) struct SplittingRegion {
    /// Its place in the up-contour.
    pub stretch: Range<usize>,
    /// The place in the up-contour at which to cut.
    pub cut: usize,
    /// The column of the cut.
    pub x: i32,
    /// The rows of the stroke under the cut.
    pub rows: Range<i32>,
}

/// The splitting regions of an up-contour, from the right.
pub(super) fn find(
    contour: &[Pixel],
    bitmap: &Bitmap,
    metrics: TextMetrics,
) -> Vec<SplittingRegion> {
    let least_rise = ((LEAST_RISE * metrics.stroke_width).round() as i32).max(1);
    // The contour also dips under an overhang, but there it runs to the right.
    let runs_left = |dip: &Range<usize>| contour[dip.start - 1].0 >= contour[dip.end].0;
    let dips = local_minima(contour, least_rise).into_iter().filter(runs_left);
    dips.filter_map(|stretch| region(stretch, contour, bitmap, metrics)).collect()
}

/// Places the cut as near to [`CUT_PLACE`] as the stroke is thin.
fn region(
    stretch: Range<usize>,
    contour: &[Pixel],
    bitmap: &Bitmap,
    metrics: TextMetrics,
) -> Option<SplittingRegion> {
    let stroke = |index: usize| {
        let (x, top) = contour[index];
        top..(top..).find(|&y| !bitmap.get(x, y)).unwrap_or(top)
    };
    let is_open_above = |&index: &usize| !bitmap.get(contour[index].0, contour[index].1 - 1);
    let place = stretch.start + (stretch.len() as f32 * CUT_PLACE) as usize;
    let cost = |&index: &usize| {
        (stroke(index).len().max(metrics.stroke_pixels() as usize + 1), index.abs_diff(place))
    };
    let cut = stretch.clone().filter(is_open_above).min_by_key(cost)?;
    Some(SplittingRegion { stretch, cut, x: contour[cut].0, rows: stroke(cut) })
}

/// The lowest stretch of each dip from which the contour rises by `least_rise` on both sides.
fn local_minima(contour: &[Pixel], least_rise: i32) -> Vec<Range<usize>> {
    let mut minima = Vec::new();
    let mut summit = i32::MAX;
    let mut dip: Option<Range<usize>> = None;
    for (index, &(_, y)) in contour.iter().enumerate() {
        let Some(stretch) = &mut dip else {
            summit = summit.min(y);
            dip = (y - summit >= least_rise).then_some(index..index + 1);
            continue;
        };
        let floor = contour[stretch.start].1;
        if y > floor {
            *stretch = index..index + 1;
        } else if y == floor {
            stretch.end = index + 1;
        } else if floor - y >= least_rise {
            minima.extend(dip.take());
            summit = y;
        }
    }
    minima
}
