//! The pixel-exact format: `NAME.truth.json` lists the characters, and `NAME.truth.png` gives
//! each ink pixel its owner's id (`R << 8 | G`) and its role (`B`).

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use image::{Rgb, RgbImage};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tajzia_core::{CharacterKind, Ink, Run};
use tajzia_formats::Document;
use tajzia_formats::text::normalise;
use tajzia_typeset::TrueCharacter;

use super::{Reading, Truth};
use crate::cell::Cell;
use crate::version::{VERSION, Versioned};

const LETTER: u8 = 1;
const VOWEL: u8 = 2;
const JOIN: u8 = 3;

/// The text of a character that is not known well enough to be judged below words.
pub const UNKNOWN: &str = "\u{fffd}";

#[derive(Deserialize, Serialize)]
struct PageRecord {
    version: Option<u32>,
    font: Option<String>,
    /// The family drawn, where it only stands in for `font`.
    #[serde(skip_serializing_if = "Option::is_none")]
    stand_in: Option<String>,
    style: Option<String>,
    /// What makes the page hard, in place of a style and a size.
    #[serde(skip_serializing)]
    case: Option<String>,
    #[serde(default)]
    size: Value,
    vowelled: Option<bool>,
    characters: Vec<CharacterRecord>,
}

#[derive(Deserialize, Serialize)]
struct CharacterRecord {
    id: usize,
    text: String,
    kind: String,
    letters: u32,
    line: u32,
    word: u32,
    subword: u32,
    /// These three are given where they differ within the page.
    #[serde(skip_serializing_if = "Option::is_none")]
    font: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    style: Option<String>,
    #[serde(default, skip_serializing_if = "Value::is_null")]
    size: Value,
}

/// Reads the truth whose JSON is at `path`.
pub fn read(path: &Path, json: &str) -> Result<Reading> {
    const CAUSE: &str = "not pixel-exact truth";
    serde_json::from_str::<Versioned>(json).context(CAUSE)?.check()?;
    let record: PageRecord = serde_json::from_str(json).context(CAUSE)?;
    let mut characters = Vec::with_capacity(record.characters.len());
    for (each, id) in record.characters.iter().zip(1..) {
        ensure!(each.id == id, "character {id} has id {}: ids run from 1 in order", each.id);
        let kind = match each.kind.trim().to_lowercase().as_str() {
            "latin" | "unknown" => CharacterKind::Other,
            kind => kind.parse().with_context(|| format!("the kind of character {id}"))?,
        };
        let text = normalise(&each.text);
        let mut character = TrueCharacter::new(&text, kind, each.line, each.word, each.subword);
        character.letters = each.letters.max(1);
        characters.push(character);
    }
    let picture = picture_beside(path);
    let size = fill_ink(&mut characters, &picture).context(picture.display().to_string())?;
    let cell = Cell {
        font: record.font.unwrap_or_default(),
        stand_in: record.stand_in,
        style: record.style.or(record.case).unwrap_or_default(),
        size: points(&record.size).unwrap_or_default(),
        vowelled: record.vowelled,
    };
    let typeface = |each: &CharacterRecord| Cell {
        font: each.font.clone().unwrap_or_else(|| cell.font.clone()),
        style: each.style.clone().unwrap_or_else(|| cell.style.clone()),
        size: points(&each.size).unwrap_or_else(|| cell.size.clone()),
        ..cell.clone()
    };
    let is_mixed = record.characters.iter().any(|each| typeface(each) != cell);
    let typefaces = record.characters.iter().filter(|_| is_mixed).map(typeface).collect();
    let truth = Truth::Pixels(characters);
    Ok(Reading { format: "pixel-exact", truth, cell, typefaces, size: Some(size) })
}

fn points(size: &Value) -> Option<String> {
    match size {
        Value::Null => None,
        Value::String(size) => Some(size.clone()),
        _ => Some(size.as_f64().map_or_else(|| size.to_string(), |points| points.to_string())),
    }
}

/// The `.png` with the same name as the `.json`, in whichever letter case it has.
fn picture_beside(path: &Path) -> PathBuf {
    let expected = path.with_extension("png");
    let is_it = |other: &PathBuf| {
        other.file_name().zip(expected.file_name()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    let search = || fs::read_dir(path.parent()?).ok()?.flatten().map(|e| e.path()).find(is_it);
    if expected.exists() { expected } else { search().unwrap_or(expected) }
}

fn fill_ink(characters: &mut [TrueCharacter], picture: &Path) -> Result<(f64, f64)> {
    let owners = Document::open(picture)?.page(1)?.into_rgb8();
    let mut runs = vec![[const { Vec::new() }; 3]; characters.len()];
    let pixels = owners.as_raw().as_chunks::<3>().0;
    for (row, y) in pixels.chunks(owners.width().max(1) as usize).zip(0..) {
        let mut x = 0;
        for stretch in row.chunk_by(|a, b| a == b) {
            let ([high, low, role], end) = (stretch[0], x + stretch.len() as i32);
            let id = usize::from(u16::from_be_bytes([high, low]));
            match (id, role) {
                (0, _) => {}
                (_, LETTER..=JOIN) if id <= runs.len() => {
                    runs[id - 1][usize::from(role - LETTER)].push(Run::new(y, x, end));
                }
                _ => bail!("pixel ({x}, {y}) has id {id} and role {role}, which the list lacks"),
            }
            x = end;
        }
    }
    for (character, runs) in characters.iter_mut().zip(runs) {
        [character.letter, character.vowels, character.joins] = runs.map(Ink::from_runs);
    }
    Ok((owners.width().into(), owners.height().into()))
}

/// The contents of `NAME.truth.json` and `NAME.truth.png` for an image of this size.
pub fn encode(
    characters: &[TrueCharacter],
    cell: &Cell,
    typefaces: &[Cell],
    (width, height): (u32, u32),
) -> Result<(String, RgbImage)> {
    let mut owners = RgbImage::new(width, height);
    let mut records = Vec::with_capacity(characters.len());
    for (character, id) in characters.iter().zip(1..) {
        let TrueCharacter { letters, line, word, subword, .. } = *character;
        let [high, low] = u16::try_from(id).context("too many characters")?.to_be_bytes();
        let inks = [&character.letter, &character.vowels, &character.joins];
        for (ink, role) in inks.into_iter().zip([LETTER, VOWEL, JOIN]) {
            for (x, y) in ink.pixels() {
                owners.put_pixel(x as u32, y as u32, Rgb([high, low, role]));
            }
        }
        let (text, typeface) = (character.text.clone(), typefaces.get(id - 1));
        records.push(CharacterRecord {
            id,
            kind: if text == UNKNOWN { "unknown" } else { character.kind.name() }.into(),
            text,
            letters,
            line,
            word,
            subword,
            font: typeface.map(|own| own.font.clone()),
            style: typeface.map(|own| own.style.clone()),
            size: typeface.and_then(|own| own.size.parse().ok()).unwrap_or_default(),
        });
    }
    let record = PageRecord {
        version: Some(VERSION),
        font: Some(cell.font.clone()),
        stand_in: cell.stand_in.clone(),
        style: Some(cell.style.clone()),
        case: None,
        size: cell.size.parse().unwrap_or(Value::Null),
        vowelled: cell.vowelled,
        characters: records,
    };
    Ok((serde_json::to_string(&record)?, owners))
}
