//! What a command does to each page. The batch does the rest.

use std::path::PathBuf;

use anyhow::Result;
use image::DynamicImage;

use super::task::Task;
use crate::{Page, Segmenter, Trace};

pub trait Job: Sync {
    /// The file besides the image on which this page's result depends, if there is one.
    fn companion(&self, _task: &Task) -> Result<Option<Companion>> {
        Ok(None)
    }

    fn run(&self, work: &Work) -> Result<Page>;
}

/// A file that is read with an image. No result replaces it, and a change makes results stale.
pub struct Companion {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// One page, ready for a [`Job`].
pub struct Work<'a> {
    pub task: &'a Task<'a>,
    pub companion: Option<&'a Companion>,
    pub image: &'a DynamicImage,
    pub segmenter: &'a Segmenter,
    pub trace: &'a Trace,
    /// Tells the user something about this page, which is still done.
    pub warn: &'a (dyn Fn(&str) + Sync),
}
