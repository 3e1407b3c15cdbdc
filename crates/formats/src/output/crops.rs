//! An image of each segment's own ink, with a manifest, for training.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use serde::Serialize;
use tajzia_core::{Character, Ink, Line, Run, Word, choices};

use super::Export;
use super::pictures::Painting;
use super::spreadsheet::as_text;
use crate::record::rounded;

choices! {
    /// A level of the result to crop.
    pub enum Level {
        /// Lines.
        Line = "line",
        /// Words.
        Word = "word",
        /// Sub-words.
        Subword = "subword",
        /// Characters, with their dots and vowel marks.
        Character = "character",
    }
}

const COLUMNS: [&str; 15] = [
    "file",
    "level",
    "image",
    "page",
    "line",
    "word",
    "subword",
    "character",
    "x",
    "y",
    "width",
    "height",
    "kind",
    "text",
    "confidence",
];

/// What the manifest says of a segment, after its place and box.
#[derive(Default, Serialize)]
struct Reading {
    kind: Option<&'static str>,
    text: Option<String>,
    confidence: Option<f32>,
}

pub(super) fn write(export: &Export, levels: &[Level], folder: &Path) -> io::Result<()> {
    let file = File::create(folder.join("manifest.csv"))?;
    let mut manifest = csv::WriterBuilder::new().has_headers(false).from_writer(file);
    manifest.write_record(COLUMNS)?;
    let mut cropper = Cropper { export, levels, folder, manifest, counts: [0; 4] };
    export.page.lines().try_for_each(|line| cropper.line(line))?;
    cropper.manifest.flush()
}

struct Cropper<'a> {
    export: &'a Export<'a>,
    levels: &'a [Level],
    folder: &'a Path,
    manifest: csv::Writer<File>,
    /// How many segments of each level have been met.
    counts: [usize; 4],
}

impl Cropper<'_> {
    fn line(&mut self, line: &Line) -> io::Result<()> {
        let reading = Reading { kind: Some(line.script.name()), ..Reading::of(line.text()) };
        self.crop(Level::Line, &line.ink, reading)?;
        line.words.iter().try_for_each(|word| self.word(word))
    }

    fn word(&mut self, word: &Word) -> io::Result<()> {
        self.crop(Level::Word, &word.ink(), Reading::of(word.text()))?;
        word.subwords.iter().try_for_each(|subword| {
            let texts = subword.characters.iter().filter_map(|each| each.text.as_deref());
            self.crop(Level::Subword, &subword.ink(), Reading::of(Some(texts.collect())))?;
            subword.characters.iter().try_for_each(|character| self.character(character))
        })
    }

    fn character(&mut self, character: &Character) -> io::Result<()> {
        let (kind, confidence) = (Some(character.kind.name()), character.confidence.map(rounded));
        let reading = Reading { kind, confidence, ..Reading::of(character.text.clone()) };
        self.crop(Level::Character, &character.ink(), reading)
    }

    fn crop(&mut self, level: Level, ink: &Ink, reading: Reading) -> io::Result<()> {
        let depth = level as usize;
        self.counts[depth] += 1;
        if !self.levels.contains(&level) || ink.is_empty() {
            return Ok(());
        }
        let file = format!("{level}-{:05}.png", self.counts[depth]);
        fs::write(self.folder.join(&file), picture(&upright(ink, self.export.page.rotation))?)?;

        let source = (as_text(self.export.name), self.export.number);
        let place: [_; 4] = std::array::from_fn(|at| (at <= depth).then_some(self.counts[at]));
        let bounds = ink.bounds();
        let bounds = [bounds.left, bounds.top, bounds.width(), bounds.height()];
        Ok(self.manifest.serialize((file, level.name(), source, place, bounds, reading))?)
    }
}

impl Reading {
    fn of(text: Option<String>) -> Self {
        Self { text: text.as_deref().map(as_text), ..Self::default() }
    }
}

/// Undoes the page's quarter turns, which loses nothing. Skew stays.
fn upright(ink: &Ink, rotation: u16) -> Ink {
    let flipped = |ink: Ink| ink.runs().iter().map(|r| Run::new(-r.y, r.start, r.end)).collect();
    (0..rotation / 90).fold(ink.clone(), |ink, _| flipped(ink.transposed()))
}

fn picture(ink: &Ink) -> io::Result<Vec<u8>> {
    let (mut painting, mut png) = (Painting::new(ink.bounds()), Vec::new());
    painting.paint(ink, [0]);
    painting.write_on(255, &mut png)?;
    Ok(png)
}
