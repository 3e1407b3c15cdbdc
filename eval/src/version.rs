//! The version of the files that users keep: baselines, mapping files and pixel-exact truth.

use anyhow::{Result, ensure};
use serde::Deserialize;

/// What this release writes, and the newest that it reads.
pub const VERSION: u32 = 1;

/// What is read of a file first, since the rest of a newer one may not parse.
#[derive(Deserialize)]
pub struct Versioned {
    version: Option<u32>,
}

impl Versioned {
    /// Refuses a file of a later release. One without a version is of the first.
    pub fn check(self) -> Result<()> {
        let version = self.version.unwrap_or(1);
        ensure!(
            version <= VERSION,
            "it has version {version}, and this release reads up to {VERSION}: upgrade tajzia-eval"
        );
        Ok(())
    }
}
