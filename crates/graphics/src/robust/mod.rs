//! Finds text by its strokes, then lifts each line off its background by its own colour.
//!
//! 1. [`strokes`] cuts each channel at many levels and keeps the thin, sharp components, and
//!    [`seeds`] chains those that stand side by side.
//! 2. [`grow`] takes a seed's colour and size ([`style`]), lifts that colour from a strip around
//!    it ([`matte`]), and follows the line to its ends ([`gather`]).
//! 3. [`judge`] has the line network read the result.
//! 4. [`claim`] keeps the best view of each line, and [`join`] joins the parts of a line.
//!
//! It works because the letters of a word share one colour, which a picture seldom holds in thin
//! strokes just there: a few letters that some threshold cuts out tell how to find the rest.
//! It assumes straight lines within 15 degrees of level, in letters of 9 pixels or more. It fails
//! on letters filled with a pattern, and where the background has their colour.

mod channels;
mod claim;
mod cover;
mod gather;
mod grow;
mod join;
mod judge;
mod matte;
mod seeds;
mod strokes;
mod style;
mod tilt;
mod underline;

use image::RgbImage;
use tajzia_core::{Ink, Line, Rect, Trace, distinct_colour};
use tajzia_model::Model;

use channels::Channels;
use cover::Cover;
use grow::Candidate;
use judge::{Strength, Verdict};
use seeds::Seed;

/// The strips of seeds that come to nothing may cover the image this many times, by channel.
const WASTE_BUDGETS: [usize; 3] = [3, 1, 1];
/// The strips of all seeds may cover it this many times. Together they bound the time.
const TOTAL_BUDGET: usize = 12;
/// A seed that fits this many times into the image is cheap enough to try after that.
const SMALL: usize = 1000;
/// Reading even a short candidate takes as long as lifting this many pixels.
const READING_COST: usize = 4000;
/// A smaller image, in pixels, has the budget of this one: in a banner, one strip covers it all.
const MIN_BUDGET_AREA: usize = 400_000;
/// A seed with more than this share of its ink on known ground has nothing new to show.
const MAX_KNOWN: f32 = 0.75;
/// The tag of ink that is surely text. The other bits are classes of stroke width.
const SETTLED: u8 = 1 << 7;

pub fn find_lines(image: &RgbImage, model: &Model, trace: &Trace) -> Vec<Line> {
    let channels = Channels::new(image);
    let seeds = seeds::find(&channels);
    show(trace, "seeds", &channels, seeds.iter().rev().map(|seed| Ink::union_of(&seed.strokes)));
    let found = search(seeds, &channels, model);
    show(trace, "candidates", &channels, found.iter().rev().map(|(candidate, _)| candidate.ink()));
    let lines = join::into_lines(claim::into_parts(found, channels.bounds()), &channels);
    show(trace, "lines", &channels, lines.iter().map(|line| line.ink.clone()));
    lines
}

/// Grows and judges the seeds in turn, but for those on ground that an earlier one has covered.
fn search(seeds: Vec<Seed>, channels: &Channels, model: &Model) -> Vec<(Candidate, Verdict)> {
    let image = channels.bounds();
    let area = image.area().max(MIN_BUDGET_AREA);
    let mut known = Cover::new(image);
    let (mut found, mut spent, mut wasted) = (Vec::new(), 0, [0; 3]);
    for seed in seeds {
        let channel = seed.polarity.channel;
        let is_small = Rect::around(seed.strokes.iter().map(Ink::bounds)).area() < area / SMALL;
        let is_wasteful = wasted[channel] > WASTE_BUDGETS[channel] * area && !is_small;
        if is_wasteful || spent > TOTAL_BUDGET * area {
            continue;
        }
        let Some(seed) = fresh_part(seed, &known) else { continue };
        let (mut cost, mut explained) = (READING_COST, image);
        let line = grow::grow(&seed, channels, &mut cost)
            .filter(|candidate| known.share_of(&candidate.bodies, SETTLED) <= MAX_KNOWN)
            .and_then(|mut candidate| {
                let verdict = judge::judge(&mut candidate, model);
                verdict.map(|verdict| (candidate, verdict))
            });
        match &line {
            Some((candidate, Verdict { strength: Strength::Sure, .. })) => {
                settle(candidate, &mut known);
                explained = candidate.style.extent;
            }
            _ => wasted[channel] += cost,
        }
        spent += cost;
        mark_tried(&seed, explained, &mut known);
        found.extend(line);
    }
    found
}

/// The part of `seed` that is not surely text already, unless its like has been tried there.
fn fresh_part(seed: Seed, known: &Cover) -> Option<Seed> {
    seed.without(|stroke| known.share_of([stroke], SETTLED) > 0.5)
        .filter(|seed| known.share_of(&seed.strokes, width_class(seed.stroke_width)) <= MAX_KNOWN)
}

/// Marks the strokes in the columns of `explained`. The rest may be another colour's.
fn mark_tried(seed: &Seed, explained: Rect, known: &mut Cover) {
    for stroke in seed.strokes.iter().filter(|ink| ink.bounds().horizontal_overlap(explained) > 0) {
        known.add(stroke, width_class(seed.stroke_width));
    }
}

/// Marks a line's ink as known, and its counters and shadows, which are no thicker than it.
fn settle(line: &Candidate, known: &mut Cover) {
    let class = width_class(line.style.metrics.stroke_width);
    for body in &line.bodies {
        known.add(body, u8::MAX);
        known.add_box(body.bounds().grown(2), class | (class - 1));
    }
}

/// One bit for each range of stroke widths. Ground tried with one stroke width is still new to
/// another.
fn width_class(stroke_width: f32) -> u8 {
    1 << (stroke_width.log(1.7) as u32).min(6)
}

fn show(trace: &Trace, step: &str, channels: &Channels, inks: impl Iterator<Item = Ink>) {
    trace.draw(step, channels.bounds(), |canvas| {
        inks.enumerate().for_each(|(index, ink)| canvas.ink(&ink, distinct_colour(index)));
    });
}
