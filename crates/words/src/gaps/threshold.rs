pub(super) fn of_lines(lines: &[Vec<f32>]) -> Vec<f32> {
    let mut all: Vec<f32> = lines.iter().flatten().map(|gap| gap.min(0.9)).collect();
    all.sort_by(f32::total_cmp);
    let total: f32 = all.iter().sum();
    let (mut sum, mut best) = (0.0, (0.0, 0.35));
    for (index, pair) in all.windows(2).enumerate() {
        sum += pair[0];
        let (low, high) = ((index + 1) as f32, (all.len() - index - 1) as f32);
        let score = low * high * ((total - sum) / high - sum / low).powi(2);
        if score > best.0 { best = (score, pair[0].midpoint(pair[1])); }
    }
    vec![best.1; lines.len()]
}
