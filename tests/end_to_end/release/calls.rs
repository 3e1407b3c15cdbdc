//! A program written against the released library, stage crates included.

#![allow(deprecated)]

use std::panic::{RefUnwindSafe, UnwindSafe};

use tajzia::image::DynamicImage;
use tajzia::{
    Baseline, Character, CharacterKind, CharacterMethod, Document, Draft, Error, Export, Format,
    GraphicsMethod, Ink, Layout, Level, Line, LineMethod, Mark, MarkKind, Model, Options, Page,
    PageRecord, Point, Preset, ReadError, Recognizer, Rect, Region, RegionKind, Run, Script,
    Segmenter, Subword, Timings, Trace, Word, WordMethod,
};
use tajzia_model::PageReader;

use crate::files::{LINES, page, sandbox, typeset};

fn text(page: &Page) -> String {
    page.lines().filter_map(Line::text).collect::<Vec<_>>().join("\n")
}

fn stage_by_stage(image: &DynamicImage, options: Options, reader: &PageReader) -> Page {
    let trace = Trace::off();
    let grey = tajzia_formats::to_grey(image);
    let (ink, frame) = tajzia_preprocess::prepare(&grey, options.layout, &trace).unwrap();
    let (width, height) = frame.upright_size();
    let regions = tajzia_lines::find_lines(&ink, options.layout, options.lines, &trace);
    let mut page = Page::new(width, height, regions);
    tajzia_words::split_words(&mut page, options.words, reader, &trace);
    tajzia_characters::cut_characters(&mut page, options.characters, reader, &trace);
    tajzia_recognize::recognize(&mut page, options.recognizer, &trace);
    frame.restore(page)
}

#[test]
fn the_stage_crates_give_what_the_segmenter_gives() {
    let image = DynamicImage::from(page(1));
    for preset in [Preset::Default, Preset::Thesis] {
        let staged = stage_by_stage(&image, preset.into(), &PageReader::new(&Model::built_in()));
        let whole = Segmenter::new(preset).segment(&image).unwrap();
        assert!(staged.characters().count() > 15 && staged.characters().eq(whole.characters()));
    }
}

#[test]
fn one_reader_gives_each_page_its_own_words() {
    let reader = PageReader::new(&Model::built_in());
    for line in [LINES[0], "وصل القطار في المساء"] {
        let image = typeset(line, 40.0).into();
        assert_eq!(text(&stage_by_stage(&image, Options::default(), &reader)), line);
    }
}

#[test]
fn a_draft_runs_stage_by_stage_and_resumes() {
    fn rest(mut draft: Draft<'_>) -> Page {
        draft.split_words();
        draft.cut_characters();
        draft.recognize();
        let Timings { preprocess, lines, words, characters, recognize, .. } = draft.timings();
        assert!(!(preprocess + lines + words + characters + recognize).is_zero());
        draft.finish()
    }
    let segmenter = Segmenter::default().with_model(Model::built_in());
    let (image, trace) = (page(1).into(), Trace::recording());
    assert_eq!(text(&rest(segmenter.find_lines(&image, &trace).unwrap())), LINES[0]);
    let lines = segmenter.find_lines(&image, &trace).unwrap().finish();
    assert_eq!(text(&rest(segmenter.resume(lines, &trace))), LINES[0]);
    assert_eq!(text(&segmenter.segment_traced(&image, &trace).unwrap()), LINES[0]);
    assert!(trace.is_recording() && !trace.into_pictures().is_empty());
}

#[test]
fn graphics_are_searched_alone() {
    let colour = tajzia_formats::to_colour(&page(1).into()).into_owned();
    let (model, trace) = (Model::built_in(), Trace::off());
    let regions = tajzia_graphics::find_text(&colour, GraphicsMethod::Robust, &model, &trace);
    let scripts = regions.iter().flat_map(|region| &region.lines).map(|line| line.script);
    assert_eq!(scripts.collect::<Vec<_>>(), [Script::Arabic]);
}

#[test]
fn options_are_set_by_field_and_by_name() {
    let mut options = Options::from(Preset::Thesis);
    assert!(!options.reads_text());
    (options.layout, options.graphics) = (Layout::Line, GraphicsMethod::Edges);
    (options.lines, options.words) = (LineMethod::Components, "gaps".parse().unwrap());
    (options.characters, options.recognizer) = (CharacterMethod::Skeleton, Recognizer::Graph);
    assert!(options.reads_text() && Segmenter::new(options).options() == options);
    assert_eq!((options.words, WordMethod::ALL[0].name()), (WordMethod::Gaps, "learned"));
    assert_eq!((RegionKind::Picture as u8, Format::Image as u8), (5, 10));
}

#[test]
fn a_page_built_by_hand_is_exported_and_read_back() {
    let body = Ink::from_runs(vec![Run::new(5, 2, 9), Run::new(6, 2, 9)]);
    let dot =
        Mark::new(MarkKind::Dots, Ink::from_rect(Rect { left: 4, top: 8, right: 6, bottom: 9 }));
    let mut letter = Character::new(CharacterKind::Letter, body, vec![dot]);
    (letter.text, letter.confidence) = (Some("ب".to_owned()), Some(0.5));
    let baseline = Baseline::new(vec![Point { x: 9.0, y: 6.0 }, Point::new(2.0, 6.0)]);
    let mut line = Line::new(letter.ink(), baseline);
    line.words = vec![Word::new(vec![Subword::new(vec![letter])])];
    let page = Page::new(12, 12, vec![Region::new(RegionKind::Text, vec![line])]);

    let (image, sandbox) = (DynamicImage::new_luma8(12, 12), sandbox());
    let export = Export::new(&page, &image, "a.png", 1).with_image_file("b.png");
    for format in [Format::Json, Format::Labels] {
        let mut bytes = Vec::new();
        export.write(format, &mut bytes).unwrap();
        sandbox.put(&format!("a{}", format.suffix()), bytes);
    }
    export.write_crops(&[Level::Word], &sandbox.path("")).unwrap();
    let stored = tajzia::read_result(sandbox.path("a.json")).unwrap();
    assert_eq!(stored.record, PageRecord::new(&page, "a.png", 1));
    assert!(stored.page.unwrap().characters().eq(page.characters()));
    assert!(tajzia::record::JSON_SCHEMA.contains("regions"));
}

#[test]
fn files_are_opened_and_their_errors_matched() -> Result<(), Box<dyn std::error::Error>> {
    let document = Document::open("sample.png")?.with_dpi(Document::DEFAULT_DPI);
    assert_eq!((document.page_count(), document.page(1)?), (1, tajzia::read_image("sample.png")?));
    assert!(matches!(document.check_page(2), Err(ReadError::NoSuchPage { number: 2, .. })));
    assert!(Document::from_bytes(Vec::new()).is_err() && Model::from_file("sample.png").is_err());
    let error = Segmenter::default().segment_file("none.png").unwrap_err();
    assert!(
        matches!(error, Error::File { path, cause: ReadError::Io(_), .. } if path.ends_with("none.png"))
    );
    Ok(())
}

/// A new field can take a trait away without a word, so this only has to compile.
const _: () = {
    const fn is_plain<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {}
    const fn is_value<T: Copy + Eq + Default>() {}
    const fn is_error<T: std::error::Error + Send + Sync + 'static>() {}
    is_plain::<(Segmenter, Model, PageReader, Page, PageRecord, Draft, Export)>();
    is_plain::<(tajzia_preprocess::Frame, tajzia_recognize::GraphModel, tajzia::ModelError)>();
    is_value::<(Options, Timings, Format, Rect)>();
    is_error::<Error>();
};
