//! From characters as they stand from the right, to words and sub-words in logical order.
//!
//! Sub-words follow from the letters' joining rules, so touching or broken ink does not matter.

use tajzia_core::{Character, CharacterKind, Subword, Word};

use crate::alphabet::joins;

/// A character, and whether a space comes before it.
type Spaced = (bool, Character);

pub(super) fn group(mut characters: Vec<Spaced>) -> Vec<Word> {
    let mut start = 0;
    while start < characters.len() {
        let length = left_to_right_length(&characters[start..]);
        reverse(&mut characters[start..start + length]);
        start += length.max(1);
    }
    let mut words: Vec<Word> = Vec::new();
    for (is_spaced, character) in characters {
        match words.last_mut() {
            Some(word) if !is_spaced && !resumes_after_sign(word, &character) => {
                extend(word, character)
            }
            _ => words.push(Word::new(vec![Subword::new(vec![character])])),
        }
    }
    words
}

/// How many of the first characters form one number or one stretch of Latin.
fn left_to_right_length(characters: &[Spaced]) -> usize {
    let kind = |index: usize| characters.get(index).map(|(_, character)| character.kind);
    let is_attached = |index: usize| !characters[index].0;
    let (digit, other) = (Some(CharacterKind::Digit), Some(CharacterKind::Other));
    if kind(0) != digit && kind(0) != other {
        return 0;
    }
    let mut length = 1;
    loop {
        let is_separator =
            || matches!(characters[length].1.text.as_deref(), Some("." | "," | "/" | ":"));
        let between = (length..characters.len()).take_while(|&index| {
            kind(index) != other && kind(index) != Some(CharacterKind::Letter)
        });
        let next_strong = between.last().map_or(length, |index| index + 1);
        if kind(length - 1) == other && kind(next_strong) == other {
            length = next_strong + 1;
        } else if (kind(length) == digit || kind(length) == other) && is_attached(length) {
            length += 1;
        } else if kind(length + 1) == digit
            && is_separator()
            && is_attached(length)
            && is_attached(length + 1)
        {
            length += 2;
        } else {
            return length;
        }
    }
}

/// Reverses a stretch, keeping the space before it and those inside it where they are seen.
fn reverse(stretch: &mut [Spaced]) {
    let mut spaces: Vec<bool> = stretch.iter().map(|&(is_spaced, _)| is_spaced).collect();
    if let Some(inner) = spaces.get_mut(1..) {
        inner.reverse();
    }
    stretch.reverse();
    stretch.iter_mut().zip(spaces).for_each(|((is_spaced, _), space)| *is_spaced = space);
}

/// Letters on both sides of a bracket or stop are two words, however tightly they are set.
fn resumes_after_sign(word: &Word, next: &Character) -> bool {
    let is_letter = |character: &Character| character.kind == CharacterKind::Letter;
    is_letter(next)
        && word.characters().last().is_some_and(|last| !is_letter(last))
        && word.characters().any(is_letter)
}

fn extend(word: &mut Word, character: Character) {
    let is_joined = |subword: &Subword| {
        let last = subword.characters.last().and_then(|last| last.text.as_deref());
        last.zip(character.text.as_deref()).is_some_and(|(last, next)| joins(last, next))
    };
    match word.subwords.last_mut() {
        Some(subword) if is_joined(subword) => subword.characters.push(character),
        _ => word.subwords.push(Subword::new(vec![character])),
    }
}

#[cfg(test)]
mod tests {
    use tajzia_core::Ink;

    use super::*;
    use crate::alphabet::{class_of, kind_of};

    /// Groups signs given as they stand from the right; `|` parts sub-words in the answer.
    fn grouped(seen: &str) -> String {
        let spaced = |(index, sign): (usize, char)| {
            let kind = kind_of(class_of(&sign.to_string()));
            let mut character = Character::new(kind, Ink::default(), Vec::new());
            character.text = Some(sign.to_string());
            (index == 0, character)
        };
        let words =
            group(seen.split(' ').flat_map(|w| w.chars().enumerate().map(spaced)).collect());
        let subword = |s: &Subword| s.characters.iter().filter_map(|c| c.text.clone()).collect();
        let word = |w: &Word| w.subwords.iter().map(subword).collect::<Vec<String>>().join("|");
        words.iter().map(word).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn subwords_follow_the_joining_rules() {
        assert_eq!(grouped("مدرسة شيء،"), "مد|ر|سة شي|ء|،");
    }

    #[test]
    fn a_bracket_between_letters_parts_words() {
        assert_eq!(grouped("و«من»"), "و|« من|»");
    }

    #[test]
    fn each_number_runs_left_to_right_and_numbers_run_with_the_line() {
        assert_eq!(grouped("من 5.21 43."), "من 1|2|.|5 3|4|.");
    }

    #[test]
    fn latin_words_keep_their_own_order() {
        assert_eq!(grouped("من dc ,ba في"), "من a|b|, c|d في");
    }
}
