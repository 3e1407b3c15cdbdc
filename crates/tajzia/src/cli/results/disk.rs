//! What is kept on disk with a result: its stamp, and the hidden files of a run under way.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use tajzia_formats::file_name::{shortened, suffixed};

use super::stamp::{Fingerprint, Stamp, UnknownStamp};

const ATTRIBUTE: &str = "user.tajzia.source";
/// A hidden name keeps this much of the result's, so that it fits any file system.
const HIDDEN_STEM_BYTES: usize = 100;

pub fn read_stamp(path: &Path) -> Option<Result<Stamp, UnknownStamp>> {
    let attribute = xattr::get(path, ATTRIBUTE).ok().flatten();
    let bytes = attribute.or_else(|| fs::read(stamp_file(path)).ok())?;
    Some(String::from_utf8_lossy(&bytes).parse())
}

/// Stamps the file at `path`, and tells whether its file system keeps attributes.
pub fn set_attribute(path: &Path, stamp: &Stamp) -> bool {
    xattr::set(path, ATTRIBUTE, stamp.to_string().as_bytes()).is_ok()
}

/// Keeps the stamp of `path` in a hidden file, for want of attributes.
pub fn write_stamp_file(path: &Path, stamp: &Stamp) -> io::Result<()> {
    fs::write(stamp_file(path), stamp.to_string())
}

/// The fingerprint of a file, or of the names and contents of a folder's visible files.
pub fn fingerprint(path: &Path) -> io::Result<String> {
    let mut fingerprint = Fingerprint::default();
    let walk = walkdir::WalkDir::new(path).sort_by_file_name().into_iter();
    // File managers leave hidden files in any folder that they show.
    let is_shown = |name: &std::ffi::OsStr| !name.as_encoded_bytes().starts_with(b".");
    for entry in walk.filter_entry(|entry| entry.depth() == 0 || is_shown(entry.file_name())) {
        let entry = entry?;
        if entry.depth() > 0 {
            fingerprint.add(entry.file_name().as_encoded_bytes());
        }
        if entry.path().is_file() {
            add_file(&mut fingerprint, entry.path())?;
        }
    }
    Ok(fingerprint.finish())
}

fn add_file(fingerprint: &mut Fingerprint, path: &Path) -> io::Result<()> {
    let mut file = BufReader::with_capacity(1 << 16, File::open(path)?);
    while let piece @ [_, ..] = file.fill_buf()? {
        fingerprint.add(piece);
        let length = piece.len();
        file.consume(length);
    }
    Ok(())
}

/// Where `path` is written first. The name is fixed, so a resumed run takes over what is left.
pub fn partial(path: &Path) -> PathBuf {
    hidden(path, ".partial")
}

/// Where the folder at `path` waits to be deleted.
pub fn retired(path: &Path) -> PathBuf {
    hidden(path, ".partial-old")
}

fn stamp_file(path: &Path) -> PathBuf {
    hidden(path, ".stamp")
}

fn hidden(path: &Path, suffix: &str) -> PathBuf {
    let mut name = OsString::from(".");
    name.push(path.file_name().unwrap_or_default());
    suffixed(&shortened(&path.with_file_name(name), HIDDEN_STEM_BYTES), suffix)
}

/// Removes the file at `path`, with its stamp.
pub fn remove(path: &Path) -> io::Result<()> {
    fs::remove_file(path).map(|()| discard(&stamp_file(path)))
}

/// Clears away what a killed run left of `path`.
pub fn discard_scraps(path: &Path) {
    discard(&partial(path));
    discard(&retired(path));
}

pub fn discard(path: &Path) {
    let _ = if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) };
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::results::stamp::Origin;

    #[test]
    fn a_stamp_is_kept_without_attributes_too() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.txt");
        fs::write(&path, "123456789").unwrap();
        assert_eq!(read_stamp(&path), None);
        let written = fingerprint(&path).ok();
        assert_eq!(written.as_deref(), Some("9:cbf43926"));
        let stamp = Stamp { origin: Origin::new(&path, b""), written, numbered_files: None };
        write_stamp_file(&path, &stamp).unwrap();
        assert_eq!(read_stamp(&path), Some(Ok(stamp)));
        remove(&path).unwrap();
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}
