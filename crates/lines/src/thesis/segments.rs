//! Algorithm 2 and section 3.1.6: a column's segments, and those that hold only marks.

use std::ops::Range;

use tajzia_core::{Ink, Rect};

use super::{Opened, filled_stretches, overlap, stretches};

/// A segment lower than this, in letter heights, holds marks and no line.
const LEAST_LINE_HEIGHT: f32 = 0.55;

/// The rows at which to cut `column` into lines, from the top.
pub(super) fn line_cuts(column: &Opened) -> Vec<i32> {
    let bounds = column.large.bounds();
    let segments = split_segments(&column.large);
    let least_height = LEAST_LINE_HEIGHT * column.letter_height as f32;
    let is_line = |rows: &Range<i32>| rows.len() as f32 >= least_height;
    let profile = column.full_row_profile();
    let mut cuts = Vec::new();
    let mut previous_end = None;
    for rows in segments.into_iter().filter(is_line) {
        if let Some(end) = previous_end.replace(rows.end) {
            let between = (end - bounds.top) as usize..(rows.start - bounds.top) as usize;
            cuts.push(widest_gap(&profile[between], end));
        }
        let window = Rect { top: rows.start, bottom: rows.end, ..bounds };
        cuts.extend(overlap::split_segment(&column.large.clipped(window)));
    }
    cuts
}

/// Algorithm 2: the stretches of rows between blank ones.
fn split_segments(column: &Ink) -> Vec<Range<i32>> {
    filled_stretches(&column.row_profile(), column.bounds().top)
}

/// The middle of the longest stretch of the emptiest rows between two lines.
///
/// A cut there merges every row of marks into the line that is nearer.
fn widest_gap(profile: &[u32], origin: i32) -> i32 {
    let least = profile.iter().copied().min().unwrap_or(0);
    let gaps = stretches(profile, origin, |value| value == least);
    gaps.into_iter().max_by_key(Range::len).map_or(origin, |gap| gap.start.midpoint(gap.end))
}
