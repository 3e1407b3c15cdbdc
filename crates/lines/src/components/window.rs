//! The window of a local fit: which samples lie in it, and how much each counts.

/// Those of `items`, sorted by `key`, that lie within `reach` of `middle`.
pub(super) fn within<T>(items: &[T], key: impl Fn(&T) -> f32, middle: f32, reach: f32) -> &[T] {
    let items = &items[items.partition_point(|item| key(item) < middle - reach)..];
    &items[..items.partition_point(|item| key(item) <= middle + reach)]
}

/// Tukey's biweight: 1 at 0, falling smoothly to 0 at ±1.
pub(super) fn bell(distance: f32) -> f32 {
    (1.0 - distance * distance).max(0.0).powi(2)
}
