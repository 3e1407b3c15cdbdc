//! Scores lines by their boxes: on real pages, and in graphics.

use anyhow::Result;
use tajzia_core::{Line, Rect, Script};

use super::{Count, Fault, Level, Panel, Score, shapes};
use crate::truth::TrueLine;

/// On a skewed page neighbouring boxes overlap, so a line's centre must clear one part in this
/// many of the true box's height at the top and at the bottom.
const EDGE_PARTS: f64 = 6.0;
/// The least overlap of two lines' columns, over their union.
const MIN_WIDTH_OVERLAP: f64 = 0.85;
/// A found line higher than this many true ones holds more than one.
const MAX_HEIGHT_RATIO: f64 = 1.6;
/// The intersection over union that two boxes in a graphic must pass.
const MIN_BOX_OVERLAP: f64 = 0.5;

/// Judges each true line by the found lines centred in it. Lines found elsewhere are not judged.
pub fn score_lines(truth: &[TrueLine], lines: &[&Line], score: &mut Score) -> Result<()> {
    for TrueLine { bounds, text } in truth {
        let is_inside = |line: &&Line| is_centred_in(line.bounds(), *bounds);
        let inside: Vec<&Line> = lines.iter().copied().filter(is_inside).collect();
        let fault = match inside[..] {
            [] => Some(Fault::NotFound),
            [line] => misfit(line.bounds(), *bounds),
            _ => Some(Fault::SplitLine),
        };
        score.levels.add(Level::Line, Count::new(1, fault.is_none().into(), inside.len()));
        if let Some(fault) = fault {
            score.add_fault(fault, || [Panel::Text(text.clone()), around(*bounds, lines)]);
        }
        if !text.is_empty() {
            shapes::score(text, &inside, score)?;
        }
    }
    Ok(())
}

fn is_centred_in(found: Rect, truth: Rect) -> bool {
    let (x, y) = (f64::from(found.centre().x), f64::from(found.centre().y));
    let edge = f64::from(truth.height()) / EDGE_PARTS;
    (f64::from(truth.left)..=f64::from(truth.right)).contains(&x)
        && (f64::from(truth.top) + edge..=f64::from(truth.bottom) - edge).contains(&y)
}

fn misfit(found: Rect, truth: Rect) -> Option<Fault> {
    let shared = f64::from(found.horizontal_overlap(truth));
    if f64::from(found.height()) > MAX_HEIGHT_RATIO * f64::from(truth.height()) {
        Some(Fault::MergedLines)
    } else {
        let is_aligned = shared >= MIN_WIDTH_OVERLAP * f64::from(found.union(truth).width());
        (!is_aligned).then_some(Fault::WrongLineEnds)
    }
}

/// Matches Arabic lines one to one. One left unmatched, as on Latin text, lowers precision.
pub fn score_graphic(truth: &[Rect], lines: &[&Line], score: &mut Score) {
    let mut unmatched: Vec<Rect> =
        lines.iter().filter(|line| line.script == Script::Arabic).map(|l| l.bounds()).collect();
    let found = unmatched.len();
    for &bounds in truth {
        match unmatched.iter().position(|&other| overlap(bounds, other) > MIN_BOX_OVERLAP) {
            Some(index) => _ = unmatched.remove(index),
            None => score.add_fault(Fault::NotFound, || {
                [Panel::Text("An Arabic line".into()), around(bounds, lines)]
            }),
        }
    }
    score.levels.add(Level::GraphicLine, Count::new(truth.len(), found - unmatched.len(), found));
    for bounds in unmatched {
        let truth = Panel::Text("No Arabic line of this size".into());
        score.add_fault(Fault::FalseLine, || [truth, around(bounds, lines)]);
    }
}

fn overlap(a: Rect, b: Rect) -> f64 {
    let shared = a.intersection(b).area();
    shared as f64 / (a.area() + b.area() - shared).max(1) as f64
}

/// The found lines in and near `focus`.
fn around(focus: Rect, lines: &[&Line]) -> Panel {
    let window = focus.grown(focus.height() / 2);
    Panel::picture(window, Some(focus), lines.iter().map(|line| line.ink.clipped(window)))
}
