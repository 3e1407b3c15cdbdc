//! Intervals for the difference between two variants, by a paired bootstrap over pages.
//!
//! Errors cluster on pages, so pages are what is resampled, and every variant sees the same
//! resamples. Each resample takes each page a Poisson(1) number of times. That approximates
//! drawing with replacement, and needs no list of the pages, so memory does not grow with them.
//! With only a handful of pages the interval is too narrow, and with one there is none.

use std::collections::BTreeMap;

use crate::cell::Cell;
use crate::score::{Count, Level, Tally};

/// Leaves 25 resamples beyond each end of a 95% interval.
const RESAMPLES: usize = 1000;
const TAIL: f64 = 0.025;
const SEED: u64 = 2016;

pub struct Bootstrap {
    random: fastrand::Rng,
    /// By font and style.
    groups: BTreeMap<(String, String), Group>,
}

#[derive(Default)]
struct Group {
    pages: usize,
    /// The total of each resample, by variant and level.
    totals: BTreeMap<(usize, Level), Vec<Count>>,
}

impl Default for Bootstrap {
    fn default() -> Self {
        Self { random: fastrand::Rng::with_seed(SEED), groups: BTreeMap::new() }
    }
}

impl Bootstrap {
    /// Adds one page's counts under each variant.
    pub fn add(&mut self, cell: &Cell, variants: &[&Tally<Level>]) {
        if variants.len() < 2 {
            return;
        }
        let weights: Vec<i64> = (0..RESAMPLES).map(|_| poisson(&mut self.random)).collect();
        let group = self.groups.entry((cell.font.clone(), cell.style.clone())).or_default();
        group.pages += 1;
        for (variant, levels) in variants.iter().enumerate() {
            for (&level, count) in &levels.0 {
                let totals = group.totals.entry((variant, level)).or_default();
                totals.resize(RESAMPLES, Count::default());
                totals.iter_mut().zip(&weights).for_each(|(total, &w)| *total += count.times(w));
            }
        }
    }

    /// The 95% interval of `variant`'s figure minus the first variant's, in one font and style or
    /// in all.
    pub fn interval(
        &self,
        variant: usize,
        level: Level,
        row: Option<(&str, &str)>,
    ) -> Option<[f64; 2]> {
        let groups = self.groups.iter();
        let groups = groups.filter(|((font, style), _)| row.is_none_or(|row| row == (font, style)));
        let groups: Vec<&Group> = groups.map(|(_, group)| group).collect();
        if groups.iter().map(|group| group.pages).sum::<usize>() < 2 {
            return None;
        }
        let figure = |variant, resample: usize| {
            let totals = groups.iter().filter_map(|group| group.totals.get(&(variant, level)));
            level.figure(totals.map(|totals| totals[resample]).sum())
        };
        let difference = |resample| Some(figure(variant, resample)? - figure(0, resample)?);
        let mut differences: Vec<f64> = (0..RESAMPLES).filter_map(difference).collect();
        differences.sort_by(f64::total_cmp);
        let beyond = (TAIL * differences.len() as f64) as usize;
        Some([*differences.get(beyond)?, differences[differences.len() - 1 - beyond]])
    }
}

/// A draw from the Poisson distribution with mean 1, by Knuth's method.
fn poisson(random: &mut fastrand::Rng) -> i64 {
    let (mut product, mut draw) = (random.f64(), 0);
    while product > std::f64::consts::E.recip() {
        product *= random.f64();
        draw += 1;
    }
    draw
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The interval for pages of 100 words, given how many each variant gets right on each.
    fn interval(pages: impl Iterator<Item = [usize; 2]>) -> Option<[f64; 2]> {
        let mut bootstrap = Bootstrap::default();
        for page in pages {
            let [a, b] =
                page.map(|right| Tally([(Level::Word, Count::new(100, right, 100))].into()));
            bootstrap.add(&Cell::default(), &[&a, &b]);
        }
        bootstrap.interval(1, Level::Word, None)
    }

    #[test]
    fn pairing_finds_a_steady_gain_among_very_different_pages() {
        let [low, high] = interval((10..90).map(|right| [right, right + 1])).unwrap();
        assert!((low - 1.0).abs() < 1e-9 && (high - 1.0).abs() < 1e-9);
    }

    #[test]
    fn the_interval_is_about_two_standard_errors_either_way() {
        // Differences of ±10 on 100 pages have a standard error of 1.
        let [low, high] = interval((0..100).map(|page| [50, 40 + 20 * (page % 2)])).unwrap();
        assert!((low + 1.96).abs() < 0.25 && (high - 1.96).abs() < 0.25, "{low} {high}");
    }

    #[test]
    fn one_page_gives_no_interval() {
        assert_eq!(interval([[50, 60]].into_iter()), None);
    }
}
