//! PAGE 2019.

use std::io::{self, Write};

use tajzia_core::{Character, CharacterKind, Line, Page, Region, RegionKind, Word};

use super::writer::{Tag, Xml, tag};
use super::{
    CREATOR, Ids, anticlockwise_turn, bare_text, confidence, is_arabic, points, word_confidence,
};
use crate::Export;
use crate::output::outline::{self, Polygon};
use crate::output::text_of;

const NAMESPACE: &str = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15";
/// The schema demands dates. A fixed one lets the same input give the same bytes.
const DATE: &str = "1970-01-01T00:00:00Z";

pub fn write(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let root = tag("PcGts")
        .with("xmlns", NAMESPACE)
        .with("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
        .with("xsi:schemaLocation", format!("{NAMESPACE} {NAMESPACE}/pagecontent.xsd"));
    let mut writer = PageWriter { page: export.page, ids: Ids::default() };
    Xml::document(out, |xml| {
        xml.element(root, |xml| {
            xml.element(tag("Metadata"), |xml| {
                xml.leaf(tag("Creator"), CREATOR)?;
                xml.leaf(tag("Created"), DATE)?;
                xml.leaf(tag("LastChange"), DATE)
            })?;
            writer.page(xml, export.image_file)
        })
    })
}

struct PageWriter<'a> {
    page: &'a Page,
    ids: Ids,
}

impl PageWriter<'_> {
    fn page(&mut self, xml: &mut Xml, image_file: &str) -> io::Result<()> {
        let page = self.page;
        let start = tag("Page")
            .with("imageFilename", image_file)
            .with("imageWidth", page.width)
            .with("imageHeight", page.height)
            .maybe("orientation", anticlockwise_turn(page));
        xml.element(in_script(start, true).with("textLineOrder", "top-to-bottom"), |xml| {
            reading_order(xml, page)?;
            let mut regions = page.regions.iter().enumerate();
            regions.try_for_each(|(index, region)| self.region(xml, index, region))
        })
    }

    fn region(&mut self, xml: &mut Xml, index: usize, region: &Region) -> io::Result<()> {
        let named = |name| tag(name).with("id", Ids::region(index));
        let is_arabic = region.lines.is_empty() || region.lines.iter().any(is_arabic);
        let start = match text_type(region.kind) {
            Some(text_type) => in_script(named("TextRegion").with("type", text_type), is_arabic),
            None if region.kind == RegionKind::Rule => named("SeparatorRegion"),
            None => named("ImageRegion"),
        };
        xml.element(start, |xml| {
            coords(xml, &outline::of_region(region, self.page))?;
            region.lines.iter().try_for_each(|line| self.line(xml, line))?;
            text(xml, text_of(&region.lines), None)
        })
    }

    fn line(&mut self, xml: &mut Xml, line: &Line) -> io::Result<()> {
        let polygon = outline::of_line(line, self.page);
        xml.element(
            in_script(tag("TextLine").with("id", self.ids.line()), is_arabic(line)),
            |xml| {
                coords(xml, &polygon)?;
                if let Some(baseline) = outline::baseline(line, self.page) {
                    xml.empty(tag("Baseline").with("points", points(&baseline, ',')))?;
                }
                line.words.iter().try_for_each(|word| self.word(xml, word, &polygon))?;
                text(xml, line.text(), None)
            },
        )
    }

    fn word(&mut self, xml: &mut Xml, word: &Word, line: &Polygon) -> io::Result<()> {
        let polygon = outline::of_ink(&word.ink(), line, self.page);
        xml.element(tag("Word").with("id", self.ids.word()), |xml| {
            coords(xml, &polygon)?;
            word.characters().try_for_each(|character| self.glyph(xml, character, &polygon))?;
            text(xml, word.text(), word_confidence(word))
        })
    }

    fn glyph(&mut self, xml: &mut Xml, character: &Character, word: &Polygon) -> io::Result<()> {
        let is_ligature = character.kind == CharacterKind::Letter && bare_text(character).len() > 1;
        let start = tag("Glyph").with("id", self.ids.character());
        xml.element(start.maybe("ligature", is_ligature.then_some(true)), |xml| {
            coords(xml, &outline::of_ink(&character.ink(), word, self.page))?;
            text(xml, character.text.clone(), confidence(character))
        })
    }
}

/// The schema allows no empty group, so a page without text has no order.
fn reading_order(xml: &mut Xml, page: &Page) -> io::Result<()> {
    let is_text = |&index: &usize| text_type(page.regions[index].kind).is_some();
    let order: Vec<usize> = (0..page.regions.len()).filter(is_text).collect();
    if order.is_empty() {
        return Ok(());
    }
    xml.element(tag("ReadingOrder"), |xml| {
        xml.element(tag("OrderedGroup").with("id", "order"), |xml| {
            order.into_iter().enumerate().try_for_each(|(place, index)| {
                let reference = tag("RegionRefIndexed").with("index", place);
                xml.empty(reference.with("regionRef", Ids::region(index)))
            })
        })
    })
}

fn text_type(kind: RegionKind) -> Option<&'static str> {
    match kind {
        RegionKind::Rule | RegionKind::Picture => None,
        RegionKind::Heading => Some("heading"),
        RegionKind::Footnote => Some("footnote"),
        RegionKind::PageNumber => Some("page-number"),
        _ => Some("paragraph"),
    }
}

fn in_script(start: Tag, is_arabic: bool) -> Tag {
    start
        .with("primaryScript", if is_arabic { "Arab - Arabic" } else { "other" })
        .with("readingDirection", if is_arabic { "right-to-left" } else { "left-to-right" })
}

fn coords(xml: &mut Xml, polygon: &Polygon) -> io::Result<()> {
    xml.empty(tag("Coords").with("points", points(polygon, ',')))
}

fn text(xml: &mut Xml, text: Option<String>, confidence: Option<f32>) -> io::Result<()> {
    let Some(text) = text else { return Ok(()) };
    xml.element(tag("TextEquiv").maybe("conf", confidence), |xml| xml.leaf(tag("Unicode"), &text))
}
