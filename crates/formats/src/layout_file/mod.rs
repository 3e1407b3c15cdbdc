//! PAGE and ALTO files of any version, as other tools write them: their regions and lines.

pub mod elements;
pub mod tree;

use std::collections::HashMap;
use std::io;
use std::sync::Arc;

use elements::Dialect;
use tajzia_core::{Point, RegionKind};
use tree::Element;

use crate::text::decode;

/// The lines of one page, from a PAGE or ALTO file. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct LayoutFile {
    xml: Arc<str>,
    size: Option<[f64; 2]>,
    lines: Arc<[GivenLine]>,
}

/// A line of a [`LayoutFile`].
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct GivenLine {
    /// The place of its region in the reading order.
    pub region: usize,
    /// What that region holds.
    pub kind: RegionKind,
    /// Its outline in the file's own unit. It is empty if the file gives none.
    pub polygon: Vec<Point>,
    /// Its text, on one line.
    pub text: String,
}

impl LayoutFile {
    /// Reads a PAGE or ALTO file in UTF-8, UTF-16 or an Arabic code page.
    pub fn from_bytes(bytes: &[u8]) -> io::Result<Self> {
        Self::from_xml(&decode(bytes)?.text)
    }

    #[doc(hidden)]
    pub fn from_xml(xml: &str) -> io::Result<Self> {
        let root = tree::parse(xml)?;
        let dialect = Dialect::of(&root)
            .ok_or_else(|| io::Error::other("the XML is neither PAGE nor ALTO"))?;
        let size = dialect.page_size(&root)?;
        let unit = root.descendants().into_iter().find(|element| element.name == "measurementunit");
        if size.is_none() && unit.is_some_and(|unit| !unit.text().eq_ignore_ascii_case("pixel")) {
            return Err(io::Error::other("its unit is not the pixel, and its page has no size"));
        }
        let mut lines = Vec::new();
        for (region, element) in regions(&root).into_iter().enumerate() {
            lines.extend(element.named("textline").map(|line| {
                let points = dialect.polygon(line).unwrap_or_default().into_iter();
                GivenLine {
                    region,
                    kind: kind_of(element),
                    polygon: points.map(|[x, y]| Point::new(x as f32, y as f32)).collect(),
                    text: dialect.text(line).replace(['\n', '\r'], " "),
                }
            }));
        }
        Ok(Self { xml: xml.into(), size, lines: lines.into() })
    }

    /// Its text in reading order, a line for each line. A file without lines has its regions'.
    pub fn text(&self) -> String {
        if !self.lines.is_empty() {
            return Vec::from_iter(self.lines.iter().map(|line| line.text.as_str())).join("\n");
        }
        let root = tree::parse(&self.xml).unwrap_or_default();
        Vec::from_iter(regions(&root).into_iter().map(|region| Dialect::Page.text(region)))
            .join("\n")
    }

    /// The lines, in reading order.
    #[doc(hidden)]
    pub fn lines(&self) -> &[GivenLine] {
        &self.lines
    }

    /// The file, as it was decoded.
    #[doc(hidden)]
    pub fn xml(&self) -> &Arc<str> {
        &self.xml
    }

    /// The width and height that it gives its page, in its own unit.
    #[doc(hidden)]
    pub fn size(&self) -> Option<[f64; 2]> {
        self.size
    }
}

/// The regions of text in the file's reading order. Those that the order leaves out come last.
#[doc(hidden)]
pub fn regions(root: &Element) -> Vec<&Element> {
    let all = root.descendants();
    let mut order = Vec::new();
    all.iter().filter(|e| e.name == "readingorder").for_each(|e| list_references(e, &mut order));
    let ranks: HashMap<&str, usize> = order.into_iter().zip(0..).collect();
    let is_text = |e: &&Element| e.name == "textregion" || e.named("textline").next().is_some();
    let mut regions: Vec<&Element> = all.into_iter().filter(is_text).collect();
    let rank = |region: &Element| ranks.get(region.attribute("id")?).copied();
    regions.sort_by_key(|region| rank(region).unwrap_or(usize::MAX));
    regions
}

fn list_references<'a>(group: &'a Element, order: &mut Vec<&'a str>) {
    let mut members: Vec<&Element> = group.children().collect();
    members.sort_by_key(|member| elements::rank(member));
    for member in members {
        order.extend(member.attribute("regionref").or(member.attribute("ref")));
        list_references(member, order);
    }
}

fn kind_of(region: &Element) -> RegionKind {
    match region.attribute("type").or(region.attribute("tagrefs")) {
        Some("marginalia") => RegionKind::MarginNote,
        name => name
            .and_then(|name| name.parse().ok())
            .filter(|&kind| RegionKind::is_text(kind))
            .unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_come_in_the_reading_order_with_their_regions_kinds() {
        let xml = r#"<PcGts><Page><ReadingOrder><OrderedGroup>
            <RegionRefIndexed index="1" regionRef="a"/><RegionRefIndexed index="0" regionRef="b"/>
            </OrderedGroup></ReadingOrder>
            <TextRegion id="a"><TextLine><TextEquiv><Unicode>متن</Unicode></TextEquiv></TextLine></TextRegion>
            <TextRegion id="b" type="heading"><TextLine><Coords points="1,2 5,2 5,6"/>
            <TextEquiv><Unicode>باب</Unicode></TextEquiv></TextLine></TextRegion></Page></PcGts>"#;
        let file = LayoutFile::from_bytes(xml.as_bytes()).unwrap();
        assert_eq!(file.text(), "باب\nمتن");
        let found = Vec::from_iter(file.lines().iter().map(|line| (line.kind, line.polygon.len())));
        assert_eq!(found, [(RegionKind::Heading, 3), (RegionKind::Text, 0)]);
    }

    #[test]
    fn other_xml_and_several_pages_are_refused() {
        let cause = |xml: &str| LayoutFile::from_bytes(xml.as_bytes()).unwrap_err().to_string();
        assert_eq!(cause("<TEI/>"), "the XML is neither PAGE nor ALTO");
        assert!(cause("<alto><Page/><Page/></alto>").contains("several pages"));
    }
}
