//! The line network's answer for one line, which travels with that line through the stages.

use super::{Character, CharacterKind, Subword, Word};
use crate::LineShape;
use crate::provenance::{Origin, ReadingKey};

/// What the line network makes of one line.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The words, cut into characters. Ink that is no part of the text is in none of them.
    pub words: Vec<Word>,
    key: ReadingKey,
    /// What was measured on the way, so that no later stage need label the components again.
    pub(crate) shape: Option<LineShape>,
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
        Self { words, key, shape: None }
    }

    /// The same, with the shape of the line that was read.
    pub fn with_shape(self, shape: LineShape) -> Self {
        Self { shape: Some(shape), ..self }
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
