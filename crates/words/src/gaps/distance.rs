//! The distance between neighbouring sub-words.

use tajzia_core::{Baseline, Character, Ink, TextMetrics};

/// The height of a line is divided into this many bands, so that cost does not grow with size.
const BANDS: usize = 24;

/// How many of them are above the baseline.
const BANDS_ABOVE: f32 = 14.0;

/// A band's height, in ascents.
const BAND_HEIGHT: f32 = 1.0 / 12.0;

/// How much a difference in height counts, against the same distance along the line. At 1, the
/// letter after a raa's low tail seems a space away. At 0, a kaf's arm bridges a space.
const VERTICAL_WEIGHT: f32 = 0.6;

/// The furthest that ink reaches in each band, in ascents. It is infinite where there is none.
type Edge = [f32; BANDS];

/// The gap before each sub-word but the first, in ascents.
pub(super) fn gaps(subwords: &[Character], baseline: &Baseline, metrics: TextMetrics) -> Vec<f32> {
    // A tail can reach past the next sub-word, so the front is the edge of all that came before.
    let mut front = [f32::INFINITY; BANDS];
    let gap = |subword: &Character| {
        let (left, right) = edges(&subword.body, baseline, metrics);
        let gap = distance(&front, &right);
        front = std::array::from_fn(|band| front[band].min(left[band]));
        gap
    };
    subwords.iter().map(gap).skip(1).collect()
}

/// The left and right edge of `body`, set upright.
fn edges(body: &Ink, baseline: &Baseline, metrics: TextMetrics) -> (Edge, Edge) {
    let (mut left, mut right) = ([f32::INFINITY; BANDS], [f32::NEG_INFINITY; BANDS]);
    let base = baseline.row_at(body.bounds().centre().x as i32);
    let ascent = metrics.height;
    for row in body.rows() {
        let y = row[0].y;
        let band = (BANDS_ABOVE + (y - base) as f32 / ascent / BAND_HEIGHT) as usize;
        let band = band.min(BANDS - 1);
        let upright = |x: i32| metrics.foot(x as f32, y as f32, base) / ascent;
        left[band] = left[band].min(upright(row[0].start));
        right[band] = right[band].max(upright(row[row.len() - 1].end));
    }
    (left, right)
}

/// The least distance from a left edge to the right edge that follows it.
fn distance(left: &Edge, right: &Edge) -> f32 {
    let mut least = f32::INFINITY;
    for (left_band, left) in left.iter().enumerate() {
        for (right_band, right) in right.iter().enumerate() {
            let along = (left - right).max(0.0);
            let across = VERTICAL_WEIGHT * BAND_HEIGHT * left_band.abs_diff(right_band) as f32;
            least = least.min(along * along + across * across);
        }
    }
    least.sqrt()
}
