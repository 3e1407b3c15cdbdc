//! Dots that lead the eye or wait for an answer. They belong to no character.

use super::numbers::Digits;
use super::{Compositor, Line, Stroke};
use crate::chance::{BLACK, Chance};

impl Compositor<'_> {
    /// A list of contents, then a form. A row of either is one line.
    pub(crate) fn leaders(&mut self, random: &mut Chance) {
        let width = random.within(20.0..30.0) * self.em;
        let (digits, dots) = (Digits::any(random), self.dots(random));
        let mut page = 0;
        for _ in 0..random.count(3..=6) {
            page += random.count(1..60);
            let title = self.prose.phrase(random.count(1..=4), random);
            let number = digits.spell(&page.to_string());
            let mut line = Line::new(&format!("{title} {number}"), self.style, 0.0, self.top);
            let last = line.word_count() - 1;
            line.tab(last, width - self.style.measure(&number));
            let room = 0.3 * self.em;
            let across = line.extent(last..last + 1).end + room..-self.style.measure(&title) - room;
            self.layout.level_rule(across, self.top - dots.thickness, dots);
            self.add(line);
            self.top += self.leading;
        }
        self.top += self.leading;
        self.form(width, random);
    }

    /// Labels, each with a dotted line that its answer stands on.
    fn form(&mut self, width: f32, random: &mut Chance) {
        let (dots, drop) = (self.dots(random), random.within(0.0..0.2) * self.em);
        for _ in 0..random.count(3..=5) {
            let label = self.prose.phrase(random.count(1..=2), random) + ":";
            let answer = self.prose.phrase(random.count(0..=3), random);
            let text = format!("{label} {answer}");
            let mut line = Line::new(text.trim(), self.style, 0.0, self.top);
            let start = self.style.measure(&label) + 0.3 * self.em;
            line.tab(label.split_whitespace().count(), start + random.within(0.3..4.0) * self.em);
            self.layout.level_rule(-width..-start, self.top + drop, dots);
            self.add(line);
            self.top += self.leading;
        }
        self.top += self.leading;
    }

    fn dots(&self, random: &mut Chance) -> Stroke {
        let thickness = (random.within(0.05..0.11) * self.em).max(1.0);
        let dash = if random.happens(0.8) { thickness } else { random.within(0.2..0.4) * self.em };
        let gap = random.within(0.1..0.3) * self.em;
        Stroke { thickness, dashes: Some((dash, gap)), colour: BLACK }
    }
}
