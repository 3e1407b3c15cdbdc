//! `eval inspect`.

use std::path::Path;

use anyhow::{Context, Result};
use tajzia_core::Rect;
use tajzia_typeset::{TrueCharacter, true_text};

use crate::arguments::Inspect;
use crate::input;
use crate::output::print;
use crate::report::printable;
use crate::truth::{ENDINGS, Kind, Mapping, Reading, Truth, text, xml};

/// A value in the list of places is cut after this many signs.
const PREVIEW: usize = 50;

pub fn inspect(Inspect { file, mapping }: &Inspect) -> Result<()> {
    let mapping = Mapping::open(mapping.as_deref())?;
    show(file, &mapping).with_context(|| file.display().to_string())
}

fn show(file: &Path, mapping: &Mapping) -> Result<()> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let endings = || ENDINGS.map(|(ending, _)| ending).join(", ");
    let (_, kind) =
        Kind::of(&name).with_context(|| format!("truth ends in one of {}", endings()))?;
    let decoded = input::read(file)?;
    let reading = Reading::parse(file, &decoded.text, kind, mapping);
    let mut lines = vec![format!("Encoding: {}", decoded.encoding)];
    lines.extend(reading.iter().flat_map(describe));
    // The places matter most when the guess failed.
    if kind == Kind::Xml && !reading.as_ref().is_ok_and(|reading| reading.format != xml::APTID) {
        lines.extend(["".into(), "Places that a mapping file can name:".into()]);
        for (place, value) in xml::places(&decoded.text)? {
            lines.push(format!("  {place}  {}", value.chars().take(PREVIEW).collect::<String>()));
        }
    }
    print(&lines.iter().map(|line| printable(line) + "\n").collect::<String>())?;
    reading.map(drop)
}

fn describe(Reading { format, truth, cell, .. }: &Reading) -> Vec<String> {
    let rows = true_lines(truth);
    let words: Vec<String> = rows.iter().flat_map(|(_, text)| text::words(text)).collect();
    let shapes: Vec<usize> = words.iter().flat_map(|word| text::shape(word)).collect();
    let facts = [
        ("Format", (*format).to_owned()),
        ("Layout", truth.layout().to_string()),
        (if matches!(truth, Truth::Boxes(_)) { "Background" } else { "Font" }, cell.font.clone()),
        ("Style", cell.style.clone()),
        ("Size", cell.size.clone()),
        ("Lines", rows.len().to_string()),
        ("Words", words.len().to_string()),
        ("Sub-words", shapes.len().to_string()),
        ("Characters", shapes.iter().sum::<usize>().to_string()),
    ];
    let fact = |(name, value): (&str, String)| {
        format!("{name}: {}", if value.is_empty() { "not given" } else { &value })
    };
    let mut lines = facts.map(fact).to_vec();
    for ((bounds, text), number) in rows.iter().zip(1..) {
        let corners =
            bounds.map(|b| format!(", from {},{} to {},{}", b.left, b.top, b.right, b.bottom));
        lines.extend(["".into(), format!("Line {number}{}", corners.unwrap_or_default())]);
        let shape = |word: &String| {
            text::shape(word).iter().map(usize::to_string).collect::<Vec<_>>().join("+")
        };
        let shapes: Vec<String> = text::words(text).iter().map(shape).collect();
        if !text.is_empty() {
            lines.extend([format!("  {text}"), format!("  Shapes: {}", shapes.join(" "))]);
        }
    }
    lines
}

/// Each line's box and text, as far as the truth has them.
fn true_lines(truth: &Truth) -> Vec<(Option<Rect>, String)> {
    let line = |characters: &[TrueCharacter]| {
        let bounds = Rect::around(characters.iter().map(|character| character.ink().bounds()));
        (Some(bounds), true_text(characters))
    };
    match truth {
        Truth::Pixels(characters) => {
            characters.chunk_by(|a, b| a.line == b.line).map(line).collect()
        }
        Truth::Text(text, _) => text.lines().map(|line| (None, line.into())).collect(),
        Truth::Lines(lines) => lines.iter().map(|l| (Some(l.bounds), l.text.clone())).collect(),
        Truth::Boxes(boxes) => boxes.iter().map(|&bounds| (Some(bounds), String::new())).collect(),
    }
}
