//! Which of the labels voted for inside one connected component are believed.
//!
//! It is a majority filter over the component that lets large minorities stay. A label that few
//! pixels give is a slip, and yields to the others. So a detached mark goes whole to its majority,
//! while marks that touch each other or a letter still come apart.

use super::anchors::Anchor;
use super::votes::Role;

/// A label is accepted if it holds this share of its component, or of its character's whole body.
const ACCEPTED_SHARE: f32 = 0.3;
/// A mark that touches other ink is accepted if it covers this many cells: about one dot.
const MARK_CELLS: f32 = 1.2;
/// A stray, or a piece of a broken letter, is accepted if it covers this many cells.
const PIECE_CELLS: f32 = 3.0;

/// The pixels of a component that say the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Label {
    pub(super) owner: usize,
    pub(super) role: Role,
    pub(super) area: f32,
}

/// A component's labels, the largest first.
pub(super) type Tally = Vec<Label>;

/// What the whole line tells about each character.
pub(super) struct Consensus<'a> {
    anchors: &'a [Anchor],
    cell_area: f32,
    body_areas: Vec<f32>,
    /// Whether its body is the largest label in some component of a letter's size.
    leads_a_component: Vec<bool>,
}

impl<'a> Consensus<'a> {
    pub(super) fn new(tallies: &[Tally], anchors: &'a [Anchor], cell_area: f32) -> Self {
        let mut body_areas = vec![0.0; anchors.len()];
        for label in tallies.iter().flatten().filter(|label| label.role == Role::Body) {
            body_areas[label.owner] += label.area;
        }
        let mut consensus =
            Self { anchors, cell_area, body_areas, leads_a_component: vec![false; anchors.len()] };
        for leader in tallies.iter().filter_map(|tally| tally.first()) {
            consensus.leads_a_component[leader.owner] |= consensus.is_at_home(leader);
        }
        consensus
    }

    /// The labels of `tally` that are accepted. The largest always is.
    pub(super) fn accepted(&self, tally: &[Label]) -> Vec<Label> {
        let total: f32 = tally.iter().map(|label| label.area).sum();
        let is_accepted = |label: &Label| {
            let cells = label.area / self.cell_area;
            let holds_share = label.area >= ACCEPTED_SHARE * total && cells >= MARK_CELLS / 2.0;
            match label.role {
                // A tail that runs under the next letter may vote for it, but is not of its body.
                Role::Body if self.is_at_home(&tally[0]) && !self.joins_any(label.owner, tally) => {
                    self.is_at_home(label) && !self.leads_a_component[label.owner]
                }
                Role::Body => self.is_at_home(label) || cells >= PIECE_CELLS || holds_share,
                Role::Dots | Role::Vowel => cells >= MARK_CELLS || holds_share,
                Role::Stray => cells >= PIECE_CELLS || holds_share,
            }
        };
        tally
            .iter()
            .take(1)
            .chain(tally.iter().skip(1).filter(|label| is_accepted(label)))
            .copied()
            .collect()
    }

    fn is_at_home(&self, label: &Label) -> bool {
        label.role == Role::Body && label.area >= ACCEPTED_SHARE * self.body_areas[label.owner]
    }

    fn joins_any(&self, owner: usize, tally: &[Label]) -> bool {
        let neighbours =
            tally.iter().filter(|a| a.owner.abs_diff(owner) == 1 && self.is_at_home(a));
        let mut firsts = neighbours.map(|neighbour| neighbour.owner.min(owner));
        firsts.any(|first| self.anchors[first].joins(&self.anchors[first + 1]))
    }
}

#[cfg(test)]
mod tests {
    use super::Role::{Body, Dots, Vowel};
    use super::*;
    use crate::alphabet::Traits;

    /// What is accepted in the first component of `word`. Areas are in cells.
    fn accepted(word: &str, components: &[&[(usize, Role, f32)]]) -> Vec<(usize, Role)> {
        let anchor =
            |letter: char| Anchor { traits: Traits::of(&letter.to_string()), ..Anchor::default() };
        let anchors: Vec<Anchor> = word.chars().map(anchor).collect();
        let label = |&(owner, role, area): &(usize, Role, f32)| Label { owner, role, area };
        let tallies: Vec<Tally> =
            components.iter().map(|c| c.iter().map(label).collect()).collect();
        let accepted = Consensus::new(&tallies, &anchors, 1.0).accepted(&tallies[0]);
        accepted.iter().map(|label| (label.owner, label.role)).collect()
    }

    #[test]
    fn a_detached_mark_goes_whole_to_its_majority() {
        assert_eq!(accepted("تم", &[&[(0, Dots, 2.5), (1, Dots, 0.5)]]), [(0, Dots)]);
    }

    #[test]
    fn a_mark_that_touches_a_letter_comes_apart() {
        assert_eq!(accepted("ل", &[&[(0, Body, 12.0), (0, Vowel, 2.0)]]), [(0, Body), (0, Vowel)]);
    }

    #[test]
    fn a_tail_under_the_next_letter_stays_with_its_own() {
        let (reh, alef) = ([(0, Body, 6.0), (1, Body, 4.0)], [(1, Body, 6.0)]);
        assert_eq!(accepted("را", &[&reh, &alef]), [(0, Body)]);
    }

    #[test]
    fn letters_that_touch_without_joining_come_apart() {
        assert_eq!(accepted("را", &[&[(0, Body, 9.0), (1, Body, 6.0)]]), [(0, Body), (1, Body)]);
    }

    #[test]
    fn a_piece_of_a_broken_letter_stands_beside_the_letter_it_joins() {
        let (beh, rest) = ([(0, Body, 6.0), (1, Body, 3.0)], [(1, Body, 12.0)]);
        assert_eq!(accepted("بس", &[&beh, &rest]), [(0, Body), (1, Body)]);
    }
}
