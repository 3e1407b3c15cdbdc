//! Which ink belongs to which character.

use tajzia_core::script;
use tajzia_core::{
    Baseline, Character, CharacterKind, Ink, Line, Mark, MarkKind, Page, Region, RegionKind,
    Subword, Word,
};

/// A character and the ink it truly owns. No pixel is in two inks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TrueCharacter {
    /// Its letters and vowel marks.
    pub text: String,
    /// What it is.
    pub kind: CharacterKind,
    /// How many letters it holds: more than one in lam-alef and other ligatures.
    pub letters: u32,
    /// Its line, counted from 1 on the page.
    pub line: u32,
    /// Its word, counted from 1 on the page.
    pub word: u32,
    /// Its sub-word, counted from 1 on the page.
    pub subword: u32,
    /// Its body, dots and hamza.
    pub letter: Ink,
    /// Its share of the strokes that join it to its neighbours, kashidas included.
    pub joins: Ink,
    /// Its vowel marks.
    pub vowels: Ink,
}

/// What `characters` spell, with a space between words.
pub fn true_text(characters: &[TrueCharacter]) -> String {
    let words = characters.chunk_by(|a, b| a.word == b.word);
    let words: Vec<String> = words.map(|word| word.iter().map(|c| &*c.text).collect()).collect();
    words.join(" ")
}

impl TrueCharacter {
    /// A character of one letter, without ink yet.
    pub fn new(text: &str, kind: CharacterKind, line: u32, word: u32, subword: u32) -> Self {
        let [letter, joins, vowels] = Default::default();
        Self { text: text.to_owned(), kind, letters: 1, line, word, subword, letter, joins, vowels }
    }

    /// All of its ink.
    pub fn ink(&self) -> Ink {
        Ink::union_of([&self.letter, &self.joins, &self.vowels])
    }

    /// The character as a perfect segmenter would give it.
    pub fn to_character(&self) -> Character {
        let mut body = self.letter.union(&self.joins);
        let mut marks = Vec::new();
        if self.text.chars().any(script::has_dots) {
            let mut pieces = body.components();
            // A tooth can be smaller than its dots, but only the body has a joining stroke.
            pieces.sort_by_key(|piece| (piece.intersection(&self.joins).area(), piece.area()));
            if let Some(largest) = pieces.pop() {
                let is_dots = |piece: &Ink| piece.intersection(&self.joins).is_empty();
                let (dots, rest): (Vec<_>, Vec<_>) = pieces.into_iter().partition(is_dots);
                body = largest.union(&Ink::union_of(&rest));
                marks.extend(dots.into_iter().map(|ink| Mark::new(MarkKind::Dots, ink)));
            }
        }
        marks.extend(self.vowels.components().into_iter().map(|v| Mark::new(MarkKind::Vowel, v)));
        let mut character = Character::new(self.kind, body, marks);
        character.text = Some(self.text.clone());
        character
    }
}

/// The page that a perfect segmenter would give, as one region with level baselines.
pub fn true_page(width: u32, height: u32, characters: &[TrueCharacter]) -> Page {
    let subword = |part: &[TrueCharacter]| {
        Subword::new(part.iter().map(TrueCharacter::to_character).collect())
    };
    let word = |part: &[TrueCharacter]| {
        Word::new(part.chunk_by(|a, b| a.subword == b.subword).map(subword).collect())
    };
    let line = |part: &[TrueCharacter]| {
        let ink = Ink::union_of(part.iter().flat_map(|c| [&c.letter, &c.joins, &c.vowels]));
        let baseline = true_baseline(part, &ink);
        let mut line = Line::new(ink, baseline);
        line.words = part.chunk_by(|a, b| a.word == b.word).map(word).collect();
        line
    };
    let lines: Vec<Line> = characters.chunk_by(|a, b| a.line == b.line).map(line).collect();
    let region = (!lines.is_empty()).then(|| Region::new(RegionKind::Text, lines));
    Page::new(width, height, region.into_iter().collect())
}

/// Level with the median row of the joining strokes.
fn true_baseline(characters: &[TrueCharacter], ink: &Ink) -> Baseline {
    let joins = Ink::union_of(characters.iter().map(|character| &character.joins));
    let (left, right) = (ink.bounds().left as f32, ink.bounds().right as f32);
    match joins.pixels().nth(joins.area() / 2) {
        Some((_, y)) => Baseline::level(left, right, y as f32 + 0.5),
        None => Baseline::of_peak_row(ink),
    }
}
