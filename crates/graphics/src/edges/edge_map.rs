//! Algorithm 3.1: from a grey image to its edges.

use tajzia_core::{Ink, Plane, Rect, Trace};

pub fn edge_map(grey: &Plane, trace: &Trace) -> Ink {
    let range = wiener(grey).range();
    trace.image("range", || range.to_image());
    let level = range.otsu_level();
    range.select(|value| value > level)
}

/// MATLAB's `wiener2`: pulls each pixel towards its 3 × 3 mean, the more so the closer the
/// variance there is to the noise, which is the mean of all the variances.
fn wiener(grey: &Plane) -> Plane {
    let bounds = grey.bounds();
    let rows = || (bounds.top..bounds.bottom).flat_map(|y| local_statistics(grey, y));
    let total: f64 = rows().map(|(_, variance)| f64::from(variance)).sum();
    let noise = (total / bounds.area() as f64) as f32;
    let filter = |((mean, variance), &value): ((f32, f32), &u8)| {
        let gain = if variance > noise { 1.0 - noise / variance } else { 0.0 };
        (mean + gain * (f32::from(value) - mean) + 0.5) as u8
    };
    Plane::new(bounds, rows().zip(grey.values()).map(filter).collect())
}

/// The mean and variance around each pixel of row `y`, over its neighbours within the image.
fn local_statistics(grey: &Plane, y: i32) -> impl Iterator<Item = (f32, f32)> + use<> {
    let bounds = grey.bounds();
    let band = Rect { top: y - 1, bottom: y + 2, ..bounds }.intersection(bounds);
    let mut columns = vec![(0, 0); bounds.width() as usize];
    for row in grey.rows(band) {
        for ((sum, squares), &value) in columns.iter_mut().zip(row) {
            *sum += i32::from(value);
            *squares += i32::from(value).pow(2);
        }
    }
    (0..columns.len()).map(move |x| {
        let near = &columns[x.saturating_sub(1)..columns.len().min(x + 2)];
        let (sum, squares) = near.iter().fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1));
        let count = near.len() as i32 * band.height();
        (sum as f32 / count as f32, (count * squares - sum * sum) as f32 / count.pow(2) as f32)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(values: &[u8]) -> Plane {
        Plane::new(Rect::of_size(values.len() as u32, 1), values.to_vec())
    }

    #[test]
    fn the_wiener_filter_flattens_noise_and_keeps_a_step() {
        let smooth = wiener(&row(&[10, 10, 16, 10, 10, 10, 10, 10, 200, 200, 200, 200]));
        assert_eq!(smooth.values(), [10, 12, 12, 12, 10, 10, 10, 21, 189, 200, 200, 200]);
    }

    #[test]
    fn light_and_dark_strokes_have_the_same_edges() {
        let dark = row(&[220, 220, 220, 220, 20, 20, 20, 20, 20, 220, 220, 220, 220]);
        let edges = edge_map(&dark, &Trace::off());
        assert_eq!(edges, Ink::from_picture("...##...##"));
        assert_eq!(edge_map(&dark.zip(&dark, |value, _| !value), &Trace::off()), edges);
    }
}
