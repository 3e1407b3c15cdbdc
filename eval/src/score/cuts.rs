//! Cut points, which Abu-Ain and others (2019) count in place of characters.
//!
//! There is a true cut between every two joined letters. It is found when no segment holds a fair
//! part of both their bodies. Each further piece that a body is in is a false cut. Dots and vowel
//! marks play no part.

use std::collections::{BTreeMap, BTreeSet};

use tajzia_core::CharacterKind;
use tajzia_typeset::TrueCharacter;

use super::Count;
use super::overlap::{Patch, Role};

/// The share of a letter's body that is a fair part of it: what the rule for characters lets go.
const FAIR_PART: f64 = 0.2;

pub fn count(truth: &[TrueCharacter], patches: &[Patch]) -> Count {
    let mut in_segments = BTreeMap::<u32, usize>::new();
    for patch in patches.iter().filter(|patch| patch.role != Role::Vowel) {
        *in_segments.entry(patch.label).or_default() += patch.area;
    }
    let mut holders = vec![BTreeSet::new(); truth.len()];
    for own in patches.chunk_by(|a, b| a.character == b.character) {
        if truth[own[0].character].kind == CharacterKind::Letter {
            holders[own[0].character] = holders_of_body(own, &in_segments);
        }
    }
    let joined = (1..truth.len()).filter(|&index| {
        let [before, letter] = [&truth[index - 1], &truth[index]];
        before.subword == letter.subword && [before.kind, letter.kind] == [CharacterKind::Letter; 2]
    });
    let is_cut = |&index: &usize| {
        let [before, letter] = [&holders[index - 1], &holders[index]];
        !before.is_empty() && !letter.is_empty() && before.is_disjoint(letter)
    };
    let right = joined.clone().filter(is_cut).count();
    let pieces = holders.iter().zip(truth);
    let extra: usize = pieces.map(|(own, c)| own.len().saturating_sub(c.letters as usize)).sum();
    Count::new(joined.count(), right, right + extra)
}

/// The segments that hold a fair part of one character's body, or little else than part of it.
fn holders_of_body(own: &[Patch], in_segments: &BTreeMap<u32, usize>) -> BTreeSet<u32> {
    let area = |holds: &dyn Fn(&Patch) -> bool| -> usize {
        own.iter().filter(|patch| holds(patch)).map(|patch| patch.area).sum()
    };
    // A tooth can be smaller than its dots, but only the body has a joining stroke.
    let size = |piece: &u32| {
        [Role::Join, Role::Letter].map(|role| area(&|p| (p.role, p.piece) == (role, *piece)))
    };
    let strokes = own.iter().filter(|patch| patch.role != Role::Vowel);
    let body = strokes.clone().map(|patch| patch.piece).max_by_key(size);
    let in_body = |patch: &Patch| patch.role != Role::Vowel && Some(patch.piece) == body;
    let whole = area(&|patch| in_body(patch) && patch.role == Role::Letter);
    let holds = |&label: &u32| {
        let part = area(&|p| in_body(p) && p.role == Role::Letter && p.label == label);
        let stroke = area(&|p| in_body(p) && p.label == label);
        part as f64 > FAIR_PART * whole as f64 || 2 * stroke > in_segments[&label]
    };
    strokes.map(|patch| patch.label).filter(|&label| label != 0).filter(holds).collect()
}
