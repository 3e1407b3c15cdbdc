//! Truth in XML: PAGE and ALTO by their standards, APTID/MF and APTI by structure.

mod hocr;
mod labels;
mod layout;
mod mapping;
#[cfg(test)]
mod tests;
mod transcription;
mod typeface;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
pub use mapping::Mapping;
use tajzia_core::Layout;
use tajzia_formats::layout_file::tree::{self, Element};

use super::{Reading, TrueLine, Truth, text};
use crate::outline::{Outlined, OutlinedPage};

/// The format of XML that is neither PAGE nor ALTO.
pub const APTID: &str = "APTID/MF or APTI XML";

pub fn read(path: &Path, xml: &str, mapping: &Mapping) -> Result<Reading> {
    let root = tree::parse(xml)?;
    if let (None, Some(page)) = (&mapping.text, layout::read(&root)?) {
        let has_text = || !text::letters(&root.whole_text()).is_empty();
        let is_placed = page.lines.iter().any(|line| !line.outline.0.is_empty());
        if is_placed || (page.lines.is_empty() && !has_text()) {
            return true_lines(page);
        }
    }
    let text = text::transcription(&transcription::find(&root, mapping)?)?;
    // APTI has an image for each word, and APTID/MF for each block.
    let layout = if text::words(&text).len() == 1 { Layout::Line } else { Layout::Page };
    let cell = typeface::cell(&root, path, mapping)?;
    Ok(Reading { cell, ..Reading::new(APTID, Truth::Text(text, layout)) })
}

fn true_lines(OutlinedPage { format, lines, size }: OutlinedPage) -> Result<Reading> {
    let line = |(line, number): (&Outlined, usize)| {
        ensure!(!line.outline.0.is_empty(), "line {number} has no readable position");
        Ok(TrueLine { bounds: line.outline.bounds(), text: text::transcription(&line.text)? })
    };
    let lines = lines.iter().zip(1..).map(line).collect::<Result<_>>()?;
    Ok(Reading { size, ..Reading::new(format, Truth::of_lines(lines)?) })
}

/// The lines, words and characters of a result in PAGE, ALTO or hOCR.
pub fn read_outlines(xml: &str) -> Result<OutlinedPage> {
    let root = tree::parse(xml)?;
    let page = match layout::read(&root)? {
        None => hocr::read(&root)?,
        page => page,
    };
    page.context("it is none of PAGE, ALTO and hOCR")
}

/// Every place that holds a value, as a mapping file would name it, with its first value.
pub fn places(xml: &str) -> Result<BTreeMap<String, String>> {
    fn visit(element: &Element, parent: &str, places: &mut BTreeMap<String, String>) {
        let path = format!("{parent}{}", element.name);
        let attributes = element.attributes.iter();
        let attributes = attributes.map(|(name, value)| (format!("{path}@{name}"), value.clone()));
        for (place, value) in attributes.chain([(path.clone(), element.text())]) {
            if !value.is_empty() {
                places.entry(place).or_insert(value);
            }
        }
        element.children().for_each(|child| visit(child, &format!("{}/", element.name), places));
    }
    let mut places = BTreeMap::new();
    visit(&tree::parse(xml)?, "", &mut places);
    Ok(places)
}
