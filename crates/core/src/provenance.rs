//! What a reading was made from, and which part of it a sub-word is.
//!
//! The page tree is open to change by its caller, so both are checked by a hash of the ink.

use std::hash::{BuildHasher, Hasher};

use foldhash::quality::FixedState;

use crate::{Baseline, Ink, Run};

/// A hash of the model, ink and baseline that a reading was made from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadingKey {
    model: u64,
    line: u64,
}

impl ReadingKey {
    /// The key of what the model numbered `model` reads in `ink` along `baseline`.
    pub fn new(model: u64, ink: &Ink, baseline: &Baseline) -> Self {
        let mut hasher = hash_ink(0, [ink]);
        let points = baseline.points();
        // A level baseline is the same wherever it ends.
        if points.windows(2).all(|pair| pair[0].y == pair[1].y) {
            hasher.write_u32(baseline.y_at(0.0).to_bits());
        } else {
            let numbers = points.iter().flat_map(|point| [point.x, point.y]);
            numbers.for_each(|number| hasher.write_u32(number.to_bits()));
        }
        Self { model, line: hasher.finish() }
    }

    /// Whether it is of this ink and baseline, by whichever model.
    pub(crate) fn is_of(self, ink: &Ink, baseline: &Baseline) -> bool {
        self == Self::new(self.model, ink, baseline)
    }
}

/// Which sub-word of a reading an uncut sub-word is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    pub(crate) word: usize,
    pub(crate) subword: usize,
    /// A hash of the reading's key and of the uncut ink.
    seal: u64,
}

impl Origin {
    pub(crate) fn new<'a>(
        (word, subword): (usize, usize),
        key: ReadingKey,
        inks: impl IntoIterator<Item = &'a Ink>,
    ) -> Self {
        Self { word, subword, seal: hash_ink(key.model ^ key.line, inks).finish() }
    }
}

fn hash_ink<'a>(seed: u64, inks: impl IntoIterator<Item = &'a Ink>) -> impl Hasher {
    let mut hasher = FixedState::default().build_hasher();
    hasher.write_u64(seed);
    for ink in inks {
        hasher.write_usize(ink.runs().len());
        // Each run is hashed by itself, so that none waits for the one before.
        let of_run = |run: &Run| {
            let [y, start, end] = [run.y, run.start, run.end].map(|it| u128::from(it as u32));
            FixedState::default().hash_one(y << 64 | start << 32 | end)
        };
        hasher.write_u64(ink.runs().iter().map(of_run).fold(0, u64::wrapping_add));
    }
    hasher
}
