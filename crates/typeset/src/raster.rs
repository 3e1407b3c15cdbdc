//! From glyph outlines to coverage, with an owner for each pixel.

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{GlyphId, MetadataProvider};
use tajzia_core::{Point, Rect};
use zeno::{Command, Mask, Scratch, Vector};

use crate::ShapedLine;

/// One line's pixels, row by row.
pub(crate) struct LineRaster {
    pub(crate) bounds: Rect,
    /// From 0 for paper to 255 for ink.
    pub(crate) coverage: Vec<u8>,
    /// The index of the glyph that covers most of each pixel.
    pub(crate) glyphs: Vec<u32>,
}

impl LineRaster {
    /// Draws `line` with every outline point sent through `place`, and keeps what is in `sheet`.
    pub(crate) fn new(line: &ShapedLine, place: &dyn Fn(Point) -> Point, sheet: Rect) -> Self {
        let masks = glyph_masks(line, place);
        let bounds = Rect::around(masks.iter().map(|(area, _)| area.intersection(sheet)));
        let mut raster =
            Self { bounds, coverage: vec![0; bounds.area()], glyphs: vec![0; bounds.area()] };
        let mut strongest = vec![0; bounds.area()];
        for (glyph, (area, mask)) in masks.iter().enumerate() {
            let visible = area.intersection(bounds);
            for y in visible.top..visible.bottom {
                for x in visible.left..visible.right {
                    let level = mask[((y - area.top) * area.width() + x - area.left) as usize];
                    let index = raster.index(x, y);
                    // Adding, not blending, leaves no seam where two glyphs abut.
                    raster.coverage[index] = raster.coverage[index].saturating_add(level);
                    if level > strongest[index] {
                        (strongest[index], raster.glyphs[index]) = (level, glyph as u32);
                    }
                }
            }
        }
        raster
    }

    pub(crate) fn index(&self, x: i32, y: i32) -> usize {
        ((y - self.bounds.top) * self.bounds.width() + x - self.bounds.left) as usize
    }
}

fn glyph_masks(line: &ShapedLine, place: &dyn Fn(Point) -> Point) -> Vec<(Rect, Vec<u8>)> {
    let style = &line.style;
    let outlines = [false, true].map(|fallback| style.face_for(fallback).face().outline_glyphs());
    let mut scratch = Scratch::new();
    let mut masks = Vec::with_capacity(line.glyphs.len());
    for glyph in &line.glyphs {
        let units_per_em = style.face_for(glyph.from_fallback).units_per_em;
        let scale = glyph.scale * style.pixels_per_em / units_per_em;
        let to_sheet = |x: f32, y: f32| {
            let y = glyph.origin.y - y * scale;
            let point = place(Point::new(glyph.origin.x + x * scale - y * style.slant, y));
            Vector::new(point.x, point.y)
        };
        let mut pen = PathPen { to_sheet, path: Vec::new() };
        if let Some(outline) =
            outlines[usize::from(glyph.from_fallback)].get(GlyphId::new(glyph.id))
        {
            let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
            if outline.draw(settings, &mut pen).is_err() {
                pen.path.clear();
            }
        }
        let (mask, at) = Mask::with_scratch(&pen.path, &mut scratch).render();
        let area = Rect::new(at.left, at.top, at.left + at.width as i32, at.top + at.height as i32);
        masks.push((area, mask));
    }
    masks
}

struct PathPen<F> {
    to_sheet: F,
    path: Vec<Command>,
}

impl<F: Fn(f32, f32) -> Vector> OutlinePen for PathPen<F> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.push(Command::MoveTo((self.to_sheet)(x, y)));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.push(Command::LineTo((self.to_sheet)(x, y)));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.path.push(Command::QuadTo((self.to_sheet)(cx, cy), (self.to_sheet)(x, y)));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        let at = &self.to_sheet;
        self.path.push(Command::CurveTo(at(cx0, cy0), at(cx1, cy1), at(x, y)));
    }

    fn close(&mut self) {
        self.path.push(Command::Close);
    }
}
