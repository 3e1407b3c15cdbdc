//! Segmentation point validation: the paper's cases A to F.
//!
//! Many letters have a level stroke of their own, which the projection takes for a join. Each
//! case knows one such letter by the strokes either side and by where the dots are.

use tajzia_adjacency::Band;

use super::ligatures::{Chain, Ligature, Stretch};
use crate::dots::{Dots, dots_between};

/// A stroke that rises this share of the line's alefs is an ascender, not a tooth.
const ASCENDER: f32 = 0.65;
/// A lone upright, with the curves at its foot, is at most this many pens wide,
const UPRIGHT_WIDTH: f32 = 2.5;
/// or this share of its height, if that is more: it may lean or curve.
const UPRIGHT_LEAN: f32 = 0.7;
/// In cases C and D, an alef rises more than this many times what it is compared with.
const ALEF_RATIO: i32 = 2;

/// The columns of the candidates that no case rejects, in reading order.
pub(super) fn valid_cuts(chain: &Chain, dots: &[Dots], band: Band) -> Vec<i32> {
    let Chain { strokes, ligatures } = chain;
    let Some(last) = ligatures.len().checked_sub(1) else { return Vec::new() };
    let word = Word { strokes, ligatures, dots, band };
    let mut valid = vec![true; ligatures.len()];
    valid[0] = !word.case_a_rejects();
    let has_tail = word.case_b_rejects() || word.case_c_rejects() || word.case_d_rejects();
    valid[last] &= !has_tail;
    if word.case_e_rejects() {
        valid[last - 1] = false;
    }
    // The tip of a last letter is not free to be a tooth.
    let free_strokes = strokes.len() - usize::from(has_tail);
    let mut first = 0;
    while first + 2 < free_strokes {
        let is_seen = word.case_f_rejects(first);
        if is_seen {
            valid[first..first + 2].fill(false);
        }
        first += if is_seen { 3 } else { 1 };
    }
    ligatures.iter().zip(valid).filter(|pair| pair.1).map(|pair| pair.0.x).collect()
}

/// A chain with at least one ligature. Ligature `n` lies between strokes `n` and `n + 1`.
struct Word<'a> {
    strokes: &'a [Stretch],
    ligatures: &'a [Ligature],
    dots: &'a [Dots],
    band: Band,
}

impl Word<'_> {
    /// A: it starts with a level stroke, which is a letter only if it has dots.
    fn case_a_rejects(&self) -> bool {
        let dots = match self.ligatures {
            [first, second, ..] => {
                let reach = (first.x - second.x) / 2;
                dots_between(self.dots, first.x - reach, first.x + reach + 1)
            }
            _ => self.dots,
        };
        self.strokes[0].bounds.is_empty() && dots.is_empty()
    }

    /// B: it ends with a level stroke, as dal and reh do.
    fn case_b_rejects(&self) -> bool {
        self.ending().2.bounds.is_empty()
    }

    /// C: it ends with a loop, a level stroke and an upright: the tail of meem, unless it rises.
    fn case_c_rejects(&self) -> bool {
        let (right, ligature, left) = self.ending();
        let (rise, drop) = (ligature.y - left.bounds.top, left.bounds.bottom - 1 - ligature.y);
        right.has_loop && self.is_upright(left) && rise <= ALEF_RATIO * drop
    }

    /// D: it ends with a level stroke between two uprights: one letter, unless the left is an alef.
    fn case_d_rejects(&self) -> bool {
        let (right, ligature, left) = self.ending();
        let rise = |stroke: Stretch| ligature.y - stroke.bounds.top;
        self.is_upright(right) && self.is_upright(left) && rise(left) <= ALEF_RATIO * rise(right)
    }

    /// E: it ends with a loop and then a bowl without dots, which is sad.
    fn case_e_rejects(&self) -> bool {
        let (&[.., head, tooth, tip], &[.., neck, _]) = (self.strokes, self.ligatures) else {
            return false;
        };
        let has_dots = !dots_between(self.dots, tip.bounds.left, neck.x).is_empty();
        head.has_loop && self.is_tooth(tooth) && self.is_upright(tip) && !has_dots
    }

    /// F: three teeth from stroke `first` on, with no dots under them, which are seen.
    fn case_f_rejects(&self, first: usize) -> bool {
        let right = first.checked_sub(1).map_or(i32::MAX, |before| self.ligatures[before].x);
        let left = self.ligatures.get(first + 2).map_or(i32::MIN, |after| after.x);
        self.strokes[first..first + 3].iter().all(|&stroke| self.is_tooth(stroke))
            && dots_between(self.dots, left, right).iter().all(|dots| dots.is_above)
    }

    /// The last ligature, between the strokes to its right and to its left.
    fn ending(&self) -> (Stretch, Ligature, Stretch) {
        let last = self.ligatures.len() - 1;
        (self.strokes[last], self.ligatures[last], self.strokes[last + 1])
    }

    /// Whether `stroke` is what the paper calls a vertical stroke, and nothing more.
    fn is_upright(&self, stroke: Stretch) -> bool {
        let (width, height) = (stroke.bounds.width() as f32, stroke.bounds.height() as f32);
        let widest = (UPRIGHT_LEAN * height).max(UPRIGHT_WIDTH * self.band.pen);
        !stroke.has_loop && !stroke.bounds.is_empty() && width <= widest
    }

    fn is_tooth(&self, stroke: Stretch) -> bool {
        let rise = self.band.middle() - stroke.bounds.top as f32;
        self.is_upright(stroke) && rise < ASCENDER * self.band.ascent
    }
}

#[cfg(test)]
mod tests {
    use super::super::grid::Grid;
    use super::*;
    use crate::dots::tests::dots_in;

    /// The valid cuts of a labelled skeleton whose letters join on row 4. A `9` is a dot.
    fn cuts(picture: &str) -> Vec<i32> {
        let chain = Chain::of(&mut Grid::from_picture(&picture.replace('9', ".")), 1.0);
        valid_cuts(&chain, &dots_in(picture, '9', 4), Band::new(4, 5, 1.0, 5.0))
    }

    #[test]
    fn case_a_a_first_level_stroke_is_a_letter_only_with_dots() {
        let beh_alef = "2.....
                        2.....
                        2.....
                        2.....
                        .44444
                        ...9..";
        assert_eq!(cuts(beh_alef), [3]);
        assert_eq!(cuts(&beh_alef.replace('9', ".")), [0; 0]);
    }

    #[test]
    fn case_b_a_last_level_stroke_is_no_join() {
        let lam_dal = "........2
                       ........2
                       ....2...2
                       ....2...2
                       4444.444.";
        assert_eq!(cuts(lam_dal), [6]);
    }

    #[test]
    fn case_c_an_upright_after_a_loop_is_a_letter_only_if_it_rises() {
        let meem_alef = "2......
                         2......
                         2....6.
                         2...6.6
                         .444.6.";
        let meem = ".......
                    .......
                    .....6.
                    ....6.6
                    .444.6.
                    2......
                    2......";
        assert_eq!((cuts(meem_alef), cuts(meem)), (vec![2], vec![]));
    }

    #[test]
    fn case_d_the_second_of_two_uprights_is_a_letter_only_if_twice_as_high() {
        let tooth_alef = "2....
                          2....
                          2....
                          2...2
                          .444.";
        let lam = "....2
                   ....2
                   2...2
                   2...2
                   .444.";
        assert_eq!((cuts(tooth_alef), cuts(lam)), (vec![2], vec![]));
    }

    #[test]
    fn case_e_a_bowl_after_a_loop_is_a_letter_only_with_dots() {
        let meem_noon = "...........
                         ..9........
                         .........6.
                         2...2...6.6
                         2...2444.6.
                         .444.......";
        assert_eq!(cuts(meem_noon), [6]);
        assert_eq!(cuts(&meem_noon.replace('9', ".")), [0; 0]);
    }

    #[test]
    fn case_f_three_teeth_are_letters_only_with_a_dot_below() {
        let teeth_alef = "2............
                          2............
                          2............
                          2...2...2...2
                          .444.444.444.
                          ........9....";
        assert_eq!(cuts(teeth_alef), [10, 6, 2]);
        assert_eq!(cuts(&teeth_alef.replace('9', ".")), [2]);
    }

    #[test]
    fn case_f_takes_no_lam_for_a_tooth() {
        let lam_and_teeth = "2...........2
                             2...........2
                             2...........2
                             2...2...2...2
                             .444.444.444.";
        assert_eq!(cuts(lam_and_teeth), [10, 6, 2]);
    }
}
