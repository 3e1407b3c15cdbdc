//! Where the lines, rules and shading of a page go, before anything is drawn.
//!
//! Positions are in pixels from the right end of the first baseline, so `x` is mostly negative.
//! The ranges that random lengths are drawn from are in ems.

mod columns;
mod leaders;
mod numbers;
mod table;
mod verse;

use std::ops::Range;

use tajzia_core::Point;
use tajzia_typeset::{Block, ShapedLine, Style};

use crate::chance::Colour;
use crate::prose::Prose;

/// From one baseline to the next, in ems: vowelled lines stay apart, or reach into each other.
const LEADING: f32 = 2.0;
const TIGHT_LEADING: f32 = 1.3;

#[derive(Default)]
pub(crate) struct Layout {
    /// In reading order.
    pub(crate) lines: Vec<Line>,
    /// Shading, under the text.
    pub(crate) grounds: Vec<(Area, Colour)>,
    /// Where text is not black.
    pub(crate) tints: Vec<(Area, Colour)>,
    /// Rules, dashes and dots, over the text.
    pub(crate) rules: Vec<(Area, Colour)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Area {
    pub(crate) across: Range<f32>,
    pub(crate) down: Range<f32>,
}

/// How a level rule is drawn, in pixels.
#[derive(Clone, Copy)]
pub(crate) struct Stroke {
    pub(crate) thickness: f32,
    /// The lengths of a dash and of the gap after it, unless it is solid.
    pub(crate) dashes: Option<(f32, f32)>,
    pub(crate) colour: Colour,
}

impl Layout {
    /// How far it reaches to the left and down.
    pub(crate) fn size(&self) -> Point {
        let lines = self.lines.iter().map(|line| (line.shaped.width - line.start.x, line.start.y));
        let rules = self.rules.iter().map(|(area, _)| (-area.across.start, area.down.end));
        let furthest = |size: Point, (x, y)| Point::new(size.x.max(x), size.y.max(y));
        lines.chain(rules).fold(Point::default(), furthest)
    }

    pub(crate) fn level_rule(&mut self, across: Range<f32>, y: f32, stroke: Stroke) {
        let (dash, gap) = stroke.dashes.unwrap_or((across.end - across.start, 1.0));
        let mut right = across.end;
        while right - dash >= across.start - 0.5 {
            let area = Area { across: right - dash..right, down: y..y + stroke.thickness };
            self.rules.push((area, stroke.colour));
            right -= dash + gap;
        }
    }

    /// A solid rule around `area`.
    pub(crate) fn frame(&mut self, Area { across, down }: &Area, stroke: Stroke) {
        let whole = across.start..across.end + stroke.thickness;
        for y in [down.start, down.end] {
            self.level_rule(whole.clone(), y, Stroke { dashes: None, ..stroke });
        }
        for x in [across.start, across.end] {
            let side = Area { across: x..x + stroke.thickness, down: down.clone() };
            self.rules.push((side, stroke.colour));
        }
    }
}

pub(crate) struct Line {
    pub(crate) shaped: ShapedLine,
    /// The right end of its baseline.
    pub(crate) start: Point,
    pub(crate) em: f32,
    /// How far the right and left end of each word are from the line's right end.
    words: Vec<Range<f32>>,
}

impl Line {
    fn new(text: &str, style: &Style, x: f32, y: f32) -> Self {
        let (space, mut used) = (style.measure(" "), 0.0);
        let extent = |word| {
            let extent = used..used + style.measure(word);
            used = extent.end + space;
            extent
        };
        let words = text.split_whitespace().map(extent).collect();
        let start = Point::new(x.round(), y.round());
        Self { shaped: style.shape(text), start, em: style.pixels_per_em, words }
    }

    /// Moves word `first` and those after it, so that it starts `distance` from the right end.
    fn tab(&mut self, first: usize, distance: f32) {
        let Some(word) = self.words.get(first) else { return };
        let shift = (distance - word.start).max(0.0).round();
        let ShapedLine { glyphs, characters, width, .. } = &mut self.shaped;
        let moved = glyphs.iter_mut().filter(|g| characters[g.character].word as usize > first);
        moved.for_each(|glyph| glyph.origin.x -= shift);
        *width += shift;
        for word in &mut self.words[first..] {
            *word = word.start + shift..word.end + shift;
        }
    }

    pub(crate) fn word_count(&self) -> usize {
        self.words.len()
    }

    /// The columns that some words cover, of which there must be one.
    pub(crate) fn extent(&self, words: Range<usize>) -> Range<f32> {
        self.start.x - self.words[words.end - 1].end..self.start.x - self.words[words.start].start
    }
}

/// Sets blocks of text one under another.
pub(crate) struct Compositor<'a> {
    pub(crate) layout: Layout,
    style: &'a Style,
    prose: &'a Prose,
    em: f32,
    /// In pixels.
    leading: f32,
    justified: bool,
    /// The next free baseline.
    top: f32,
}

impl<'a> Compositor<'a> {
    pub(crate) fn new(style: &'a Style, prose: &'a Prose, tight: bool, justified: bool) -> Self {
        let em = style.pixels_per_em;
        let leading = em * if tight { TIGHT_LEADING } else { LEADING };
        Self { layout: Layout::default(), style, prose, em, leading, justified, top: 0.0 }
    }

    fn wrap(&self, text: &str, width: f32) -> Vec<String> {
        let mut block = Block::new(width as u32);
        block.justified = self.justified;
        block.break_lines(text, self.style)
    }

    fn add(&mut self, line: Line) {
        if line.word_count() > 0 {
            self.layout.lines.push(line);
        }
    }

    /// Sets `text` at the right margin, and moves down past it.
    fn paragraph(&mut self, text: &str, width: f32) {
        for line in self.wrap(text, width) {
            self.add(Line::new(&line, self.style, 0.0, self.top));
            self.top += self.leading;
        }
    }
}
