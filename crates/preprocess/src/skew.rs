//! The direction of the lines, from the sharpness of projections.
//!
//! **Method.** A sample of the ink is projected along each candidate direction, and the squared
//! steps between neighbouring bins are summed (Postl's measure). A coarse sweep, with bins that
//! resolve lines, is refined with bins that resolve the baseline's stroke.
//!
//! **Why it works.** Arabic puts much of its ink on the baseline, which piles up in one bin only at
//! the right angle. The sample has a fixed size, so a large page costs no more than a small one.
//!
//! **It assumes** straight, parallel lines. **It fails** on a word or two, whose own shape outweighs
//! the baseline. [`Direction::gain`] tells the caller how far to trust it.

use fearless_simd::{Level, dispatch, f32x16, i32x16, prelude::*};
use tajzia_core::{Ink, Point, TextMetrics};

/// The largest skew looked for, in degrees.
const STEEPEST: f32 = 16.0;
/// The pixels sampled for the coarse sweep, and for the fine ones.
const COARSE_SAMPLE: usize = 5_000;
const FINE_SAMPLE: usize = 15_000;
/// The step of the coarse sweep in degrees, and its bins in letter heights.
const COARSE_STEP: f32 = 0.5;
const COARSE_BIN: f32 = 0.4;
/// The reach and step of each fine sweep in degrees. The first reaches far, because columns whose
/// lines are not level with each other can mislead the coarse one.
const FINE_SWEEPS: [(f32, f32); 2] = [(1.5, 0.125), (0.1, 0.025)];

/// The points that are projected at once.
const LANES: usize = 16;
/// Bins slide in steps of this fraction of their width, so that their phase matters little.
const PHASES: usize = 3;
/// Lines make a projection at least this many times sharper than chance.
const LINED: f32 = 2.0;

/// Which way the lines run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Across,
    Down,
}

/// The best direction near an axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Direction {
    /// Clockwise from the axis.
    pub degrees: f32,
    /// How many times sharper the projection is than along the axis itself.
    pub gain: f32,
    /// The extent of the ink along the axis, in pixels.
    pub length: f32,
}

/// The coarse direction of some ink, near one axis.
pub(crate) struct Sweep<'a> {
    ink: &'a Ink,
    axis: Axis,
    metrics: TextMetrics,
    steepest: f32,
    degrees: f32,
    /// The sharpness of the best coarse projection.
    pub sharpness: f32,
    /// What it would be if the sample were scattered at random.
    chance: f32,
}

impl<'a> Sweep<'a> {
    pub fn new(ink: &'a Ink, metrics: TextMetrics, axis: Axis) -> Self {
        let sample = Sample::new(ink, axis, COARSE_SAMPLE);
        // A line cannot be steeper than the diagonal of the box that holds it.
        let steepest = sample.breadth.atan2(sample.length).to_degrees().min(STEEPEST);
        let (degrees, sharpness) =
            sample.sharpest(0.0, steepest, COARSE_STEP, COARSE_BIN * metrics.height);
        let chance = (2 * PHASES * sample.xs.len()) as f32;
        Self { ink, axis, metrics, steepest, degrees, sharpness, chance }
    }

    /// Whether the ink lies in lines at all. Noise does not.
    pub fn is_lined(&self) -> bool {
        self.sharpness > LINED * self.chance
    }

    pub fn refine(&self) -> Direction {
        let (sample, bin) =
            (Sample::new(self.ink, self.axis, FINE_SAMPLE), self.metrics.stroke_width);
        let (degrees, sharpness) =
            FINE_SWEEPS.iter().fold((self.degrees, 0.0), |best, &(reach, step)| {
                sample.sharpest(best.0, reach.min(self.steepest), step, bin)
            });
        let gain = sharpness / sample.sharpness(0.0, bin).max(f32::MIN_POSITIVE);
        Direction { degrees, gain, length: sample.length }
    }
}

/// Pixels spread evenly through the ink, measured from the middle of its box.
struct Sample {
    xs: Vec<f32>,
    ys: Vec<f32>,
    length: f32,
    breadth: f32,
}

impl Sample {
    fn new(ink: &Ink, axis: Axis, count: usize) -> Self {
        let turn = |x: f32, y: f32| {
            if axis == Axis::Across { Point::new(x, y) } else { Point::new(y, -x) }
        };
        let (bounds, stride) = (ink.bounds(), ink.area().div_ceil(count).max(1) as i64);
        let centre = bounds.centre();
        let (mut xs, mut ys) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut skip = 0;
        for run in ink.runs() {
            while skip < i64::from(run.width()) {
                let point =
                    turn((run.start + skip as i32) as f32 - centre.x, run.y as f32 - centre.y);
                xs.push(point.x);
                ys.push(point.y);
                skip += stride;
            }
            skip -= i64::from(run.width());
        }
        let extent = turn(bounds.width() as f32, bounds.height() as f32);
        Self { xs, ys, length: extent.x, breadth: extent.y.abs() }
    }

    /// The sharpest angle within `reach` of `middle`, and its sharpness. Ties go to the middle.
    fn sharpest(&self, middle: f32, reach: f32, step: f32, bin: f32) -> (f32, f32) {
        let offsets = (1..=(reach / step).round() as i32).flat_map(|steps| [steps, -steps]);
        let angles = offsets.map(|steps| middle + steps as f32 * step);
        angles.fold((middle, self.sharpness(middle, bin)), |best, degrees| {
            let sharpness = self.sharpness(degrees, bin);
            if sharpness > best.1 { (degrees, sharpness) } else { best }
        })
    }

    fn sharpness(&self, degrees: f32, bin: f32) -> f32 {
        let per_pixel = PHASES as f32 / bin.max(1.0);
        let (sin, cos) = degrees.to_radians().sin_cos();
        let (sin, cos) = (sin * per_pixel, cos * per_pixel);
        let middle = (self.length * sin.abs() + self.breadth * cos) / 2.0 + 2.0 * PHASES as f32;
        let counts = self.counts(Level::new(), middle, sin, cos);
        let step =
            |bins: &[i32]| bins[..PHASES].iter().sum::<i32>() - bins[PHASES..].iter().sum::<i32>();
        counts.windows(2 * PHASES).map(|bins| i64::from(step(bins)).pow(2)).sum::<i64>() as f32
    }

    /// How many points fall in each bin of a projection whose `middle` is the origin's.
    fn counts(&self, level: Level, middle: f32, sin: f32, cos: f32) -> Vec<i32> {
        let mut counts = vec![0; 2 * middle as usize + 2];
        dispatch!(level, simd => {
            let [middle, sin, cos] = [middle, sin, cos].map(|value| f32x16::splat(simd, value));
            for (xs, ys) in self.xs.chunks(LANES).zip(self.ys.chunks(LANES)) {
                let places = middle + padded(simd, ys) * cos - padded(simd, xs) * sin;
                let bins: i32x16<_> = places.to_int();
                bins.as_slice()[..xs.len()].iter().for_each(|&bin| counts[bin as usize] += 1);
            }
        });
        counts
    }
}

/// Up to [`LANES`] `values`, then zeros.
#[inline(always)]
fn padded<S: Simd>(simd: S, values: &[f32]) -> f32x16<S> {
    let short = || std::array::from_fn(|lane| values.get(lane).copied().unwrap_or(0.0));
    f32x16::from_slice(simd, &values.first_chunk::<LANES>().copied().unwrap_or_else(short))
}

#[cfg(test)]
mod tests {
    use tajzia_core::Rect;

    use super::*;
    use crate::threshold::tests::levels;

    #[test]
    fn every_instruction_set_agrees_with_a_plain_count() {
        let mut random = fastrand::Rng::with_seed(1);
        let ink = Ink::from_fn(Rect::of_size(50, 30), |_, _| random.bool());
        let (sample, mut plain) = (Sample::new(&ink, Axis::Across, 1000), vec![0; 62]);
        for (x, y) in sample.xs.iter().zip(&sample.ys) {
            plain[(30.0 + y * 0.9 - x * 0.3) as usize] += 1;
        }
        levels()
            .into_iter()
            .for_each(|level| assert_eq!(sample.counts(level, 30.0, 0.3, 0.9), plain));
    }
}
