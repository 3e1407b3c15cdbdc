//! Where shape alone leaves a line in doubt, both ways are read and the better is kept.

use rayon::prelude::*;
use tajzia_core::statistics::quantile;
use tajzia_core::{Baseline, Ink, Line, LineShape, Rect, Region, RegionKind};

use super::judge::legibility;
use crate::Model;

/// A joining stroke has ink within this many stroke widths of the baseline,
const ON_BASELINE: f32 = 0.75;
/// and its box is at most this many high.
const THICKEST_JOIN: f32 = 3.0;
/// Digits and capitals are at least this share of the tallest sign's height.
const TALL: f32 = 0.6;
/// They are at most this many times as wide as high. Joined letters are wider.
const WIDEST_SIGN: f32 = 1.2;
/// Their feet, and a baseline that is right for them, differ by under this share of their height.
const FOOT_SLACK: f32 = 0.1;
/// The share of the tall signs that must stand so. Brackets and slashes hang lower.
const MOST: f32 = 0.7;

/// Gives back the joining strokes that were taken for rules, and returns the other `figure_ink`.
pub(super) fn restore_joining_strokes(
    regions: &mut Vec<Region>,
    figure_ink: Ink,
    model: &Model,
) -> Ink {
    let mut strokes = figure_ink.components();
    let mut restored: Vec<Rect> = Vec::new();
    for line in regions.iter_mut().flat_map(|region| &mut region.lines) {
        strokes.retain(|stroke| {
            let is_join = may_join(stroke, line)
                && adopt_if_better(line, line.ink.union(stroke), line.baseline.clone(), model);
            restored.extend(is_join.then(|| stroke.bounds()));
            !is_join
        });
    }
    if restored.is_empty() {
        return figure_ink;
    }
    let is_restored = |rule: Rect| restored.iter().any(|it| !it.intersection(rule).is_empty());
    regions.retain(|region| region.kind != RegionKind::Rule || !is_restored(region.bounds));
    Ink::union_of(&strokes)
}

/// Whether `stroke` lies along the baseline of `line`, and touches its letters.
fn may_join(stroke: &Ink, line: &Line) -> bool {
    let bounds = stroke.bounds();
    if bounds.grown(1).intersection(line.bounds()).is_empty() {
        return false;
    }
    let (width, level) = (line.ink.stroke_width(), line.baseline.y_at(bounds.centre().x));
    (bounds.centre().y - level).abs() <= ON_BASELINE * width
        && bounds.height() as f32 <= THICKEST_JOIN * width
        && !stroke.dilated_square(1).intersection(&line.ink).is_empty()
}

/// Moves the baseline of each line of digits or Latin to their feet.
///
/// The line stage looks for joining strokes, and may find the bar of a 7 or the top of a 5.
pub(super) fn stand_on_feet(regions: &mut [Region], model: &Model) {
    let lines = Vec::from_iter(regions.iter_mut().flat_map(|region| &mut region.lines));
    lines.into_par_iter().for_each(|line| {
        model.read_line(line);
        let read = legibility(line);
        if read.joined < read.others + read.doubt
            && let Some(baseline) = through_feet(line)
        {
            adopt_if_better(line, line.ink.clone(), baseline, model);
        }
    });
}

/// The level baseline that the tall signs of `line` stand on, unless it has that already.
fn through_feet(line: &Line) -> Option<Baseline> {
    let mut boxes: Vec<Rect> = LineShape::of(line).boxes;
    let tallest = boxes.iter().map(|bounds| bounds.height()).max()? as f32;
    boxes.retain(|bounds| bounds.height() as f32 >= TALL * tallest);
    let foot = quantile(boxes.iter().map(|bounds| bounds.bottom as f32), 0.5)?;
    let stands = |bounds: &&Rect| {
        (bounds.bottom as f32 - foot).abs() <= FOOT_SLACK * tallest
            && bounds.width() as f32 <= WIDEST_SIGN * bounds.height() as f32
    };
    let level = foot - line.ink.stroke_width() / 2.0;
    let is_off = line.baseline.points().iter().any(|p| (p.y - level).abs() > FOOT_SLACK * tallest);
    let Rect { left, right, .. } = line.bounds();
    (is_off && boxes.iter().filter(stands).count() as f32 >= MOST * boxes.len() as f32)
        .then(|| Baseline::level(left as f32, right as f32, level))
}

/// Gives `line` this ink and baseline if it then reads better, and says whether it did.
fn adopt_if_better(line: &mut Line, ink: Ink, baseline: Baseline, model: &Model) -> bool {
    let mut other = Line::new(ink, baseline);
    model.read_line(&mut other);
    let is_better = legibility(&other).evidence() > legibility(line).evidence();
    if is_better {
        if other.bounds() == line.bounds() {
            other.polygon = std::mem::take(&mut line.polygon);
        }
        *line = other;
    }
    is_better
}
