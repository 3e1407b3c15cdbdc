//! Running text, in one column or in several.

use super::{Compositor, LEADING, Line};
use crate::chance::Chance;
use crate::local::WORDS_PER_PAGE;

/// A page is as wide as its text needs to fill at least this many lines.
const LINES_PER_PAGE: usize = 10;
/// Paper between two columns, in ems.
const GUTTER: f32 = 2.0;
const HEADING_WORDS: usize = 4;
/// A heading's size, as a multiple of the text's.
const HEADING_SCALE: f32 = 1.4;

impl Compositor<'_> {
    /// A page of prose. Several columns get a heading.
    pub(crate) fn running_text(&mut self, first_word: usize, columns: usize) {
        let text = self.prose.passage(first_word, WORDS_PER_PAGE);
        let width = self.style.measure(&text) / (columns * LINES_PER_PAGE) as f32;
        if columns > 1 {
            let heading = self.prose.passage(first_word + WORDS_PER_PAGE, HEADING_WORDS);
            self.heading(&heading, 2.0 * width + GUTTER * self.em);
        }
        self.columns(&self.wrap(&text, width), columns, width + GUTTER * self.em);
    }

    /// One more full line of running text, from anywhere in the prose.
    pub(crate) fn line_of_prose(&mut self, width: f32, random: &mut Chance) {
        let text = self.prose.passage(random.count(..self.prose.len()), WORDS_PER_PAGE);
        self.paragraph(&self.wrap(&text, width)[0], width);
    }

    /// Columns so short that they look like verse, or like a table.
    pub(crate) fn short_columns(&mut self, random: &mut Chance) {
        let (columns, rows) = (random.pick(&[2, 2, 3]), random.count(3..=6));
        let (width, gutter) = (random.within(9.0..15.0), random.within(1.5..6.0));
        let pitch = (width + gutter) * self.em;
        if random.happens(0.5) {
            let heading = self.prose.phrase(random.count(2..=HEADING_WORDS), random);
            self.heading(&heading, columns as f32 * pitch - gutter * self.em);
        }
        let text = self.prose.passage(random.count(..self.prose.len()), 2 * WORDS_PER_PAGE);
        let mut lines = self.wrap(&text, width * self.em);
        lines.truncate(columns * rows - random.count(0..=1));
        self.columns(&lines, columns, pitch);
    }

    /// A larger line in the middle of `width`.
    fn heading(&mut self, text: &str, width: f32) {
        let mut large = self.style.clone();
        large.pixels_per_em *= HEADING_SCALE;
        let indent = ((width - large.measure(text)) / 2.0).max(0.0);
        self.add(Line::new(text, &large, -indent, self.top));
        self.top += HEADING_SCALE * LEADING * self.em;
    }

    fn columns(&mut self, lines: &[String], columns: usize, pitch: f32) {
        let rows = lines.len().div_ceil(columns);
        for (index, line) in lines.iter().enumerate() {
            let (x, y) = ((index / rows) as f32 * pitch, (index % rows) as f32 * self.leading);
            self.add(Line::new(line, self.style, -x, self.top + y));
        }
        self.top += (rows + 1) as f32 * self.leading;
    }
}
