//! Scores variants on a dataset, and adds the pages up by cell.

use std::collections::{BTreeSet, HashMap};
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use anyhow::{Result, anyhow};
use tajzia::{Options, Page, Timings};

use crate::bootstrap::Bootstrap;
use crate::cell::Cell;
use crate::dataset::{Dataset, Sample};
use crate::pass::over_pages;
use crate::problems::{Census, Problem, Trouble};
use crate::results::Found;
use crate::score::{Count, Example, Fault, Level, Score, Tally};
use crate::truth::Aligned;
use crate::variant::Variant;

/// The gallery keeps this many examples of each kind of fault.
const EXAMPLES_PER_FAULT: usize = 12;

/// One variant's totals in one cell.
#[derive(Clone, Debug, Default)]
pub struct Totals {
    pub levels: Tally<Level>,
    /// Why words are wrong, where the truth is pixel-exact.
    pub word_faults: Tally<Fault, usize>,
    /// The time of the stage that ends at each level. Reading counts under [`Level::Text`].
    pub times: Tally<Level, Duration>,
}

/// How one variant did.
#[derive(Debug, Default)]
pub struct Outcome {
    pub name: String,
    /// Its methods, unless its results were made elsewhere.
    pub options: Option<Options>,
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
    pub is_pixel_exact: bool,
    /// In the order first met.
    pub cells: Vec<Cell>,
    pub outcomes: Vec<Outcome>,
    pub bootstrap: Bootstrap,
    pub census: Census,
    /// The words of the transcriptions that were aligned, of which those found are correct.
    pub placed: Count,
    /// The same variants at tight leading, for the thesis's table of lines.
    pub tight: Option<Box<Self>>,
    /// What the user could do on this machine. It is printed, and is in no file.
    pub advice: Option<String>,
}

impl Measurement {
    /// Draws or reads each page once, for all variants.
    pub fn take(dataset: &Dataset, variants: &[Variant], jobs: NonZeroUsize) -> Result<Self> {
        let outcome = |variant: &Variant| Outcome {
            name: variant.name.clone(),
            options: variant.options(),
            ..Outcome::default()
        };
        let mut outcomes: Vec<Outcome> = variants.iter().map(outcome).collect();
        let (mut cells, mut indices) = (Vec::new(), HashMap::new());
        let (mut bootstrap, mut random) = (Bootstrap::default(), fastrand::Rng::with_seed(0));
        let aligner = variants.iter().find(|variant| !variant.independent_levels().is_empty());
        let score_all = |sample: Sample, problems: &mut Vec<Problem>| {
            let aligned = aligner.and_then(|variant| align_page(variant, &sample, problems));
            let score = |variant| score_page(variant, &sample, aligned.as_ref(), problems);
            let scores = variants.iter().map(score).collect::<Result<Vec<_>>>();
            (scores, aligned.map(|aligned| aligned.placed))
        };
        let mut placed = Count::default();
        let census = over_pages(dataset, jobs, score_all, |(scores, words)| {
            let scores = scores?;
            placed += words.unwrap_or_default();
            bootstrap.add(scores.iter().enumerate().flat_map(|(variant, (_, parts))| {
                parts.iter().map(move |(cell, totals)| (variant, cell, &totals.levels))
            }));
            for (outcome, (score, parts)) in outcomes.iter_mut().zip(scores) {
                for (cell, totals) in parts {
                    let index = *indices.entry(cell.clone()).or_insert(cells.len());
                    cells.extend((index == cells.len()).then_some(cell));
                    outcome.cells.resize_with(cells.len(), Totals::default);
                    outcome.cells[index].merge(&totals);
                }
                outcome.add(score, &mut random);
            }
            Ok(())
        })?;
        let (is_local, is_pixel_exact) = (dataset.is_local(), dataset.is_pixel_exact());
        let dataset = dataset.name.clone();
        Ok(Self {
            dataset,
            is_local,
            is_pixel_exact,
            cells,
            outcomes,
            bootstrap,
            census,
            placed,
            tight: None,
            advice: None,
        })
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

    /// Those of [`Measurement::levels`] that are not one paper's own.
    pub fn general_levels(&self) -> Vec<Level> {
        self.levels().into_iter().filter(|level| !level.is_of_a_paper()).collect()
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

impl Totals {
    fn merge(&mut self, other: &Self) {
        self.levels.merge(&other.levels);
        self.word_faults.merge(&other.word_faults);
        self.times.merge(&other.times);
    }
}

impl Outcome {
    fn add(&mut self, page: Score, random: &mut fastrand::Rng) {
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

fn align_page(variant: &Variant, sample: &Sample, problems: &mut Vec<Problem>) -> Option<Aligned> {
    let note = |cause: anyhow::Error| {
        let cause = cause.context("its text cannot be aligned");
        problems.push(Problem::new(Trouble::Unreadable, &sample.name, cause));
    };
    without_panic(|| variant.align(sample)).map_err(note).ok().flatten()
}

/// Makes an error of a panic in `work`, so that one page does not end a run.
pub fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(anyhow!("it panicked")))
}

/// A page that a variant fails on is scored as empty, so that failing never raises a figure.
fn score_page(
    variant: &Variant,
    sample: &Sample,
    aligned: Option<&Aligned>,
    problems: &mut Vec<Problem>,
) -> Result<(Score, Vec<(Cell, Totals)>)> {
    let judge = |Found { page, lacks }| {
        let mut score = Score::new(&sample.truth, &page)?;
        score.add_edges(&sample.truth, &page, &sample.image);
        score.leave_out(&lacks);
        let levels = variant.independent_levels();
        if let Some(aligned) = aligned.filter(|_| !levels.is_empty()) {
            score.add_aligned(&aligned.characters, &page, &levels)?;
        }
        anyhow::Ok(score)
    };
    let attempt = || {
        let (found, timings) = variant.segment(sample)?;
        anyhow::Ok((judge(found)?, timings))
    };
    let (mut score, timings) = without_panic(attempt).or_else(|cause| {
        if cause.is::<crate::Stopped>() {
            return Err(cause);
        }
        let cause = cause.context(format!("no result from {}", variant.name));
        problems.push(Problem::new(Trouble::NoResult, &sample.name, cause));
        let empty = Page::new(sample.image.width(), sample.image.height(), Vec::new());
        anyhow::Ok((judge(empty.into())?, None))
    })?;
    for example in &mut score.examples {
        example.locate(sample.name.display().to_string(), &sample.image);
    }
    let parts = by_cell(&score, timings, sample);
    Ok((score, parts))
}

/// A page's counts, in the cell of each unit's first character. What has no true character, such
/// as an extra segment or a time, counts in the page's own cell, which comes first.
fn by_cell(score: &Score, timings: Option<Timings>, sample: &Sample) -> Vec<(Cell, Totals)> {
    let mut whole = Totals { levels: score.levels.clone(), ..Totals::default() };
    if let Some(Timings { preprocess, lines, words, characters, recognize, .. }) = timings {
        whole.times.add(Level::Line, preprocess + lines);
        whole.times.add(Level::Subword, words);
        whole.times.add(Level::Character, characters);
        whole.times.add(Level::Text, recognize);
    }
    let mut parts = vec![(sample.cell.clone(), whole)];
    for &(level, character, fault) in &score.units {
        let cell = sample.typefaces.get(character).unwrap_or(&sample.cell);
        let index = parts.iter().position(|(known, _)| known == cell).unwrap_or(parts.len());
        parts.resize_with(parts.len().max(index + 1), || (cell.clone(), Totals::default()));
        let count = Count::new(1, fault.is_none().into(), fault.is_none().into());
        parts[0].1.levels.add(level, count.times(-1));
        parts[index].1.levels.add(level, count);
        if let (Level::Word, Some(fault)) = (level, fault) {
            parts[index].1.word_faults.add(fault, 1);
        }
    }
    parts
}
