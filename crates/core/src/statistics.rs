//! Quantiles, which a few wild values do not move, and Otsu's threshold.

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
    quantile_by(values, share, f32::total_cmp)
}

/// The item with `share` of the items at or below it in `order`.
pub fn quantile_by<T: Copy>(
    items: impl IntoIterator<Item = T>,
    share: f32,
    order: impl FnMut(&T, &T) -> std::cmp::Ordering,
) -> Option<T> {
    let mut values: Vec<T> = items.into_iter().collect();
    let rank = ((share * values.len() as f32).ceil() as usize).max(1).min(values.len());
    let index = rank.checked_sub(1)?;
    Some(*values.select_nth_unstable_by(index, order).1)
}

/// The first level of the upper of Otsu's two classes, or 0 if there is only one level.
pub fn otsu_split(histogram: &[u32; 256]) -> usize {
    let moments =
        |level: usize| (f64::from(histogram[level]), f64::from(histogram[level]) * level as f64);
    let (count, sum) = (0..256).map(moments).fold((0.0, 0.0), |a, b| (a.0 + b.0, a.1 + b.1));
    let (mut lower_count, mut lower_sum, mut best) = (0.0, 0.0, (0.0, 0));
    for (level, (own_count, own_sum)) in (0..256).map(moments).enumerate() {
        let upper_count = count - lower_count;
        let distance = (sum - lower_sum) / upper_count - lower_sum / lower_count;
        let variance = lower_count * upper_count * distance * distance;
        if variance > best.0 {
            best = (variance, level);
        }
        (lower_count, lower_sum) = (lower_count + own_count, lower_sum + own_sum);
    }
    best.1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn otsu_splits_where_imageproc_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let level = |x, _| [if x < 20 { random.u8(..90) } else { random.u8(70..) }].into();
        let (image, mut histogram) = (image::GrayImage::from_fn(50, 40, level), [0; 256]);
        image.iter().for_each(|&level| histogram[usize::from(level)] += 1);
        assert_eq!(otsu_split(&histogram) - 1, imageproc::contrast::otsu_level(&image).into());
    }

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
