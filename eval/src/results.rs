//! Reads the result files that any program wrote for a dataset.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use tajzia_core::{
    Baseline, Character, Ink, Line, Page, Rect, Region, RegionKind, Run, Subword, Word,
};
use tajzia_formats::file_name::suffixed;
use tajzia_formats::record::{CharacterRecord, LineRecord, SubwordRecord, WordRecord};
use tajzia_formats::{Document, Format, PageRecord};

use crate::dataset::Sample;
use crate::input;
use crate::truth::Truth;

/// The result for `sample`, from the subfolder that it has in the dataset or from `folder` itself.
pub fn read(folder: &Path, sample: &Sample) -> Result<Page> {
    let file = |stem: &Path, format: Format| suffixed(stem, format.suffix());
    let stems = sample
        .name
        .iter()
        .enumerate()
        .map(|(skipped, _)| folder.join(sample.name.iter().skip(skipped).collect::<PathBuf>()));
    let stem = stems.into_iter().find(|stem| file(stem, Format::Json).exists());
    let stem = stem.unwrap_or_else(|| folder.join(&sample.name));

    let (json, labels) = (file(&stem, Format::Json), file(&stem, Format::Labels));
    let record = read_record(&json, sample).with_context(|| json.display().to_string())?;
    if !matches!(sample.truth, Truth::Pixels(_)) {
        return Ok(boxes_as_ink(&record));
    }
    let with_ink = || {
        let page = record.to_page(&Document::open(&labels)?.page(1)?.into_rgb8())?;
        // Another program may draw its boxes in its own way, or leave them out.
        let agree = |stored: Rect, ink| stored.is_empty() || !stored.intersection(ink).is_empty();
        anyhow::Ok(record.check_labels(&page, agree).map(|()| page)?)
    };
    with_ink().with_context(|| labels.display().to_string())
}

fn read_record(path: &Path, sample: &Sample) -> Result<PageRecord> {
    let (width, height) = (sample.image.width(), sample.image.height());
    let mut json: Value = serde_json::from_str(&input::read(path)?.text)?;
    let page = json!({"schema": 1, "image": "", "page": 1, "width": width, "height": height, "rotation": 0, "skew": 0});
    let no_box = [0; 4];
    let levels = [
        ("regions", json!({"kind": "text", "box": no_box, "lines": []})),
        ("lines", json!({"polygon": [], "baseline": [], "script": "arabic", "words": []})),
        ("words", json!({"box": no_box})),
        ("subwords", json!({"box": no_box})),
        ("characters", json!({"kind": "letter", "box": no_box})),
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

/// A page whose ink is the outline of each box: all that truth without pixels asks of a result.
fn boxes_as_ink(record: &PageRecord) -> Page {
    let sheet = Rect::of_size(record.width, record.height);
    let character = |record: &CharacterRecord| {
        let mut character = Character::new(record.kind, outline(record.bounds, sheet), Vec::new());
        (character.text, character.confidence) = (record.text.clone(), record.confidence);
        character
    };
    let subword =
        |part: &SubwordRecord| Subword::new(part.characters.iter().map(character).collect());
    let word = |word: &WordRecord| Word::new(word.subwords.iter().map(subword).collect());
    let line = |record: &LineRecord| {
        let mut line = Line::new(outline(record.bounds, sheet), Baseline::default());
        (line.script, line.words) = (record.script, record.words.iter().map(word).collect());
        line
    };
    let region = Region::new(RegionKind::Text, record.lines().map(line).collect());
    Page::new(record.width, record.height, vec![region])
}

fn outline(bounds: Rect, sheet: Rect) -> Ink {
    let Rect { left, top, right, bottom } = bounds.intersection(sheet);
    if bounds.intersection(sheet).is_empty() {
        return Ink::default();
    }
    let sides = (top..bottom).flat_map(|y| [left, right - 1].map(|x| Run::new(y, x, x + 1)));
    sides.chain([top, bottom - 1].map(|y| Run::new(y, left, right))).collect()
}
