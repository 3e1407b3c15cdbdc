//! The text files that users give: truth, results, baselines and mapping files.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};
use tajzia_formats::text::{Decoded, decode};

/// A dense A4 page takes under 1 MiB in the wordiest format.
const MAX_MEBIBYTES: u64 = 16;

/// The text of the file at `path`, however it was saved.
pub fn read(path: &Path) -> Result<Decoded> {
    let (mut bytes, limit) = (Vec::new(), MAX_MEBIBYTES << 20);
    File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= limit, "larger than the limit of {MAX_MEBIBYTES} MiB");
    let decoded = decode(&bytes)?;
    ensure!(!decoded.text.trim().is_empty(), "the file is empty");
    Ok(decoded)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_mark_and_white_space_are_an_empty_file() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, "\u{feff} \r\n").unwrap();
        assert_eq!(super::read(file.path()).unwrap_err().to_string(), "the file is empty");
    }
}
