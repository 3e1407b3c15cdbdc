//! One page: decoded, segmented and written.

use std::path::Path;

use anyhow::Result;
use image::DynamicImage;

use super::job::{Job, Work};
use super::task::Task;
use crate::cli::arguments::Arguments;
use crate::cli::inputs::names::suffixed;
use crate::cli::inputs::{DEBUG_SUFFIX, Input};
use crate::cli::panics;
use crate::cli::report::Report;
use crate::cli::results::stamp::{Stamp, fingerprint, settings};
use crate::cli::results::store::{self, Store};
use crate::{Export, Format, Model, Page, Segmenter, Trace};

pub enum Outcome {
    Done,
    Skipped,
}

pub struct Worker<'a> {
    arguments: &'a Arguments,
    job: &'a dyn Job,
    report: &'a Report,
    segmenter: Segmenter,
    /// Every flag that shapes a result.
    settings: String,
}

impl<'a> Worker<'a> {
    pub fn new(arguments: &'a Arguments, job: &'a dyn Job, report: &'a Report) -> Result<Self> {
        let options = arguments.methods.options();
        let mut settings = settings(options, arguments.dpi, &arguments.output.crops);
        let mut segmenter = Segmenter::new(options);
        if let Some(path) = &arguments.methods.model {
            segmenter = segmenter.with_model(Model::from_file(path)?);
            settings += &fingerprint(&std::fs::read(path)?);
        }
        Ok(Self { arguments, job, report, segmenter, settings })
    }

    pub fn stamp(&self, input: &Input, bytes: &[u8]) -> Stamp {
        Stamp::new(input, bytes, &self.settings)
    }

    /// Writes the page's results into `store`.
    pub fn store(&self, task: &Task, store: &Store) -> Result<Outcome> {
        let (stem, name, stamp) = (task.stem(), task.file.input.name(), &task.file.stamp);
        let formats = &self.arguments.output.formats;
        let claim = || store.claim(&stem, formats, &name, stamp);
        claim()?;
        let is_done =
            |format| self.arguments.batch.resume && store.is_done(&stem, format, &name, stamp);
        let missing: Vec<Format> = formats.iter().copied().filter(|&f| !is_done(f)).collect();
        if missing.is_empty() {
            return Ok(Outcome::Skipped);
        }
        panics::caught(|| {
            let (image, page) = self.segment(task)?;
            // Another run may have taken the name meanwhile.
            claim()?;
            let copy = suffixed(&stem, Format::Image.suffix());
            let copy = copy.file_name().unwrap_or_default().to_string_lossy();
            let image_file = if formats.contains(&Format::Image) { &*copy } else { &name };
            let export = Export::new(&page, &image, &name, task.number).with_image_file(image_file);
            let write = |format: Format| {
                self.write(&export, format, &store.path(&stem, format.suffix()), stamp)
            };
            missing.into_iter().try_for_each(write).map(|()| Outcome::Done)
        })
    }

    /// The page's result in one format.
    pub fn render(&self, task: &Task, format: Format) -> Result<Vec<u8>> {
        panics::caught(|| {
            let ((image, page), mut bytes) = (self.segment(task)?, Vec::new());
            let name = task.file.input.name();
            Export::new(&page, &image, &name, task.number).write(format, &mut bytes)?;
            Ok(bytes)
        })
    }

    fn write(&self, export: &Export, format: Format, path: &Path, stamp: &Stamp) -> Result<()> {
        let levels = &self.arguments.output.crops;
        match format {
            Format::Crops => store::write_crops(path, stamp, |to| export.write_crops(levels, to)),
            _ => store::write_file(path, stamp, |out| export.write(format, out)),
        }
    }

    fn segment(&self, task: &Task) -> Result<(DynamicImage, Page)> {
        let image = task.file.document.page(task.number)?;
        let debug = self.arguments.output.debug.as_deref();
        let trace = if debug.is_some() { Trace::recording() } else { Trace::off() };
        let companion = self.job.companion(task)?;
        let warn =
            &|message: &str| self.report.note(&format!("warning: {}: {message}", task.label()));
        let (companion, segmenter) = (companion.as_ref(), &self.segmenter);
        let work = Work { task, companion, image: &image, segmenter, trace: &trace, warn };
        let page = panics::caught(|| self.job.run(&work));
        // The steps up to a failure are the ones most worth seeing.
        debug.map(|folder| write_steps(trace, folder, task)).transpose()?;
        Ok((image, page?))
    }
}

fn write_steps(trace: Trace, folder: &Path, task: &Task) -> Result<()> {
    let no_result = Page::default();
    for ((step, picture), index) in trace.into_pictures().into_iter().zip(1..) {
        let step = step.replace(|sign: char| !sign.is_alphanumeric(), "-");
        let path =
            folder.join(suffixed(&task.stem(), &format!(".{index:02}-{step}{DEBUG_SUFFIX}")));
        let picture = DynamicImage::from(picture);
        let export = Export::new(&no_result, &picture, &step, task.number);
        store::write_file(&path, &task.file.stamp, |out| export.write(Format::Image, out))?;
    }
    Ok(())
}
