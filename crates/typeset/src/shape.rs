//! From one line of text to positioned glyphs that know their character.

use std::collections::BTreeSet;
use std::ops::Range;

use harfrust::{
    Buffer, BufferFlags, ClusterLevel, Direction, Feature, ShapeOptions, ShaperFont, Tag,
};
use skrifa::MetadataProvider;
use tajzia_core::Point;
use tajzia_core::script::{self, HALF_SPACE, TATWEEL};
use unicode_bidi::{Level, ParagraphBidiInfo};

use crate::{Font, TrueCharacter};

/// How text is drawn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Style {
    /// The face.
    pub font: Font,
    /// The face for signs that `font` lacks.
    pub fallback: Font,
    /// The size: points × dpi ÷ 72.
    pub pixels_per_em: f32,
    /// How far right a stroke leans for each pixel it rises. Italic is 0.21.
    pub slant: f32,
    /// The width of a space, as a multiple of the font's.
    pub word_spacing: f32,
    /// The signs that `fallback` draws although `font` has them.
    #[doc(hidden)]
    pub leaves_to_fallback: fn(char) -> bool,
    /// The size of `fallback`, as a multiple of `pixels_per_em`.
    #[doc(hidden)]
    pub fallback_scale: f32,
}

/// What a glyph is to its character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GlyphRole {
    /// Its body, dots or hamza.
    Letter,
    /// One of its vowel marks.
    Vowel,
    /// A kashida after it.
    Kashida,
}

/// A glyph in a line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Glyph {
    /// Its origin, in pixels from the right end of the line's baseline, so `x` is negative.
    pub origin: Point,
    /// Its size, as a multiple of the style's.
    pub scale: f32,
    /// The index of its character in [`ShapedLine::characters`].
    pub character: usize,
    /// What it is to that character.
    pub role: GlyphRole,
    pub(crate) id: u32,
    pub(crate) from_fallback: bool,
}

/// A right-to-left line, ready to draw.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ShapedLine {
    /// The glyphs, which the sampler of training lines moves before drawing.
    #[doc(hidden)]
    pub glyphs: Vec<Glyph>,
    /// The characters in logical order, still without ink.
    pub characters: Vec<TrueCharacter>,
    /// The advance width in pixels.
    pub width: f32,
    pub(crate) style: Style,
}

/// A glyph that knows only the byte of the text that it came from.
struct RawGlyph {
    id: u32,
    from_fallback: bool,
    origin: Point,
    byte: usize,
}

impl Style {
    /// Upright text in `font`, with DejaVu Sans for what it lacks.
    pub fn new(font: Font, pixels_per_em: f32) -> Self {
        Self {
            font,
            fallback: Font::dejavu(),
            pixels_per_em,
            slant: 0.0,
            word_spacing: 1.0,
            leaves_to_fallback: |_| false,
            fallback_scale: 1.0,
        }
    }

    /// Shapes one line of a right-to-left paragraph.
    pub fn shape(&self, text: &str) -> ShapedLine {
        let (raw, width) = self.place_glyphs(text);
        let drawn = raw.iter().map(|glyph| glyph.byte).collect();
        let (characters, owners) = group_characters(text, &drawn);
        let adopt = |glyph: RawGlyph| {
            let (character, role) = owners[glyph.byte]?;
            let origin = Point::new(glyph.origin.x - width, glyph.origin.y);
            let RawGlyph { id, from_fallback, .. } = glyph;
            let scale = self.scale_for(from_fallback);
            Some(Glyph { origin, scale, character, role, id, from_fallback })
        };
        let glyphs = raw.into_iter().filter_map(adopt).collect();
        ShapedLine { glyphs, characters, width, style: self.clone() }
    }

    /// The advance width of one line in pixels.
    pub fn measure(&self, text: &str) -> f32 {
        self.place_glyphs(text).1
    }

    pub(crate) fn face_for(&self, from_fallback: bool) -> &Font {
        if from_fallback { &self.fallback } else { &self.font }
    }

    fn scale_for(&self, from_fallback: bool) -> f32 {
        if from_fallback { self.fallback_scale } else { 1.0 }
    }

    fn place_glyphs(&self, text: &str) -> (Vec<RawGlyph>, f32) {
        let (mut glyphs, mut pen) = (Vec::new(), 0.0);
        for (range, direction, from_fallback) in self.runs_from_left(text) {
            let font = self.face_for(from_fallback);
            let Some(buffer) = shape_run(font, text, range, direction) else { continue };
            let scale = self.scale_for(from_fallback) * self.pixels_per_em / font.units_per_em;
            for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                let byte = info.cluster as usize;
                let (dx, dy) = (position.x_offset as f32 * scale, position.y_offset as f32 * scale);
                let origin = Point::new(pen + dx, -dy);
                glyphs.push(RawGlyph { id: info.glyph_id, from_fallback, origin, byte });
                let stretch = if text[byte..].starts_with(' ') { self.word_spacing } else { 1.0 };
                pen += position.x_advance as f32 * scale * stretch;
            }
        }
        (glyphs, pen)
    }

    /// Stretches of one direction and one face, in the order they are seen from the left.
    fn runs_from_left(&self, text: &str) -> Vec<(Range<usize>, Direction, bool)> {
        if text.is_empty() {
            return Vec::new();
        }
        let charmap = self.font.face().charmap();
        let lacks = |sign: char| {
            (self.leaves_to_fallback)(sign)
                || charmap.map(sign).is_none_or(|glyph| glyph.to_u32() == 0)
        };
        let (levels, ranges) =
            ParagraphBidiInfo::new(text, Some(Level::rtl())).visual_runs(0..text.len());
        let mut runs = Vec::new();
        for range in ranges {
            let is_rtl = levels[range.start].is_rtl();
            let direction = if is_rtl { Direction::RightToLeft } else { Direction::LeftToRight };
            let mut parts: Vec<(Range<usize>, Direction, bool)> = Vec::new();
            for (offset, sign) in text[range.clone()].char_indices() {
                let bytes = range.start + offset..range.start + offset + sign.len_utf8();
                match parts.last_mut() {
                    Some(last) if last.2 == lacks(sign) => last.0.end = bytes.end,
                    _ => parts.push((bytes, direction, lacks(sign))),
                }
            }
            if is_rtl {
                parts.reverse();
            }
            runs.append(&mut parts);
        }
        runs
    }
}

/// The glyphs of `range` of `text`, which has one direction and is all in `font`.
fn shape_run(font: &Font, text: &str, range: Range<usize>, direction: Direction) -> Option<Buffer> {
    let shape = |features: &[Feature]| {
        let mut buffer = Buffer::new();
        for (offset, sign) in text[range.clone()].char_indices() {
            buffer.push(sign.into(), (range.start + offset) as u32);
        }
        buffer.set_direction(direction);
        buffer.guess_segment_properties();
        // This level keeps a vowel mark apart from its letter.
        buffer.set_cluster_level(ClusterLevel::Characters);
        buffer.set_flags(BufferFlags::DO_NOT_INSERT_DOTTED_CIRCLE);
        let options = ShapeOptions::new().features(features);
        harfrust::shape(&ShaperFont::new(&font.tables), &mut buffer, options).ok()?;
        Some(buffer)
    };
    let marks_take_no_room = |buffer: &Buffer| {
        buffer.glyph_infos().iter().zip(buffer.glyph_positions()).all(|(info, position)| {
            position.x_advance == 0
                || !text[info.cluster as usize..].starts_with(script::is_vowel_mark)
        })
    };
    let usual = shape(&[])?;
    if marks_take_no_room(&usual) {
        return Some(usual);
    }
    // A faulty face composes shadda and a vowel into a glyph that stands beside its letter.
    let uncomposed = shape(&[Feature::new(Tag::new(b"ccmp"), 0, ..)]);
    uncomposed.filter(marks_take_no_room).or(Some(usual))
}

type Owner = Option<(usize, GlyphRole)>;

/// Groups the signs of `text` into characters, and gives the owner of each sign's first byte.
///
/// A letter with no glyph in `drawn` is part of the ligature before it.
fn group_characters(text: &str, drawn: &BTreeSet<usize>) -> (Vec<TrueCharacter>, Vec<Owner>) {
    let mut characters: Vec<TrueCharacter> = Vec::new();
    let mut owners = vec![None; text.len()];
    let (mut word, mut subword) = (0, 0);
    let mut previous: Option<char> = None;
    for (byte, sign) in text.char_indices() {
        if sign.is_whitespace() {
            previous = None;
            continue;
        }
        if sign == HALF_SPACE {
            if let (Some(_), Some(last)) = (previous, characters.last_mut()) {
                last.text.push(sign);
                previous = Some(sign);
            }
            continue;
        }
        if is_direction_mark(sign) {
            continue;
        }
        let mut role = GlyphRole::Letter;
        match (previous, characters.last_mut()) {
            (Some(_), Some(last)) if script::is_vowel_mark(sign) => {
                last.text.push(sign);
                role = GlyphRole::Vowel;
            }
            (Some(letter), _) if sign == TATWEEL && script::joins_next(letter) => {
                role = GlyphRole::Kashida;
            }
            (Some(letter), Some(last))
                if !drawn.contains(&byte) || (letter == 'ل' && script::is_alef(sign)) =>
            {
                last.text.push(sign);
                last.letters += 1;
                previous = Some(sign);
            }
            _ => {
                let joins =
                    previous.is_some_and(script::joins_next) && script::joins_previous(sign);
                word += u32::from(previous.is_none());
                subword += u32::from(!joins);
                characters.push(TrueCharacter::new(
                    &sign.to_string(),
                    script::kind_of(sign),
                    1,
                    word,
                    subword,
                ));
                previous = Some(sign);
            }
        }
        owners[byte] = Some((characters.len() - 1, role));
    }
    (characters, owners)
}

/// Whether `sign` only steers the bidirectional algorithm.
fn is_direction_mark(sign: char) -> bool {
    matches!(sign, '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
