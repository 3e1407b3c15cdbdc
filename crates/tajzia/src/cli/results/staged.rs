//! A result that is written under a hidden name. Renaming it is the one step that shows, so a
//! file is whole or absent however a run ends.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::disk;
use super::stamp::{Origin, Stamp};

/// It is discarded unless it is published.
pub struct Staged {
    /// Where it belongs.
    pub path: PathBuf,
    pub stamp: Stamp,
    /// Its hidden name, while it has one.
    partial: Option<PathBuf>,
    /// Keeps other runs from writing under the same hidden name.
    _lock: Option<File>,
}

impl Staged {
    pub fn file(
        path: PathBuf,
        origin: &Origin,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self> {
        let file = open_locked(&disk::partial(&path)).with_context(|| cannot_write(&path))?;
        let mut out = BufWriter::with_capacity(1 << 16, file.try_clone()?);
        Self::fill(path, origin, Some(file), |_| {
            out.get_ref().set_len(0).and_then(|()| write(&mut out)).and_then(|()| out.flush())
        })
    }

    pub fn folder(
        path: PathBuf,
        origin: &Origin,
        write: impl FnOnce(&Path) -> io::Result<()>,
    ) -> Result<Self> {
        disk::discard_scraps(&path);
        Self::fill(path, origin, None, |to| fs::create_dir_all(to).and_then(|()| write(to)))
    }

    fn fill(
        path: PathBuf,
        origin: &Origin,
        lock: Option<File>,
        write: impl FnOnce(&Path) -> io::Result<()>,
    ) -> Result<Self> {
        let partial = disk::partial(&path);
        let stamp = Stamp { origin: origin.clone(), written: None, numbered_files: None };
        let mut staged = Self { path, stamp, partial: Some(partial.clone()), _lock: lock };
        let written = write(&partial).and_then(|()| disk::fingerprint(&partial));
        staged.stamp.written = Some(written.with_context(|| cannot_write(&staged.path))?);
        Ok(staged)
    }

    /// Puts it in its place, whatever result is there.
    pub fn publish(mut self) -> Result<()> {
        let (path, partial) = (&self.path, disk::partial(&self.path));
        let has_attribute = disk::set_attribute(&partial, &self.stamp);
        let mut attempt = || {
            // Only an earlier set of crops makes way. It moves first, so no kill leaves half of it.
            if partial.is_dir() && path.join("manifest.csv").exists() {
                fs::rename(path, disk::retired(path))?;
                disk::discard(&disk::retired(path));
            }
            fs::rename(&partial, path)?;
            self.partial = None;
            if has_attribute { Ok(()) } else { disk::write_stamp_file(path, &self.stamp) }
        };
        attempt().with_context(|| cannot_write(path))
    }

    /// Gives its stamp to the file that is in its place, which has the same bytes.
    pub fn restamp(self) -> Result<()> {
        match disk::set_attribute(&self.path, &self.stamp) {
            true => Ok(()),
            false => self.publish(),
        }
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        if let Some(partial) = &self.partial {
            disk::discard(partial);
        }
    }
}

fn open_locked(path: &Path) -> io::Result<File> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    let file = File::options().write(true).create(true).truncate(false).open(path)?;
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(io::Error::other("another run is writing it")),
        _ => Ok(file),
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
