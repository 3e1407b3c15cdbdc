//! From settled votes to the ink of each character.

use std::hint::select_unpredictable;

use tajzia_core::{Character, Ink, Mark, MarkKind, Run};

use super::anchors::Anchor;
use super::votes::{Role, Vote, VoteMap};

/// The ink of a line, shared out.
pub(super) struct Shares {
    /// One for each anchor. One whose body is empty got no ink.
    pub(super) characters: Vec<Character>,
    /// The components that are stray throughout.
    pub(super) strays: Vec<Ink>,
}

/// Builds each anchor's character from the ink that its votes stand for.
pub(super) fn collect(map: &VoteMap, components: Vec<Ink>, anchors: &[Anchor]) -> Shares {
    let (mut characters, mut strays) = (vec![Character::default(); anchors.len()], Vec::new());
    // Only letters have marks: the dot of a question mark is part of it.
    let is_letter: Vec<bool> = anchors.iter().map(Anchor::is_letter).collect();
    let home_of = |&Vote { owner, role, .. }: &Vote| {
        (owner, if is_letter[owner] || role == Role::Stray { role } else { Role::Body })
    };
    let mut pieces = vec![Vec::new(); anchors.len()];
    let mut give = |(owner, role): (usize, Role), ink: Ink| match role {
        Role::Body => pieces[owner].push(ink),
        Role::Dots => characters[owner].marks.push(Mark::new(MarkKind::Dots, ink)),
        Role::Vowel => characters[owner].marks.push(Mark::new(MarkKind::Vowel, ink)),
        Role::Stray => {}
    };
    let (mut homes, mut places) = (Vec::new(), Vec::new());
    for ((votes, parts), ink) in map.components.iter().zip(components) {
        homes.clear();
        places.clear();
        for home in map.votes[votes.clone()].iter().map(home_of) {
            let place = homes.iter().rposition(|&known| known == home).unwrap_or(homes.len());
            if place == homes.len() {
                homes.push(home);
            }
            places.push(place);
        }
        if homes.iter().all(|&(_, role)| role == Role::Stray) {
            strays.push(ink);
            continue;
        }
        if let [home] = homes[..] {
            give(home, ink);
            continue;
        }
        let place_of = |vote: u32| places[vote as usize - votes.start];
        let shares = deal(&map.parts[parts.clone()], homes.len(), place_of);
        homes.iter().zip(shares).for_each(|(&home, runs)| give(home, Ink::from_runs(runs)));
    }
    for (character, mut pieces) in characters.iter_mut().zip(pieces) {
        character.body = if pieces.len() == 1 { pieces.remove(0) } else { Ink::union_of(&pieces) };
        character.marks.sort_by_key(|mark| mark.kind == MarkKind::Vowel);
    }
    Shares { characters, strays }
}

/// Deals the `parts` of runs into `count` shares, by their votes, and joins those that touch.
fn deal(parts: &[(Run, u32)], count: usize, share_of: impl Fn(u32) -> usize) -> Vec<Vec<Run>> {
    let mut shares =
        Vec::from_iter((0..count).map(|_| Vec::with_capacity(parts.len() / count / 2)));
    let mut joined = vec![(Run::new(0, 0, 0), 0); parts.len() + 1];
    // Where a run goes on cannot be foreseen, so each part is written without a branch.
    let (mut last, mut last_share, mut length) = (Run::new(i32::MIN, 0, 0), 0, 0);
    for &(part, vote) in parts {
        let share = share_of(vote);
        let goes_on = (share == last_share) & (part.y == last.y) & (part.start == last.end);
        length += usize::from(!goes_on);
        last = Run { start: select_unpredictable(goes_on, last.start, part.start), ..part };
        last_share = share;
        joined[length] = (last, share);
    }
    joined[1..=length].iter().for_each(|&(run, share)| shares[share].push(run));
    shares
}
