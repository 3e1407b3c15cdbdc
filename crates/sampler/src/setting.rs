//! What a compositor does to a shaped line: raised notes and stops, and loosely set sorts.

use fastrand::Rng;
use tajzia_core::{CharacterKind, Point};
use tajzia_typeset::{GlyphRole, ShapedLine, TrueCharacter};

use crate::chance::Chance;

/// Shrinks and lifts most of the numbers that follow a word without a space.
pub fn raise_note_numbers(line: &mut ShapedLine, em: f32, rng: &mut Rng) {
    let characters = &line.characters;
    for first in 1..characters.len() {
        let (before, word) = (&characters[first - 1], characters[first].word);
        let is_part = |c: &&TrueCharacter| {
            c.word == word && (c.kind == CharacterKind::Digit || c.text == "(" || c.text == ")")
        };
        let note = first..first + characters[first..].iter().take_while(is_part).count();
        let has_digit = characters[note.clone()].iter().any(|c| c.kind == CharacterKind::Digit);
        if before.kind != CharacterKind::Letter
            || before.word != word
            || !has_digit
            || rng.chance(0.15)
        {
            continue;
        }
        let left_of = |range: std::ops::Range<usize>| {
            let glyphs = line.glyphs.iter().filter(|glyph| range.contains(&glyph.character));
            glyphs
                .filter(|glyph| glyph.role == GlyphRole::Letter)
                .map(|glyph| glyph.origin.x)
                .fold(0.0, f32::min)
        };
        let (right, left) = (left_of(first - 1..first), left_of(note.clone()));
        let (size, rise) = (rng.between(0.55, 0.8), em * rng.between(0.25, 0.45));
        for glyph in line.glyphs.iter_mut().filter(|glyph| glyph.character >= first) {
            if note.contains(&glyph.character) {
                glyph.origin =
                    Point::new(right + size * (glyph.origin.x - right), glyph.origin.y - rise);
                glyph.scale *= size;
            } else {
                glyph.origin.x += (1.0 - size) * (right - left);
            }
        }
    }
}

/// Older presses set a sentence's full stop as high as a zero.
pub fn raise_full_stops(line: &mut ShapedLine, rise: f32) {
    let is_beside_digit = |index: usize| {
        let mut near = line.characters.iter().skip(index.saturating_sub(1)).take(3);
        near.any(|character| matches!(character.kind, CharacterKind::Digit | CharacterKind::Other))
    };
    for glyph in &mut line.glyphs {
        if line.characters[glyph.character].text == "." && !is_beside_digit(glyph.character) {
            glyph.origin.y -= rise;
        }
    }
}

/// Moves sub-words and vowel marks as hand-set type does. Lengths are in ems.
pub fn loosen(line: &mut ShapedLine, em: f32, severity: f32, rng: &mut Rng) {
    let tracking = if rng.chance(0.4) { rng.between(-0.03, 0.09) } else { 0.0 };
    // Numbers and Latin run the other way, and a verse's number is in its ring, so they move as one.
    let mut places = vec![0; line.characters.len()];
    let mut shifts = vec![Point::default()];
    for (index, pair) in line.characters.windows(2).enumerate() {
        let is_beside_letter = pair.iter().any(|character| character.kind == CharacterKind::Letter);
        if pair[0].subword != pair[1].subword && is_beside_letter {
            let x = shifts[shifts.len() - 1].x - tracking + severity * rng.jitter(0.03);
            shifts.push(Point::new(x, severity * rng.jitter(0.04)));
        }
        places[index + 1] = shifts.len() - 1;
    }
    // Metal type has its vowel marks on sorts of their own, after the letter and all at one height.
    let lag = if rng.chance(0.25) { rng.between(0.0, 0.14) } else { 0.0 };
    let (drift, size) = (rng.between(0.0, 0.06), rng.jitter(0.25).exp());
    for glyph in &mut line.glyphs {
        let shift = shifts[places[glyph.character]];
        glyph.origin.x += em * shift.x;
        glyph.origin.y += em * shift.y;
        if glyph.role == GlyphRole::Vowel {
            glyph.origin.x += em * (rng.jitter(drift) - lag * rng.f32());
            glyph.origin.y += em * rng.jitter(drift);
            glyph.scale = size.sqrt();
        }
    }
}
