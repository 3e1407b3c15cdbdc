//! The units that are laid out: phrases, and rows of them.

mod content;
mod phrase;
mod row;

pub(crate) use phrase::{Phrase, WIDEST_SPACE, band, phrases};
pub(crate) use row::{Row, rows};

use tajzia_core::statistics::quantile;

/// The middle one of `values`, or 0 if there are none.
pub(crate) fn median(values: impl IntoIterator<Item = f32>) -> f32 {
    quantile(values, 0.5).unwrap_or(0.0)
}

/// The share of `items` that pass `test`, or 0 if there are none.
pub(crate) fn share<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> bool) -> f32 {
    let count = |(passed, all), item| (passed + u32::from(test(item)), all + 1);
    let (passed, all): (u32, u32) = items.into_iter().fold((0, 0), count);
    passed as f32 / all.max(1) as f32
}

pub(crate) use content::is_latin;

/// Takes `taken` out of `phrases`.
pub(crate) fn remove<'a>(phrases: &mut Vec<&'a Phrase>, taken: impl Iterator<Item = &'a Phrase>) {
    let taken: std::collections::HashSet<_> = taken.map(std::ptr::from_ref).collect();
    phrases.retain(|&phrase| !taken.contains(&std::ptr::from_ref(phrase)));
}
