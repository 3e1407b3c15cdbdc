//! A word, and what it is made of.

use super::{CharacterKind, MarkKind};
use crate::provenance::Origin;
use crate::{Ink, Rect};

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

pub(super) fn joint_confidence<'a>(characters: impl Iterator<Item = &'a Character>) -> Option<f32> {
    characters.filter_map(|character| character.confidence).reduce(|all, one| all * one)
}

/// Letters that join. A digit or punctuation mark is a sub-word of its own.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Subword {
    /// The characters. The word stage leaves one, uncut, for the character stage to cut.
    pub characters: Vec<Character>,
    pub(super) origin: Option<Origin>,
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

    pub(super) fn parts(&self) -> impl Iterator<Item = &Ink> {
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
