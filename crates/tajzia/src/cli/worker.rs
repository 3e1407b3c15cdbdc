//! One page: decoded, segmented and written.

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, anyhow};
use image::DynamicImage;

use super::arguments::Segment;
use super::inputs::Input;
use super::names::{self, suffixed};
use super::stamp::{Stamp, fingerprint, settings};
use super::store::{self, Store};
use crate::{Document, Export, Format, Model, Page, Segmenter, Trace};

pub const DEBUG_SUFFIX: &str = ".debug.png";

pub struct OpenFile<'a> {
    pub input: &'a Input,
    pub stem: &'a Path,
    pub stamp: Stamp,
    pub document: Document,
}

pub struct Task<'a> {
    pub file: Arc<OpenFile<'a>>,
    pub number: usize,
}

impl Task<'_> {
    /// The page, as messages give it.
    pub fn label(&self) -> String {
        match self.file.document.page_count() {
            1 => self.file.input.label(),
            _ => format!("{}: page {}", self.file.input.label(), self.number),
        }
    }

    fn stem(&self) -> PathBuf {
        names::of_page(self.file.stem, self.number, self.file.document.page_count())
    }
}

pub enum Outcome {
    Done,
    Skipped,
}

pub struct Worker<'a> {
    arguments: &'a Segment,
    segmenter: Segmenter,
    /// Every flag that shapes a result.
    settings: String,
}

impl<'a> Worker<'a> {
    pub fn new(arguments: &'a Segment) -> Result<Self> {
        let options = arguments.methods.options();
        let mut settings = settings(options, arguments.dpi, &arguments.output.crops);
        let mut segmenter = Segmenter::new(options);
        if let Some(path) = &arguments.methods.model {
            segmenter = segmenter.with_model(Model::from_file(path)?);
            settings += &fingerprint(&std::fs::read(path)?);
        }
        Ok(Self { arguments, segmenter, settings })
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
        without_panic(|| {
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
        without_panic(|| {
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
        let page = without_panic(|| Ok(self.segmenter.segment_traced(&image, &trace)?));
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

/// A panic costs one page, and is reported like any other failure.
pub fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause given");
        Err(anyhow!("a fault in tajzia ({cause}); RUST_BACKTRACE=1 shows where"))
    })
}
