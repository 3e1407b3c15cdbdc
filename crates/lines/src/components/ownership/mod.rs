//! Gives every component to a line.
//!
//! A component that one baseline crosses belongs to that line, and one that several cross is split.
//! The rest are marks, which [`marks`] places. Ink out of every line's reach belongs to none,
//! unless it is one of a list's [`bullets`].

mod bullets;
mod crop;
mod envelope;
mod marks;
mod placement;
mod split;

use rayon::prelude::*;
use tajzia_core::{Ink, Rect, TextMetrics};

use crate::components::baselines::Chain;
use crate::components::component::Component;
use crate::components::grid::{GRID_CELL, Grid, padded};
use crate::components::gutters::Gutters;
use marks::{END_REACH, Mark};
use split::Crossing;

pub(super) use bullets::without_stars;
pub(super) use crop::own_ink;

/// A component that ends within this many letter heights above the baseline stands on it.
const STANDING: f32 = 0.15;
/// How far above and below its box a line collects marks, in letter heights.
const MARK_REACH: f32 = 1.5;
/// Baselines closer than this many letter heights are one row of text.
const DISTINCT_LINES: f32 = 0.7;

/// How far above and below a baseline its letters reach, in letter heights.
const LETTER_BAND: (f32, f32) = (1.2, 0.8);
/// Letters that touch have this share of their ink within those bands. A drawing has less.
const IN_BANDS: f32 = 0.8;

/// Whether an outsize `component` is the touching letters of some of `lines`.
pub(super) fn lies_in_lines(component: &Component, lines: &[Chain]) -> bool {
    let bounds = component.bounds;
    let band = |line: &Chain| {
        let y = line.baseline.y_at(bounds.centre().x);
        let (top, bottom) = (y - LETTER_BAND.0 * line.height, y + LETTER_BAND.1 * line.height);
        let across = padded(line.bounds, END_REACH * line.height, 0.0);
        component.ink.clipped(Rect { top: top as i32, bottom: bottom as i32, ..across })
    };
    let near = lines.iter().filter(|line| line.bounds.vertical_overlap(bounds) > 0);
    let banded = Ink::union_of(&near.map(band).collect::<Vec<_>>());
    banded.area() as f32 >= IN_BANDS * component.area
}

/// The ink of each of `lines`.
pub(super) fn share_ink(
    lines: &[Chain],
    gutters: &Gutters,
    components: &[Component],
    metrics: TextMetrics,
) -> Vec<Ink> {
    let mut chained = vec![None; components.len()];
    for (index, line) in lines.iter().enumerate() {
        line.bodies.iter().for_each(|body| chained[body.component] = Some(index));
    }
    let zone =
        |line: &Chain| padded(line.bounds, END_REACH * line.height, MARK_REACH * line.height);
    let grid = Grid::new(lines.iter().map(zone), GRID_CELL * metrics.height);

    let mut bodies: Vec<Vec<&Ink>> = vec![Vec::new(); lines.len()];
    let mut parts: Vec<(usize, Ink)> = Vec::new();
    let (mut marks, mut loose) = (Vec::new(), Vec::new());
    for (component, own) in components.iter().zip(chained) {
        let mut near = grid.overlapping(component.bounds);
        near.retain(|&line| {
            Some(line) == own || !gutters.part(component.bounds, lines[line].bounds)
        });
        match crossing(component, own, &near, lines)[..] {
            [] => match Mark::new(component, &near, lines) {
                Some(mark) => marks.push(mark),
                None => loose.push(component),
            },
            [(line, _)] => bodies[line].push(&component.ink),
            ref several => {
                let (owners, levels): (Vec<usize>, Vec<Crossing>) = several.iter().copied().unzip();
                parts.extend(owners.into_iter().zip(split::between(
                    &component.ink,
                    component.stroke,
                    &levels,
                )));
            }
        }
    }
    for (line, part) in &parts {
        bodies[*line].push(part);
    }
    marks::place(&mut marks, lines, &bodies);
    for mark in &marks {
        match mark.line(lines) {
            Some(line) => bodies[line].push(&mark.component.ink),
            None => loose.push(mark.component),
        }
    }
    for (line, bullet) in bullets::find(&loose, lines) {
        bodies[line].push(&bullet.ink);
    }
    bodies.into_par_iter().map(merged).collect()
}

/// The union of a line's `parts`. Taken from the left, their runs are nearly in order in each row.
fn merged(mut parts: Vec<&Ink>) -> Ink {
    parts.sort_by_key(|part| part.bounds().left);
    Ink::union_of(parts)
}

/// Those of the lines `near` a component whose baseline crosses it, from the top.
fn crossing(
    component: &Component,
    own: Option<usize>,
    near: &[usize],
    lines: &[Chain],
) -> Vec<(usize, Crossing)> {
    let Rect { top, bottom, .. } = component.bounds;
    let level = |line: usize| Crossing {
        y: lines[line].baseline.y_at(component.bounds.centre().x),
        height: lines[line].height,
    };
    let crosses = |(line, level): &(usize, Crossing)| {
        Some(*line) == own
            || (top as f32..bottom as f32 + STANDING * level.height).contains(&level.y)
    };
    let mut found: Vec<(usize, Crossing)> =
        near.iter().map(|&l| (l, level(l))).filter(crosses).collect();
    // Of lines that lie end to end, only the nearest can have it.
    found.sort_by_key(|&(line, _)| {
        (Some(line) != own, -lines[line].bounds.horizontal_overlap(component.bounds))
    });
    let mut distinct: Vec<(usize, Crossing)> = Vec::new();
    for (line, level) in found {
        if distinct.iter().all(|(_, kept)| {
            (kept.y - level.y).abs() > DISTINCT_LINES * kept.height.min(level.height)
        }) {
            distinct.push((line, level));
        }
    }
    distinct.sort_by(|a, b| a.1.y.total_cmp(&b.1.y));
    distinct
}
