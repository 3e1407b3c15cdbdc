//! The readers as the fuzz targets call them. Each gives whether the bytes were accepted.

use std::path::Path;

use hayro::hayro_syntax::Pdf;
use tajzia_formats::text::decode;

use crate::baseline::Baseline;
use crate::truth::{Kind, Mapping, Reading, xml};

/// Reads a regression baseline, and compares it with itself.
pub fn baseline(bytes: &[u8]) -> bool {
    let Some(Ok(baseline)) = text_of(bytes).as_deref().map(Baseline::parse) else { return false };
    baseline.regressions(&baseline, 0.0).is_empty() && baseline.to_csv().is_ok()
}

/// Reads a mapping file, and with it the XML that follows the first zero byte.
pub fn mapping(bytes: &[u8]) -> bool {
    let mut parts = bytes.splitn(2, |&byte| byte == 0).filter_map(text_of);
    let Some(Ok(mapping)) = parts.next().as_deref().map(Mapping::parse) else { return false };
    parts.next().is_some_and(|text| xml::read(Path::new("a.xml"), &text, &mapping).is_ok())
}

/// Reads XML as truth, and as another program's result.
pub fn truth(bytes: &[u8]) -> bool {
    let Some(text) = text_of(bytes) else { return false };
    let reading = Reading::parse(Path::new("a.xml"), &text, Kind::Xml, &Mapping::default());
    let is_truth = reading.map(|mut reading| reading.fit(100, 100)).is_ok();
    xml::places(&text).is_ok() && (xml::read_outlines(&text).is_ok() || is_truth)
}

/// Takes truth from the first page of a PDF.
pub fn pdf_truth(bytes: &[u8], dpi: u32) -> bool {
    let first_page =
        || crate::pdf::true_page(Pdf::new(bytes.to_vec()).ok()?.pages().first()?, dpi).ok();
    std::panic::catch_unwind(first_page).is_ok_and(|page| page.is_some())
}

fn text_of(bytes: &[u8]) -> Option<String> {
    decode(bytes).ok().map(|decoded| decoded.text)
}
