//! Every stroke of a window at full strength, however pale it is.
//!
//! **Method.** A closing gives the ground, and a pixel's depth below it is divided by that of the
//! deepest stroke beside it: a black top-hat, normalised by its local peak. Half of that peak is a
//! stroke's edge whatever its colour.
//!
//! **It also finds** show-through and coarse grain, so what it gives has to be read.

use tajzia_core::{Ink, Plane, Rect, TextMetrics};

use super::doubt::{LEAST_DEPTH, least_depth};
use super::sheet::Sheet;
use super::tint::{Tints, under_cells};
use crate::threshold::{NOISE_MARGIN, Scan, smooth, unsharp_masked};

/// The closing's radius in letter heights. Strokes twice as thick are taken for ground.
const GROUND_RADIUS: f32 = 0.6;
/// A stroke is measured against the pale ones within this many letter heights as well,
const LETTER_REACH: f32 = 0.5;
/// at this share of their depth, so that a blurred mark does not swell into its letter.
const LETTER_SHARE: f32 = 0.85;

/// The strokes of `window`, black on white. `found` is the page's own ink there.
pub(super) fn levels(
    sheet: &Sheet,
    tints: &Tints,
    scan: &Scan,
    window: Rect,
    found: &Ink,
    metrics: TextMetrics,
) -> Plane {
    let is_tinted =
        tints.cells.runs().iter().any(|run| !under_cells(run.bounds(), window).is_empty());
    let mut plane = if is_tinted { sheet.darkest_channel(window) } else { sheet.levels(window) };
    if NOISE_MARGIN * scan.levels.noise > LEAST_DEPTH / 2.0 {
        let mut image = plane.into_grey();
        smooth(&mut image);
        plane = Plane::new(window, image.into_raw());
    }
    let radius = (GROUND_RADIUS * metrics.height).ceil() as i32;
    let ground = plane.dilated(radius).eroded(radius);
    // The closing rides on the peaks of the noise.
    let bias = scan.levels.noise as u8;
    let mut depths = ground.zip(&plane, |ground, level| (ground - level).saturating_sub(bias));
    let reach = metrics.stroke_pixels() + 1;
    let least: [u8; 256] = std::array::from_fn(|ground| least_depth(ground as f32, scan) as u8);
    let is_deep = depths
        .dilated(reach)
        .zip(&ground, |depth, ground| (depth >= least[usize::from(ground)]).into());
    if scan.levels.noise > 0.0 {
        // A scan's blur would join a pale letter to its dots.
        let sharp = unsharp_masked(&depths.into_grey(), metrics.stroke_pixels().max(1) as usize, 1);
        depths = Plane::new(window, sharp.into_raw());
    }
    let beside = depths.dilated(reach);

    // Firm ink has no say in how deep the pale letters are.
    let mut pale = depths.zip(&beside, |depth, beside| if depth > beside / 2 { depth } else { 0 });
    found.dilated_square(1).clipped(window).runs().iter().for_each(|&run| pale.fill(run, 0));
    let letters = pale.dilated((LETTER_REACH * metrics.height) as i32);
    let peaks =
        beside.zip(&letters, |beside, letter| beside.max((LETTER_SHARE * f32::from(letter)) as u8));
    let peaks =
        peaks.zip(&is_deep, |peak, is_deep| if is_deep == 1 { peak.max(1) } else { u8::MAX });
    depths.zip(&peaks, |depth, peak| !((255.0 * f32::from(depth) / f32::from(peak)) as u8))
}
