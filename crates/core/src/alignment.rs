//! How a page agrees with a text that it was aligned to.

use std::ops::Range;

/// How a page agrees with a given text. Offsets count Unicode code points from the text's start.
///
/// Ink that is not in the text is in the characters whose [`offset`](crate::Character::offset) is
/// none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Alignment {
    /// The parts of the text that are this page's, in the text's order. Mostly there is one.
    pub passages: Vec<Range<usize>>,
    /// Those passages, broken into the page's lines. Missing words stay in their places.
    pub text: String,
    /// How many words the passages have. Punctuation alone is no word.
    pub words: usize,
    /// How many of them were found on the page.
    pub placed: usize,
    /// The words and signs of the passages that were not found.
    pub missing: Vec<MissingText>,
}

/// A word or sign of the given text that is not on the page.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MissingText {
    /// Where it starts in the given text.
    pub offset: usize,
    /// Its spelling there.
    pub text: String,
}

impl MissingText {
    /// The `text` that starts at `offset`.
    pub fn new(offset: usize, text: String) -> Self {
        Self { offset, text }
    }
}
