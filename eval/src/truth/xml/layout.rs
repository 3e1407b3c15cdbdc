//! Lines, words and characters from PAGE XML and ALTO, of any version.

use anyhow::{Result, ensure};
use tajzia_formats::layout_file::elements::{Dialect, points};
use tajzia_formats::layout_file::regions;
use tajzia_formats::layout_file::tree::Element;

use crate::outline::{Outline, Outlined, OutlinedPage, outline_baselines};
use crate::truth::MAX_LINES;

/// The lines of a PAGE or ALTO file in its reading order, or none if it is neither.
pub fn read(root: &Element) -> Result<Option<OutlinedPage>> {
    let Some(dialect) = Dialect::of(root) else { return Ok(None) };
    let size = dialect.page_size(root)?.map(Into::into);
    let elements = regions(root).into_iter().flat_map(|region| region.named("textline"));
    let (mut lines, baselines): (Vec<_>, Vec<_>) =
        elements.map(|line| (segment(line, dialect), baseline(line))).unzip();
    ensure!(lines.len() <= MAX_LINES, "more lines than the limit of {MAX_LINES}");
    outline_baselines(&mut lines, &baselines);
    let format = if dialect == Dialect::Page { "PAGE XML" } else { "ALTO" };
    Ok(Some(OutlinedPage { format, lines, size }))
}

/// A line, word or glyph, with its parts.
fn segment(element: &Element, dialect: Dialect) -> Outlined {
    let is_part = |child: &&Element| matches!(&*child.name, "word" | "string" | "glyph");
    let parts = element.children().filter(is_part).filter(|part| !is_space(part, dialect));
    let text = element.attribute("content").map_or_else(|| dialect.text(element), Into::into);
    let outline = Outline(dialect.polygon(element).unwrap_or_default());
    Outlined::new(outline, &text, parts.map(|part| segment(part, dialect)).collect(), "")
}

/// kraken writes each space as a word.
fn is_space(element: &Element, dialect: Dialect) -> bool {
    let texts = element.named("textequiv").flat_map(|reading| reading.named("unicode"));
    dialect.text(element).is_empty() && texts.map(Element::whole_text).any(|text| !text.is_empty())
}

fn baseline(line: &Element) -> Outline {
    let of_page = line.named("baseline").find_map(|baseline| baseline.attribute("points"));
    Outline(of_page.or(line.attribute("baseline")).and_then(points).unwrap_or_default())
}
