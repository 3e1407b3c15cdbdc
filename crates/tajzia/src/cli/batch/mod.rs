//! Streams pages through the threads. A file is opened when its turn comes and dropped after its
//! last page, so memory follows the number of threads and not the number of pages.

mod job;
mod pdf;
mod task;
mod worker;

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, ensure};
pub use job::{Companion, Job, Work};
use rayon::ThreadPoolBuilder;
use task::OpenFile;
pub use task::Task;
use worker::{Outcome, Worker};

use super::arguments::{Arguments, Shard};
use super::inputs::{self, Input, names};
use super::report::{Report, print};
use super::results::{self, Origin, Store};
use crate::{Document, Format, ReadError};

/// Runs `job` on every page that `arguments` name.
pub fn run(arguments: &Arguments, job: &dyn Job, report: &Report) -> Result<()> {
    let pool = || ThreadPoolBuilder::new().num_threads(arguments.batch.jobs.map_or(0, usize::from));
    let work = || run_in_pool(arguments, job, report);
    match pool().use_current_thread().build_global() {
        Ok(()) => work(),
        // A program that calls this one may have started the global pool already.
        Err(_) => pool().build().context("cannot start the threads")?.install(work),
    }
}

fn run_in_pool(arguments: &Arguments, job: &dyn Job, report: &Report) -> Result<()> {
    let inputs = inputs::find(&arguments.inputs, report);
    arguments.warnings(&inputs).iter().for_each(|warning| report.note(warning));
    let stems = names::stems(&inputs, arguments.output.tree, page_count);
    let worker = Worker::new(arguments, job, report)?;
    let batch = Batch { arguments, worker, report, inputs: &inputs, stems: &stems };
    match &arguments.output.out {
        Some(folder) => batch.store(&Store::create(folder, &inputs, arguments)?),
        None => batch.print(),
    }
}

/// Only a file named as a book is opened to see; the store still guards against any other.
fn page_count(input: &Input) -> usize {
    let document = (input.is_book() && input.path.is_file()).then(|| Document::open(&input.path));
    document.and_then(Result::ok).map_or(1, |document| document.page_count())
}

/// Has every thread take the next of `items` until none is left, and gives the results in any order.
///
/// Under a parallel iterator, a thread that is helping with one page's lines could start another
/// page, and then wait for the memory that the first holds.
fn share_out<Item, Output: Send>(
    items: impl Iterator<Item = Item> + Send,
    work: impl Fn(Item) -> Output + Sync,
) -> Vec<Output> {
    let items = Mutex::new(items.fuse());
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let shares = rayon::broadcast(|_| std::iter::from_fn(next).map(&work).collect::<Vec<_>>());
    shares.into_iter().flatten().collect()
}

struct Batch<'a> {
    arguments: &'a Arguments,
    worker: Worker<'a>,
    report: &'a Report,
    inputs: &'a [Input],
    stems: &'a [PathBuf],
}

impl Batch<'_> {
    fn store(&self, store: &Store) -> Result<()> {
        let is_stopped = AtomicBool::new(false);
        let files = || (0..self.inputs.len()).filter(|&index| self.may_take(index));
        self.report.expect(0, files().count());
        let tasks = files().flat_map(|index| self.tasks(index));
        share_out(tasks.take_while(|_| !is_stopped.load(Ordering::Relaxed)), |task| {
            match self.worker.store_with_pdf(&task, store) {
                Ok(Outcome::Done) => self.report.page_done(),
                Ok(Outcome::Skipped) => self.report.page_skipped(),
                Err(error) => {
                    is_stopped.fetch_or(results::is_fatal(&error), Ordering::Relaxed);
                    self.report.page_failed(&error.context(task.label()));
                }
            }
        });
        if is_stopped.into_inner() {
            self.report.note("stopped, as no more can be written: --resume goes on from here");
        }
        self.report.summarise();
        Ok(())
    }

    /// Prints the pages of the one input in order.
    fn print(&self) -> Result<()> {
        let (tasks, format) = (self.tasks(0), self.arguments.output.formats[0]);
        if format == Format::Pdf {
            return self.worker.print_pdf(&tasks);
        }
        ensure!(
            tasks.len() <= 1 || matches!(format, Format::Json | Format::Text),
            "{}: its {} pages need -o DIR for --format {format}, or --pages to pick one",
            self.inputs[0].label(),
            tasks.len(),
        );
        for round in tasks.chunks(rayon::current_num_threads()) {
            let mut pages =
                share_out(round.iter(), |task| (task, self.worker.render(task, format)));
            pages.sort_by_key(|(task, _)| task.number);
            for (task, page) in pages {
                match page {
                    Ok(bytes) => print(&bytes)?,
                    Err(error) => self.report.failure(&error.context(task.label())),
                }
                if format == Format::Text && tasks.len() > 1 {
                    print(b"\x0c")?;
                }
            }
        }
        Ok(())
    }

    fn shard(&self) -> Shard {
        self.arguments.batch.shard.unwrap_or(Shard::WHOLE)
    }

    /// A book is shared out page by page. Any other file is opened by one shard alone.
    fn may_take(&self, index: usize) -> bool {
        self.is_shared_out(&self.inputs[index]) || self.shard().takes(index)
    }

    /// One PDF holds all of a book's pages, so one shard does them.
    fn is_shared_out(&self, input: &Input) -> bool {
        input.is_book() && !self.arguments.output.formats.contains(&Format::Pdf)
    }

    /// This shard's pages of the input at `index`.
    fn tasks(&self, index: usize) -> Vec<Task<'_>> {
        let input = &self.inputs[index];
        let mut tasks = self.open(index).unwrap_or_else(|error| {
            if self.shard().takes(index) {
                self.report.failure(&anyhow::Error::new(error).context(input.label()));
            }
            Vec::new()
        });
        let mut turns = index..;
        tasks.retain(|_| {
            !self.is_shared_out(input) || turns.next().is_some_and(|t| self.shard().takes(t))
        });
        self.report.expect(1, tasks.len());
        tasks
    }

    fn open(&self, index: usize) -> Result<Vec<Task<'_>>, ReadError> {
        let (input, stem) = (&self.inputs[index], self.stems[index].as_path());
        let bytes = input.read()?;
        let origin = Origin::new(&input.location, &bytes);
        let document = Document::from_bytes(bytes)?.with_dpi(self.arguments.dpi);
        let (count, ranges) = (document.page_count(), self.arguments.pages.as_ref());
        ranges.map_or(Ok(()), |ranges| document.check_page(ranges.first()))?;
        let numbers = (1..=count).filter(|&n| ranges.is_none_or(|ranges| ranges.contains(n)));
        let (numbers, binder) = (numbers.collect(), Default::default());
        let file = Arc::new(OpenFile { input, stem, origin, document, numbers, binder });
        Ok(file.numbers.iter().map(|&number| Task { file: Arc::clone(&file), number }).collect())
    }
}
