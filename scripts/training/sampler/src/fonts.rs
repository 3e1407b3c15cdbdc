//! The training fonts, and how often each is drawn.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use tajzia_typeset::Font;
use walkdir::WalkDir;

/// A font, and what it may be used for.
pub struct Face {
    pub font: Font,
    /// Older faces pile vowel marks on the wrong letter, which would teach wrong owners.
    pub places_vowels: bool,
    weight: f32,
}

/// Arabic faces, and faces for Latin and for missing signs.
pub struct FontPool {
    arabic: Vec<Face>,
    pub latin: Vec<Font>,
    /// The files of the table that were not found.
    pub missing: Vec<String>,
}

impl FontPool {
    /// Loads the fonts that `table` names from anywhere under `folders`.
    pub fn load(
        table: &Path,
        folders: &[PathBuf],
        is_wanted: &dyn Fn(&str) -> bool,
    ) -> Result<Self> {
        let entries = folders.iter().flat_map(|folder| WalkDir::new(folder).sort_by_file_name());
        let files: BTreeMap<_, _> = entries
            .flatten()
            .map(|entry| (entry.file_name().to_owned(), entry.into_path()))
            .collect();
        let rows = std::fs::read_to_string(table).with_context(|| table.display().to_string())?;
        let mut pool =
            Self { arabic: Vec::new(), latin: vec![Font::dejavu()], missing: Vec::new() };
        for row in rows.lines().filter(|row| !row.is_empty() && !row.starts_with('#')) {
            let [weight, usage, name] = row.split('\t').collect::<Vec<_>>()[..] else {
                bail!("{}: not three columns: {row}", table.display());
            };
            let Some(path) = files.get(std::ffi::OsStr::new(name)) else {
                pool.missing.push(name.to_owned());
                continue;
            };
            let font = Font::from_file(path)?;
            let weight = weight.parse().with_context(|| format!("{}: {row}", table.display()))?;
            match usage {
                _ if !is_wanted(name) => {}
                "latin" => pool.latin.push(font),
                _ => pool.arabic.push(Face { font, places_vowels: usage == "vowelled", weight }),
            }
        }
        ensure!(!pool.arabic.is_empty(), "{}: no Arabic font is left", table.display());
        Ok(pool)
    }

    /// An Arabic face, in proportion to its weight.
    pub fn pick(&self, rng: &mut Rng) -> &Face {
        let mut rest = rng.f32() * self.arabic.iter().map(|face| face.weight).sum::<f32>();
        let reached = self.arabic.iter().find(|face| {
            rest -= face.weight;
            rest <= 0.0
        });
        reached.unwrap_or(&self.arabic[0])
    }
}
