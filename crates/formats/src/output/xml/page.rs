//! PAGE 2019.

use std::io::{self, Write};

use tajzia_core::{
    Block, Cell, Character, CharacterKind, Language, Line, Page, Region, RegionKind, Table, Word,
};

use super::writer::{Tag, Xml, tag};
use super::{
    CREATOR, Ids, anticlockwise_turn, bare_text, confidence, is_arabic, is_right_to_left,
    joint_confidence, language, points, word_confidence,
};
use crate::Export;
use crate::output::outline::{self, Polygon};
use crate::output::plain_text::text_of;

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
            .maybe("orientation", anticlockwise_turn(page))
            .maybe("primaryLanguage", language(page).map(language_name));
        xml.element(in_script(start, true).with("textLineOrder", "top-to-bottom"), |xml| {
            reading_order(xml, page)?;
            page.blocks().try_for_each(|(index, block)| match block {
                Block::Region(region) => self.region(xml, index, region),
                Block::Table(table) => self.table(xml, index, table),
            })
        })
    }

    fn table(&mut self, xml: &mut Xml, first: usize, table: Table) -> io::Result<()> {
        let start = tag("TableRegion").with("id", self.ids.table());
        xml.element(start.with("rows", table.rows()).with("columns", table.columns()), |xml| {
            coords(xml, &outline::of_table(table, self.page))?;
            let mut cells = table.cells().zip(first..);
            cells.try_for_each(|((_, region), index)| self.region(xml, index, region))
        })
    }

    fn region(&mut self, xml: &mut Xml, index: usize, region: &Region) -> io::Result<()> {
        let named = |name| tag(name).with("id", Ids::region(index));
        let start = match region.kind {
            RegionKind::Rule => named("SeparatorRegion"),
            RegionKind::Picture => named("ImageRegion"),
            RegionKind::Unread => named("UnknownRegion"),
            kind => {
                let start = named("TextRegion").with("type", text_type(kind));
                in_script(start, is_right_to_left(&region.lines))
            }
        };
        // The schema has no type for these, so they are named as Transkribus names its own.
        let is_custom =
            matches!(region.kind, RegionKind::Unread | RegionKind::Verse | RegionKind::LineNumber);
        let start = start
            .maybe("custom", is_custom.then(|| format!("structure {{type:{};}}", region.kind)));
        xml.element(start, |xml| {
            coords(xml, &outline::of_region(region, self.page))?;
            region.cell.map_or(Ok(()), |cell| cell_role(xml, cell))?;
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
                text(xml, line.text(), joint_confidence(line.characters()))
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
    let is_text = |&index: &usize| page.regions[index].kind.is_text();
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

fn language_name(language: Language) -> &'static str {
    if language == Language::Persian { "Persian" } else { "Arabic" }
}

fn text_type(kind: RegionKind) -> &'static str {
    match kind {
        RegionKind::Heading => "heading",
        RegionKind::Footnote => "footnote",
        RegionKind::PageNumber => "page-number",
        RegionKind::MarginNote | RegionKind::LineNumber => "marginalia",
        _ => "paragraph",
    }
}

/// PAGE counts rows and columns from 0.
fn cell_role(xml: &mut Xml, cell: Cell) -> io::Result<()> {
    let role = tag("TableCellRole")
        .with("rowIndex", cell.row.saturating_sub(1))
        .with("columnIndex", cell.column.saturating_sub(1))
        .with("rowSpan", cell.row_span)
        .with("colSpan", cell.column_span);
    xml.element(tag("Roles"), |xml| xml.empty(role))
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
