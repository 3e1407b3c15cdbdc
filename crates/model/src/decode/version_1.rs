//! How a network of format version 1 is decoded, where that differs. Such a network gives Latin no
//! text and a character one vowel, and users' files must go on giving the results that they gave.

use tajzia_core::{Character, CharacterKind};

/// A character, and whether a space comes before it.
type Spaced = (bool, Character);

/// The vowel marks that a letter can carry beside shadda. The first is none.
const VOWELS: [&str; 9] =
    ["", "\u{64b}", "\u{64c}", "\u{64d}", "\u{64e}", "\u{64f}", "\u{650}", "\u{652}", "\u{670}"];
const TANWINS: std::ops::Range<usize> = 1..4;
const SHADDA: char = '\u{651}';

/// `letters` with the marks that `logits` name: one for each of [`VOWELS`], then one for shadda.
pub(super) fn with_marks(letters: &str, logits: &[f32], may_take_tanwin: bool) -> String {
    let allowed = (1..VOWELS.len()).filter(|index| may_take_tanwin || !TANWINS.contains(index));
    let best = allowed.fold(0, |best, next| if logits[next] > logits[best] { next } else { best });
    let mut marks: Vec<char> = VOWELS[best].chars().collect();
    marks.extend((logits[VOWELS.len()] > 0.0).then_some(SHADDA));
    marks.sort_unstable();
    let marks = String::from_iter(marks);
    match letters.chars().nth(1) {
        // A bare alef takes no vowel, so the marks are the lam's. One with a hamza takes its own.
        Some(alef) if matches!(alef, 'ا' | 'آ') || marks == "\u{652}" => {
            format!("ل{marks}{alef}")
        }
        _ => format!("{letters}{marks}"),
    }
}

/// Turns each number and stretch of Latin in `characters`, which stand from the right.
pub(super) fn in_logical_order(mut characters: Vec<Spaced>) -> Vec<Spaced> {
    let mut start = 0;
    while start < characters.len() {
        let length = left_to_right_length(&characters[start..]);
        reverse(&mut characters[start..start + length]);
        start += length.max(1);
    }
    characters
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
