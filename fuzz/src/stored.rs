//! What users store: results, models and stamps.

use std::sync::LazyLock;

use tajzia::image::{RgbImage, load_from_memory};
use tajzia::{Layout, Model, Options, PageRecord, Segmenter};

use crate::pipeline::{LINE, export_all};

static LABELS: LazyLock<RgbImage> = LazyLock::new(|| {
    let file = include_bytes!("../../tests/release-0.1.0/result/line.labels.png");
    load_from_memory(file).unwrap().into_rgb8()
});

/// Reads a result's JSON, gives it the line's labels, and writes it in every format.
pub fn result(bytes: &[u8]) -> bool {
    let page = PageRecord::from_json(bytes).and_then(|record| record.to_page(&LABELS));
    page.inspect(|page| export_all(page, &LINE)).is_ok()
}

/// Loads a model file, and reads the line with it.
pub fn model(bytes: &[u8]) -> bool {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let segmenter = Segmenter::new(Options::default().with_layout(Layout::Line));
    let read = |model| segmenter.with_model(model).segment(&LINE).unwrap();
    Model::from_file(&file).map(read).is_ok()
}

/// Reads a result file's stamp, which must come back the same once it is written.
pub fn stamp(bytes: &[u8]) -> bool {
    let rewritten = |text: &str| tajzia::cli::rewritten_stamp(text);
    let once = rewritten(&String::from_utf8_lossy(bytes));
    once.inspect(|once| assert_eq!(rewritten(once).as_ref(), Some(once))).is_some()
}
