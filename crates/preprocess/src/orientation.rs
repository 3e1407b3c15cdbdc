//! Which way up the text is, from the side on which its sub-words would hold water.
//!
//! **Method.** Each wide component votes by comparing the hollows in its top outline with those in
//! its bottom outline.
//!
//! **Why it works.** Arabic letters rise from the stroke that joins them, and its bowls open
//! upwards, in Naskh and Kufi alike. Dots and vowel marks are too small to vote. Latin has more
//! arches than bowls, but few wide components, and those do not agree, so it is left as it is.
//!
//! **It fails** to decide on a few words, and on outline or stencil faces whose letters fall apart.

use tajzia_core::{Rect, TextMetrics};

use crate::components::{Components, Proportions};
use crate::frame::placement::{Placement, centre};

/// A component votes if it is this many times wider than tall, which few single letters are.
const WIDE: f32 = 1.3;
/// And if it is at least this many letter heights tall, which marks and dashes are not.
const LEAST_HEIGHT: f32 = 0.5;
/// More votes than this change nothing.
const MOST_VOTES: usize = 150;
/// Fewer decide nothing: this many agree by chance once in 250 times.
const LEAST_VOTES: usize = 8;
/// The lead that decides, as a share of the votes. Arabic print reaches 0.9, and Latin 0.65.
const DECISIVE_LEAD: f32 = 0.72;
/// In a joined script, components wider than these aspects hold at least these shares of the ink.
/// Even an "m" is not as wide as the second.
const JOINED: [(f32, f32); 2] = [(WIDE, 0.2), (1.8, 0.04)];

/// How the text stands on an upright page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WayUp {
    Upright,
    UpsideDown,
    Unknown,
}

/// Judges the text as `placement` shows it. `boxes` are the components' boxes there.
pub(crate) fn way_up(
    components: &Components,
    boxes: &[Rect],
    metrics: TextMetrics,
    placement: &Placement,
) -> WayUp {
    let all = components.all();
    let letters = || (0..all.len()).filter(|&index| metrics.is_letter(&all[index]));
    let wider_than = |aspect: f32| {
        letters().filter(move |&index| {
            let (width, height) = (boxes[index].width() as f32, boxes[index].height() as f32);
            width > aspect * height && height >= LEAST_HEIGHT * metrics.height
        })
    };
    let area = |index: usize| all[index].area;
    let total: f32 = letters().map(area).sum();
    let is_joined = JOINED
        .iter()
        .all(|&(aspect, share)| wider_than(aspect).map(area).sum::<f32>() >= share * total);
    let wide: Vec<usize> = wider_than(WIDE).collect();
    if wide.len() < LEAST_VOTES || !is_joined {
        return WayUp::Unknown;
    }
    let voters: Vec<usize> =
        wide.iter().copied().step_by(wide.len().div_ceil(MOST_VOTES)).collect();
    let vote = |outline: &Vec<(i32, i32)>| {
        let above = water(outline.iter().map(|&(top, _)| -top));
        (above - water(outline.iter().map(|&(_, bottom)| bottom))).signum() as f32
    };
    let lead = outlines(components, boxes, &voters, placement).iter().map(vote).sum::<f32>();
    match lead / voters.len() as f32 {
        DECISIVE_LEAD.. => WayUp::Upright,
        lead if lead <= -DECISIVE_LEAD => WayUp::UpsideDown,
        _ => WayUp::Unknown,
    }
}

/// The top and bottom row of each column of each voter.
fn outlines(
    components: &Components,
    boxes: &[Rect],
    voters: &[usize],
    placement: &Placement,
) -> Vec<Vec<(i32, i32)>> {
    let mut slots = vec![None; boxes.len()];
    let mut outlines = Vec::new();
    for (slot, &component) in (0_u16..).zip(voters) {
        slots[component] = Some(slot);
        outlines.push(vec![(i32::MAX, i32::MIN); boxes[component].width() as usize]);
    }
    for (run, component) in components.runs() {
        let Some(slot) = slots[component] else { continue };
        for (x, y) in (run.start..run.end).map(|x| placement.to_upright(centre(x, run.y))) {
            let column = (x as i32 - boxes[component].left) as usize;
            if let Some((top, bottom)) = outlines[usize::from(slot)].get_mut(column) {
                (*top, *bottom) = ((*top).min(y as i32), (*bottom).max(y as i32));
            }
        }
    }
    // Turning can leave a column without a pixel.
    outlines.iter_mut().for_each(|columns| columns.retain(|(top, bottom)| top <= bottom));
    outlines
}

/// The area of the pools that a landscape of these heights would hold.
fn water(heights: impl DoubleEndedIterator<Item = i32> + Clone) -> i64 {
    fn flooded(heights: impl Iterator<Item = i32>, summit: i32) -> impl Iterator<Item = i64> {
        heights.scan(i32::MIN, move |level, height| {
            *level = height.max(*level);
            Some(i64::from(*level - summit))
        })
    }
    let summit = heights.clone().max().unwrap_or(0);
    // In each column the level from one side is the summit's, so the sum is the lower of the two.
    let surface: i64 =
        flooded(heights.clone(), summit).chain(flooded(heights.clone().rev(), summit)).sum();
    surface - heights.map(|height| i64::from(height - summit)).sum::<i64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn water_stands_between_peaks_and_runs_off_slopes() {
        assert_eq!(water([3, 0, 1, 5, 2, 4, 1].into_iter()), 3 + 2 + 2);
        assert_eq!(water([1, 2, 5, 3].into_iter()), 0);
    }
}
