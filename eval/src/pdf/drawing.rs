//! What a PDF page draws: its picture, each glyph with the pixels that it covers, and upright rules.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context as _, Result, bail, ensure};
use hayro::hayro_interpret::font::{self as pdf_font, GlyphRun, OutlineGlyph};
use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, SoftMask, interpret_page,
};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{self, Affine, BezPath, PathEl, PathSeg, Shape};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::peniko::ImageAlphaType;
use hayro::{PixmapSettings, RenderCache, RenderSettings};
use image::{DynamicImage, GrayImage, Pixel, Rgb, RgbaImage};
use tajzia_core::{Ink, Point, Rect};
use tajzia_formats::Document;
use zeno::{Command, Mask, Stroke};

use super::font::{Face, Sign, label};
use super::stubs::{Stubs, UNITS_PER_EM};
use crate::cell::Cell;

const POINTS_PER_INCH: f64 = 72.0;
/// A filled shape up to this many points wide is a rule, and a wider one is shading.
const MAX_RULE_WIDTH: f64 = 4.0;
/// A glyph drawn again within this many ems is one glyph in false bold.
const MAX_OVERPRINT: f32 = 0.06;
/// A glyph shows when its grey level differs by this much from that around it,
const MIN_CONTRAST: f32 = 16.0;
/// and by no more than this from the colour that it is painted in.
const MAX_DISCOLOURING: f32 = 96.0;
/// A stem that leans this far for each pixel that it rises is italic.
const MIN_ITALIC_SLANT: f64 = 0.1;

pub struct Drawing {
    pub image: DynamicImage,
    /// Those with ink on the page, in the order drawn.
    pub glyphs: Vec<Glyph>,
    pub rules: Vec<Rect>,
    /// The font of each Arabic letter that is left out of the picture, since it is not embedded.
    pub undrawn: Vec<String>,
}

/// Lengths are in pixels.
pub struct Glyph {
    pub sign: Sign,
    /// The left end of its stretch of the baseline.
    pub origin: Point,
    pub advance: f32,
    pub em: f32,
    pub is_level: bool,
    pub stubs: Stubs,
    /// The pixels that it covers at all, and how much of each, from 1 to 255.
    pub coverage: Vec<((i32, i32), u8)>,
    /// The pixels that it owns.
    pub ink: Ink,
    face: Rc<Face>,
    id: u32,
    /// The grey level of its paint, if that is one opaque colour.
    grey: Option<u8>,
    is_thickened: bool,
    is_slanted: bool,
}

impl Drawing {
    pub fn of<'a>(page: &'a Page<'a>, dpi: u32) -> Result<Self> {
        let scale = f64::from(dpi) / POINTS_PER_INCH;
        let (width, height) = page.render_dimensions();
        let sheet = kurbo::Rect::new(0.0, 0.0, width.into(), height.into());
        let (settings, substitutes) = watchful_settings();
        let image = render(page, sheet.scale_from_origin(scale), scale, &settings)?;
        let mut recorder = Recorder {
            sheet: Rect::of_size(image.width(), image.height()),
            scale,
            substitutes,
            ..Recorder::default()
        };
        let transform = Affine::scale(scale) * page.initial_transform(true).to_kurbo();
        let (cache, sheet) = (InterpreterCache::new(), sheet.scale_from_origin(scale));
        let mut context = Context::new(transform, sheet, &cache, page.xref(), settings);
        interpret_page(page, &mut context, &mut recorder);
        match recorder.refusal {
            Some(reason) => bail!(reason),
            None => Ok(Self {
                image,
                glyphs: recorder.glyphs,
                rules: recorder.rules,
                undrawn: recorder.undrawn,
            }),
        }
    }
}

pub fn not_embedded(font: &str) -> String {
    format!("{font} has Arabic text and is not embedded")
}

/// The addresses of the fonts that stand in for those which the file does not embed.
type Substitutes = Arc<Mutex<Vec<usize>>>;

fn watchful_settings() -> (InterpreterSettings, Substitutes) {
    let (mut settings, substitutes) = (InterpreterSettings::default(), Substitutes::default());
    let (resolve, noted) = (settings.font_resolver, Arc::clone(&substitutes));
    settings.font_resolver = Arc::new(move |query| {
        let font = resolve(query)?;
        noted.lock().unwrap_or_else(PoisonError::into_inner).push(address(&font.0));
        Some(font)
    });
    (settings, substitutes)
}

fn address(font: &pdf_font::FontData) -> usize {
    (**font).as_ref().as_ptr().addr()
}

/// Draws the outlines as they are, since hinting and cached glyphs would move them.
fn render<'a>(
    page: &'a Page<'a>,
    sheet: kurbo::Rect,
    scale: f64,
    settings: &InterpreterSettings,
) -> Result<DynamicImage> {
    let sides = 1.0..=f64::from(u16::MAX);
    let fits = [sheet.width(), sheet.height()].iter().all(|side| sides.contains(side));
    ensure!(
        fits && sheet.area() <= Document::MAX_PIXELS as f64,
        "it is too large or too small at this --dpi"
    );
    let exact = RenderSettings { hinting: false, glyph_caching: false, ..Default::default() };
    let target = PixmapSettings { x_scale: scale as f32, y_scale: scale as f32, bg_color: WHITE };
    let pixmap = hayro::render(page, &RenderCache::new(), settings, &exact, &target);
    let (width, height) = (pixmap.width().into(), pixmap.height().into());
    let image = RgbaImage::from_raw(width, height, pixmap.take_rgba8(ImageAlphaType::Alpha));
    let image = DynamicImage::from(image.context("it cannot be drawn")?).into_rgb8();
    let is_grey = image.pixels().all(|&Rgb([red, green, blue])| red == green && green == blue);
    Ok(if is_grey { DynamicImage::from(image).into_luma8().into() } else { image.into() })
}

#[derive(Default)]
struct Recorder {
    sheet: Rect,
    /// Pixels a point.
    scale: f64,
    substitutes: Substitutes,
    faces: HashMap<Option<u128>, Rc<Face>>,
    glyphs: Vec<Glyph>,
    rules: Vec<Rect>,
    undrawn: Vec<String>,
    refusal: Option<String>,
}

impl Recorder {
    fn add(&mut self, glyph: &OutlineGlyph, place: Affine, grey: Option<u8>, pen: Option<f64>) {
        let (data, outline) = (glyph.font_data(), glyph.outline());
        let key = data.as_ref().map(|data| data.cache_key);
        let face =
            Rc::clone(self.faces.entry(key).or_insert_with(|| Face::new(data.as_ref()).into()));
        let (id, advance) = (glyph.glyph_id().to_u32(), glyph.advance_width().unwrap_or(0.0));
        let label = label(glyph);
        let substitutes = self.substitutes.lock().unwrap_or_else(PoisonError::into_inner);
        let is_substitute = data.is_some_and(|data| substitutes.contains(&address(&data.data)));
        if (is_substitute || id == 0) && label.contains(tajzia_core::script::is_letter) {
            let name = if face.family.is_empty() { "one of its fonts" } else { &face.family };
            match outline.is_empty() {
                true => self.undrawn.push(name.into()),
                false => self.refusal = Some(not_embedded(name)),
            }
        }
        let coverage = cover(&(place * &outline), pen, self.sheet);
        let [a, b, c, d, x, y] = place.as_coeffs();
        let (origin, em) = (Point::new(x as f32, y as f32), (d.abs() * UNITS_PER_EM) as f32);
        let is_again = |other: &&mut Glyph| {
            let distance = (other.origin.x - origin.x).hypot(other.origin.y - origin.y);
            other.id == id && Rc::ptr_eq(&other.face, &face) && distance <= MAX_OVERPRINT * em
        };
        let sign = face.sign(id, &label, &outline, advance);
        match self.glyphs.iter_mut().rev().find(is_again) {
            Some(first) if sign != Sign::Kashida => {
                first.is_thickened |= first.origin != origin || pen.is_some();
                first.coverage.extend(coverage);
                first.coverage.sort_unstable_by(|a, b| b.cmp(a));
                first.coverage.dedup_by_key(|(pixel, _)| *pixel);
            }
            _ if coverage.is_empty() => {}
            _ => self.glyphs.push(Glyph {
                sign,
                origin,
                advance: advance * a as f32,
                em,
                is_level: a > 0.0 && d < 0.0 && b.abs() < 0.01 * a,
                stubs: Stubs::of(&outline, advance),
                coverage,
                ink: Ink::default(),
                face,
                id,
                grey,
                is_thickened: pen.is_some(),
                is_slanted: c.abs() > MIN_ITALIC_SLANT * d.abs(),
            }),
        }
    }
}

impl<'a> Device<'a> for Recorder {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        let pen = match mode {
            DrawMode::Invisible => return,
            DrawMode::Fill(_) => None,
            DrawMode::Stroke(stroke) | DrawMode::FillAndStroke(_, stroke) => {
                Some(f64::from(stroke.line_width) * props.transform.determinant().abs().sqrt())
            }
        };
        let grey = match &props.paint {
            Paint::Color(colour) => match colour.to_rgba().to_rgba8() {
                [red, green, blue, u8::MAX] => Some(Rgb([red, green, blue]).to_luma()[0]),
                _ => None,
            },
            Paint::Pattern(_) => None,
        };
        for glyph in run.glyphs() {
            match &**glyph {
                pdf_font::Glyph::Outline(outline) => {
                    self.add(outline, props.transform * glyph.transform(), grey, pen);
                }
                pdf_font::Glyph::Type3(_) => {
                    self.refusal = Some("it has a Type 3 font, whose glyphs are drawings".into());
                }
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let path = props.transform * path;
        let is_thin = path.bounding_box().width() <= MAX_RULE_WIDTH * self.scale;
        if matches!(mode, DrawMode::Invisible) || (matches!(mode, DrawMode::Fill(_)) && !is_thin) {
            return;
        }
        self.rules.extend(path.segments().filter_map(|segment| {
            let PathSeg::Line(line) = segment else { return None };
            let kurbo::Rect { x0, y0, x1, y1 } = line.bounding_box();
            (x1 - x0 < 1.0).then(|| Rect::new(x0 as i32, y0 as i32, x0 as i32, y1 as i32))
        }));
    }

    fn draw_image(&mut self, _: Image<'a, '_>, _: ImageDrawProps<'a>) {}

    fn push_clip_path(&mut self, _: &ClipPath) {}

    fn pop_clip(&mut self) {}

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}

    fn pop_transparency_group(&mut self) {}
}

/// The pixels of `sheet` that `outline` covers, filled and then traced with a `pen` this wide.
fn cover(outline: &BezPath, pen: Option<f64>, sheet: Rect) -> Vec<((i32, i32), u8)> {
    let reach = pen.unwrap_or(0.0);
    let kurbo::Rect { x0, y0, x1, y1 } = outline.control_box().inflate(reach, reach).expand();
    let area = Rect::new(x0 as i32, y0 as i32, x1 as i32, y1 as i32).intersection(sheet);
    if area.is_empty() {
        return Vec::new();
    }
    let at = |point: kurbo::Point| {
        ((point.x - f64::from(area.left)) as f32, (point.y - f64::from(area.top)) as f32).into()
    };
    let command = |element| match element {
        PathEl::MoveTo(end) => Command::MoveTo(at(end)),
        PathEl::LineTo(end) => Command::LineTo(at(end)),
        PathEl::QuadTo(pull, end) => Command::QuadTo(at(pull), at(end)),
        PathEl::CurveTo(first, second, end) => Command::CurveTo(at(first), at(second), at(end)),
        PathEl::ClosePath => Command::Close,
    };
    let path: Vec<Command> = outline.iter().map(command).collect();
    let (width, height) = (area.width() as u32, area.height() as u32);
    let (mut levels, _) = Mask::new(&path).size(width, height).render();
    if let Some(pen) = pen {
        let (edge, _) =
            Mask::new(&path).style(Stroke::new(pen as f32)).size(width, height).render();
        levels.iter_mut().zip(edge).for_each(|(level, edge)| *level = level.saturating_add(edge));
    }
    let pixels = (area.top..area.bottom).flat_map(|y| (area.left..area.right).map(move |x| (x, y)));
    pixels.zip(levels).filter(|&(_, level)| level > 0).collect()
}

/// Gives each pixel that is at least half covered to the glyph that covers most of it.
pub fn share_ink(glyphs: &mut [Glyph], width: u32, height: u32) {
    // For each pixel: its whole coverage, and the most that one glyph covers.
    let mut pixels = vec![(0u8, 0u8); width as usize * height as usize];
    let index = |(x, y): (i32, i32)| y as usize * width as usize + x as usize;
    for &(pixel, level) in glyphs.iter().flat_map(|glyph| &glyph.coverage) {
        let (whole, most) = &mut pixels[index(pixel)];
        (*whole, *most) = (whole.saturating_add(level), level.max(*most));
    }
    for glyph in glyphs {
        let claim = |&(pixel, level): &((i32, i32), u8)| {
            let (whole, most) = &mut pixels[index(pixel)];
            (level == *most && std::mem::take(whole) > u8::MAX / 2).then_some(pixel)
        };
        glyph.ink = Ink::from_pixels(glyph.coverage.iter().filter_map(claim));
    }
}

impl Glyph {
    pub fn right(&self) -> f32 {
        self.origin.x + self.advance
    }

    /// The box of all that it covers.
    pub fn bounds(&self) -> Rect {
        Rect::around(self.coverage.iter().map(|&((x, y), _)| Rect::new(x, y, x + 1, y + 1)))
    }

    /// Whether its strongest pixels stand out in `page`, and have the colour of its paint.
    pub fn shows_in(&self, page: &GrayImage) -> bool {
        let level =
            |x: i32, y: i32| page.get_pixel_checked(x as u32, y as u32).map(|p| f32::from(p[0]));
        let most = self.coverage.iter().map(|&(_, level)| level).max().unwrap_or(0);
        let core = self.coverage.iter().filter(|&&(_, level)| level == most);
        let core: Vec<f32> = core.filter_map(|&((x, y), _)| level(x, y)).collect();
        let own = core.iter().sum::<f32>() / core.len() as f32;
        let Rect { left, top, right, bottom } = self.bounds().grown(2);
        let around = (left..right).flat_map(|x| [level(x, top), level(x, bottom - 1)]).flatten();
        let contrast = around.map(|other| (other - own).abs()).fold(0.0, f32::max);
        let is_discoloured = |grey: u8| (f32::from(grey) - own).abs() > MAX_DISCOLOURING;
        contrast >= MIN_CONTRAST && !(most == u8::MAX && self.grey.is_some_and(is_discoloured))
    }

    /// Its font, style and size, the last to half a point.
    pub fn typeface(&self, dpi: u32) -> Cell {
        let style = match (
            self.face.is_bold || self.is_thickened,
            self.face.is_italic || self.is_slanted,
        ) {
            (false, false) => "regular",
            (true, false) => "bold",
            (false, true) => "italic",
            (true, true) => "bold-italic",
        };
        let points = (2.0 * f64::from(self.em) * POINTS_PER_INCH / f64::from(dpi)).round() / 2.0;
        let (font, size) = (self.face.family.clone(), points.to_string());
        Cell { font, style: style.into(), size, ..Cell::default() }
    }
}
