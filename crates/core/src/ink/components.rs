//! Connected components, by union-find over runs.

use std::hint::select_unpredictable;

use super::{Ink, Run, first_ending_after, place};
use crate::UnionFind;

impl Ink {
    /// The 8-connected components, ordered by their first pixel in row order.
    pub fn components(&self) -> Vec<Self> {
        let (labels, count) = self.component_labels();
        by_label(&self.runs, &labels, count)
    }

    /// The 4-connected patches of paper that the ink encloses.
    pub fn holes(&self) -> Vec<Self> {
        let pairs = self.runs.windows(2).filter(|pair| pair[0].y == pair[1].y);
        let gaps: Vec<Run> = pairs.map(|p| Run::new(p[0].y, p[0].end, p[1].start)).collect();
        let (labels, count) = label_runs(&gaps, 0);
        // A gap is open where it reaches past the ink of the row above or below.
        let mut spans = vec![(i32::MAX, i32::MIN); self.bounds.height() as usize + 2];
        let index_above = |run: &Run| (run.y - self.bounds.top) as usize;
        for row in self.rows() {
            spans[index_above(&row[0]) + 1] = (row[0].start, row[row.len() - 1].end);
        }
        let mut is_open = vec![false; count];
        for (gap, &label) in gaps.iter().zip(&labels) {
            let leaks = |(left, right)| gap.start < left || gap.end > right;
            let above = index_above(gap);
            is_open[label as usize] |= leaks(spans[above]) || leaks(spans[above + 2]);
        }
        if !is_open.contains(&false) {
            return Vec::new();
        }
        let patches = by_label(&gaps, &labels, count).into_iter().zip(is_open);
        patches.filter(|&(_, is_open)| !is_open).map(|(patch, _)| patch).collect()
    }

    /// The number of each run's component in [`Ink::components`], and how many there are.
    ///
    /// This counts components without the cost of building them.
    pub fn component_labels(&self) -> (Vec<u32>, usize) {
        label_runs(&self.runs, 1)
    }
}

fn by_label(runs: &[Run], labels: &[u32], count: usize) -> Vec<Ink> {
    let mut sizes = vec![0; count];
    for &label in labels {
        sizes[label as usize] += 1;
    }
    let mut components: Vec<Vec<Run>> = sizes.into_iter().map(Vec::with_capacity).collect();
    for (&run, &label) in runs.iter().zip(labels) {
        components[label as usize].push(run);
    }
    components.into_iter().map(Ink::from_tidy_runs).collect()
}

fn label_runs(runs: &[Run], diagonal_reach: i32) -> (Vec<u32>, usize) {
    let mut groups = UnionFind::new(runs.len());
    let mut above = 0;
    for (index, run) in runs.iter().enumerate() {
        let left = place(run.start - diagonal_reach, run.y - 1);
        let right = place(run.end + diagonal_reach, run.y - 1);
        // `run` itself ends both searches.
        above = first_ending_after(runs, above, left);
        let touches = |other: usize| place(runs[other].start, runs[other].y) < right;
        // Nearly every run has one neighbour, which takes no branch.
        groups.parents[index] =
            select_unpredictable(touches(above), groups.parents[above], index as u32);
        let mut other = index.min(above + 1);
        while touches(other) {
            groups.unite(other, index);
            other += 1;
        }
    }
    groups.into_labels()
}
