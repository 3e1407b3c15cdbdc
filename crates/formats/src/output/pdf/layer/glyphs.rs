//! A phrase as glyphs that poppler, PDFium and pdf.js all turn back into its logical text.
//!
//! A PDF does not say in which order its text is read, so each reader guesses, and differently:
//!
//! | Reader | Orders glyphs by | Then |
//! |---|---|---|
//! | poppler | their places | reverses all but what lies between a number or Latin and the next Arabic letter to its left |
//! | PDFium | where each shown string starts | reverses the order of runs of one class, and the inside of Arabic runs |
//! | pdf.js | the order of the file | applies the bidirectional algorithm to each unbroken stretch |
//!
//! All three expect glyphs from left to right, one code point each. The rest of this file corrects
//! one reader in a way that the other two do not see. A direction mark that is shown alone and has
//! no outline reaches poppler only; and the place of a space or a vowel mark matters to PDFium only.

use std::ops::Range;

use unicode_bidi::BidiClass;

use super::cells::{MIN_CELL, Phrase, steps};
use super::frame::Extent;
use super::signs::Sign;
use super::truetype::{ASCENT, DESCENT, Outline, Shape};

const LEFT_TO_RIGHT_MARK: &str = "\u{200e}";
const RIGHT_TO_LEFT_MARK: &str = "\u{200f}";
/// White space that pdf.js takes for a glyph, so that it ends a stretch or a line there.
const BREAK: &str = "\u{200f} ";
/// How far left of their letter the first and second of two marks start. PDFium then sorts the
/// first ahead, while poppler sees no overprint and keeps the order of the file.
const MARK_OFFSETS: [i32; 2] = [110, 5];

/// Lengths are thousandths of the font's size, in the line's frame.
#[derive(Clone, Debug)]
pub(super) struct Glyph {
    /// From left to right.
    pub text: String,
    pub x: i32,
    pub y: i32,
    pub shape: Shape,
    /// Whether a new string is shown from here.
    pub starts_string: bool,
}

/// What a phrase's glyphs depend on besides its signs.
pub(super) struct Setting<'a> {
    /// The font's size in pixels.
    pub size: f32,
    /// The height of each sign's baseline.
    pub heights: &'a [i32],
    /// PDFium sorts strings from the page's left, so a line that is upside down is shown as one.
    pub is_one_string: bool,
    /// Whether PDFium reads the line from the right.
    pub is_reversed: bool,
}

struct Setter<'a> {
    signs: &'a [Sign],
    edges: &'a [i32],
    setting: &'a Setting<'a>,
    glyphs: Vec<Glyph>,
    /// Direction marks that need no place in the file's order, and are shown last.
    later: Vec<Glyph>,
    /// Whether the next glyph starts a string.
    is_broken: bool,
}

pub(super) fn set(phrase: &Phrase, setting: &Setting) -> Vec<Glyph> {
    let Phrase { signs, edges } = phrase;
    let mut setter =
        Setter { signs, edges, setting, glyphs: Vec::new(), later: Vec::new(), is_broken: true };
    if signs[0].starts_with_mark() {
        // pdf.js never starts a line at a mark: it would add this one to the line before.
        let shape = Shape { advance: 2 * MIN_CELL, outline: None };
        setter.glyphs.push(Glyph { shape, ..setter.blank(BREAK, 0, -shape.advance) });
    }
    let mut index = 0;
    while index < signs.len() {
        let run = left_to_right_run(signs, index);
        if run.is_empty() {
            setter.set_sign(index);
        } else {
            setter.set_run(run.clone());
        }
        index = run.end.max(index + 1);
    }
    setter.glyphs.append(&mut setter.later);
    setter.glyphs
}

/// What parts the phrase that `glyphs` show from a later one on the same row, in pdf.js.
pub(super) fn parting(glyphs: &[Glyph]) -> Option<Glyph> {
    let first = glyphs.first().filter(|first| first.text != BREAK)?;
    let (text, shape) = (BREAK.into(), Shape::default());
    Some(Glyph { text, x: first.x - 1, y: first.y, shape, starts_string: true })
}

/// The numbers and Latin words from `start` on.
fn left_to_right_run(signs: &[Sign], start: usize) -> Range<usize> {
    start..start + signs[start..].iter().take_while(|sign| !sign.is_right_to_left).count()
}

impl Setter<'_> {
    /// Sets a space, letter or punctuation mark of right-to-left text.
    fn set_sign(&mut self, index: usize) {
        let (sign, left) = (&self.signs[index], self.edges[index]);
        if sign.is_space() {
            let before_marks = self.edges[index + 1] - MARK_OFFSETS[0] - 1;
            return self.push_space(index + 1, left.min(before_marks), self.width(index));
        }
        if sign.is_separator() {
            self.fence(index);
        }
        let marks: Vec<&String> = sign.marks.iter().rev().collect();
        let is_before_separator = index > 0
            && self.signs[index - 1].is_separator()
            && self.signs[index - 1].is_right_to_left;
        // PDFium takes marks and separators for one run, which it does not reverse.
        let places: Vec<(i32, i32)> = match marks.len() {
            _ if self.setting.is_one_string => Vec::new(),
            count if is_before_separator => {
                (1..=count as i32).map(|rank| (self.edges[index - 1] - rank, 0)).collect()
            }
            2 => vec![(left - MARK_OFFSETS[1], 0), (left - MARK_OFFSETS[0], MARK_OFFSETS[0])],
            _ => Vec::new(),
        };
        for (rank, mark) in marks.into_iter().enumerate() {
            let (x, advance) = places.get(rank).copied().unwrap_or((left, 0));
            self.is_broken |= !places.is_empty();
            self.push(mark.chars().rev().collect(), index, x, advance, sign.whole);
        }
        self.is_broken |= !places.is_empty() || sign.is_separator() && !self.setting.is_one_string;
        self.push(sign.text.chars().rev().collect(), index, left, self.width(index), sign.ink);
    }

    /// Sets a number, or words of a left-to-right script.
    fn set_run(&mut self, run: Range<usize>) {
        let is_word_start = |&index: &usize| index == run.start || self.signs[index - 1].is_space();
        let starts: Vec<usize> = run.clone().filter(is_word_start).collect();
        // PDFium reverses the order of these words, so their strings start in the reverse order:
        // each with a space, which stands where the word's opposite number has its own.
        let is_reordered =
            starts.len() > 1 && self.setting.is_reversed && !self.setting.is_one_string;
        self.fence(run.start);
        for index in run.clone() {
            let (sign, left) = (&self.signs[index], self.edges[index]);
            if is_reordered && let Ok(rank) = starts.binary_search(&index) {
                self.glyphs.pop_if(|last| last.text == " ");
                let opposite = starts[starts.len() - 1 - rank];
                let is_after_space = opposite > 0 && self.signs[opposite - 1].is_space();
                let width = if is_after_space { self.width(opposite - 1) } else { 1 };
                self.push_space(index, self.edges[opposite] - width, width);
            }
            if sign.is_space() {
                self.push_space(index + 1, left, self.width(index));
                continue;
            }
            self.push(sign.text.clone(), index, left, self.width(index), sign.ink);
            for mark in &sign.marks {
                self.push(mark.clone(), index, self.edges[index + 1], 0, sign.whole);
            }
        }
        self.is_broken |= is_reordered;
        if self.signs[run.end - 1].class() == BidiClass::ON {
            // Poppler would take a closing bracket for the Arabic side's.
            let last = run.end - 1;
            self.later.push(self.blank(LEFT_TO_RIGHT_MARK, last, self.width(last) - 1));
        }
    }

    /// Keeps poppler from joining what stands left of the sign at `index` to its left-to-right run.
    fn fence(&mut self, index: usize) {
        let Some(before) = self.signs[..index].last() else { return };
        let marks = self.signs.get(index + 1).map_or(0, |next| next.marks.len() as i32);
        let fence = self.blank(RIGHT_TO_LEFT_MARK, index, -1 - marks);
        if before.is_space() || self.setting.is_one_string {
            self.later.push(fence);
        } else if !before.is_arabic_letter() {
            // Poppler sorts whole words, so a fence inside one has to break it.
            self.glyphs.push(fence);
            self.is_broken = true;
        }
    }

    /// A space before the sign at `index`. It is as tall as the line, or PDFium would start a new
    /// line between two strings whose ink does not share a height.
    fn push_space(&mut self, index: usize, x: i32, advance: i32) {
        // Before a separator it is a string of its own. PDFium cannot tell which way one glyph
        // runs, and on a turned page takes a wide one for another line.
        let is_alone = self.signs.get(index).is_some_and(Sign::is_separator);
        let right = if is_alone { advance.min(MIN_CELL) } else { advance };
        let outline = Outline { left: 0, right, bottom: DESCENT, top: ASCENT };
        let shape = Shape { advance, outline: Some(outline) };
        let starts_string = std::mem::take(&mut self.is_broken) || !self.setting.is_one_string;
        let y = self.setting.heights[index.min(self.signs.len() - 1)];
        self.glyphs.push(Glyph { text: " ".into(), x, y, shape, starts_string });
    }

    /// A glyph of the sign at `index`, whose outline is the box of `ink`.
    fn push(&mut self, text: String, index: usize, x: i32, advance: i32, ink: Extent) {
        let (y, size) = (self.setting.heights[index], self.setting.size);
        let [left, right, bottom, top] =
            [ink.left, ink.right, ink.bottom, ink.top].map(|side| steps(side, size));
        let outline = Outline {
            left: left - x,
            right: right.max(left + 1) - x,
            bottom: bottom - y,
            top: top.max(bottom + 1) - y,
        };
        let shape = Shape { advance, outline: Some(outline) };
        let starts_string = std::mem::take(&mut self.is_broken);
        self.glyphs.push(Glyph { text, x, y, shape, starts_string });
    }

    /// A glyph without an outline, shown alone, `offset` from the start of the sign at `index`.
    fn blank(&self, text: &str, index: usize, offset: i32) -> Glyph {
        let (x, y) = (self.edges[index] + offset, self.setting.heights[index]);
        Glyph { text: text.into(), x, y, shape: Shape::default(), starts_string: true }
    }

    fn width(&self, index: usize) -> i32 {
        self.edges[index + 1] - self.edges[index]
    }
}
