//! One pass over a dataset on several cores, in bounded memory and with results in order.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};

use crate::dataset::{Dataset, Loaded, Sample};
use crate::problems::{Census, Problem};

/// Runs `work` on every page on `jobs` threads, and `gather` on its outputs in the pages' order.
///
/// Problems, those that `work` notes included, go to standard error as they are met.
pub fn over_pages<T: Send>(
    dataset: &Dataset,
    jobs: NonZeroUsize,
    work: impl Fn(Sample, &mut Vec<Problem>) -> T + Sync,
    mut gather: impl FnMut(T) -> Result<()>,
) -> Result<Census> {
    let bar = ProgressBar::new(dataset.entries().count() as u64);
    bar.set_style(ProgressStyle::with_template("{bar:40} {pos}/{len}, {eta} left")?);
    let process = |entry| {
        let mut problems = Vec::new();
        let outcome = match dataset.load(entry) {
            Loaded::Page(sample) => Loaded::Page((sample.format, work(sample, &mut problems))),
            Loaded::Problem(problem) => Loaded::Problem(problem),
            Loaded::OtherFile => Loaded::OtherFile,
            Loaded::Unwanted => Loaded::Unwanted,
        };
        (outcome, problems)
    };
    let mut census = Census::default();
    let passed = map_in_order(dataset.entries(), jobs, process, |(outcome, mut problems)| {
        bar.inc(1);
        match outcome {
            Loaded::Page((format, output)) => {
                census.pages += 1;
                census.formats.insert(format);
                gather(output)?;
            }
            Loaded::Problem(problem) => problems.push(problem),
            Loaded::OtherFile => census.other_files += 1,
            Loaded::Unwanted => {}
        }
        for problem in problems {
            bar.suspend(|| eprintln!("{problem}"));
            census.add(problem);
        }
        Ok(())
    });
    bar.finish_and_clear();
    passed?;
    let cause = if dataset.subset.0.is_empty() { "truth" } else { "truth that --only allows" };
    ensure!(census.pages > 0, "{} has no image with {cause}. {census}", dataset.name);
    Ok(census)
}

fn map_in_order<Input, Output: Send>(
    inputs: impl Iterator<Item = Input> + Send,
    jobs: NonZeroUsize,
    map: impl Fn(Input) -> Output + Sync,
    mut gather: impl FnMut(Output) -> Result<()>,
) -> Result<()> {
    let inputs = Mutex::new(inputs.enumerate());
    let take = || inputs.lock().unwrap_or_else(PoisonError::into_inner).next();
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(jobs.get());
        for _ in 0..jobs.get() {
            // A pool of one keeps a page on one core, so that its stages' times mean something.
            let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
            let (sender, map, take) = (sender.clone(), &map, &take);
            let send_all = move || {
                std::iter::from_fn(take)
                    .all(|(index, input)| sender.send((index, map(input))).is_ok())
            };
            scope.spawn(move || pool.install(send_all));
        }
        drop(sender);
        let (mut early, mut next) = (BTreeMap::new(), 0);
        for (index, output) in receiver {
            early.insert(index, output);
            while let Some(output) = early.remove(&next) {
                gather(output)?;
                next += 1;
            }
        }
        Ok(())
    })
}
