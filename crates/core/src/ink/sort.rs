//! Puts runs in order, by row and then by column.

use super::{Run, place};

/// Fewer runs than this are sorted quicker than rows are set up for them.
const FEWEST_DEALT: usize = 48;

/// Dealing runs into rows is several times quicker than comparing them all.
pub(super) fn sort(runs: &mut Vec<Run>) {
    let (top, last) =
        runs.iter().fold((i32::MAX, i32::MIN), |(top, last), r| (top.min(r.y), last.max(r.y)));
    let rows = last.abs_diff(top) as usize + 1;
    if runs.len() < FEWEST_DEALT.max(rows) {
        return runs.sort_by_key(|run| place(run.start, run.y));
    }
    let row_of = |run: &Run| run.y.abs_diff(top) as usize;
    let mut next = vec![0; rows + 1];
    runs.iter().for_each(|run| next[row_of(run) + 1] += 1);
    (1..next.len()).for_each(|row| next[row] += next[row - 1]);
    let mut dealt = vec![Run::new(0, 0, 0); runs.len()];
    for run in runs.iter() {
        dealt[next[row_of(run)]] = *run;
        next[row_of(run)] += 1;
    }
    let mut start = 0;
    for &end in &next[..rows] {
        dealt[start..end].sort_unstable_by_key(|run| run.start);
        start = end;
    }
    *runs = dealt;
}
