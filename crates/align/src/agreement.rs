//! Whether ink and text belong together.
//!
//! Placing alone does not tell: where the network is unsure, as in a manuscript, most of any text
//! can be placed. Letters that it finds likely by themselves, several in a row, do tell.

use tajzia_core::{Character, CharacterKind, Word};

/// A placed letter agrees with its ink if it has this confidence.
const MIN_CONFIDENCE: f32 = 0.05;
/// Fewer agreeing letters in a row than this are common by chance.
const MIN_RUN: usize = 3;
/// The share of the letters that must agree. On manuscript lines, that of the right text is about
/// 0.6 and that of another line's about 0.2.
const MIN_SHARE: f32 = 0.33;

/// The letters and digits of a line that agree with a text of `given` letters.
pub(crate) fn agreeing(words: &[Word], given: usize) -> usize {
    let letters = letters(words);
    let disagrees = |letter: &&Character| {
        letter.offset.is_none() || letter.confidence.is_none_or(|chance| chance < MIN_CONFIDENCE)
    };
    let shortest = MIN_RUN.min(letters.len()).min(given);
    letters.split(disagrees).map(<[_]>::len).filter(|&run| run >= shortest).sum()
}

/// Whether `agreeing` letters, where up to `possible` could, show that the text is the right one.
pub(crate) fn is_enough(agreeing: usize, possible: usize) -> bool {
    agreeing as f32 >= MIN_SHARE * possible as f32
}

/// Whether most of a line has been placed, and rightly.
pub(crate) fn fills_line(words: &[Word]) -> bool {
    let letters = letters(words);
    let placed = letters.iter().filter(|letter| letter.offset.is_some()).count();
    2 * placed >= letters.len() && is_enough(agreeing(words, usize::MAX), letters.len())
}

fn letters(words: &[Word]) -> Vec<&Character> {
    let characters = words.iter().flat_map(Word::characters);
    characters.filter(|character| character.kind != CharacterKind::Punctuation).collect()
}
