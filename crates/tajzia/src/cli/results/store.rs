//! The results folder: which files a stem has in it, and which may never be written.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result};
use tajzia_formats::file_name::suffixed;

use super::stamp::Origin;
use super::stored::Stored;
use crate::Format;
use crate::cli::arguments::Arguments;
use crate::cli::inputs::{Input, locate};

/// The formats that are one file for a whole input. Every other is written for each page.
const WHOLE_INPUT_FORMATS: [Format; 1] = [Format::Pdf];
/// A format whose suffix holds this is any number of files a page, numbered from 1.
const FIRST_NUMBER: &str = "-1.";

pub struct Store<'a> {
    folder: &'a Path,
    /// Each input, what it links to, and the folders above them.
    protected: HashSet<PathBuf>,
    /// The formats that were asked for.
    pub(super) formats: &'a [Format],
    pub(super) overwrites: bool,
    pub(super) resumes: bool,
}

/// The results of one page, or of one whole input.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub stem: &'a Path,
    pub is_whole_input: bool,
    pub input: &'a Input,
    /// Another file that they are made from.
    pub companion: Option<&'a Path>,
    pub origin: &'a Origin,
}

impl Request<'_> {
    /// The formats that such results can have.
    pub(super) fn formats(&self) -> impl Iterator<Item = Format> {
        let all = Format::ALL.iter().copied();
        all.filter(|format| WHOLE_INPUT_FORMATS.contains(format) == self.is_whole_input)
    }
}

impl<'a> Store<'a> {
    pub fn create(folder: &'a Path, inputs: &[Input], arguments: &'a Arguments) -> Result<Self> {
        let made = fs::create_dir_all(folder);
        made.with_context(|| format!("cannot make the folder {}", folder.display()))?;
        let mut protected = HashSet::new();
        for input in inputs {
            let target = input.path.is_symlink().then(|| input.path.canonicalize().ok()).flatten();
            for path in target.iter().chain([&input.location]) {
                protected.extend(path.ancestors().map(Path::to_owned));
            }
        }
        let (formats, overwrites) = (&arguments.output.formats, arguments.output.overwrite);
        Ok(Self { folder, protected, formats, overwrites, resumes: arguments.batch.resume })
    }

    pub fn folder(&self) -> &Path {
        self.folder
    }

    pub fn path(&self, stem: &Path, suffix: &str) -> PathBuf {
        self.folder.join(suffixed(stem, suffix))
    }

    /// Whether the run reads the file at `path`.
    pub(super) fn is_input(&self, path: &Path, request: &Request) -> bool {
        let real = |path: &Path| path.canonicalize().ok();
        self.protected.contains(&locate(path))
            || request.companion.is_some_and(|companion| real(companion) == real(path))
    }

    /// The files that are there under the names of `request`.
    pub(super) fn stored(&self, request: &Request) -> Vec<Stored> {
        let open = |format, suffix: &str| Stored::open(format, self.path(request.stem, suffix));
        let (numbered, single): (Vec<_>, Vec<_>) = request.formats().partition(|&f| is_numbered(f));
        let mut stored: Vec<_> = single.iter().filter_map(|&f| open(f, f.suffix())).collect();
        for format in numbered {
            // Users delete the files that they do not want, so a gap is not yet the end.
            const WIDEST_GAP: usize = 16;
            let (mut number, mut last) = (1, 0);
            while number <= last + WIDEST_GAP {
                let suffix = format.suffix().replace(FIRST_NUMBER, &format!("-{number}."));
                stored.extend(open(format, &suffix).inspect(|_| last = number));
                number += 1;
            }
        }
        stored
    }
}

pub(super) fn is_numbered(format: Format) -> bool {
    format.suffix().contains(FIRST_NUMBER)
}

/// Whether `error` would befall every other page too.
pub fn is_fatal(error: &anyhow::Error) -> bool {
    use io::ErrorKind::{PermissionDenied, QuotaExceeded, ReadOnlyFilesystem, StorageFull};
    let kind = error.downcast_ref().map(io::Error::kind);
    matches!(kind, Some(StorageFull | QuotaExceeded | ReadOnlyFilesystem | PermissionDenied))
}
