//! Ink votes for its owner.
//!
//! Each cell points at an anchor and says what its ink is. Within one connected component, an
//! answer that few pixels give is a slip and yields to the others. So a detached mark goes whole
//! to its majority, while marks that touch each other or a letter still come apart.

use tajzia_core::{Character, Ink, Mark, MarkKind, Run};

use super::anchors::Anchor;
use super::best;
use crate::network::Outputs;
use crate::strip::Projection;

/// An answer stands if it holds this share of its component, or of its character's whole body.
const STANDING_SHARE: f32 = 0.3;
/// A mark that touches a body stands if it covers this many cells: about one dot.
const TOUCHING_MARK_CELLS: f32 = 1.2;
/// A piece of a broken letter that touches another stands if it covers this many cells.
const BROKEN_PIECE_CELLS: f32 = 3.0;
/// Stray must lead by this many nats, since dropping a dot is worse than keeping a speck.
const STRAY_MARGIN: f32 = 1.5;
/// A character that no ink voted for may take ink that voted this near, in cells.
const BORROWING_REACH: f32 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Body,
    Dots,
    Vowel,
    Stray,
}

/// A stretch of a run that lies in one cell, with that cell's answer.
struct Ballot {
    run: Run,
    vote: f32,
    owner: usize,
    role: Role,
}

/// The ink of each anchor. A character whose body is empty got none.
pub(super) fn share_ink(
    outputs: &Outputs,
    anchors: &[Anchor],
    components: &[Ink],
    projection: &Projection,
) -> Vec<Character> {
    let mut ballots: Vec<Vec<Ballot>> =
        components.iter().map(|ink| cast(ink, outputs, anchors, projection)).collect();
    let bodies = body_areas(&ballots, anchors.len());
    for component in &mut ballots {
        settle(component, anchors, &bodies, projection.cell_area());
    }
    for (owner, _) in body_areas(&ballots, anchors.len()).iter().enumerate().filter(|b| *b.1 == 0.0)
    {
        give_a_body(&mut ballots, components, owner, &anchors[owner], projection);
    }
    collect(ballots, anchors)
}

fn cast(ink: &Ink, outputs: &Outputs, anchors: &[Anchor], projection: &Projection) -> Vec<Ballot> {
    let mut ballots = Vec::with_capacity(2 * ink.runs().len());
    let mut owner =
        anchors.partition_point(|a| a.position < projection.column_at(ink.bounds().right as f32));
    for (run, column, band) in ink.runs().iter().flat_map(|&run| projection.cells_of(run)) {
        let vote = outputs.vote(column, band);
        owner = nearest_from(anchors, owner.min(anchors.len() - 1), vote);
        let logits = outputs.roles(column, band);
        let role = best(&logits[..Role::Stray as usize]);
        let is_stray = logits[Role::Stray as usize] > logits[role] + STRAY_MARGIN;
        let role = if is_stray { Role::Stray } else { [Role::Body, Role::Dots, Role::Vowel][role] };
        ballots.push(Ballot { run, vote, owner, role });
    }
    ballots
}

/// The anchor nearest to `vote`, found by walking from `index`, which is usually it.
fn nearest_from(anchors: &[Anchor], mut index: usize, vote: f32) -> usize {
    let midway = |before: usize| (anchors[before].position + anchors[before + 1].position) / 2.0;
    while index + 1 < anchors.len() && vote > midway(index) {
        index += 1;
    }
    while index > 0 && vote < midway(index - 1) {
        index -= 1;
    }
    index
}

fn body_areas(ballots: &[Vec<Ballot>], count: usize) -> Vec<f32> {
    let mut areas = vec![0.0; count];
    for ballot in ballots.iter().flatten().filter(|ballot| ballot.role == Role::Body) {
        areas[ballot.owner] += ballot.run.width() as f32;
    }
    areas
}

/// The pixels that give each value of `answer`, in order of first appearance.
fn tally<T: PartialEq>(ballots: &[Ballot], answer: impl Fn(&Ballot) -> T) -> Vec<(T, f32)> {
    let mut areas: Vec<(T, f32)> = Vec::new();
    for ballot in ballots {
        let (answer, area) = (answer(ballot), ballot.run.width() as f32);
        match areas.iter_mut().rev().find(|(other, _)| *other == answer) {
            Some((_, total)) => *total += area,
            None => areas.push((answer, area)),
        }
    }
    areas
}

/// Moves one component's ballots to the answers that stand.
fn settle(ballots: &mut [Ballot], anchors: &[Anchor], bodies: &[f32], cell_area: f32) {
    let mut answers = tally(ballots, |ballot| (ballot.owner, ballot.role));
    if answers.len() == 1 {
        return;
    }
    let total: f32 = answers.iter().map(|(_, area)| area).sum();
    let largest = answers.iter().map(|&(_, area)| area).fold(0.0, f32::max);
    answers.retain(|&((owner, role), area)| {
        let is_whole_part = match role {
            Role::Body => {
                area >= (BROKEN_PIECE_CELLS * cell_area).min(STANDING_SHARE * bodies[owner])
            }
            Role::Dots | Role::Vowel => area >= TOUCHING_MARK_CELLS * cell_area,
            Role::Stray => area >= BROKEN_PIECE_CELLS * cell_area,
        };
        let holds_share =
            area >= STANDING_SHARE * total && 2.0 * area >= TOUCHING_MARK_CELLS * cell_area;
        area == largest || is_whole_part || holds_share
    });
    for ballot in ballots {
        let distance = |&(owner, role): &(usize, Role)| {
            (anchors[owner].position - ballot.vote).abs() + f32::from(u8::from(role != ballot.role))
        };
        if answers.iter().all(|(answer, _)| *answer != (ballot.owner, ballot.role)) {
            let standing = answers.iter().map(|&(answer, _)| answer);
            let nearest = standing.min_by(|a, b| distance(a).total_cmp(&distance(b)));
            (ballot.owner, ballot.role) = nearest.unwrap_or((ballot.owner, ballot.role));
        }
    }
}

/// A character that was read has ink: its own marks, or else what leant furthest its way.
fn give_a_body(
    ballots: &mut [Vec<Ballot>],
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
    let nearby = ballots.iter_mut().zip(components).filter(|(_, ink)| is_near(ink));
    let mut near: Vec<&mut Ballot> = nearby.flat_map(|(ballots, _)| ballots).collect();
    near.retain(|ballot| (ballot.vote - position).abs() < BORROWING_REACH);
    let lean = |ballot: &Ballot| (ballot.vote - position).abs();
    near.sort_by(|a, b| lean(a).total_cmp(&lean(b)));
    let lender = near.iter().find(|ballot| ballot.role == Role::Body).map(|ballot| ballot.owner);
    let is_sign = lender.is_none() || (!is_letter && near[0].owner == owner);
    if is_sign {
        near.retain(|ballot| ballot.owner == owner);
    } else {
        near.retain(|ballot| ballot.role == Role::Body && Some(ballot.owner) == lender);
        near.truncate(near.len() / 3);
    }
    for ballot in near {
        (ballot.owner, ballot.role) = (owner, Role::Body);
    }
}

fn collect(ballots: Vec<Vec<Ballot>>, anchors: &[Anchor]) -> Vec<Character> {
    let mut bodies = vec![Vec::new(); anchors.len()];
    let mut characters = vec![Character::default(); anchors.len()];
    for component in ballots {
        let mut marks: Vec<((usize, Role), Vec<Run>)> = Vec::new();
        for Ballot { run, owner, role, .. } in component {
            // Only letters have marks: the dot of a question mark is part of it.
            let runs: &mut Vec<Run> = match role {
                Role::Stray => continue,
                Role::Dots | Role::Vowel if anchors[owner].is_letter() => {
                    let index = marks.iter().position(|(answer, _)| *answer == (owner, role));
                    let index = index.unwrap_or_else(|| {
                        marks.push(((owner, role), Vec::new()));
                        marks.len() - 1
                    });
                    &mut marks[index].1
                }
                _ => &mut bodies[owner],
            };
            match runs.last_mut() {
                Some(last) if (last.y, last.end) == (run.y, run.start) => last.end = run.end,
                _ => runs.push(run),
            }
        }
        for ((owner, role), runs) in marks {
            let kind = if role == Role::Dots { MarkKind::Dots } else { MarkKind::Vowel };
            characters[owner].marks.push(Mark::new(kind, Ink::from_runs(runs)));
        }
    }
    for (character, body) in characters.iter_mut().zip(bodies) {
        character.body = Ink::from_runs(body);
        character.marks.sort_by_key(|mark| mark.kind == MarkKind::Vowel);
    }
    characters
}
