//! The best local alignment of two rows of letters: Smith-Waterman with Gotoh's affine gaps, in a
//! band.

use std::ops::Range;

// A stretch scores above zero while about half of its letters agree.
pub(crate) const MATCH: i32 = 4;
const MISMATCH: i32 = -3;
/// The first letter of a gap, and each further one. A word that is left out is one gap.
const GAP_OPENS: i32 = -5;
const GAP_GOES_ON: i32 = -2;
const IMPOSSIBLE: i32 = i32::MIN / 2;

/// Letters of the page, each paired with one of the text, whether or not the two agree.
#[derive(Debug, Default)]
pub(crate) struct Pairing {
    pub(crate) score: i32,
    /// Indices into the read and the given letters, both ascending.
    pub(crate) pairs: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Start,
    Pair,
    SkipRead,
    SkipGiven,
}

/// How the best path came to a cell, and whether each kind of gap that ends there is longer.
#[derive(Clone, Copy)]
struct Trail {
    best: Move,
    read_gap_goes_on: bool,
    given_gap_goes_on: bool,
}

/// Aligns `read` to the text. Each letter is compared with the `given` letters in its `band`.
///
/// `given` has none for a letter that is taken.
pub(crate) fn align(
    read: &[char],
    bands: &[Range<usize>],
    given: impl Fn(usize) -> Option<char>,
) -> Pairing {
    let (mut trails, mut row_starts) = (Vec::new(), Vec::new());
    // For each cell of a row: the best score, and the best that ends by skipping a read letter.
    let (mut above, mut row) = (Vec::<(i32, i32)>::new(), Vec::new());
    let (mut above_start, mut top) = (0, (0, 0, 0));
    for (index, (&letter, band)) in read.iter().zip(bands).enumerate() {
        row_starts.push(trails.len());
        let at = |place: usize| {
            above.get(place.wrapping_sub(above_start)).copied().unwrap_or((0, IMPOSSIBLE))
        };
        let (mut left, mut given_gap) = (0, IMPOSSIBLE);
        for place in band.clone() {
            let (read_gap, read_gap_goes_on) = gap(at(place).0, at(place).1);
            let given_gap_goes_on;
            (given_gap, given_gap_goes_on) = gap(left, given_gap);
            let worth = |other| if other == letter { MATCH } else { MISMATCH };
            let pair = at(place.wrapping_sub(1)).0 + given(place).map_or(IMPOSSIBLE, worth);
            let moves =
                [(pair, Move::Pair), (read_gap, Move::SkipRead), (given_gap, Move::SkipGiven)];
            let better =
                |best: (i32, Move), next: (i32, Move)| if next.0 > best.0 { next } else { best };
            let (score, best) = moves.into_iter().fold((0, Move::Start), better);
            trails.push(Trail { best, read_gap_goes_on, given_gap_goes_on });
            row.push((score, read_gap));
            left = score;
            if score > top.0 {
                top = (score, index, place);
            }
        }
        std::mem::swap(&mut above, &mut row);
        row.clear();
        above_start = band.start;
    }
    let trail = |index: usize, place: usize| {
        let band = bands.get(index).filter(|band| band.contains(&place))?;
        Some(trails[row_starts[index] + place - band.start])
    };
    let (score, index, place) = top;
    Pairing { score, pairs: if score > 0 { trace_back(index, place, trail) } else { Vec::new() } }
}

/// The score of a gap that takes one more letter, and whether it had begun before.
fn gap(best: i32, in_gap: i32) -> (i32, bool) {
    let (opens, goes_on) = (best + GAP_OPENS, in_gap + GAP_GOES_ON);
    (opens.max(goes_on), goes_on > opens)
}

fn trace_back(
    mut index: usize,
    mut place: usize,
    trail: impl Fn(usize, usize) -> Option<Trail>,
) -> Vec<(usize, usize)> {
    let (mut pairs, mut open_gap) = (Vec::new(), None);
    while let Some(trail) = trail(index, place) {
        let step = open_gap.unwrap_or(trail.best);
        let goes_on = match step {
            Move::Start => break,
            Move::Pair => {
                pairs.push((index, place));
                false
            }
            Move::SkipRead => trail.read_gap_goes_on,
            Move::SkipGiven => trail.given_gap_goes_on,
        };
        index = index.wrapping_sub(usize::from(step != Move::SkipGiven));
        place = place.wrapping_sub(usize::from(step != Move::SkipRead));
        open_gap = goes_on.then_some(step);
    }
    pairs.reverse();
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_and_gaps_are_bridged_and_strange_ends_are_left() {
        let [read, given] = ["XXabcdeYghijkZZZlmnopuvwxyX", "00abcdefghijklmnopqrstuvwxy0"]
            .map(|text| Vec::from_iter(text.chars()));
        let pairing = align(&read, &vec![0..given.len(); read.len()], |at| Some(given[at]));
        let paired = |side: &[char], pick: fn(&(usize, usize)) -> usize| -> String {
            pairing.pairs.iter().map(|pair| side[pick(pair)]).collect()
        };
        assert_eq!(paired(&read, |pair| pair.0), "abcdeYghijklmnopuvwxy");
        assert_eq!(paired(&given, |pair| pair.1), "abcdefghijklmnopuvwxy");
    }
}
