//! Follows the straight strokes of a component, through whatever touches them.
//!
//! The ink is cut into slices across the stroke. A stretch of like slices is a seed, and from there
//! the stroke is followed both ways. A slice as thick as the stroke is bare, and steers it. A
//! thicker one is covered, by a letter or another rule, and is passed straight through. This is
//! line tracking on directional single-connected chains (Zheng, Li and Doermann).
//!
//! It follows a bend of a few degrees. It misses a stroke that is covered nearly all along.

use tajzia_core::statistics::quantile;
use tajzia_core::{Ink, Point, Rect, Run, TextMetrics, most_frequent};

/// The thickest stroke, in letter heights. A thicker one is a band or a picture.
const THICKEST: f32 = 0.5;
/// The shortest seed, in letter heights: less than the space between two words.
const SEED_LENGTH: f32 = 0.25;
/// A stroke's thickness varies by this share, and by a pixel at least.
const ROUGHNESS: f32 = 0.25;
/// The share of its offset by which a bare slice steers the stroke. More would follow a bowl.
const STEERING: f32 = 0.25;
/// The steepest stroke, in pixels across for each pixel along: about five degrees.
const STEEPEST: f32 = 0.09;
/// With a smaller share of bare slices, it is only the edge of something solid.
const LEAST_BARE: f32 = 0.25;

/// A stroke may turn into a letter within this many letter heights of its end.
const TURN: f32 = 1.0;
/// A stroke is crisp if this share of its bare slices are exactly alike.
const CRISP_SHARE: f32 = 0.85;
/// And if at most this share are thinner. Noise takes ink away as often as it adds it, and dots do not.
const NOTCH_SHARE: f32 = 0.005;

/// Which way a stroke runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Level,
    Upright,
}

impl Axis {
    /// Takes a box from the page to where this axis runs downwards, or back.
    pub fn turned(self, rect: Rect) -> Rect {
        match self {
            Self::Level => Rect::new(rect.top, rect.left, rect.bottom, rect.right),
            Self::Upright => rect,
        }
    }
}

/// One pixel of a stroke's length.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    /// The stroke's own pixels. Its `y` counts along the stroke.
    pub own: Run,
    /// The whole run of ink that they lie in.
    pub whole: Run,
}

impl Slice {
    pub fn is_bare(&self) -> bool {
        self.own == self.whole
    }

    fn middle(&self) -> Point {
        Point::new(self.own.y as f32, (self.own.start + self.own.end) as f32 / 2.0)
    }
}

/// A straight stroke.
#[derive(Clone, Debug)]
pub struct Stroke {
    pub axis: Axis,
    /// From the left, or from the top.
    pub slices: Vec<Slice>,
    pub thickness: f32,
    /// Its box on the page.
    pub bounds: Rect,
    /// Whether it stops at paper at its first and its last slice, and does not turn into a letter.
    pub stops: [bool; 2],
    /// The pixels by which its edges may be rough. A stroke drawn by a computer has none.
    pub roughness: i32,
}

impl Stroke {
    pub fn length(&self) -> f32 {
        self.slices.len() as f32
    }

    /// The slice at a place along the stroke, or the nearer end.
    pub fn slice_at(&self, along: i32) -> &Slice {
        &self.slices[((along - self.slices[0].own.y).max(0) as usize).min(self.slices.len() - 1)]
    }

    pub fn bare_share(&self) -> f32 {
        self.slices.iter().filter(|slice| slice.is_bare()).count() as f32 / self.length()
    }

    /// Its pixels on the page, and those within `margin` of its sides and ends.
    pub fn ink(&self, margin: i32) -> Ink {
        let (first, last) = (self.slices[0].own.y, self.slices[self.slices.len() - 1].own.y);
        let widened = |along: i32| {
            let own = self.slice_at(along).own;
            Run::new(along, own.start - margin, own.end + margin)
        };
        let ink: Ink = (first - margin..=last + margin).map(widened).collect();
        if self.axis == Axis::Level { ink.transposed() } else { ink }
    }
}

/// The strokes of `ink` along `axis` that are at least `shortest` pixels long.
pub fn strokes(ink: &Ink, axis: Axis, shortest: f32, metrics: TextMetrics) -> Vec<Stroke> {
    let transposed = (axis == Axis::Level).then(|| ink.transposed());
    let ink = transposed.as_ref().unwrap_or(ink);
    let mut tracker = Tracker::new(ink);
    let mut found = Vec::new();
    for seed in tracker.seeds(metrics) {
        let middle = seed[seed.len() / 2];
        if tracker.is_used[middle] {
            continue;
        }
        let widths = seed.iter().map(|&index| ink.runs()[index].width() as u32);
        let thickness = most_frequent(widths).unwrap_or(1) as i32;
        let (mut slices, stops_first) = tracker.follow(middle, thickness, -1);
        let (onwards, stops_last) = tracker.follow(middle, thickness, 1);
        slices.reverse();
        slices.extend(&onwards[1..]);
        if (slices.len() as f32) < shortest {
            continue;
        }
        let mut stops = [stops_last, stops_first];
        for stops in &mut stops {
            *stops &= !trim_turn(&mut slices, thickness, metrics);
            slices.reverse();
        }
        stops.reverse();
        let roughness = if sharpen(&mut slices) { 0 } else { tolerance(thickness) };
        let bounds = axis.turned(Rect::around(slices.iter().map(|slice| slice.own.bounds())));
        let stroke = Stroke { axis, slices, thickness: thickness as f32, bounds, stops, roughness };
        let drift = axis.turned(bounds).width() - thickness - 2 * tolerance(thickness);
        if stroke.length() >= shortest
            && drift as f32 <= STEEPEST * stroke.length()
            && stroke.bare_share() >= LEAST_BARE
        {
            found.push(stroke);
        }
    }
    found
}

/// Drops the last `slices` if they turn away from those before them, and says whether they did.
fn trim_turn(slices: &mut Vec<Slice>, thickness: i32, metrics: TextMetrics) -> bool {
    let turn = ((TURN * metrics.height) as usize).min(slices.len() / 3);
    let (straight, end) = slices.split_at(slices.len() - turn);
    let before = &straight[straight.len().saturating_sub(6 * turn)..];
    let centre = |part: &[Slice]| {
        let across = quantile(part.iter().map(|slice| slice.middle().y), 0.5)?;
        Some(Point::new(part[part.len() / 2].middle().x, across))
    };
    let (far, near) = before.split_at(before.len() / 2);
    let Some((far, near)) = centre(far).zip(centre(near)) else { return false };
    let is_in_line = |slice: &Slice| {
        let Point { x, y } = slice.middle();
        let expected = near.y + (near.y - far.y) * (x - near.x) / (near.x - far.x);
        (y - expected).abs() <= tolerance(thickness) as f32 + 0.5
    };
    let turned = end.iter().rev().take_while(|slice| !is_in_line(slice)).count();
    slices.truncate(slices.len() - turned);
    turned > 0
}

/// If the stroke is crisp, makes every slice the same, so that the tip of a dot is not lost in it.
fn sharpen(slices: &mut [Slice]) -> bool {
    let bare = || slices.iter().filter(|slice| slice.is_bare()).map(|slice| slice.own);
    let usual = |edge: fn(Run) -> i32| quantile(bare().map(|run| edge(run) as f32), 0.5);
    let Some((start, end)) = usual(|run| run.start).zip(usual(|run| run.end)) else { return false };
    let (start, end, count) = (start as i32, end as i32, bare().count() as f32);
    let holds = |run: Run| run.start <= start && run.end >= end;
    let exact = bare().filter(|run| (run.start, run.end) == (start, end)).count() as f32;
    // Its first and last slice may be drawn thinner.
    let notches = bare().filter(|&run| !holds(run)).count().saturating_sub(2) as f32;
    let is_crisp = exact >= CRISP_SHARE * count && notches <= NOTCH_SHARE * count;
    for slice in slices.iter_mut().filter(|slice| is_crisp && holds(slice.whole)) {
        slice.own = Run { start, end, ..slice.own };
    }
    is_crisp
}

/// The pixels by which the slices of one stroke may differ.
pub fn tolerance(thickness: i32) -> i32 {
    ((ROUGHNESS * thickness as f32) as i32).max(1)
}

/// Follows strokes down the rows of some ink.
struct Tracker<'a> {
    runs: &'a [Run],
    /// The index of each row's first run, from the top, and one past the last.
    rows: Vec<usize>,
    /// Whether each run is a bare slice of a stroke that has been followed.
    is_used: Vec<bool>,
}

impl<'a> Tracker<'a> {
    fn new(ink: &'a Ink) -> Self {
        let (runs, bounds) = (ink.runs(), ink.bounds());
        let mut rows = vec![0; bounds.height() as usize + 1];
        runs.iter().for_each(|run| rows[(run.y - bounds.top) as usize + 1] += 1);
        (1..rows.len()).for_each(|row| rows[row] += rows[row - 1]);
        Self { runs, rows, is_used: vec![false; runs.len()] }
    }

    /// The index of the run that shares most pixels with `band`.
    fn under(&self, band: Run) -> Option<usize> {
        let row = usize::try_from(band.y - self.runs[0].y).ok()?;
        let (first, end) = (*self.rows.get(row)?, *self.rows.get(row + 1)?);
        let first = first + self.runs[first..end].partition_point(|run| run.end <= band.start);
        (first..end)
            .take_while(|&index| self.runs[index].start < band.end)
            .max_by_key(|&index| self.runs[index].bounds().horizontal_overlap(band.bounds()))
    }

    /// The stretches of like runs, longest first.
    fn seeds(&self, metrics: TextMetrics) -> Vec<Vec<usize>> {
        let mut is_seen = vec![false; self.runs.len()];
        let (mut seeds, mut seed) = (Vec::new(), Vec::new());
        for (start, first) in self.runs.iter().enumerate() {
            if is_seen[start] || first.width() as f32 > THICKEST * metrics.height {
                continue;
            }
            let slack = tolerance(first.width());
            let is_like = |index: &usize| {
                let run = self.runs[*index];
                let drift = (run.start + run.end - first.start - first.end).abs() as f32 / 2.0;
                (run.width() - first.width()).abs() <= slack
                    && drift <= slack as f32 + STEEPEST * (run.y - first.y) as f32
            };
            let next = |&index: &usize| {
                self.under(Run { y: self.runs[index].y + 1, ..self.runs[index] }).filter(is_like)
            };
            seed.clear();
            seed.extend(std::iter::successors(Some(start), next));
            seed.iter().for_each(|&index| is_seen[index] = true);
            if seed.len() as f32 >= (SEED_LENGTH * metrics.height).max(2.0 * first.width() as f32) {
                seeds.push(seed.clone());
            }
        }
        seeds.sort_by_key(|seed| std::cmp::Reverse(seed.len()));
        seeds
    }

    /// The slices from the run `from` onwards, `step` rows at a time, and whether they stop at paper.
    fn follow(&mut self, from: usize, thickness: i32, step: i32) -> (Vec<Slice>, bool) {
        let (first, slack) = (self.runs[from], tolerance(thickness));
        let mut edge = (first.start + first.end - thickness) as f32 / 2.0;
        let mut slices = vec![Slice { own: first, whole: first }];
        for y in (1..).map(|count| first.y + count * step) {
            let start = edge.round() as i32;
            let band = Run::new(y, start, start + thickness);
            let Some(index) = self.under(band) else { return (slices, true) };
            let whole = self.runs[index];
            let is_bare = whole.width() <= thickness + slack
                && whole.start >= band.start - slack
                && whole.end <= band.end + slack;
            if is_bare {
                if std::mem::replace(&mut self.is_used[index], true) {
                    break;
                }
                edge += STEERING * ((whole.start + whole.end - thickness) as f32 / 2.0 - edge);
                slices.push(Slice { own: whole, whole });
                continue;
            }
            let shared = whole.bounds().horizontal_overlap(band.bounds());
            if shared < thickness - slack || whole.width() < thickness {
                break;
            }
            edge = edge.clamp(whole.start as f32, (whole.end - thickness) as f32);
            let start = edge.round() as i32;
            slices.push(Slice { own: Run::new(y, start, start + thickness), whole });
        }
        // A stroke may taper to its end.
        let last = slices[slices.len() - 1].own;
        let beyond =
            Run::new(last.y + step * (slack + 2), last.start - thickness, last.end + thickness);
        let stops = self.under(beyond).is_none();
        (slices, stops)
    }
}
