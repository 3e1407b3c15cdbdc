use image::RgbImage;
use serde_json::{Value, json};
use tajzia_core::{Alignment, Cell, CharacterKind, Language, MarkKind, Page, RegionKind, Script};
use tajzia_formats::record::JSON_SCHEMA;
use tajzia_formats::{Format, PageRecord, RecordError};

use crate::sample::{self, NAME};

fn record(page: &Page) -> PageRecord {
    PageRecord::from_json(&sample::written(page, Format::Json)).unwrap()
}

#[test]
fn json_reads_back_as_it_was_written() {
    assert_eq!(record(&sample::page()), PageRecord::new(&sample::page(), NAME, 2));
}

#[test]
fn labels_give_back_the_ink_of_bodies_and_marks() {
    let page = sample::unread_page();
    let labels = sample::picture(&page, Format::Labels).into_rgb8();
    assert_eq!(record(&page).to_page(&labels).unwrap().regions[..2], page.regions[..2]);
}

#[test]
fn another_results_labels_are_refused() {
    let record = record(&sample::page());
    let outcome = record.to_page(&RgbImage::new(3, 3));
    assert!(matches!(outcome, Err(RecordError::LabelsSize { .. })));
    let outcome = record.to_page(&RgbImage::from_pixel(16, 8, [0, 1, 0].into()));
    assert!(matches!(outcome, Err(RecordError::UnknownLabel(256))));
}

#[test]
fn a_result_saved_by_windows_tools_is_the_same() {
    let text = format!("\u{feff}{}", sample::text(&sample::page(), Format::Json));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        assert_eq!(PageRecord::from_json(bytes).unwrap(), record(&sample::page()));
    }
}

#[test]
fn a_whole_number_may_have_a_point_but_no_fraction() {
    let text = sample::text(&sample::page(), Format::Json);
    let with = |number: &str| PageRecord::from_json(text.replace(":1,", number).as_bytes());
    assert_eq!(with(":1.0,").unwrap(), record(&sample::page()));
    assert!(matches!(with(":1.5,"), Err(RecordError::Invalid(_))));
}

#[test]
fn a_newer_schema_is_refused_whatever_it_holds() {
    let outcome = PageRecord::from_json(br#"{"regions": 7, "schema": 2}"#);
    assert!(matches!(outcome, Err(RecordError::Newer(2))));
}

/// This text stands for what users have stored. It must never be changed.
#[test]
fn schema_1_opens_and_unknown_fields_are_ignored() {
    let stored = r#"{"schema": 1, "image": "p.png", "page": 1, "width": 9, "height": 9,
        "rotation": 0, "skew": -1.2, "note": "mine", "regions": [{"kind": "text",
        "box": [1, 2, 3, 4], "lines": [{"box": [1, 2, 3, 4], "polygon": [[1, 2]],
        "baseline": [[4, 5]], "script": "arabic", "words": [{"box": [1, 2, 3, 4], "subwords": [
        {"box": [1, 2, 3, 4], "characters": [{"id": 1, "kind": "letter", "box": [1, 2, 3, 4],
        "text": "ب", "confidence": 0.5, "marks": [{"kind": "dots", "box": [2, 5, 1, 1]}]}]}]}]}]}]}"#;
    let record = PageRecord::from_json(stored.as_bytes()).unwrap();
    let character = record.characters().next().unwrap();
    assert_eq!((character.text.as_deref(), character.bounds.bottom), (Some("ب"), 6));
}

#[test]
fn the_schema_names_every_kind() {
    let schema: Value = serde_json::from_str(JSON_SCHEMA).unwrap();
    let listed = |of: &str, field: &str| schema["$defs"][of]["properties"][field]["enum"].clone();
    fn names(choices: &[impl ToString]) -> Value {
        json!(choices.iter().map(ToString::to_string).collect::<Vec<_>>())
    }
    assert_eq!(listed("region", "kind"), names(RegionKind::ALL));
    assert_eq!(listed("line", "script"), names(Script::ALL));
    assert_eq!(listed("character", "kind"), names(CharacterKind::ALL));
    assert_eq!(listed("mark", "kind"), names(MarkKind::ALL));
}

#[test]
fn the_schema_names_every_field() {
    let schema: Value = serde_json::from_str(JSON_SCHEMA).unwrap();
    let mut page = sample::page();
    page.regions[0].cell = Some(Cell::new(1, 1, 1));
    page.regions[0].lines[0].words[0].subwords[0].characters[0].offset = Some(0);
    (page.language, page.alignment) = (Language::Persian, Some(Alignment::default()));
    let result = serde_json::to_value(record(&page)).unwrap();
    let keys = |object: &Value| object.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    assert_eq!(keys(&result), keys(&schema["properties"]));
    let mut node = &result;
    for level in ["region", "line", "word", "subword", "character", "mark"] {
        node = &node[format!("{level}s")][0];
        assert_eq!(keys(node), keys(&schema["$defs"][level]["properties"]), "{level}");
    }
}
