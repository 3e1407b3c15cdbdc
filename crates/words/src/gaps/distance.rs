use tajzia_core::{Baseline, Hand, Ink};

const BANDS: usize = 24;
const BANDS_ABOVE: f32 = 14.0;
const BANDS_IN_ASCENT: f32 = 12.0;

pub type Edge = [f32; BANDS];

pub fn edges(body: &Ink, baseline: &Baseline, hand: Hand) -> (Edge, Edge) {
    let (mut left, mut right) = ([f32::INFINITY; BANDS], [f32::NEG_INFINITY; BANDS]);
    let base = baseline.row_at(body.bounds().centre().x as i32);
    let ascent = hand.ascent as f32;
    for run in body.runs() {
        let band = (BANDS_ABOVE + (run.y - base) as f32 / ascent * BANDS_IN_ASCENT) as usize;
        let band = band.min(BANDS - 1);
        let upright = |x: i32| hand.foot(x as f32, run.y as f32, base) / ascent;
        left[band] = left[band].min(upright(run.start));
        right[band] = right[band].max(upright(run.end));
    }
    (left, right)
}

pub(super) fn gaps(bodies: &[Ink], baseline: &Baseline, hand: Hand) -> Vec<f32> {
    let mut front = [f32::INFINITY; BANDS];
    let mut gaps = Vec::new();
    for body in bodies {
        let (left, right) = edges(body, baseline, hand);
        let mut least = f32::INFINITY;
        for (i, a) in front.iter().enumerate() {
            for (j, b) in right.iter().enumerate() {
                let dy = i.abs_diff(j) as f32 / BANDS_IN_ASCENT;
                least = least.min((a - b).max(0.0).powi(2) + dy * dy);
            }
        }
        gaps.push(least.sqrt());
        for (front, left) in front.iter_mut().zip(left) {
            *front = front.min(left);
        }
    }
    gaps.into_iter().skip(1).collect()
}
