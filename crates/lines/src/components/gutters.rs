//! The channels that no line crosses. The layout step finds them, and the other steps obey them.

use tajzia_core::Rect;

/// The gutters of a page, tallest first.
#[derive(Debug, Default)]
pub(super) struct Gutters(pub Vec<Rect>);

impl Gutters {
    /// Whether a gutter runs between `a` and `b`.
    pub fn part(&self, a: Rect, b: Rect) -> bool {
        let (left, right) = (a.centre().x.min(b.centre().x), a.centre().x.max(b.centre().x));
        self.0.iter().any(|&gutter| {
            (left..right).contains(&gutter.centre().x)
                && gutter.vertical_overlap(a).min(gutter.vertical_overlap(b)) > 0
        })
    }
}
