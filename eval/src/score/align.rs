//! Aligns two sequences in order, by dynamic programming.

use anyhow::{Result, ensure};

/// The table takes a byte for each pair of items.
const MAX_PAIRS: usize = 1 << 28;

#[derive(Clone, Copy)]
enum Step {
    Pair,
    SkipFirst,
    SkipSecond,
}

/// The greatest total `gain` of pairs that keep both orders, and the indices of those pairs.
///
/// A pair that gains nothing is never made.
pub fn align<A, B>(
    first: &[A],
    second: &[B],
    gain: impl Fn(&A, &B) -> u64,
) -> Result<(u64, Vec<(usize, usize)>)> {
    let pairs = first.len().saturating_mul(second.len());
    ensure!(pairs <= MAX_PAIRS, "too much text to align: {} by {}", first.len(), second.len());
    let mut steps = Vec::with_capacity(pairs);
    let mut totals = vec![0; second.len() + 1];
    for a in first {
        let mut diagonal = 0;
        for (column, b) in second.iter().enumerate() {
            let (paired, above, left) = (diagonal + gain(a, b), totals[column + 1], totals[column]);
            diagonal = above;
            totals[column + 1] = paired.max(above).max(left);
            steps.push(match () {
                () if paired > above.max(left) => Step::Pair,
                () if above >= left => Step::SkipFirst,
                () => Step::SkipSecond,
            });
        }
    }
    let (mut row, mut column, mut pairs) = (first.len(), second.len(), Vec::new());
    while row > 0 && column > 0 {
        match steps[(row - 1) * second.len() + column - 1] {
            Step::Pair => {
                (row, column) = (row - 1, column - 1);
                pairs.push((row, column));
            }
            Step::SkipFirst => row -= 1,
            Step::SkipSecond => column -= 1,
        }
    }
    pairs.reverse();
    Ok((totals[second.len()], pairs))
}

/// The Levenshtein distance, and for each item of `second` whether it was kept as it is.
pub fn edit_distance(first: &[char], second: &[char]) -> Result<(usize, Vec<bool>)> {
    // Against deleting one and inserting the other, a match saves two edits and a change one.
    let (saved, pairs) = align(first, second, |a, b| 1 + u64::from(a == b))?;
    let mut is_kept = vec![false; second.len()];
    pairs.into_iter().for_each(|(a, b)| is_kept[b] = first[a] == second[b]);
    Ok((first.len() + second.len() - saved as usize, is_kept))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_an_insertion_and_a_deletion_cost_one_each() {
        let distance = |a: &str, b: &str| {
            edit_distance(&a.chars().collect::<Vec<_>>(), &b.chars().collect::<Vec<_>>()).unwrap()
        };
        assert_eq!(distance("kitten", "sitting").0, 3);
        assert_eq!(distance("abc", "").0, 3);
        assert_eq!(distance("abcd", "xbd"), (2, vec![false, true, true]));
    }
}
