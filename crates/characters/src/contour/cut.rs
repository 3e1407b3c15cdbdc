//! Cuts a body at splitting regions.

use std::collections::BTreeSet;

use tajzia_core::{Ink, Run};

use super::outline::Pixel;
use super::regions::SplittingRegion;

/// The ink between `regions`, from the right: one part more than there are regions.
///
/// Only the stroke under a region is cut, so a tail or an arm that reaches past the cut stays
/// with its letter.
pub(super) fn cut(body: &Ink, contour: &[Pixel], regions: &[SplittingRegion]) -> Vec<Ink> {
    let slits = slits(body, regions);
    let severed = body.difference(&slits.iter().flatten().copied().collect());
    let (labels, count) = severed.component_labels();
    let runs = severed.runs();
    let mut owners: Vec<Option<usize>> = vec![None; count];
    let starts = std::iter::once(0).chain(regions.iter().map(|region| region.cut + 1));
    for (part, start) in starts.enumerate() {
        let (x, y) = contour[start];
        let index = runs.partition_point(|run| (run.y, run.end) <= (y, x));
        if runs.get(index).is_some_and(|run| run.y == y && run.start <= x) {
            owners[labels[index] as usize].get_or_insert(part);
        }
    }
    let mut parts = slits;
    parts.push(Vec::new());
    for (run, label) in runs.iter().zip(labels) {
        let by_column = || regions.partition_point(|region| region.x >= run.end);
        parts[*owners[label as usize].get_or_insert_with(by_column)].push(*run);
    }
    parts.into_iter().map(Ink::from_runs).collect()
}

/// The body's pixels under each region's cut. A mended stroke has none, nor has one already cut.
fn slits(body: &Ink, regions: &[SplittingRegion]) -> Vec<Vec<Run>> {
    let mut strokes = BTreeSet::new();
    let slit = |SplittingRegion { x, rows, .. }: &SplittingRegion| {
        let is_new = strokes.insert((*x, rows.start));
        let rows = rows.clone().filter(|&y| is_new && body.contains(*x, y));
        rows.map(|y| Run::new(y, *x, x + 1)).collect()
    };
    regions.iter().map(slit).collect()
}
