//! From characters as they stand from the right, to words and sub-words in logical order.
//!
//! Sub-words follow from the letters' joining rules, so touching or broken ink does not matter.

use tajzia_core::{Character, CharacterKind, Subword, Word, bidi};

use super::version_1;
use crate::alphabet::{Alphabet, Traits};

const VERSE_END: &str = "\u{6dd}";

/// A character, and whether a space comes before it.
pub(super) type Spaced = (bool, Character);

pub(super) fn group(from_right: Vec<Spaced>, alphabet: &Alphabet) -> Vec<Word> {
    let characters = match alphabet.is_version_1() {
        true => version_1::in_logical_order(from_right),
        false => in_logical_order(from_right),
    };
    let is_sign = |character: &Character| match character.kind {
        CharacterKind::Punctuation => true,
        // A year's era follows its digits without a space.
        kind => kind != CharacterKind::Letter && alphabet.is_version_1(),
    };
    let mut words: Vec<Word> = Vec::new();
    for (is_spaced, character) in characters {
        match words.last_mut() {
            Some(word) if !is_spaced && !resumes_after_sign(word, &character, is_sign) => {
                extend(word, character)
            }
            _ => words.push(Word::new(vec![Subword::new(vec![character])])),
        }
    }
    words.iter_mut().for_each(lead_with_verse_end);
    words
}

/// A verse's number stands inside its ornament, and is typed after it.
fn lead_with_verse_end(word: &mut Word) {
    let is_ornament = |subword: &Subword| subword.characters[0].text.as_deref() == Some(VERSE_END);
    if let Some(place) = word.subwords.iter().position(is_ornament) {
        let is_digit = |subword: &&Subword| subword.characters[0].kind == CharacterKind::Digit;
        let digits = word.subwords[..place].iter().rev().take_while(is_digit).count();
        word.subwords[place - digits..=place].rotate_right(1);
    }
}

/// Turns numbers and Latin, and the brackets that stand in Latin.
fn in_logical_order(from_right: Vec<Spaced>) -> Vec<Spaced> {
    if from_right
        .iter()
        .all(|(_, c)| matches!(c.kind, CharacterKind::Letter | CharacterKind::Punctuation))
    {
        return from_right;
    }
    let (mut signs, mut places) = (Vec::new(), Vec::new());
    for (is_spaced, character) in from_right {
        if is_spaced && !signs.is_empty() {
            signs.push(' ');
            places.push(None);
        }
        signs.push(character.text.as_deref().and_then(|text| text.chars().next()).unwrap_or('?'));
        places.push(Some(character));
    }
    let (mut ordered, mut is_spaced) = (Vec::new(), false);
    for placed in bidi::as_typed(&signs, bidi::is_left_to_right(signs.iter().copied())) {
        let Some(mut character) = places[placed.index].take() else {
            is_spaced = true;
            continue;
        };
        if placed.is_left_to_right && character.kind == CharacterKind::Punctuation {
            character.text = character.text.map(|text| text.chars().map(bidi::mirrored).collect());
        }
        ordered.push((std::mem::take(&mut is_spaced), character));
    }
    ordered
}

/// Letters on both sides of a bracket or stop are two words, however tightly they are set.
fn resumes_after_sign(word: &Word, next: &Character, is_sign: impl Fn(&Character) -> bool) -> bool {
    let is_letter = |character: &Character| character.kind == CharacterKind::Letter;
    is_letter(next)
        && word.characters().last().is_some_and(is_sign)
        && word.characters().any(is_letter)
}

fn extend(word: &mut Word, character: Character) {
    let is_joined = |subword: &Subword| {
        let last = subword.characters.last().and_then(|last| last.text.as_deref());
        last.zip(character.text.as_deref()).is_some_and(|(last, next)| {
            Traits::of(last).joins_next && Traits::of(next).joins_previous
        })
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

    /// Groups signs given as they stand from the right; `|` parts sub-words in the answer.
    fn grouped(seen: &str) -> String {
        let spaced = |(index, sign): (usize, char)| {
            let kind = tajzia_core::script::kind_of(sign);
            let mut character = Character::new(kind, Ink::default(), Vec::new());
            character.text = Some(sign.to_string());
            (index == 0, character)
        };
        let json = r#"{"classes":["","?"],"symbols":[1,1],"marks":[],"alef_marks":[]}"#;
        let characters = seen.split(' ').flat_map(|w| w.chars().enumerate().map(spaced));
        let words = group(characters.collect(), &Alphabet::parse(json).unwrap());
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
    fn a_line_of_latin_runs_from_the_left_with_its_own_brackets() {
        assert_eq!(grouped(".(dc) ba"), "a|b (|c|d|)|.");
    }

    #[test]
    fn a_verse_end_comes_before_its_number() {
        assert_eq!([grouped("من \u{6dd}٢١"), grouped("من ٢١\u{6dd}")], ["من \u{6dd}|١|٢"; 2]);
    }

    #[test]
    fn latin_words_keep_their_own_order() {
        assert_eq!(grouped("من dc ,ba في"), "من a|b|, c|d في");
    }
}
