//! Ink votes for its owner.
//!
//! Each cell points at an anchor and says what its ink is. `standing` weeds out the slips.

use tajzia_core::{Character, Ink};

use super::anchors::Anchor;
use super::ballots::{Ballot, Poll};
use super::shares;
use super::standing::{Answer, Role, Rules, Tally};
use crate::network::Outputs;
use crate::strip::Projection;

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

/// The ink of each anchor, with the chance that it is cut right. One whose body is empty got none.
pub(super) fn share_ink(
    outputs: &Outputs,
    anchors: &[Anchor],
    components: Vec<Ink>,
    projection: &Projection,
) -> Vec<Character> {
    let mut poll = Poll::take(&components, outputs, anchors, projection);
    let ranges = || poll.components.iter().map(|(ballots, _)| ballots.clone());
    let tallies: Vec<Tally> = ranges().map(|range| tally(&poll.ballots[range])).collect();
    let rules = Rules::new(&tallies, anchors, projection.cell_area());
    for (range, tally) in ranges().zip(&tallies).filter(|(_, tally)| tally.len() > 1) {
        overrule(&mut poll.ballots[range], &rules.standing(tally), anchors);
    }
    let mut has_body = vec![false; anchors.len()];
    for ballot in &poll.ballots {
        has_body[ballot.owner] |= ballot.role == Role::Body;
    }
    for owner in (0..anchors.len()).filter(|&owner| !has_body[owner]) {
        give_a_body(&mut poll, &components, owner, &anchors[owner], projection);
    }
    let mut characters = shares::collect(&poll, components, anchors);
    let chances = chances_of_right_cuts(&poll.ballots, anchors);
    characters.iter_mut().zip(chances).for_each(|(c, chance)| c.confidence = Some(chance));
    characters
}

/// A missed letter or a doubtful cut shows as ink that points away from its owner.
fn chances_of_right_cuts(ballots: &[Ballot], anchors: &[Anchor]) -> impl Iterator<Item = f32> {
    let mut sums = vec![(0.0, 0.0); anchors.len()];
    for ballot in ballots.iter().filter(|ballot| ballot.role <= Role::Dots) {
        let emphasis = if ballot.role == Role::Dots { DOT_EMPHASIS } else { 1.0 };
        let weight = emphasis * ballot.area as f32;
        let dissents = (ballot.vote - anchors[ballot.owner].position).abs() > DISSENT;
        sums[ballot.owner].0 += if dissents { weight } else { 0.0 };
        sums[ballot.owner].1 += weight;
    }
    sums.into_iter().map(|(dissent, all): (f32, f32)| {
        1.0 / (1.0 + (dissent / all.max(1.0) / EVEN_DISSENT).powi(3))
    })
}

fn tally(ballots: &[Ballot]) -> Tally {
    let mut tally = Tally::new();
    for &Ballot { area, owner, role, .. } in ballots {
        match tally.iter_mut().rev().find(|answer| (answer.owner, answer.role) == (owner, role)) {
            Some(answer) => answer.area += area as f32,
            None => tally.push(Answer { owner, role, area: area as f32 }),
        }
    }
    tally.sort_by(|a, b| b.area.total_cmp(&a.area));
    tally
}

/// Moves each ballot whose answer does not stand to the nearest that does.
fn overrule(ballots: &mut [Ballot], standing: &[Answer], anchors: &[Anchor]) {
    for ballot in ballots {
        if standing.iter().any(|answer| (answer.owner, answer.role) == (ballot.owner, ballot.role))
        {
            continue;
        }
        let distance = |answer: &Answer| {
            let other_role = f32::from(u8::from(answer.role != ballot.role));
            (anchors[answer.owner].position - ballot.vote).abs() + other_role
        };
        if let Some(nearest) = standing.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            (ballot.owner, ballot.role) = (nearest.owner, nearest.role);
        }
    }
}

/// A character that was read has ink: its own marks, or else what leant furthest its way.
fn give_a_body(
    poll: &mut Poll,
    components: &[Ink],
    owner: usize,
    anchor: &Anchor,
    projection: &Projection,
) {
    let (position, is_letter) = (anchor.position, anchor.is_letter());
    let is_near = |ink: &Ink| {
        let [from, to] =
            [ink.bounds().right, ink.bounds().left].map(|x| projection.column_at(x as f32));
        (from - BORROWING_REACH..to + BORROWING_REACH).contains(&position)
    };
    let ballots = &mut poll.ballots;
    let nearby = poll.components.iter().zip(components).filter(|(_, ink)| is_near(ink));
    let mut near: Vec<usize> = nearby.flat_map(|((range, _), _)| range.clone()).collect();
    let lean = |&index: &usize| (ballots[index].vote - position).abs();
    near.retain(|index| lean(index) < BORROWING_REACH);
    near.sort_by(|a, b| lean(a).total_cmp(&lean(b)));
    let body_of =
        |&index: &usize| (ballots[index].role == Role::Body).then_some(ballots[index].owner);
    let lender = near.iter().find_map(body_of);
    let is_sign = lender.is_none() || (!is_letter && ballots[near[0]].owner == owner);
    if is_sign {
        near.retain(|&index| ballots[index].owner == owner);
    } else {
        near.retain(|index| body_of(index) == lender);
        let area = |&index: &usize| ballots[index].area as f32;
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
        (ballots[index].owner, ballots[index].role) = (owner, Role::Body);
    }
}
