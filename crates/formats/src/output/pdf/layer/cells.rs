//! The stretch of the line that each sign advances over, which most readers show as its selection.
//!
//! Arabic letters overlap and leave gaps inside words, but a reader takes any gap for a space and
//! any overlap for a new word. So the cells of a word touch, each edge lies between two letters'
//! bodies, and the spaces have widths that every reader takes for one space in one line.
//!
//! Lengths are thousandths of the font's size, as everywhere in PDF text.

use std::ops::Range;

use super::signs::Sign;

/// Places are multiples of this, so that like letters share a glyph.
pub(super) const STEP: i32 = 20;
/// Poppler takes a glyph that starts within 100 of the one before for an overprint.
pub(super) const MIN_CELL: i32 = 120;
/// pdf.js sees no space under 102, and breaks the line at one over 600.
const SPACE: Range<i32> = 120..560;
/// Before a mark, pdf.js would add a second space to one over 102.
const SPACE_BEFORE_MARK: i32 = 80;
/// Past this the words are set apart, as a verse's halves are, and no cell is stretched to close up.
const MAX_SPACE: i32 = 1500;

/// A row of signs that starts and ends with a word.
pub(super) struct Phrase<'a> {
    pub signs: &'a [Sign],
    /// Where each sign starts, and where the last ends.
    pub edges: Vec<i32>,
}

/// The phrases of a line, from left to right. `size` is the font's size in pixels.
pub(super) fn phrases(signs: &[Sign], size: f32) -> Vec<Phrase<'_>> {
    let is_break = |&index: &usize| {
        let gap = || signs[index + 1].body.left - signs[index - 1].body.right;
        index + 1 < signs.len() && signs[index].is_space() && steps(gap(), size) > MAX_SPACE
    };
    let mut start = 0;
    let ends = (1..signs.len()).filter(is_break).chain([signs.len()]);
    let phrases = ends.map(|end| &signs[std::mem::replace(&mut start, end + 1)..end]);
    let phrases = phrases.filter(|signs| !signs.is_empty());
    phrases.map(|signs| Phrase { signs, edges: edges(signs, size) }).collect()
}

/// `pixels` in thousandths of `size`, to the nearest step.
pub(super) fn steps(pixels: f32, size: f32) -> i32 {
    (pixels / size * (1000 / STEP) as f32).round() as i32 * STEP
}

fn edges(signs: &[Sign], size: f32) -> Vec<i32> {
    let mut edges = vec![steps(signs[0].body.left, size)];
    for pair in signs.windows(2) {
        let (left, right) = (pair[0].body, pair[1].body);
        let edge = match (pair[0].is_space(), pair[1].is_space()) {
            (true, _) => right.left,
            (_, true) => left.right,
            // A tail may reach under the whole of the next letter.
            _ => ((left.right + right.left) / 2.0).min(right.middle()).max(left.middle()),
        };
        edges.push(steps(edge, size));
    }
    edges.push(steps(signs[signs.len() - 1].body.right, size));

    let mut least = vec![MIN_CELL; signs.len()];
    for index in (0..signs.len() - 1).filter(|&index| signs[index].is_space()) {
        let is_before_mark = signs[index + 1].starts_with_mark();
        let allowed = if is_before_mark { SPACE_BEFORE_MARK..SPACE_BEFORE_MARK } else { SPACE };
        let excess = (edges[index + 1] - edges[index] - allowed.end).max(0);
        let half = excess / STEP / 2 * STEP;
        edges[index] += half;
        edges[index + 1] -= excess - half;
        least[index] = allowed.start;
    }
    spread(&edges, &least)
}

/// The nearest edges that are `least` apart, by pooling adjacent violators. No cell grows past
/// the larger of its width and its least.
fn spread(edges: &[i32], least: &[i32]) -> Vec<i32> {
    let mut offsets = vec![0];
    least.iter().for_each(|least| offsets.push(offsets[offsets.len() - 1] + i64::from(*least)));
    let mut pools: Vec<(i64, i64)> = Vec::new();
    for (&edge, offset) in edges.iter().zip(&offsets) {
        let (mut sum, mut count) = (i64::from(edge) - offset, 1);
        while let Some((total, members)) = pools.pop_if(|pool| pool.0 * count >= sum * pool.1) {
            (sum, count) = (sum + total, count + members);
        }
        pools.push((sum, count));
    }
    let step = i64::from(STEP);
    let places = pools.into_iter().flat_map(|(sum, count)| {
        std::iter::repeat_n((sum / count + step / 2).div_euclid(step) * step, count as usize)
    });
    places.zip(offsets).map(|(place, offset)| (place + offset) as i32).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_that_are_too_close_part_evenly_and_the_rest_stay() {
        assert_eq!(spread(&[0, 400, 440, 900], &[120; 3]), [0, 360, 480, 900]);
        assert_eq!(spread(&[0, 500, 420, 900], &[120; 3]), [0, 400, 520, 900]);
    }
}
