//! Cuts a body at splitting regions.

use tajzia_core::{Ink, Run};

use super::outline::Pixel;
use super::regions::SplittingRegion;

/// The ink between `regions`, from the right: one part more than there are regions.
///
/// Only the stroke under a region is cut, so a tail or an arm that reaches past the cut stays
/// with its letter.
pub(super) fn cut(body: &Ink, contour: &[Pixel], regions: &[SplittingRegion]) -> Vec<Ink> {
    let slit = |region: &SplittingRegion| {
        let x = region.x;
        region.rows.clone().map(move |y| Run::new(y, x, x + 1))
    };
    let severed = body.difference(&regions.iter().flat_map(slit).collect());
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
    let mut parts: Vec<Vec<Run>> = regions.iter().map(|region| slit(region).collect()).collect();
    parts.push(Vec::new());
    for (run, label) in runs.iter().zip(labels) {
        let by_column = || regions.partition_point(|region| region.x >= run.end);
        parts[*owners[label as usize].get_or_insert_with(by_column)].push(*run);
    }
    parts.into_iter().map(Ink::from_runs).collect()
}
