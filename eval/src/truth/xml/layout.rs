//! Lines from PAGE XML and ALTO, of any version.

use anyhow::{Context, Result};

use crate::truth::{Reading, TrueLine, Truth, rounded, text};
use tajzia_formats::layout_file::elements::{Dialect, alto_box};
use tajzia_formats::layout_file::tree::Element;

/// The lines of a PAGE or ALTO file, or none if it is neither or gives its lines no positions.
pub fn read(root: &Element) -> Result<Option<Reading>> {
    let Some(dialect) = Dialect::of(root) else { return Ok(None) };
    let format = if dialect == Dialect::Page { "PAGE XML" } else { "ALTO" };
    let size = dialect.page_size(root)?;
    let elements = root.descendants();
    let named = |name: &'static str| elements.iter().filter(move |element| element.name == name);
    let described: Vec<_> =
        named("textline").map(|line| (corners(line, dialect), dialect.text(line))).collect();
    let has_text =
        || !text::letters(&elements.iter().map(|e| e.text()).collect::<String>()).is_empty();
    let is_blank_page = described.is_empty() && !has_text();
    if described.iter().all(|(corners, _)| corners.is_none()) && !is_blank_page {
        return Ok(None);
    }
    let line = |((corners, text), number): ((Option<[f64; 4]>, String), usize)| {
        let [left, top, right, bottom] =
            corners.with_context(|| format!("line {number} has no readable position"))?;
        Ok(TrueLine {
            bounds: rounded(left, top, right, bottom),
            text: text::transcription(&text)?,
        })
    };
    let lines = described.into_iter().zip(1..).map(line).collect::<Result<_>>()?;
    let mut reading = Reading::new(format, Truth::of_lines(lines)?);
    reading.size = size.map(Into::into);
    Ok(Some(reading))
}

/// The left, top, right and bottom of a line.
fn corners(line: &Element, dialect: Dialect) -> Option<[f64; 4]> {
    let corners =
        alto_box(line).or_else(|| dialect.polygon(line))?.into_iter().map(|[x, y]| [x, y, x, y]);
    corners.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
}
