//! Lines by projection: Algorithms 1 to 4 of Ayyash 2016.
//!
//! Small pieces are set aside, so that dots and vowel marks do not bridge the gaps. Blank columns
//! then part the page's columns, and blank rows part a column into segments. A segment that is
//! several lines high is divided evenly, and one that is too low to be a line joins its neighbour.
//!
//! It assumes level lines. It fails on a heading that spans columns, on touching lines of
//! different sizes, and where the fullest line of a segment touches another.

mod opening;
mod overlap;
mod segments;
#[cfg(test)]
mod tests;

use std::ops::Range;

use tajzia_core::{Baseline, Ink, Layout, Line, Region, RegionKind, Trace, distinct_colour};

use opening::Opened;

/// A blank strip parts two columns if it is wider than this, in letter heights. A space between
/// words is under half of it.
const GUTTER: f32 = 1.0;

pub(crate) fn find_lines(ink: &Ink, layout: Layout, trace: &Trace) -> Vec<Region> {
    if layout == Layout::Line {
        return vec![Region::new(RegionKind::Text, vec![line_of(ink.clone())])];
    }
    let page = Opened::new(ink);
    trace.draw("opening", ink.bounds(), |canvas| {
        canvas.ink(ink, [190; 3]);
        canvas.ink(&page.large, [0; 3]);
    });
    let regions: Vec<Region> = split_columns(page).into_iter().map(split_lines).collect();
    trace.draw("columns-and-lines", ink.bounds(), |canvas| {
        for region in &regions {
            canvas.outline(region.bounds, [128; 3]);
            for (index, line) in region.lines.iter().enumerate() {
                canvas.ink(&line.ink, distinct_colour(index));
                canvas.polyline(line.baseline.points(), [0; 3]);
            }
        }
    });
    regions
}

/// Algorithm 1: the page's columns, from the right.
fn split_columns(page: Opened) -> Vec<Opened> {
    let filled = filled_stretches(&page.full_column_profile(), page.large.bounds().left);
    let gutters = filled.windows(2).map(|pair| pair[0].end..pair[1].start);
    let cuts: Vec<i32> = gutters
        .filter(|gutter| gutter.len() as f32 > GUTTER * page.letter_height as f32)
        .map(|gutter| gutter.start.midpoint(gutter.end))
        .collect();
    page.cut_at_columns(&cuts).into_iter().rev().collect()
}

/// Algorithms 2 to 4: a column's lines, from the top.
fn split_lines(column: Opened) -> Region {
    let lines = column.cut_at_rows(&segments::line_cuts(&column));
    Region::new(RegionKind::Text, lines.into_iter().map(line_of).collect())
}

fn line_of(ink: Ink) -> Line {
    let baseline = Baseline::of_peak_row(&ink);
    Line::new(ink, baseline)
}

/// The stretches between the zeros of a projection that starts at `origin`.
fn filled_stretches(profile: &[u32], origin: i32) -> Vec<Range<i32>> {
    stretches(profile, origin, |value| value > 0)
}

/// The longest stretches of a projection that starts at `origin` in which `wanted` holds.
fn stretches(profile: &[u32], origin: i32, wanted: impl Fn(u32) -> bool) -> Vec<Range<i32>> {
    let mut start = origin;
    let mut found = Vec::new();
    for stretch in profile.chunk_by(|&a, &b| wanted(a) == wanted(b)) {
        let end = start + stretch.len() as i32;
        if wanted(stretch[0]) {
            found.push(start..end);
        }
        start = end;
    }
    found
}
