//! Ink that lies about a line and is no part of it: specks, other lines, rules, stamps and
//! show-through. Lengths are in ascents.

use fastrand::Rng;
use tajzia_core::{Ink, Rect, Run};

use crate::chance::{Chance, Field};

/// Where the line stands, in pixels.
#[derive(Clone, Copy)]
struct Frame {
    bounds: Rect,
    ascent: f32,
    baseline: f32,
}

/// Clutter for the line whose ink is `ink`. Most lines get little or none.
pub fn around(ink: &Ink, ascent: f32, baseline: f32, severity: f32, rng: &mut Rng) -> Ink {
    let frame = Frame { bounds: ink.bounds(), ascent, baseline };
    let mut parts = Vec::new();
    if rng.chance(severity * 0.5) {
        parts.extend(specks(frame, rng));
    }
    for (direction, edge) in [(-1.0, -rng.between(1.4, 1.9)), (1.0, rng.between(0.7, 1.1))] {
        parts.extend(rng.chance(0.08).then(|| neighbour(ink, frame, direction, edge, rng)));
    }
    parts.extend(rng.chance(0.06).then(|| rule(ink, frame, rng)));
    parts.extend(rng.chance(0.02).then(|| stamp(frame, rng)));
    parts.extend(rng.chance(0.025).then(|| show_through(ink, frame, rng)));
    Ink::union_of(&parts).clipped(frame.bounds.grown(ascent as i32)).difference(ink)
}

/// The lines above and below, made from `ink` itself, so close that their marks mingle with its own.
pub fn tight_lines(ink: &Ink, ascent: f32, rng: &mut Rng) -> Ink {
    let (bounds, leading) = (ink.bounds(), ascent * rng.between(1.6, 2.3));
    let line = |direction: f32| {
        let shift = (bounds.width() as f32 * rng.between(0.15, 0.85)) as i32;
        let down = (direction * leading) as i32;
        ink.translated(shift, down).union(&ink.translated(shift - bounds.width(), down))
    };
    let window = Rect { left: bounds.left, right: bounds.right, ..bounds.grown(ascent as i32) };
    Ink::union_of(&[-1.0, 1.0].map(line)).clipped(window).difference(ink)
}

/// The same ink, seen from the back of the sheet.
pub fn mirrored(ink: &Ink) -> Ink {
    let sum = ink.bounds().left + ink.bounds().right;
    Ink::from_runs(
        ink.runs().iter().map(|run| Run::new(run.y, sum - run.end, sum - run.start)).collect(),
    )
}

fn specks(Frame { bounds, ascent, baseline }: Frame, rng: &mut Rng) -> Vec<Ink> {
    let count = (bounds.width() as f32 / ascent * rng.between(0.0, 0.6)) as usize;
    let speck = |_| {
        let x = rng.i32(bounds.left..bounds.right);
        let y = (baseline + ascent * rng.between(-1.9, 1.1)) as i32;
        let side = 1 + (ascent * 0.09 * rng.f32() * rng.f32()) as i32;
        Ink::from_rect(Rect::new(x, y, x + side + rng.i32(0..2), y + side))
    };
    (0..count).map(speck).collect()
}

/// The edge of the line above or below, made from `ink` itself.
fn neighbour(ink: &Ink, frame: Frame, direction: f32, edge: f32, rng: &mut Rng) -> Ink {
    let Frame { bounds, ascent, baseline } = frame;
    let (leading, edge) = (direction * rng.between(1.8, 2.5), (baseline + ascent * edge) as i32);
    let (top, bottom) = if direction < 0.0 { (i32::MIN, edge) } else { (edge, i32::MAX) };
    let moved = ink.translated(rng.jitter(6.0 * ascent) as i32, (leading * ascent) as i32);
    moved.clipped(Rect::new(bounds.left, top, bounds.right, bottom))
}

/// An underline, overline or strike-through: whole, dotted, or the stubs that its removal leaves.
fn rule(ink: &Ink, Frame { bounds, ascent, baseline }: Frame, rng: &mut Rng) -> Ink {
    let height = match rng.u32(..10) {
        0 => -rng.between(0.25, 0.55),
        1 => -rng.between(1.15, 1.5),
        _ => rng.between(0.2, 0.85),
    };
    let (top, thickness) = ((baseline + ascent * height) as i32, ascent * rng.between(0.03, 0.11));
    let (mut left, mut right) = (bounds.left - 2, bounds.right + 2);
    if rng.bool() {
        left = rng.i32(left..right);
        right = right.min(left + (ascent * rng.between(2.0, 9.0)) as i32);
    }
    let area = Rect::new(left, top, right, top + 1 + thickness as i32);
    let (period, reach) =
        (area.height() * rng.i32(2..6) + 1, rng.i32(1..2 + (0.15 * ascent) as i32));
    match rng.u32(..4) {
        0 if height > 0.0 => Ink::from_fn(area, |x, _| x.rem_euclid(period) <= period / 2),
        1 => Ink::from_fn(area, |x, _| {
            [-reach, 0, reach].iter().any(|dx| ink.contains(x + dx, top - 1))
        }),
        _ => Ink::from_rect(area),
    }
}

/// The arcs of a round stamp's rings.
fn stamp(Frame { bounds, ascent, baseline }: Frame, rng: &mut Rng) -> Ink {
    let (radius, half_width) = (ascent * rng.between(2.5, 7.0), ascent * rng.between(0.03, 0.09));
    let x = rng.between(bounds.left as f32, bounds.right as f32);
    let (y, inner) = (baseline + radius * rng.between(-1.0, 1.0), radius * rng.between(0.6, 1.0));
    let (gaps, wear) = (Field::new(0.4 * ascent, rng), rng.between(-1.0, 0.0));
    let [top, bottom] = [-1.9, 1.1].map(|height| (baseline + height * ascent) as i32);
    let area = Rect::new((x - radius) as i32 - 4, top, (x + radius) as i32 + 4, bottom);
    Ink::from_fn(area, |column, row| {
        let distance = ((column as f32 - x).powi(2) + (row as f32 - y).powi(2)).sqrt();
        (distance - radius).abs().min((distance - inner).abs()) < half_width
            && gaps.at(column as f32, row as f32) > wear
    })
}

/// The darkest patches of a line on the back of the sheet.
fn show_through(ink: &Ink, Frame { ascent, .. }: Frame, rng: &mut Rng) -> Ink {
    let back = mirrored(ink).translated(0, (ascent * rng.between(-1.0, 1.0)) as i32);
    let (patches, level) = (Field::new(0.15 * ascent, rng), rng.between(0.35, 0.65));
    Ink::from_pixels(back.pixels().filter(|&(x, y)| patches.at(x as f32, y as f32) > level))
}
