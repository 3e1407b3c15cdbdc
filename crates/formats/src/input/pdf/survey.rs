//! What a PDF page shows, found by running its commands without drawing them.

use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageData, ImageDrawProps,
    InterpreterCache, InterpreterSettings, SoftMask, interpret_page,
};
use hayro::hayro_syntax::Filter;
use hayro::hayro_syntax::object::Stream;
use hayro::hayro_syntax::object::dict::keys::{HEIGHT, MASK, SMASK, WIDTH};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, BezPath, Rect};
use image::{DynamicImage, ImageBuffer};

use crate::input::check_size;
use crate::input::raster::jpeg_is_whole;

/// The share of its rows that fax data must give. Some writers leave out the last few.
const MIN_FAX_ROWS: f64 = 0.98;

/// An image, and where it lies on the page as shown.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub width: u32,
    pub height: u32,
    /// From its pixels to points, with `y` growing downwards.
    pub transform: Affine,
}

impl Placed {
    pub fn bounds(self) -> Rect {
        let pixels = Rect::new(0.0, 0.0, self.width.into(), self.height.into());
        self.transform.transform_rect_bbox(pixels)
    }

    /// The mask in `stream`, which covers the same place. A compressed scan may keep the shapes of
    /// its letters there, and only their colour in the image.
    fn mask(self, stream: &Stream) -> Option<Self> {
        let mask = [SMASK, MASK].into_iter().find_map(|key| stream.dict().get::<Stream>(key))?;
        let (width, height): (u32, u32) = (mask.dict().get(WIDTH)?, mask.dict().get(HEIGHT)?);
        let ratio = |ours: u32, masks: u32| f64::from(ours) / f64::from(masks);
        let shrink =
            Affine::scale_non_uniform(ratio(self.width, width), ratio(self.height, height));
        Some(Self { width, height, transform: self.transform * shrink })
    }

    /// Pixels a point, along its finer axis.
    pub fn scale(self) -> f64 {
        let [a, b, c, d, ..] = self.transform.as_coeffs();
        1.0 / a.hypot(b).min(c.hypot(d))
    }
}

pub(super) struct Survey {
    /// The page as shown, in points.
    pub sheet: Rect,
    pub images: Vec<Placed>,
    /// Whether any text or shape is drawn. A scan's hidden OCR text is not.
    pub has_drawing: bool,
    /// Whether an image's data ends early, which the renderer would not tell.
    pub has_broken_image: bool,
    /// The pixels of the first image, if it is opaque and fills the page.
    pub scan: Option<DynamicImage>,
}

impl Survey {
    pub fn of(page: &Page, settings: &InterpreterSettings) -> Self {
        let (width, height) = page.render_dimensions();
        let sheet = Rect::new(0.0, 0.0, width.into(), height.into());
        let mut survey = Self {
            sheet,
            images: Vec::new(),
            has_drawing: false,
            has_broken_image: false,
            scan: None,
        };
        let (transform, cache) = (page.initial_transform(true).to_kurbo(), InterpreterCache::new());
        let mut context = Context::new(transform, sheet, &cache, page.xref(), settings.clone());
        interpret_page(page, &mut context, &mut survey);
        survey
    }

    /// Whether `image` is the whole page to within a pixel, and its pixels are square.
    fn is_filled_by(&self, image: Placed) -> bool {
        let (bounds, scale) = (image.bounds(), image.scale());
        let edges = |rect: Rect| [rect.x0, rect.y0, rect.x1, rect.y1];
        let mut edges = edges(bounds).into_iter().zip(edges(self.sheet));
        let stretch =
            bounds.area() * scale * scale / f64::from(image.width) / f64::from(image.height);
        edges.all(|(ours, theirs)| (ours - theirs).abs() * scale <= 1.0) && stretch < 1.01
    }

    fn draw(&mut self, mode: &DrawMode) {
        self.has_drawing |= !matches!(mode, DrawMode::Invisible);
    }
}

impl<'a> Device<'a> for Survey {
    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let (width, height) = (image.width(), image.height());
        let placed = Placed { width, height, transform: props.transform };
        let is_scan = self.images.is_empty() && self.is_filled_by(placed);
        self.images.push(placed);
        if check_size(width, height).is_err() {
            return;
        }
        let stream = match &image {
            Image::Raster(raster) => raster.stream(),
            Image::Stencil(stencil) => stencil.stream(),
        };
        self.images.extend(placed.mask(stream));
        let filters = stream.filters();
        self.has_broken_image |=
            filters[..] == [Filter::DctDecode] && !jpeg_is_whole(&stream.raw_data());
        let is_fax = filters.contains(&Filter::CcittFaxDecode);
        if is_scan || is_fax {
            let (rows, pixels) = decode(&image);
            self.has_broken_image |= is_fax && f64::from(rows) < MIN_FAX_ROWS * f64::from(height);
            if is_scan && rows == height && props.soft_mask.is_none() {
                // What was drawn before lies under it.
                self.has_drawing &= pixels.is_none();
                self.scan = pixels;
            }
        }
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, mode: &DrawMode) {
        self.draw(mode);
    }

    fn draw_glyph_run(&mut self, _: &GlyphRun<'_, 'a>, _: DrawProps<'a>, mode: &DrawMode) {
        self.draw(mode);
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}

    fn pop_clip(&mut self) {}

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}

    fn pop_transparency_group(&mut self) {}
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
    let (width, height) = (data.width(), data.height());
    match data {
        ImageData::Luma(grey) => {
            ImageBuffer::from_raw(width, height, grey.data).map(DynamicImage::ImageLuma8)
        }
        ImageData::Rgb(colour) => {
            ImageBuffer::from_raw(width, height, colour.data).map(DynamicImage::ImageRgb8)
        }
    }
}
