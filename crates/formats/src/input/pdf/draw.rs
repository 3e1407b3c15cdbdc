//! One PDF page as an image.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::{InterpreterSettings, InterpreterWarning};
use hayro::hayro_syntax::object::dict::keys::CONTENTS;
use hayro::hayro_syntax::page::Page;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::peniko::ImageAlphaType;
use hayro::{PixmapSettings, RenderCache, RenderSettings};
use image::DynamicImage;

use super::fonts::{self, StandIns};
use super::resolution::{self, POINTS_PER_INCH};
use super::survey::Survey;
use crate::ReadError;
use crate::input::{Request, check_size, colour};

/// The canvas has four channels, and so has each image on its way there.
const BYTES_PER_PIXEL: u64 = 12;

pub(super) fn page<'a>(page: &'a Page<'a>, request: Request) -> Result<DynamicImage, ReadError> {
    if page.raw().contains_key(CONTENTS) && page.page_stream().is_none() {
        return Err(ReadError::damaged("the page's drawing commands cannot be read"));
    }
    let (mut settings, lost_an_image) = watchful_settings();
    let stand_ins = StandIns::watch(&mut settings);
    let mut survey = Survey::of(page, &settings, &stand_ins, request)?;
    let (image, is_scan) = match bare_scan(&mut survey) {
        Some(scan) => (scan, true),
        None => draw(page, &survey, &settings, request)?,
    };
    if lost_an_image.load(Ordering::Relaxed) {
        return Err(ReadError::damaged("an image on the page cannot be decoded"));
    }
    check_fonts(page, &survey, is_scan, request)?;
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
    let is_bare = survey.images.len() == 1 && !survey.drawing.has_any;
    let mut scan = survey.scan.take().filter(|_| is_bare)?;
    scan.apply_orientation(survey.images[0].orientation()?);
    Some(scan)
}

/// The page at the resolution that its writing calls for, and whether that writing is a scan's.
fn draw<'a>(
    page: &'a Page<'a>,
    survey: &Survey,
    settings: &InterpreterSettings,
    request: Request,
) -> Result<(DynamicImage, bool), ReadError> {
    let chosen = f64::from(request.dpi) / POINTS_PER_INCH;
    if let Some(scale) = resolution::scan_scale(survey) {
        let image = render(page, survey, scale, settings, request)?;
        let is_scan = !resolution::is_typeset(survey, &image, scale);
        if is_scan || scale >= chosen {
            return Ok((image, is_scan));
        }
    }
    Ok((render(page, survey, chosen, settings, request)?, false))
}

/// Fails if most of the page's writing lacks its font, and warns if some does.
fn check_fonts(
    page: &Page,
    survey: &Survey,
    is_scan: bool,
    request: Request,
) -> Result<(), ReadError> {
    let drawing = &survey.drawing;
    if drawing.wrong_glyphs == 0 {
        return Ok(());
    }
    let mut names = Vec::from_iter(drawing.missing_fonts.iter().cloned());
    if names.is_empty() {
        names = fonts::described_only(page);
    }
    let names = if names.is_empty() { "name unknown".into() } else { names.join(", ") };
    let error = ReadError::MissingFont(names);
    if !is_scan && 2 * drawing.wrong_glyphs >= drawing.glyphs {
        return Err(error);
    }
    request.watcher.warn(&format!("{} signs are misdrawn, as {error}", drawing.wrong_glyphs));
    Ok(())
}

fn render<'a>(
    page: &'a Page<'a>,
    survey: &Survey,
    scale: f64,
    settings: &InterpreterSettings,
    request: Request,
) -> Result<DynamicImage, ReadError> {
    let sheet = survey.sheet.size();
    let [width, height] = [sheet.width, sheet.height].map(|side| (side * scale).round().max(1.0));
    let size = (width as u64, height as u64);
    check_size(size.0, size.1)?;
    if width.max(height) > f64::from(u16::MAX) {
        return Err(ReadError::Unsupported("a PDF page over 65535 pixels long".into()));
    }
    request.admit(size, true, BYTES_PER_PIXEL + survey.image_bytes / (size.0 * size.1))?;
    // The renderer rounds its size down, so aim a hair past the whole number.
    let fit = |pixels: f64, points: f64| ((pixels + 0.01) / points) as f32;
    let (x_scale, y_scale) = (fit(width, sheet.width), fit(height, sheet.height));
    let target = PixmapSettings { x_scale, y_scale, bg_color: WHITE };
    let pixmap =
        hayro::render(page, &RenderCache::new(), settings, &RenderSettings::default(), &target);
    let size = (pixmap.width().into(), pixmap.height().into());
    colour::from_samples(size, pixmap.take_rgba8(ImageAlphaType::Alpha)).map(colour::plain)
}
