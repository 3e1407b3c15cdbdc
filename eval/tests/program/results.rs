//! Results from other programs, in every format that is read.

use tajzia_core::Rect;
use tajzia_formats::Format;

use crate::folders::perfect;
use crate::{Desk, assert_has};

const TEXT: &str = "ذهب الولد إلى المدرسة\nباب الدار";

/// A desk with `TEXT` as a page with pixel-exact truth, and the boxes of its lines.
fn desk_with_truth() -> (Desk, Vec<Rect>) {
    let desk = Desk::new();
    let specimen = desk.picture("set/a.png", TEXT);
    let (width, height) = specimen.image().dimensions();
    let (mut owners, mut records) = (image::RgbImage::new(width, height), Vec::new());
    for (each, id) in specimen.characters().iter().zip(1..) {
        for (ink, role) in [(&each.letter, 1), (&each.joins, 3)] {
            ink.pixels().for_each(|(x, y)| owners[(x as u32, y as u32)] = [0, id, role].into());
        }
        records.push(serde_json::json!({
            "id": id, "text": each.text, "kind": "letter", "letters": each.letters,
            "line": each.line, "word": each.word, "subword": each.subword,
            "style": if each.line == 1 { "regular" } else { "bold" },
        }));
    }
    owners.save(desk.path("set/a.truth.png")).unwrap();
    let truth =
        serde_json::json!({"font": "TimesNewRoman", "style": "regular", "characters": records});
    desk.write("set/a.truth.json", truth.to_string());
    for format in [Format::Json, Format::Page, Format::Alto, Format::Hocr] {
        perfect(&desk, &format!("{format}/a"), &specimen, &[format]);
    }
    (desk, specimen.true_page().lines().map(|line| line.bounds()).collect())
}

#[test]
fn outlines_without_a_label_image_are_given_their_ink() {
    let (desk, _) = desk_with_truth();
    for format in ["json", "page", "alto", "hocr"] {
        desk.run(&format!("run --dataset set --results {format}"), 0);
        assert_eq!([desk.totals("line"), desk.totals("word")], [[2; 3], [6; 3]], "{format}");
        let [truth, correct, _] = desk.totals("character");
        assert!(truth == 26 && correct >= 24, "{format}: {correct} of {truth}");
    }
}

#[test]
fn each_unit_counts_in_its_own_style_in_the_thesis_tables_of_a_folder() {
    let (desk, _) = desk_with_truth();
    let output = desk.run("run --dataset set --results hocr", 0);
    assert_has(&output.stdout, &["Words segmented correctly: bold style", "TimesNewRoman 2 2 9"]);
}

#[test]
fn a_result_is_scored_only_at_the_levels_that_it_has() {
    let (desk, lines) = desk_with_truth();
    let corners = |line: &Rect| [line.left, line.top, line.right, line.bottom];
    let boxes = lines.iter().map(|line| serde_json::json!({"bbox": corners(line)}));
    desk.write("kraken/a.json", serde_json::json!({"lines": Vec::from_iter(boxes)}).to_string());
    desk.run("run --dataset set --results kraken", 0);
    assert_eq!((desk.totals("line"), desk.results().len()), ([2; 3], 2));
}

#[test]
fn the_text_of_hocr_without_characters_gives_word_shapes() {
    let desk = Desk::new();
    let (width, height) = desk.picture("set/a.png", "السلام عليكم").image().dimensions();
    desk.write("set/a.gt.txt", "السلام عليكم");
    let word =
        |text| format!("<span class='ocrx_word' title='bbox 1 1 9 9'><em>{text}</em></span>");
    let line = format!(
        "<span class='ocr_header' title='bbox 1 1 9 9'>{}</span>",
        word("السلام") + &word("عليك")
    );
    let page = format!("<div class='ocr_page' title='bbox 0 0 {width} {height}'>{line}</div>");
    desk.write("results/a.hocr", format!("<html><body>{page}</body></html>"));
    desk.run("run --dataset set --results results", 0);
    assert_eq!(desk.totals("word-shape"), [2, 1, 2]);

    desk.write("results/a.hocr", "<html/>");
    let output = desk.run("run --dataset set --results results", 1);
    assert_has(&output.stderr, &["a.hocr: it is none of PAGE, ALTO and hOCR"]);
}
