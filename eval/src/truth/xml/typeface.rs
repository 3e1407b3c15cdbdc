//! The font, style and size of an APTID/MF or APTI file: from its XML, or else from its path.

use std::path::Path;

use anyhow::Result;

use super::Mapping;
use super::mapping::Selector;
use crate::cell::{Cell, squashed};
use tajzia_formats::layout_file::tree::Element;

/// The ten fonts of APTID/MF, spelt as the thesis's tables spell them.
const FONTS: [&str; 10] = [
    "Andalus",
    "Arabic Transparent",
    "Advertising Bold",
    "Diwani",
    "DecoType Thuluth",
    "Simplified Arabic",
    "Tahoma",
    "Traditional Arabic",
    "DecoType Naskh",
    "M Unicode Sara",
];
/// The file's name and four folders: enough for a font, a style, a size and one more.
const PATH_PARTS: usize = 5;
/// A number in a path outside these points counts something else.
const PLAUSIBLE_SIZES: std::ops::RangeInclusive<u32> = 6..=72;

pub fn cell(root: &Element, path: &Path, mapping: &Mapping) -> Result<Cell> {
    let elements = root.descendants();
    let in_path = from_path(path, mapping);
    let read = |selector: &Option<Selector>, property, fallback: String| -> Result<String> {
        let value = match selector {
            Some(selector) => Some(selector.value(root)?),
            None => stated(&elements, property),
        };
        Ok(value.map_or(fallback, |value| mapping.rename(value.trim()).to_owned()))
    };
    let font = read(&mapping.font, "name", in_path.font)?;
    let style = read(&mapping.style, "style", in_path.style)?;
    let size = read(&mapping.size, "size", in_path.size)?;
    let points = size.to_lowercase().trim_end_matches("pt").trim().parse::<f64>();
    Ok(Cell {
        font: FONTS.iter().find(|f| squashed(f) == squashed(&font)).map_or(font, |&f| f.into()),
        style: known_style(&style).map_or_else(|| style.to_lowercase(), Into::into),
        size: points.map_or(size, |points| points.to_string()),
        ..Cell::default()
    })
}

/// The font's `name`, `style` or `size`, wherever the XML has it.
fn stated(elements: &[&Element], property: &str) -> Option<String> {
    let in_font = elements.iter().filter(|element| element.name == "font");
    let in_font = in_font.flat_map(|font| fields(font, property));
    let names: &[&str] = match property {
        "name" => &["fontname", "fontfamily", "font"],
        "style" => &["fontstyle", "fontweight", "style"],
        _ => &["fontsize", "size"],
    };
    let anywhere = names.iter().flat_map(|name| elements.iter().flat_map(|e| fields(e, name)));
    // A bare `size` may be the image's or the file's.
    let is_plausible = |value: &String| property != "size" || size_in(&squashed(value)).is_some();
    in_font.chain(anywhere.filter(is_plausible)).next()
}

/// The values that `element` gives `name`, as an attribute or as a child.
fn fields<'a>(element: &'a Element, name: &'a str) -> impl Iterator<Item = String> {
    let of_children = element.named(name).map(|child| {
        let attribute = child.attribute("value").or(child.attribute("name"));
        attribute.map_or_else(|| child.text(), str::to_owned)
    });
    let values = element.attribute(name).map(str::to_owned).into_iter().chain(of_children);
    values.filter(|value| !value.trim().is_empty())
}

fn known_style(word: &str) -> Option<&'static str> {
    match squashed(word).as_str() {
        "regular" | "plain" | "normal" | "roman" => Some("regular"),
        "bold" => Some("bold"),
        "italic" => Some("italic"),
        "bolditalic" | "italicbold" => Some("bold-italic"),
        _ => None,
    }
}

fn size_in(word: &str) -> Option<u32> {
    let digits = word.trim_start_matches("size").trim_end_matches("pt");
    digits.parse().ok().filter(|size| PLAUSIBLE_SIZES.contains(size) && !digits.starts_with("00"))
}

/// What the file's name and nearest folders say. The nearer part wins.
fn from_path(path: &Path, mapping: &Mapping) -> Cell {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).with_extension("");
    let mut cell = Cell::default();
    let parts: Vec<_> = path.iter().rev().take(PATH_PARTS).collect();
    for (distance, part) in parts.into_iter().enumerate().rev() {
        let part = part.to_string_lossy();
        let words = part.split(|sign: char| !sign.is_alphanumeric());
        let mut words: Vec<String> = words.map(|w| mapping.rename(w).to_lowercase()).collect();
        let font = take_font(&mut words);
        // A bare number in a file's name is its serial number, unless the name has the font too.
        let may_be_size =
            |word: &&String| distance > 0 || font.is_some() || word.contains(char::is_alphabetic);
        if let Some(size) = words.iter().filter(may_be_size).find_map(|word| size_in(word)) {
            cell.size = size.to_string();
        }
        let mut styles = [words.concat()].into_iter().chain(words);
        styles.find_map(|word| known_style(&word)).inspect(|&style| cell.style = style.into());
        font.inspect(|&font| cell.font = font.into());
    }
    cell
}

/// Removes a font's name from `words`, so that the "Bold" of Advertising Bold is no style.
fn take_font(words: &mut Vec<String>) -> Option<&'static str> {
    let spelt = squashed(&words.concat());
    let (font, start) = FONTS.iter().find_map(|f| Some((*f, spelt.find(&squashed(f))?)))?;
    let (name, mut offset) = (start..start + squashed(font).len(), 0);
    let mut rest = String::new();
    for word in words.iter() {
        rest.push(' ');
        for sign in squashed(word).chars() {
            // Words may be run together, as in `AndalusBold12`.
            let changes = rest.ends_with(char::is_numeric) != sign.is_numeric();
            rest.extend(changes.then_some(' '));
            rest.push(if name.contains(&offset) { ' ' } else { sign });
            offset += sign.len_utf8();
        }
    }
    *words = rest.split_whitespace().map(Into::into).collect();
    Some(font)
}
