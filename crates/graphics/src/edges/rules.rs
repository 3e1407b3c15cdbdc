//! Algorithms 3.8 to 3.15: the rules that tell Arabic from Latin and from shapes.
//!
//! Every number here is the paper's, which found them by experiment.

use std::ops::RangeInclusive;

use tajzia_core::{Ink, Rect};

use super::localise::items;

/// The share of a text region that its thinned edges cover.
const TEXT_DENSITY: RangeInclusive<f32> = 0.01..=0.16;
/// The least value of the peak in the histogram of run lengths on the baseline.
const MIN_PEAK: usize = 3;
/// Post-processing joins what lies within this many pixels of the same pixel.
pub const CLIP_DISTANCE: i32 = 4;
/// A clip with no more thinned pixels than this is a speck.
pub const MAX_SPECK_AREA: usize = 30;
/// Black over white pixels in a clip. It implies the paper's two other limits on density.
const MAX_BLACK_OVER_WHITE: f32 = 0.251;

/// Algorithm 3.14, on the thinned edges of `region`.
pub fn is_arabic(skeleton: &Ink, region: Rect) -> bool {
    let Some(base) = base_line(skeleton) else { return false };
    TEXT_DENSITY.contains(&(skeleton.area() as f32 / region.area() as f32))
        && is_low_enough(base - region.top + 1, region.height())
        && peak(skeleton, base) >= MIN_PEAK
}

/// Algorithms 3.8 and 3.9: the first of the fullest rows.
fn base_line(skeleton: &Ink) -> Option<i32> {
    let rows = skeleton.row_profile();
    let fullest = (0..rows.len()).rev().max_by_key(|&row| rows[row])?;
    Some(skeleton.bounds().top + fullest as i32)
}

/// Algorithm 3.13: whether row `base`, counted from 1, is below the half line but not far.
fn is_low_enough(base: i32, height: i32) -> bool {
    let half_line = height / 2;
    let ratio = (height - base) as f32 / (height - half_line) as f32 * base as f32;
    base >= half_line && (base - half_line) as f32 <= ratio
}

/// Algorithms 3.10 to 3.12: how many runs of row `base` have the commonest length.
fn peak(skeleton: &Ink, base: i32) -> usize {
    let mut lengths: Vec<i32> = skeleton.row(base).iter().map(|run| run.width()).collect();
    lengths.sort_unstable();
    lengths.chunk_by(|a, b| a == b).map(<[i32]>::len).max().unwrap_or(0)
}

/// Algorithm 3.15: the boxes of those clips of `skeleton` that are neither specks nor dense.
pub fn post_process(skeleton: &Ink) -> Vec<Rect> {
    let mut clips = items(skeleton, CLIP_DISTANCE);
    clips.retain(|&clip| {
        let black = skeleton.clipped(clip).area();
        let white = clip.area() - black;
        black > MAX_SPECK_AREA && (black as f32) < MAX_BLACK_OVER_WHITE * white as f32
    });
    clips
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Three strokes of one length in row `y`, counted from 0.
    fn dashes(y: i32) -> Ink {
        Ink::from_fn(Rect::new(0, y, 30, y + 1), |x, _| x % 10 < 8)
    }

    #[test]
    fn the_base_line_is_just_below_the_half_line() {
        let passes = |&y: &i32| is_arabic(&dashes(y), Rect::new(0, 0, 30, 20));
        assert_eq!((0..20).filter(passes).collect::<Vec<_>>(), [9, 10, 11, 12, 13, 14, 15]);
    }

    #[test]
    fn a_region_must_be_neither_empty_nor_dense() {
        assert!(!is_arabic(&dashes(10), Rect::new(0, 0, 300, 20)));
        assert!(!is_arabic(&dashes(2), Rect::new(0, 0, 30, 4)));
    }

    #[test]
    fn one_long_stroke_is_not_text() {
        let rule = Ink::from_rect(Rect::new(0, 10, 30, 11));
        assert!(!is_arabic(&rule, Rect::new(0, 0, 30, 20)));
    }

    #[test]
    fn post_processing_drops_specks_and_dense_clips() {
        let corner = |size| Ink::from_fn(Rect::new(0, 0, size, size), |x, y| x == 0 || y == 0);
        let grid = Ink::from_fn(Rect::new(0, 0, 20, 20), |x, y| x % 4 == 0 || y % 4 == 0);
        assert_eq!(post_process(&corner(16)), [Rect::new(0, 0, 16, 16)]);
        assert_eq!(post_process(&corner(15)), []);
        assert_eq!(post_process(&grid), []);
    }
}
