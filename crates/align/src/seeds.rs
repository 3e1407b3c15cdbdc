//! Where in a long text a page's letters may be: seeding and chaining, as read mappers such as
//! minimap2 do for genomes.
//!
//! A seed is a short run of letters that both have. Seeds of the right passage lie along one
//! diagonal, and chance ones are scattered, so the best chain of seeds shows the passage even
//! where half of the letters are misread. The cost depends on the page, not on the book.

use std::ops::Range;

/// A run of letters that is more frequent gives only this many seeds, which bounds the cost.
const MAX_OCCURRENCES: usize = 48;
/// A seed is chained to one of this many before it in the text.
const MAX_PREDECESSORS: usize = 48;
/// Two seeds that are further apart than this many letters are not chained.
const MAX_STEP: usize = 400;
/// What a chain loses, in letters, for each letter by which it strays from its diagonal.
const DRIFT_COST: f32 = 0.2;
/// What it loses for each letter that it passes over.
const STEP_COST: f32 = 0.02;

/// A text's letters, and where each run of a few of them stands.
pub(crate) struct Index {
    pub(crate) keys: Vec<char>,
    /// The letters in a seed. A longer text needs longer seeds for them to be rare in it.
    seed_length: usize,
    /// The hash and place of every run, sorted.
    runs: Vec<(u32, u32)>,
}

/// A run of letters that starts at `read` among the page's letters, and at `given` in the text's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Seed {
    pub(crate) given: usize,
    pub(crate) read: usize,
}

impl Index {
    pub(crate) fn new(keys: Vec<char>) -> Self {
        // Each further letter makes a run of Arabic about eight times as rare.
        let seed_length = (keys.len().max(1).ilog(8) as usize).max(4);
        let mut runs: Vec<_> = keys.windows(seed_length).map(hash).zip(0..).collect();
        runs.sort_unstable();
        Self { keys, seed_length, runs }
    }

    /// The best chain of seeds between `read` and the letters `within` that are `free`, in order.
    pub(crate) fn chain(
        &self,
        read: &[char],
        within: &Range<usize>,
        is_free: impl Fn(usize) -> bool,
    ) -> Vec<Seed> {
        let mut seeds = Vec::new();
        for (read, run) in read.windows(self.seed_length).map(hash).enumerate() {
            let first = self.runs.partition_point(|&other| other < (run, within.start as u32));
            let same = self.runs[first..].iter().take_while(|other| other.0 == run);
            let places = same.map(|other| other.1 as usize).take_while(|&at| at < within.end);
            let free = places.filter(|&given| is_free(given)).take(MAX_OCCURRENCES);
            seeds.extend(free.map(|given| Seed { given, read }));
        }
        seeds.sort_unstable();
        self.best_chain(&seeds)
    }

    fn best_chain(&self, seeds: &[Seed]) -> Vec<Seed> {
        // The score of the best chain that ends at each seed, and the seed before it there.
        let mut chains: Vec<(f32, Option<usize>)> = Vec::with_capacity(seeds.len());
        for (index, seed) in seeds.iter().enumerate() {
            let mut best = (self.seed_length as f32, None);
            let near = (0..index).rev().take(MAX_PREDECESSORS);
            for before in near.take_while(|&before| seed.given - seeds[before].given <= MAX_STEP) {
                let along_text = seed.given - seeds[before].given;
                let along_page = seed.read.saturating_sub(seeds[before].read);
                let step = along_text.min(along_page);
                let score = chains[before].0 + step.min(self.seed_length) as f32
                    - DRIFT_COST * along_text.abs_diff(along_page) as f32
                    - STEP_COST * step as f32;
                if step > 0 && score > best.0 {
                    best = (score, Some(before));
                }
            }
            chains.push(best);
        }
        let last = (0..seeds.len()).rev().max_by(|&a, &b| chains[a].0.total_cmp(&chains[b].0));
        let backwards = std::iter::successors(last, |&index| chains[index].1);
        let mut chain: Vec<Seed> = backwards.map(|index| seeds[index]).collect();
        chain.reverse();
        chain
    }
}

/// FNV-1a. A collision only adds a chance seed.
fn hash(run: &[char]) -> u32 {
    run.iter().fold(0x811c_9dc5, |hash, &key| (hash ^ u32::from(key)).wrapping_mul(0x0100_0193))
}
