//! A correction is never lost, and the files of a page never disagree.

use std::fs;

use tajzia_tests::Sandbox;

use crate::files::{contents, line_count, names, png, sandbox, tiff};

const CORRECTION: &str = "نص صححته";
const STAMP: &str = "user.tajzia.source";

/// A sandbox in which `a.png` has been segmented into `out` with `flags`.
fn segmented(flags: &str) -> Sandbox {
    let sandbox = sandbox();
    sandbox.put("a.png", png(2)).run(&format!("segment a.png -o out {flags}"));
    sandbox
}

/// Saves as many editors do: under another name first, which drops the file's attributes.
fn save_by_renaming(sandbox: &Sandbox, name: &str) {
    fs::rename(sandbox.put("saved", CORRECTION).path("saved"), sandbox.path(name)).unwrap();
}

/// Expects that a rerun with `flags` fails, and changes nothing.
#[track_caller]
fn assert_refused(sandbox: &Sandbox, flags: &str, cause: &str) {
    let before = contents(sandbox, "out");
    let outcome = sandbox.expect(1, &format!("segment a.png -o out {flags}"));
    assert!(outcome.messages.contains(cause), "{}", outcome.messages);
    assert!(contents(sandbox, "out") == before, "the folder has changed");
}

#[track_caller]
fn assert_as_if_new(sandbox: &Sandbox, arguments: &str) {
    sandbox.run(&format!("segment {arguments} -o new"));
    assert_eq!(names(sandbox, "out"), names(sandbox, "new"));
    assert!(contents(sandbox, "out") == contents(sandbox, "new"), "some bytes differ");
}

#[test]
fn a_changed_result_of_any_kind_needs_overwrite() {
    let flags = "-f text,json,labels,crops --crops line";
    let sandbox = segmented(flags);
    for name in ["a.txt", "a.json", "a.labels.png", "a.crops/manifest.csv", "a.crops/mine.txt"] {
        sandbox.put(&format!("out/{name}"), CORRECTION);
        assert_refused(&sandbox, flags, "has been changed since it was written");
        sandbox.run(&format!("segment a.png -o out {flags} --overwrite"));
    }
    assert_as_if_new(&sandbox, &format!("a.png {flags}"));
}

#[test]
fn a_correction_is_kept_while_other_formats_are_added() {
    let sandbox = segmented("-f text");
    sandbox.put("out/a.txt", CORRECTION).run("segment a.png -o out -f text,json --resume");
    sandbox.run("segment a.png -o out -f labels");
    assert_eq!(names(&sandbox, "out"), ["a.json", "a.labels.png", "a.txt"]);
    assert_eq!(sandbox.get("out/a.txt"), CORRECTION.as_bytes());
    assert_refused(&sandbox, "-f text", "--resume to keep it");
}

#[test]
fn a_correction_that_lost_its_stamp_is_kept_too() {
    let sandbox = segmented("-f text,json");
    save_by_renaming(&sandbox, "out/a.txt");
    assert_refused(&sandbox, "-f text", "a.txt");
    sandbox.run("segment a.png -o out -f json,page");
    assert_refused(&sandbox, "--layout line", "would not agree");
    assert_eq!(sandbox.get("out/a.txt"), CORRECTION.as_bytes());
}

#[test]
fn other_settings_never_leave_a_correction_behind() {
    let sandbox = segmented("-f text,json");
    sandbox.put("out/a.txt", CORRECTION);
    assert_refused(&sandbox, "--layout line", "would not agree");
    assert_refused(&sandbox, "-f text --layout line --resume", "has been changed");
}

#[test]
fn a_transcription_beside_its_image_hinders_no_other_format() {
    let sandbox = sandbox();
    sandbox.put("a.png", png(2)).put("a.txt", CORRECTION).run("segment a.png -o .");
    sandbox.run("segment a.png -o . --layout line --overwrite");
    assert_eq!(sandbox.get("a.txt"), CORRECTION.as_bytes());
}

#[test]
fn a_plain_copy_of_results_can_be_written_again() {
    let sandbox = segmented("-f text,json,labels");
    for (name, bytes) in contents(&sandbox, "out") {
        sandbox.put(&format!("copy/{name}"), bytes);
    }
    sandbox.run("segment a.png -o copy -f text");
    sandbox.run("segment a.png -o copy --layout line");
    assert_eq!(line_count(sandbox.get("copy/a.json")), 1);
}

#[test]
fn other_settings_bring_every_file_of_the_page_along() {
    let sandbox = segmented("-f json,labels,page,text,crops --crops word");
    sandbox.run("segment a.png -o out --preset thesis");
    // The thesis reads no text.
    assert_as_if_new(&sandbox, "a.png -f json,labels,page,crops --crops word --preset thesis");
}

#[test]
fn adding_the_image_under_resume_gives_what_an_unbroken_run_gives() {
    let sandbox = sandbox();
    sandbox.put("a.tif", tiff(&[1, 2])).run("segment a.tif -o out -f page,alto,hocr");
    sandbox.run("segment a.tif -o out -f page,image --resume");
    assert_as_if_new(&sandbox, "a.tif -f page,alto,hocr,image");
}

#[test]
fn stamps_of_version_1_resume_and_a_later_version_is_named() {
    let sandbox = segmented("-f json,text");
    for path in ["out/a.json", "out/a.txt"].map(|name| sandbox.path(name)) {
        // Version 1 had no stamps where the file system keeps no attributes.
        let Ok(Some(stamp)) = xattr::get(&path, STAMP) else { return };
        let stamp = String::from_utf8(stamp).unwrap();
        let fields: Vec<&str> = stamp.splitn(6, ' ').collect();
        let old = format!("1 {} {} {}", fields[1], fields[2], fields[5]);
        xattr::set(&path, STAMP, old.as_bytes()).unwrap();
    }
    sandbox.put("out/a.txt", CORRECTION);
    let outcome = sandbox.run("segment a.png -o out -f json,text --resume");
    assert!(outcome.messages.contains("1 skipped"), "{}", outcome.messages);
    assert_refused(&sandbox, "-f text", "a.txt may be your own work");

    fs::remove_file(sandbox.path("out/a.txt")).unwrap();
    sandbox.run("segment a.png -o out --resume --layout line");
    assert_eq!(line_count(sandbox.get("out/a.json")), 1);
    xattr::set(sandbox.path("out/a.json"), STAMP, b"3 of the future").unwrap();
    assert_refused(&sandbox, "--resume", "a stamp of version 3");
}

#[test]
fn a_reader_notices_labels_that_another_run_left() {
    let sandbox = segmented("-f json,labels");
    let read = || tajzia::read_result(sandbox.path("out/a.json")).map_err(|e| e.to_string());
    let mut first_line =
        image::load_from_memory(&sandbox.get("out/a.labels.png")).unwrap().into_rgb8();
    let count = read()
        .unwrap()
        .page
        .unwrap()
        .lines()
        .next()
        .unwrap()
        .words
        .iter()
        .flat_map(|w| w.characters())
        .count();
    first_line.pixels_mut().filter(|id| usize::from(id[2]) > count).for_each(|id| id.0 = [0; 3]);
    first_line.save(sandbox.path("out/a.labels.png")).unwrap();
    assert!(read().unwrap_err().contains("lacks the line"));

    sandbox.run("segment a.png -o other -f labels --preset thesis");
    sandbox.put("out/a.labels.png", sandbox.get("other/a.labels.png"));
    assert!(read().unwrap_err().contains("they are not a pair"));
}
