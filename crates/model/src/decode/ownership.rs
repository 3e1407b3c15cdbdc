//! Which character owns each pixel: instance segmentation by offset votes.
//!
//! `votes` has each cell point at an anchor and say what its ink is, `consensus` overrules the
//! slips, and `shares` cuts the ink accordingly.

use tajzia_core::Ink;

use super::anchors::Anchor;
use super::consensus::{Consensus, Label, Tally};
use super::shares::{self, Shares};
use super::votes::{Role, Vote, VoteMap};
use crate::normalise::LineTransform;

/// A character that no ink voted for may take ink that voted this near, in cells.
const BORROWING_REACH: f32 = 4.0;
/// It takes this share of that ink. The character that it voted for has the better claim.
const BORROWED_SHARE: f32 = 0.33;

/// Ink whose vote misses its owner's anchor by more than this many cells dissents.
const DISSENT: f32 = 1.5;
/// A character with this share of dissenting ink is as likely to be cut wrongly as rightly.
const EVEN_DISSENT: f32 = 0.5;
/// Dots count this many times in that share: one of them astray fails the character.
const DOT_EMPHASIS: f32 = 3.0;

/// The ink of each anchor, with the chance that it is cut right.
pub(super) fn share_ink(
    mut map: VoteMap,
    anchors: &[Anchor],
    components: Vec<Ink>,
    transform: &LineTransform,
) -> Shares {
    let ranges = || map.components.iter().map(|(votes, _)| votes.clone());
    let tallies: Vec<Tally> = ranges().map(|range| tally(&map.votes[range])).collect();
    let consensus = Consensus::new(&tallies, anchors, transform.cell_area());
    for (range, tally) in ranges().zip(&tallies).filter(|(_, tally)| tally.len() > 1) {
        overrule(&mut map.votes[range], &consensus.accepted(tally), anchors);
    }
    let mut has_body = vec![false; anchors.len()];
    for vote in &map.votes {
        has_body[vote.owner] |= vote.role == Role::Body;
    }
    for owner in (0..anchors.len()).filter(|&owner| !has_body[owner]) {
        give_a_body(&mut map, &components, owner, &anchors[owner], transform);
    }
    let mut shares = shares::collect(&map, components, anchors);
    let chances = chances_of_right_cuts(&map.votes, anchors);
    shares.characters.iter_mut().zip(chances).for_each(|(c, chance)| c.confidence = Some(chance));
    shares
}

/// A missed letter or a doubtful cut shows as ink that points away from its owner.
fn chances_of_right_cuts(votes: &[Vote], anchors: &[Anchor]) -> impl Iterator<Item = f32> {
    let mut sums = vec![(0.0, 0.0); anchors.len()];
    for vote in votes.iter().filter(|vote| vote.role <= Role::Dots) {
        let emphasis = if vote.role == Role::Dots { DOT_EMPHASIS } else { 1.0 };
        let weight = emphasis * vote.area as f32;
        let dissents = (vote.target - anchors[vote.owner].position).abs() > DISSENT;
        sums[vote.owner].0 += if dissents { weight } else { 0.0 };
        sums[vote.owner].1 += weight;
    }
    sums.into_iter().map(|(dissent, all): (f32, f32)| {
        1.0 / (1.0 + (dissent / all.max(1.0) / EVEN_DISSENT).powi(3))
    })
}

fn tally(votes: &[Vote]) -> Tally {
    let mut tally = Tally::new();
    for &Vote { area, owner, role, .. } in votes {
        match tally.iter_mut().rev().find(|label| (label.owner, label.role) == (owner, role)) {
            Some(label) => label.area += area as f32,
            None => tally.push(Label { owner, role, area: area as f32 }),
        }
    }
    tally.sort_by(|a, b| b.area.total_cmp(&a.area));
    tally
}

/// Moves each vote whose label is not accepted to the nearest that is.
fn overrule(votes: &mut [Vote], accepted: &[Label], anchors: &[Anchor]) {
    for vote in votes {
        if accepted.iter().any(|label| (label.owner, label.role) == (vote.owner, vote.role)) {
            continue;
        }
        let distance = |label: &Label| {
            let other_role = f32::from(u8::from(label.role != vote.role));
            (anchors[label.owner].position - vote.target).abs() + other_role
        };
        if let Some(nearest) = accepted.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            (vote.owner, vote.role) = (nearest.owner, nearest.role);
        }
    }
}

/// A character that was read has ink: its own marks, or else what leant furthest its way.
fn give_a_body(
    map: &mut VoteMap,
    components: &[Ink],
    owner: usize,
    anchor: &Anchor,
    transform: &LineTransform,
) {
    let (position, is_letter) = (anchor.position, anchor.is_letter());
    let is_near = |ink: &Ink| {
        let [from, to] =
            [ink.bounds().right, ink.bounds().left].map(|x| transform.column_at(x as f32));
        (from - BORROWING_REACH..to + BORROWING_REACH).contains(&position)
    };
    let votes = &mut map.votes;
    let nearby = map.components.iter().zip(components).filter(|(_, ink)| is_near(ink));
    let mut near: Vec<usize> = nearby.flat_map(|((range, _), _)| range.clone()).collect();
    let lean = |&index: &usize| (votes[index].target - position).abs();
    near.retain(|index| lean(index) < BORROWING_REACH);
    near.sort_by(|a, b| lean(a).total_cmp(&lean(b)));
    let body_of = |&index: &usize| (votes[index].role == Role::Body).then_some(votes[index].owner);
    let lender = near.iter().find_map(body_of);
    let is_sign = lender.is_none() || (!is_letter && votes[near[0]].owner == owner);
    if is_sign {
        near.retain(|&index| votes[index].owner == owner);
    } else {
        near.retain(|index| body_of(index) == lender);
        let area = |&index: &usize| votes[index].area as f32;
        let mut wanted = BORROWED_SHARE * near.iter().map(area).sum::<f32>();
        // The lender keeps some ink too.
        near.pop();
        near.retain(|index| {
            let is_wanted = wanted > 0.0;
            wanted -= area(index);
            is_wanted
        });
    }
    for index in near {
        (votes[index].owner, votes[index].role) = (owner, Role::Body);
    }
}
