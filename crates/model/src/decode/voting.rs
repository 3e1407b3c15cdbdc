//! Ink votes for its owner.
//!
//! Each cell points at an anchor and says what its ink is. `standing` weeds out the slips.

use tajzia_core::{Character, Ink, Mark, MarkKind, Run};

use super::anchors::Anchor;
use super::standing::{Answer, Role, Rules, Tally};
use crate::network::{Outputs, ROLES};
use crate::strip::Projection;

/// Stray must lead by this many nats, since dropping a dot is worse than keeping a speck.
const STRAY_MARGIN: f32 = 1.5;
/// A character that no ink voted for may take ink that voted this near, in cells.
const BORROWING_REACH: f32 = 4.0;

/// Ink whose vote misses its owner's anchor by more than this many cells dissents.
const DISSENT: f32 = 1.5;
/// A character with this share of dissenting ink is as likely to be cut wrongly as rightly.
const EVEN_DISSENT: f32 = 0.5;
/// Dots count this many times in that share: one of them astray fails the character.
const DOT_EMPHASIS: f32 = 3.0;

/// A stretch of a run that lies in one cell, with that cell's answer.
struct Ballot {
    run: Run,
    vote: f32,
    owner: usize,
    role: Role,
}

/// The ink of each anchor, with the chance that it is cut right. A character whose body is empty got none.
pub(super) fn share_ink(
    outputs: &Outputs,
    anchors: &[Anchor],
    components: &[Ink],
    projection: &Projection,
) -> Vec<Character> {
    let mut ballots: Vec<Vec<Ballot>> =
        components.iter().map(|ink| cast(ink, outputs, anchors, projection)).collect();
    let tallies: Vec<Tally> = ballots.iter().map(|component| tally(component)).collect();
    let rules = Rules::new(&tallies, anchors, projection.cell_area());
    for (component, tally) in ballots.iter_mut().zip(&tallies).filter(|(_, tally)| tally.len() > 1)
    {
        overrule(component, &rules.standing(tally), anchors);
    }
    let mut has_body = vec![false; anchors.len()];
    for ballot in ballots.iter().flatten().filter(|ballot| ballot.role == Role::Body) {
        has_body[ballot.owner] = true;
    }
    for owner in (0..anchors.len()).filter(|&owner| !has_body[owner]) {
        give_a_body(&mut ballots, components, owner, &anchors[owner], projection);
    }
    let chances = chances_of_right_cuts(&ballots, anchors);
    let mut characters = collect(ballots, anchors);
    characters.iter_mut().zip(chances).for_each(|(c, chance)| c.confidence = Some(chance));
    characters
}

/// A missed letter or a doubtful cut shows as ink that points away from its owner.
fn chances_of_right_cuts(
    ballots: &[Vec<Ballot>],
    anchors: &[Anchor],
) -> impl Iterator<Item = f32> + use<> {
    let mut sums = vec![(0.0, 0.0); anchors.len()];
    for ballot in ballots.iter().flatten().filter(|ballot| ballot.role <= Role::Dots) {
        let emphasis = if ballot.role == Role::Dots { DOT_EMPHASIS } else { 1.0 };
        let weight = emphasis * ballot.run.width() as f32;
        let dissents = (ballot.vote - anchors[ballot.owner].position).abs() > DISSENT;
        sums[ballot.owner].0 += if dissents { weight } else { 0.0 };
        sums[ballot.owner].1 += weight;
    }
    sums.into_iter().map(|(dissent, all): (f32, f32)| {
        1.0 / (1.0 + (dissent / all.max(1.0) / EVEN_DISSENT).powi(3))
    })
}

fn cast(ink: &Ink, outputs: &Outputs, anchors: &[Anchor], projection: &Projection) -> Vec<Ballot> {
    let mut ballots = Vec::with_capacity(2 * ink.runs().len());
    let mut owner =
        anchors.partition_point(|a| a.position < projection.column_at(ink.bounds().right as f32));
    for (run, column, band) in ink.runs().iter().flat_map(|&run| projection.cells_of(run)) {
        let vote = outputs.vote(column, band);
        owner = nearest_from(anchors, owner.min(anchors.len() - 1), vote);
        ballots.push(Ballot {
            run,
            vote,
            owner,
            role: likeliest_role(outputs.roles(column, band)),
        });
    }
    ballots
}

fn likeliest_role([body, dots, vowel, stray]: [f32; ROLES]) -> Role {
    let others = [(Role::Dots, dots), (Role::Vowel, vowel), (Role::Stray, stray - STRAY_MARGIN)];
    others
        .into_iter()
        .fold((Role::Body, body), |best, next| if next.1 > best.1 { next } else { best })
        .0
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

fn tally(ballots: &[Ballot]) -> Tally {
    let mut tally = Tally::new();
    for &Ballot { run, owner, role, .. } in ballots {
        match tally.iter_mut().rev().find(|answer| (answer.owner, answer.role) == (owner, role)) {
            Some(answer) => answer.area += run.width() as f32,
            None => tally.push(Answer { owner, role, area: run.width() as f32 }),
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
