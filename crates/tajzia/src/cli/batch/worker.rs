//! One page: decoded, given to the command's job, and written.

use std::io;
use std::path::Path;

use anyhow::Result;
use image::DynamicImage;
use tajzia_formats::{Demand, Watcher};

use super::job::{Companion, Job, Work};
use super::task::Task;
use crate::cli::arguments::Arguments;
use crate::cli::inputs::DEBUG_SUFFIX;
use crate::cli::inputs::names::suffixed;
use crate::cli::memory::{Limits, Memory, Share};
use crate::cli::panics;
use crate::cli::report::Report;
use crate::cli::results::{Claim, Origin, Request, Settings, Staged, Store};
use crate::{Export, Format, Level, Model, Page, Segmenter, Trace};

pub enum Outcome {
    Done,
    Skipped,
}

pub struct Worker<'a> {
    pub(super) arguments: &'a Arguments,
    pub(super) job: &'a dyn Job,
    pub(super) report: &'a Report,
    segmenter: Segmenter,
    pub(super) settings: Settings,
    memory: Memory,
}

/// Attends to one page until it is written: holds its memory, and passes its warnings on.
struct Attendant<'a> {
    label: String,
    report: &'a Report,
    memory: Share<'a>,
}

impl Watcher for Attendant<'_> {
    fn admit(&self, demand: Demand) -> io::Result<()> {
        self.memory.grow_for(demand)
    }

    fn warn(&self, message: &str) {
        self.report.warn(&self.label, message);
    }
}

impl<'a> Worker<'a> {
    pub fn new(arguments: &'a Arguments, job: &'a dyn Job, report: &'a Report) -> Result<Self> {
        let options = arguments.methods.options();
        let mut settings = Settings::new(options, arguments.dpi, &arguments.output.crops);
        let mut segmenter = Segmenter::new(options);
        if let Some(path) = &arguments.methods.model {
            segmenter = segmenter.with_model(Model::open(path)?);
            if path.is_file() {
                settings.add_file(&std::fs::read(path)?);
            } else {
                settings.add_file(path.as_os_str().as_encoded_bytes());
            }
        }
        let limits = Limits::find(arguments.batch.memory, rayon::current_num_threads());
        let memory = Memory::new(limits, options.layout, arguments.output.debug.is_some());
        Ok(Self { arguments, job, report, segmenter, settings, memory })
    }

    /// Writes the page's results into `store`, and leaves the page in `made` if it was made.
    pub fn store(&self, task: &Task, store: &Store, made: &mut Option<Page>) -> Result<Outcome> {
        let (companion, mut settings) = (self.job.companion(task)?, self.settings.clone());
        companion.iter().for_each(|companion| settings.add_file(&companion.bytes));
        let request = Request {
            stem: &task.stem(),
            is_whole_input: false,
            input: task.file.input,
            companion: companion.as_ref().map(|companion| companion.path.as_path()),
            origin: &task.file.origin.with_settings(&settings.text()),
        };
        if Claim::new(store, request)?.is_done() {
            return Ok(Outcome::Skipped);
        }
        panics::caught(|| {
            let attendant = self.attendant(task);
            let (image, page) = self.run_job(task, &attendant, companion.as_ref())?;
            // The user, or another run, may have changed the files meanwhile.
            let claim = Claim::new(store, request)?;
            let (name, copy) =
                (task.file.input.name(), suffixed(request.stem, Format::Image.suffix()));
            let copy = copy.file_name().unwrap_or_default().to_string_lossy();
            let image_file = if claim.formats().contains(&Format::Image) { &*copy } else { &name };
            let export = Export::new(&page, &image, &name, task.number).with_image_file(image_file);
            claim.publish(|format| self.stage(&export, format, store, request, &settings))?;
            *made = Some(page);
            Ok(Outcome::Done)
        })
    }

    /// The page's result alone.
    pub fn page(&self, task: &Task) -> Result<Page> {
        let companion = self.job.companion(task)?;
        panics::caught(|| Ok(self.run_job(task, &self.attendant(task), companion.as_ref())?.1))
    }

    /// The page's result in one format.
    pub fn render(&self, task: &Task, format: Format) -> Result<Vec<u8>> {
        panics::caught(|| {
            let attendant = self.attendant(task);
            let (image, page) =
                self.run_job(task, &attendant, self.job.companion(task)?.as_ref())?;
            let (name, mut bytes) = (task.file.input.name(), Vec::new());
            Export::new(&page, &image, &name, task.number).write(format, &mut bytes)?;
            Ok(bytes)
        })
    }

    /// Writes the files that the page has in `format`.
    fn stage(
        &self,
        export: &Export,
        format: Format,
        store: &Store,
        Request { stem, origin, .. }: Request,
        settings: &Settings,
    ) -> Result<Vec<Staged>> {
        let path = store.path(stem, format.suffix());
        match format {
            Format::Text | Format::Tables if !self.segmenter.options().reads_text() => {
                Ok(Vec::new())
            }
            Format::Tables => (1..=export.table_count())
                .map(|number| {
                    let path = store.path(stem, &Format::table_suffix(number));
                    Staged::file(path, origin, |out| export.write_table(number, out))
                })
                .collect(),
            Format::Crops => {
                let mut settings = settings.clone();
                if !self.arguments.output.formats.contains(&format) {
                    settings.crops = levels_in(&path).unwrap_or(settings.crops);
                }
                let origin = origin.with_settings(&settings.text());
                let write = |to: &Path| export.write_crops(&settings.crops, to);
                Ok(vec![Staged::folder(path, &origin, write)?])
            }
            _ => Ok(vec![Staged::file(path, origin, |out| export.write(format, out))?]),
        }
    }

    fn attendant(&self, task: &Task) -> Attendant<'_> {
        Attendant { label: task.label(), report: self.report, memory: self.memory.share() }
    }

    fn run_job(
        &self,
        task: &Task,
        attendant: &Attendant,
        companion: Option<&Companion>,
    ) -> Result<(DynamicImage, Page)> {
        let image = task.file.document.watched_page(task.number, attendant)?;
        let debug = self.arguments.output.debug.as_deref();
        let trace = if debug.is_some() { Trace::recording() } else { Trace::off() };
        let warn = &|message: &str| self.report.warn(&task.label(), message);
        let segmenter = &self.segmenter;
        let work = Work { task, companion, image: &image, segmenter, trace: &trace, warn };
        let page = panics::caught(|| self.job.run(&work));
        // The steps up to a failure are the ones most worth seeing.
        let origin = task.file.origin.with_settings(&self.settings.text());
        debug.map(|folder| write_steps(trace, folder, task, &origin)).transpose()?;
        let page = page?;
        crate::warnings(&page).iter().for_each(|message| warn(message));
        Ok((image, page))
    }
}

/// The levels that an earlier run cropped into `folder`, if it holds any crops.
fn levels_in(folder: &Path) -> Option<Vec<Level>> {
    let names: Vec<_> = folder.read_dir().ok()?.flatten().map(|file| file.file_name()).collect();
    let is_there = |level: &Level| {
        let start = format!("{level}-");
        names.iter().any(|name| name.as_encoded_bytes().starts_with(start.as_bytes()))
    };
    let levels: Vec<Level> = Level::ALL.iter().copied().filter(is_there).collect();
    (!levels.is_empty()).then_some(levels)
}

fn write_steps(trace: Trace, folder: &Path, task: &Task, origin: &Origin) -> Result<()> {
    let no_result = Page::default();
    for ((step, picture), index) in trace.into_pictures().into_iter().zip(1..) {
        let step = step.replace(|sign: char| !sign.is_alphanumeric(), "-");
        let path =
            folder.join(suffixed(&task.stem(), &format!(".{index:02}-{step}{DEBUG_SUFFIX}")));
        let picture = DynamicImage::from(picture);
        let export = Export::new(&no_result, &picture, &step, task.number);
        Staged::file(path, origin, |out| export.write(Format::Image, out))?.publish()?;
    }
    Ok(())
}
