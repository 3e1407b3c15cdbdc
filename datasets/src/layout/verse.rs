//! Verse in two halves. A row, both halves, is one line.

use std::collections::BTreeMap;

use tajzia_core::script::is_letter;
use tajzia_typeset::Block;

use super::{Compositor, Line};
use crate::chance::Chance;

impl Compositor<'_> {
    /// Rows of prose that end on one letter, as a poem's do, at times between two paragraphs.
    pub(crate) fn verse(&mut self, random: &mut Chance) {
        let words = random.count(3..=5);
        let halves = |end: usize| {
            let start = end + 1 + 2 * words * (self.prose.len() - 1);
            [start, start + words].map(|start| self.prose.bare_passage(start, words))
        };
        let rows: Vec<[String; 2]> = self.rhymes(random).into_iter().map(halves).collect();
        let widths = rows.iter().flatten().map(|half| self.style.measure(half));
        let width = widths.fold(0.0, f32::max) + random.within(0.0..1.0) * self.em;
        let gap = random.within(1.5..5.0) * self.em;
        let in_prose = random.happens(0.5);
        let indent = if in_prose { random.within(0.0..3.0) * self.em } else { 0.0 };
        let (is_justified, has_star) = (random.happens(0.7), random.happens(0.2));
        let mut paragraph = |compositor: &mut Self| {
            let start = random.count(..compositor.prose.len());
            let text = compositor.prose.passage(start, random.count(12..30));
            compositor.paragraph(&text, 2.0 * (width + indent) + gap);
        };
        if in_prose {
            paragraph(self);
        }
        for halves in rows {
            let halves =
                halves.map(|half| if is_justified { self.filled(&half, width) } else { half });
            let star = if has_star { " * " } else { " " };
            let mut line = Line::new(&halves.join(star), self.style, -indent, self.top);
            let first = halves[0].split_whitespace().count();
            if has_star {
                line.tab(first, width + (gap - self.style.measure("*")) / 2.0);
            }
            line.tab(first + usize::from(has_star), width + gap);
            self.add(line);
            self.top += self.leading;
        }
        if in_prose {
            paragraph(self);
        }
        self.top += self.leading;
    }

    /// The places in the prose of some words that end in the same letter.
    fn rhymes(&self, random: &mut Chance) -> Vec<usize> {
        let mut by_letter = BTreeMap::<Option<char>, Vec<usize>>::new();
        for place in 0..self.prose.len() {
            let last = self.prose.passage(place, 1).chars().rfind(|&sign| is_letter(sign));
            by_letter.entry(last).or_default().push(place);
        }
        let rows = random.count(4..=10);
        let mut rhymes: Vec<Vec<usize>> = by_letter.into_values().collect();
        random.shuffle(&mut rhymes);
        let rhyme = rhymes.into_iter().max_by_key(|places| places.len().min(rows));
        let mut places = rhyme.unwrap_or_default();
        random.shuffle(&mut places);
        places.truncate(rows);
        places
    }

    /// `half`, stretched to `width` with kashidas.
    fn filled(&self, half: &str, width: f32) -> String {
        Block::new(width.ceil() as u32).justify(half, self.style)
    }
}
