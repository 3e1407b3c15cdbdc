//! Summaries that a few wild values do not move.

/// The value with `share` of the weight at or below it, of `(value, weight)` pairs.
pub fn weighted_quantile(samples: impl IntoIterator<Item = (f32, f32)>, share: f32) -> Option<f32> {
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
pub fn weighted_median(samples: impl IntoIterator<Item = (f32, f32)>) -> Option<f32> {
    weighted_quantile(samples, 0.5)
}

/// The value with `share` of the values at or below it.
pub fn quantile(values: impl IntoIterator<Item = f32>, share: f32) -> Option<f32> {
    let mut values: Vec<f32> = values.into_iter().collect();
    let rank = ((share * values.len() as f32).ceil() as usize).max(1).min(values.len());
    let index = rank.checked_sub(1)?;
    Some(*values.select_nth_unstable_by(index, f32::total_cmp).1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weight_pulls_the_median() {
        assert_eq!(weighted_median([(1.0, 1.0), (2.0, 1.0), (9.0, 5.0)]), Some(9.0));
        assert_eq!(weighted_median([]), None);
    }

    #[test]
    fn a_plain_quantile_weighs_all_values_alike() {
        let values = [9.0, 1.0, 2.0, 7.0];
        for share in [0.0, 0.25, 0.3, 0.5, 0.9, 1.0] {
            let weighted = weighted_quantile(values.map(|value| (value, 1.0)), share);
            assert_eq!(quantile(values, share), weighted, "{share}");
        }
        assert_eq!((quantile(values, 0.5), quantile([], 0.5)), (Some(2.0), None));
    }
}
