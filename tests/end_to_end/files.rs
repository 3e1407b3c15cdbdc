//! Inputs to run on, and ways to look at the results.

use std::collections::BTreeMap;
use std::io::Cursor;

use image::{GrayImage, ImageFormat};
use tajzia::PageRecord;
use tajzia_tests::Sandbox;
use tajzia_typeset::{Block, Font, Style};
use tiff::encoder::TiffEncoder;
use tiff::encoder::colortype::Gray8;
use walkdir::WalkDir;

/// Model-written lines. The second has vowel marks, and the third digits and punctuation.
pub const LINES: [&str; 3] =
    ["جلس الطالب في مكتبة الجامعة", "كَتَبَ الشَّيْخُ رِسَالَةً طَوِيلَةً", "وصل القطار، وفيه ١٢٥ راكبا."];

pub fn sandbox() -> Sandbox {
    Sandbox::new(env!("CARGO_BIN_EXE_tajzia-under-test"))
}

/// A page of the first `count` of the lines.
pub fn page(count: usize) -> GrayImage {
    typeset(&LINES[..count].join("\n"), 40.0)
}

pub fn typeset(text: &str, pixels_per_em: f32) -> GrayImage {
    let block = Block::new(15 * pixels_per_em as u32);
    block.typeset(text, &Style::new(Font::dejavu(), pixels_per_em)).into_parts().0
}

pub fn encoded(image: &GrayImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// A PNG of `count` lines.
pub fn png(count: usize) -> Vec<u8> {
    encoded(&page(count), ImageFormat::Png)
}

/// A TIFF whose pages have these numbers of lines.
pub fn tiff(counts: &[usize]) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut bytes).unwrap();
    for image in counts.iter().map(|&count| page(count)) {
        encoder.write_image::<Gray8>(image.width(), image.height(), &image).unwrap();
    }
    bytes.into_inner()
}

/// Every file under `folder`, hidden ones too, by its path from there. Stamps do not count, which
/// are files where the file system keeps no attributes.
pub fn contents(sandbox: &Sandbox, folder: &str) -> BTreeMap<String, Vec<u8>> {
    let root = sandbox.path(folder);
    let paths = WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
    let named = |path: std::path::PathBuf| {
        let name = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
        (name, std::fs::read(path).unwrap())
    };
    let is_stamp = |path: &std::path::Path| path.extension().is_some_and(|end| end == "stamp");
    paths.filter(|path| path.is_file() && !is_stamp(path)).map(named).collect()
}

pub fn names(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    contents(sandbox, folder).into_keys().collect()
}

pub fn record(json: impl AsRef<[u8]>) -> PageRecord {
    PageRecord::from_json(json.as_ref()).unwrap()
}

pub fn line_count(json: impl AsRef<[u8]>) -> usize {
    record(json).lines().count()
}
