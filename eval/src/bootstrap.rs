//! Intervals for a figure, and for the difference between two, by a paired bootstrap over pages.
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

/// Picks rows by their font and style.
pub type Holds<'a> = &'a dyn Fn(&str, &str) -> bool;

pub struct Bootstrap {
    pages: usize,
    random: fastrand::Rng,
    /// By font and style.
    groups: BTreeMap<(String, String), Group>,
}

#[derive(Default)]
struct Group {
    /// The numbers of the pages that it was first and last met on.
    first_page: Option<usize>,
    last_page: usize,
    /// The total of each resample, by variant and level.
    totals: BTreeMap<(usize, Level), Vec<Count>>,
}

impl Default for Bootstrap {
    fn default() -> Self {
        Self { pages: 0, random: fastrand::Rng::with_seed(SEED), groups: BTreeMap::new() }
    }
}

impl Bootstrap {
    /// Adds one page: for each variant, its counts in each of the page's cells.
    pub fn add<'a>(&mut self, counts: impl Iterator<Item = (usize, &'a Cell, &'a Tally<Level>)>) {
        let weights: Vec<i64> = (0..RESAMPLES).map(|_| poisson(&mut self.random)).collect();
        self.pages += 1;
        for (variant, cell, levels) in counts {
            let group = self.groups.entry((cell.font.clone(), cell.style.clone())).or_default();
            (group.first_page, group.last_page) =
                (group.first_page.or(Some(self.pages)), self.pages);
            for (&level, count) in &levels.0 {
                let totals = group.totals.entry((variant, level)).or_default();
                totals.resize(RESAMPLES, Count::default());
                totals.iter_mut().zip(&weights).for_each(|(total, &w)| *total += count.times(w));
            }
        }
    }

    /// The 95% interval of `variant`'s figure in the fonts and styles that `holds` picks.
    pub fn of_figure(&self, variant: usize, level: Level, holds: Holds) -> Option<[f64; 2]> {
        self.interval(level, holds, |figure| figure(variant))
    }

    /// The same for that figure minus the first variant's.
    pub fn of_difference(&self, variant: usize, level: Level, holds: Holds) -> Option<[f64; 2]> {
        self.interval(level, holds, |figure| Some(figure(variant)? - figure(0)?))
    }

    /// `statistic` is given each variant's figure in one resample.
    fn interval(
        &self,
        level: Level,
        holds: Holds,
        statistic: impl Fn(&dyn Fn(usize) -> Option<f64>) -> Option<f64>,
    ) -> Option<[f64; 2]> {
        let groups = self.groups.iter().filter(|((font, style), _)| holds(font, style));
        let groups: Vec<&Group> = groups.map(|(_, group)| group).collect();
        let mut pages = groups.iter().flat_map(|group| [group.first_page, Some(group.last_page)]);
        let first = pages.next()?;
        pages.find(|&page| page != first)?;
        let figure = |variant, resample: usize| {
            let totals = groups.iter().filter_map(|group| group.totals.get(&(variant, level)));
            level.figure(totals.map(|totals| totals[resample]).sum())
        };
        let value = |resample| statistic(&|variant| figure(variant, resample));
        let mut values: Vec<f64> = (0..RESAMPLES).filter_map(value).collect();
        values.sort_by(f64::total_cmp);
        let beyond = (TAIL * values.len() as f64) as usize;
        Some([*values.get(beyond)?, values[values.len() - 1 - beyond]])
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

    /// Pages of 100 words, given how many each variant gets right on each.
    fn resampled(pages: impl Iterator<Item = [usize; 2]>) -> Bootstrap {
        let mut bootstrap = Bootstrap::default();
        for page in pages {
            let [a, b] =
                page.map(|right| Tally([(Level::Word, Count::new(100, right, 100))].into()));
            let cell = Cell::default();
            bootstrap.add([(0, &cell, &a), (1, &cell, &b)].into_iter());
        }
        bootstrap
    }

    fn interval(pages: impl Iterator<Item = [usize; 2]>) -> Option<[f64; 2]> {
        resampled(pages).of_difference(1, Level::Word, &|_, _| true)
    }

    #[test]
    fn a_figure_has_its_own_interval() {
        let bootstrap = resampled((0..100).map(|page| [50, 40 + 20 * (page % 2)]));
        let [low, high] = bootstrap.of_figure(1, Level::Word, &|_, _| true).unwrap();
        assert!((low - 48.04).abs() < 0.25 && (high - 51.96).abs() < 0.25, "{low} {high}");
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
