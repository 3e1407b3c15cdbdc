//! Which files of a collection are inputs, and what the command line calls their results.

use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use tajzia::cli::naming;
use tajzia::{Document, ReadError};

/// Whether a file so named in a folder is an input, or none if only its content can tell.
#[pyfunction]
pub fn is_input_name(name: PathBuf) -> Option<bool> {
    naming::is_input_name(&name)
}

/// Whether a file that starts with `head` is an image or PDF.
#[pyfunction]
pub fn is_image(head: &[u8]) -> bool {
    matches!(Document::load(head), Ok(_) | Err(ReadError::Unsupported(_)))
}

/// The stem of each file, which is given as its path and its folder within the collection.
#[pyfunction]
pub fn stems(
    files: Vec<(PathBuf, PathBuf)>,
    tree: bool,
    page_count: &Bound<'_, PyAny>,
) -> Vec<String> {
    // A file that cannot be counted fails in its turn.
    let count = |path: &Path| page_count.call1((text(path),))?.extract::<usize>();
    let stems = naming::stems_of(files, tree, |path| count(path).unwrap_or(1));
    stems.iter().map(|stem| text(stem)).collect()
}

/// The stem of page `number` of a file that has `count`.
#[pyfunction]
pub fn page_stem(stem: PathBuf, number: usize, count: usize) -> String {
    text(&naming::of_page(&stem, number, count))
}

/// `stem` followed by `suffix`, shortened if a file system would refuse it.
#[pyfunction]
pub fn suffixed(stem: PathBuf, suffix: &str) -> String {
    text(&naming::suffixed(&stem, suffix))
}

fn text(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
