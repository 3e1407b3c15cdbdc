//! Tables, margin notes and unread ink, in every format.

use insta::assert_snapshot;
use tajzia_core::{
    Baseline, Cell, Character, CharacterKind, Ink, Line, Page, Rect, Region, RegionKind, Script,
    Subword, Word,
};
use tajzia_formats::{Export, Format, PageRecord, RecordError};

use crate::sample::{self, NAME, text};

fn line(text: &str, left: i32, top: i32) -> Line {
    let ink = Ink::from_rect(Rect::new(left, top, left + 6, top + 2));
    let mut character = Character::new(CharacterKind::Other, ink.clone(), Vec::new());
    character.text = Some(text.into());
    let mut line = Line::new(ink, Baseline::level(left as f32, left as f32 + 6.0, top as f32));
    line.words = vec![Word::new(vec![Subword::new(vec![character])])];
    line
}

/// A heading over both columns, a wrapped cell beside an empty one, and a second table.
pub fn page() -> Page {
    let mut latin = line("=A1", 2, 22);
    latin.script = Script::Other;
    let wrapped = vec![line("ورق،", 12, 11), line("\"أبيض\", 2", 12, 15)];
    let regions = vec![
        Region::of_cell(
            Cell::new(1, 1, 1).spanning(1, 2),
            Rect::new(0, 0, 20, 10),
            vec![line("007", 7, 4)],
        ),
        Region::of_cell(Cell::new(1, 2, 1), Rect::new(10, 10, 20, 20), wrapped),
        Region::of_cell(Cell::new(1, 2, 2), Rect::new(0, 10, 10, 20), Vec::new()),
        Region::of_cell(Cell::new(2, 1, 1), Rect::new(0, 21, 10, 25), vec![latin]),
        Region::without_lines(RegionKind::Unread, Rect::new(22, 12, 28, 18)),
        Region::new(RegionKind::MarginNote, vec![line("حاشية", 22, 4)]),
    ];
    Page::new(30, 26, regions)
}

#[test]
fn the_nested_formats_hold_tables() {
    for format in [Format::Page, Format::Alto, Format::Hocr] {
        // Words and glyphs are the same in a cell as anywhere.
        let mut page = page();
        page.lines_mut().for_each(|line| line.words.clear());
        assert_snapshot!(format!("{format}"), text(&page, format));
    }
}

#[test]
fn text_keeps_a_row_together() {
    let mut page = page();
    page.regions[2].lines.push(line("٢٥", 2, 11));
    assert_eq!(text(&page, Format::Text), "007\n\nورق،\n\"أبيض\", 2\n٢٥\n\n=A1\n\nحاشية\n");
}

#[test]
fn csv_has_a_field_for_every_place_and_stays_text() {
    let (page, first) = (page(), "\u{feff}'007,\r\n\"ورق، \"\"أبيض\"\", 2\",\r\n");
    let (image, mut bytes) = (sample::paper(&page), Vec::new());
    let export = Export::new(&page, &image, NAME, 1);
    export.write_table(1, &mut bytes).unwrap();
    assert_eq!((export.table_count(), String::from_utf8(bytes).unwrap().as_str()), (2, first));
    assert_eq!(text(&page, Format::Tables), format!("{first}\r\n'=A1\r\n"));
    assert!([0, 3].iter().all(|&number| export.write_table(number, Vec::new()).is_err()));
    assert_eq!(text(&sample::page(), Format::Tables), "");
}

#[test]
fn cells_read_back_from_json() {
    let (page, json) = (page(), text(&page(), Format::Json));
    assert!(json.contains(r#""table":1,"row":1,"column":1,"row_span":1,"column_span":2,"#));
    let labels = sample::picture(&page, Format::Labels).into_rgb8();
    let with_points = json.replace("\"row\":2", "\"row\":2.0");
    for json in [&json, &with_points] {
        assert_eq!(PageRecord::from_json(json.as_bytes()).unwrap().to_page(&labels).unwrap(), page);
    }
    let outcome = PageRecord::from_json(json.replace("\"row\":2", "\"row\":0").as_bytes());
    assert!(matches!(outcome, Err(RecordError::Invalid(_))));
}

#[test]
fn the_overlay_tells_cells_from_unread_ink() {
    let overlay = sample::picture(&page(), Format::Overlay).into_rgb8();
    assert_eq!([(0, 15), (22, 15)].map(|at| overlay[at].0), [[0, 170, 110], [255, 0, 0]]);
}
