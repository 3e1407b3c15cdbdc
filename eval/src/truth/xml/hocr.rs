//! Lines, words and characters from hOCR, as Tesseract, kraken and tajzia write it.

use anyhow::{Result, ensure};
use tajzia_formats::layout_file::elements::points;
use tajzia_formats::layout_file::tree::Element;

use crate::outline::{Outline, Outlined, OutlinedPage};

/// Tesseract names a line by the kind of its block.
const LINE_CLASSES: [&str; 6] =
    ["ocr_line", "ocrx_line", "ocr_header", "ocr_footer", "ocr_caption", "ocr_textfloat"];

/// The lines of an hOCR file, or none if it has no page.
pub fn read(root: &Element) -> Result<Option<OutlinedPage>> {
    let pages = innermost(root, &["ocr_page"]);
    ensure!(pages.len() <= 1, "it describes several pages, and an image is one");
    let Some(page) = pages.first() else { return Ok(None) };
    let bounds = outline(page).bounds();
    let size = (!bounds.is_empty()).then(|| (bounds.right.into(), bounds.bottom.into()));
    let lines = innermost(page, &LINE_CLASSES).into_iter().map(line).collect();
    Ok(Some(OutlinedPage { format: "hOCR", lines, size }))
}

fn line(line: &Element) -> Outlined {
    let words: Vec<Outlined> = innermost(line, &["ocrx_word"]).into_iter().map(word).collect();
    let text = if words.is_empty() { line.whole_text() } else { String::new() };
    Outlined::new(outline(line), &text, words, " ")
}

fn word(word: &Element) -> Outlined {
    let character = |each| Outlined::new(outline(each), &each.whole_text(), Vec::new(), "");
    let mut characters: Vec<Outlined> =
        innermost(word, &["ocrx_cinfo"]).into_iter().map(character).collect();
    // Without a box, it is only another reading of the character before it.
    let has_choices = characters.iter().any(|character| character.outline.0.is_empty());
    characters.retain(|character| !character.outline.0.is_empty());
    let text = match () {
        () if !characters.is_empty() => String::new(),
        () if has_choices => word.text(),
        () => word.whole_text(),
    };
    Outlined::new(outline(word), &text, characters, "")
}

/// The elements under `parent` that have one of `classes`, and hold no other such.
fn innermost<'a>(parent: &'a Element, classes: &[&str]) -> Vec<&'a Element> {
    let search = |child: &'a Element| {
        let inner = innermost(child, classes);
        let mut own = child.attribute("class").unwrap_or_default().split_whitespace();
        if inner.is_empty() && own.any(|class| classes.contains(&class)) {
            vec![child]
        } else {
            inner
        }
    };
    parent.children().flat_map(search).collect()
}

fn outline(element: &Element) -> Outline {
    let property = |name: &str| {
        let properties = element.attribute("title")?.split(';');
        properties.filter_map(|each| each.trim().split_once(' ')).find(|each| each.0 == name)
    };
    let polygon = property("poly").and_then(|(_, list)| points(list)).map(Outline);
    let boxed = || {
        let (_, list) = property("bbox").or_else(|| property("x_bboxes"))?;
        points(list)?.as_flattened().first_chunk().copied().map(Outline::of_box)
    };
    polygon.filter(|polygon| !polygon.bounds().is_empty()).or_else(boxed).unwrap_or_default()
}
