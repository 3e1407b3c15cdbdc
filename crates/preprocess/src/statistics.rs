//! Robust summaries of samples.

/// The value with half of the weight on either side, if there is any weight.
pub(crate) fn weighted_median(samples: Vec<(f32, u32)>) -> Option<f32> {
    weighted_quantile(samples, 0.5)
}

/// The value with the given share of the weight below it, if there is any weight.
pub(crate) fn weighted_quantile(mut samples: Vec<(f32, u32)>, share: f64) -> Option<f32> {
    samples.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let total: u64 = samples.iter().map(|&(_, weight)| u64::from(weight)).sum();
    let mut passed = 0;
    samples.into_iter().find_map(|(value, weight)| {
        passed += u64::from(weight);
        (passed as f64 > share * total as f64).then_some(value)
    })
}

/// The first level of the upper of Otsu's two classes, or 0 if there is only one level.
pub(crate) fn otsu_split(histogram: &[u32; 256]) -> usize {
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
