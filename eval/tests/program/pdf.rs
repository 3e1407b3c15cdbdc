//! `eval truth`, on PDFs that are put together here.

use serde_json::Value;
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};

use crate::{Desk, assert_has};

/// سلام بـيت 12, in presentation forms and from the left.
const SEEN_FROM_THE_LEFT: &str = "12 \u{fe96}\u{fef4}\u{640}\u{fe91} \u{fee1}\u{fefc}\u{feb3}";
const LEVEL: &str = "1 0 0 1 20 30 Tm";

/// One page for each of `contents`, in which `TEXT` stands for `text`. Every glyph is labelled آ.
fn pdf(text: &str, contents: &[&str], is_embedded: bool) -> Vec<u8> {
    let font = FontRef::new(dejavu::sans::regular()).unwrap();
    let metrics = font.glyph_metrics(Size::new(1000.0), LocationRef::default());
    let glyphs = || text.chars().map(|sign| font.charmap().map(sign).unwrap());
    let each = |item: &dyn Fn(u32, f32) -> String| -> String {
        glyphs().map(|glyph| item(glyph.to_u32(), metrics.advance_width(glyph).unwrap())).collect()
    };
    let stream = |data: &[u8]| {
        [format!("<</Length {}>>stream\n", data.len()).as_bytes(), data, b"\nendstream"].concat()
    };
    let labels = format!(
        "1 begincodespacerange <0000> <FFFF> endcodespacerange {} beginbfchar {} endbfchar",
        glyphs().count(),
        each(&|id, _| format!("<{id:04X}> <0622> ")),
    );
    let kids: String = (0..contents.len()).map(|page| format!("{} 0 R ", 6 + 2 * page)).collect();
    let mut objects = vec![
        b"<</Type/Catalog/Pages 2 0 R>>".to_vec(),
        format!("<</Type/Pages/Count {}/Kids[{kids}]>>", contents.len()).into(),
        format!(
            "<</Type/Font/Subtype/Type0/BaseFont/ABCDEF+Sample-Bold/Encoding/Identity-H\
             /ToUnicode 5 0 R/DescendantFonts[<</Type/Font/Subtype/CIDFontType2\
             /BaseFont/ABCDEF+Sample-Bold/CIDToGIDMap/Identity/W[{}]\
             /CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>\
             /FontDescriptor<</Type/FontDescriptor/Flags 4{}>>>>]>>",
            each(&|id, advance| format!("{id}[{advance}]")),
            if is_embedded { "/FontFile2 4 0 R" } else { "" },
        )
        .into(),
        stream(dejavu::sans::regular()),
        stream(labels.as_bytes()),
    ];
    for content in contents {
        let shown = format!("/F 14 Tf <{}> Tj", each(&|id, _| format!("{id:04X}")));
        let page = format!(
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 80]/Resources<</Font<</F 3 0 R>>>>\
             /Contents {} 0 R>>",
            objects.len() + 2
        );
        objects.extend([page.into(), stream(content.replace("TEXT", &shown).as_bytes())]);
    }
    let (mut file, mut table) = (b"%PDF-1.4\n".to_vec(), String::new());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    }
    let (size, start) = (objects.len() + 1, file.len());
    let end = format!(
        "xref\n0 {size}\n0000000000 65535 f \n{table}trailer<</Size {size}/Root 1 0 R>>\n\
         startxref\n{start}\n%%EOF\n"
    );
    [file, end.into()].concat()
}

#[test]
fn the_font_names_the_letters_and_the_default_finds_them() {
    let desk = Desk::new();
    let twice = format!("BT {LEVEL} TEXT 0.2 0 Td TEXT 3 Tr 0 20 Td TEXT ET");
    desk.write("a.pdf", pdf(SEEN_FROM_THE_LEFT, &["", &twice], true));
    desk.run("truth a.pdf --pages 2 --out set", 0);
    let truth: Value = serde_json::from_str(&desk.read("set/a-0002.truth.json")).unwrap();
    let spelt = |c: &Value| format!("{}{}{}", c["text"].as_str().unwrap(), c["word"], c["subword"]);
    let characters: Vec<String> =
        truth["characters"].as_array().unwrap().iter().map(spelt).collect();
    assert_eq!(characters, ["س11", "لا11", "م12", "ب23", "ي23", "ت23", "134", "235"]);
    let first = &truth["characters"][0];
    assert_eq!(
        format!("{} {} {}", first["font"], first["style"], first["size"]),
        r#""Sample" "bold" 14"#
    );
    desk.run("run --dataset set --layout line", 0);
    assert_eq!(desk.totals("character")[..2], [6, 6]);
}

#[test]
fn a_page_that_cannot_be_trusted_is_refused_with_the_reason() {
    let desk = Desk::new();
    let plain = format!("BT {LEVEL} TEXT ET");
    let covered = format!("{plain} 1 g 0 0 60 80 re f");
    let pages = [&*plain, "BT 0 1 -1 0 50 0 Tm TEXT ET", &covered, "0 0 9 9 re f"];
    desk.write("a.pdf", pdf(SEEN_FROM_THE_LEFT, &pages, true));
    desk.write("absent.pdf", pdf(SEEN_FROM_THE_LEFT, &[&plain], false));
    desk.write("apart.pdf", pdf("\u{fe8f}\u{fe8f}", &[&plain], true));
    desk.picture("picture.pdf", "باب");
    let output = desk.run("truth a.pdf absent.pdf apart.pdf picture.pdf --out set", 1);
    let reasons = [
        "a.pdf: page 2 is refused: some of its text is turned",
        "glyphs are covered",
        "a.pdf: page 4 is refused: it draws no Arabic letters",
        "absent.pdf: page 1 is refused: Sample has Arabic text and is not embedded",
        "apart.pdf: page 1 is refused: 2 of its 2 letters",
        "picture.pdf: it is not a PDF",
        "Pages: 1. Refused: 6.",
    ];
    assert_has(&output.stderr, &reasons);
}
