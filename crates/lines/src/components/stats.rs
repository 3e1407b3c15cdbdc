//! Statistics that a few wild values do not move.

/// The value with `share` of the weight at or below it, of `(value, weight)` pairs.
pub(super) fn weighted_quantile(
    samples: impl IntoIterator<Item = (f32, f32)>,
    share: f32,
) -> Option<f32> {
    let mut samples: Vec<(f32, f32)> = samples.into_iter().collect();
    samples.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut left = share * samples.iter().map(|sample| sample.1).sum::<f32>();
    let reached = samples.iter().find(|sample| {
        left -= sample.1;
        left <= 0.0
    });
    reached.or(samples.last()).map(|sample| sample.0)
}

/// The value with half of the weight on either side.
pub(super) fn weighted_median(samples: impl IntoIterator<Item = (f32, f32)>) -> Option<f32> {
    weighted_quantile(samples, 0.5)
}

/// The value with `share` of the values at or below it.
pub(super) fn quantile(values: impl IntoIterator<Item = f32>, share: f32) -> Option<f32> {
    weighted_quantile(values.into_iter().map(|value| (value, 1.0)), share)
}

/// Those of `items`, sorted by `key`, that lie within `reach` of `middle`.
pub(super) fn within<T>(items: &[T], key: impl Fn(&T) -> f32, middle: f32, reach: f32) -> &[T] {
    let items = &items[items.partition_point(|item| key(item) < middle - reach)..];
    &items[..items.partition_point(|item| key(item) <= middle + reach)]
}

/// Tukey's biweight: 1 at 0, falling smoothly to 0 at ±1.
pub(super) fn bell(distance: f32) -> f32 {
    (1.0 - distance * distance).max(0.0).powi(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weight_pulls_the_median() {
        assert_eq!(weighted_median([(1.0, 1.0), (2.0, 1.0), (9.0, 5.0)]), Some(9.0));
        assert_eq!(quantile([9.0, 1.0, 2.0], 0.5), Some(2.0));
        assert_eq!(quantile([], 0.5), None);
    }
}
