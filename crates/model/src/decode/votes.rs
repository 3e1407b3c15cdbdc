//! Offset votes: what the network says about each component's ink, cell by cell.
//!
//! As in Hough voting, and in instance segmentation by regressing offsets to a centre, each cell
//! points at its owner, and goes to the anchor nearest to where it points.

use std::hint::select_unpredictable;
use std::ops::Range;

use tajzia_core::{Ink, Run};

use super::anchors::Anchor;
use crate::network::{Outputs, ROLES};
use crate::normalise::{BANDS, LineTransform};

/// Stray must lead by this many nats, since dropping a dot is worse than keeping a speck.
const STRAY_MARGIN: f32 = 1.5;

/// What ink is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Body,
    Dots,
    Vowel,
    Stray,
}

/// A component's pixels in one cell, with that cell's answer.
pub(super) struct Vote {
    pub(super) area: u32,
    /// Where the cell says that its owner is anchored.
    pub(super) target: f32,
    pub(super) owner: usize,
    pub(super) role: Role,
}

/// The votes of a line.
pub(super) struct VoteMap {
    pub(super) votes: Vec<Vote>,
    /// The runs, cut at the borders of cells, each with the index of its vote.
    pub(super) parts: Vec<(Run, u32)>,
    /// Each component's votes and parts.
    pub(super) components: Vec<(Range<usize>, Range<usize>)>,
}

impl VoteMap {
    pub(super) fn collect(
        components: &[Ink],
        outputs: &Outputs,
        anchors: &[Anchor],
        transform: &LineTransform,
    ) -> Self {
        let run_count: usize = components.iter().map(|ink| ink.runs().len()).sum();
        let (mut parts, mut ranges) = (Vec::with_capacity(3 * run_count), Vec::new());
        // The cell and area of each vote. One more is kept ready, so that none needs a branch.
        let (mut cells, mut count) = (vec![(0, 0); run_count], 0);
        // For each cell, how many votes there were after its latest.
        let mut latest = vec![0; transform.columns() * BANDS];
        for ink in components {
            let (first_vote, first_part) = (count, parts.len());
            for &run in ink.runs() {
                for (part, column, band) in transform.cells_of(run) {
                    if count == cells.len() {
                        cells.resize(2 * count, (0, 0));
                    }
                    let cell = column * BANDS + band;
                    let is_new = latest[cell] as usize <= first_vote;
                    count += usize::from(is_new);
                    latest[cell] = select_unpredictable(is_new, count as u32, latest[cell]);
                    let (place, area) = &mut cells[latest[cell] as usize - 1];
                    (*place, *area) = (cell as u32, *area + part.width() as u32);
                    parts.push((part, latest[cell] - 1));
                }
            }
            ranges.push((first_vote..count, first_part..parts.len()));
        }
        let nearest = Nearest::new(anchors, transform.columns());
        let cast = |&(cell, area): &(u32, u32)| {
            let (column, band) = (cell as usize / BANDS, cell as usize % BANDS);
            let (target, role) =
                (outputs.vote(column, band), likeliest(outputs.roles(column, band)));
            Vote { area, target, owner: nearest.to(target), role }
        };
        Self { votes: cells[..count].iter().map(cast).collect(), parts, components: ranges }
    }
}

fn likeliest([body, dots, vowel, stray]: [f32; ROLES]) -> Role {
    let others = [(Role::Dots, dots), (Role::Vowel, vowel), (Role::Stray, stray - STRAY_MARGIN)];
    let better = |best: (Role, f32), next: (Role, f32)| if next.1 > best.1 { next } else { best };
    others.into_iter().fold((Role::Body, body), better).0
}

/// Finds the anchor nearest to a vote.
struct Nearest {
    /// Where each anchor's ground ends, halfway to the next.
    borders: Vec<f32>,
    /// The anchor whose ground holds the start of each column.
    by_column: Vec<usize>,
}

impl Nearest {
    fn new(anchors: &[Anchor], columns: usize) -> Self {
        let midways = anchors.windows(2).map(|pair| (pair[0].position + pair[1].position) / 2.0);
        let mut nearest =
            Self { borders: midways.chain([f32::INFINITY]).collect(), by_column: Vec::new() };
        let mut index = 0;
        for column in 0..columns {
            index = nearest.walk(index, column as f32);
            nearest.by_column.push(index);
        }
        nearest
    }

    fn to(&self, vote: f32) -> usize {
        let column = (vote as i32).clamp(0, self.by_column.len() as i32 - 1);
        self.walk(self.by_column[column as usize], vote)
    }

    fn walk(&self, mut index: usize, place: f32) -> usize {
        while place > self.borders[index] {
            index += 1;
        }
        index
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vote_goes_to_the_nearest_anchor_from_anywhere() {
        let anchors = [1.5, 2.0, 2.9, 7.5].map(|position| Anchor { position, ..Anchor::default() });
        let nearest = Nearest::new(&anchors, 9);
        let votes = [-40.0, 1.7, 1.8, 2.4, 2.5, 5.1, 5.3, 99.0];
        assert_eq!(votes.map(|vote| nearest.to(vote)), [0, 0, 1, 1, 2, 2, 3, 3]);
    }
}
