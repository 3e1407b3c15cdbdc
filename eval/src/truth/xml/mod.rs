//! Truth in XML: PAGE and ALTO by their standards, APTID/MF and APTI by structure.

mod labels;
mod layout;
mod mapping;
#[cfg(test)]
mod tests;
mod transcription;
mod typeface;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
pub use mapping::Mapping;
use tajzia_core::Layout;
use tajzia_formats::layout_file::tree::{self, Element};

use super::{Reading, Truth, text};

/// The format of XML that is neither PAGE nor ALTO.
pub const APTID: &str = "APTID/MF or APTI XML";

pub fn read(path: &Path, xml: &str, mapping: &Mapping) -> Result<Reading> {
    let root = tree::parse(xml)?;
    if let (None, Some(reading)) = (&mapping.text, layout::read(&root)?) {
        return Ok(reading);
    }
    let text = text::transcription(&transcription::find(&root, mapping)?)?;
    // APTI has an image for each word, and APTID/MF for each block.
    let layout = if text::words(&text).len() == 1 { Layout::Line } else { Layout::Page };
    let cell = typeface::cell(&root, path, mapping)?;
    Ok(Reading { cell, ..Reading::new(APTID, Truth::Text(text, layout)) })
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
