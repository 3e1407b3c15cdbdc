//! The resolution to draw a page at: a scan's own, and the chosen one for typeset text.
//!
//! A page may have both, as a stamped scan or a letter over a scanned letterhead. Then the one that
//! holds the writing decides.

use image::DynamicImage;

use super::placed::Placed;
use super::survey::Survey;
use crate::to_grey;

pub(super) const POINTS_PER_INCH: f64 = 72.0;
/// Images that cover this share of a page are a scan, perhaps in strips or layers.
const SCAN_COVERAGE: f64 = 0.5;
/// Finer images count if together they cover this share of what the largest covers. A logo's fine
/// pixels say nothing of the scan under it.
const MIN_LAYER_SHARE: f64 = 0.1;
/// An image coarser than this, in dpi, is too coarse to hold a page's text: it is a slide's
/// backdrop, or the background layer of a compressed scan.
const MIN_SCAN_DPI: f64 = 149.0;
/// Copiers keep backgrounds at up to this many dpi, and text at up to that many.
const MAX_BACKGROUND_DPI: f64 = 160.0;
const MAX_TEXT_LAYER_DPI: f64 = 610.0;
/// A sheet longer than 17 inches is sized from its image's pixels, or is a poster with large text.
const LONGEST_OFFICE_SHEET: f64 = 17.0 * POINTS_PER_INCH;
/// Drawn text is the page's own if it has this share of all strokes. A stamp has far less.
const MIN_TYPESET_SHARE: f64 = 0.3;
/// A stroke is this many grey levels darker than the paper before it.
const STROKE_CONTRAST: u8 = 64;

/// Pixels a point in the page's scan, if it is one. Of several layers, the finest holds the text.
pub(super) fn scan_scale(survey: &Survey) -> Option<f64> {
    let share = |image: &Placed| image.share_of(survey.sheet);
    if survey.images.iter().map(share).sum::<f64>() < SCAN_COVERAGE {
        return None;
    }
    let mut images = survey.images.clone();
    images.sort_by(|a, b| b.scale().total_cmp(&a.scale()));
    let (enough, mut covered) =
        (MIN_LAYER_SHARE * images.iter().map(share).fold(0.0, f64::max), 0.0);
    let layer = images.iter().find(|image| {
        covered += share(image);
        covered >= enough
    })?;
    let dpi = |image: &Placed| image.scale() * POINTS_PER_INCH;
    if is_oversize(survey, layer.scale()) || dpi(layer) > MAX_BACKGROUND_DPI {
        return Some(layer.scale());
    }
    // A page with one line of text has little more than its background.
    let text = images.iter().find(|image| image.is_mask && dpi(image) <= MAX_TEXT_LAYER_DPI);
    let scale = text.map_or(0.0, |text| text.scale()).max(layer.scale());
    // A writer that does not know a scan's resolution gives each pixel a point.
    let is_undeclared = (scale - 1.0).abs() < 0.01;
    let is_backdrop = scale * POINTS_PER_INCH < MIN_SCAN_DPI && !is_undeclared;
    (!is_backdrop || !survey.drawing.has_any).then_some(scale)
}

/// Whether the writing of `page`, which is drawn at its scan's `scale`, is mostly not the scan's.
pub(super) fn is_typeset(survey: &Survey, page: &DynamicImage, scale: f64) -> bool {
    survey.drawing.has_any
        && !is_oversize(survey, scale)
        && survey.drawing.strokes >= MIN_TYPESET_SHARE * stroke_crossings(page) as f64 / scale
}

/// Whether the sheet is larger than paper, and its image has pixels enough for any text on it.
fn is_oversize(survey: &Survey, scale: f64) -> bool {
    let side = survey.sheet.size().max_side();
    side.min(side * scale) > LONGEST_OFFICE_SHEET
}

/// How often the rows of `page` enter a stroke, which is the length of its upright strokes.
fn stroke_crossings(page: &DynamicImage) -> usize {
    let crossings = |row: &[u8]| {
        // A scan's edges are soft, so a step is taken over two pixels.
        let mut was_falling = false;
        let steps =
            row.windows(3).map(|three| three[0].saturating_sub(three[2]) >= STROKE_CONTRAST);
        steps
            .filter(|&is_falling| !std::mem::replace(&mut was_falling, is_falling) && is_falling)
            .count()
    };
    to_grey(page).chunks_exact(page.width() as usize).map(crossings).sum()
}
