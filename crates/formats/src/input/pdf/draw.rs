//! One PDF page as an image.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::{InterpreterSettings, InterpreterWarning};
use hayro::hayro_syntax::object::dict::keys::CONTENTS;
use hayro::hayro_syntax::page::Page;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::peniko::ImageAlphaType;
use hayro::{PixmapSettings, RenderCache, RenderSettings};
use image::metadata::Orientation;
use image::{DynamicImage, RgbaImage};

use super::survey::{Placed, Survey};
use crate::ReadError;
use crate::input::check_size;

const POINTS_PER_INCH: f64 = 72.0;
/// Images that cover this share of a page are a scan, perhaps in strips or layers.
const SCAN_COVERAGE: f64 = 0.5;
/// Under drawn text, an image coarser than this is a slide's backdrop and not a stamped scan.
const MIN_STAMPED_SCAN_DPI: f64 = 150.0;

pub(super) fn page<'a>(page: &'a Page<'a>, dpi: u32) -> Result<DynamicImage, ReadError> {
    if page.raw().contains_key(CONTENTS) && page.page_stream().is_none() {
        return Err(ReadError::damaged("the page's drawing commands cannot be read"));
    }
    let (settings, lost_an_image) = watchful_settings();
    let mut survey = Survey::of(page, &settings);
    survey.images.iter().try_for_each(|image| check_size(image.width, image.height))?;
    let image = match bare_scan(&mut survey) {
        Some(scan) => scan,
        None => {
            let scale = scan_scale(&survey).unwrap_or(f64::from(dpi) / POINTS_PER_INCH);
            render(page, &survey, scale, &settings)?
        }
    };
    if survey.has_broken_image || lost_an_image.load(Ordering::Relaxed) {
        return Err(ReadError::damaged("an image on the page cannot be decoded"));
    }
    Ok(image)
}

/// Settings that raise a flag where the renderer would leave an image out in silence.
fn watchful_settings() -> (InterpreterSettings, Arc<AtomicBool>) {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = Arc::clone(&flag);
    let warning_sink = Arc::new(move |warning| {
        let is_lost = matches!(warning, InterpreterWarning::ImageDecodeFailure);
        raised.fetch_or(is_lost, Ordering::Relaxed);
    });
    (InterpreterSettings { warning_sink, ..InterpreterSettings::default() }, flag)
}

/// The pixels of a page that is one image and nothing else, untouched by resampling.
fn bare_scan(survey: &mut Survey) -> Option<DynamicImage> {
    let mut scan =
        survey.scan.take().filter(|_| survey.images.len() == 1 && !survey.has_drawing)?;
    scan.apply_orientation(orientation(survey.images[0])?);
    Some(scan)
}

fn orientation(image: Placed) -> Option<Orientation> {
    let [a, b, c, d, ..] = image.transform.as_coeffs().map(|step| step * image.scale());
    Some(match [a, b, c, d].map(|step| step.round() as i32) {
        [1, 0, 0, 1] => Orientation::NoTransforms,
        [0, 1, -1, 0] => Orientation::Rotate90,
        [-1, 0, 0, -1] => Orientation::Rotate180,
        [0, -1, 1, 0] => Orientation::Rotate270,
        [1, 0, 0, -1] => Orientation::FlipVertical,
        _ => return None,
    })
}

/// Pixels a point in the page's scan, if it is one. Of several layers, the finest holds the text.
fn scan_scale(survey: &Survey) -> Option<f64> {
    let share =
        |image: &Placed| image.bounds().intersect(survey.sheet).area() / survey.sheet.area();
    let largest = survey.images.iter().map(share).fold(0.0, f64::max);
    // A logo's fine pixels say nothing of the scan under it.
    let parts = survey.images.iter().filter(|image| share(image) >= largest / 10.0);
    let scale = parts.map(|image| image.scale()).reduce(f64::max)?;
    let is_backdrop = survey.has_drawing && scale * POINTS_PER_INCH < MIN_STAMPED_SCAN_DPI;
    (survey.images.iter().map(share).sum::<f64>() >= SCAN_COVERAGE && !is_backdrop).then_some(scale)
}

fn render<'a>(
    page: &'a Page<'a>,
    survey: &Survey,
    scale: f64,
    settings: &InterpreterSettings,
) -> Result<DynamicImage, ReadError> {
    let sheet = survey.sheet.size();
    let [width, height] = [sheet.width, sheet.height].map(|side| (side * scale).round().max(1.0));
    check_size(width as u64, height as u64)?;
    if width.max(height) > f64::from(u16::MAX) {
        return Err(ReadError::Unsupported("a PDF page over 65535 pixels long".into()));
    }
    // The renderer rounds its size down, so aim a hair past the whole number.
    let fit = |pixels: f64, points: f64| ((pixels + 0.01) / points) as f32;
    let (x_scale, y_scale) = (fit(width, sheet.width), fit(height, sheet.height));
    let target = PixmapSettings { x_scale, y_scale, bg_color: WHITE };
    let pixmap =
        hayro::render(page, &RenderCache::new(), settings, &RenderSettings::default(), &target);
    let (width, height) = (pixmap.width().into(), pixmap.height().into());
    let image = RgbaImage::from_raw(width, height, pixmap.take_rgba8(ImageAlphaType::Alpha));
    Ok(image.expect("a pixmap has four samples a pixel").into())
}
