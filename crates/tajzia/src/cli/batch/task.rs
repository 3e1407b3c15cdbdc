//! One page of an open file.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use super::pdf::Binder;
use crate::Document;
use crate::cli::inputs::{Input, names};
use crate::cli::results::Origin;

pub struct OpenFile<'a> {
    pub input: &'a Input,
    pub stem: &'a Path,
    pub origin: Origin,
    pub document: Document,
    /// The pages that were asked for.
    pub numbers: Vec<usize>,
    /// Its searchable PDF, from the time that a page is first done.
    pub binder: OnceLock<Mutex<Binder>>,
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

    /// The stem of the page's results, relative to the results folder.
    pub fn stem(&self) -> PathBuf {
        names::of_page(self.file.stem, self.number, self.file.document.page_count())
    }
}
