//! Finds the text, PAGE or ALTO file that belongs to a page.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::batch::{Companion, Task};
use super::inputs::names::{self, suffixed};

/// How the names of PAGE and ALTO files end, the likeliest to be the user's own first.
pub const XML_SUFFIXES: [&str; 3] = [".xml", ".page.xml", ".alto.xml"];

/// The file for `task` in `place`: that file itself, or one named after the page in that folder.
/// Without a place, it lies beside the input.
///
/// The flag tells whether the file is named after this page alone. A file named after the whole
/// input is taken only if it ends in one of `book_suffixes`.
pub fn find(
    task: &Task,
    place: Option<&Path>,
    suffixes: &[&str],
    book_suffixes: &[&str],
) -> Result<(PathBuf, bool)> {
    let (input, count) = (task.file.input, task.file.document.page_count());
    let folders = match place {
        Some(file) if !file.is_dir() => return Ok((file.into(), false)),
        Some(folder) => vec![folder.join(&input.subfolder), folder.into()],
        None if input.is_standard_input() => bail!("standard input has no file beside it"),
        None => vec![input.path.parent().unwrap_or(Path::new("")).into()],
    };
    let stem = Path::new(input.location.file_stem().unwrap_or_default());
    let page_stem = names::of_page(stem, task.number, count);
    let own = suffixes.iter().map(|suffix| (suffixed(&page_stem, suffix), true));
    let book = book_suffixes.iter().map(|suffix| (suffixed(stem, suffix), false));
    let names: Vec<_> = own.chain(book.filter(|_| count > 1)).collect();
    for folder in &folders {
        if let Some((name, is_own)) = names.iter().find(|(name, _)| folder.join(name).is_file()) {
            return Ok((folder.join(name), *is_own));
        }
    }
    let names = Vec::from_iter(names.iter().map(|(name, _)| name.to_string_lossy())).join(", ");
    let place = place.map_or("beside it".into(), |folder| format!("in {}", folder.display()));
    bail!("none of {names} is {place}")
}

pub fn read(path: PathBuf) -> Result<Companion> {
    let bytes = std::fs::read(&path).with_context(|| path.display().to_string())?;
    Ok(Companion { path, bytes })
}
