//! A result in tajzia's JSON, from any program.

use anyhow::{Result, ensure};
use serde_json::{Value, json};
use tajzia_core::Rect;
use tajzia_formats::PageRecord;
use tajzia_formats::record::{CharacterRecord, LineRecord, SubwordRecord, WordRecord};

use crate::dataset::Sample;
use crate::outline::{Outline, Outlined, OutlinedPage};

pub fn read(mut json: Value, sample: &Sample) -> Result<PageRecord> {
    let (width, height) = (sample.image.width(), sample.image.height());
    let page = json!({"schema": 1, "image": "", "page": 1, "width": width, "height": height, "rotation": 0, "skew": 0});
    let no_box = [0; 4];
    let levels = [
        ("regions", json!({"kind": "text", "box": no_box, "lines": []})),
        ("lines", json!({"polygon": [], "baseline": [], "script": "arabic", "words": []})),
        ("words", json!({"box": no_box, "subwords": []})),
        ("subwords", json!({"box": no_box, "characters": []})),
        ("characters", json!({"id": 0, "kind": "letter", "box": no_box})),
    ];
    fill_in(&mut json, &page, &levels);
    let record = PageRecord::from_json(&serde_json::to_vec(&json)?)?;
    ensure!(
        (record.width, record.height) == (width, height),
        "it is for {} x {}, and the image is {width} x {height}",
        record.width,
        record.height
    );
    Ok(record)
}

/// Adds the fields that scoring does without, and that another program may have left out.
fn fill_in(node: &mut Value, defaults: &Value, below: &[(&str, Value)]) {
    let Some(fields) = node.as_object_mut() else { return };
    for (name, value) in defaults.as_object().into_iter().flatten() {
        fields.entry(name).or_insert_with(|| value.clone());
    }
    if let Some(((list, defaults), below)) = below.split_first() {
        let children = fields.get_mut(*list).and_then(Value::as_array_mut);
        children.into_iter().flatten().for_each(|child| fill_in(child, defaults, below));
    }
}

/// The boxes of `record`, for a result that comes without its label image.
pub fn outlines(record: &PageRecord) -> OutlinedPage {
    let character = |(index, record): (usize, &CharacterRecord)| Outlined {
        kind: Some(record.kind),
        starts_subword: Some(index == 0),
        confidence: record.confidence,
        ..boxed(record.bounds, record.text.as_deref().unwrap_or_default(), Vec::new(), "")
    };
    let characters = |part: &SubwordRecord| -> Vec<Outlined> {
        part.characters.iter().enumerate().map(character).collect()
    };
    let word = |word: &WordRecord| {
        boxed(word.bounds, "", word.subwords.iter().flat_map(characters).collect(), "")
    };
    let line = |line: &LineRecord| Outlined {
        script: line.script,
        ..boxed(line.bounds, "", line.words.iter().map(word).collect(), " ")
    };
    OutlinedPage { format: "JSON", lines: record.lines().map(line).collect(), size: None }
}

fn boxed(bounds: Rect, text: &str, parts: Vec<Outlined>, separator: &str) -> Outlined {
    let outline = if bounds.is_empty() { Outline::default() } else { Outline::of_rect(bounds) };
    Outlined::new(outline, text, parts, separator)
}
