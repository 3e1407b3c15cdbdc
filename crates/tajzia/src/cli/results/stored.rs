//! A file that is already in the results folder, and what can be known of it.

use std::cell::OnceCell;
use std::fs::Metadata;
use std::path::PathBuf;
use std::time::Duration;

use super::disk;
use super::stamp::{Origin, Stamp, UnknownStamp};
use crate::{Format, PageRecord};

/// No result takes this long to write, so a file changed later than this after its birth was edited.
const LONGEST_WRITE: Duration = Duration::from_secs(60);

pub struct Stored {
    pub format: Format,
    pub path: PathBuf,
    pub stamp: Option<Stamp>,
    /// The version of its stamp, if a later release wrote it.
    pub newer_version: Option<u32>,
    metadata: Metadata,
    fingerprint: OnceCell<Option<String>>,
}

/// Whether a file still holds what tajzia wrote.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Untouched,
    Changed,
    /// Its stamp does not tell, or an editor or a copy has dropped it.
    Unknown,
}

impl Stored {
    /// The result at `path`, if there is one. A folder in a file's place is none.
    pub fn open(format: Format, path: PathBuf) -> Option<Self> {
        let is_of_its_kind = |found: &Metadata| found.is_dir() == (format == Format::Crops);
        let metadata = path.metadata().ok().filter(is_of_its_kind)?;
        let (stamp, newer_version) = match disk::read_stamp(&path) {
            Some(Ok(stamp)) => (Some(stamp), None),
            Some(Err(UnknownStamp::Newer(version))) => (None, Some(version)),
            _ => (None, None),
        };
        Some(Self { format, path, stamp, newer_version, metadata, fingerprint: OnceCell::new() })
    }

    pub fn state(&self) -> State {
        match self.stamp.as_ref().map(|stamp| &stamp.written) {
            _ if self.is_cut_off() => State::Untouched,
            Some(written @ Some(_)) if self.holds(written) => State::Untouched,
            Some(Some(_)) => State::Changed,
            // Version 1 kept no fingerprint. Times are a weaker sign, too weak for transcriptions.
            Some(None) if self.was_modified_late() => State::Changed,
            Some(None) if !self.is_transcription() => State::Untouched,
            _ => State::Unknown,
        }
    }

    /// Whether its bytes have this fingerprint.
    pub fn holds(&self, fingerprint: &Option<String>) -> bool {
        let ours = self.fingerprint.get_or_init(|| disk::fingerprint(&self.path).ok());
        ours.is_some() && ours == fingerprint
    }

    /// Whether its stamp says that it was made from `origin`.
    pub fn is_fresh(&self, origin: &Origin) -> bool {
        self.stamp.as_ref().is_some_and(|stamp| {
            stamp.origin.has_source_of(origin) && stamp.origin.gives_same_result_as(origin)
        })
    }

    /// A power cut can leave an empty file, and only text is ever empty.
    pub fn is_cut_off(&self) -> bool {
        self.metadata.is_file() && self.metadata.len() == 0 && self.format != Format::Text
    }

    /// The input that it came from, if that is known to be another than the one called `name`.
    pub fn other_source(&self, name: &str, origin: &Origin) -> Option<String> {
        match &self.stamp {
            Some(old) => (!old.origin.has_source_of(origin)).then(|| old.origin.source.clone()),
            None => self.record().map(|record| record.image).filter(|image| image != name),
        }
    }

    /// Whether it is one of the two files that `read_result` reads as a pair.
    pub fn is_read_back(&self) -> bool {
        self.format == Format::Labels || self.record().is_some()
    }

    fn record(&self) -> Option<PageRecord> {
        (self.format == Format::Json).then(|| PageRecord::open(&self.path).ok()).flatten()
    }

    fn is_transcription(&self) -> bool {
        matches!(
            self.format,
            Format::Text | Format::Page | Format::Alto | Format::Hocr | Format::Tables
        )
    }

    fn was_modified_late(&self) -> bool {
        let times = self.metadata.modified().ok().zip(self.metadata.created().ok());
        let age = times.and_then(|(modified, created)| modified.duration_since(created).ok());
        self.metadata.is_file() && age.is_some_and(|age| age > LONGEST_WRITE)
    }
}
