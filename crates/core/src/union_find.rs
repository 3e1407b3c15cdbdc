//! Union-find.

use std::hint::select_unpredictable;

/// Disjoint sets of indices.
#[derive(Clone, Debug)]
pub struct UnionFind {
    /// A parent never comes after its child.
    pub(crate) parents: Vec<u32>,
}

impl UnionFind {
    /// `count` sets of one.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    /// The lowest index in the set of `index`.
    #[inline]
    pub fn root(&mut self, mut index: usize) -> usize {
        while self.parents[index] as usize != index {
            self.parents[index] = self.parents[self.parents[index] as usize];
            index = self.parents[index] as usize;
        }
        index
    }

    /// Makes one set of those of `a` and `b`.
    #[inline]
    pub fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a.max(b)] = a.min(b) as u32;
    }

    /// Sorts `items`, one for each index, into their sets.
    pub fn gather<T>(self, items: impl IntoIterator<Item = T>) -> Vec<Vec<T>> {
        let (labels, count) = self.into_labels();
        let mut sets: Vec<Vec<T>> = (0..count).map(|_| Vec::new()).collect();
        labels.into_iter().zip(items).for_each(|(label, item)| sets[label as usize].push(item));
        sets
    }

    /// The number of each index's set, in the order of their roots, and how many sets there are.
    pub(crate) fn into_labels(self) -> (Vec<u32>, usize) {
        let (mut labels, mut count) = (self.parents, 0);
        for index in 0..labels.len() {
            let parent = labels[index] as usize;
            labels[index] = select_unpredictable(parent == index, count, labels[parent]);
            count += u32::from(parent == index);
        }
        (labels, count as usize)
    }
}
