//! Writes the viewer of a page with a heading, a table and unread ink to standard output.
//!
//! The tests in `tests/readers` open it in a browser.

use image::DynamicImage;
use tajzia::{Cell, Export, Format, Point, Rect, Region, RegionKind};
use tajzia_typeset::{Font, Specimen, Style};

/// Each line, and the right end of its baseline.
const LINES: [(&str, f32, f32); 7] = [
    ("تَقْرِيرُ الإدارة عن سنة ١٩٨٧", 760.0, 70.0),
    ("الكتب التي وصلت إلى المكتبة", 760.0, 140.0),
    ("<b> & مع الكتب", 760.0, 210.0),
    ("الأسعار", 760.0, 300.0),
    ("قلم", 760.0, 380.0),
    ("35", 380.0, 380.0),
    ("حاشية", 760.0, 480.0),
];

fn main() -> std::io::Result<()> {
    let (style, mut specimen) = (Style::new(Font::dejavu(), 40.0), Specimen::blank(800, 540));
    for (text, x, y) in LINES {
        specimen.draw(&style.shape(text), Point::new(x, y));
    }
    let mut page = specimen.true_page();
    for word in page.lines_mut().flat_map(|line| &mut line.words) {
        let confidence = match word.text().as_deref() {
            Some("وصلت") => 0.25,
            Some("قلم") => 0.5,
            _ => 0.99,
        };
        word.subwords[0].characters[0].confidence = Some(confidence);
    }
    let lines = page.regions.remove(0).lines;
    let cell =
        |cell, index: usize, bounds| Region::of_cell(cell, bounds, vec![lines[index].clone()]);
    page.regions = vec![
        Region::new(RegionKind::Heading, lines[..1].to_vec()),
        Region::new(RegionKind::Text, lines[1..3].to_vec()),
        cell(Cell::new(1, 1, 1).spanning(1, 2), 3, Rect::new(20, 250, 780, 330)),
        cell(Cell::new(1, 2, 1), 4, Rect::new(400, 330, 780, 410)),
        cell(Cell::new(1, 2, 2), 5, Rect::new(20, 330, 400, 410)),
        Region::without_lines(RegionKind::Unread, lines[6].bounds()),
    ];
    let image = DynamicImage::from(specimen.image().clone());
    Export::new(&page, &image, "table.png", 1).write(Format::Html, std::io::stdout().lock())
}
