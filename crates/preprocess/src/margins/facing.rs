//! The strip of a facing page: a narrow band of text that the image's edge cuts off.

use std::ops::Range;

use tajzia_core::{Rect, TextMetrics};

use super::Item;

/// Two inner margins lie between the pages: at least this many letter heights.
const GUTTER: f32 = 3.0;
/// The strip is at most this share of the width of the remaining text.
const WIDEST_STRIP: f32 = 0.6;
/// At least one of this many of its letters is cut by the edge.
const LETTERS_PER_CUT: usize = 40;

/// The columns of the upright page, `width` wide, that are left without the strips.
pub(super) fn own_columns(items: &[Item], metrics: TextMetrics, width: i32) -> Range<i32> {
    let mut letters: Vec<&Item> =
        items.iter().filter(|item| item.is_letter && !item.is_soft).collect();
    letters.sort_unstable_by_key(|item| item.upright.left);
    let gutter = (GUTTER * metrics.height) as i32;
    let mut reached = i32::MIN;
    let bands: Vec<&[&Item]> = letters
        .chunk_by_mut(|a, b| {
            reached = reached.max(a.upright.right);
            b.upright.left - reached < gutter
        })
        .map(|band| &*band)
        .collect();
    let fullest = (0..bands.len()).max_by_key(|&index| bands[index].len());
    // Text that reaches the edge on the page itself has been cropped close, and has no neighbour.
    let Some(main) = fullest.filter(|&main| !bands[main].iter().any(|item| item.is_cut_at_side))
    else {
        return 0..width;
    };
    let is_strip = |&index: &usize| {
        let cut = bands[index].iter().filter(|item| item.is_cut_at_side).count();
        cut * LETTERS_PER_CUT >= bands[index].len()
            && (span(bands[index]).len() as f32) < WIDEST_STRIP * span(bands[main]).len() as f32
    };
    let left =
        (0..main).take_while(is_strip).last().map(|index| span(bands[index]).end + gutter / 2);
    let right = (main + 1..bands.len()).rev().take_while(is_strip).last();
    left.unwrap_or(0)..right.map_or(width, |index| span(bands[index]).start - gutter / 2)
}

fn span(band: &[&Item]) -> Range<i32> {
    let bounds = Rect::around(band.iter().map(|item| item.upright));
    bounds.left..bounds.right
}
