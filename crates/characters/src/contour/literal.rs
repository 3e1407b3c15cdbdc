//! Algorithm 9 as it is printed, without the repairs in `rules`.
//!
//! It stops at the first region above the baseline, never resets its count of spaces, and looks
//! for seen and sad only at a part that is no space. A *space* is a low part without holes or dots.

use tajzia_core::{Ink, pen_size};

use super::cut::cut;
use super::parts::{Part, Subword};
use super::regions::SplittingRegion;

/// The regions of `found` at which to cut, and the letters between them.
pub(super) fn cut_into_letters(
    subword: &Subword,
    found: &[SplittingRegion],
) -> (Vec<SplittingRegion>, Vec<Ink>) {
    let pen = pen_size([subword.shape]);
    let parts = subword.describe(&cut(subword.shape, subword.contour, found));
    let depths: Vec<i32> = found.iter().map(|region| subword.depth(region)).collect();
    let mut verdicts = ignored_regions(&parts, &depths, pen).into_iter();
    let kept: Vec<SplittingRegion> =
        found.iter().filter(|_| verdicts.next() == Some(false)).cloned().collect();
    let letters = cut(subword.shape, subword.contour, &kept);
    (kept, letters)
}

/// For each region, whether to ignore it. Region `i` follows `parts[i]`, and lies `depths[i]`
/// pixels below the baseline.
fn ignored_regions(parts: &[Part], depths: &[i32], pen: i32) -> Vec<bool> {
    let is_low = |part: &Part| part.hole.is_none() && part.rise < 2.0 * pen as f32;
    let (mut ignored, mut spaces) = (vec![false; depths.len()], 0);
    for (index, (part, &depth)) in parts.iter().zip(depths).enumerate() {
        let is_sheen = parts[..index].last_chunk().is_some_and(|[first, second]| {
            is_low(first) && is_low(second) && first.dots_above + second.dots_above == 3
        });
        let is_space = is_low(part) && part.dots_above + part.dots_below == 0;
        let is_last = index + 1 == depths.len();
        let steps_back: &[usize] = match spaces {
            _ if -depth >= pen => {
                ignored[index] = true;
                break;
            }
            _ if is_space && is_sheen => &[1, 2],
            _ if is_space => {
                spaces += 1;
                &[]
            }
            _ if is_last && depth < pen => &[],
            _ if is_last && is_sheen => &[0, 1, 2],
            2 if is_last => &[0, 1, 2],
            1 if is_last => &[0, 1],
            _ if is_last => &[0],
            3 => &[2, 3],
            1 => &[2],
            _ => &[],
        };
        let regions = steps_back.iter().filter_map(|&steps| index.checked_sub(steps));
        regions.for_each(|region| ignored[region] = true);
    }
    ignored
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The verdicts for parts that are `t`eeth or `l`etters, with a pen of 2 pixels.
    fn verdicts(parts: &str, depths: &[i32]) -> String {
        let part = |kind| Part { rise: if kind == 't' { 3.0 } else { 9.0 }, ..Part::default() };
        let ignored = ignored_regions(&parts.chars().map(part).collect::<Vec<_>>(), depths, 2);
        ignored.into_iter().map(|is_ignored| if is_ignored { '-' } else { '|' }).collect()
    }

    #[test]
    fn seen_and_sad_are_found_at_the_next_letter_or_in_a_last_bowl() {
        assert_eq!(verdicts("tttlll", &[0; 5]), "--|||");
        assert_eq!(verdicts("ttll", &[0, 0, 5]), "---");
        assert_eq!(verdicts("ltll", &[0, 0, 5]), "|--");
    }

    #[test]
    fn it_stops_at_a_region_above_the_baseline() {
        assert_eq!(verdicts("lll", &[-2, 5]), "-|");
    }
}
