//! Lines and text that come from a PAGE or ALTO file.

use tajzia::{LayoutFile, Rect};
use tajzia_tests::Sandbox;

use crate::files::{LINES, page, png, record, sandbox};

/// The first line has a word that is not printed, and the second lacks its vowel marks.
const GIVEN: [&str; 2] = ["جلس الطالب في مكتبة الجامعة &amp; استراح", "كتب الشيخ رسالة طويلة"];

/// A sandbox with `a.png`, and boxes around its lines that reach into each other.
fn with_page() -> (Sandbox, Vec<Rect>) {
    let sandbox = sandbox();
    let found = record(sandbox.put("a.png", png(2)).run("segment a.png").out);
    (sandbox, found.lines().map(|line| line.bounds.grown(14)).collect())
}

fn page_xml(boxes: &[Rect]) -> String {
    let line = |index: usize| {
        let Rect { left, top, right, bottom } = boxes[index];
        format!(
            r#"<pc:TextLine id="line{index}" custom="kept"><pc:Coords points="{left},{top} {right},{top} {right},{bottom} {left},{bottom}"/><pc:TextEquiv><pc:Unicode>{}</pc:Unicode></pc:TextEquiv></pc:TextLine>"#,
            GIVEN[index]
        )
    };
    let (width, height) = page(2).dimensions();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?><pc:PcGts xmlns:pc="x"><!-- a note --><pc:Page imageWidth="{width}" imageHeight="{height}"><pc:TextRegion id="body">{}{}</pc:TextRegion></pc:Page></pc:PcGts>"#,
        line(0),
        line(1)
    )
}

/// In units of half a pixel.
fn alto_xml(boxes: &[Rect]) -> String {
    let line = |index: usize| {
        let [x, y, width, height] =
            [boxes[index].left, boxes[index].top, boxes[index].width(), boxes[index].height()]
                .map(|n| 2 * n);
        format!(
            r#"<TextLine ID="line{index}" HPOS="{x}" VPOS="{y}" WIDTH="{width}" HEIGHT="{height}"><String CONTENT="{}"/></TextLine>"#,
            GIVEN[index]
        )
    };
    let [width, height] = <[u32; 2]>::from(page(2).dimensions()).map(|n| 2 * n);
    format!(
        r#"<alto xmlns="http://www.loc.gov/standards/alto/ns-v3#"><Layout><Page WIDTH="{width}" HEIGHT="{height}"><TextBlock ID="body">{}{}</TextBlock></Page></Layout></alto>"#,
        line(0),
        line(1)
    )
}

fn text_of(xml: &str) -> String {
    LayoutFile::from_bytes(xml.as_bytes()).unwrap().text()
}

#[test]
fn a_page_file_stays_as_it_is_and_gains_words_and_glyphs() {
    let (sandbox, boxes) = with_page();
    let aligned = sandbox.put("a.xml", page_xml(&boxes)).run("align a.png -f page").out;
    let after_words =
        aligned.split("<pc:Word ").map(|part| part.rsplit("</pc:Word>").next().unwrap());
    assert_eq!(String::from_iter(after_words).replace('\n', ""), page_xml(&boxes));
    assert_eq!(
        (aligned.matches("<pc:Word ").count(), aligned.matches("<pc:Glyph ").count()),
        (9, 41)
    );
    assert!(sandbox.put("a.xml", &aligned).run("align a.png -f page").out.contains("line1_w9"));
}

#[test]
fn an_alto_file_keeps_its_unit_and_its_missing_words() {
    let (sandbox, boxes) = with_page();
    let aligned = sandbox.put("a.xml", alto_xml(&boxes)).run("align a.png -f alto").out;
    assert_eq!(text_of(&aligned), text_of(&alto_xml(&boxes)));
    assert!(aligned.contains(r#"<String CONTENT="استراح"/>"#) && aligned.contains("ns-v4#"));
    let result = record(sandbox.run("align a.png").out);
    let first = result.lines().next().unwrap().words[0].bounds;
    assert!(aligned.contains(&format!(r#"ID="line0_w1" HPOS="{}""#, 2 * first.left)), "{aligned}");
}

#[test]
fn segment_reads_given_lines_itself_and_gives_each_its_own_ink() {
    let (sandbox, boxes) = with_page();
    let inks = |json: String| Vec::from_iter(record(json).lines().map(|line| line.bounds));
    let own = sandbox.run("segment a.png -f text").out;
    for (xml, format) in [(page_xml(&boxes), "page"), (alto_xml(&boxes), "alto")] {
        sandbox.put("lines/a.xml", xml);
        let read = sandbox.run(&format!("segment a.png --lines-from lines -f {format}")).out;
        assert!(
            text_of(&read).split_whitespace().eq(own.split_whitespace()) && own.contains(LINES[0])
        );
        assert!(read.contains(r#"="line1""#));
        let given = sandbox.run("segment a.png --lines-from lines/a.xml").out;
        assert_eq!(inks(given), inks(sandbox.run("segment a.png").out));
    }
}

#[test]
fn a_file_that_does_not_fit_is_named_with_the_cause() {
    let (sandbox, boxes) = with_page();
    let xml = page_xml(&boxes);
    for (broken, cause) in [
        (xml.replace("imageWidth=\"", "imageWidth=\"9"), "a.xml: it describes a page of 9"),
        (
            xml.replace("</pc:Page></pc:PcGts>", ""),
            "a.xml: XML line 1: the file ends inside <page>",
        ),
        ("<TEI/>".into(), "a.xml: the XML is neither PAGE nor ALTO"),
    ] {
        let messages = sandbox.put("a.xml", broken).expect(1, "align a.png").messages;
        assert!(messages.contains(cause), "{messages}");
    }
}
