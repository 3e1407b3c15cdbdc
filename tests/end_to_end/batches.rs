//! Threads, shards and interruptions change no byte, and nothing is overwritten.

use std::fs;
use std::process::Stdio;

use image::ImageFormat;
use tajzia_tests::Sandbox;

use crate::files::{contents, encoded, line_count, names, page, png, sandbox, tiff};

const BATCH: &str = "segment in -f json,labels,page,crops --crops line";

fn collection() -> Sandbox {
    let sandbox = sandbox();
    sandbox.put("in/book.tif", tiff(&[1, 0, 2])).put("in/v1/1.png", png(1));
    sandbox.put("in/v2/1.png", png(3));
    sandbox.run(&format!("{BATCH} -o unbroken --jobs 1"));
    sandbox
}

#[track_caller]
fn assert_unbroken(sandbox: &Sandbox, folder: &str) {
    assert_eq!(names(sandbox, folder), names(sandbox, "unbroken"));
    assert!(contents(sandbox, folder) == contents(sandbox, "unbroken"), "some bytes differ");
}

#[test]
fn jobs_change_no_byte() {
    let sandbox = collection();
    sandbox.run(&format!("{BATCH} -o out --jobs 4"));
    assert_unbroken(&sandbox, "out");
    // With one page, the threads share its lines.
    for flags in ["--preset default", "--preset thesis", "--layout graphics"] {
        let json = |jobs| sandbox.run(&format!("segment in/v2/1.png {flags} --jobs {jobs}")).out;
        assert_eq!(json(1), json(4), "{flags}");
    }
}

#[test]
fn shards_share_the_pages_and_together_are_the_whole() {
    let sandbox = collection();
    for (shard, share) in [("1/3", "1 page"), ("2/3", "2 pages"), ("3/3", "2 pages")] {
        let outcome = sandbox.run(&format!("{BATCH} -o out --shard {shard}"));
        assert!(outcome.messages.contains(&format!("{share} done")), "{}", outcome.messages);
    }
    assert_unbroken(&sandbox, "out");
}

#[test]
fn a_killed_batch_resumes_to_the_same_bytes() {
    let sandbox = collection();
    let mut command = sandbox.command(&format!("{BATCH} -o out --jobs 1"));
    let mut batch = command.stderr(Stdio::null()).spawn().unwrap();
    while !sandbox.path("out/book-0001.json").exists() && batch.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    batch.kill().and_then(|()| batch.wait()).unwrap();
    sandbox.run(&format!("{BATCH} -o out --resume"));
    assert_unbroken(&sandbox, "out");
}

#[test]
fn resume_does_what_is_missing_and_clears_what_a_kill_left() {
    let sandbox = collection();
    sandbox.run(&format!("{BATCH} -o out"));
    fs::remove_file(sandbox.path("out/v1-1.page.xml")).unwrap();
    sandbox.put("out/.v1-1.page.xml.partial", vec![b'x'; 1 << 20]);
    sandbox.put("out/.v2-1.crops.partial/line-00001.png", "");
    sandbox.put("out/.v2-1.crops.partial-old/line-00001.png", "");
    let outcome = sandbox.run(&format!("{BATCH} -o out --resume"));
    assert!(outcome.messages.contains("1 page done") && outcome.messages.contains("4 skipped"));
    assert_unbroken(&sandbox, "out");
}

#[test]
fn resume_does_again_what_an_edit_or_a_flag_has_made_stale() {
    let sandbox = sandbox();
    sandbox.put("a.png", png(1)).run("segment a.png -o out");
    sandbox.put("a.png", png(2)).run("segment a.png -o out --resume");
    assert_eq!(line_count(sandbox.get("out/a.json")), 2);
    sandbox.run("segment a.png -o out --resume --layout line");
    assert_eq!(line_count(sandbox.get("out/a.json")), 1);
}

#[test]
fn inputs_of_one_stem_keep_their_own_results() {
    let sandbox = sandbox();
    sandbox.put("a.png", png(1)).put("a.jpg", encoded(&page(2), ImageFormat::Jpeg));
    sandbox.run("segment a.png a.jpg -o out");
    let counts = ["out/a-png.json", "out/a-jpg.json"].map(|name| line_count(sandbox.get(name)));
    assert_eq!(counts, [1, 2]);
}

#[test]
fn a_later_run_leaves_another_inputs_result_unless_told() {
    let sandbox = sandbox();
    sandbox.put("v1/a.png", png(1)).put("v2/a.png", png(2)).run("segment v1 -o out");
    let outcome = sandbox.expect(1, "segment v2 -o out --resume");
    assert!(outcome.messages.contains("a.json is the result of"), "{}", outcome.messages);
    assert_eq!(line_count(sandbox.get("out/a.json")), 1);
    sandbox.run("segment v2 -o out --overwrite --resume");
    assert_eq!(line_count(sandbox.get("out/a.json")), 2);
}

#[test]
fn an_input_is_never_replaced() {
    let sandbox = sandbox();
    sandbox.put("a.png", png(1)).put("a.clean.png", png(2));
    let outcome = sandbox.expect(1, "segment a.png a.clean.png -o . -f clean --overwrite");
    assert!(outcome.messages.contains("would replace the input"));
    assert_eq!(sandbox.get("a.clean.png"), png(2));
}

#[test]
fn a_transcription_beside_its_image_is_kept() {
    let sandbox = sandbox();
    sandbox.put("a.png", png(1)).put("a.txt", "نص صححته");
    let outcome = sandbox.expect(1, "segment a.png -o . -f text");
    assert!(outcome.messages.contains("a.txt may be your own work"), "{}", outcome.messages);
    assert_eq!(sandbox.get("a.txt"), "نص صححته".as_bytes());
}

#[test]
fn a_long_name_is_kept_where_it_fits_and_shortened_where_not() {
    let (sandbox, stem) = (sandbox(), "ص".repeat(125));
    sandbox.put(&format!("in/{stem}.png"), png(1)).put(&format!("in/{stem}2.tif"), tiff(&[1, 2]));
    let batch = "segment in -o out -f json,labels,page,image,crops --crops line --debug steps";
    sandbox.run(batch);
    let read = |name: &str| tajzia::read_result(sandbox.path("out").join(name)).unwrap();
    let line_count = |name: &str| read(name).page.unwrap().lines().count();
    assert_eq!(line_count(&format!("{stem}.json")), 1);

    let names = names(&sandbox, "out");
    let ending_in = |ending: &str| names.iter().find(|name| name.ends_with(ending)).unwrap();
    assert_eq!(["2-0001.json", "2-0002.json"].map(|end| line_count(ending_in(end))), [1, 2]);
    let page = sandbox.get(&format!("out/{}", ending_in("2-0002.page.xml")));
    assert!(String::from_utf8(page).unwrap().contains(ending_in("2-0002.image.png")));
    assert!(sandbox.run(&format!("{batch} --resume")).messages.contains("3 skipped"));
}
