//! Algorithm 9.

use tajzia_core::{Hand, Ink, Mark, MarkKind, count_dots};

use super::outline::Pixel;
use super::regions::SplittingRegion;

#[derive(Debug, Clone, Default)]
pub struct Part {
    pub height: f32,
    pub depth: f32,
    pub width: f32,
    pub hole: f32,
    pub above: usize,
    pub below: usize,
}

pub(super) fn is_above_baseline(region: &SplittingRegion, base: i32, hand: Hand) -> bool {
    (base - region.rows.start) as f32 > 1.5 * hand.pen as f32
}

pub(super) fn ends_in_tail(region: &SplittingRegion, contour: &[Pixel], last: &Ink, base: i32, hand: Hand) -> bool {
    if (region.rows.start - base) as f32 >= 0.75 * hand.pen as f32 {
        return true;
    }
    let bounds = hand.upright_bounds(last, base);
    let a = hand.ascent as f32;
    let foot = contour[region.stretch.end - 1].0;
    ((base - bounds.top) as f32) < 0.7 * a && ((bounds.bottom - base) as f32) < 0.25 * a
        && last.holes().is_empty() && ((foot - bounds.left) as f32) < 0.5 * a
}

pub(super) fn describe(parts: &[Ink], marks: &[Mark], base: i32, hand: Hand) -> Vec<Part> {
    let a = hand.ascent as f32;
    let mut described: Vec<Part> = parts.iter().map(|part| {
        let b = hand.upright_bounds(part, base);
        let hole = part.holes().iter().map(|hole| hole.bounds().width()).max().unwrap_or(0);
        Part { height: (base - b.top) as f32 / a, depth: (b.bottom - base) as f32 / a, width: b.width() as f32 / a, hole: hole as f32 / a, above: 0, below: 0 }
    }).collect();
    let owners = crate::marks::Owners::new(parts, base, hand);
    for mark in marks.iter().filter(|mark| mark.kind == MarkKind::Dots) {
        let part = &mut described[owners.of(&mark.ink)];
        let dots: usize = mark.ink.components().iter().map(|piece| count_dots(piece, hand.pen).max(1)).sum();
        if mark.ink.centroid().y < base as f32 { part.above += dots } else { part.below += dots }
    }
    described
}

pub(super) fn ignored(parts: &[Part], bowl: bool) -> Vec<bool> {
    let n = parts.len();
    let mut ignore = vec![false; n - 1];
    let low = |i: usize| i < n && parts[i].hole == 0.0 && parts[i].height < 0.62 && parts[i].below == 0 && (i + 1 < n || bowl);
    let space = |i: usize| low(i) && parts[i].above == 0;
    let mut i = 0;
    while i < n {
        let three = low(i) && low(i + 1) && low(i + 2);
        let dots = if three { parts[i].above + parts[i + 1].above + parts[i + 2].above } else { 9 };
        if dots == 0 || (dots == 3 && parts[i + 1].above > 0) {
            ignore[i] = true;
            ignore[i + 1] = true;
            i += 3;
        } else if parts[i].hole > 0.3 && parts[i].height < 0.8 && space(i + 1) {
            ignore[i] = true;
            i += 2;
        } else {
            i += 1;
        }
    }
    ignore
}
