//! Seeded k-means, for the regions of features, the variants of scripts and the templates of marks.

/// More points than this for each cluster move no mean, so the rest are left out.
const POINTS_PER_CLUSTER: usize = 300;
const ROUNDS: usize = 12;

/// Points that are near each other.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cluster {
    pub mean: Vec<f32>,
    pub variance: Vec<f32>,
    /// How many of the points that were looked at it holds.
    pub size: usize,
}

impl Cluster {
    fn of(points: &[&[f32]]) -> Option<Self> {
        let average = |value: &dyn Fn(&[f32]) -> f32| {
            points.iter().map(|point| value(point)).sum::<f32>() / points.len() as f32
        };
        let axes = 0..points.first()?.len();
        let mean: Vec<f32> = axes.clone().map(|axis| average(&|point| point[axis])).collect();
        let variance =
            axes.map(|axis| average(&|point| (point[axis] - mean[axis]).powi(2))).collect();
        Some(Self { mean, variance, size: points.len() })
    }
}

/// At most `count` clusters of `points`.
pub(super) fn k_means(points: &[impl AsRef<[f32]>], count: usize) -> Vec<Cluster> {
    let mut points: Vec<&[f32]> = points.iter().map(AsRef::as_ref).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut points);
    points.truncate(count * POINTS_PER_CLUSTER);
    let mut clusters: Vec<Cluster> = points.chunks(1).take(count).filter_map(Cluster::of).collect();
    for _ in 0..ROUNDS {
        let mut members = vec![Vec::new(); clusters.len()];
        for &point in &points {
            let distances = clusters.iter().map(|cluster| squared_distance(&cluster.mean, point));
            if let Some((nearest, _)) = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)) {
                members[nearest].push(point);
            }
        }
        clusters = members.iter().filter_map(|members| Cluster::of(members)).collect();
    }
    clusters
}

fn squared_distance(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_heaps_are_two_clusters() {
        let clusters = k_means(&[[0.0], [2.0], [20.0], [22.0]], 2);
        let mut found: Vec<_> =
            clusters.iter().map(|c| (c.mean[0] as i32, c.variance[0] as i32)).collect();
        found.sort_unstable();
        assert_eq!(found, [(1, 1), (21, 1)]);
    }
}
