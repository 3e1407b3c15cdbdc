//! Connected components, by union-find over runs.

use super::{Ink, Run};

impl Ink {
    /// The 8-connected pieces, ordered by their first pixel in row order.
    pub fn components(&self) -> Vec<Self> {
        self.pieces(1)
    }

    /// The 4-connected patches of paper that the ink encloses.
    pub fn holes(&self) -> Vec<Self> {
        let frame = self.bounds.grown(1);
        let sheet: Self =
            (frame.top..frame.bottom).map(|y| Run::new(y, frame.left, frame.right)).collect();
        // The first piece holds the frame's corner, so it is the outside.
        sheet.difference(self).pieces(0).into_iter().skip(1).collect()
    }

    /// The number of each run's component in [`Ink::components`], and how many there are.
    ///
    /// This counts components without the cost of building them.
    pub fn component_labels(&self) -> (Vec<u32>, usize) {
        label_runs(&self.runs, 1)
    }

    fn pieces(&self, diagonal_reach: i32) -> Vec<Self> {
        let (labels, count) = label_runs(&self.runs, diagonal_reach);
        let mut sizes = vec![0; count];
        for &label in &labels {
            sizes[label as usize] += 1;
        }
        let mut pieces: Vec<Vec<Run>> = sizes.into_iter().map(Vec::with_capacity).collect();
        for (&run, label) in self.runs.iter().zip(labels) {
            pieces[label as usize].push(run);
        }
        pieces.into_iter().map(Self::from_tidy_runs).collect()
    }
}

fn label_runs(runs: &[Run], diagonal_reach: i32) -> (Vec<u32>, usize) {
    let mut parents: Vec<u32> = (0..runs.len() as u32).collect();
    let mut above = 0;
    for (index, run) in runs.iter().enumerate() {
        let (row, left, right) = (run.y - 1, run.start - diagonal_reach, run.end + diagonal_reach);
        while (runs[above].y, runs[above].end) <= (row, left) {
            above += 1;
        }
        for neighbour in (above..index).take_while(|&i| runs[i].y == row && runs[i].start < right) {
            let (a, b) = (root(&mut parents, neighbour), root(&mut parents, index));
            parents[a.max(b)] = a.min(b) as u32;
        }
    }
    // A parent always precedes its child, so one pass turns parents into dense labels.
    let mut count = 0;
    for index in 0..parents.len() {
        let parent = parents[index] as usize;
        parents[index] = if parent == index { count } else { parents[parent] };
        count += u32::from(parent == index);
    }
    (parents, count as usize)
}

fn root(parents: &mut [u32], mut index: usize) -> usize {
    while parents[index] as usize != index {
        parents[index] = parents[parents[index] as usize];
        index = parents[index] as usize;
    }
    index
}
