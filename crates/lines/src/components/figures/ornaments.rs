//! Recognises the rules that are too wavy, worn or ornate to follow, by their projection alone.
//!
//! Such a rule is one long, slender component. So is a word stretched by kashida, but that has a
//! letter at its start, which is thicker than the rest.

use tajzia_core::TextMetrics;

use super::rules::{RULE_LENGTH, UPRIGHT_ASPECT};
use crate::components::component::Component;

/// A rule's box is under this share as broad as it is long.
const BREADTH: f32 = 0.1;
/// The thickest rule, in letter heights.
const THICKEST: f32 = 0.5;
/// How far a rule may drift sideways for each pixel of its length, on a bent page.
const DRIFT: f32 = 0.04;
/// A rule's thickest place is within this multiple of its mean. A letter is thicker.
const BULGE: f32 = 1.4;
/// A longer rule has more chances of a blot: this many pixels more for each of its length.
const BULGE_PER_PIXEL: f32 = 0.005;
/// A component this many letter heights long is a rule, unless it has a letter at both ends.
const LONGEST_WORD: f32 = 16.0;
/// The width of such an end, in letter heights.
const END: f32 = 1.5;

/// Whether all of `component` is one rule, level or upright.
pub fn is_rule(component: &Component, metrics: TextMetrics) -> bool {
    let (width, height) = (component.width(), component.height());
    let (length, breadth) = (width.max(height), width.min(height));
    let is_slender = breadth < (BREADTH * length).min(THICKEST * metrics.height + DRIFT * length);
    if length < RULE_LENGTH * metrics.height || !is_slender {
        return false;
    }
    let mean = component.area / length;
    let is_level = width > height;
    let profile =
        if is_level { component.ink.column_profile() } else { component.ink.row_profile() };
    let exceeds = |part: &[u32], limit: f32| part.iter().any(|&ink| ink as f32 > limit);
    let end = (END * metrics.height) as usize;
    let mut ends = [&profile[..end], &profile[profile.len() - end..]].into_iter();
    let is_word = is_level && ends.all(|end| exceeds(end, BULGE * mean + 1.0));
    (is_level || length > UPRIGHT_ASPECT * mean)
        && !is_word
        && (length > LONGEST_WORD * metrics.height
            || !exceeds(&profile, BULGE * mean + 1.0 + BULGE_PER_PIXEL * length))
}
