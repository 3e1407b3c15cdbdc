//! `tajzia segment`, which needs nothing but the image.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{Args, ValueHint};

use super::arguments::Arguments;
use super::batch::{Companion, Job, Task, Work};
use super::companions::{self, XML_SUFFIXES};
use crate::{LayoutFile, Page};

#[derive(Debug, Args)]
pub struct Segment {
    /// Take the regions and lines from this PAGE or ALTO file, or from STEM.xml in this folder
    #[arg(long, value_name = "PATH", value_hint = ValueHint::AnyPath, conflicts_with = "layout")]
    lines_from: Option<PathBuf>,
    #[command(flatten)]
    pub arguments: Arguments,
}

impl Job for Segment {
    fn companion(&self, task: &Task) -> Result<Option<Companion>> {
        let Some(place) = &self.lines_from else { return Ok(None) };
        let found = companions::find(task, Some(place), &XML_SUFFIXES, &[]);
        companions::read(found.context("it has no PAGE or ALTO file")?.0).map(Some)
    }

    fn run(&self, work: &Work) -> Result<Page> {
        let Some(file) = work.companion else {
            return Ok(work.segmenter.segment_traced(work.image, work.trace)?);
        };
        let name = || file.path.display().to_string();
        let lines = LayoutFile::from_bytes(&file.bytes).with_context(name)?;
        anyhow::ensure!(!lines.lines().is_empty(), "{}: it has no lines", name());
        let page = work
            .segmenter
            .take_lines(work.image, &lines, work.trace)
            .with_context(name)?
            .complete();
        let empty = lines.lines().len() - page.lines().count();
        if empty > 0 {
            (work.warn)(&format!("no ink was found in {empty} of the lines of {}", name()));
        }
        Ok(page)
    }
}
