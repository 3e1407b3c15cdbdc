//! ALTO 4.4.

use std::io::{self, Write};

use tajzia_core::{Block, Cell, Character, Line, Page, Rect, Region, RegionKind, Table, Word};

use super::writer::{Tag, Xml, tag};
use super::{
    Ids, anticlockwise_turn, bare_text, confidence, is_right_to_left, language, points,
    word_confidence,
};
use crate::Export;
use crate::output::outline::{self, Polygon};

const NAMESPACE: &str = "http://www.loc.gov/standards/alto/ns-v4#";
const SCHEMA: &str = "http://www.loc.gov/standards/alto/v4/alto-4-4.xsd";

pub fn write(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let root = tag("alto")
        .with("xmlns", NAMESPACE)
        .with("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
        .with("xsi:schemaLocation", format!("{NAMESPACE} {SCHEMA}"))
        .with("SCHEMAVERSION", "4.4");
    let mut writer = AltoWriter { page: export.page, ids: Ids::default() };
    Xml::document(out, |xml| {
        xml.element(root, |xml| {
            description(xml, export.image_file)?;
            kinds_and_order(xml, export.page)?;
            xml.element(tag("Layout"), |xml| writer.page(xml, export.number))
        })
    })
}

fn description(xml: &mut Xml, image_file: &str) -> io::Result<()> {
    xml.element(tag("Description"), |xml| {
        xml.leaf(tag("MeasurementUnit"), "pixel")?;
        xml.element(tag("sourceImageInformation"), |xml| xml.leaf(tag("fileName"), image_file))?;
        xml.element(tag("Processing").with("ID", "segmentation"), |xml| {
            xml.element(tag("processingSoftware"), |xml| {
                xml.leaf(tag("softwareName"), "tajzia")?;
                xml.leaf(tag("softwareVersion"), env!("CARGO_PKG_VERSION"))
            })
        })
    })
}

/// The schema allows no empty group, so a page without text has no order.
fn kinds_and_order(xml: &mut Xml, page: &Page) -> io::Result<()> {
    let blocks = || page.regions.iter().enumerate().filter(|(_, region)| region.kind.is_text());
    if blocks().next().is_none() {
        return Ok(());
    }
    xml.element(tag("Tags"), |xml| {
        let is_used = |kind: &&RegionKind| blocks().any(|(_, region)| region.kind == **kind);
        let mut kinds = RegionKind::ALL.iter().filter(is_used);
        kinds
            .try_for_each(|kind| xml.empty(tag("OtherTag").with("ID", kind).with("LABEL", kind)))?;
        // ALTO has no cells, so each one's place is a tag.
        blocks().filter_map(|(index, region)| Some((index, region.cell?))).try_for_each(
            |(index, Cell { row, column, row_span, column_span, .. })| {
                let place = format!(
                    "row {row}; column {column}; row_span {row_span}; column_span {column_span}"
                );
                let start = tag("LayoutTag").with("ID", cell_tag(index)).with("TYPE", "table-cell");
                xml.empty(start.with("LABEL", place))
            },
        )
    })?;
    xml.element(tag("ReadingOrder"), |xml| {
        xml.element(tag("OrderedGroup").with("ID", "order"), |xml| {
            blocks().map(|(index, _)| Ids::region(index)).try_for_each(|id| {
                xml.empty(tag("ElementRef").with("ID", format!("order-{id}")).with("REF", id))
            })
        })
    })
}

fn cell_tag(index: usize) -> String {
    format!("cell-{}", Ids::region(index))
}

struct AltoWriter<'a> {
    page: &'a Page,
    ids: Ids,
}

impl AltoWriter<'_> {
    fn page(&mut self, xml: &mut Xml, number: usize) -> io::Result<()> {
        let page = self.page;
        let start = tag("Page")
            .with("ID", format!("p{number}"))
            .with("PHYSICAL_IMG_NR", number)
            .with("WIDTH", page.width)
            .with("HEIGHT", page.height)
            .maybe("ROTATION", anticlockwise_turn(page))
            .maybe("LANG", language(page));
        xml.element(start, |xml| {
            xml.element(at(tag("PrintSpace"), Rect::of_size(page.width, page.height)), |xml| {
                page.blocks().try_for_each(|(index, block)| match block {
                    Block::Region(region) => self.block(xml, index, region),
                    Block::Table(table) => self.table(xml, index, table),
                })
            })
        })
    }

    fn table(&mut self, xml: &mut Xml, first: usize, table: Table) -> io::Result<()> {
        let start = at(tag("ComposedBlock").with("ID", self.ids.table()), table.bounds());
        xml.element(start.with("TYPE", "table"), |xml| {
            let mut cells = table.cells().zip(first..);
            cells.try_for_each(|((_, region), index)| self.block(xml, index, region))
        })
    }

    fn block(&mut self, xml: &mut Xml, index: usize, region: &Region) -> io::Result<()> {
        let placed = |name| at(tag(name).with("ID", Ids::region(index)), region.bounds);
        let start = match region.kind {
            RegionKind::Rule => placed("GraphicalElement"),
            RegionKind::Picture => placed("Illustration"),
            RegionKind::Unread => placed("Illustration").with("TYPE", region.kind),
            kind => {
                let cell = region.cell.map(|_| format!(" {}", cell_tag(index))).unwrap_or_default();
                directed(
                    placed("TextBlock").with("TAGREFS", format!("{kind}{cell}")),
                    &region.lines,
                )
            }
        };
        xml.element(start, |xml| {
            shape(xml, &outline::of_region(region, self.page))?;
            region.lines.iter().try_for_each(|line| self.line(xml, line))
        })
    }

    fn line(&mut self, xml: &mut Xml, line: &Line) -> io::Result<()> {
        let polygon = outline::of_line(line, self.page);
        let baseline = outline::baseline(line, self.page).map(|baseline| points(&baseline, ' '));
        let start = at(tag("TextLine").with("ID", self.ids.line()), line.bounds());
        xml.element(directed(start.maybe("BASELINE", baseline), [line]), |xml| {
            shape(xml, &polygon)?;
            if line.words.is_empty() {
                // The schema demands a string in every line.
                return xml.empty(at(tag("String"), line.bounds()).with("CONTENT", ""));
            }
            line.words.iter().enumerate().try_for_each(|(index, word)| {
                if index > 0 {
                    xml.empty(tag("SP"))?;
                }
                self.string(xml, word, &polygon)
            })
        })
    }

    fn string(&mut self, xml: &mut Xml, word: &Word, line: &Polygon) -> io::Result<()> {
        let start = at(tag("String").with("ID", self.ids.word()), word.bounds())
            .with("CONTENT", word.text().unwrap_or_default())
            .maybe("WC", word_confidence(word));
        let polygon = outline::of_ink(&word.ink(), line, self.page);
        xml.element(start, |xml| {
            shape(xml, &polygon)?;
            word.characters().try_for_each(|character| self.glyph(xml, character, &polygon))
        })
    }

    fn glyph(&mut self, xml: &mut Xml, character: &Character, word: &Polygon) -> io::Result<()> {
        let start = at(tag("Glyph").with("ID", self.ids.character()), character.bounds())
            .with("CONTENT", one_sign(character))
            .maybe("GC", confidence(character));
        xml.element(start, |xml| shape(xml, &outline::of_ink(&character.ink(), word, self.page)))
    }
}

/// A glyph holds exactly one code point. The full text, with vowel marks, is its string's.
fn one_sign(character: &Character) -> char {
    match bare_text(character)[..] {
        [sign] => sign,
        ['ل', 'آ'] => '\u{fef5}',
        ['ل', 'أ'] => '\u{fef7}',
        ['ل', 'إ'] => '\u{fef9}',
        ['ل', 'ا'] => '\u{fefb}',
        _ => char::REPLACEMENT_CHARACTER,
    }
}

fn at(start: Tag, bounds: Rect) -> Tag {
    let start = start.with("HPOS", bounds.left).with("VPOS", bounds.top);
    start.with("WIDTH", bounds.width()).with("HEIGHT", bounds.height())
}

fn directed<'a>(start: Tag, lines: impl IntoIterator<Item = &'a Line>) -> Tag {
    start.with("BASEDIRECTION", if is_right_to_left(lines) { "rtl" } else { "ltr" })
}

fn shape(xml: &mut Xml, polygon: &Polygon) -> io::Result<()> {
    xml.element(tag("Shape"), |xml| xml.empty(tag("Polygon").with("POINTS", points(polygon, ' '))))
}
