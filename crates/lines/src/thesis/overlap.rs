//! Algorithms 3 and 4: how many lines a segment holds, and where they part.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use tajzia_core::{Baseline, Ink, Rect};

/// The share of the projection's peaks, the highest, that may be baselines. The thesis's figure.
const PEAK_SHARE: f32 = 0.35;

/// Two baselines are at least this far apart, in approximate line heights. The estimate is up to
/// twice the true distance where lines touch.
const LEAST_DISTANCE: f32 = 0.5;

/// Algorithm 3: the rows at which to cut `segment`. There are none if it is one line.
pub(super) fn split_segment(segment: &Ink) -> Vec<i32> {
    let height = segment.bounds().height() as f32;
    let count = (height / fullest_line_height(segment) as f32).round();
    if count > 1.0 { split_overlapped(segment, height / count) } else { Vec::new() }
}

/// The height of the pieces that the global peak of the projection passes through.
fn fullest_line_height(segment: &Ink) -> i32 {
    let peak = Baseline::of_peak_row(segment).row_at(0);
    let (labels, count) = segment.component_labels();
    let runs = || segment.runs().iter().zip(&labels);
    let mut is_selected = vec![false; count];
    for (_, &label) in runs().filter(|(run, _)| run.y == peak) {
        is_selected[label as usize] = true;
    }
    let selected = runs().filter(|&(_, &label)| is_selected[label as usize]);
    Rect::around(selected.map(|(run, _)| run.bounds())).height().max(1)
}

/// Algorithm 4: divides the segment evenly, by the mean distance between its baselines.
fn split_overlapped(segment: &Ink, approximate_height: f32) -> Vec<i32> {
    let baselines = valid_peaks(&segment.row_profile(), LEAST_DISTANCE * approximate_height);
    let &[first, .., last] = baselines.as_slice() else { return Vec::new() };
    let mean_distance = (last - first) as f32 / (baselines.len() - 1) as f32;
    let bounds = segment.bounds();
    let count = (bounds.height() as f32 / mean_distance).round();
    let line_height = bounds.height() as f32 / count;
    (1..count as i32).map(|line| bounds.top + (line as f32 * line_height).round() as i32).collect()
}

/// The rows of the highest peaks, from the top, without those too near a higher one.
fn valid_peaks(profile: &[u32], least_distance: f32) -> Vec<usize> {
    let at = |row: usize| profile.get(row).copied().unwrap_or(0);
    let is_peak = |&row: &usize| at(row) > at(row.wrapping_sub(1)) && at(row) >= at(row + 1);
    let mut peaks: Vec<usize> = (0..profile.len()).filter(is_peak).collect();
    peaks.sort_by_key(|&row| Reverse(profile[row]));
    peaks.truncate(((peaks.len() as f32 * PEAK_SHARE).ceil() as usize).max(2));
    let reach = least_distance as usize;
    let mut valid = BTreeSet::new();
    for row in peaks {
        if valid.range(row.saturating_sub(reach)..=row + reach).next().is_none() {
            valid.insert(row);
        }
    }
    valid.into_iter().collect()
}
