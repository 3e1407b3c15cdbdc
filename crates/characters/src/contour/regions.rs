//! Splitting regions: section 3.3.3.

use std::ops::Range;

use tajzia_core::{Bitmap, Hand};

use super::outline::Pixel;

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
pub(super) fn find(contour: &[Pixel], bitmap: &Bitmap, hand: Hand) -> Vec<SplittingRegion> {
    let least_rise = ((0.25 * hand.pen as f32).round() as i32).max(1);
    let region = |stretch: Range<usize>| {
        let open_above = |&index: &usize| !bitmap.get(contour[index].0, contour[index].1 - 1);
        let stroke = |index: usize| {
            let (x, y) = contour[index];
            y..(y..).find(|&y| !bitmap.get(x, y)).unwrap_or(y)
        };
        if contour[stretch.start - 1].0 < contour[stretch.end].0 {
            return None;
        }
        let middle = stretch.start + (stretch.len() as f32 * 0.5) as usize;
        let cut = stretch.clone().filter(open_above).min_by_key(|&index| ((stroke(index).len() as i32).max(hand.pen + 1), index.abs_diff(middle)))?;
        Some(SplittingRegion { stretch, cut, x: contour[cut].0, rows: stroke(cut) })
    };
    local_minima(contour, least_rise).into_iter().filter_map(region).collect()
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
