//! Gathers lines into regions, and puts those in reading order.
//!
//! A line continues the region above it if it is close and of a like height. Regions are then
//! cut apart along empty strips, top to bottom and right to left in turn.

use tajzia_core::{Line, Rect, Region, RegionKind};

/// The widest gap between two lines of a region, in heights of the lower of the two.
const MAX_LEADING: f32 = 1.2;
/// How many times higher one line of a region may be than the next.
const MAX_HEIGHT_RATIO: f32 = 1.6;
/// Layouts are not nested deeper than this. The limit bounds the time on any input.
const MAX_CUTS: u32 = 12;

pub fn into_regions(mut lines: Vec<Line>) -> Vec<Region> {
    lines.sort_by_key(|line| (line.bounds().top, -line.bounds().right));
    let mut blocks: Vec<Vec<Line>> = Vec::new();
    let mut open: Vec<(usize, Rect)> = Vec::new();
    for line in lines {
        let bounds = line.bounds();
        open.retain(|(_, last)| gap(*last, bounds) <= MAX_LEADING * last.height() as f32);
        if let Some((block, last)) = open.iter_mut().find(|(_, last)| continues(*last, bounds)) {
            blocks[*block].push(line);
            *last = bounds;
        } else {
            open.push((blocks.len(), bounds));
            blocks.push(vec![line]);
        }
    }
    let mut regions: Vec<Region> =
        blocks.into_iter().map(|lines| Region::new(RegionKind::Text, lines)).collect();
    sort_along_strips(&mut regions, 0);
    regions
}

fn gap(above: Rect, below: Rect) -> f32 {
    (below.top - above.bottom) as f32
}

fn continues(above: Rect, below: Rect) -> bool {
    let low = above.height().min(below.height()) as f32;
    let high = above.height().max(below.height()) as f32;
    2 * above.horizontal_overlap(below) > above.width().min(below.width())
        && gap(above, below) <= MAX_LEADING * low
        && high <= MAX_HEIGHT_RATIO * low
}

/// Sorts into rows at an even `depth`, and into columns from the right at an odd one.
fn sort_along_strips(mut regions: &mut [Region], depth: u32) {
    let extent = |Region { bounds, .. }: &Region| match depth % 2 {
        0 => (bounds.top, bounds.bottom),
        _ => (-bounds.right, -bounds.left),
    };
    regions.sort_by_key(extent);
    while regions.len() > 1 && depth < MAX_CUTS {
        let mut reach = extent(&regions[0]).1;
        let count = regions.iter().map(extent).position(|(start, end)| {
            let is_past_a_strip = start >= reach;
            reach = reach.max(end);
            is_past_a_strip
        });
        let (group, rest) = regions.split_at_mut(count.unwrap_or(regions.len()).max(1));
        sort_along_strips(group, depth + 1);
        regions = rest;
    }
}

#[cfg(test)]
mod tests {
    use tajzia_core::{Baseline, Ink};

    use super::*;

    #[test]
    fn a_heading_comes_first_then_columns_from_the_right() {
        let line = |left, top, right, bottom| {
            let ink = Ink::from_rect(Rect::new(left, top, right, bottom));
            Line::new(ink, Baseline::default())
        };
        let heading = vec![line(0, 0, 100, 30)];
        let right = vec![line(60, 42, 100, 52), line(70, 56, 100, 66)];
        let left = vec![line(0, 40, 40, 50), line(0, 54, 40, 64)];
        let regions = into_regions([left.clone(), heading.clone(), right.clone()].concat());
        let found: Vec<_> = regions.into_iter().map(|region| region.lines).collect();
        assert_eq!(found, [heading, right, left]);
    }
}
