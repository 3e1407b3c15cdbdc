//! The lean of stems, from projections along several directions.

use crate::{Baseline, Ink};

/// The slants tried, in columns a row: from the backward lean of naskh to a steep italic.
const SLANTS: [f32; 9] = [0.0, 0.05, -0.05, 0.1, -0.1, 0.15, 0.2, 0.25, 0.3];

/// A run up to this wide, in stroke widths, may be part of a stem.
const STEM_WIDTH: i32 = 2;

/// The slant along which the narrow runs above the baseline pile up most sharply.
pub(super) fn of_bodies(bodies: &[&Ink], baseline: &Baseline, stroke_width: i32) -> f32 {
    let mut scores = [0_u64; SLANTS.len()];
    let mut piles = Vec::new();
    for body in bodies {
        let bounds = body.bounds();
        let base = baseline.row_at(bounds.centre().x as i32);
        let above = body.rows_between(bounds.top, base - stroke_width);
        let margin = bounds.height();
        piles.clear();
        piles.resize((bounds.width() + 2 * margin + 1) as usize, [0_u32; SLANTS.len()]);
        for row in above.chunk_by(|a, b| a.y == b.y) {
            let depth = (row[0].y - bounds.top) as f32;
            let shifts = SLANTS.map(|slant| (margin as f32 + slant * depth) as i32 - bounds.left);
            for run in row.iter().filter(|run| run.width() <= STEM_WIDTH * stroke_width) {
                for (index, shift) in shifts.into_iter().enumerate() {
                    for edge in [run.start, run.end] {
                        let pile = &mut piles[(edge + shift) as usize][index];
                        scores[index] += u64::from(*pile);
                        *pile += 1;
                    }
                }
            }
        }
    }
    (0..SLANTS.len()).rev().max_by_key(|&index| scores[index]).map_or(0.0, |index| SLANTS[index])
}
