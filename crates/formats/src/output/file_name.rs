//! The names of results, kept within what file systems allow.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

/// The longest name on Linux. Other systems count wider units, so such a name fits there too.
const MAX_BYTES: usize = 255;
/// A stem that has to be shortened gets this length, which leaves room for any suffix.
const SHORT_STEM_BYTES: usize = 200;
/// The end of a shortened name is kept, because it holds the page's number.
const TAIL_BYTES: usize = 16;

/// `stem` followed by `suffix`. If that is too long for a name, the stem is [`shortened`].
pub fn suffixed(stem: &Path, suffix: &str) -> PathBuf {
    let fits = stem.file_name().map_or(0, OsStr::len) + suffix.len() <= MAX_BYTES;
    let stem = if fits { stem.into() } else { shortened(stem, SHORT_STEM_BYTES) };
    let mut path = stem.into_os_string();
    path.push(suffix);
    path.into()
}

/// `path` with a name of at most `bytes`. In a longer one, a hash of it all replaces the middle.
pub fn shortened(path: &Path, bytes: usize) -> PathBuf {
    let Some(name) = path.file_name().filter(|name| name.len() > bytes) else { return path.into() };
    // FNV-1a. Users keep these names, so the hash must be the same in every release.
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let hash =
        format!("~{:016x}~", name.as_encoded_bytes().iter().fold(0xcbf2_9ce4_8422_2325, mix));
    let name = name.to_string_lossy();
    let head = &name[..name.floor_char_boundary(bytes.saturating_sub(hash.len() + TAIL_BYTES))];
    let tail = &name[name.ceil_char_boundary(name.len().saturating_sub(TAIL_BYTES))..];
    path.with_file_name([head, &hash, tail].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(stem: &str, suffix: &str) -> String {
        suffixed(Path::new(stem), suffix).display().to_string()
    }

    #[test]
    fn a_name_that_fits_is_kept() {
        let stem = format!("folder/{}", "ب".repeat(125));
        assert_eq!(name(&stem, ".json"), stem + ".json");
    }

    #[test]
    fn a_longer_one_keeps_its_ends_and_stays_unlike_others() {
        let stem = |middle| format!("{}{middle}{}-0001", "ب".repeat(100), "ن".repeat(22));
        let [one, other] = ['س', 'ش'].map(|middle| name(&stem(middle), ".json"));
        assert_eq!(one, format!("{}~95752fa75d8cc66c~ننننن-0001.json", "ب".repeat(83)));
        assert_ne!(one, other);
        assert_eq!(name(&stem('س'), ".labels.png"), one.replace(".json", ".labels.png"));
    }
}
