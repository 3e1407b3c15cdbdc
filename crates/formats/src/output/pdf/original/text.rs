//! Which pages of a PDF have text already, seen or unseen.

use std::io;

use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, SoftMask, interpret_page,
};
use hayro::kurbo::{Affine, BezPath, Rect};

use crate::Document;

/// The parser keeps every page's drawing commands, so a fresh one takes over this often.
const PAGES_PER_PARSER: usize = 128;

pub(super) fn of_pages(document: &Document) -> io::Result<Vec<bool>> {
    let mut has_text = Vec::new();
    for start in (0..document.page_count()).step_by(PAGES_PER_PARSER) {
        let pdf = super::parse(document)?;
        let cache = InterpreterCache::new();
        for page in pdf.pages().iter().skip(start).take(PAGES_PER_PARSER) {
            let (sheet, settings) =
                (Rect::new(-1e6, -1e6, 1e6, 1e6), InterpreterSettings::default());
            let mut context = Context::new(Affine::IDENTITY, sheet, &cache, pdf.xref(), settings);
            let mut finder = TextFinder(false);
            interpret_page(page, &mut context, &mut finder);
            has_text.push(finder.0);
        }
    }
    Ok(has_text)
}

/// Notes any glyph but a space: a word processor puts one of those beside a pasted scan.
struct TextFinder(bool);

impl<'a> Device<'a> for TextFinder {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, _: DrawProps<'a>, _: &DrawMode) {
        let is_space = |text| matches!(text, Some(BfString::Char(sign)) if sign.is_whitespace());
        self.0 = self.0 || run.glyphs().iter().any(|glyph| !is_space(glyph.as_unicode()));
    }

    fn draw_image(&mut self, _: Image<'a, '_>, _: ImageDrawProps<'a>) {}

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {}

    fn push_clip_path(&mut self, _: &ClipPath) {}

    fn pop_clip(&mut self) {}

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}

    fn pop_transparency_group(&mut self) {}
}
