//! Abu-Ain, Abdullah, Omar and Abd Rahman 2019: letters part on the level strokes of the skeleton.
//!
//! 1. [`thin`] wears a sub-word down to a skeleton one pixel wide.
//! 2. [`directions`] labels each pixel upright, level or part of a loop.
//! 3. [`ligatures`] finds the stretches where a column holds one level pixel and nothing else.
//!    The middle of each is a candidate cut.
//! 4. [`validation`] drops the candidates that lie inside a letter.
//! 5. [`overlaps`] parts the letters that are written one over the other.
//!
//! It works because a join is a lone level stroke at whatever height, so it needs no band of
//! rows and suits handwriting. It fails where a letter overhangs a join, where a join is steep,
//! and where a heavy pen fills loops and swallows teeth.

mod debug;
mod directions;
mod grid;
mod ligatures;
mod overlaps;
mod validation;

use std::borrow::Cow;

use rayon::prelude::*;
use tajzia_adjacency::Band;
use tajzia_core::{Baseline, Character, Ink, Line, Page, Trace, thin};

use self::grid::Grid;
use self::ligatures::Chain;
use self::overlaps::Overlap;
use crate::dots::dot_groups;
use crate::marks::cut_letters;

pub(crate) fn cut_characters(page: &mut Page, trace: &Trace) {
    debug::draw_steps(page, trace);
    page.lines_mut().par_bridge().for_each(cut_line);
}

fn cut_line(line: &mut Line) {
    let (band, metrics) = Band::with_metrics(line);
    cut_letters(line, metrics, |uncut, baseline| {
        Analysis::of(uncut, baseline, band).letters(&uncut.body)
    });
}

/// What the method finds in one sub-word.
struct Analysis {
    skeleton: Grid,
    chain: Chain,
    /// The columns of the valid cuts, in reading order.
    cuts: Vec<i32>,
    overlaps: Vec<Overlap>,
}

impl Analysis {
    /// The line's `band` gives only sizes: its pen and the height of its alefs.
    fn of(uncut: &Character, baseline: &Baseline, band: Band) -> Self {
        let band = band.under(&uncut.body, baseline);
        let bones = thin(&without_supportive_objects(&uncut.body));
        let mut skeleton = Grid::new(&bones);
        directions::label_four_ways(&mut skeleton);
        directions::label_two_ways(&mut skeleton);
        let loops = directions::label_loops(&mut skeleton, &bones);
        let chain = Chain::of(&mut skeleton, band.pen);
        let dots = dot_groups(uncut, band.middle() as i32, band.pen);
        let cuts = validation::valid_cuts(&chain, &dots, band);
        let overlaps = overlaps::find(&skeleton, &loops, band.pen);
        Self { skeleton, chain, cuts, overlaps }
    }

    /// Shares `body` among its letters, in reading order.
    fn letters(&self, body: &Ink) -> Vec<Ink> {
        let slice_at = |x: i32| self.cuts.partition_point(|&cut| cut > x);
        let slices = body.partition(self.cuts.len() + 1, |x, _| slice_at(x));
        let mut overlap_in = vec![None; slices.len()];
        for overlap in &self.overlaps {
            overlap_in[slice_at(overlap.x)].get_or_insert(overlap);
        }
        let mut letters = Vec::with_capacity(slices.len());
        for (slice, overlap) in slices.into_iter().zip(overlap_in) {
            match overlap {
                Some(overlap) => letters.extend(overlap.part(&slice, &self.skeleton)),
                None => letters.push(slice),
            }
        }
        letters
    }
}

/// The word stage has taken the dots away, but a body may still hold the sign inside a last kaf,
/// or a scrap. Such a piece lies within the columns of the largest.
fn without_supportive_objects(body: &Ink) -> Cow<'_, Ink> {
    if body.component_labels().1 < 2 {
        return Cow::Borrowed(body);
    }
    let mut pieces = body.components();
    pieces.sort_by_cached_key(Ink::area);
    let largest = pieces.pop().unwrap_or_default();
    let stands_out =
        |piece: &&Ink| piece.bounds().horizontal_overlap(largest.bounds()) < piece.bounds().width();
    Cow::Owned(Ink::union_of(pieces.iter().filter(stands_out).chain([&largest])))
}

#[cfg(test)]
mod tests {
    use tajzia_core::CharacterKind;

    use super::*;

    /// The first column of each letter.
    fn letters(picture: &str) -> Vec<i32> {
        let uncut = Character::new(CharacterKind::Letter, Ink::from_picture(picture), Vec::new());
        let baseline = Baseline::of_peak_row(&uncut.body);
        let found = Analysis::of(&uncut, &baseline, Band::new(0, 1, 1.0, 6.0));
        found.letters(&uncut.body).iter().map(|letter| letter.bounds().left).collect()
    }

    #[test]
    fn joins_need_not_share_a_baseline() {
        let lam_meem_alef = "..................#
                             ..................#
                             ..................#
                             #.................#
                             #............#####.
                             #.......##.##......
                             #......#..#........
                             #......#..#........
                             #...###.##.........
                             .###...............";
        assert_eq!(letters(lam_meem_alef), [14, 3, 0]);
    }

    #[test]
    fn the_sign_inside_a_last_kaf_is_not_projected() {
        let kaf = "............#
                   .....###....#
                   ......#.....#
                   #....##.....#
                   #...........#
                   .###########.";
        assert_eq!(letters(kaf), [0]);
    }
}
