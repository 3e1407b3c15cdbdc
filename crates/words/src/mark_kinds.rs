//! Tells the marks that spell a letter, its dots and hamza, from vowel marks.

use tajzia_core::{Ink, Mark, MarkKind, TextMetrics, count_dots};

/// A hamza is at most this many times as wide as it is high. A shadda is wider.
const HAMZA_ASPECT: f32 = 1.3;

/// A hamza's foot spans at least this share of its width. A damma's tail spans less.
const HAMZA_FOOT: f32 = 0.6;

/// A hamza's hook opens by at least this share of its width.
const HAMZA_OPENING: f32 = 0.15;

/// A hamza is at least this high, in ascents.
const HAMZA_HEIGHT: f32 = 0.2;

/// The mark that the connected `component` is.
pub(crate) fn mark_of(component: Ink, metrics: TextMetrics) -> Mark {
    let spells =
        count_dots(&component, metrics.stroke_pixels()) > 0 || is_hamza(&component, metrics);
    Mark::new(if spells { MarkKind::Dots } else { MarkKind::Vowel }, component)
}

/// A hamza is a hook, open to the right, that stands on a long foot.
fn is_hamza(component: &Ink, metrics: TextMetrics) -> bool {
    let bounds = component.bounds();
    let (width, height) = (bounds.width() as f32, bounds.height() as f32);
    if width > HAMZA_ASPECT * height || height < HAMZA_HEIGHT * metrics.height {
        return false;
    }
    let middle = bounds.top.midpoint(bounds.bottom);
    let lower = component.rows_between(middle, bounds.bottom);
    let Some(foot) = lower.iter().max_by_key(|run| run.width()) else { return false };
    let (mut reach, mut opening) = (i32::MIN, 0);
    for row in component.rows().take_while(|row| row[0].y < foot.y) {
        let right = row[row.len() - 1].end;
        reach = reach.max(right);
        opening = opening.max(reach.min(foot.end) - right);
    }
    foot.width() as f32 >= HAMZA_FOOT * width
        && opening as f32 >= HAMZA_OPENING * width
        && component.holes().is_empty()
}
