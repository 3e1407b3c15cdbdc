//! The training fonts, and how often each is drawn.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use tajzia_core::script;
use tajzia_typeset::Font;
use walkdir::WalkDir;

use crate::chance::Chance;

/// A font, and what it may be used for.
pub struct Face {
    pub font: Font,
    /// Older faces pile vowel marks on the wrong letter, which would teach wrong owners.
    pub places_vowels: bool,
    /// Whether its glyphs beyond the Arabic language's letters are what their code points say.
    pub is_complete: bool,
    has_digits: bool,
    pub looks_handwritten: bool,
    weight: f32,
}

impl Face {
    /// Whether it draws `sign` as it should look, or may leave it to a Latin face.
    pub fn draws(&self, sign: char) -> bool {
        let is_trusted = match sign {
            _ if !is_arabic(sign) => return true,
            _ if script::is_vowel_mark(sign) && !self.places_vowels => false,
            '٠'..='٩' => self.has_digits,
            '۰'..='۹' => self.has_digits && self.is_complete,
            // Faces that were not made for the Quran draw these as plain brackets.
            '﴿' | '﴾' => self.is_complete && self.font.has('۝'),
            '\u{621}'..='\u{652}' | '،' | '؛' | '؟' => true,
            _ => self.is_complete,
        };
        is_trusted && self.font.has(sign)
    }
}

/// Whether `sign` is in one of Unicode's Arabic blocks.
pub fn is_arabic(sign: char) -> bool {
    matches!(sign, '\u{600}'..='\u{8ff}' | '\u{fb50}'..='\u{fdff}')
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
            let [weight, uses, name] = row.split('\t').collect::<Vec<_>>()[..] else {
                bail!("{}: not three columns: {row}", table.display());
            };
            let Some(path) = files.get(std::ffi::OsStr::new(name)) else {
                pool.missing.push(name.to_owned());
                continue;
            };
            let font = Font::from_file(path)?;
            let weight = weight.parse().with_context(|| format!("{}: {row}", table.display()))?;
            let is_for = |usage: &str| uses.split(',').any(|given| given == usage);
            if is_wanted(name) && is_for("latin") {
                pool.latin.extend(std::iter::repeat_n(font, weight as usize));
            } else if is_wanted(name) {
                pool.arabic.push(Face {
                    font,
                    places_vowels: is_for("vowelled"),
                    is_complete: is_for("complete"),
                    has_digits: !is_for("no-digits"),
                    looks_handwritten: is_for("hand"),
                    weight,
                });
            }
        }
        if pool.arabic.is_empty() {
            ensure!(!pool.missing.is_empty(), "{}: no Arabic font is left", table.display());
            pool.arabic.push(Face {
                font: Font::dejavu(),
                places_vowels: true,
                is_complete: true,
                has_digits: true,
                looks_handwritten: false,
                weight: 1.0,
            });
        }
        Ok(pool)
    }

    /// An Arabic face that `suits`, in proportion to its weight. Any face, if none does.
    pub fn pick(&self, suits: impl Fn(&Face) -> bool, rng: &mut Rng) -> &Face {
        // Enough draws to find a face with a twentieth of the weight, nine times in ten.
        const DRAWS: usize = 45;
        let mut draw = || rng.pick_weighted(&self.arabic, |face| face.weight);
        (0..DRAWS).map(|_| draw()).find(|face| suits(face)).unwrap_or_else(draw)
    }
}
