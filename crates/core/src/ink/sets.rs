//! Union, intersection, difference and partition.

use std::hint::select_unpredictable;

use super::{Ink, Run, place};
use crate::Rect;

/// With this many times the runs of another, an ink is quicker searched than walked through.
const LOPSIDED: usize = 16;

impl Ink {
    /// The pixels in any of `parts`.
    pub fn union_of<'a>(parts: impl IntoIterator<Item = &'a Ink>) -> Self {
        let parts: Vec<&[Run]> = parts.into_iter().map(Ink::runs).collect();
        Self::from_runs(parts.concat())
    }

    /// The pixels in either.
    pub fn union(&self, other: &Self) -> Self {
        let (mut ours, mut theirs) = (&self.runs[..], &other.runs[..]);
        let mut runs = Vec::with_capacity(ours.len() + theirs.len());
        while let (Some(&a), Some(&b)) = (ours.first(), theirs.first()) {
            let is_ours = place(a.start, a.y) <= place(b.start, b.y);
            runs.push(select_unpredictable(is_ours, a, b));
            (ours, theirs) = (&ours[usize::from(is_ours)..], &theirs[usize::from(!is_ours)..]);
        }
        runs.extend_from_slice(if ours.is_empty() { theirs } else { ours });
        Self::from_sorted_runs(runs)
    }

    /// The pixels in both.
    pub fn intersection(&self, other: &Self) -> Self {
        let shared = self.bounds.intersection(other.bounds);
        if shared.is_empty() {
            return Self::default();
        }
        if self.runs.len().min(other.runs.len()) * LOPSIDED < self.runs.len().max(other.runs.len())
        {
            return match self.runs.len() < other.runs.len() {
                true => self.looked_up_in(other),
                false => other.looked_up_in(self),
            };
        }
        let mut ours = self.rows_between(shared.top, shared.bottom);
        let mut theirs = other.rows_between(shared.top, shared.bottom);
        let mut runs = Vec::new();
        while let (Some(a), Some(b)) = (ours.first(), theirs.first()) {
            let both = Run::new(a.y, a.start.max(b.start), a.end.min(b.end));
            if a.y == b.y && both.width() > 0 {
                runs.push(both);
            }
            if place(a.end, a.y) <= place(b.end, b.y) {
                ours = &ours[1..];
            } else {
                theirs = &theirs[1..];
            }
        }
        Self::from_tidy_runs(runs)
    }

    /// The intersection with a far larger ink, which is searched and not walked through.
    fn looked_up_in(&self, large: &Self) -> Self {
        let mut theirs = large.rows_between(self.bounds.top, self.bounds.bottom);
        let mut runs = Vec::new();
        for run in &self.runs {
            let left = place(run.start, run.y);
            theirs = &theirs[theirs.partition_point(|their| place(their.end, their.y) <= left)..];
            let met = theirs.iter().take_while(|their| their.y == run.y && their.start < run.end);
            runs.extend(
                met.map(|it| Run::new(run.y, it.start.max(run.start), it.end.min(run.end))),
            );
        }
        Self::from_tidy_runs(runs)
    }

    /// The pixels that are not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        let mut holes = other.rows_between(self.bounds.top, self.bounds.bottom);
        let mut runs = Vec::with_capacity(self.runs.len());
        for run in &self.runs {
            let left = place(run.start, run.y);
            while holes.first().is_some_and(|hole| place(hole.end, hole.y) <= left) {
                holes = &holes[1..];
            }
            let mut start = run.start;
            for hole in holes.iter().take_while(|hole| hole.y == run.y && hole.start < run.end) {
                if hole.start > start {
                    runs.push(Run::new(run.y, start, hole.start));
                }
                start = hole.end;
            }
            if start < run.end {
                runs.push(Run::new(run.y, start, run.end));
            }
        }
        Self::from_tidy_runs(runs)
    }

    /// The pixels inside `window`.
    pub fn clipped(&self, window: Rect) -> Self {
        let runs = self.rows_between(window.top, window.bottom).iter();
        let runs = runs.map(|r| Run::new(r.y, r.start.max(window.left), r.end.min(window.right)));
        Self::from_tidy_runs(runs.filter(|run| run.width() > 0).collect())
    }

    /// Shares the pixels among `count` parts: `(x, y)` goes to part `owner(x, y)`.
    ///
    /// A pixel whose owner is `count` or more goes to none.
    pub fn partition(&self, count: usize, mut owner: impl FnMut(i32, i32) -> usize) -> Vec<Self> {
        let mut parts = vec![Vec::<Run>::new(); count];
        for (x, y) in self.pixels() {
            let Some(part) = parts.get_mut(owner(x, y)) else { continue };
            match part.last_mut() {
                Some(run) if run.y == y && run.end == x => run.end += 1,
                _ => part.push(Run::new(y, x, x + 1)),
            }
        }
        parts.into_iter().map(Self::from_tidy_runs).collect()
    }
}
