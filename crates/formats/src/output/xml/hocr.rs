//! hOCR 1.2, as XHTML that also parses as HTML.

use std::io::{self, Write};

use tajzia_core::{Block, Line, Page, Rect, Region, RegionKind, Table, Word};

use super::writer::{Tag, Xml, tag};
use super::{CREATOR, Ids, confidence, is_arabic, is_right_to_left, language, word_confidence};
use crate::Export;
use crate::record::rounded;

const CAPABILITIES: &str = "ocr_page ocr_carea ocr_par ocr_line ocrx_word ocrx_cinfo \
                            ocr_separator ocr_photo ocr_table ocr_textimage ocrp_dir ocrp_lang \
                            ocrp_wconf";

pub fn write(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = HocrWriter { page: export.page, ids: Ids::default() };
    let meta = |name, content| tag("meta").with("name", name).with("content", content);
    Xml::document(out, |xml| {
        xml.doctype("html")?;
        xml.element(tag("html").with("xmlns", "http://www.w3.org/1999/xhtml"), |xml| {
            xml.element(tag("head"), |xml| {
                let charset = tag("meta").with("http-equiv", "Content-Type");
                xml.empty(charset.with("content", "text/html; charset=utf-8"))?;
                xml.leaf(tag("title"), export.name)?;
                xml.empty(meta("ocr-system", CREATOR))?;
                xml.empty(meta("ocr-capabilities", CAPABILITIES))
            })?;
            xml.element(tag("body"), |xml| writer.page(xml, export))
        })
    })
}

struct HocrWriter<'a> {
    page: &'a Page,
    ids: Ids,
}

impl HocrWriter<'_> {
    fn page(&mut self, xml: &mut Xml, export: &Export) -> io::Result<()> {
        let (page, number) = (self.page, export.number);
        // Readers split properties at these signs, quoted or not.
        let image = export.image_file.replace('"', "%22").replace(';', "%3B");
        let bbox = bbox(Rect::of_size(page.width, page.height));
        let title = format!("image \"{image}\"; {bbox}; ppageno {}", number.saturating_sub(1));
        let start = classed("div", "ocr_page", format!("p{number}"), title);
        xml.element(start.maybe("lang", language(page)), |xml| {
            page.blocks().try_for_each(|(index, block)| match block {
                Block::Region(region) => self.area(xml, index, region),
                Block::Table(table) => self.table(xml, index, table),
            })
        })
    }

    /// hOCR leaves a table's structure to HTML.
    fn table(&mut self, xml: &mut Xml, first: usize, table: Table) -> io::Result<()> {
        let start = classed("table", "ocr_table", self.ids.table(), bbox(table.bounds()));
        let lines = table.cells().flat_map(|(_, region)| &region.lines);
        let mut cells = table.cells().zip(first..).peekable();
        let mut row = |xml: &mut Xml, row: u32| {
            while let Some(((cell, region), index)) = cells.next_if(|((c, _), _)| c.row <= row) {
                let start = tag("td")
                    .maybe("rowspan", (cell.row_span > 1).then_some(cell.row_span))
                    .maybe("colspan", (cell.column_span > 1).then_some(cell.column_span));
                xml.element(start, |xml| self.area(xml, index, region))?;
            }
            Ok(())
        };
        xml.element(directed(start, is_right_to_left(lines)), |xml| {
            (1..=table.rows().max(1))
                .try_for_each(|number| xml.element(tag("tr"), |xml| row(xml, number)))
        })
    }

    fn area(&mut self, xml: &mut Xml, index: usize, region: &Region) -> io::Result<()> {
        let (id, title) = (Ids::region(index), bbox(region.bounds));
        if region.lines.is_empty() {
            let class = match region.kind {
                RegionKind::Rule => "ocr_separator",
                RegionKind::Picture => "ocr_photo",
                RegionKind::Unread => "ocr_textimage",
                _ => "ocr_carea",
            };
            return xml.leaf(classed("div", class, id, title), "");
        }
        let paragraph = classed("p", "ocr_par", format!("{id}-par"), title.clone());
        let paragraph = directed(paragraph, is_right_to_left(&region.lines));
        xml.element(classed("div", "ocr_carea", id, title), |xml| {
            xml.element(paragraph, |xml| region.lines.iter().try_for_each(|l| self.line(xml, l)))
        })
    }

    fn line(&mut self, xml: &mut Xml, line: &Line) -> io::Result<()> {
        let slant = match self.page.rotation {
            0 => baseline(line).unwrap_or_default(),
            clockwise => format!("; textangle {}", 360 - clockwise),
        };
        let start = classed("span", "ocr_line", self.ids.line(), bbox(line.bounds()) + &slant);
        xml.element(directed(start, is_arabic(line)), |xml| {
            line.words.iter().try_for_each(|word| self.word(xml, word))
        })
    }

    fn word(&mut self, xml: &mut Xml, word: &Word) -> io::Result<()> {
        let title = bbox(word.bounds()) + &percent("x_wconf", word_confidence(word));
        xml.element(classed("span", "ocrx_word", self.ids.word(), title), |xml| {
            // Indentation between the characters would read as spaces, and unjoin the letters.
            xml.text("")?;
            word.characters().try_for_each(|character| {
                let title = edges("x_bboxes", character.bounds())
                    + &percent("x_confs", confidence(character));
                let start = classed("span", "ocrx_cinfo", self.ids.character(), title);
                xml.leaf(start, character.text.as_deref().unwrap_or_default())?;
                xml.text("")
            })
        })
    }
}

/// The slope, and the height above the bottom left corner, of the line through the two ends.
fn baseline(line: &Line) -> Option<String> {
    let (bounds, points) = (line.bounds(), line.baseline.points());
    let (right, left) = (points.first()?, points.last()?);
    let slope = if right.x == left.x { 0.0 } else { (right.y - left.y) / (right.x - left.x) };
    let offset = left.y + slope * (bounds.left as f32 - left.x) - bounds.bottom as f32;
    Some(format!("; baseline {} {}", rounded(slope), offset.round() as i32))
}

fn classed(name: &'static str, class: &str, id: String, title: String) -> Tag {
    tag(name).with("class", class).with("id", id).with("title", title)
}

fn directed(start: Tag, is_arabic: bool) -> Tag {
    start.with("dir", if is_arabic { "rtl" } else { "ltr" })
}

fn bbox(bounds: Rect) -> String {
    edges("bbox", bounds)
}

fn edges(property: &str, Rect { left, top, right, bottom }: Rect) -> String {
    format!("{property} {left} {top} {right} {bottom}")
}

fn percent(property: &str, confidence: Option<f32>) -> String {
    confidence.map(|value| format!("; {property} {:.0}", value * 100.0)).unwrap_or_default()
}
