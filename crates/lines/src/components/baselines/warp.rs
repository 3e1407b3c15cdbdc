//! Measures how a page is bent, so that its lines can be found as if it were flat.
//!
//! The page is cut into upright slices. Where lines slope, the row profile of one slice is that of
//! its neighbour, shifted. Cross-correlation finds the shift in each window of a few lines. Robust
//! local regression smooths the shifts, which may change down the page as in a photograph, and
//! their running sum is how far each place has moved. This is dewarping by a disparity field.
//!
//! A warp is believed only if undoing it makes the profiles clearly sharper. It fails where lines
//! rise by more than about 22 degrees.

use tajzia_core::statistics::weighted_median;
use tajzia_core::{Ink, Point, Rect, Run, TextMetrics};

use super::chain::Chain;
use super::refine::simplified;
use crate::components::component::Component;
use crate::components::window::bell;

/// The width of a slice, in letter heights. A line is nearly straight across it.
const SLICE: f32 = 1.5;
/// The rows of a profile in one letter height.
const BINS: f32 = 12.0;
/// The greatest shift between slices, in those rows. It is under half of the tightest leading.
const GREATEST_SHIFT: usize = 7;
/// The height of a window, in those rows: two or three lines.
const WINDOW: usize = 72;
/// How many slices to either side the regression looks.
const REACH: f32 = 2.6;
/// How far a shift may lie from the fit in each pass, in rows of a profile.
const TOLERANCES: [f32; 2] = [4.0, 2.5];
/// The doubt that shifts change down the page, as a variance of heights from -1 to 1.
const TILT_DOUBT: f32 = 0.05;
/// Lines that move by less than this many letter heights are found as they are.
const SLIGHT: f32 = 0.45;
/// Profiles are compared over this many slices, in which a bent line blurs.
const STRETCH: usize = 6;
/// Undoing a true warp raises the energy of those profiles at least by this factor.
const SHARPER: f32 = 1.04;

/// How far each place on a page lies below where it would be if the page were flat.
#[derive(Clone, Debug)]
pub struct Warp {
    page: Rect,
    slice_width: f32,
    /// For each slice, the drop halfway down the page and how much more it is at the bottom.
    drops: Vec<(f32, f32)>,
}

/// The shift from one slice to the next, in one window.
struct Shift {
    /// The window's middle, from -1 at the top of the page to 1.
    down: f32,
    rows: f32,
    weight: f32,
}

impl Warp {
    /// `None` if the text in `components` is level and straight.
    pub fn of(components: &[Component], metrics: TextMetrics) -> Option<Self> {
        let bodies = || components.iter().filter(|component| component.may_be_body(metrics));
        let page = Rect::around(bodies().map(|body| body.bounds));
        let (slice_width, bin) = ((SLICE * metrics.height).round(), metrics.height / BINS);
        let slices = (page.width() as f32 / slice_width).ceil() as usize;
        if slices < STRETCH {
            return None;
        }
        let profiles = profiles(bodies(), page, slice_width as i32, bin);
        let shifts: Vec<Vec<Shift>> = profiles.windows(2).map(|p| shifts(&p[0], &p[1])).collect();
        let mut drops = vec![(0.0, 0.0)];
        for boundary in 0..shifts.len() {
            let ((drop, tilt), (shift, change)) = (drops[boundary], smoothed(&shifts, boundary));
            drops.push((drop + bin * shift, tilt + bin * change));
        }
        let (drop, tilt) = drops[drops.len() / 2];
        drops.iter_mut().for_each(|own| *own = (own.0 - drop, own.1 - tilt));
        let most = drops.iter().map(|(drop, tilt)| drop.abs() + tilt.abs()).fold(0.0, f32::max);
        let warp = Self { page, slice_width, drops };
        (most >= SLIGHT * metrics.height && warp.sharpens(&profiles, bin)).then_some(warp)
    }

    /// The drop at a place on the bent page, in pixels.
    fn drop_at(&self, x: f32, y: f32) -> f32 {
        let place = (x - self.page.left as f32) / self.slice_width - 0.5;
        let slice = (place.max(0.0) as usize).min(self.drops.len() - 2);
        let down = (2.0 * (y - self.page.centre().y) / self.page.height() as f32).clamp(-1.0, 1.0);
        let [left, right] = [slice, slice + 1].map(|i| self.drops[i].0 + down * self.drops[i].1);
        left + (right - left) * (place - slice as f32).clamp(-1.0, 2.0)
    }

    /// `component` as it would be on the flat page.
    pub fn flattened(&self, component: &Component) -> Component {
        let Rect { left, right, .. } = component.bounds;
        let y = component.bounds.centre().y;
        let drops: Vec<i32> =
            (left..right).map(|x| self.drop_at(x as f32, y).round() as i32).collect();
        let mut runs = Vec::new();
        for run in component.ink.runs() {
            let mut x = run.start;
            for step in drops[(x - left) as usize..(run.end - left) as usize].chunk_by(i32::eq) {
                runs.push(Run::new(run.y - step[0], x, x + step.len() as i32));
                x += step.len() as i32;
            }
        }
        let ink = Ink::from_runs(runs);
        Component { bounds: ink.bounds(), ink, area: component.area, stroke: component.stroke }
    }

    /// Takes a `line` of the flat page back to the bent one, where its bodies are `components`.
    pub fn bend(&self, line: &mut Chain, components: &[Component]) {
        let steps = (line.width() / self.slice_width).ceil();
        let columns = (0..=steps as usize)
            .map(|step| line.bounds.right as f32 - line.width() * step as f32 / steps);
        let points: Vec<Point> =
            columns.map(|x| self.bent(Point::new(x, line.baseline.y_at(x)))).collect();
        line.baseline = simplified(&points, line.stroke);
        line.bounds = Rect::around(line.members(components).map(|component| component.bounds));
    }

    /// Where a point of the flat page is on the bent one.
    fn bent(&self, Point { x, y }: Point) -> Point {
        Point::new(x, y + self.drop_at(x, y + self.drop_at(x, y + self.drop_at(x, y))))
    }

    fn sharpens(&self, profiles: &[Vec<f32>], bin: f32) -> bool {
        let energy = |share: f32| {
            let stretch = |first: usize| {
                let mut sum = vec![0.0; profiles[0].len() + 4 * WINDOW];
                let x =
                    |slice: usize| self.page.left as f32 + (slice as f32 + 0.5) * self.slice_width;
                for (slice, profile) in profiles.iter().enumerate().skip(first).take(STRETCH) {
                    for (row, ink) in profile.iter().enumerate().filter(|(_, ink)| **ink > 0.0) {
                        let y = self.page.top as f32 + row as f32 * bin;
                        let drop = self.drop_at(x(slice), y) - self.drop_at(x(first), y);
                        let row = ((row + 2 * WINDOW) as f32 - share * drop / bin).round() as usize;
                        let last = sum.len() - 1;
                        sum[row.min(last)] += ink;
                    }
                }
                sum.windows(2).map(|pair| (pair[0] + pair[1]).powi(2)).sum::<f32>()
            };
            (0..profiles.len()).step_by(STRETCH / 2).map(stretch).sum::<f32>()
        };
        energy(1.0) > SHARPER * energy(0.0)
    }
}

/// The ink of each slice in each row, `bin` pixels high.
fn profiles<'a>(
    bodies: impl Iterator<Item = &'a Component>,
    page: Rect,
    width: i32,
    bin: f32,
) -> Vec<Vec<f32>> {
    let count = (page.width() + width - 1) / width;
    let mut rows = vec![vec![0; page.height() as usize]; count as usize];
    for run in bodies.flat_map(|body| body.ink.runs()) {
        let (start, end) = (run.start - page.left, run.end - page.left);
        for slice in start / width..=(end - 1) / width {
            rows[slice as usize][(run.y - page.top) as usize] +=
                end.min((slice + 1) * width) - start.max(slice * width);
        }
    }
    let binned = |rows: Vec<i32>| {
        let mean = |index: usize| {
            let first = ((index as f32 * bin) as usize).min(rows.len() - 1);
            let part =
                &rows[first..(((index + 1) as f32 * bin) as usize).clamp(first + 1, rows.len())];
            part.iter().sum::<i32>() as f32 / part.len() as f32
        };
        (0..(rows.len() as f32 / bin).ceil() as usize).map(mean).collect()
    };
    rows.into_iter().map(binned).collect()
}

/// How far `right` lies below `left`, in windows that overlap by half.
fn shifts(left: &[f32], right: &[f32]) -> Vec<Shift> {
    let margin = [0.0; GREATEST_SHIFT];
    let right = [&margin, right, &margin].concat();
    let scores = |(half, own): (usize, &[f32])| -> [f32; 2 * GREATEST_SHIFT + 1] {
        let other = |shift: usize| &right[half * WINDOW / 2 + shift..];
        std::array::from_fn(|shift| own.iter().zip(other(shift)).map(|(a, b)| a * b).sum())
    };
    let halves: Vec<_> = left.chunks(WINDOW / 2).enumerate().map(scores).collect();
    let shift = |first: usize| {
        let pair = &halves[first..halves.len().min(first + 2)];
        let score = |shift: usize| pair.iter().map(|half| half[shift]).sum::<f32>();
        let best = (0..=2 * GREATEST_SHIFT).max_by(|&a, &b| score(a).total_cmp(&score(b)))?;
        let inner = Some(best).filter(|best| (1..2 * GREATEST_SHIFT).contains(best))?;
        let [before, peak, after] = [inner - 1, inner, inner + 1].map(score);
        // The top of the parabola through the three.
        let between = 0.5 * (after - before) / (2.0 * peak - before - after).max(f32::EPSILON);
        let lowest = (0..=2 * GREATEST_SHIFT).map(score).fold(peak, f32::min);
        let middle = ((first + 1) * WINDOW / 2).min(left.len()) as f32;
        Some(Shift {
            down: 2.0 * middle / left.len() as f32 - 1.0,
            rows: inner as f32 + between - GREATEST_SHIFT as f32,
            weight: (peak - lowest).sqrt(),
        })
    };
    (0..(halves.len() - 1).max(1)).filter_map(shift).collect()
}

/// The shift at one `boundary` halfway down the page, and how much more it is at the bottom.
fn smoothed(shifts: &[Vec<Shift>], boundary: usize) -> (f32, f32) {
    let slices =
        boundary.saturating_sub(REACH as usize)..shifts.len().min(boundary + 1 + REACH as usize);
    let near = slices.flat_map(|other| {
        let nearness = bell((other as f32 - boundary as f32) / REACH);
        shifts[other].iter().map(move |shift| (shift, nearness * shift.weight))
    });
    let middle = weighted_median(near.clone().map(|(shift, weight)| (shift.rows, weight)));
    TOLERANCES.into_iter().fold((middle.unwrap_or(0.0), 0.0), |(level, tilt), tolerance| {
        let [mut total, mut sx, mut sy, mut sxx, mut sxy] = [f32::EPSILON, 0.0, 0.0, 0.0, 0.0];
        for (&Shift { down, rows, .. }, weight) in near.clone() {
            let weight = weight * bell((rows - level - tilt * down) / tolerance);
            (total, sx, sy) = (total + weight, sx + weight * down, sy + weight * rows);
            (sxx, sxy) = (sxx + weight * down * down, sxy + weight * down * rows);
        }
        let tilt = (sxy - sx * sy / total) / (sxx - sx * sx / total + TILT_DOUBT * total);
        ((sy - tilt * sx) / total, tilt)
    })
}
