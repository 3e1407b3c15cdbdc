//! Places tokens of the text on one line, and gives its characters their spelling.

use std::collections::HashMap;

use tajzia_core::{Character, Line, Subword, Word, bidi, script};
use tajzia_model::{GuideSign, Model};

use crate::signs::{key_of, signs};
use crate::text::Text;

/// A line as the text has it.
pub(crate) struct Placement {
    pub(crate) words: Vec<Word>,
    /// The tokens that were found in it.
    pub(crate) tokens: Vec<usize>,
}

/// A character on its way into a word.
struct Item {
    starts_word: bool,
    /// Its place among the offered signs, if it is one of them.
    rank: Option<usize>,
    character: Character,
}

/// Decodes `line` with the guidance of the tokens `offered`, which are in logical order.
pub(crate) fn place(line: &Line, offered: &[usize], text: &Text, model: &Model) -> Placement {
    let offered_signs: Vec<(usize, usize)> = offered
        .iter()
        .flat_map(|&token| text.token(token).map(move |sign| (token, sign)))
        .collect();
    let (ranks, guide) = guide(&offered_signs, text);
    let mut items = Vec::new();
    for word in model.read_guided(line, &guide, key_of) {
        let characters = word.subwords.into_iter().flat_map(|subword| subword.characters);
        items.extend(characters.enumerate().map(|(index, mut character)| Item {
            starts_word: index == 0,
            rank: character.offset.take().map(|sign| ranks[sign]),
            character,
        }));
    }
    put_in_given_order(&mut items);
    let sign_of = |item: &Item| item.rank.map(|rank| offered_signs[rank]);
    let mut tokens = Vec::new();
    let mut by_token: HashMap<usize, Vec<(usize, &mut Character)>> = HashMap::new();
    let mut last_word = None;
    for item in &mut items {
        let place = sign_of(item);
        let word = place.map(|(_, sign)| text.signs[sign].word);
        item.starts_word = last_word.zip(word).map_or(item.starts_word, |(a, b)| a != b);
        last_word = word;
        if let Some((token, sign)) = place {
            by_token.entry(token).or_default().push((sign, &mut item.character));
        }
    }
    for (token, characters) in by_token {
        spell(characters, token, text);
        tokens.push(token);
    }
    Placement { words: group(items), tokens }
}

/// The signs as they stand from the right, with the place of each in `offered`.
fn guide(offered: &[(usize, usize)], text: &Text) -> (Vec<usize>, Vec<GuideSign>) {
    let sign = |rank: usize| &text.signs[offered[rank].1];
    let (mut logical, mut ranks) = (Vec::new(), Vec::new());
    for rank in 0..offered.len() {
        if rank > 0 && sign(rank - 1).word != sign(rank).word {
            logical.push(' ');
            ranks.push(None);
        }
        // A verse's number stands inside its ring, which the network names first.
        logical.push(if sign(rank).base == '۝' { 'ء' } else { sign(rank).base });
        ranks.push(Some(rank));
    }
    let seen = bidi::seen_from_right(&logical, bidi::is_left_to_right(logical.iter().copied()));
    let (mut order, mut guide, mut is_spaced) = (Vec::<usize>::new(), Vec::new(), true);
    for rank in seen.into_iter().map(|placed| ranks[placed.index]) {
        if let Some(rank) = rank {
            let starts_token = order.last().is_none_or(|&last| offered[last].0 != offered[rank].0);
            guide.push(GuideSign { key: sign(rank).key, is_spaced, starts_token });
            order.push(rank);
        }
        is_spaced = rank.is_none();
    }
    (order, guide)
}

/// The decoder infers the order of numbers and Latin from the print. The text knows it.
fn put_in_given_order(items: &mut [Item]) {
    let slots = Vec::from_iter((0..items.len()).filter(|&slot| items[slot].rank.is_some()));
    let take = |&slot: &usize| (items[slot].rank, std::mem::take(&mut items[slot].character));
    let mut given: Vec<_> = slots.iter().map(take).collect();
    given.sort_by_key(|&(rank, _)| rank);
    for (slot, (rank, character)) in slots.into_iter().zip(given) {
        (items[slot].rank, items[slot].character) = (rank, character);
    }
}

/// Shares a token's spelling among its `characters`, each with the index of its sign.
///
/// A sign without ink of its own goes with its neighbour, so the token keeps its whole spelling.
fn spell(characters: Vec<(usize, &mut Character)>, token: usize, text: &Text) {
    let later = characters.iter().skip(1).map(|&(sign, _)| &text.signs[sign]);
    let starts: Vec<_> = [text.first_sign(token)].into_iter().chain(later).collect();
    for (index, (sign, character)) in characters.into_iter().enumerate() {
        let end = starts.get(index + 1).map_or(text.bytes(token).end, |next| next.bytes.start);
        character.text = Some(text.as_str()[starts[index].bytes.start..end].to_owned());
        character.offset = Some(starts[index].offset);
        character.kind = text.signs[sign].kind();
    }
}

fn group(items: Vec<Item>) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    for Item { starts_word, mut character, .. } in items {
        if starts_word || words.is_empty() {
            words.push(Word::default());
        }
        let subwords = &mut words.last_mut().expect("there is a word").subwords;
        let Some(characters) = subwords.last_mut().map(|subword| &mut subword.characters) else {
            subwords.push(Subword::new(vec![character]));
            continue;
        };
        // The letters of one code point, such as ﷲ, are one character. The last has the text.
        if let Some(part) = characters.pop_if(|last| last.text.as_deref() == Some("")) {
            character.body = character.body.union(&part.body);
            character.marks.splice(..0, part.marks);
        }
        if characters.last().is_none_or(|last| joins(last, &character)) {
            characters.push(character);
        } else {
            subwords.push(Subword::new(vec![character]));
        }
    }
    // A word keeps the given spelling, so ink in it that the text lacks has no text.
    for word in words.iter_mut().filter(|word| word.characters().any(|c| c.offset.is_some())) {
        let characters = word.subwords.iter_mut().flat_map(|subword| &mut subword.characters);
        characters.filter(|c| c.offset.is_none()).for_each(|character| character.text = None);
    }
    words
}

fn joins(first: &Character, second: &Character) -> bool {
    let [first, second] = [first, second].map(|each| each.text.as_deref().unwrap_or_default());
    !first.ends_with(script::HALF_SPACE)
        && signs(first).last().is_some_and(|last| script::joins_next(last.base))
        && (second.is_empty()
            || signs(second).first().is_some_and(|s| script::joins_previous(s.base)))
}
