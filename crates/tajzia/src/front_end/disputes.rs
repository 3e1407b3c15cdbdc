//! Settles the ink that lies between two tightly set lines, by reading both with it.
//!
//! The line stage places a mark by its gaps, and cannot part a mark from a tail that it touches.
//! The network knows which marks a letter can carry. So each line is shown its neighbours' ink, and
//! a mark, or a part of a letter, moves if the other line's claim to it is clearly the stronger.

use std::sync::OnceLock;

use rayon::prelude::*;
use tajzia_core::{Ink, Line, LineShape, Rect, Region, Run, TextMetrics, polygon_around};

use crate::Model;

/// Lines are tight if their ink comes within this many letter heights.
const CONTACT: f32 = 0.12;
/// The ink within this many letter heights of such a place is in dispute,
const REACH: f32 = 0.8;
/// and the network is shown this many more on each side.
const CONTEXT: f32 = 1.5;
/// A line keeps its ink from this many letter heights above its baseline to this many below.
const OWN_BAND: (f32, f32) = (0.7, 0.1);
/// The other line's claim must be stronger by this many nats, to move a whole mark,
const MARK_MARGIN: f32 = 2.0;
/// or a part of a letter.
const PART_MARGIN: f32 = 3.0;
/// Such a part has at least this many square stroke widths.
const LEAST_PART: f32 = 0.8;

/// Moves the disputed ink among the lines of `regions`, whose text has these `metrics`.
pub(super) fn settle(regions: &mut [Region], metrics: TextMetrics, model: &Model) {
    let mut lines = Vec::from_iter(regions.iter_mut().flat_map(|region| &mut region.lines));
    let pairs = (0..lines.len()).into_par_iter().flat_map_iter(|a| (0..a).map(move |b| [a, b]));
    let disputes = pairs.flat_map_iter(|pair| {
        stretches(lines[pair[0]], lines[pair[1]], metrics).into_iter().map(move |it| (pair, it))
    });
    let ascents: Vec<OnceLock<f32>> = lines.iter().map(|_| OnceLock::new()).collect();
    let hear = |([a, b], stretch): ([usize; 2], Rect)| {
        let shown = stretch.grown((CONTEXT * metrics.height) as i32);
        let ink = lines[a].ink.clipped(shown).union(&lines[b].ink.clipped(shown));
        let claims = [a, b].map(|line| {
            let ascent = ascents[line].get_or_init(|| LineShape::of(lines[line]).metrics.height);
            model.claims(&ink, &lines[line].baseline, *ascent)
        });
        [(a, b, &claims[0], &claims[1]), (b, a, &claims[1], &claims[0])].map(
            |(from, to, own, theirs)| {
                let (line, lead) = (&lines[from], |x, y| theirs.at(x, y) - own.at(x, y));
                let mut parts = line.ink.clipped(shown).components();
                parts.retain(|part| part.bounds().horizontal_overlap(stretch) > 0);
                (from, to, lost_ink(parts, line, metrics, lead))
            },
        )
    };
    let moves: Vec<(usize, usize, Ink)> = disputes.flat_map_iter(hear).collect();

    let mut has_changed = vec![false; lines.len()];
    for (from, to, ink) in moves.into_iter().filter(|(_, _, ink)| !ink.is_empty()) {
        let (moved, left) = (ink.intersection(&lines[from].ink), lines[from].ink.difference(&ink));
        if !left.is_empty() {
            lines[to].ink = lines[to].ink.union(&moved);
            (lines[from].ink, has_changed[from], has_changed[to]) = (left, true, true);
        }
    }
    for (line, _) in lines.iter_mut().zip(has_changed).filter(|&(_, has_changed)| has_changed) {
        line.polygon = polygon_around(&line.ink, &line.baseline, metrics.height);
    }
}

/// The stretches of two lines around the places where their ink all but touches.
fn stretches(a: &Line, b: &Line, metrics: TextMetrics) -> Vec<Rect> {
    let [contact, reach] = [CONTACT, REACH].map(|heights| (heights * metrics.height).ceil() as i32);
    let shared = a.bounds().grown(contact).intersection(b.bounds().grown(contact));
    if shared.is_empty() {
        return Vec::new();
    }
    let places = a.ink.clipped(shared).dilated_square(contact).intersection(&b.ink.clipped(shared));
    let columns = places.runs().iter().map(|run| Run::new(0, run.start - reach, run.end + reach));
    let rows = a.bounds().union(b.bounds());
    let columns = Ink::from_runs(columns.collect());
    columns.runs().iter().map(|run| Rect { left: run.start, right: run.end, ..rows }).collect()
}

/// What of these `components` of `line` a rival wins. `lead` gives its lead at each pixel.
fn lost_ink(
    components: Vec<Ink>,
    line: &Line,
    metrics: TextMetrics,
    lead: impl Fn(i32, i32) -> f32,
) -> Ink {
    let own_band = |bounds: Rect| {
        let level = line.baseline.y_at(bounds.centre().x);
        let (above, below) = (OWN_BAND.0 * metrics.height, OWN_BAND.1 * metrics.height);
        Rect { top: (level - above) as i32, bottom: (level + below) as i32, ..bounds }
    };
    let mut lost = Vec::new();
    for component in components {
        let band = own_band(component.bounds());
        let is_mark = band.vertical_overlap(component.bounds()) <= 0;
        let mean =
            || component.pixels().map(|(x, y)| lead(x, y)).sum::<f32>() / component.area() as f32;
        if is_mark && mean() > MARK_MARGIN {
            lost.push(component);
            continue;
        }
        let outer = component.difference(&Ink::from_rect(band));
        let parts = Ink::from_pixels(outer.pixels().filter(|&(x, y)| lead(x, y) > PART_MARGIN));
        let least = LEAST_PART * metrics.stroke_width.powi(2);
        lost.extend(parts.components().into_iter().filter(|part| part.area() as f32 >= least));
    }
    Ink::union_of(&lost)
}
