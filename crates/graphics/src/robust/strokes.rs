//! Finds components that look written: thin, long and sharply edged.
//!
//! No one threshold suits a whole picture, but for each word there is some threshold that cuts it
//! out. So a channel is cut at a ladder of levels, and every component of every level is tried.

use tajzia_core::{Ink, Plane, Rect, Run};

use super::channels::{Channels, Colour, Polarity};

/// The rungs of the ladder, in grey levels. Text needs about twice this contrast.
const LEVEL_STEP: u8 = 16;
/// The least mean step across a component's outline, in grey levels.
const MIN_EDGE: u32 = 30;
/// Lower letters cannot be read, in pixels.
const MIN_HEIGHT: i32 = 5;
/// An alef is at least this many stroke widths long, even in a heavy face.
pub const MIN_LENGTH: f32 = 2.0;
/// Even in a light face no sub-word is higher than this, in stroke widths.
const MAX_HEIGHT: f32 = 24.0;
/// A component more than this many times as wide as high is a rule.
const MAX_ASPECT: i32 = 12;

/// A component that may be a letter or a sub-word.
pub struct Stroke {
    pub ink: Ink,
    /// Its mean thickness in pixels.
    pub stroke_width: f32,
    /// Its length in stroke widths.
    pub length: f32,
    /// The mean step across its outline, in grey levels.
    pub edge: f32,
    /// The mean colour along its middle.
    pub colour: Colour,
}

/// The strokes below each level of `channel`, and those above it.
pub fn by_level(
    channels: &Channels,
    channel: usize,
) -> impl Iterator<Item = (Polarity, Vec<Stroke>)> {
    let plane = &channels.planes[channel];
    let sheet = Ink::from_rect(plane.bounds());
    let steps = plane.range();
    ladder(plane).into_iter().map(Ink::from_runs).flat_map(move |low| {
        [(true, sheet.difference(&low)), (false, low)].map(|(is_high, ink)| {
            let sharp = sharp_components(&ink, &steps).into_iter();
            let strokes = sharp.filter_map(|(ink, edge)| measure(ink, edge, channels));
            (Polarity { channel, is_high }, strokes.collect())
        })
    })
}

/// The runs below each level, from one pass: a run starts or ends where a row crosses its level.
fn ladder(plane: &Plane) -> Vec<Vec<Run>> {
    const RUNGS: usize = (u8::MAX / LEVEL_STEP) as usize;
    let mut levels = vec![Vec::new(); RUNGS];
    let mut starts = [0; RUNGS];
    for (row, y) in plane.rows(plane.bounds()).zip(0..) {
        let mut previous = RUNGS;
        // White after the last pixel ends every open run.
        for (x, value) in (0..).zip(row.iter().copied().chain([u8::MAX])) {
            let rung = usize::from(value / LEVEL_STEP);
            if rung != previous {
                (rung..previous).for_each(|at| starts[at] = x);
                (previous..rung).for_each(|at| levels[at].push(Run::new(y, starts[at], x)));
                previous = rung;
            }
        }
    }
    levels
}

/// The components with a letter's proportions and a sharp outline, and the step across it.
///
/// Nearly all components of a photograph fail, so they are measured before they are built.
fn sharp_components(level: &Ink, steps: &Plane) -> Vec<(Ink, f32)> {
    let (labels, count) = level.component_labels();
    let mut tallies = vec![(Rect::default(), 0_u64, 0_u64); count];
    for (run, &label) in level.runs().iter().zip(&labels) {
        let (bounds, ends, total) = &mut tallies[label as usize];
        *bounds = bounds.union(run.bounds());
        *ends += 2;
        *total += u64::from(steps.get(run.start, run.y)) + u64::from(steps.get(run.end - 1, run.y));
    }
    let mut kept: Vec<(Vec<Run>, f32)> = Vec::new();
    let place = |&(bounds, ends, total): &(Rect, u64, u64)| {
        let is_kept = total >= ends * u64::from(MIN_EDGE)
            && bounds.height() >= MIN_HEIGHT
            && bounds.width() <= MAX_ASPECT * bounds.height();
        is_kept.then(|| {
            kept.push((Vec::with_capacity(ends as usize / 2), total as f32 / ends as f32));
            kept.len() - 1
        })
    };
    let places: Vec<Option<usize>> = tallies.iter().map(place).collect();
    for (&run, &label) in level.runs().iter().zip(&labels) {
        if let Some(place) = places[label as usize] {
            kept[place].0.push(run);
        }
    }
    kept.into_iter().map(|(runs, edge)| (Ink::from_runs(runs), edge)).collect()
}

fn measure(ink: Ink, edge: f32, channels: &Channels) -> Option<Stroke> {
    let stroke_width = ink.stroke_width();
    let length = ink.area() as f32 / (stroke_width * stroke_width);
    if length < MIN_LENGTH || ink.bounds().height() as f32 > MAX_HEIGHT * stroke_width {
        return None;
    }
    let mut sums = [0_usize; 3];
    for (x, y) in middles(&ink) {
        sums.iter_mut().zip(channels.colour(x, y)).for_each(|(sum, v)| *sum += usize::from(v));
    }
    let colour = sums.map(|sum| (sum / ink.runs().len()) as u8);
    Some(Stroke { ink, stroke_width, length, edge, colour })
}

/// The middle pixel of each run: a sample of `ink` that hardly depends on its threshold.
pub fn middles(ink: &Ink) -> impl Iterator<Item = (i32, i32)> {
    ink.runs().iter().map(|run| ((run.start + run.end) / 2, run.y))
}
