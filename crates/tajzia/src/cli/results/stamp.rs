//! Where a result came from, kept in an extended attribute of its file.
//!
//! So a later run can tell its own results from another input's, and fresh from stale, while a
//! result's bytes depend on nothing but the image and the flags.

use std::path::Path;

use crate::cli::inputs::Input;
use crate::{Level, Options};

const ATTRIBUTE: &str = "user.tajzia.source";
const VERSION: &str = "1";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    /// The input's length and checksum.
    content: String,
    /// A checksum of the flags that shape a result.
    settings: String,
    /// The input's full path.
    pub source: String,
}

impl Stamp {
    pub fn new(input: &Input, bytes: &[u8], settings: &str) -> Self {
        Self {
            content: fingerprint(bytes),
            settings: fingerprint(settings.as_bytes()),
            source: input.location.to_string_lossy().into_owned(),
        }
    }

    /// The stamp of the file at `path`, if it has one that this release knows.
    pub fn read(path: &Path) -> Option<Self> {
        let text = String::from_utf8(xattr::get(path, ATTRIBUTE).ok()??).ok()?;
        let [VERSION, content, settings, source] = text.splitn(4, ' ').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        Some(Self { content: content.into(), settings: settings.into(), source: source.into() })
    }

    /// Stamps the file at `path`, if its file system keeps attributes.
    pub fn write(&self, path: &Path) {
        let Self { content, settings, source } = self;
        let text = format!("{VERSION} {content} {settings} {source}");
        let _ = xattr::set(path, ATTRIBUTE, text.as_bytes());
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

/// The flags that shape a result. Stored stamps stay fresh only while this text stays the same.
pub fn settings(options: Options, dpi: u32, crops: &[Level]) -> String {
    let Options { layout, graphics, lines, words, characters, recognizer } = options;
    let crops = crops.iter().map(|level| level.name()).collect::<Vec<_>>().join(",");
    format!("{layout} {graphics} {lines} {words} {characters} {recognizer} {dpi} {crops}")
}

pub fn fingerprint(bytes: &[u8]) -> String {
    format!("{}:{:08x}", bytes.len(), crc32fast::hash(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settings_keep_the_wording_of_version_1() {
        let text = settings(crate::Preset::Thesis.into(), 300, &[Level::Line, Level::Word]);
        assert_eq!(text, "page robust thesis thesis contour none 300 line,word");
    }
}
