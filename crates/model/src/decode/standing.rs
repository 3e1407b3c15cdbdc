//! Which of the answers given inside one connected component are believed.
//!
//! An answer that few pixels give is a slip, and yields to the others. So a detached mark goes
//! whole to its majority, while marks that touch each other or a letter still come apart.

use super::anchors::Anchor;

/// An answer stands if it holds this share of its component, or of its character's whole body.
const STANDING_SHARE: f32 = 0.3;
/// A mark that touches other ink stands if it covers this many cells: about one dot.
const MARK_CELLS: f32 = 1.2;
/// A stray, or a piece of a broken letter, stands if it covers this many cells.
const PIECE_CELLS: f32 = 3.0;

/// What ink is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Body,
    Dots,
    Vowel,
    Stray,
}

/// The pixels of a component that say the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Answer {
    pub(super) owner: usize,
    pub(super) role: Role,
    pub(super) area: f32,
}

/// A component's answers, the largest first.
pub(super) type Tally = Vec<Answer>;

/// What the whole line tells about each character.
pub(super) struct Rules<'a> {
    anchors: &'a [Anchor],
    cell_area: f32,
    body_areas: Vec<f32>,
    /// Whether its body is the largest answer in some component of a letter's size.
    leads_a_component: Vec<bool>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(tallies: &[Tally], anchors: &'a [Anchor], cell_area: f32) -> Self {
        let mut body_areas = vec![0.0; anchors.len()];
        for answer in tallies.iter().flatten().filter(|answer| answer.role == Role::Body) {
            body_areas[answer.owner] += answer.area;
        }
        let mut rules =
            Self { anchors, cell_area, body_areas, leads_a_component: vec![false; anchors.len()] };
        for leader in tallies.iter().filter_map(|tally| tally.first()) {
            rules.leads_a_component[leader.owner] |= rules.is_at_home(leader);
        }
        rules
    }

    /// The answers of `tally` that stand. The largest always does.
    pub(super) fn standing(&self, tally: &[Answer]) -> Vec<Answer> {
        let total: f32 = tally.iter().map(|answer| answer.area).sum();
        let stands = |answer: &Answer| {
            let cells = answer.area / self.cell_area;
            let holds_share = answer.area >= STANDING_SHARE * total && cells >= MARK_CELLS / 2.0;
            match answer.role {
                // A tail that runs under the next letter may vote for it, but is not of its body.
                Role::Body
                    if self.is_at_home(&tally[0]) && !self.joins_any(answer.owner, tally) =>
                {
                    self.is_at_home(answer) && !self.leads_a_component[answer.owner]
                }
                Role::Body => self.is_at_home(answer) || cells >= PIECE_CELLS || holds_share,
                Role::Dots | Role::Vowel => cells >= MARK_CELLS || holds_share,
                Role::Stray => cells >= PIECE_CELLS || holds_share,
            }
        };
        tally
            .iter()
            .take(1)
            .chain(tally.iter().skip(1).filter(|answer| stands(answer)))
            .copied()
            .collect()
    }

    fn is_at_home(&self, answer: &Answer) -> bool {
        answer.role == Role::Body && answer.area >= STANDING_SHARE * self.body_areas[answer.owner]
    }

    fn joins_any(&self, owner: usize, tally: &[Answer]) -> bool {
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
    use crate::alphabet::class_of;

    /// What stands in the first component of `word`. Areas are in cells.
    fn standing(word: &str, components: &[&[(usize, Role, f32)]]) -> Vec<(usize, Role)> {
        let anchor =
            |letter: char| Anchor { class: class_of(&letter.to_string()), ..Anchor::default() };
        let anchors: Vec<Anchor> = word.chars().map(anchor).collect();
        let answer = |&(owner, role, area): &(usize, Role, f32)| Answer { owner, role, area };
        let tallies: Vec<Tally> =
            components.iter().map(|c| c.iter().map(answer).collect()).collect();
        let standing = Rules::new(&tallies, &anchors, 1.0).standing(&tallies[0]);
        standing.iter().map(|answer| (answer.owner, answer.role)).collect()
    }

    #[test]
    fn a_detached_mark_goes_whole_to_its_majority() {
        assert_eq!(standing("تم", &[&[(0, Dots, 2.5), (1, Dots, 0.5)]]), [(0, Dots)]);
    }

    #[test]
    fn a_mark_that_touches_a_letter_comes_apart() {
        assert_eq!(standing("ل", &[&[(0, Body, 12.0), (0, Vowel, 2.0)]]), [(0, Body), (0, Vowel)]);
    }

    #[test]
    fn a_tail_under_the_next_letter_stays_with_its_own() {
        let (reh, alef) = ([(0, Body, 6.0), (1, Body, 4.0)], [(1, Body, 6.0)]);
        assert_eq!(standing("را", &[&reh, &alef]), [(0, Body)]);
    }

    #[test]
    fn letters_that_touch_without_joining_come_apart() {
        assert_eq!(standing("را", &[&[(0, Body, 9.0), (1, Body, 6.0)]]), [(0, Body), (1, Body)]);
    }

    #[test]
    fn a_piece_of_a_broken_letter_stands_beside_the_letter_it_joins() {
        let (beh, rest) = ([(0, Body, 6.0), (1, Body, 3.0)], [(1, Body, 12.0)]);
        assert_eq!(standing("بس", &[&beh, &rest]), [(0, Body), (1, Body)]);
    }
}
