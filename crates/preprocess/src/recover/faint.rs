//! A second threshold for worn print that is out of focus.
//!
//! Blur leaves thin and badly inked strokes far paler than their neighbours, so a cut at half the
//! ink's depth loses whole alefs. A strong unsharp mask with a laxer cut keeps them, but on sound
//! print it only thickens strokes and raises grain. Nothing in the image tells the two cases apart
//! as well as reading does, so a few lines are read both ways.

use tajzia_core::statistics::quantile;
use tajzia_core::{Layout, Rect, TextMetrics};

use super::sheet::Sheet;
use super::trial::Trial;
use crate::components::{Components, Proportions};
use crate::levelling::upright_boxes;
use crate::threshold::{Scan, crispness};
use crate::{resample, speckle};

/// Crisper edges lose no stroke to blur. Anti-aliasing leaves over 0.95, a good scanner 0.85.
const SOFT: f32 = 0.85;
/// The shares of the page's letters that lie above the bands that are read.
const BANDS: [f32; 2] = [0.25, 0.75];
/// Half the height of a band, in letter heights: it holds two or three lines.
const BAND_REACH: f32 = 3.0;
/// The laxer threshold has to read better by this share, which chance seldom gives.
const LEAST_GAIN: f32 = 0.04;

/// The laxer threshold and its ink, if that reads better than `components`.
pub(super) fn better_threshold(
    sheet: &Sheet,
    scan: &Scan,
    components: &Components,
    trial: &Trial,
) -> Option<(Scan<'static>, Components)> {
    if crispness(&scan.image, components.ink()) >= SOFT {
        return None;
    }
    let metrics = trial.metrics();
    let bands = bands(components, metrics, trial);
    let legibility = |scan: &Scan, components: &Components| {
        let levelling = trial.levelling();
        let is_read = |bounds: Rect| {
            let is_in =
                |middle: &f32| (bounds.centre().y - middle).abs() <= BAND_REACH * metrics.height;
            trial.layout == Layout::Line || bands.iter().any(is_in)
        };
        let specks = speckle::find(components, metrics);
        let boxes = upright_boxes(components, &levelling.placement).into_iter().zip(specks);
        let flags: Vec<bool> =
            boxes.map(|(bounds, is_speck)| !is_speck && is_read(bounds)).collect();
        let placement = levelling.placement.enlarged(levelling.scale);
        let upright = resample::upright(
            &scan.image,
            &scan.surface,
            &components.select(&flags),
            metrics,
            &placement,
        );
        trial.judge.legibility(&upright, trial.layout)
    };
    let before = legibility(scan, components);
    let needed = (1.0 + LEAST_GAIN) * before.evidence().max(0.0);
    // Print that has lost strokes is not read with so little doubt.
    if before.characters() + before.doubt < needed {
        return None;
    }
    let (lax, found) = laxer(sheet, scan, components, metrics);
    (legibility(&lax, &found).evidence() > needed).then_some((lax, found))
}

fn laxer(
    sheet: &Sheet,
    scan: &Scan,
    components: &Components,
    metrics: TextMetrics,
) -> (Scan<'static>, Components) {
    let lax = scan.lax(sheet.levels(sheet.bounds()).into_grey(), metrics);
    let mut found = lax.components();
    // It may mend the text, but not make ink of the grain and show-through on bare paper.
    let near =
        components.cells(metrics, |index| metrics.is_letter(&components.all()[index]).into());
    let near = near.dilated(1);
    let mut is_far = found.apart_from(components.ink());
    for (is_far, shape) in is_far.iter_mut().zip(found.all()) {
        *is_far &= near.get(metrics.cell_of(shape.bounds)).is_none_or(|flag| flag == 0);
    }
    found.remove(&is_far);
    (lax, found)
}

/// The middle rows of the bands on the level page.
fn bands(components: &Components, metrics: TextMetrics, trial: &Trial) -> Vec<f32> {
    let boxes = components.all().iter().zip(&trial.levelling().boxes);
    let letters = boxes.filter(|(shape, _)| metrics.is_letter(shape));
    let rows = letters.map(|(_, bounds)| bounds.centre().y);
    BANDS.iter().filter_map(|&share| quantile(rows.clone(), share)).collect()
}
