//! The given text, cut into tokens and indexed once for all of its pages.

use std::fmt;
use std::ops::Range;

use tajzia_core::CharacterKind;

use crate::seeds::Index;
use crate::signs::{Sign, signs};

/// A text to align pages to: one line's, one page's or a whole book's. Threads can share one.
pub struct Text {
    string: String,
    pub(crate) signs: Vec<Sign>,
    /// The first sign of each token, and then the number of signs.
    ///
    /// A token is on the page or missing as a whole: a word's letters, a number, or one mark of
    /// punctuation.
    token_starts: Vec<usize>,
    /// The letters and digits. Passages are found by them alone, as punctuation differs most.
    pub(crate) letters: Index,
    /// The token of each of those.
    pub(crate) token_of_letter: Vec<usize>,
}

impl Text {
    /// Indexes `string`, in time and memory that grow in step with its length.
    pub fn new(string: String) -> Self {
        let signs = signs(&string);
        let (mut token_starts, mut keys, mut token_of_letter) =
            (Vec::new(), Vec::new(), Vec::new());
        for (index, sign) in signs.iter().enumerate() {
            if index == 0 || !continues_token(&signs[index - 1], sign) {
                token_starts.push(index);
            }
            if sign.is_alphanumeric() {
                keys.push(sign.key);
                token_of_letter.push(token_starts.len() - 1);
            }
        }
        token_starts.push(signs.len());
        Self { string, signs, token_starts, letters: Index::new(keys), token_of_letter }
    }

    /// The text as it was given.
    pub fn as_str(&self) -> &str {
        &self.string
    }

    pub(crate) fn token_count(&self) -> usize {
        self.token_starts.len() - 1
    }

    /// The indices of a token's signs.
    pub(crate) fn token(&self, token: usize) -> Range<usize> {
        self.token_starts[token]..self.token_starts[token + 1]
    }

    pub(crate) fn first_sign(&self, token: usize) -> &Sign {
        &self.signs[self.token_starts[token]]
    }

    /// Where a token stands in [`Text::as_str`].
    pub(crate) fn bytes(&self, token: usize) -> Range<usize> {
        self.first_sign(token).bytes.start..self.signs[self.token(token).end - 1].bytes.end
    }

    /// The tokens of each line of the text.
    pub(crate) fn lines(&self) -> Vec<Range<usize>> {
        let (mut end, mut token) = (0, 0);
        let tokens = |line: &str| {
            let first = token;
            end += line.len() + 1;
            while token < self.token_count() && self.bytes(token).start < end {
                token += 1;
            }
            first..token
        };
        self.string.split('\n').map(tokens).collect()
    }
}

fn continues_token(last: &Sign, sign: &Sign) -> bool {
    let is_alike = last.kind() == sign.kind() && sign.kind() != CharacterKind::Punctuation;
    last.word == sign.word && (is_alike || last.bytes.end > sign.bytes.start)
}

impl fmt::Debug for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Text").field("signs", &self.signs.len()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tokens_are_words_numbers_and_single_marks_of_punctuation() {
        let text = Text::new("قال عمر(١٢):\n\nنعم…".into());
        let tokens = (0..text.token_count()).map(|token| &text.as_str()[text.bytes(token)]);
        assert_eq!(Vec::from_iter(tokens), ["قال", "عمر", "(", "١٢", ")", ":", "نعم", "…"]);
        assert_eq!(text.lines(), [0..6, 6..6, 6..8]);
    }
}
