//! Scores variants on a dataset, and adds the pages up by cell.

use std::collections::{BTreeSet, HashMap};
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use anyhow::{Result, anyhow};
use tajzia::{Page, Timings};

use crate::bootstrap::Bootstrap;
use crate::cell::Cell;
use crate::dataset::{Dataset, Sample};
use crate::pass::over_pages;
use crate::problems::{Census, Problem, Trouble};
use crate::score::{Count, Example, Fault, Level, Score, Tally};
use crate::variant::Variant;

/// The gallery keeps this many examples of each kind of fault.
const EXAMPLES_PER_FAULT: usize = 12;

/// One variant's totals in one cell.
#[derive(Clone, Debug, Default)]
pub struct Totals {
    pub levels: Tally<Level>,
    /// The time of the stage that ends at each level. Reading counts under [`Level::Text`].
    pub times: Tally<Level, Duration>,
}

/// How one variant did.
#[derive(Debug, Default)]
pub struct Outcome {
    pub name: String,
    /// In the order of [`Measurement::cells`].
    pub cells: Vec<Totals>,
    /// All pages together. Its examples are a fair draw from theirs.
    pub score: Score,
    /// How many examples of each fault were offered to the draw.
    offered: Tally<Fault, usize>,
}

pub struct Measurement {
    pub dataset: String,
    pub is_local: bool,
    /// In the order first met.
    pub cells: Vec<Cell>,
    pub outcomes: Vec<Outcome>,
    pub bootstrap: Bootstrap,
    pub census: Census,
}

impl Measurement {
    /// Draws or reads each page once, for all variants.
    pub fn take(dataset: &Dataset, variants: &[Variant], jobs: NonZeroUsize) -> Result<Self> {
        let outcome =
            |variant: &Variant| Outcome { name: variant.name.clone(), ..Outcome::default() };
        let mut outcomes: Vec<Outcome> = variants.iter().map(outcome).collect();
        let (mut cells, mut indices) = (Vec::new(), HashMap::new());
        let (mut bootstrap, mut random) = (Bootstrap::default(), fastrand::Rng::with_seed(0));
        let score_all = |sample: Sample, problems: &mut Vec<Problem>| {
            let scores = variants.iter().map(|variant| score_page(variant, &sample, problems));
            (scores.collect::<Result<Vec<_>>>(), sample.cell)
        };
        let census = over_pages(dataset, jobs, score_all, |(scores, cell)| {
            let scores = scores?;
            bootstrap.add(&cell, &scores.iter().map(|(s, _)| &s.levels).collect::<Vec<_>>());
            let index = *indices.entry(cell.clone()).or_insert(cells.len());
            cells.extend((index == cells.len()).then_some(cell));
            for (outcome, (score, timings)) in outcomes.iter_mut().zip(scores) {
                outcome.add(index, score, timings, &mut random);
            }
            Ok(())
        })?;
        let (is_local, dataset) = (dataset.is_local(), dataset.name.clone());
        Ok(Self { dataset, is_local, cells, outcomes, bootstrap, census })
    }

    /// The totals of `outcome` in the cells that `holds` picks.
    pub fn totals<'a>(
        &'a self,
        outcome: &'a Outcome,
        holds: impl Fn(&Cell) -> bool,
    ) -> impl Iterator<Item = &'a Totals> {
        self.cells.iter().zip(&outcome.cells).filter(move |(cell, _)| holds(cell)).map(|c| c.1)
    }

    pub fn count(&self, outcome: &Outcome, level: Level, holds: impl Fn(&Cell) -> bool) -> Count {
        self.totals(outcome, holds).map(|totals| totals.levels.get(&level)).sum()
    }

    /// The levels at which some variant has a figure.
    pub fn levels(&self) -> BTreeSet<Level> {
        let counts = self.outcomes.iter().flat_map(|outcome| &outcome.score.levels.0);
        counts.filter(|(level, count)| level.figure(**count).is_some()).map(|c| *c.0).collect()
    }

    /// The different values that `key` takes, in the order first met.
    pub fn distinct<'a, Key: PartialEq>(&'a self, key: impl Fn(&'a Cell) -> Key) -> Vec<Key> {
        let mut keys = Vec::new();
        for key in self.cells.iter().map(key) {
            keys.extend((!keys.contains(&key)).then_some(key));
        }
        keys
    }

    /// The sizes, from the smallest.
    pub fn sizes(&self) -> Vec<&str> {
        let mut sizes = self.distinct(|cell| cell.size.as_str());
        sizes.sort_by(|a, b| a.parse().unwrap_or(0f64).total_cmp(&b.parse().unwrap_or(0.0)));
        sizes
    }
}

impl Outcome {
    fn add(
        &mut self,
        cell: usize,
        page: Score,
        timings: Option<Timings>,
        random: &mut fastrand::Rng,
    ) {
        self.cells.resize_with(self.cells.len().max(cell + 1), Totals::default);
        let totals = &mut self.cells[cell];
        totals.levels.merge(&page.levels);
        if let Some(Timings { preprocess, lines, words, characters, recognize, .. }) = timings {
            totals.times.add(Level::Line, preprocess + lines);
            totals.times.add(Level::Subword, words);
            totals.times.add(Level::Character, characters);
            totals.times.add(Level::Text, recognize);
        }
        self.score.levels.merge(&page.levels);
        self.score.letters.merge(&page.letters);
        self.score.bands.merge(&page.bands);
        self.score.faults.merge(&page.faults);
        page.examples.into_iter().for_each(|example| self.offer(example, random));
    }

    /// Reservoir sampling: each example offered so far has the same chance to be kept.
    fn offer(&mut self, example: Example, random: &mut fastrand::Rng) {
        let fault = example.fault;
        self.offered.add(fault, 1);
        let offered = self.offered.get(&fault);
        let mut kept = self.score.examples.iter_mut().filter(|kept| kept.fault == fault);
        if offered <= EXAMPLES_PER_FAULT {
            self.score.examples.push(example);
        } else if let Some(replaced) = kept.nth(random.usize(..offered)) {
            *replaced = example;
        }
    }

    /// The time of all stages on all pages, if they ran here.
    pub fn time(&self) -> Option<Duration> {
        self.cells.iter().flat_map(|totals| totals.times.0.values().copied()).reduce(|a, b| a + b)
    }
}

/// A page that a variant fails on is scored as empty, so that failing never raises a figure.
fn score_page(
    variant: &Variant,
    sample: &Sample,
    problems: &mut Vec<Problem>,
) -> Result<(Score, Option<Timings>)> {
    let attempt = || {
        let (page, timings) = variant.segment(sample)?;
        anyhow::Ok((Score::new(&sample.truth, &page)?, timings))
    };
    let scored =
        catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| Err(anyhow!("it panicked")));
    let (mut score, timings) = scored.or_else(|cause| {
        let cause = cause.context(format!("no result from {}", variant.name));
        problems.push(Problem::new(Trouble::NoResult, &sample.name, cause));
        let empty = Page::new(sample.image.width(), sample.image.height(), Vec::new());
        anyhow::Ok((Score::new(&sample.truth, &empty)?, None))
    })?;
    for example in &mut score.examples {
        example.locate(sample.name.display().to_string(), &sample.image);
    }
    Ok((score, timings))
}
