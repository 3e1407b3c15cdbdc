//! From the paths on the command line to a list of files, the same on every run.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::anyhow;
use walkdir::{DirEntry, WalkDir};

use super::report::Report;
use super::worker::DEBUG_SUFFIX;
use crate::{Document, Format, ReadError};

const BOOK_EXTENSIONS: [&str; 3] = ["tif", "tiff", "pdf"];
const IMAGE_EXTENSIONS: [&str; 13] = [
    "png", "jpg", "jpeg", "jpe", "jfif", "bmp", "webp", "gif", "heic", "avif", "jp2", "jxl", "djvu",
];
const TRUTH_SUFFIX: &str = ".truth.png";

#[derive(Debug)]
pub struct Input {
    /// As the user gave it.
    pub path: PathBuf,
    /// The same, however its folder was spelled.
    pub location: PathBuf,
    /// Its folder, from the folder that the user named.
    pub subfolder: PathBuf,
}

impl Input {
    pub fn new(path: &Path, subfolder: &Path) -> Self {
        let location = if path == Path::new("-") { "stdin".into() } else { locate(path) };
        Self { path: path.into(), location, subfolder: subfolder.into() }
    }

    pub fn is_standard_input(&self) -> bool {
        self.path == Path::new("-")
    }

    /// The file's name, as results give it.
    pub fn name(&self) -> String {
        self.location.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The file, as messages give it.
    pub fn label(&self) -> String {
        if self.is_standard_input() { self.name() } else { self.path.display().to_string() }
    }

    /// Whether its name says that it may have many pages.
    pub fn is_book(&self) -> bool {
        has_extension(&self.path, &BOOK_EXTENSIONS)
    }

    /// Whether its name leaves open that it is a PDF.
    pub fn may_be_pdf(&self) -> bool {
        has_extension(&self.path, &["pdf"]) || !has_image_extension(&self.path)
    }

    pub fn read(&self) -> Result<Vec<u8>, ReadError> {
        if self.is_standard_input() {
            Document::load(io::stdin().lock())
        } else {
            Document::load(File::open(&self.path)?)
        }
    }
}

/// `path` with its folder made canonical. A link keeps its own name, and is an input of its own.
pub fn locate(path: &Path) -> PathBuf {
    let folder = path.parent().map(|folder| Path::new(".").join(folder).canonicalize());
    match (folder, path.file_name()) {
        (Some(Ok(folder)), Some(name)) => folder.join(name),
        _ => path.into(),
    }
}

/// Every file that was named and every image in the folders, each once.
pub fn find(paths: &[PathBuf], report: &Report) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in paths {
        if !path.is_dir() {
            inputs.push(Input::new(path, Path::new("")));
            continue;
        }
        let images = images_in(path, report);
        if images.is_empty() {
            report.failure(&anyhow!("{}: the folder holds no images", path.display()));
        }
        inputs.extend(images);
    }
    let mut seen = HashSet::new();
    inputs.retain(|input| seen.insert(input.location.clone()));
    inputs
}

fn images_in(folder: &Path, report: &Report) -> Vec<Input> {
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name().min_depth(1);
    let mut images = Vec::new();
    let mut add = |path: &Path| {
        let subfolder = path.parent().and_then(|parent| parent.strip_prefix(folder).ok());
        images.push(Input::new(path, subfolder.unwrap_or(Path::new(""))));
    };
    let is_wanted = |entry: &DirEntry| {
        let is_wanted = !is_ours_or_hidden(entry.file_name())
            && (entry.file_type().is_dir()
                || entry.file_type().is_file() && is_image(entry.path()));
        if !is_wanted {
            report.pass_over();
        }
        is_wanted
    };
    for entry in walk.into_iter().filter_entry(is_wanted) {
        match entry {
            Ok(entry) if entry.file_type().is_dir() => {}
            Ok(entry) => add(entry.path()),
            Err(error) => match (error.path(), error.io_error()) {
                // A broken link to an image fails in its turn, like any file that is not there.
                (Some(path), _) if has_image_extension(path) => add(path),
                (Some(path), Some(cause)) if !path.is_symlink() => {
                    report.failure(&anyhow!("{}: {cause}", path.display()));
                }
                _ => report.pass_over(),
            },
        }
    }
    images
}

fn is_ours_or_hidden(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    let mut suffixes = Format::ALL.iter().map(|f| f.suffix()).chain([DEBUG_SUFFIX, TRUTH_SUFFIX]);
    name.starts_with('.') || suffixes.any(|suffix| name.ends_with(suffix))
}

fn is_image(path: &Path) -> bool {
    has_image_extension(path) || Document::is_image(path)
}

fn has_image_extension(path: &Path) -> bool {
    has_extension(path, &IMAGE_EXTENSIONS) || has_extension(path, &BOOK_EXTENSIONS)
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|ours| extensions.iter().any(|e| ours.eq_ignore_ascii_case(e)))
}
