//! The result tree. Every list in it is in logical reading order.

use std::sync::Arc;

use crate::provenance::{Origin, ReadingKey};
use crate::{Alignment, Baseline, Cell, Ink, Point, Rect, choices};

choices! {
    /// What an image holds.
    pub enum Layout {
        /// A page of print, in one column or several.
        Page = "page",
        /// One cropped line or word, perhaps with scraps of its neighbours.
        Line = "line",
        /// An advert or screenshot: text on colour, gradients or pictures.
        Graphics = "graphics",
    }
}

choices! {
    /// What a region holds.
    pub enum RegionKind {
        /// Running text.
        Text = "text",
        /// A heading.
        Heading = "heading",
        /// Notes at the foot of the page.
        Footnote = "footnote",
        /// The page's number.
        PageNumber = "page-number",
        /// A rule. It has no lines.
        Rule = "rule",
        /// A picture. It has no lines.
        Picture = "picture",
        /// Ink that looks like writing, and is in no line. It has no lines.
        Unread = "unread",
        /// Poetry in two halves. Each row, both halves, is a line.
        Verse = "verse",
        /// A note beside the text.
        MarginNote = "margin-note",
        /// A number beside the text that counts its lines.
        LineNumber = "line-number",
    }
}

impl RegionKind {
    /// Whether a region of this kind holds lines. An empty cell of a table does, but has none.
    pub fn is_text(self) -> bool {
        !matches!(self, Self::Rule | Self::Picture | Self::Unread)
    }
}

choices! {
    /// The writing system of a line.
    pub enum Script {
        /// Arabic, perhaps with some Latin words or numbers.
        Arabic = "arabic",
        /// Anything else.
        Other = "other",
    }
}

choices! {
    /// A language whose spelling tajzia knows.
    pub enum Language {
        /// Arabic.
        Arabic = "ar",
        /// Persian, with its own yeh, kaf and digits, and the half-space.
        Persian = "fa",
    }
}

choices! {
    /// What a character is.
    pub enum CharacterKind {
        /// An Arabic letter. Lam-alef is one.
        Letter = "letter",
        /// A digit.
        Digit = "digit",
        /// A punctuation mark or bracket.
        Punctuation = "punctuation",
        /// Latin, or an ornament.
        Other = "other",
    }
}

choices! {
    /// What a mark is.
    pub enum MarkKind {
        /// Part of the letter's spelling: its dots, hamza or madda.
        Dots = "dots",
        /// A vowel mark, shadda or sukun.
        Vowel = "vowel",
    }
}

/// One segmented image.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// The image's width in pixels.
    pub width: u32,
    /// The image's height in pixels.
    pub height: u32,
    /// How far the text is turned clockwise in the image: 0, 90, 180 or 270 degrees.
    pub rotation: u16,
    /// How much further it is turned clockwise, in degrees.
    pub skew: f32,
    /// The language in which its text is spelt.
    pub language: Language,
    /// The regions.
    pub regions: Vec<Region>,
    /// How it agrees with a given text, if it was aligned to one.
    pub alignment: Option<Alignment>,
    /// The PAGE or ALTO file that its lines were taken from, if they were.
    pub layout_file: Option<Arc<str>>,
}

impl Page {
    /// An upright page with these regions.
    pub fn new(width: u32, height: u32, regions: Vec<Region>) -> Self {
        Self { width, height, regions, ..Self::default() }
    }

    /// The lines of every region.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.regions.iter().flat_map(|region| &region.lines)
    }

    /// The lines of every region, to change.
    pub fn lines_mut(&mut self) -> impl Iterator<Item = &mut Line> {
        self.regions.iter_mut().flat_map(|region| &mut region.lines)
    }

    /// The box of each stretch of ink that looks like writing, and is in no line.
    pub fn unread(&self) -> impl Iterator<Item = Rect> {
        self.regions.iter().filter(|region| region.kind == RegionKind::Unread).map(|r| r.bounds)
    }

    /// Every character. In result files, their ids run from 1 in this order.
    pub fn characters(&self) -> impl Iterator<Item = &Character> {
        self.lines().flat_map(Line::characters)
    }
}

/// A block of lines, or something that is not text.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Region {
    /// What it holds.
    pub kind: RegionKind,
    /// The box around it. A cell's box is the whole cell.
    pub bounds: Rect,
    /// The lines, from the top.
    pub lines: Vec<Line>,
    /// Its place in a table, if it is a cell. A table's cells follow one another, row by row.
    pub cell: Option<Cell>,
}

impl Region {
    /// The region around `lines`.
    pub fn new(kind: RegionKind, lines: Vec<Line>) -> Self {
        Self { kind, bounds: Rect::around(lines.iter().map(Line::bounds)), lines, cell: None }
    }

    /// The cell of a table that covers `bounds`, grown to take in its `lines`.
    pub fn of_cell(cell: Cell, bounds: Rect, lines: Vec<Line>) -> Self {
        let text = Self::new(RegionKind::Text, lines);
        Self { bounds: bounds.union(text.bounds), cell: Some(cell), ..text }
    }

    /// A region that is not text.
    pub fn without_lines(kind: RegionKind, bounds: Rect) -> Self {
        Self { kind, bounds, ..Self::default() }
    }
}

/// A line of text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Line {
    /// All of its ink, marks included.
    pub ink: Ink,
    /// Where its letters join.
    pub baseline: Baseline,
    /// A closed outline around its ink.
    pub polygon: Vec<Point>,
    /// Its writing system.
    pub script: Script,
    /// The words. Empty until the word stage has run.
    pub words: Vec<Word>,
    /// Its place among the lines of the page's [layout file](Page::layout_file), in reading order.
    pub given_index: Option<usize>,
    /// What the line network made of it, for the stages to take from. A finished page has none.
    pub reading: Option<Reading>,
}

/// A reading follows from the ink and baseline, so lines are equal with or without one.
impl PartialEq for Line {
    fn eq(&self, other: &Self) -> bool {
        let Self { ink, baseline, polygon, script, words, given_index, reading: _ } = self;
        (ink, baseline, polygon, script, words)
            == (&other.ink, &other.baseline, &other.polygon, &other.script, &other.words)
            && *given_index == other.given_index
    }
}

impl Line {
    /// An Arabic line without words, outlined by its box.
    pub fn new(ink: Ink, baseline: Baseline) -> Self {
        let polygon = ink.bounds().corners().to_vec();
        Self { ink, baseline, polygon, ..Self::default() }
    }

    /// The box around its ink.
    pub fn bounds(&self) -> Rect {
        self.ink.bounds()
    }

    /// The sub-words of every word.
    pub fn subwords(&self) -> impl Iterator<Item = &Subword> {
        self.words.iter().flat_map(|word| &word.subwords)
    }

    /// The sub-words of every word, to change.
    pub fn subwords_mut(&mut self) -> impl Iterator<Item = &mut Subword> {
        self.words.iter_mut().flat_map(|word| &mut word.subwords)
    }

    /// The characters of every word.
    pub fn characters(&self) -> impl Iterator<Item = &Character> {
        self.words.iter().flat_map(Word::characters)
    }

    /// Its words' text with spaces between, if any was read.
    pub fn text(&self) -> Option<String> {
        let words: Vec<String> = self.words.iter().filter_map(Word::text).collect();
        (!words.is_empty()).then(|| words.join(" "))
    }

    /// The chance, from 0 to 1, that all of its characters are right, if the method estimates one.
    pub fn confidence(&self) -> Option<f32> {
        joint_confidence(self.characters())
    }
}

/// What the line network makes of one line.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The words, cut into characters. Ink that is no part of the text is in none of them.
    pub words: Vec<Word>,
    key: ReadingKey,
}

impl Reading {
    /// The characters of every word, each with a confidence.
    pub fn characters(&self) -> impl Iterator<Item = &Character> {
        self.words.iter().flat_map(Word::characters)
    }
}

/// What the stages share among themselves. It is not a stable interface.
#[doc(hidden)]
impl Reading {
    /// The reading of what `key` stands for.
    pub fn new(words: Vec<Word>, key: ReadingKey) -> Self {
        Self { words, key }
    }

    /// What it was made from.
    pub fn key(&self) -> ReadingKey {
        self.key
    }

    /// A line is Arabic while a quarter of its letters are: a note may quote a long Latin title.
    pub fn is_mostly_latin(&self) -> bool {
        let count = |kind| self.characters().filter(|character| character.kind == kind).count();
        count(CharacterKind::Other) > 3 * count(CharacterKind::Letter)
    }

    /// The words as the word stage leaves them. Each sub-word remembers which one it is here.
    pub fn uncut_words(&self) -> Vec<Word> {
        let uncut = |place, read: &Subword| {
            let mut uncut = read.uncut();
            uncut.origin = Some(Origin::new(place, self.key, uncut.parts()));
            uncut
        };
        let word = |(index, word): (usize, &Word)| {
            let subwords = word.subwords.iter().enumerate();
            Word::new(subwords.map(|(place, read)| uncut((index, place), read)).collect())
        };
        self.words.iter().enumerate().map(word).collect()
    }

    /// The sub-word that [`Reading::uncut_words`] made `uncut` from, unless either has changed.
    pub fn source_of(&self, uncut: &Subword) -> Option<&Subword> {
        let origin = uncut.origin?;
        let is_intact =
            origin == Origin::new((origin.word, origin.subword), self.key, uncut.parts());
        self.words.get(origin.word)?.subwords.get(origin.subword).filter(|_| is_intact)
    }
}

/// What stands between two spaces.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Word {
    /// The sub-words.
    pub subwords: Vec<Subword>,
}

impl Word {
    /// The word made of `subwords`.
    pub fn new(subwords: Vec<Subword>) -> Self {
        Self { subwords }
    }

    /// The characters of every sub-word.
    pub fn characters(&self) -> impl Iterator<Item = &Character> {
        self.subwords.iter().flat_map(|subword| &subword.characters)
    }

    /// The box around its ink.
    pub fn bounds(&self) -> Rect {
        Rect::around(self.characters().map(Character::bounds))
    }

    /// All of its ink, marks included.
    pub fn ink(&self) -> Ink {
        Ink::union_of(self.characters().flat_map(Character::parts))
    }

    /// Its characters' text, if any was read.
    pub fn text(&self) -> Option<String> {
        let text: String = self.characters().filter_map(|c| c.text.as_deref()).collect();
        (!text.is_empty()).then_some(text)
    }

    /// The chance, from 0 to 1, that all of its characters are right, if the method estimates one.
    pub fn confidence(&self) -> Option<f32> {
        joint_confidence(self.characters())
    }
}

fn joint_confidence<'a>(characters: impl Iterator<Item = &'a Character>) -> Option<f32> {
    characters.filter_map(|character| character.confidence).reduce(|all, one| all * one)
}

/// Letters that join. A digit or punctuation mark is a sub-word of its own.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Subword {
    /// The characters. The word stage leaves one, uncut, for the character stage to cut.
    pub characters: Vec<Character>,
    origin: Option<Origin>,
}

impl PartialEq for Subword {
    fn eq(&self, other: &Self) -> bool {
        self.characters == other.characters
    }
}

impl Subword {
    /// The sub-word made of `characters`.
    pub fn new(characters: Vec<Character>) -> Self {
        Self { characters, origin: None }
    }

    /// The box around its ink.
    pub fn bounds(&self) -> Rect {
        Rect::around(self.characters.iter().map(Character::bounds))
    }

    /// All of its ink, marks included.
    pub fn ink(&self) -> Ink {
        Ink::union_of(self.parts())
    }

    /// Its ink without dots and vowel marks.
    pub fn body(&self) -> Ink {
        // Taken from the left, the runs of each row come in order.
        Ink::union_of(self.characters.iter().rev().map(|character| &character.body))
    }

    /// The same ink as the word stage leaves it: one unread character with all of the marks.
    pub fn uncut(&self) -> Self {
        let kind = self.characters.first().map(|first| first.kind).unwrap_or_default();
        Self::new(vec![Character::new(kind, self.body(), self.marks().cloned().collect())])
    }

    /// The marks of every character.
    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.characters.iter().flat_map(|character| &character.marks)
    }

    fn parts(&self) -> impl Iterator<Item = &Ink> {
        self.characters.iter().flat_map(Character::parts)
    }
}

/// A letter, digit or sign, with its marks.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Character {
    /// What it is.
    pub kind: CharacterKind,
    /// Its ink without dots and vowel marks.
    pub body: Ink,
    /// Its dots and vowel marks.
    pub marks: Vec<Mark>,
    /// What it reads as, vowel marks included, if a recogniser ran.
    pub text: Option<String>,
    /// The chance, from 0 to 1, that it is right, if the method estimates one.
    pub confidence: Option<f32>,
    /// Where its text starts in the text that the page was aligned to, in Unicode code points.
    pub offset: Option<usize>,
}

impl Character {
    /// A character that has not been read.
    pub fn new(kind: CharacterKind, body: Ink, marks: Vec<Mark>) -> Self {
        Self { kind, body, marks, ..Self::default() }
    }

    /// The ink of its body, then of each mark.
    pub fn parts(&self) -> impl Iterator<Item = &Ink> {
        std::iter::once(&self.body).chain(self.marks.iter().map(|mark| &mark.ink))
    }

    /// The box around its body and marks.
    pub fn bounds(&self) -> Rect {
        Rect::around(self.parts().map(Ink::bounds))
    }

    /// All of its ink, marks included.
    pub fn ink(&self) -> Ink {
        Ink::union_of(self.parts())
    }
}

/// Dots or a vowel mark.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mark {
    /// What it is.
    pub kind: MarkKind,
    /// Its ink.
    pub ink: Ink,
}

impl Mark {
    /// The mark that owns `ink`.
    pub fn new(kind: MarkKind, ink: Ink) -> Self {
        Self { kind, ink }
    }
}
