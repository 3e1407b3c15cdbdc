//! A line's text as signs, in the order in which they stand from left to right.

use tajzia_core::{Character, Line, MarkKind, Rect, Script};
use unicode_bidi::{BidiClass, BidiInfo, Level, ParagraphBidiInfo, bidi_class};
use unicode_normalization::UnicodeNormalization;

use super::frame::{Extent, Frame};

/// The two controls that are part of a word's spelling.
const JOINERS: [char; 2] = ['\u{200c}', '\u{200d}'];

/// One letter, digit or punctuation mark with its vowel marks, or the space between two words.
#[derive(Clone, Debug, Default)]
pub(super) struct Sign {
    /// In logical order. It is one code point, but for a joiner after it or a spelt-out ligature.
    pub text: String,
    /// The combining marks, in logical order.
    pub marks: Vec<String>,
    pub is_right_to_left: bool,
    /// Its ink without any marks.
    pub body: Extent,
    /// Its ink without vowel marks.
    pub ink: Extent,
    /// All of its ink.
    pub whole: Extent,
}

impl Sign {
    pub fn is_space(&self) -> bool {
        self.text == " "
    }

    pub fn class(&self) -> BidiClass {
        bidi_class(self.first())
    }

    pub fn is_arabic_letter(&self) -> bool {
        matches!(self.class(), BidiClass::AL | BidiClass::R)
    }

    /// Whether it is a sign that can stand inside a number, such as a comma or a full stop.
    pub fn is_separator(&self) -> bool {
        matches!(self.class(), BidiClass::CS | BidiClass::ES | BidiClass::ET)
    }

    /// Whether its leftmost glyph is a mark: marks follow their letter in reading order.
    pub fn starts_with_mark(&self) -> bool {
        self.is_right_to_left && !self.marks.is_empty()
    }

    fn first(&self) -> char {
        self.text.chars().next().unwrap_or(' ')
    }
}

/// The signs of `line` from left to right, and whether the line is read from the right.
pub(super) fn of_line(line: &Line, frame: Frame) -> (Vec<Sign>, bool) {
    let mut signs: Vec<Sign> = Vec::new();
    for word in &line.words {
        let start = signs.len();
        word.characters().for_each(|character| push_character(character, frame, &mut signs));
        if 0 < start && start < signs.len() {
            signs.insert(start, Sign { text: " ".into(), ..Sign::default() });
        }
    }
    let (Some(first), Some(last)) = (signs.first(), signs.last()) else { return (signs, true) };
    let is_right_to_left = match signs.iter().any(Sign::is_arabic_letter) {
        true => line.script == Script::Arabic || first.body.middle() >= last.body.middle(),
        false => first.body.middle() >= last.body.middle(),
    };
    let text: String = signs.iter().map(Sign::first).collect();
    let base = if is_right_to_left { Level::rtl() } else { Level::ltr() };
    let levels = ParagraphBidiInfo::new(&text, Some(base)).reordered_levels_per_char(0..text.len());
    let placed = |index: usize| Sign {
        is_right_to_left: levels[index].is_rtl(),
        ..std::mem::take(&mut signs[index])
    };
    (BidiInfo::reorder_visual(&levels).into_iter().map(placed).collect(), is_right_to_left)
}

/// A character of several letters, such as lam-alef, shares its width out among them.
fn push_character(character: &Character, frame: Frame, signs: &mut Vec<Sign>) {
    let start = signs.len();
    for sign in character.text.iter().flat_map(|text| text.chars()) {
        let is_mark = bidi_class(sign) == BidiClass::NSM;
        match signs.last_mut() {
            Some(last) if is_mark => last.marks.push(sign.into()),
            Some(last) if JOINERS.contains(&sign) && last.is_arabic_letter() => {
                last.marks.last_mut().unwrap_or(&mut last.text).push(sign);
            }
            _ if is_invisible(sign) => {}
            _ => signs.extend(spellings(sign).map(|text| Sign { text, ..Sign::default() })),
        }
    }
    let dots = character.marks.iter().filter(|mark| mark.kind == MarkKind::Dots);
    let ink = Rect::around(dots.map(|mark| mark.ink.bounds()).chain([character.body.bounds()]));
    let whole = character.bounds();
    let [body, ink, whole] = [character.body.bounds(), ink, whole]
        .map(|rect| frame.extent(if rect.area() > 0 { rect } else { whole }));
    let count = signs.len() - start;
    for (index, sign) in signs[start..].iter_mut().enumerate() {
        let part = if sign.is_arabic_letter() { count - 1 - index } else { index };
        [sign.body, sign.ink, sign.whole] = [body, ink, whole].map(|all| all.part(part, count));
    }
}

/// White space, controls and direction marks.
fn is_invisible(sign: char) -> bool {
    sign.is_whitespace()
        || sign.is_control()
        || bidi_class(sign) == BidiClass::BN
        || matches!(sign, '\u{61c}' | '\u{200e}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A presentation form is spelt out, as people search for it and as two of three readers copy it.
/// One that stands for a phrase, such as ﷺ, has too many letters to give each a place of its own.
fn spellings(sign: char) -> impl Iterator<Item = String> {
    let is_presentation_form = matches!(sign, '\u{fb50}'..='\u{fdff}' | '\u{fe80}'..='\u{fefc}');
    let spelt: String = if is_presentation_form { sign.nfkc().collect() } else { sign.into() };
    let parts: Vec<String> = match spelt.chars().count() {
        _ if spelt.chars().any(|part| bidi_class(part) == BidiClass::NSM) => vec![sign.into()],
        1..=2 => spelt.chars().map(String::from).collect(),
        _ => vec![spelt],
    };
    parts.into_iter()
}
