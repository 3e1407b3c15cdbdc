//! Which fonts the local set is drawn in.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, ensure};
use fontdb::{FaceInfo, Weight};
use tajzia_datasets::{FontStyle, Fonts, install_command, published};
use tajzia_typeset::Font;

use crate::cell::squashed;

/// Where Microsoft Office keeps its own fonts, and where Linux sees those of Windows. A relative
/// path starts at the home folder.
const OFFICE_FOLDERS: [&str; 4] = [
    "AppData/Local/Microsoft/FontCache/4/CloudFonts",
    "Library/Group Containers/UBF8T346G9.Office/FontCache/4/CloudFonts",
    "/Applications/Microsoft Word.app/Contents/Resources/DFonts",
    "/mnt/c/Windows/Fonts",
];

/// One `--font`.
#[derive(Clone, Debug)]
pub struct OwnFont {
    row: String,
    style: FontStyle,
    file: PathBuf,
}

impl FromStr for OwnFont {
    type Err = anyhow::Error;

    /// Reads `FILE`, `NAME=FILE` or `NAME:STYLE=FILE`.
    fn from_str(text: &str) -> Result<Self> {
        let Some((place, file)) = text.split_once('=').filter(|_| !Path::new(text).is_file())
        else {
            let row = Path::new(text).file_stem().unwrap_or_default().to_string_lossy().into();
            return Ok(Self { row, style: FontStyle::Regular, file: text.into() });
        };
        let (row, style) = place.rsplit_once(':').unwrap_or((place, FontStyle::Regular.name()));
        ensure!(!row.trim().is_empty(), "the font's name is empty");
        Ok(Self {
            row: row.trim().into(),
            style: style.trim().to_lowercase().parse()?,
            file: file.into(),
        })
    }
}

/// The faces of the thesis's fonts that are installed on this machine, and have Arabic.
fn originals() -> Vec<OwnFont> {
    let mut installed = fontdb::Database::new();
    installed.load_system_fonts();
    let home = std::env::home_dir().unwrap_or_default();
    OFFICE_FOLDERS.iter().for_each(|folder| installed.load_fonts_dir(home.join(folder)));
    let rows: BTreeSet<String> =
        published::thesis().into_iter().filter_map(|row| row.font).collect();
    let original = |face: &FaceInfo| {
        let has_name =
            |row: &&String| face.families.iter().any(|f| squashed(&f.0) == squashed(row));
        let row = rows.iter().find(has_name)?.clone();
        let style = match (face.weight, face.style == fontdb::Style::Normal) {
            (Weight::NORMAL, true) => FontStyle::Regular,
            (Weight::NORMAL, false) => FontStyle::Italic,
            (Weight::BOLD, true) => FontStyle::Bold,
            _ => return None,
        };
        let fontdb::Source::File(file) = &face.source else { return None };
        // The italics of Arial and Times New Roman have no Arabic, and are slanted as Word does.
        let has_arabic = face.index == 0 && Font::from_file(file).is_ok_and(|font| font.has('ب'));
        has_arabic.then(|| OwnFont { row, style, file: file.clone() })
    };
    let mut faces: Vec<OwnFont> = installed.faces().filter_map(original).collect();
    faces.sort_by(|a, b| (&a.row, &a.file).cmp(&(&b.row, &b.file)));
    faces
}

fn row_names(faces: &[OwnFont]) -> String {
    let names: BTreeSet<&str> = faces.iter().map(|face| &*face.row).collect();
    Vec::from_iter(names).join(", ")
}

/// A pointer to `--installed-fonts`, if that would find any.
pub fn advice() -> Option<String> {
    let names = Some(row_names(&originals())).filter(|names| !names.is_empty())?;
    Some(format!(
        "Some of the thesis's fonts are installed here: {names}. Add --installed-fonts to use them."
    ))
}

/// The table fonts with the user's own in their places. With neither, DejaVu Sans.
pub fn choose(own: &[OwnFont], with_originals: bool) -> Result<Fonts> {
    let originals = if with_originals { originals() } else { Vec::new() };
    if with_originals {
        ensure!(
            !originals.is_empty(),
            "none of the thesis's fonts is installed: name their files with --font"
        );
        eprintln!("Using the installed {}.", row_names(&originals));
    }
    let own = &[&originals, own].concat();
    let how = format!("Run scripts/fonts in a checkout, or:\n  {}", install_command());
    let installed = Fonts::installed();
    let installed = installed.with_context(|| format!("the table fonts are damaged. {how}\n"))?;
    let mut fonts = installed.unwrap_or_else(|| {
        let used = if own.is_empty() { "DejaVu Sans" } else { "your fonts alone" };
        eprintln!("The five table fonts are not installed, so this runs on {used}. {how}");
        if own.is_empty() { Fonts::dejavu() } else { Fonts::default() }
    });
    for OwnFont { row, style, file } in own {
        let font = Font::from_file(file)?;
        // Its text would silently be drawn in the fallback font.
        ensure!(font.has('ب'), "{}: the font has no Arabic letters", file.display());
        fonts.set(row, *style, font);
    }
    Ok(fonts)
}
