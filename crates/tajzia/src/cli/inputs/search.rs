//! From the paths on the command line to a list of files, the same on every run.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::anyhow;
use walkdir::{DirEntry, WalkDir};

use super::{Input, has_image_extension};
use crate::cli::report::Report;
use crate::{Document, Format};

/// How the names of `--debug` pictures end.
pub const DEBUG_SUFFIX: &str = ".debug.png";
const TRUTH_SUFFIX: &str = ".truth.png";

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

/// Whether a file so named in a folder is an input, or none if only its content can tell.
pub fn is_input_name(name: &Path) -> Option<bool> {
    match is_ours_or_hidden(name.as_os_str()) {
        true => Some(false),
        false => has_image_extension(name).then_some(true),
    }
}

fn is_ours_or_hidden(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    let mut suffixes = Format::ALL.iter().map(|f| f.suffix()).chain([DEBUG_SUFFIX, TRUTH_SUFFIX]);
    name.starts_with('.') || suffixes.any(|suffix| name.ends_with(suffix))
}

fn is_image(path: &Path) -> bool {
    has_image_extension(path) || Document::is_image(path)
}
