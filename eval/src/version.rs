//! The version of the files that users keep: baselines, mapping files and pixel-exact truth.

use anyhow::{Result, ensure};

/// What this release writes, and the newest that it reads.
pub const VERSION: u32 = 1;

/// Refuses a file of a later release. One without a version is of the first.
pub fn check_version(version: Option<u32>) -> Result<()> {
    let version = version.unwrap_or(1);
    ensure!(
        version <= VERSION,
        "it has version {version}, and this release reads up to {VERSION}: upgrade tajzia-eval"
    );
    Ok(())
}
