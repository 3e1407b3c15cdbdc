//! The files of a run: `search` finds them, and `names` gives each a stem for its results.

pub mod names;
mod search;

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

pub use search::{DEBUG_SUFFIX, find, is_input_name};

use crate::{Document, ReadError};

const BOOK_EXTENSIONS: [&str; 5] = ["tif", "tiff", "pdf", "djvu", "djv"];
const IMAGE_EXTENSIONS: [&str; 22] = [
    "png", "jpg", "jpeg", "jpe", "jfif", "bmp", "webp", "gif", "heic", "heif", "avif", "jp2",
    "j2k", "j2c", "jpf", "jpx", "jxl", "pbm", "pgm", "ppm", "pnm", "pam",
];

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

fn has_image_extension(path: &Path) -> bool {
    has_extension(path, &IMAGE_EXTENSIONS) || has_extension(path, &BOOK_EXTENSIONS)
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|ours| extensions.iter().any(|e| ours.eq_ignore_ascii_case(e)))
}
