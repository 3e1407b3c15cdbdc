//! Underlines, colour and bands on lines that are already laid out. Random lengths are in ems.

use std::ops::Range;

use crate::chance::{BLACK, Chance, WHITE};
use crate::layout::{Area, Layout, Line, Stroke};

/// A whole line or a few words of one.
struct Passage {
    across: Range<f32>,
    baseline: f32,
    em: f32,
}

impl Passage {
    /// The band around its letters and marks, with `room` ems more at each end.
    fn band(&self, room: f32) -> Area {
        let Self { across, baseline, em } = self;
        let across = across.start - room * em..across.end + room * em;
        Area { across, down: baseline - 1.25 * em..baseline + 0.7 * em }
    }
}

/// A passage in about `share` of the lines, and in one at least.
fn passages(layout: &Layout, share: f32, random: &mut Chance) -> Vec<Passage> {
    let certain = random.count(..layout.lines.len().max(1));
    let passage = |(index, line): (usize, &Line)| {
        let count = line.word_count();
        let first = random.count(..count);
        let some = first..count.min(first + random.count(1..=4));
        let across = line.extent(if random.happens(0.5) { 0..count } else { some });
        let passage = Passage { across, baseline: line.start.y, em: line.em };
        (random.happens(share) || index == certain).then_some(passage)
    };
    layout.lines.iter().enumerate().filter_map(passage).collect()
}

/// Underlines passages, strikes a few through, and at times frames the page.
pub(crate) fn underline(layout: &mut Layout, random: &mut Chance) {
    let (drop, weight) = (random.within(0.07..0.3), random.within(0.03..0.08));
    let colour = if random.happens(0.8) { BLACK } else { random.colour(40.0..130.0) };
    let (size, passages) = (layout.size(), passages(layout, 0.7, random));
    let solid = |em: f32| Stroke { thickness: (weight * em).max(1.0), dashes: None, colour };
    for &Passage { ref across, baseline, em } in &passages {
        let (stroke, under) = (solid(em), baseline + drop * em);
        let dashed = |dash| Stroke { dashes: Some((dash, 0.12 * em)), ..stroke };
        let strokes = match random.count(..10) {
            0 => vec![(baseline - random.within(0.22..0.38) * em, stroke)],
            1 => vec![(under, stroke), (under + 2.5 * stroke.thickness, stroke)],
            2 => vec![(under, dashed(random.pick(&[stroke.thickness, 0.3 * em])))],
            _ => vec![(under, stroke)],
        };
        strokes.into_iter().for_each(|(y, stroke)| layout.level_rule(across.clone(), y, stroke));
    }
    if let Some(&Passage { em, .. }) = passages.last().filter(|_| random.happens(0.3)) {
        let room = random.within(0.1..0.6) * em;
        let down = -em - room..size.y + 0.4 * em + room;
        layout.frame(&Area { across: -size.x - room..room, down }, solid(em));
    }
}

/// Prints passages in pale grey or in colour.
pub(crate) fn tint(layout: &mut Layout, random: &mut Chance) {
    for passage in passages(layout, 0.6, random) {
        layout.tints.push((passage.band(0.1), random.colour(80.0..195.0)));
    }
}

/// Prints passages light on dark.
pub(crate) fn reverse(layout: &mut Layout, random: &mut Chance) {
    let ground = random.colour(0.0..120.0);
    let ink = if random.happens(0.7) { WHITE } else { random.colour(215.0..250.0) };
    for passage in passages(layout, 0.4, random) {
        let band = passage.band(random.within(0.08..0.2));
        layout.grounds.push((band.clone(), ground));
        layout.tints.push((band, ink));
    }
}
