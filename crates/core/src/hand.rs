//! The proportions of a line's writing, which rules use in place of pixel constants.

use crate::{Baseline, Ink, Line, Rect, pen_size};

/// The share of a line's bodies that reach no higher than an alef. The rest may touch a mark.
const ASCENT_QUANTILE: f32 = 0.8;

/// The slants tried, in columns a row: from the backward lean of naskh to a steep italic.
const SLANTS: [f32; 9] = [0.0, 0.05, -0.05, 0.1, -0.1, 0.15, 0.2, 0.25, 0.3];

/// A run up to this wide, in pen sizes, may be part of a stem.
const STEM_WIDTH: i32 = 2;

/// The size and lean of the writing on a line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hand {
    /// The [`pen_size`], in pixels.
    pub pen: i32,
    /// How far an alef reaches above the baseline, in pixels. At least the pen size.
    pub ascent: i32,
    /// How far a stem leans to the right, in columns for each row that it rises.
    pub slant: f32,
}

impl Hand {
    /// Measures letter bodies that stand on `baseline`.
    pub fn of_bodies(bodies: &[&Ink], baseline: &Baseline) -> Self {
        let pen = pen_size(bodies.iter().copied());
        let rise = |body: &&Ink| {
            let bounds = body.bounds();
            baseline.row_at(bounds.centre().x as i32) - bounds.top
        };
        let mut rises: Vec<i32> = bodies.iter().map(rise).collect();
        rises.sort_unstable();
        let rank = (rises.len() as f32 * ASCENT_QUANTILE) as usize;
        let ascent = rises.get(rank).map_or(pen, |&rise| rise.max(pen));
        Self { pen, ascent, slant: slant(bodies, baseline, pen) }
    }

    /// Measures the characters of a line that has words.
    pub fn of_line(line: &Line) -> Self {
        let bodies: Vec<&Ink> = line.characters().map(|character| &character.body).collect();
        Self::of_bodies(&bodies, &line.baseline)
    }

    /// The column in which a stem through `(x, y)` meets the row `base`.
    #[inline]
    pub fn foot(&self, x: f32, y: f32, base: i32) -> f32 {
        x - self.slant * (base as f32 - y)
    }

    /// The box that `ink` would have if it were set upright about the row `base`.
    pub fn upright_bounds(&self, ink: &Ink, base: i32) -> Rect {
        if self.slant == 0.0 {
            return ink.bounds();
        }
        Rect::around(ink.runs().iter().map(|run| {
            let shift = self.foot(0.0, run.y as f32, base).round() as i32;
            Rect::new(run.start + shift, run.y, run.end + shift, run.y + 1)
        }))
    }
}

/// The slant along which the narrow runs above the baseline pile up most sharply.
fn slant(bodies: &[&Ink], baseline: &Baseline, pen: i32) -> f32 {
    let mut scores = [0_u64; SLANTS.len()];
    let mut piles = Vec::new();
    for body in bodies {
        let bounds = body.bounds();
        let base = baseline.row_at(bounds.centre().x as i32);
        let above = body.rows_between(bounds.top, base - pen);
        let margin = bounds.height();
        piles.clear();
        piles.resize((bounds.width() + 2 * margin + 1) as usize, [0_u32; SLANTS.len()]);
        for row in above.chunk_by(|a, b| a.y == b.y) {
            let depth = (row[0].y - bounds.top) as f32;
            let shifts = SLANTS.map(|slant| (margin as f32 + slant * depth) as i32 - bounds.left);
            for run in row.iter().filter(|run| run.width() <= STEM_WIDTH * pen) {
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

#[cfg(test)]
mod tests {
    use super::*;

    /// A stem 20 rows high and 2 wide at the end of a stroke 2 rows thick.
    fn hand_of_stem(slant: f32) -> Hand {
        let body = Ink::from_fn(Rect::new(0, 0, 30, 21), |x, y| {
            y >= 19 || (0..2).contains(&(x - 1 - (slant * (20 - y) as f32) as i32))
        });
        Hand::of_bodies(&[&body], &Baseline::level(0.0, 30.0, 20.5))
    }

    #[test]
    fn it_measures_an_upright_stem() {
        assert_eq!(hand_of_stem(0.0), Hand { pen: 2, ascent: 20, slant: 0.0 });
    }

    #[test]
    fn it_measures_the_lean_of_italics() {
        assert!((hand_of_stem(0.2).slant - 0.2).abs() < 0.06);
    }
}
