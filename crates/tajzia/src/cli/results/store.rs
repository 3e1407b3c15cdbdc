//! The results folder. A file in it is whole or absent, and never replaces an input or another
//! input's result.

use std::collections::HashSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use tajzia_formats::file_name::shortened;

use super::stamp::Stamp;
use crate::cli::inputs::names::suffixed;
use crate::cli::inputs::{Input, locate};
use crate::{Format, PageRecord};

/// A temporary name keeps this much of the result's, so that it fits any file system.
const PARTIAL_STEM_BYTES: usize = 100;

pub struct Store<'a> {
    folder: &'a Path,
    /// Each input, what it links to, and the folders above them.
    protected: HashSet<PathBuf>,
    overwrites: bool,
}

impl<'a> Store<'a> {
    pub fn create(folder: &'a Path, inputs: &[Input], overwrites: bool) -> Result<Self> {
        let made = fs::create_dir_all(folder);
        made.with_context(|| format!("cannot make the folder {}", folder.display()))?;
        let mut protected = HashSet::new();
        for input in inputs {
            let target = input.path.is_symlink().then(|| input.path.canonicalize().ok()).flatten();
            for path in target.iter().chain([&input.location]) {
                protected.extend(path.ancestors().map(Path::to_owned));
            }
        }
        Ok(Self { folder, protected, overwrites })
    }

    pub fn path(&self, stem: &Path, suffix: &str) -> PathBuf {
        self.folder.join(suffixed(stem, suffix))
    }

    /// Fails if the results at `stem` may not be replaced by those of the input called `name`.
    pub fn claim(&self, stem: &Path, formats: &[Format], name: &str, stamp: &Stamp) -> Result<()> {
        // Other formats count too: one stem's files must all tell of one image.
        for &format in Format::ALL {
            let path = self.path(stem, format.suffix());
            if !path.exists() {
                continue;
            }
            if formats.contains(&format) && self.protected.contains(&locate(&path)) {
                bail!("its result would replace the input {}", path.display());
            }
            if formats.contains(&format) && is_users_own(&path, format, stamp) && !self.overwrites {
                let path = path.display();
                bail!("{path} may be your own work: use another -o folder, or --overwrite");
            }
            if let Some(other) = other_source(&path, format, name, stamp)
                && !self.overwrites
            {
                let path = path.display();
                bail!("{path} is the result of {other}: use another -o folder, or --overwrite");
            }
        }
        Ok(())
    }

    /// Whether `format` is there and fresh. What a killed run left of it is cleared away.
    pub fn is_done(&self, stem: &Path, format: Format, name: &str, stamp: &Stamp) -> bool {
        let path = self.path(stem, format.suffix());
        // A power cut can leave an empty file, and only text is ever empty.
        let is_whole =
            |file: fs::Metadata| file.len() > 0 || file.is_dir() || format == Format::Text;
        let is_done = path.metadata().is_ok_and(is_whole)
            && other_source(&path, format, name, stamp).is_none()
            && Stamp::read(&path).is_none_or(|old| old.gives_same_result_as(stamp));
        if is_done {
            discard_scraps(&path);
        }
        is_done
    }
}

/// The input that the result at `path` came from, if that is known to be another.
fn other_source(path: &Path, format: Format, name: &str, stamp: &Stamp) -> Option<String> {
    match Stamp::read(path) {
        Some(old) => (!old.has_source_of(stamp)).then_some(old.source),
        None if format == Format::Json => {
            PageRecord::open(path).ok().map(|record| record.image).filter(|image| image != name)
        }
        None => None,
    }
}

/// People keep and correct transcriptions beside their images, under the names that results take.
fn is_users_own(path: &Path, format: Format, stamp: &Stamp) -> bool {
    matches!(format, Format::Text | Format::Page | Format::Alto | Format::Hocr)
        && Stamp::read(path).is_none()
        && locate(path).parent() == Path::new(&stamp.source).parent()
}

/// Writes the file at `path` whole or not at all.
pub fn write_file(
    path: &Path,
    stamp: &Stamp,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let partial = partial(path);
    let attempt = || {
        fs::create_dir_all(path.parent().unwrap_or(path))?;
        let file = File::options().write(true).create(true).truncate(false).open(&partial)?;
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(io::Error::other("another run is writing it"));
        }
        let mut out = BufWriter::with_capacity(1 << 16, &file);
        let written = file.set_len(0).and_then(|()| write(&mut out)).and_then(|()| out.flush());
        publish(written, &partial, path, stamp)
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}

/// Writes the folder of crops at `path` whole or not at all.
pub fn write_crops(
    path: &Path,
    stamp: &Stamp,
    write: impl FnOnce(&Path) -> io::Result<()>,
) -> Result<()> {
    let partial = partial(path);
    discard_scraps(path);
    let written = fs::create_dir_all(&partial).and_then(|()| write(&partial));
    // Only an earlier set of crops makes way. It moves first, so that no kill leaves half of it.
    let is_replacing = written.is_ok() && path.join("manifest.csv").exists();
    let written = if is_replacing { fs::rename(path, retired(path)) } else { written };
    discard(&retired(path));
    publish(written, &partial, path, stamp)
        .with_context(|| format!("cannot write {}", path.display()))
}

fn publish(written: io::Result<()>, partial: &Path, path: &Path, stamp: &Stamp) -> io::Result<()> {
    let written = written.map(|()| stamp.write(partial));
    written.and_then(|()| fs::rename(partial, path)).inspect_err(|_| discard(partial))
}

/// Where `path` is written first. The name is fixed, so a resumed run takes over what is left.
fn partial(path: &Path) -> PathBuf {
    let mut name = std::ffi::OsString::from(".");
    name.push(path.file_name().unwrap_or_default());
    suffixed(&shortened(&path.with_file_name(name), PARTIAL_STEM_BYTES), ".partial")
}

/// Where the folder at `path` waits to be deleted.
fn retired(path: &Path) -> PathBuf {
    suffixed(&partial(path), "-old")
}

fn discard_scraps(path: &Path) {
    discard(&partial(path));
    discard(&retired(path));
}

fn discard(path: &Path) {
    let _ = if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) };
}

/// Whether `error` would befall every other page too.
pub fn is_fatal(error: &anyhow::Error) -> bool {
    use io::ErrorKind::{PermissionDenied, QuotaExceeded, ReadOnlyFilesystem, StorageFull};
    let kind = error.downcast_ref().map(io::Error::kind);
    matches!(kind, Some(StorageFull | QuotaExceeded | ReadOnlyFilesystem | PermissionDenied))
}
