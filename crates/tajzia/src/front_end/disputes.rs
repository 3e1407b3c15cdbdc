//! Settles the ink that lies between two tightly set lines, by reading both with it.
//!
//! The line stage places a mark by its gaps, and cannot part a mark from a tail that it touches.
//! The network knows which marks a letter can carry. So each line is shown its neighbours' ink, and
//! a mark, or a part of a letter, moves if the other line's claim to it is clearly the stronger.

use rayon::prelude::*;
use tajzia_core::{Ink, Line, Rect, Region, TextMetrics, polygon_around};
use tajzia_model::Claims;

use crate::Model;

/// Lines are tight if their ink comes within this many letter heights.
const CONTACT: f32 = 0.12;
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
    let contact = (CONTACT * metrics.height).ceil() as i32;
    let rivals = |own: usize| {
        let others = (0..lines.len()).filter(|&other| other != own);
        Vec::from_iter(others.filter(|&other| are_tight(lines[own], lines[other], contact)))
    };
    let rivals: Vec<Vec<usize>> = (0..lines.len()).into_par_iter().map(rivals).collect();
    let claims = |(line, rivals): (&&mut Line, &Vec<usize>)| {
        let others = Ink::union_of(rivals.iter().map(|&rival| &lines[rival].ink));
        (!rivals.is_empty()).then(|| model.claims(line, &others))
    };
    let claims: Vec<Option<Claims>> = lines.par_iter().zip(&rivals).map(claims).collect();

    let mut moves: Vec<(usize, usize, Ink)> = Vec::new();
    for (from, rivals) in rivals.iter().enumerate() {
        let mut left = lines[from].ink.clone();
        for &to in rivals {
            let (Some(own), Some(theirs)) = (&claims[from], &claims[to]) else { continue };
            let lost = lost_ink(&left, lines[from], metrics, |x, y| theirs.at(x, y) - own.at(x, y));
            left = left.difference(&lost);
            moves.extend((!lost.is_empty() && !left.is_empty()).then_some((from, to, lost)));
        }
    }
    for (from, to, ink) in &moves {
        lines[*from].ink = lines[*from].ink.difference(ink);
        lines[*to].ink = lines[*to].ink.union(ink);
    }
    for (index, line) in lines.iter_mut().enumerate() {
        if moves.iter().any(|&(from, to, _)| from == index || to == index) {
            line.polygon = polygon_around(&line.ink, &line.baseline, metrics.height);
        }
    }
}

fn are_tight(a: &Line, b: &Line, contact: i32) -> bool {
    let shared = a.bounds().grown(contact).intersection(b.bounds().grown(contact));
    !shared.is_empty()
        && !a.ink.clipped(shared).dilated_square(contact).intersection(&b.ink).is_empty()
}

/// The part of `ink`, which is of `line`, that a rival wins. `lead` gives its lead at each pixel.
fn lost_ink(ink: &Ink, line: &Line, metrics: TextMetrics, lead: impl Fn(i32, i32) -> f32) -> Ink {
    let own_band = |bounds: Rect| {
        let level = line.baseline.y_at(bounds.centre().x);
        let (above, below) = (OWN_BAND.0 * metrics.height, OWN_BAND.1 * metrics.height);
        Rect { top: (level - above) as i32, bottom: (level + below) as i32, ..bounds }
    };
    let mut lost = Vec::new();
    for component in ink.components() {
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
