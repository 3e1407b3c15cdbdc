//! Otsu's split of a histogram.

/// The first level of the upper of Otsu's two classes, or 0 if there is only one level.
pub(super) fn otsu_split(histogram: &[u32; 256]) -> usize {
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
