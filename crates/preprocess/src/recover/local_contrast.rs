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
/// A window is worked on in strips of this many rows, which bounds the memory that it takes.
const STRIP: i32 = 512;

/// The strokes of `window`, black on white, strip by strip. `found` is the page's own ink there.
pub(super) fn strips(
    sheet: &Sheet,
    tints: &Tints,
    scan: &Scan,
    window: Rect,
    found: &Ink,
    metrics: TextMetrics,
) -> impl Iterator<Item = Plane> {
    let is_tinted =
        tints.cells.runs().iter().any(|run| !under_cells(run.bounds(), window).is_empty());
    let (reaches, firm) = (Reaches::new(metrics), found.dilated_square(1));
    (window.top..window.bottom).step_by(STRIP as usize).map(move |top| {
        let strip = Rect { top, bottom: window.bottom.min(top + STRIP), ..window };
        let seen = strip.grown(reaches.total()).intersection(window);
        let plane = if is_tinted { sheet.darkest_channel(seen) } else { sheet.levels(seen) };
        lifted(plane, scan, &firm, reaches).cropped(strip)
    })
}

/// How far each filter reaches, in pixels.
#[derive(Clone, Copy)]
struct Reaches {
    ground: i32,
    sharpening: i32,
    stroke: i32,
    letter: i32,
}

impl Reaches {
    fn new(metrics: TextMetrics) -> Self {
        Self {
            ground: (GROUND_RADIUS * metrics.height).ceil() as i32,
            sharpening: metrics.stroke_pixels().max(1),
            stroke: metrics.stroke_pixels() + 1,
            letter: (LETTER_REACH * metrics.height) as i32,
        }
    }

    /// No pixel from further away has a say. Smoothing adds one.
    fn total(self) -> i32 {
        1 + 2 * self.ground + self.sharpening + self.stroke + self.letter
    }
}

fn lifted(mut plane: Plane, scan: &Scan, firm: &Ink, reaches: Reaches) -> Plane {
    let window = plane.bounds();
    if NOISE_MARGIN * scan.levels.noise > LEAST_DEPTH / 2.0 {
        let mut image = plane.into_grey();
        smooth(&mut image);
        plane = Plane::new(window, image.into_raw());
    }
    let ground = plane.dilated(reaches.ground).eroded(reaches.ground);
    // The closing rides on the peaks of the noise.
    let bias = scan.levels.noise as u8;
    let mut depths = ground.zip(&plane, |ground, level| (ground - level).saturating_sub(bias));
    let deepest = depths.dilated(reaches.stroke);
    let mut sharp_deepest = None;
    if scan.levels.noise > 0.0 {
        // A scan's blur would join a pale letter to its dots.
        let sharp = unsharp_masked(depths.into_grey(), reaches.sharpening as usize, 1);
        depths = Plane::new(window, sharp.into_raw());
        sharp_deepest = Some(depths.dilated(reaches.stroke));
    }
    let beside = sharp_deepest.as_ref().unwrap_or(&deepest);

    // Firm ink has no say in how deep the pale letters are.
    let mut pale = depths.zip(beside, |depth, beside| if depth > beside / 2 { depth } else { 0 });
    firm.clipped(window).runs().iter().for_each(|&run| pale.fill(run, 0));
    let letters = pale.dilated(reaches.letter);

    let least: [u8; 256] = std::array::from_fn(|ground| least_depth(ground as f32, scan) as u8);
    let mut levels = depths.map(|depth| !depth);
    for &run in deepest.select(|depth| depth >= least[0]).runs() {
        let [depths, deepest, ground, beside, letters] =
            [&depths, &deepest, &ground, beside, &letters].map(|plane| plane.under(run));
        for (at, level) in levels.under_mut(run).iter_mut().enumerate() {
            if depths[at] > 0 && deepest[at] >= least[usize::from(ground[at])] {
                let peak = beside[at].max((LETTER_SHARE * f32::from(letters[at])) as u8);
                *level = !((255.0 * f32::from(depths[at]) / f32::from(peak)) as u8);
            }
        }
    }
    levels
}
