//! The width that parts spaces from the gaps inside words.
//!
//! Two means are fitted to the gaps, each starting from what is expected and weighted as if a few
//! such gaps had been seen. A page of gaps overrules the expectation; a single word, which has no
//! spaces to learn from, does not.

/// What ordinary type does.
const USUAL: Spacing = Spacing { inside: 0.17, space: 0.55 };

/// The usual spacing counts as this many gaps of each kind on a page.
const USUAL_WEIGHT: f32 = 2.0;

/// The page's spacing counts as this many gaps of each kind on a line.
const PAGE_WEIGHT: f32 = 8.0;

/// A space counts as at most this many times the expected one, so that the room between two
/// halves of a verse does not lift the threshold.
const WIDEST_SPACE: f32 = 1.5;

/// The fit settles in fewer rounds than this.
const ROUNDS: usize = 8;

/// The mean gaps of some text, in ascents.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spacing {
    inside: f32,
    space: f32,
}

impl Spacing {
    pub fn of_page(gaps: &[f32]) -> Self {
        USUAL.fitted(gaps, USUAL_WEIGHT)
    }

    /// The spacing of one line of this page, which justification may have changed.
    pub fn of_line(self, gaps: &[f32]) -> Self {
        self.fitted(gaps, PAGE_WEIGHT)
    }

    pub fn threshold(self) -> f32 {
        self.inside.midpoint(self.space)
    }

    fn fitted(self, gaps: &[f32], weight: f32) -> Self {
        let widest = WIDEST_SPACE * self.space;
        let mean = |expected: f32, wanted: &dyn Fn(f32) -> bool| {
            let group = gaps.iter().filter(|&&gap| wanted(gap)).map(|gap| gap.min(widest));
            let (sum, count) = group.fold((0.0, 0.0), |(sum, count), gap| (sum + gap, count + 1.0));
            (sum + weight * expected) / (count + weight)
        };
        (0..ROUNDS).fold(self, |fit, _| Self {
            inside: mean(self.inside, &|gap| gap <= fit.threshold()),
            space: mean(self.space, &|gap| gap > fit.threshold()),
        })
    }
}
