//! The library's calls that take files.

use tajzia::{Character, Ink, Page, PageRecord, Segmenter, read_result};

use crate::files::{png, sandbox, tiff};

#[test]
fn one_call_gives_what_the_program_writes() {
    let sandbox = sandbox();
    sandbox.put("book.tif", tiff(&[1, 0, 2])).run("segment book.tif -o out");
    let pages = Segmenter::default().segment_file(sandbox.path("book.tif")).unwrap();
    assert_eq!(pages.iter().map(|page| page.lines().count()).collect::<Vec<_>>(), [1, 0, 2]);
    let stored = read_result(sandbox.path("out/book-0003.json")).unwrap();
    assert_eq!((stored.record, stored.page), (PageRecord::new(&pages[2], "book.tif", 3), None));
}

#[test]
fn a_result_reads_back_with_each_characters_ink() {
    let sandbox = sandbox();
    sandbox.put("a.v2.png", png(3)).run("segment a.v2.png -o out -f json,labels");
    let fresh = &Segmenter::default().segment_file(sandbox.path("a.v2.png")).unwrap()[0];
    let stored = read_result(sandbox.path("out/a.v2.json")).unwrap().page.unwrap();
    let inks = |page: &Page| page.characters().map(Character::ink).collect::<Vec<Ink>>();
    assert!(inks(fresh).len() > 40 && inks(&stored) == inks(fresh));
}

#[test]
fn errors_name_the_file_at_fault() {
    let sandbox = sandbox();
    sandbox.put("a.png", png(1)).put("b.png", "").run("segment a.png -o .");
    let error = Segmenter::default().segment_file(sandbox.path("b.png")).unwrap_err();
    assert!(error.to_string().ends_with("b.png: the file is empty"), "{error}");
    let error = read_result(sandbox.put("a.labels.png", png(2)).path("a.json")).unwrap_err();
    assert!(error.to_string().contains("a.labels.png: the labels image is"), "{error}");
}

#[test]
fn labels_that_another_run_left_are_refused() {
    let sandbox = sandbox();
    sandbox
        .put("a.png", png(2))
        .run("segment a.png -o out -f labels --preset thesis --layout line");
    sandbox.run("segment a.png -o other");
    sandbox.put("out/a.json", sandbox.get("other/a.json"));
    let error = read_result(sandbox.path("out/a.json")).unwrap_err();
    assert!(error.to_string().ends_with("they are not a pair"), "{error}");
}

#[test]
fn a_number_keeps_its_order_under_every_word_method() {
    for &method in tajzia::WordMethod::ALL {
        let options = tajzia::Options::default().with_words(method);
        let page = &Segmenter::new(options).segment_file("sample.png").unwrap()[0];
        let digits = page.characters().filter(|c| c.kind == tajzia::CharacterKind::Digit);
        assert_eq!(digits.filter_map(|c| c.text.as_deref()).collect::<String>(), "٢٤", "{method}");
    }
}

#[test]
fn the_learned_cutter_respects_sub_words_that_a_caller_changed() {
    let (segmenter, trace) = (Segmenter::default(), tajzia::Trace::off());
    let image = tajzia::read_image("sample.png").unwrap();
    let mut draft = segmenter.find_lines(&image, &trace).unwrap();
    draft.split_words();
    let lines = &mut draft.page_mut().regions[0].lines;
    lines[0].words.swap_remove(0);
    let mut dotted = lines[1].subwords_mut().filter(|subword| subword.marks().count() > 0);
    dotted.next().unwrap().characters[0].marks.clear();
    drop(dotted);

    let inks = |page: &Page| -> Vec<Ink> {
        page.lines().flat_map(tajzia::Line::subwords).map(tajzia::Subword::ink).collect()
    };
    let given = inks(&draft.snapshot());
    draft.cut_characters();
    let page = draft.finish();
    assert!(inks(&page) == given && page.characters().count() > given.len());
    assert!(page.lines().all(|line| line.reading.is_none()));
}

#[test]
fn pages_come_one_at_a_time_and_export_as_the_program_writes_them() -> Result<(), tajzia::Error> {
    let sandbox = sandbox();
    sandbox.put("book.tif", tiff(&[1, 0, 2])).run("segment book.tif -o out -f overlay");
    let mut pages = Segmenter::default().pages(sandbox.path("book.tif"))?;
    assert_eq!(pages.len(), 3);
    let (last, mut overlay) = (pages.nth(2).unwrap()?, Vec::new());
    last.export().write("overlay".parse()?, &mut overlay)?;
    assert!(overlay == sandbox.get("out/book-0003.overlay.png"));
    assert!(last.number == 3 && last.name == "book.tif" && pages.next().is_none());
    Ok(())
}

#[test]
fn an_owned_draft_outlives_its_segmenter_and_gives_the_same_page() {
    let image = tajzia::read_image("sample.png").unwrap();
    let mut draft =
        Segmenter::default().find_lines(&image, &tajzia::Trace::off()).unwrap().into_owned();
    draft.split_words();
    assert!(draft.page().lines().all(|line| line.reading.is_some()));
    draft.cut_characters();
    draft.recognize();
    assert!(draft.snapshot() == Segmenter::default().segment(&image).unwrap());
}

#[test]
fn an_error_keeps_its_cause_as_its_source() {
    let error = Segmenter::default().pages("none.png").unwrap_err();
    let cause = std::error::Error::source(&error).and_then(|cause| cause.downcast_ref());
    assert!(matches!(cause, Some(tajzia::ReadError::Io(_))), "{error:?}");
}
