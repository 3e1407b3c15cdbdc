use std::fs::{self, File};

use encoding_rs::WINDOWS_1256;
use tajzia_formats::{Export, Format};
use tajzia_typeset::Specimen;

use crate::{Desk, assert_has};

const TEXT: &str = "ذهب الولد إلى المدرسة";

/// Writes what a perfect segmenter would for `specimen`.
pub fn perfect(desk: &Desk, stem: &str, specimen: &Specimen, formats: &[Format]) {
    let (page, image) = (specimen.true_page(), specimen.image().clone().into());
    for &format in formats {
        let name = format!("{stem}{}", format.suffix());
        desk.write(&name, "");
        let file = File::create(desk.path(&name)).unwrap();
        Export::new(&page, &image, "a.png", 1).write(format, file).unwrap();
    }
}

#[test]
fn one_text_in_any_format_and_encoding_gives_the_same_figures() {
    let words: String = TEXT.split(' ').map(|word| format!("<Word>{word}</Word>\r\n")).collect();
    let spellings = [
        ("GT.TXT", format!("\r\n{TEXT}\r\n")),
        ("xml", format!("<block text=\"{TEXT}\"/>")),
        ("XML", format!("<block><line>{words}</line></block>")),
        ("xml", format!("<block><![CDATA[{TEXT}]]></block>")),
    ];
    let desk = Desk::new();
    for (index, (ending, text)) in spellings.iter().enumerate() {
        let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let encodings = [text.clone().into_bytes(), utf16, WINDOWS_1256.encode(text).0.into()];
        for (encoding, bytes) in encodings.iter().enumerate() {
            let stem = format!("{index}.{encoding}");
            let specimen = desk.picture(&format!("set/{stem}.PNG"), TEXT);
            desk.write(&format!("set/{stem}.{ending}"), bytes);
            perfect(&desk, &format!("results/{stem}"), &specimen, &[Format::Json]);
        }
    }
    let output = desk.run("run --dataset set --results results", 0);
    assert_eq!(desk.totals("word-shape"), [48; 3]);
    assert_has(
        &output.stdout,
        &["100.00 100.00 0.00 0.00 100.00", "checks counts, not cut positions"],
    );
}

#[test]
fn aptid_xml_gives_its_two_tables_beside_the_published_figures() {
    let desk = Desk::new();
    desk.picture("set/SimplifiedArabic/Regular/14/1.png", TEXT);
    desk.write("set/SimplifiedArabic/Regular/14/1.xml", format!("<b>{TEXT}</b>"));
    let output = desk.run("tables --dataset set --variant thesis,words=gaps --variant default", 0);
    assert_has(
        &output.stdout,
        &[
            "Simplified Arabic regular all 4 - 4 99.6 100.0 - +0.4 - 2859 / 2871",
            "Simplified Arabic regular 14 4 - 4 - 100.0",
            "27476 / 27976",
            "model-labelled truth",
            "The published rows add up to 22452",
        ],
    );
    let output = desk.run("inspect set/SimplifiedArabic/Regular/14/1.xml", 0);
    assert_has(&output.stdout, &["Font: Simplified Arabic", "Words: 4", TEXT, "1+2 1+2+2 1+2"]);
}

#[test]
fn page_xml_alto_and_line_boxes_are_found_in_their_usual_places() {
    let desk = Desk::new();
    let text = format!("{TEXT}\nباب الدار");
    let specimen = desk.picture("set/a.png", &text);
    perfect(&desk, "set/page/a", &specimen, &[Format::Page]);
    perfect(&desk, "set/b", &desk.picture("set/b.png", &text), &[Format::Alto]);
    let first = desk.picture("set/c.png", &text).true_page().lines().next().unwrap().bounds();
    let corners = [first.left, first.top, first.right, first.bottom];
    desk.write("set/c.lines.json", format!(r#"[{{"box": {corners:?}, "text": "{TEXT}"}}]"#));
    for stem in ["results/a", "results/b", "results/c"] {
        perfect(&desk, stem, &specimen, &[Format::Json]);
    }
    desk.run("run --dataset set --results results", 0);
    assert_eq!((desk.totals("line"), desk.totals("word-shape")), ([5; 3], [16; 3]));
}

#[test]
fn of_an_openiti_book_only_the_final_lines_are_read() {
    let desk = Desk::new();
    for folder in ["5_goldStandard", "7_final"] {
        desk.picture(&format!("set/ara/book_A.B/{folder}/000001.png"), TEXT);
        desk.write(&format!("set/ara/book_A.B/{folder}/000001.gt.txt"), TEXT);
    }
    desk.run("run --dataset set --preset thesis", 0);
    assert_eq!((desk.totals("word-shape")[0], &*desk.results()[0]["font"]), (4, "ara/book_A.B"));
}

#[test]
fn a_stem_matches_in_any_letter_case_and_normal_form_and_debug_pictures_need_no_truth() {
    let desk = Desk::new();
    desk.picture("set/Line-أ.bin.png", TEXT);
    desk.picture("set/Line-أ.bin.01-threshold.debug.png", TEXT);
    desk.write("set/line-ا\u{654}.gt.txt", TEXT);
    desk.run("run --dataset set --preset thesis", 0);
    assert_eq!(desk.totals("word-shape")[0], 4);
}

#[test]
fn each_bad_file_is_named_and_counted_and_the_rest_is_scored() {
    let desk = Desk::new();
    for name in ["good", "lonely", "broken"] {
        desk.picture(&format!("set/{name}.png"), TEXT);
    }
    for name in ["good", "orphan", "empty"] {
        desk.write(&format!("set/{name}.gt.txt"), TEXT);
    }
    desk.write("set/broken.xml", "<b>باب");
    desk.write("set/empty.png", "");
    desk.write("set/notes.txt", "Not data.");
    let output = desk.run("run --dataset set --preset thesis", 1);
    let causes = ["lonely.png: it has no truth", "orphan.gt.txt: it has no image", "empty.png: "];
    assert_has(&output.stderr, &causes);
    assert_has(&output.stderr, &["broken.xml: XML line 1: the file ends inside <b>"]);
    let census = "Pages: 1 (transcription). Broken files: 2. Images without truth: 1. \
                  Truth without an image: 1. Other files, passed over: 1.";
    assert_has(&output.stdout, &[census]);
    assert_eq!(desk.totals("word-shape")[0], 4);
}

#[test]
fn another_programs_results_need_few_fields_and_a_missing_one_is_all_wrong() {
    let desk = Desk::new();
    for stem in ["a", "b"] {
        desk.picture(&format!("set/{stem}.png"), "من");
        desk.write(&format!("set/{stem}.gt.txt"), "من");
    }
    let word = r#"{"subwords": [{"characters": [{"id": 1}, {"id": 2}]}]}"#;
    let line = format!(r#"{{"box": [0, 0, 9, 9], "words": [{word}]}}"#);
    desk.write("results/a.json", format!(r#"{{"regions": [{{"lines": [{line}]}}]}}"#));
    let output = desk.run("run --dataset set --results results", 1);
    assert_has(&output.stderr, &["results/b.json: "]);
    assert_eq!(desk.totals("word-shape"), [2, 1, 1]);
}

#[test]
fn graphics_are_scored_by_background_beside_the_paper() {
    let desk = Desk::new();
    let specimen = desk.picture("set/a.png", TEXT);
    let line = specimen.ink().bounds();
    let boxes = [[line.left, line.top, line.width(), line.height()], [0, 0, 9, 9]];
    desk.write("set/a.boxes.json", format!(r#"{{"group": "solid", "arabic": {boxes:?}}}"#));
    perfect(&desk, "results/a", &specimen, &[Format::Json]);
    let output = desk.run("run --dataset set --results results", 0);
    assert_has(&output.stdout, &["solid 2 100.00 50.00", "93.9 ", "87.2 "]);
}

#[test]
fn a_name_stays_text_in_every_output() {
    let desk = Desk::new();
    desk.picture("set/a.png", TEXT);
    desk.write("set/a.xml", format!("<b font='=A1|&lt;script>[x](y)'>{TEXT}</b>"));
    desk.run("compare --dataset set --variant thesis --variant words=gaps", 0);
    for file in fs::read_dir(desk.path("out/eval")).unwrap() {
        let path = file.unwrap().path();
        let expected = match path.extension().unwrap().to_str().unwrap() {
            "csv" => ",'=A1|<script>[x](y),",
            "tex" => r"=A1\textbar{}\textless{}script\textgreater{}[x](y) ",
            "md" => r"| =A1\|&lt;script&gt;\[x\](y) ",
            _ => ">=A1|&lt;script&gt;[x](y)<",
        };
        assert_has(&fs::read_to_string(path).unwrap(), &[expected]);
    }
}
