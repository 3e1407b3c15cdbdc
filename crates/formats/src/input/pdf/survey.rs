//! What a PDF page shows, found by running its commands without drawing them.

use std::collections::BTreeSet;

use hayro::hayro_interpret::font::{Glyph, GlyphRun};
use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageData, ImageDrawProps,
    InterpreterCache, InterpreterSettings, SoftMask, interpret_page,
};
use hayro::hayro_syntax::Filter;
use hayro::hayro_syntax::object::dict::keys::COLORSPACE;
use hayro::hayro_syntax::object::{Name, Stream};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, BezPath, Rect, Shape};
use image::DynamicImage;

use super::fonts::StandIns;
use super::placed::Placed;
use crate::ReadError;
use crate::input::{Request, colour, jpeg};

/// The share of its rows that fax data must give. Some writers leave out the last few.
const MIN_FAX_ROWS: f64 = 0.98;
/// A clip or a shape that takes this share of the sheet is the sheet.
const WHOLE_SHEET: f64 = 0.95;
/// A glyph has about this many ems of upright stroke, in Arabic and in Latin.
const STROKES_PER_GLYPH: f64 = 1.0;
/// Glyphs are defined in thousandths of an em.
const UNITS_PER_EM: f64 = 1000.0;

/// The text and shapes that can be seen. A scan's hidden OCR text is none of them.
#[derive(Default)]
pub(super) struct Drawing {
    pub has_any: bool,
    /// About how long their upright strokes are together, in points.
    pub strokes: f64,
    pub glyphs: usize,
    /// How many of the glyphs lack their fonts, and the names that those are known by.
    pub wrong_glyphs: usize,
    pub missing_fonts: BTreeSet<String>,
}

pub(super) struct Survey {
    /// The page as shown, in points.
    pub sheet: Rect,
    pub images: Vec<Placed>,
    pub drawing: Drawing,
    /// The pixels of the first image, if it is opaque and fills the page.
    pub scan: Option<DynamicImage>,
    /// The most memory that the renderer needs to decode one of the images.
    pub image_bytes: u64,
}

impl Survey {
    /// Fails if an image is too large or ends early, which the renderer would not tell.
    pub fn of(
        page: &Page,
        settings: &InterpreterSettings,
        stand_ins: &StandIns,
        request: Request,
    ) -> Result<Self, ReadError> {
        let (width, height) = page.render_dimensions();
        let sheet = Rect::new(0.0, 0.0, width.into(), height.into());
        let (images, drawing) = Default::default();
        let survey = Self { sheet, images, drawing, scan: None, image_bytes: 0 };
        let (clips, groups) = Default::default();
        let mut surveyor = Surveyor { survey, stand_ins, request, clips, groups, failure: None };
        let (transform, cache) = (page.initial_transform(true).to_kurbo(), InterpreterCache::new());
        let mut context = Context::new(transform, sheet, &cache, page.xref(), settings.clone());
        interpret_page(page, &mut context, &mut surveyor);
        surveyor.failure.map_or(Ok(surveyor.survey), Err)
    }
}

struct Surveyor<'s> {
    survey: Survey,
    stand_ins: &'s StandIns,
    request: Request<'s>,
    /// For each open clip, and each open group: whether what lies under it stays visible.
    clips: Vec<bool>,
    groups: Vec<bool>,
    failure: Option<ReadError>,
}

impl Surveyor<'_> {
    fn add_image(&mut self, image: &Image, transform: Affine) -> Result<(), ReadError> {
        let (stream, is_mask) = match image {
            Image::Raster(raster) => (raster.stream(), false),
            Image::Stencil(stencil) => (stencil.stream(), true),
        };
        let placed = Placed { width: image.width(), height: image.height(), transform, is_mask };
        let is_opaque = !self.clips.contains(&true) && !self.groups.contains(&true);
        let is_scan = is_opaque && self.survey.images.is_empty() && placed.fills(self.survey.sheet);
        for layer in [placed].into_iter().chain(placed.mask(stream)) {
            self.admit(layer, stream)?;
            self.survey.images.push(layer);
        }

        let broken = || ReadError::damaged("an image on the page cannot be decoded");
        let filters = stream.filters();
        if filters[..] == [Filter::DctDecode] {
            jpeg::check(&stream.raw_data()).map_err(|error| match error {
                ReadError::Truncated => broken(),
                other => other,
            })?;
        }
        let is_fax = filters.contains(&Filter::CcittFaxDecode);
        if is_scan || is_fax {
            let (rows, pixels) = decode(image);
            if is_fax && f64::from(rows) < MIN_FAX_ROWS * f64::from(placed.height) {
                return Err(broken());
            }
            if is_scan && rows == placed.height && pixels.is_some() {
                // What was drawn before lies under it.
                (self.survey.drawing, self.survey.scan) = (Drawing::default(), pixels);
            }
        }
        Ok(())
    }

    fn admit(&mut self, layer: Placed, stream: &Stream) -> Result<(), ReadError> {
        let space = stream.dict().get::<Name>(COLORSPACE);
        let has_colour = !layer.is_mask && space.is_none_or(|name| name.as_str() != "DeviceGray");
        // JPEG 2000 is decoded in floating point.
        let per_sample = if stream.filters().contains(&Filter::JpxDecode) { 14 } else { 3 };
        let bytes_per_pixel = per_sample * if has_colour { 3 } else { 1 };
        self.request.admit((layer.width, layer.height), has_colour, bytes_per_pixel)?;
        let bytes = u64::from(layer.width) * u64::from(layer.height) * bytes_per_pixel;
        self.survey.image_bytes = self.survey.image_bytes.max(bytes);
        Ok(())
    }

    fn is_whole_sheet(&self, bounds: Rect) -> bool {
        bounds.intersect(self.survey.sheet).area() >= WHOLE_SHEET * self.survey.sheet.area()
    }
}

impl<'a> Device<'a> for Surveyor<'_> {
    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        if self.failure.is_none() {
            self.failure = self.add_image(&image, props.transform).err();
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) {
            return;
        }
        self.survey.drawing.has_any = true;
        let path = props.transform * path;
        if !self.is_whole_sheet(path.bounding_box()) {
            // An outline goes up one side of a stroke and down the other.
            let travel: f64 = path.segments().map(|piece| piece.bounding_box().height()).sum();
            self.survey.drawing.strokes += travel / 2.0;
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) {
            return;
        }
        let drawing = &mut self.survey.drawing;
        drawing.has_any = true;
        for glyph in run.glyphs() {
            let unit = (props.transform * glyph.transform()).determinant().abs().sqrt();
            drawing.strokes += STROKES_PER_GLYPH * UNITS_PER_EM * unit;
            drawing.glyphs += 1;
            if let Glyph::Outline(outline) = &**glyph
                && let Some(name) = self.stand_ins.missing_font(outline)
            {
                drawing.wrong_glyphs += 1;
                drawing.missing_fonts.extend(name);
            }
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips.push(!self.is_whole_sheet(clip.path.bounding_box()));
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn push_transparency_group(&mut self, alpha: f32, mask: Option<SoftMask<'a>>, mode: BlendMode) {
        self.groups.push(alpha < 1.0 || mask.is_some() || mode != BlendMode::Normal);
    }

    fn pop_transparency_group(&mut self) {
        self.groups.pop();
    }
}

/// How many rows could be decoded, and the pixels if they are opaque.
fn decode(image: &Image) -> (u32, Option<DynamicImage>) {
    let mut decoded = (0, None);
    match image {
        Image::Raster(raster) => {
            raster.with_rgba(
                |data, alpha| decoded = (data.height(), pixels(data).filter(|_| alpha.is_none())),
                None,
            );
        }
        Image::Stencil(stencil) => stencil.with_stencil(|mask, _| decoded.0 = mask.height, None),
    }
    decoded
}

fn pixels(data: ImageData) -> Option<DynamicImage> {
    let size = (data.width(), data.height());
    let samples = match data {
        ImageData::Luma(grey) => grey.data,
        ImageData::Rgb(colour) => colour.data,
    };
    colour::from_samples(size, samples).ok()
}
