//! Centre, projections and stroke thickness.

use super::{Ink, Run, first_ending_after, place};
use crate::Point;

impl Ink {
    /// The centre of mass, or the origin if there is no ink.
    pub fn centroid(&self) -> Point {
        let (mut x, mut y) = (0.0, 0.0);
        for run in &self.runs {
            let weight = f64::from(run.width());
            x += weight * f64::from(run.start + run.end) / 2.0;
            y += weight * (f64::from(run.y) + 0.5);
        }
        let area = self.area().max(1) as f64;
        Point::new((x / area) as f32, (y / area) as f32)
    }

    /// The horizontal projection: the pixels in each row of [`Ink::bounds`], from the top.
    pub fn row_profile(&self) -> Vec<u32> {
        let mut profile = vec![0; self.bounds.height() as usize];
        for run in &self.runs {
            profile[(run.y - self.bounds.top) as usize] += run.width() as u32;
        }
        profile
    }

    /// The vertical projection: the pixels in each column of [`Ink::bounds`], from the left.
    pub fn column_profile(&self) -> Vec<u32> {
        let mut steps = vec![0; self.bounds.width() as usize + 1];
        for run in &self.runs {
            steps[(run.start - self.bounds.left) as usize] += 1;
            steps[(run.end - self.bounds.left) as usize] -= 1;
        }
        steps.pop();
        let mut depth = 0;
        let climb = |step: i32| {
            depth += step;
            depth as u32
        };
        steps.into_iter().map(climb).collect()
    }

    /// The mirror image about the main diagonal. Its runs are this ink's vertical runs.
    pub fn transposed(&self) -> Self {
        let tops = self.difference(&self.translated(0, 1));
        let bottoms = self.difference(&self.translated(0, -1));
        // Both edges come row by row, so dealing their pixels into columns sorts them.
        let mut firsts = tops.column_profile();
        firsts.iter_mut().fold(0, |first, count| first + std::mem::replace(count, first));
        let mut runs = vec![Run::new(0, 0, 0); tops.area()];
        let mut deal = |edge: &Self, set: fn(&mut Run, i32, i32)| {
            let mut next = firsts.clone();
            for (x, y) in edge.pixels() {
                let index = &mut next[(x - self.bounds.left) as usize];
                set(&mut runs[*index as usize], x, y);
                *index += 1;
            }
        };
        deal(&tops, |run, x, y| (run.y, run.start) = (x, y));
        deal(&bottoms, |run, _, y| run.end = y + 1);
        Self::from_tidy_runs(runs)
    }

    /// For each run, how many edges of its pixels face left or up onto paper.
    #[doc(hidden)]
    #[inline]
    pub fn half_outlines(&self) -> impl Iterator<Item = usize> {
        let (runs, mut above) = (&self.runs, 0);
        runs.iter().map(move |run| {
            let (left, right) = (place(run.start, run.y - 1), place(run.end, run.y - 1));
            let shared = |over: &Run| {
                (place(over.end, over.y).min(right) - place(over.start, over.y).max(left)).max(0)
            };
            above = first_ending_after(runs, above, left);
            let others = runs[above + 1..].iter().map(shared).take_while(|&pixels| pixels > 0);
            let covered = shared(&runs[above]) + others.sum::<i64>();
            1 + run.width() as usize - covered as usize
        })
    }

    /// The mean stroke thickness in pixels: twice the area over the length of the outline.
    pub fn stroke_width(&self) -> f32 {
        Self::mean_thickness(self.area(), self.half_outlines().sum())
    }

    pub(crate) fn mean_thickness(area: usize, half_outline: usize) -> f32 {
        // Steps along a slanted edge overstate its length by 4/π, averaged over directions.
        area as f32 / half_outline.max(1) as f32 * 4.0 / std::f32::consts::PI
    }
}
