//! The invisible text of one page.
//!
//! Each line's `signs` get `cells` along its `frame`, and become `glyphs` of the page's own `font`.
//! A letter's advance is its cell and its outline is the box of its ink, so it is selected where it
//! is printed whichever of the two a reader goes by.

mod cells;
mod font;
mod frame;
mod glyphs;
mod signs;
mod truetype;

use std::io::{self, Write};

use cells::{MIN_CELL, Phrase, steps};
use font::Font;
use frame::Frame;
use glyphs::{Glyph, Setting};
use pdf_writer::types::TextRenderingMode;
use pdf_writer::{Content, Name, Ref, Str};
use tajzia_core::statistics::quantile;
use tajzia_core::{Line, Page};

use super::sink::Sink;

/// Poppler starts a new block at each change of size, so a line whose height is within these
/// multiples of the page's usual one takes the usual size.
const USUAL_HEIGHTS: (f32, f32) = (0.7, 1.5);
/// Small print gets a size at which cells of the least width would fill this share of its line.
const MAX_CROWDING: f32 = 0.6;
/// pdf.js sees a new line at a step of half of the font's size. This share leaves a margin.
const NEW_LINE_STEP: f32 = 0.6;
/// A line is set level if its ink rises less than this, in thousandths of the font's size.
const UNSEEN_RISE: i32 = 200;
/// Poppler keeps a line whole while it rises less than half of the font's size.
const WHOLE_LINE_RISE: i32 = 440;
/// A line that rises more than this is followed in full, or its ends would be off their ink.
const FOLLOWED_RISE: i32 = 1100;
/// pdf.js breaks a line at a step of a quarter of the font's size.
const MAX_STEP: i32 = 220;

/// What a page has to list for its text to show.
pub(super) struct Layer {
    pub content: Ref,
    /// Each font, and the name by which the content calls it.
    pub fonts: Vec<(String, Ref)>,
}

/// Where a layer goes.
pub(super) struct Target<'a> {
    /// From the image's pixels to the PDF page's space.
    pub transform: [f32; 6],
    /// The start of the fonts' names. No other font of the page may have it.
    pub font_prefix: &'a str,
    /// Whether the file says that it is read from the right.
    pub is_right_to_left: bool,
}

/// One phrase of a line, ready to show.
struct Row {
    frame: Frame,
    /// The font's size in pixels.
    size: f32,
    glyphs: Vec<Glyph>,
}

/// Writes the text of `page`, if it has any.
pub(super) fn write(
    page: &Page,
    target: &Target,
    sink: &mut Sink<impl Write>,
) -> io::Result<Option<Layer>> {
    let mut rows = rows(page, target.is_right_to_left);
    if rows.is_empty() {
        return Ok(None);
    }
    for index in 1..rows.len() {
        if rows[index].is_beside(&rows[index - 1]) {
            let glyphs = &mut rows[index - 1].glyphs;
            glyphs.extend(glyphs::parting(glyphs));
        }
    }
    let name = |index: usize| format!("{}{}", target.font_prefix, index + 1);
    let mut fonts = vec![Font::new()];
    let mut content = Content::new();
    content.save_state().transform(target.transform).begin_text();
    content.set_text_rendering_mode(TextRenderingMode::Invisible);
    content.set_font(Name(name(0).as_bytes()), 1.0);
    for row in &rows {
        let codes = |font: &mut Font| -> Option<Vec<u16>> {
            row.glyphs.iter().map(|glyph| font.code(glyph)).collect()
        };
        let codes = fonts.last_mut().and_then(codes).or_else(|| {
            content.set_font(Name(name(fonts.len()).as_bytes()), 1.0);
            fonts.push(Font::new());
            fonts.last_mut().and_then(codes)
        });
        row.show(&codes.ok_or_else(|| io::Error::other("a line is too long"))?, &mut content);
    }
    content.end_text().restore_state();
    // The page's own commands follow in another stream, and some readers join the two as they are.
    let content = sink.deflated(&[&content.finish()[..], b"\n"].concat(), |_| {})?;
    let fonts = fonts.into_iter().zip(0..).map(|(font, at)| Ok((name(at), font.write(sink)?)));
    Ok(Some(Layer { content, fonts: fonts.collect::<io::Result<_>>()? }))
}

/// The page's phrases in reading order.
fn rows(page: &Page, is_file_right_to_left: bool) -> Vec<Row> {
    let measure = |line| {
        let frame = Frame::of(line, page.rotation);
        Some((line, frame, frame.height_of(line)?))
    };
    let lines: Vec<(&Line, Frame, f32)> = page.lines().filter_map(measure).collect();
    let usual = quantile(lines.iter().map(|&(.., height)| height), 0.5).unwrap_or_default();
    let mut rows = Vec::new();
    for (line, frame, height) in lines {
        let (signs, is_right_to_left) = signs::of_line(line, frame);
        let size = match height / usual {
            ratio if ratio > USUAL_HEIGHTS.1 => height,
            ratio if ratio < USUAL_HEIGHTS.0 => USUAL_HEIGHTS.0 * usual,
            _ => usual,
        };
        let extent = frame.extent(line.bounds());
        let mean_width = (extent.right - extent.left) / signs.len() as f32;
        let size = size.min(MAX_CROWDING * mean_width * 1000.0 / MIN_CELL as f32).round().max(1.0);
        let start = rows.len();
        for phrase in cells::phrases(&signs, size) {
            let is_one_string = frame.is_upside_down();
            let mut heights = heights(&phrase, |x| steps(frame.baseline_at(line, x), size));
            if is_one_string {
                heights = vec![heights[heights.len() / 2]; heights.len()];
            }
            let is_reversed = is_file_right_to_left
                || is_right_to_left && signs.iter().any(signs::Sign::is_arabic_letter);
            let setting = Setting { size, heights: &heights, is_one_string, is_reversed };
            rows.push(Row { frame, size, glyphs: glyphs::set(&phrase, &setting) });
        }
        if is_right_to_left {
            rows[start..].reverse();
        }
    }
    rows
}

/// The height at which each sign is set. A sloping or curled line is followed word by word, since
/// poppler breaks up a word that slopes.
fn heights(phrase: &Phrase, baseline_at: impl Fn(f32) -> i32) -> Vec<i32> {
    let words = phrase.signs.split_inclusive(|sign| sign.is_space() && sign.is_right_to_left);
    let middle = |word: &[signs::Sign]| {
        let middles = word.iter().filter(|sign| !sign.is_space()).map(|sign| sign.body.middle());
        quantile(middles, 0.5).unwrap_or_default()
    };
    let words: Vec<(usize, i32)> =
        words.map(|word| (word.len(), baseline_at(middle(word)))).collect();
    let ideal = || words.iter().map(|&(_, height)| height);
    let (low, high) = (ideal().min().unwrap_or(0), ideal().max().unwrap_or(0));
    let share = match high - low {
        rise if rise <= UNSEEN_RISE => 0.0,
        rise if rise <= FOLLOWED_RISE => (WHOLE_LINE_RISE as f32 / rise as f32).min(1.0),
        _ => 1.0,
    };
    let (level, mut heights) = ((low + high) / 2, Vec::<i32>::new());
    for &(length, height) in &words {
        let height = steps(level as f32 + (height - level) as f32 * share, 1000.0);
        let last = heights.last().copied().unwrap_or(height);
        heights.extend(std::iter::repeat_n(height.clamp(last - MAX_STEP, last + MAX_STEP), length));
    }
    heights
}

impl Row {
    /// Whether it is on the same row as `other`, so that a reader sees no new line between them.
    fn is_beside(&self, other: &Self) -> bool {
        let height = |row: &Self, glyph: Option<&Glyph>| {
            glyph.map_or(0.0, |glyph| glyph.y as f32 * row.size / 1000.0)
        };
        let last_letter = other.glyphs.iter().rfind(|glyph| glyph.shape.advance > 0);
        let step = height(self, self.glyphs.first()) - height(other, last_letter);
        self.frame != other.frame || step.abs() <= NEW_LINE_STEP * other.size
    }

    /// Adds the commands that show its glyphs, which have these `codes`.
    fn show(&self, codes: &[u16], content: &mut Content) {
        let [along, up] = [self.frame.along, self.frame.up()];
        let (mut x, mut y) = (self.glyphs[0].x, self.glyphs[0].y);
        let origin = |along: f32, up: f32| (along * x as f32 + up * y as f32) * self.size / 1000.0;
        let [a, b, c, d] = [along.x, along.y, up.x, up.y].map(|step| step * self.size);
        content.set_text_matrix([a, b, c, d, origin(along.x, up.x), origin(along.y, up.y)]);
        let glyphs: Vec<(&Glyph, &u16)> = self.glyphs.iter().zip(codes).collect();
        for string in glyphs.chunk_by(|_, (next, _)| !next.starts_string) {
            let (first, _) = string[0];
            content.next_line((first.x - x) as f32 / 1000.0, (first.y - y) as f32 / 1000.0);
            (x, y) = (first.x, first.y);
            let mut shown = content.show_positioned();
            let (mut items, mut pen) = (shown.items(), x);
            let end = |glyph: &Glyph| glyph.x + glyph.shape.advance;
            for run in string.chunk_by(|(one, _), (next, _)| end(one) == next.x) {
                if run[0].0.x != pen {
                    items.adjust((pen - run[0].0.x) as f32);
                }
                let bytes: Vec<u8> = run.iter().flat_map(|(_, code)| code.to_be_bytes()).collect();
                items.show(Str(&bytes));
                pen = end(run[run.len() - 1].0);
            }
        }
    }
}
