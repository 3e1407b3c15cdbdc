//! Every seed is accepted, so that fuzzing starts inside the readers, and no finding comes back.
//!
//! With `TAJZIA_SEEDS` set, the seeds are also written to a folder for each target there.

use std::fs;
use std::path::{Path, PathBuf};

use tajzia::image::{imageops, load_from_memory};
use tajzia::{Export, Format, Segmenter};
use tajzia_fuzz::LINE_IMAGE;

type Target = fn(&[u8]) -> bool;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn released(name: &str) -> Vec<u8> {
    fs::read(root().join("tests/release-0.1.0").join(name)).unwrap()
}

fn fixture(name: &str) -> Vec<u8> {
    fs::read(root().join("crates/formats/tests/fixtures").join(name)).unwrap()
}

fn written(format: Format) -> Vec<u8> {
    let (image, mut out) = (load_from_memory(LINE_IMAGE).unwrap(), Vec::new());
    let page = Segmenter::default().segment(&image).unwrap();
    Export::new(&page, &image, "line.png", 1).write(format, &mut out).unwrap();
    out
}

fn replay(name: &str, target: Target, seeds: &[Vec<u8>]) {
    for (index, seed) in seeds.iter().enumerate() {
        assert!(target(seed), "seed {index} of {name} is refused");
        if let Some(folder) = std::env::var_os("TAJZIA_SEEDS") {
            fs::create_dir_all(Path::new(&folder).join(name)).unwrap();
            fs::write(Path::new(&folder).join(name).join(format!("seed-{index}")), seed).unwrap();
        }
    }
    for finding in fs::read_dir(root().join("fuzz/findings").join(name)).into_iter().flatten() {
        let path = finding.unwrap().path();
        println!("{}", path.display());
        target(&fs::read(path).unwrap());
    }
}

#[test]
fn documents() {
    replay("tiff", tajzia_fuzz::tiff, &["same/group3.tif", "same/planar.tif"].map(fixture));
    replay("pdf", tajzia_fuzz::pdf, &[fixture("same/group4.pdf"), written(Format::Pdf)]);
}

#[test]
fn stored_files() {
    replay("result", tajzia_fuzz::result, &[released("result/line.json")]);
    let stamp = b"2 9:cbf43926 0:00000000 1:0000abcd 3 /scans/a 1.png".to_vec();
    replay("stamp", tajzia_fuzz::stamp, &[released("stamp.txt"), stamp]);
    replay("baseline", tajzia_fuzz::baseline, &[released("baseline.csv")]);
}

#[test]
fn models() {
    replay("model", tajzia_fuzz::model, &[released("tiny.safetensors")]);
}

#[test]
fn truth_and_mappings() {
    let with_xml = [released("mapping.toml"), released("mapped.xml")].join(&b'\0');
    replay("mapping", tajzia_fuzz::mapping, &[with_xml]);
    let mut seeds = [Format::Page, Format::Alto, Format::Hocr].map(written).to_vec();
    seeds.push("<block><font name='Arial' size='12'/><line text='باب البيت'/></block>".into());
    replay("truth", tajzia_fuzz::truth, &seeds);
}

#[test]
fn texts() {
    let text = String::from_utf8(written(Format::Text)).unwrap();
    let utf_16 = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes);
    let mut seeds = [Format::Text, Format::Page, Format::Alto].map(written).to_vec();
    seeds.push(utf_16.collect());
    replay("text", tajzia_fuzz::text, &seeds);
}

#[test]
fn images() {
    let line = load_from_memory(LINE_IMAGE).unwrap().into_luma8();
    let small = imageops::thumbnail(&line, line.width() / 2, line.height() / 2);
    let seed = |method: u8| {
        let head = [small.width() as u8 - 1, 1, 0];
        [&[method; 6][..], &head, &small, &small].concat()
    };
    replay("pipeline", tajzia_fuzz::pipeline, &[0, 1, 2, 3].map(seed));
}
