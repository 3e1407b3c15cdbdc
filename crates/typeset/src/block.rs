//! Paragraphs: wrapping, justifying and stacking lines.

use tajzia_core::Point;
use tajzia_core::script::{self, TATWEEL};

use crate::{Specimen, Style};

/// Room above the first baseline, in ems: stacked vowel marks reach this high.
const ASCENT: f32 = 1.4;
/// Room below the last baseline, in ems: a kasra under a tail reaches this low.
const DESCENT: f32 = 0.9;

/// One column of right-aligned text.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// The longest line, in pixels.
    pub width: u32,
    /// From one baseline to the next, in ems.
    pub leading: f32,
    /// Paper on every side, in ems.
    pub margin: f32,
    /// Whether kashidas stretch each line but a paragraph's last towards the full width.
    pub justified: bool,
}

impl Block {
    /// A ragged column, spaced so that vowelled lines do not touch.
    pub fn new(width: u32) -> Self {
        Self { width, leading: 2.0, margin: 1.0, justified: false }
    }

    /// Typesets `text`, in which a line break starts a paragraph.
    pub fn typeset(&self, text: &str, style: &Style) -> Specimen {
        let lines = self.break_lines(text, style);
        let em = style.pixels_per_em;
        let baseline =
            |line: usize| ((self.margin + ASCENT + line as f32 * self.leading) * em).round();
        let right = self.width as f32 + (self.margin * em).round();
        let height = baseline(lines.len().saturating_sub(1)) + (DESCENT + self.margin) * em;
        let mut specimen = Specimen::blank((right + self.margin * em) as u32, height as u32);
        for (index, line) in lines.iter().enumerate() {
            specimen.draw(&style.shape(line), Point::new(right, baseline(index)));
        }
        specimen
    }

    /// The text of each line, kashidas included. A word wider than the column gets its own line.
    pub fn break_lines(&self, text: &str, style: &Style) -> Vec<String> {
        let mut lines = Vec::new();
        for paragraph in text.lines() {
            let mut wrapped = wrap(paragraph, style, self.width as f32);
            if let (true, Some((_, full))) = (self.justified, wrapped.split_last_mut()) {
                for line in full {
                    *line = justify(line, style, self.width as f32);
                }
            }
            lines.append(&mut wrapped);
        }
        lines
    }

    /// One line, stretched with kashidas towards the full width.
    pub fn justify(&self, line: &str, style: &Style) -> String {
        justify(line, style, self.width as f32)
    }
}

fn wrap(paragraph: &str, style: &Style, width: f32) -> Vec<String> {
    let space = style.measure(" ");
    let mut lines: Vec<String> = Vec::new();
    let mut used = 0.0;
    for word in paragraph.split_whitespace() {
        let advance = style.measure(word);
        match lines.last_mut() {
            Some(line) if used + space + advance <= width => {
                line.push(' ');
                line.push_str(word);
                used += space + advance;
            }
            _ => {
                lines.push(word.to_owned());
                used = advance;
            }
        }
    }
    lines
}

/// Lengthens the last join of each word in turn until the line is full.
fn justify(line: &str, style: &Style, width: f32) -> String {
    let words: Vec<(&str, Option<usize>)> =
        line.split(' ').map(|word| (word, script::kashida_places(word).last())).collect();
    let stretchable = words.iter().filter(|(_, place)| place.is_some()).count().max(1);
    let stretched = |count: usize| {
        let mut shares = (0..).map(|nth| (count + stretchable - 1 - nth) / stretchable);
        let stretch = |&(word, place): &(&str, Option<usize>)| match place {
            Some(at) => {
                let kashida = TATWEEL.to_string().repeat(shares.next().unwrap_or(0));
                [&word[..at], &kashida, &word[at..]].concat()
            }
            None => word.to_owned(),
        };
        words.iter().map(stretch).collect::<Vec<_>>().join(" ")
    };
    let step = style.measure(&TATWEEL.to_string()).max(1.0);
    let most = ((width - style.measure(line)) / step) as usize;
    // Some faces give a kashida another width inside a word, or break a ligature for it.
    let fitting = (1..=most).rev().map(stretched).find(|text| style.measure(text) <= width);
    fitting.unwrap_or_else(|| line.to_owned())
}
