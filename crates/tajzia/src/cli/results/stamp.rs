//! Where a result came from and what it held, kept in an extended attribute of its file.
//!
//! So a later run can tell its own results from another input's, fresh from stale, and untouched
//! from corrected, while a result's bytes depend on nothing but the image and the flags.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

const VERSION: u32 = 2;

/// What a result is made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    /// The input's fingerprint.
    content: String,
    /// The fingerprint of the settings.
    settings: String,
    /// The input's full path.
    pub source: String,
}

impl Origin {
    pub fn new(location: &Path, bytes: &[u8]) -> Self {
        let source = location.to_string_lossy().into_owned();
        Self { content: fingerprint(bytes), settings: fingerprint(b""), source }
    }

    pub fn with_settings(&self, settings: &str) -> Self {
        Self { settings: fingerprint(settings.as_bytes()), ..self.clone() }
    }

    /// Whether both come from one input, which may since have been edited or moved.
    ///
    /// Standard input has no place, so only its content tells.
    pub fn has_source_of(&self, other: &Self) -> bool {
        let (ours, theirs) = (Path::new(&self.source), Path::new(&other.source));
        let has_moved = self.content == other.content && ours.file_name() == theirs.file_name();
        has_moved || (ours == theirs && ours.is_absolute())
    }

    pub fn gives_same_result_as(&self, other: &Self) -> bool {
        (&self.content, &self.settings) == (&other.content, &other.settings)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub origin: Origin,
    /// The result's fingerprint when it was written. Version 1 has none.
    pub written: Option<String>,
    /// How many numbered files the page has, if they were written. A page without tables leaves no
    /// file of that format to show that it is done.
    pub numbered_files: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnknownStamp {
    /// A later release wrote it.
    Newer(u32),
    Damaged,
}

impl FromStr for Stamp {
    type Err = UnknownStamp;

    fn from_str(text: &str) -> Result<Self, UnknownStamp> {
        let (version, rest) = text.split_once(' ').ok_or(UnknownStamp::Damaged)?;
        let version: u32 = version.parse().map_err(|_| UnknownStamp::Damaged)?;
        // The path comes last, since it may hold spaces.
        let fields: Vec<&str> = rest.splitn(if version == 1 { 3 } else { 5 }, ' ').collect();
        let (content, settings, written, count, source) = match (version, &fields[..]) {
            (1, &[content, settings, source]) => (content, settings, None, "-", source),
            (2, &[content, settings, written, count, source]) => {
                (content, settings, (written != "-").then_some(written), count, source)
            }
            _ if version > VERSION => return Err(UnknownStamp::Newer(version)),
            _ => return Err(UnknownStamp::Damaged),
        };
        let [content, settings, source] = [content, settings, source].map(String::from);
        let (written, numbered_files) = (written.map(String::from), count.parse().ok());
        Ok(Self { origin: Origin { content, settings, source }, written, numbered_files })
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Origin { content, settings, source } = &self.origin;
        let written = self.written.as_deref().unwrap_or("-");
        let count = self.numbered_files.map_or("-".into(), |count| count.to_string());
        write!(out, "{VERSION} {content} {settings} {written} {count} {source}")
    }
}

/// A length and a checksum, of bytes that may come in pieces.
#[derive(Default)]
pub struct Fingerprint {
    length: u64,
    checksum: crc32fast::Hasher,
}

impl Fingerprint {
    pub fn add(&mut self, bytes: &[u8]) {
        self.length += bytes.len() as u64;
        self.checksum.update(bytes);
    }

    pub fn finish(self) -> String {
        format!("{}:{:08x}", self.length, self.checksum.finalize())
    }
}

pub fn fingerprint(bytes: &[u8]) -> String {
    let mut fingerprint = Fingerprint::default();
    fingerprint.add(bytes);
    fingerprint.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn origin() -> Origin {
        Origin::new(Path::new("/my scans/a 1.png"), b"123456789")
    }

    #[test]
    fn version_1_is_read() {
        let expected = Stamp { origin: origin(), written: None, numbered_files: None };
        assert_eq!("1 9:cbf43926 0:00000000 /my scans/a 1.png".parse(), Ok(expected));
    }

    #[test]
    fn version_2_is_read_as_it_is_written() {
        let text = "2 9:cbf43926 0:00000000 1:0000abcd 3 /my scans/a 1.png";
        let written = Some("1:0000abcd".into());
        let stamp = Stamp { origin: origin(), written, numbered_files: Some(3) };
        assert_eq!((stamp.to_string().as_str(), text.parse()), (text, Ok(stamp)));
    }

    #[test]
    fn a_later_version_is_told_from_damage() {
        assert_eq!("3 anything".parse::<Stamp>(), Err(UnknownStamp::Newer(3)));
        assert_eq!("2 9:cbf43926".parse::<Stamp>(), Err(UnknownStamp::Damaged));
    }
}
