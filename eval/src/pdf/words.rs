//! From a line of glyphs to characters in logical order, checked against how their ink joins.

use tajzia_core::CharacterKind;
use tajzia_core::script::{TATWEEL, is_letter, joins_next, joins_previous, kind_of};
use tajzia_typeset::TrueCharacter;

use super::drawing::Glyph;
use super::font::Sign;
use super::lines::Stack;
use crate::truth::pixels::UNKNOWN;

/// A gap of this many ems between two glyphs is a space.
const MIN_SPACE: f32 = 0.1;

#[derive(Default)]
pub struct Spelt<'a> {
    pub characters: Vec<TrueCharacter>,
    /// The glyph of each character.
    pub glyphs: Vec<&'a Glyph>,
    /// How many of them are in words that are unknown.
    pub unknown_letters: usize,
}

/// A character before it has its place on the page.
struct Draft<'a> {
    character: TrueCharacter,
    glyph: &'a Glyph,
    joins_previous: bool,
}

/// The characters of `line`, numbered on from `last`.
pub fn spell<'a>(line: &[Stack<'a>], last: Option<&TrueCharacter>) -> Spelt<'a> {
    let is_close = |a: &Stack, b: &Stack| {
        a.base.origin.x - b.base.right() < MIN_SPACE * a.base.em.max(b.base.em)
    };
    let mut words: Vec<Vec<Draft>> = line.chunk_by(is_close).map(word).collect();
    let has_no_arabic = |word: &Vec<Draft>| !word.iter().any(|draft| is_arabic(&draft.character));
    for run in words.chunk_by_mut(|a, b| has_no_arabic(a) && has_no_arabic(b)) {
        reverse_between(run, |word| word.iter().any(|draft| is_latin(&draft.character)));
    }
    let (line, mut word, mut subword) = last.map_or((1, 0, 0), |c| (c.line + 1, c.word, c.subword));
    let mut spelt = Spelt::default();
    for mut drafts in words {
        drafts.retain(|draft| !draft.character.ink().is_empty());
        word += u32::from(!drafts.is_empty());
        for (index, Draft { mut character, glyph, joins_previous }) in
            drafts.into_iter().enumerate()
        {
            subword += u32::from(index == 0 || !joins_previous);
            (character.line, character.word, character.subword) = (line, word, subword);
            spelt.unknown_letters += usize::from(character.text == UNKNOWN);
            spelt.characters.push(character);
            spelt.glyphs.push(glyph);
        }
    }
    spelt
}

/// Fonts draw these Persian and Urdu letters with the Arabic one's glyph, but at a sub-word's end.
/// So a page that never ends a sub-word with one means the Arabic letter.
pub fn spell_as_arabic(page: &mut [TrueCharacter]) {
    for (foreign, arabic) in [('ی', "ي"), ('ک', "ك"), ('ھ', "ه")] {
        let mut subwords = page.chunk_by(|a, b| a.subword == b.subword);
        if !subwords.any(|letters| letters[letters.len() - 1].text.contains(foreign)) {
            page.iter_mut().for_each(|each| each.text = each.text.replace(foreign, arabic));
        }
    }
}

/// One word. If it cannot be trusted, its letters become unknown.
fn word<'a>(stacks: &[Stack<'a>]) -> Vec<Draft<'a>> {
    let (mut drafts, mut is_trusted) = (Vec::<Draft>::new(), true);
    let mut previous: Option<&Glyph> = None;
    for Stack { base, marks, .. } in stacks {
        let letter =
            drafts.last().and_then(|last| last.character.text.chars().rfind(|&s| is_letter(s)));
        let (leads, touches) =
            (letter.is_some_and(joins_next), previous.is_some_and(|p| p.stubs.meet(base.stubs)));
        match (&base.sign, drafts.last_mut()) {
            (Sign::Kashida, Some(Draft { character, .. })) if leads => {
                character.joins = character.joins.union(&base.ink);
            }
            (sign, _) => {
                let first = if let Sign::Letters(text) = sign { text.chars().next() } else { None };
                let joins_previous = leads && first.is_some_and(joins_previous);
                is_trusted &= letter.is_none() || first.is_none() || joins_previous == touches;
                drafts.push(Draft { character: character(base), glyph: base, joins_previous });
            }
        }
        if let Some(Draft { character, .. }) = drafts.last_mut() {
            for mark in marks {
                character.vowels = character.vowels.union(&mark.ink);
                match &mark.sign {
                    Sign::Marks(text) => character.text.push_str(text),
                    _ => is_trusted = false,
                }
            }
        }
        previous = Some(base);
    }
    let is_unnamed = |draft: &Draft| draft.glyph.sign == Sign::Unnamed;
    if !is_trusted || drafts.iter().any(is_unnamed) {
        for draft in drafts.iter_mut().filter(|d| is_arabic(&d.character) || is_unnamed(d)) {
            (draft.character.text, draft.character.kind) = (UNKNOWN.into(), CharacterKind::Other);
        }
    }
    for run in drafts.chunk_by_mut(|a, b| !is_arabic(&a.character) && !is_arabic(&b.character)) {
        reverse_between(run, |d| {
            is_latin(&d.character) || d.character.kind == CharacterKind::Digit
        });
    }
    drafts
}

fn character(glyph: &Glyph) -> TrueCharacter {
    let kashida = TATWEEL.to_string();
    let (text, kind) = match &glyph.sign {
        Sign::Letters(text) => (text.as_str(), CharacterKind::Letter),
        Sign::Other(text) => (&**text, text.chars().next().map(kind_of).unwrap_or_default()),
        Sign::Marks(text) => (&**text, CharacterKind::Punctuation),
        Sign::Kashida => (&*kashida, CharacterKind::Punctuation),
        Sign::Unnamed => (UNKNOWN, CharacterKind::Other),
    };
    let mut character = TrueCharacter::new(text, kind, 0, 0, 0);
    character.letters = text.chars().filter(|&sign| is_letter(sign)).count().max(1) as u32;
    character.letter = glyph.ink.clone();
    character
}

fn is_arabic(character: &TrueCharacter) -> bool {
    character.kind == CharacterKind::Letter || character.text == UNKNOWN
}

fn is_latin(character: &TrueCharacter) -> bool {
    character.kind == CharacterKind::Other && character.text != UNKNOWN
}

/// Reverses the items from the first that is read from the left to the last.
fn reverse_between<T>(items: &mut [T], reads_from_left: impl Fn(&T) -> bool) {
    let ends =
        items.iter().position(&reads_from_left).zip(items.iter().rposition(&reads_from_left));
    if let Some((first, last)) = ends {
        items[first..=last].reverse();
    }
}
