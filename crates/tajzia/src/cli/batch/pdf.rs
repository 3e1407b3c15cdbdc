//! The searchable PDF of one input, which its pages go into as they are done.
//!
//! Pages finish in any order, and are written in the file's, so that every run gives the same
//! bytes. They go into a nameless file, which is copied into the store after the last of them.

use std::collections::{BTreeMap, VecDeque};
use std::fs::File;
use std::io::{self, BufWriter, Seek};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, anyhow};

use super::task::{OpenFile, Task};
use super::worker::{Outcome, Worker};
use crate::cli::results::{Claim, Origin, Request, Staged, Store, is_fatal};
use crate::{ExistingText, Format, Page, SearchablePdf};

pub struct Binder {
    /// None if the PDF is done already, or cannot be written.
    pdf: Option<SearchablePdf<BufWriter<File>>>,
    /// Everything that shapes the PDF.
    settings: String,
    /// The pages that are still to be written.
    due: VecDeque<usize>,
    /// Pages that came before their turn. One that failed has no result.
    early: BTreeMap<usize, Option<Page>>,
    /// How many pages kept their own text.
    kept: usize,
    is_whole: bool,
}

impl Worker<'_> {
    /// Writes the page's own results, and puts it into its input's PDF if that is asked for.
    pub fn store_with_pdf(&self, task: &Task, store: &Store) -> Result<Outcome> {
        let (file, mut page) = (&task.file, None);
        if !self.arguments.output.formats.contains(&Format::Pdf) {
            return self.store(task, store, &mut page);
        }
        let binder = file.binder.get_or_init(|| {
            let binder = self.open_binder(file, store).unwrap_or_else(|error| {
                self.report.failure(&error.context(file.input.label()));
                Binder::closed()
            });
            Mutex::new(binder)
        });
        let binder = || binder.lock().unwrap_or_else(PoisonError::into_inner);
        let mut outcome = self.store(task, store, &mut page);
        let is_wanted = binder().wants(task.number);
        if page.is_none() && is_wanted {
            // Its own files were done already, or could not be written.
            match self.page(task) {
                Ok(made) => page = Some(made),
                Err(error) => outcome = outcome.and(Err(error)),
            }
        }
        if binder().is_open() {
            outcome = outcome.map(|_| Outcome::Done);
        }
        let added = binder().add(file, task.number, page, store);
        match added {
            Ok(0) => {}
            Ok(kept) => self.report.warn(&file.input.label(), &kept_warning(kept)),
            Err(error) if is_fatal(&error) => return Err(error),
            Err(error) => self.report.failure(&error.context(file.input.label())),
        }
        outcome
    }

    /// Writes the PDF of `tasks`, which are the pages of one input, to standard output.
    pub fn print_pdf(&self, tasks: &[Task]) -> Result<()> {
        let Some(Task { file, .. }) = tasks.first() else { return Ok(()) };
        let (existing, out) = (self.arguments.output.existing_text, BufWriter::new(io::stdout()));
        let label = || file.input.label();
        let mut pdf = SearchablePdf::new(&file.document, existing, out).with_context(label)?;
        let wanted: Vec<&Task> =
            tasks.iter().filter(|task| !pdf.leaves_alone(task.number)).collect();
        for task in &wanted {
            match self.page(task) {
                Ok(page) => pdf.add_page(task.number, &page),
                Err(error) => {
                    self.report.failure(&error.context(task.label()));
                    pdf.add_page_without_text(task.number)
                }
            }
            .with_context(|| task.label())?;
        }
        if wanted.len() < tasks.len() {
            self.report.warn(&label(), &kept_warning(tasks.len() - wanted.len()));
        }
        pdf.finish().map(drop).with_context(label)
    }

    fn open_binder(&self, file: &Arc<OpenFile>, store: &Store) -> Result<Binder> {
        let mut settings = self.settings.clone();
        for &number in &file.numbers {
            // A page whose text is missing says so when its turn comes.
            let companion = self.job.companion(&Task { file: Arc::clone(file), number });
            companion.into_iter().flatten().for_each(|text| settings.add_file(&text.bytes));
        }
        Binder::open(file, self.arguments.output.existing_text, &settings.text(), store)
    }
}

impl Binder {
    /// A binder that takes no pages.
    fn closed() -> Self {
        let (settings, due, early) = Default::default();
        Self { pdf: None, settings, due, early, kept: 0, is_whole: true }
    }

    fn open(
        file: &OpenFile,
        existing: ExistingText,
        settings: &str,
        store: &Store,
    ) -> Result<Self> {
        let settings = format!("{settings} {existing} {:?}", file.numbers);
        if Claim::new(store, request(file, &file.origin.with_settings(&settings)))?.is_done() {
            return Ok(Self::closed());
        }
        let spool = tempfile::tempfile_in(store.folder()).context("cannot start its PDF")?;
        let pdf = Some(SearchablePdf::new(&file.document, existing, BufWriter::new(spool))?);
        Ok(Self { pdf, settings, due: file.numbers.iter().copied().collect(), ..Self::closed() })
    }

    fn is_open(&self) -> bool {
        self.pdf.is_some()
    }

    /// Whether the PDF needs the result for page `number`.
    fn wants(&self, number: usize) -> bool {
        self.pdf.as_ref().is_some_and(|pdf| !pdf.leaves_alone(number))
    }

    /// Takes the result for page `number`. After the last, it publishes the PDF, and tells how
    /// many of its pages were left alone. A page that failed goes in without text.
    fn add(
        &mut self,
        file: &OpenFile,
        number: usize,
        page: Option<Page>,
        store: &Store,
    ) -> Result<usize> {
        let Some(mut pdf) = self.pdf.take() else { return Ok(0) };
        self.early.insert(number, page);
        while let Some(page) = self.due.front().and_then(|number| self.early.remove(number)) {
            let number = self.due.pop_front().expect("a page is due");
            self.kept += usize::from(pdf.leaves_alone(number));
            self.is_whole &= page.is_some() || pdf.leaves_alone(number);
            let added = match &page {
                Some(page) => pdf.add_page(number, page),
                None => pdf.add_page_without_text(number),
            };
            added.with_context(|| format!("no PDF is written, as page {number} cannot go in"))?;
        }
        if !self.due.is_empty() {
            self.pdf = Some(pdf);
            return Ok(0);
        }
        let mut spool = pdf.finish()?.into_inner().map_err(|error| anyhow!(error.into_error()))?;
        // A PDF that lacks a page's text is never fresh, so a resumed run tries again.
        let flaw = if self.is_whole { "" } else { " in part" };
        let origin = file.origin.with_settings(&format!("{}{flaw}", self.settings));
        Claim::new(store, request(file, &origin))?.publish(|_| {
            let path = store.path(file.stem, Format::Pdf.suffix());
            let copy = |out: &mut dyn io::Write| {
                spool.rewind().and_then(|()| io::copy(&mut spool, out)).map(drop)
            };
            Ok(vec![Staged::file(path, &origin, copy)?])
        })?;
        Ok(self.kept)
    }
}

fn request<'a>(file: &'a OpenFile, origin: &'a Origin) -> Request<'a> {
    Request { stem: file.stem, is_whole_input: true, input: file.input, companion: None, origin }
}

/// What the user is told of `count` pages that were left alone.
fn kept_warning(count: usize) -> String {
    let pages = if count == 1 { "1 page has".into() } else { format!("{count} pages have") };
    format!("{pages} text already, and gained none: --existing-text add adds it")
}
