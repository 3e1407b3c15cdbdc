//! From outlines to the page tree that scoring takes.
//!
//! Few formats have sub-words, and many results stop at words or lines. What is missing is made up
//! from the text, as far as there is any.

use tajzia_core::script::{TATWEEL, is_alef, is_vowel_mark, joins_next, joins_previous, kind_of};
use tajzia_core::{Baseline, Character, CharacterKind, Ink, Line, Page, Region, RegionKind};
use tajzia_core::{Subword, Word};
use tajzia_formats::text::normalise;

use super::ink::Share;
use crate::outline::Outlined;
use crate::score::Level;

/// The levels that neither the positions nor the text of `lines` tell anything about.
pub fn lacking_levels(lines: &[Outlined]) -> Vec<Level> {
    let words = || lines.iter().flat_map(|line| &line.parts);
    let characters = || words().flat_map(|word| &word.parts);
    let is_placed = |each: &Outlined| !each.outline.0.is_empty();
    let has_characters = characters().any(is_placed);
    let has_subwords = characters().any(|character| character.starts_subword.is_some())
        || lines.iter().any(|line| !line.text.trim().is_empty());
    let levels: [(bool, &[Level]); 4] = [
        (has_characters || words().any(is_placed), &[Level::Word]),
        (has_characters, &[Level::Character, Level::Mark, Level::ThesisCharacter, Level::Cut]),
        (has_characters && has_subwords, &[Level::Subword]),
        (has_subwords, &[Level::WordShape, Level::ShapeCharacter]),
    ];
    let lacking = levels.into_iter().filter(|(has, _)| !has && !lines.is_empty());
    lacking.flat_map(|(_, levels)| levels).copied().collect()
}

/// Gives `line` at least one word, and each word at least one character.
pub fn complete(line: &mut Outlined) {
    let unplaced = |text: &str| Outlined { text: text.into(), ..Outlined::default() };
    if line.parts.is_empty() {
        line.parts = line.text.split_whitespace().map(unplaced).collect();
    }
    line.parts.resize_with(line.parts.len().max(1), Outlined::default);
    for word in &mut line.parts {
        if word.parts.is_empty() {
            let signs = normalise(word.text.trim());
            word.parts = signs.chars().map(|sign| unplaced(&sign.to_string())).collect();
        }
        word.parts.resize_with(word.parts.len().max(1), Outlined::default);
    }
}

pub fn page(lines: &[Outlined], shares: &[Share], width: u32, height: u32) -> Page {
    let line = |(found, share): (&Outlined, &Share)| {
        let mut line = Line::new(share.ink.clone(), Baseline::default());
        line.script = found.script;
        line.words = found.parts.iter().zip(&share.parts).map(word).collect();
        line
    };
    let region = Region::new(RegionKind::Text, lines.iter().zip(shares).map(line).collect());
    Page::new(width, height, vec![region])
}

/// Groups the characters by the joining rules, where the file does not group them.
fn word((found, share): (&Outlined, &Share)) -> Word {
    let mut subwords: Vec<Subword> = Vec::new();
    let mut previous = ' ';
    for (part, Share { ink, .. }) in found.parts.iter().zip(&share.parts) {
        let text = normalise(&part.text);
        let mut signs = text.chars().filter(|&sign| !is_vowel_mark(sign) && sign != TATWEEL);
        let first = signs.next();
        let is_guessed = part.starts_subword.is_none() && !text.is_empty();
        let goes_on = is_guessed && first.is_none_or(|sign| previous == 'ل' && is_alef(sign));
        let joins = first.is_none_or(|sign| joins_next(previous) && joins_previous(sign));
        let character = character(part, &text, ink);
        match subwords.last_mut().map(|subword| &mut subword.characters) {
            Some(letters) if goes_on => letters.last_mut().into_iter().for_each(|last| {
                last.body = last.body.union(ink);
                last.text.get_or_insert_default().push_str(&text);
            }),
            Some(letters) if !part.starts_subword.unwrap_or(!joins) => letters.push(character),
            _ => subwords.push(Subword::new(vec![character])),
        }
        previous = signs.next_back().or(first).unwrap_or(previous);
    }
    Word::new(subwords)
}

fn character(found: &Outlined, text: &str, ink: &Ink) -> Character {
    let kind = found.kind.or(text.chars().next().map(kind_of)).unwrap_or(CharacterKind::Letter);
    let mut character = Character::new(kind, ink.clone(), Vec::new());
    character.text = (!text.is_empty()).then(|| text.to_owned());
    character.confidence = found.confidence;
    character
}
