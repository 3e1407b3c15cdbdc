//! Lines from PAGE XML and ALTO, of any version.

use anyhow::{Context, Result};

use super::tree::Element;
use crate::truth::{Reading, TrueLine, Truth, rounded, text};

/// The lines of a PAGE or ALTO file, or none if it is neither or gives its lines no positions.
pub fn read(root: &Element) -> Result<Option<Reading>> {
    type Describe = fn(&Element) -> (Option<[f64; 4]>, String);
    let (format, describe, size): (_, Describe, _) = match root.name.as_str() {
        "pcgts" => ("PAGE XML", page_line, ["imagewidth", "imageheight"]),
        "alto" => ("ALTO", alto_line, ["width", "height"]),
        _ => return Ok(None),
    };
    let elements = root.descendants();
    let named = |name: &'static str| elements.iter().filter(move |element| element.name == name);
    anyhow::ensure!(named("page").count() <= 1, "it describes several pages, and an image is one");
    let described: Vec<_> = named("textline").map(|line| describe(line)).collect();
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
    let page = named("page").next();
    let [width, height] = size.map(|name| number(page?, name).filter(|&length| length > 0.0));
    reading.size = width.zip(height);
    Ok(Some(reading))
}

fn page_line(line: &Element) -> (Option<[f64; 4]>, String) {
    let corners = line.named("coords").next().and_then(|coords| match coords.attribute("points") {
        Some(points) => around(&numbers(points)?),
        // Before 2013, each point was an element.
        None => {
            let points = coords.named("point").flat_map(|p| [number(p, "x"), number(p, "y")]);
            around(&points.collect::<Option<Vec<_>>>()?)
        }
    });
    (corners, page_text(line))
}

/// The preferred reading of a line, word or glyph, or else those of its parts.
fn page_text(element: &Element) -> String {
    let rank = |reading: &&Element| number(reading, "index").map_or(0, |index| index as i64);
    let own = element.named("textequiv").min_by_key(rank).into_iter();
    let own = own.flat_map(|reading| reading.named("unicode").chain(reading.named("plaintext")));
    own.map(Element::text).find(|text| !text.is_empty()).unwrap_or_else(|| {
        let words = element.named("word").map(|word| page_text(word) + " ");
        words.chain(element.named("glyph").map(page_text)).collect()
    })
}

fn alto_line(line: &Element) -> (Option<[f64; 4]>, String) {
    let corners = match ["hpos", "vpos", "width", "height"].map(|name| number(line, name)) {
        [Some(x), Some(y), Some(width), Some(height)] => Some([x, y, x + width, y + height]),
        _ => {
            let mut polygons = line.named("shape").flat_map(|shape| shape.named("polygon"));
            polygons.next().and_then(|polygon| around(&numbers(polygon.attribute("points")?)?))
        }
    };
    let words: Vec<&str> = line.named("string").filter_map(|w| w.attribute("content")).collect();
    (corners, words.join(" "))
}

fn number(element: &Element, attribute: &str) -> Option<f64> {
    element.attribute(attribute)?.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

fn numbers(list: &str) -> Option<Vec<f64>> {
    let items = list.split(|sign: char| sign == ',' || sign.is_whitespace());
    items.filter(|item| !item.is_empty()).map(|item| item.parse().ok()).collect()
}

/// The left, top, right and bottom of points given as x, y, x, y and so on.
fn around(coordinates: &[f64]) -> Option<[f64; 4]> {
    let (points, []) = coordinates.as_chunks::<2>() else { return None };
    let corners = points.iter().map(|&[x, y]| [x, y, x, y]);
    corners.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
}
