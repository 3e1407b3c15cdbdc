//! Gives every piece of ink to a line.
//!
//! A piece that one baseline crosses belongs to that line, and one that several cross is split.
//! The rest are marks, which [`marks`] places. Ink out of every line's reach belongs to none.

use rayon::prelude::*;
use tajzia_core::{Ink, Rect};

use super::chain::Chain;
use super::grid::{Grid, padded};
use super::gutters::Gutters;
use super::marks::{self, Mark};
use super::piece::{Piece, Scale};
use super::split::{self, Level};

/// How far past its last body a line collects punctuation and raised numbers, in letter heights.
pub(super) const END_REACH: f32 = 2.2;
/// A piece that ends within this many letter heights above the baseline stands on it.
const STANDING: f32 = 0.15;

/// The ink of each of `lines`.
pub(super) fn share_ink(
    lines: &[Chain],
    gutters: &Gutters,
    pieces: &[Piece],
    scale: Scale,
) -> Vec<Ink> {
    let mut chained = vec![None; pieces.len()];
    for (index, line) in lines.iter().enumerate() {
        line.bodies.iter().for_each(|body| chained[body.piece] = Some(index));
    }
    let zone = |line: &Chain| padded(line.bounds, END_REACH * line.height, 1.5 * line.height);
    let grid = Grid::new(lines.iter().map(zone), 2.0 * scale.height);

    let mut bodies: Vec<Vec<&Ink>> = vec![Vec::new(); lines.len()];
    let mut parts: Vec<(usize, Ink)> = Vec::new();
    let mut marks = Vec::new();
    for (piece, own) in pieces.iter().zip(chained) {
        let mut near = grid.overlapping(piece.bounds);
        near.retain(|&line| Some(line) == own || !gutters.part(piece.bounds, lines[line].bounds));
        match crossing(piece, own, &near, lines)[..] {
            [] => marks.extend(Mark::new(piece, &near, lines)),
            [(line, _)] => bodies[line].push(&piece.ink),
            ref several => {
                let (owners, levels): (Vec<usize>, Vec<Level>) = several.iter().copied().unzip();
                parts.extend(owners.into_iter().zip(split::between(
                    &piece.ink,
                    piece.stroke,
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
        if let Some(line) = mark.line(lines) {
            bodies[line].push(&mark.piece.ink);
        }
    }
    bodies.into_par_iter().map(merged).collect()
}

/// The union of a line's `parts`. Taken from the left, their runs are nearly in order in each row.
fn merged(mut parts: Vec<&Ink>) -> Ink {
    parts.sort_by_key(|part| part.bounds().left);
    Ink::union_of(parts)
}

/// Those of the lines `near` a piece whose baseline crosses it, from the top.
fn crossing(
    piece: &Piece,
    own: Option<usize>,
    near: &[usize],
    lines: &[Chain],
) -> Vec<(usize, Level)> {
    let Rect { top, bottom, .. } = piece.bounds;
    let level = |line: usize| Level {
        y: lines[line].baseline.y_at(piece.bounds.centre().x),
        height: lines[line].height,
    };
    let crosses = |(line, level): &(usize, Level)| {
        Some(*line) == own
            || (top as f32..bottom as f32 + STANDING * level.height).contains(&level.y)
    };
    let mut found: Vec<(usize, Level)> =
        near.iter().map(|&l| (l, level(l))).filter(crosses).collect();
    // Of lines that lie end to end, only the nearest can have it.
    found.sort_by_key(|&(line, _)| {
        (Some(line) != own, -lines[line].bounds.horizontal_overlap(piece.bounds))
    });
    let mut distinct: Vec<(usize, Level)> = Vec::new();
    for (line, level) in found {
        if distinct
            .iter()
            .all(|(_, kept)| (kept.y - level.y).abs() > 0.7 * kept.height.min(level.height))
        {
            distinct.push((line, level));
        }
    }
    distinct.sort_by(|a, b| a.1.y.total_cmp(&b.1.y));
    distinct
}
