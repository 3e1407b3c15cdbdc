//! Where PAGE and ALTO keep a page's size, and a line's outline and text.

use std::io;

use super::tree::Element;

/// Which of the two formats a file is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// PAGE XML.
    Page,
    /// ALTO.
    Alto,
}

impl Dialect {
    /// That of the file whose root is `root`, if it is either.
    pub fn of(root: &Element) -> Option<Self> {
        match root.name.as_str() {
            "pcgts" => Some(Self::Page),
            "alto" => Some(Self::Alto),
            _ => None,
        }
    }

    /// The width and height of the file's page, if it gives them. It may have only one page.
    pub fn page_size(self, root: &Element) -> io::Result<Option<[f64; 2]>> {
        let mut pages = root.descendants().into_iter().filter(|element| element.name == "page");
        let (page, None) = (pages.next(), pages.next()) else {
            return Err(io::Error::other("it describes several pages, and an image is one"));
        };
        let names = match self {
            Self::Page => ["imagewidth", "imageheight"],
            Self::Alto => ["width", "height"],
        };
        let [width, height] = names.map(|name| number(page?, name).filter(|&length| length > 0.0));
        Ok(width.zip(height).map(Into::into))
    }

    /// The outline of a line, if it has a readable one.
    pub fn polygon(self, line: &Element) -> Option<Vec<[f64; 2]>> {
        match self {
            Self::Page => {
                let coords = line.named("coords").next()?;
                // Before 2013, each point was an element.
                let point = |point| Some([number(point, "x")?, number(point, "y")?]);
                let elements = || coords.named("point").map(point).collect();
                coords.attribute("points").map_or_else(elements, points)
            }
            Self::Alto => {
                let mut polygons = line.named("shape").flat_map(|shape| shape.named("polygon"));
                let shape =
                    polygons.next().and_then(|polygon| points(polygon.attribute("points")?));
                shape.filter(|points| !points.is_empty()).or_else(|| alto_box(line))
            }
        }
        .filter(|points| !points.is_empty())
    }

    /// The preferred reading of a line, word or glyph, or else those of its parts.
    pub fn text(self, element: &Element) -> String {
        if self == Self::Alto {
            let words = element.named("string").filter_map(|word| word.attribute("content"));
            return Vec::from_iter(words).join(" ");
        }
        let own = element.named("textequiv").min_by_key(|reading| rank(reading)).into_iter();
        let own =
            own.flat_map(|reading| reading.named("unicode").chain(reading.named("plaintext")));
        own.map(Element::text).find(|text| !text.is_empty()).unwrap_or_else(|| {
            let words = Vec::from_iter(element.named("word").map(|word| self.text(word))).join(" ");
            words + &String::from_iter(element.named("glyph").map(|glyph| self.text(glyph)))
        })
    }
}

/// The corners of an ALTO element's box.
pub fn alto_box(element: &Element) -> Option<Vec<[f64; 2]>> {
    let [x, y, width, height] =
        ["hpos", "vpos", "width", "height"].map(|name| number(element, name));
    let (left, top, right, bottom) = (x?, y?, x? + width?, y? + height?);
    Some(vec![[left, top], [right, top], [right, bottom], [left, bottom]])
}

/// An element's place among its like.
pub(super) fn rank(element: &Element) -> i64 {
    number(element, "index").map_or(0, |index| index as i64)
}

fn number(element: &Element, attribute: &str) -> Option<f64> {
    finite(element.attribute(attribute)?.trim())
}

fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Points given as x, y, x, y and so on.
pub fn points(list: &str) -> Option<Vec<[f64; 2]>> {
    let items = list.split(|sign: char| sign == ',' || sign.is_whitespace());
    let numbers: Vec<f64> =
        items.filter(|item| !item.is_empty()).map(finite).collect::<Option<_>>()?;
    let (points, []) = numbers.as_chunks::<2>() else { return None };
    Some(points.to_vec())
}
