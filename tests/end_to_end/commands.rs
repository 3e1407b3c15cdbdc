//! Flags, inputs and standard output.

use std::process::Stdio;

use image::ImageFormat;
use tajzia::{CharacterMethod, Format, GraphicsMethod, LineMethod, Recognizer, WordMethod};

use crate::files::{encoded, line_count, names, page, png, record, sandbox, tiff};

#[test]
fn one_input_gives_json_on_standard_output_and_nothing_else() {
    let sandbox = sandbox();
    let outcome = sandbox.put("صفحة&١.PNG", png(3)).run("segment صفحة&١.PNG");
    assert_eq!(record(&outcome.out).image, "صفحة&١.PNG");
    assert_eq!((line_count(&outcome.out), outcome.messages.as_str()), (3, ""));
}

#[test]
fn standard_input_gives_a_line_of_json_for_each_page() {
    let sandbox = sandbox();
    let outcome = sandbox.put("book", tiff(&[2, 0, 1])).run("segment - <book");
    let pages = outcome.out.lines().map(|json| (record(json).page, line_count(json)));
    assert_eq!(pages.collect::<Vec<_>>(), [(1, 2), (2, 0), (3, 1)]);
}

#[test]
fn chosen_pages_keep_their_numbers() {
    let sandbox = sandbox();
    sandbox.put("book.tif", tiff(&[1, 0, 2, 1])).run("segment book.tif --pages 2-3 -o out");
    assert_eq!(names(&sandbox, "out"), ["book-0002.json", "book-0003.json"]);
    assert_eq!(line_count(sandbox.get("out/book-0003.json")), 2);
    let outcome = sandbox.expect(1, "segment book.tif --pages 9- -o out");
    assert!(outcome.messages.contains("book.tif: there is no page 9: the last is 4"));
}

#[test]
fn every_format_has_its_file() {
    let (sandbox, all) = (sandbox(), Format::ALL.iter().map(|format| format.name()));
    let all = all.collect::<Vec<_>>().join(",");
    sandbox.put("a.png", png(1)).run(&format!("segment a.png -o out --recognizer graph -f {all}"));
    let (crops, files): (Vec<_>, Vec<_>) =
        names(&sandbox, "out").into_iter().partition(|name| name.starts_with("a.crops/"));
    let expected = "a.alto.xml a.clean.png a.hocr a.html a.image.png a.json a.labels.png \
                    a.ocr.pdf a.overlay.png a.page.xml a.txt";
    assert_eq!(files.join(" "), expected);
    let manifest = String::from_utf8(sandbox.get("out/a.crops/manifest.csv")).unwrap();
    assert_eq!(manifest.lines().count(), crops.len());
    let page = String::from_utf8(sandbox.get("out/a.page.xml")).unwrap();
    assert!(page.contains("imageFilename=\"a.image.png\""));
}

#[test]
fn a_folder_gives_its_images_by_content_and_counts_the_rest() {
    let sandbox = sandbox();
    sandbox.put("in/sub/jpeg.png", encoded(&page(1), ImageFormat::Jpeg)).put("in/bare", png(1));
    sandbox.put("in/bare.truth.png", png(1)).put("in/notes.md", "text").put("in/._a.png", "junk");
    let outcome = sandbox.run("segment in -o in -f overlay");
    assert!(outcome.messages.contains("2 pages done") && outcome.messages.contains("3 other"));
    let again = sandbox.run("segment in in/bare -o out --tree");
    assert!(again.messages.contains("5 other files passed over"), "{}", again.messages);
    assert_eq!(names(&sandbox, "out"), ["bare.json", "sub/jpeg.json"]);
}

#[test]
fn debug_writes_the_steps_and_changes_no_result() {
    let sandbox = sandbox();
    let plain = sandbox.put("a.png", png(2)).run("segment a.png");
    assert_eq!(sandbox.run("segment a.png --debug steps").out, plain.out);
    let steps = names(&sandbox, "steps");
    assert!(steps.len() > 1 && steps[0].starts_with("a.01-"), "{steps:?}");
    assert!(image::open(sandbox.path("steps").join(&steps[0])).is_ok());
}

#[test]
fn a_stages_flag_overrides_the_preset() {
    let sandbox = sandbox();
    let run = |flags: &str| sandbox.run(&format!("segment a.png {flags}")).out;
    sandbox.put("a.png", png(2));
    let spelled_out = "--lines thesis --words thesis --characters skeleton --recognizer none";
    assert_eq!(run("--characters skeleton --preset thesis"), run(spelled_out));
    assert_ne!(run("--preset thesis"), run(spelled_out));
}

#[test]
fn wrong_usage_is_explained_before_any_work() {
    let sandbox = sandbox();
    sandbox.put("a.png", png(1));
    for (flags, advice) in [
        ("--characters contuor", "a similar value exists: 'contour'"),
        ("--preset thesis -f text -o out", "these methods read no text"),
        ("--characters contour --recognizer learned", "only what --characters learned cuts"),
        ("b.png", "need -o DIR"),
        ("-f json,page", "need -o DIR"),
        ("-o out --shard 0/2", "K from 1 to N"),
    ] {
        let outcome = sandbox.expect(2, &format!("segment a.png {flags}"));
        assert!(outcome.messages.contains(advice), "{}", outcome.messages);
    }
    assert!(!sandbox.path("out").exists());
}

#[test]
fn hocr_without_text_says_so() {
    let sandbox = sandbox();
    let outcome = sandbox.put("a.png", png(1)).run("segment a.png --preset thesis -f hocr");
    assert!(outcome.out.contains("x_bboxes") && outcome.messages.contains("boxes alone"));
}

#[test]
fn a_flag_that_has_no_effect_gets_a_warning_and_no_other_does() {
    let sandbox = sandbox();
    sandbox.put("in/a.png", png(1)).put("bare", png(1));
    for (name, idle, in_use) in [
        ("graphics", "bare --graphics robust", "bare --graphics edges --layout graphics"),
        ("lines", "bare --lines thesis --layout graphics", "bare --lines thesis --layout line"),
        ("crops", "bare --crops line,word,character", "bare --crops line -f crops"),
        ("dpi", "in --dpi 300", "bare --dpi 150"),
        ("tree", "bare --tree", "in --tree"),
        ("characters", "bare --characters graph -f clean", "bare --characters graph -f labels"),
        ("recognizer", "bare --recognizer graph -f labels", "bare --recognizer graph -f text"),
    ] {
        let messages = |flags: &str| sandbox.run(&format!("segment {flags} -o out")).messages;
        let warning = format!("tajzia: warning: --{name} has no effect ");
        assert!(messages(idle).starts_with(&warning), "{idle}");
        assert!(!messages(in_use).contains("warning"), "{in_use}");
    }
    let messages =
        |flags| sandbox.expect(1, &format!("segment bare --model lost {flags}")).messages;
    assert!(messages("--preset thesis").contains("--model has no effect"));
    assert!(!messages("--preset thesis --layout graphics").contains("warning"));
}

#[test]
fn the_model_for_handwriting_has_a_name_that_a_file_may_take() {
    let sandbox = sandbox();
    let usual = sandbox.put("a.png", png(2)).run("segment a.png").out;
    let other = sandbox.run("segment a.png --model handwriting").out;
    assert_eq!(line_count(&other), 2);
    assert_ne!(other, usual);
    sandbox.put("handwriting", "notes");
    let messages = sandbox.expect(1, "segment a.png --model handwriting").messages;
    assert!(messages.contains("handwriting: not a whole tajzia model"), "{messages}");
}

#[test]
fn help_and_completions_list_every_method() {
    let methods = (LineMethod::ALL.iter().map(|method| method.name()))
        .chain(WordMethod::ALL.iter().map(|method| method.name()))
        .chain(CharacterMethod::ALL.iter().map(|method| method.name()))
        .chain(Recognizer::ALL.iter().map(|method| method.name()))
        .chain(GraphicsMethod::ALL.iter().map(|method| method.name()));
    let [help, script] = ["segment --help", "completions bash"].map(|c| sandbox().run(c).out);
    assert!(help.contains("Examples:"));
    for method in methods {
        assert!(help.contains(&format!("- {method}:")) && script.contains(method), "{method}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let sandbox = sandbox();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = sandbox.put("a.png", png(1)).command("segment a.png");
    let output = command.stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
