//! Shares the input's ink among the segments found on the upright page.
//!
//! Each input pixel goes to the segment that holds its place on the upright page or, at the edge of
//! a stroke, to the nearest one. So the result is made of the input's own pixels, each with one
//! owner, however the page was turned or enlarged.

use std::collections::BTreeSet;

use tajzia_core::{Ink, Rect, Run};

use super::placement::{Placement, Position, centre};

/// The input pixels of each of `parts`, which are upright.
pub(crate) fn share(source: &Ink, parts: &[Ink], placement: &Placement) -> Vec<Ink> {
    let owners = Owners::new(parts, placement.upright_bounds());
    let mut last = (Run::new(0, 0, 0), 0);
    let mut shares = source.partition(parts.len(), |x, y| {
        let at = placement.to_upright(centre(x, y));
        let (x, y) = (at.0 as i32, at.1 as i32);
        if !last.0.bounds().contains(x, y) {
            match owners.at(x, y) {
                Some(found) => last = found,
                None => return owners.nearest(at, placement.scale as i32).unwrap_or(usize::MAX),
            }
        }
        last.1
    });
    // A faint part may lie wholly between the input's ink pixels. It takes a pixel of paper.
    let mut taken = BTreeSet::new();
    for (share, part) in shares.iter_mut().zip(parts).filter(|(share, _)| share.is_empty()) {
        let beneath = part.pixels().map(|(x, y)| placement.to_input(centre(x, y)));
        let free = beneath.map(|(x, y)| (x.floor() as i32, y.floor() as i32)).find(|&(x, y)| {
            placement.input_bounds().contains(x, y)
                && !source.contains(x, y)
                && taken.insert((x, y))
        });
        *share = Ink::from_pixels(free);
    }
    shares
}

/// For each row of the upright page, its runs from the left, each with the index of its part.
struct Owners {
    rows: Vec<Vec<(i32, i32, u32)>>,
}

impl Owners {
    fn new(parts: &[Ink], page: Rect) -> Self {
        let mut rows = vec![Vec::new(); page.bottom as usize];
        for (part, index) in parts.iter().zip(0..) {
            for run in part.rows_between(0, page.bottom) {
                rows[run.y as usize].push((run.start, run.end, index));
            }
        }
        rows.iter_mut().for_each(|row| row.sort_unstable());
        Self { rows }
    }

    fn at(&self, x: i32, y: i32) -> Option<(Run, usize)> {
        let row = self.rows.get(usize::try_from(y).ok()?)?;
        let &(start, end, owner) = row[..row.partition_point(|run| run.0 <= x)].last()?;
        (x < end).then_some((Run::new(y, start, end), owner as usize))
    }

    /// The owner of the nearest owned pixel within `reach` rows and columns.
    fn nearest(&self, at: Position, reach: i32) -> Option<usize> {
        let (x, y) = (at.0 as i32, at.1 as i32);
        let top = (y - reach).max(0);
        let rows = self.rows.get(top as usize..)?.iter().zip(top..=y + reach);
        let runs = rows.flat_map(|(runs, row)| {
            let before = &runs[..runs.partition_point(|run| run.0 <= x + reach)];
            before.iter().rev().take_while(move |run| run.1 > x - reach).map(move |run| (run, row))
        });
        let distances = runs.map(|(&(start, end, owner), row)| {
            let pixel = centre(x.clamp(start, end - 1), row);
            ((pixel.0 - at.0).powi(2) + (pixel.1 - at.1).powi(2), owner as usize)
        });
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, owner)| owner)
    }
}
