//! A page's font: one glyph for each pair of a text and a shape that the page shows.

use std::collections::HashMap;
use std::io::{self, Write};

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Rect, Ref, Str};

use super::glyphs::Glyph;
use super::truetype::{self, ASCENT, DESCENT, Shape};
use crate::output::pdf::sink::Sink;

const NAME: Name = Name(b"TajziaInvisible");
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) struct Font {
    codes: HashMap<(String, Shape), u16>,
    /// By code. Code 0 is the missing glyph.
    shapes: Vec<Shape>,
    texts: UnicodeCmap,
}

impl Font {
    pub fn new() -> Self {
        let texts = UnicodeCmap::new(Name(b"Adobe-Identity-UCS"), IDENTITY);
        Self { codes: HashMap::new(), shapes: vec![Shape::default()], texts }
    }

    /// The code that shows `glyph`, or none if the font is full.
    pub fn code(&mut self, glyph: &Glyph) -> Option<u16> {
        let key = (glyph.text.clone(), glyph.shape);
        if let Some(&code) = self.codes.get(&key) {
            return Some(code);
        }
        let code = u16::try_from(self.shapes.len()).ok().filter(|&code| code < u16::MAX)?;
        self.shapes.push(glyph.shape);
        self.texts.pair_with_multiple(code, glyph.text.chars());
        self.codes.insert(key, code);
        Some(code)
    }

    pub fn write(self, sink: &mut Sink<impl Write>) -> io::Result<Ref> {
        let [font, descendant, descriptor] = [(); 3].map(|()| sink.reserve());
        let texts = sink.deflated(&self.texts.finish(), |_| {})?;
        let program = truetype::program(&self.shapes);
        let program = sink.deflated(&program, |stream| {
            stream.pair(Name(b"Length1"), program.len() as i32);
        })?;
        sink.object(descriptor, |chunk| {
            chunk
                .font_descriptor(descriptor)
                .name(NAME)
                .flags(FontFlags::SYMBOLIC)
                .bbox(Rect::new(0.0, DESCENT as f32, 1000.0, ASCENT as f32))
                .italic_angle(0.0)
                .ascent(ASCENT as f32)
                .descent(DESCENT as f32)
                .cap_height(ASCENT as f32)
                .stem_v(80.0)
                .font_file2(program);
        })?;
        sink.object(descendant, |chunk| {
            chunk
                .cid_font(descendant)
                .subtype(CidFontType::Type2)
                .base_font(NAME)
                .system_info(IDENTITY)
                .font_descriptor(descriptor)
                .cid_to_gid_map_predefined(Name(b"Identity"))
                .widths()
                .consecutive(0, self.shapes.iter().map(|shape| shape.advance as f32));
        })?;
        sink.object(font, |chunk| {
            chunk
                .type0_font(font)
                .base_font(NAME)
                .encoding_predefined(Name(b"Identity-H"))
                .descendant_font(descendant)
                .to_unicode(texts);
        })?;
        Ok(font)
    }
}
