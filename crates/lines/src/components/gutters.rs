//! The channels that no line crosses.

use tajzia_core::{Rect, TextMetrics};

/// A phrase lower than this many letter heights may be a mark.
const LOWEST_WORD: f32 = 0.6;
/// More rules than this are hatching. Only the tallest are kept, to bound the time.
const MOST_RULES: usize = 256;

/// The gutters of a page.
#[derive(Debug, Default)]
pub(super) struct Gutters(pub Vec<Rect>);

impl Gutters {
    /// The upright `rules`, and the white gaps between `phrases`: each a box and a baseline's height.
    pub fn find(
        phrases: impl Iterator<Item = (Rect, f32)>,
        rules: impl Iterator<Item = Rect>,
        metrics: TextMetrics,
    ) -> Self {
        let mut gutters: Vec<Rect> = rules.collect();
        gutters.sort_by_key(|rule| -rule.height());
        gutters.truncate(MOST_RULES);
        let words = phrases.filter(|(at, _)| at.height() as f32 >= LOWEST_WORD * metrics.height);
        gutters.extend(tajzia_layout::gutters(words, metrics.height));
        Self(gutters)
    }

    /// Whether a gutter runs between `a` and `b`.
    pub fn part(&self, a: Rect, b: Rect) -> bool {
        let (left, right) = (a.centre().x.min(b.centre().x), a.centre().x.max(b.centre().x));
        self.0.iter().any(|&gutter| {
            (left..right).contains(&gutter.centre().x)
                && gutter.vertical_overlap(a).min(gutter.vertical_overlap(b)) > 0
        })
    }
}
