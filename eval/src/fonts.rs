//! Which fonts the local set is drawn in.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, ensure};
use tajzia_datasets::{FontStyle, Fonts, install_command};
use tajzia_typeset::Font;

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

/// The table fonts with the user's own in their places. With neither, DejaVu Sans.
pub fn choose(own: &[OwnFont]) -> Result<Fonts> {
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
