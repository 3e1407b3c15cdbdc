//! Algorithm 9: which splitting regions lie inside a letter.
//!
//! The thesis calls a low part without a hole or dots a *space*. No letter but a last one is such
//! a part, so it is a tooth of seen, sheen, sad or dad.

use tajzia_core::Ink;

use super::cut::cut;
use super::parts::{Part, Subword, widest_hole};
use super::regions::SplittingRegion;

/// A tooth rises less than this from the joining stroke, in pen sizes. The thesis's figure.
const TOOTH_RISE: f32 = 2.0;

/// A light face has taller teeth. Those are lower than this, in ascents, which a lam is not,
const SLIM_TOOTH_HEIGHT: f32 = 0.75;

/// and narrower than this, in pen sizes, which a haa or an ain is not.
const SLIM_TOOTH_BREADTH: f32 = 2.0;

/// The upturned tip of a last letter is lower than this, in ascents. A last alef is higher.
const TIP_HEIGHT: f32 = 0.72;

/// A tip reaches less far than this to the left of its region, in ascents. A last dal goes further.
const TIP_WIDTH: f32 = 0.5;

/// A tip reaches less far than this below the baseline, in ascents. A last raa goes further.
const TIP_DEPTH: f32 = 0.35;

/// The hole of a sad is wider than this, in ascents. Those of meem, faa and ain are narrower.
const SAD_HOLE: f32 = 0.4;

/// A sad is lower than this, in ascents. A taa has the same hole, and a stem.
const SAD_HEIGHT: f32 = 0.8;

/// The regions of `found` at which to cut and, if there are any, the letters between them.
pub(super) fn cut_into_letters(
    subword: &Subword,
    found: &[SplittingRegion],
) -> (Vec<SplittingRegion>, Vec<Ink>) {
    let mut regions: Vec<SplittingRegion> =
        found.iter().filter(|region| !is_above_baseline(subword, region)).cloned().collect();
    if regions.is_empty() {
        return Default::default();
    }
    let mut pieces = cut(subword.shape, subword.contour, &regions);
    let ends_in_bowl = join_last_letter(subword, &mut regions, &mut pieces);
    if regions.is_empty() {
        return Default::default();
    }
    let pen = subword.metrics.stroke_width;
    let ignored = inside_toothed_letters(&subword.describe(&pieces), pen, ends_in_bowl);
    let mut verdicts = ignored.iter();
    regions.retain(|_| verdicts.next() == Some(&false));
    let mut verdicts = ignored.iter();
    pieces.dedup_by(|piece, letter| {
        let goes_on = verdicts.next() == Some(&true);
        if goes_on {
            *letter = letter.union(piece);
        }
        goes_on
    });
    (regions, pieces)
}

/// The taa and thaa case: the dip between the loop and the stem.
fn is_above_baseline(subword: &Subword, region: &SplittingRegion) -> bool {
    -subword.depth(region) > subword.metrics.stroke_pixels()
}

/// The last-letter case: ignores the last region if it is in a bowl, or before an upturned tip.
///
/// Returns whether the sub-word ends in a bowl, as a last seen or sad does.
fn join_last_letter(
    subword: &Subword,
    regions: &mut Vec<SplittingRegion>,
    pieces: &mut Vec<Ink>,
) -> bool {
    let (Some(region), [.., letter, last]) = (regions.last(), pieces.as_mut_slice()) else {
        return false;
    };
    let depth = subword.depth(region);
    if depth < subword.metrics.stroke_pixels() && !is_upturned_tip(subword, region, last) {
        return false;
    }
    *letter = letter.union(last);
    pieces.pop();
    regions.pop();
    depth > 0
}

/// Whether `last` is only the end of a baa, faa, kaf or dal that lies on the baseline.
fn is_upturned_tip(subword: &Subword, region: &SplittingRegion, last: &Ink) -> bool {
    let base = subword.baseline.row_at(region.x);
    let bounds = subword.metrics.upright_bounds(last, base);
    let (foot, _) = subword.contour[region.stretch.end - 1];
    subword.in_ascents(base - bounds.top) < TIP_HEIGHT
        && subword.in_ascents(bounds.bottom - base) < TIP_DEPTH
        && subword.in_ascents(foot - bounds.left) < TIP_WIDTH
        && widest_hole(last).is_none()
}

/// The seen, sheen, sad and dad cases: for each region between `parts`, whether to ignore it.
fn inside_toothed_letters(parts: &[Part], pen: f32, ends_in_bowl: bool) -> Vec<bool> {
    let is_tooth = |part: &Part| {
        let is_slim =
            part.height < SLIM_TOOTH_HEIGHT && part.breadth as f32 <= SLIM_TOOTH_BREADTH * pen;
        part.hole.is_none() && part.dots_below == 0 && (part.rise < TOOTH_RISE * pen || is_slim)
    };
    let starts_seen = |parts: &[Part]| {
        parts
            .first_chunk()
            .is_some_and(|three| three.iter().all(is_tooth) && has_dots_of_seen(three))
    };
    // A last part is a letter of its own, unless it is the bowl that a tooth ends in.
    let candidates = &parts[..parts.len() - usize::from(!ends_in_bowl)];
    let mut ignored = Vec::with_capacity(parts.len());
    while ignored.len() < parts.len() {
        let rest = &candidates[ignored.len()..];
        let letter_parts = match rest {
            // A low haa or meem before three teeth passes for one, but is broader.
            [first, _, _, fourth, ..]
                if first.breadth > fourth.breadth
                    && starts_seen(rest)
                    && starts_seen(&rest[1..])
                    && !starts_seen(&rest[3..]) =>
            {
                1
            }
            _ if starts_seen(rest) => 3,
            [first, second, ..] if is_tooth(second) && is_sad_or_dad(first, second) => 2,
            _ => 1,
        };
        ignored.extend((1..=letter_parts).map(|part| part < letter_parts));
    }
    ignored.pop();
    ignored
}

/// Whether three teeth have no dots, or three that gather over the middle one.
fn has_dots_of_seen(teeth: &[Part; 3]) -> bool {
    let dots: usize = teeth.iter().map(|tooth| tooth.dots_above).sum();
    dots == 0 || dots == 3 && teeth[1].dots_above > 0
}

/// A wide loop, then one tooth without dots.
fn is_sad_or_dad(first: &Part, second: &Part) -> bool {
    let is_loop = first.height < SAD_HEIGHT && first.hole.is_some_and(|width| width > SAD_HOLE);
    is_loop && second.dots_above == 0
}
