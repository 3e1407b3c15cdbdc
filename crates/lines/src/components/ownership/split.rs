//! Parts ink that touches across lines.
//!
//! Runs on a baseline belong to that line. The rest are joined to their neighbours in the rows
//! above and below, strongest contact first, but never so that two lines meet. The cut therefore
//! falls on the weakest contact of each path between them. A contact is weak if it is narrow, as
//! where two strokes graze, and if it lies where one line's tails meet the next one's stems.
//! This is a seeded watershed: a maximum spanning forest over the graph of runs.
//!
//! Strokes that cross or run side by side are cut level, so each keeps a bit of the other.

use tajzia_core::{Ink, Run, UnionFind};

/// Where tails end, below the baseline, in letter heights.
const DESCENT: f32 = 0.6;
/// Straying one letter height from the likely place costs as much as cutting this many strokes.
const STRAY_COST: f32 = 4.0;
/// Between tails and stems, straying from the middle costs this share of that. It breaks ties.
const MIDDLE_PULL: f32 = 0.2;

/// A line that a component reaches.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crossing {
    /// The height of its baseline at the component.
    pub y: f32,
    /// Its letter height.
    pub height: f32,
}

/// Shares `ink` among `levels`, which are sorted from the top.
pub(super) fn between(ink: &Ink, stroke: f32, levels: &[Crossing]) -> Vec<Ink> {
    let runs = ink.runs();
    let mut contacts = contacts(runs);
    for (strength, upper, _) in &mut contacts {
        *strength = *strength / stroke + STRAY_COST * stray(runs[*upper].y as f32 + 1.0, levels);
    }
    contacts.sort_by(|a, b| b.0.total_cmp(&a.0));

    // The first indices stand for the lines, so a set that has a line has it as its root.
    let lines = levels.len();
    let mut groups = UnionFind::new(lines + runs.len());
    for (line, level) in levels.iter().enumerate() {
        let row = (level.y as i32).clamp(ink.bounds().top, ink.bounds().bottom - 1);
        let first = runs.partition_point(|run| run.y < row);
        for run in lines + first..lines + first + ink.row(row).len() {
            if groups.root(run) >= lines {
                groups.unite(line, run);
            }
        }
    }
    for (_, upper, lower) in contacts {
        if groups.root(lines + upper).max(groups.root(lines + lower)) >= lines {
            groups.unite(lines + upper, lines + lower);
        }
    }
    let mut parts = vec![Vec::new(); lines];
    for (index, &run) in runs.iter().enumerate() {
        parts[groups.root(lines + index).min(lines - 1)].push(run);
    }
    parts.into_iter().map(Ink::from_runs).collect()
}

/// Each pair of runs that touch, as (shared columns, upper run, lower run).
fn contacts(runs: &[Run]) -> Vec<(f32, usize, usize)> {
    let mut contacts = Vec::new();
    let mut first = 0;
    for (lower, run) in runs.iter().enumerate() {
        while (runs[first].y, runs[first].end) < (run.y - 1, run.start) {
            first += 1;
        }
        let touches = |&upper: &usize| runs[upper].y == run.y - 1 && runs[upper].start <= run.end;
        for upper in (first..lower).take_while(touches) {
            let shared = runs[upper].bounds().horizontal_overlap(run.bounds());
            contacts.push((shared as f32, upper, lower));
        }
    }
    contacts
}

/// How far `y` is from where the lines around it are likely to meet, in letter heights.
fn stray(y: f32, levels: &[Crossing]) -> f32 {
    let next = levels.partition_point(|level| level.y < y).clamp(1, levels.len() - 1);
    let (upper, lower) = (levels[next - 1], levels[next]);
    let (tails, stems) = (upper.y + DESCENT * upper.height, lower.y - lower.height);
    let outside = (tails.min(stems) - y).max(y - tails.max(stems)).max(0.0);
    (outside + MIDDLE_PULL * (y - (tails + stems) / 2.0).abs()) / upper.height.min(lower.height)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tail_is_cut_from_a_stem_at_the_neck() {
        let upper = "######\n..##..\n..##..\n..##..";
        let ink = Ink::from_picture(&format!("{upper}\n...##.\n...##.\n...##.\n...##.\n######"));
        let levels = [0.5, 8.5].map(|y| Crossing { y, height: 5.0 });
        let parts = between(&ink, 2.0, &levels);
        assert_eq!(parts[0].to_picture(), upper);
        assert_eq!(parts[1], ink.difference(&parts[0]));
    }
}
