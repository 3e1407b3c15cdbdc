use std::fs;

use crate::{Desk, SMALL, assert_has, finish};

#[test]
fn bare_eval_prints_the_thesis_tables_and_says_how_to_get_the_fonts() {
    let desk = Desk::new();
    let output = desk.run("--only size=8,vowelled=false --preset thesis", 0);
    assert_has(&output.stderr, &["DejaVu Sans", "npm install", "almarai@0.4.1"]);
    for number in [2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 16] {
        let title = format!("Table 4-{number}.");
        assert_has(&output.stdout, &[&title]);
        assert_has(&desk.read("out/eval/tables.md"), &[&title]);
    }
    let results = desk.read("out/eval/results.csv");
    let start = "dataset,variant,level,font,style,size,vowelled,true,correct,found\n\
                 local,thesis,line,DejaVu Sans,regular,8,false,";
    assert!(results.starts_with(start), "{results}");
    assert_eq!(desk.totals("word")[0], 300);
}

#[test]
fn an_own_font_takes_the_row_of_its_original_beside_the_published_figure() {
    let desk = Desk::new();
    desk.write("bold.ttf", dejavu::sans::bold());
    let output = desk.run("tables --font arial:bold=bold.ttf --only size=8,vowelled=false", 0);
    let [thesis, gaps, default] = ["thesis", "thesis,words=gaps", "default"].map(|variant| {
        let mut rows = desk.results().into_iter();
        rows.find(|row| row["variant"] == variant && row["level"] == "word").unwrap()["correct"]
            .clone()
    });
    assert_has(
        &output.stdout,
        &[&format!("Arial {thesis} {gaps} {default} 100 99.6 {thesis}.0 {gaps}.0")],
    );

    desk.write("latin.ttf", dejavu::serif::regular());
    assert_has(&desk.run("--font latin.ttf", 1).stderr, &["latin.ttf: the font has no Arabic"]);
}

#[test]
fn the_tables_end_with_a_summary_and_say_what_made_them() {
    let desk = Desk::new();
    let stdout = desk.run(&format!("tables {SMALL}"), 0).stdout;
    let (tables, summary) = stdout.split_once("Summary of local").unwrap();
    assert_has(tables, &["At tight leading", "By the thesis's counting", "Split Merged"]);
    assert_has(summary, &["Lines 99.3 100.0 (100.0, 100.0)", "4-15 need APTID/MF"]);
    assert!(summary.lines().count() <= 24);
    let origin = format!("version {} with: tajzia-eval tables", env!("CARGO_PKG_VERSION"));
    for report in ["tables.md", "tables.tex", "comparison.md", "comparison.tex", "report.html"] {
        assert_has(&desk.read(&format!("out/eval/{report}")), &[&origin]);
    }
}

#[test]
fn each_paper_has_a_table_in_its_own_measure() {
    let desk = Desk::new();
    let table = |paper| desk.run(&format!("tables --paper {paper} {SMALL}"), 0).stdout;
    assert_has(&table("abu-ain"), &["3349 3096 170 83 94.7 97.5 92.5 96.1 characters=skeleton"]);
    assert_has(&table("elgammal"), &["Letters read rightly", " 94.8 ", " 88.9 "]);
    desk.run("tables --paper el-saedi", 2);
}

/// The system's font folders are searched too, so the test takes the rarest of the five names.
#[cfg(target_os = "linux")]
#[test]
fn an_installed_font_of_the_thesis_is_pointed_to_and_used() {
    let utf16 = |name: &str| name.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    let mut font = dejavu::sans_condensed::regular().to_vec();
    let (own, new) = (utf16("DejaVu Sans Condensed"), utf16("Advertising Bold     "));
    while let Some(at) = font.windows(own.len()).position(|bytes| bytes == own) {
        font[at..at + own.len()].copy_from_slice(&new);
    }
    // Without its typographic family, whose record has id 16, the plain name is the family's.
    let record = font.windows(8).position(|bytes| bytes == [0, 3, 0, 1, 4, 9, 0, 16]).unwrap();
    font[record + 7] = 19;
    let older = font.windows(8).position(|bytes| bytes == [0, 1, 0, 0, 0, 0, 0, 16]).unwrap();
    font[older + 7] = 19;
    let desk = Desk::new();
    desk.write(".fonts/any-name.ttf", font);
    let run = |more: &str| {
        let mut command = desk.command(&format!("tables --variant thesis {SMALL} {more}"));
        finish(command.env("HOME", desk.path("")), 0)
    };
    assert_has(&run("").stdout, &["Advertising Bold", "Add --installed-fonts"]);
    assert!(!run("--installed-fonts").stdout.contains("Add --installed-fonts"));
    assert!(desk.results().iter().any(|row| row["font"] == "Advertising Bold"));
}

#[test]
fn own_text_fills_the_pages_however_it_was_saved() {
    let desk = Desk::new();
    desk.write("text.txt", encoding_rs::WINDOWS_1256.encode("باب\r\nدار").0);
    desk.run(&format!("run {SMALL} --preset thesis --text text.txt --same-text"), 0);
    assert_eq!(desk.totals("character")[0], 300);
    desk.write("text.txt", "No Arabic.");
    assert_has(&desk.run("--text text.txt", 1).stderr, &["text.txt: it holds no Arabic text"]);
}

#[test]
fn rendered_files_score_as_the_local_set_does_with_any_number_of_jobs() {
    let desk = Desk::new();
    desk.run(&format!("run {SMALL} --preset thesis --jobs 1"), 0);
    let direct = desk.results();
    desk.run(&format!("render {SMALL} --out pages"), 0);
    assert_eq!(fs::read_dir(desk.path("pages")).unwrap().count(), 6);
    desk.run("run --dataset pages --name local --preset thesis --jobs 3", 0);
    assert_eq!(desk.results(), direct);
}

#[test]
fn text_alone_gives_about_the_rates_of_pixel_truth_but_none_to_the_learned_methods() {
    let desk = Desk::new();
    let rates = |more: &str| {
        desk.run(&format!("run {SMALL} --preset thesis {more}"), 0);
        let counts = ["word", "character"].map(|level| desk.totals(level));
        counts.map(|[truth, correct, _]| 100.0 * f64::from(correct) / f64::from(truth))
    };
    let (exact, aligned) = (rates(""), rates("--text-only"));
    assert!(
        (0..2).all(|level| (exact[level] - aligned[level]).abs() < 3.0),
        "{exact:?} {aligned:?}"
    );
    desk.run(&format!("run {SMALL} --text-only"), 0);
    assert!(desk.results().iter().all(|row| row["level"] == "word-shape"));
}

#[test]
fn the_true_text_is_aligned_when_it_is_given() {
    let desk = Desk::new();
    let is_faultless = |given: &str| {
        let hard = "--only style=regular,size=8 --condition low-resolution";
        let output = desk.run(&format!("{hard} {given}"), 0).stdout;
        let totals = output.lines().rfind(|line| line.starts_with("All ")).unwrap();
        // The last columns are the text error rate and the words kept.
        totals.split_whitespace().rev().take(2).eq(["100.00", "0.00"])
    };
    assert_eq!([is_faultless(""), is_faultless("--given text")], [false, true]);
}

#[test]
fn the_adverts_score_alike_from_memory_and_from_their_files() {
    let desk = Desk::new();
    desk.run("render --dataset adverts --only font=white --out files", 0);
    let lines = ["files", "adverts --only font=white"].map(|dataset| {
        desk.run(&format!("--dataset {dataset}"), 0);
        desk.totals("line")
    });
    assert_eq!(lines[0], lines[1]);
    let [truth, correct, _] = lines[0];
    assert!(truth > 30 && 10 * correct >= 9 * truth, "{lines:?}");
}

#[test]
fn a_stage_that_is_given_is_right() {
    let desk = Desk::new();
    let is_right = |level| matches!(desk.totals(level), [truth, correct, _] if truth == correct);
    let hard = format!("run {SMALL} --preset thesis --condition tight,columns");
    desk.run(&hard, 0);
    assert!(!is_right("line"));
    desk.run(&format!("{hard} --given lines"), 0);
    assert!(is_right("line"));
    desk.run(&format!("{hard} --given words"), 0);
    assert!(is_right("word") && is_right("subword") && !is_right("character"));
}

#[test]
fn a_comparison_has_an_interval_around_each_difference() {
    let desk = Desk::new();
    let variants = "--variant thesis --variant thesis --variant thesis,layout=line";
    let output = desk.run(&format!("compare {SMALL} {variants}"), 0);
    assert_has(&output.stdout, &["ms/page", "+0.00 (+0.00, +0.00)"]);
    let csv = desk.read("out/eval/comparison.csv");
    let row = csv.lines().find(|row| row.contains("layout=line\",line,all,all")).unwrap();
    let figures: Vec<f64> = row.rsplit(',').take(7).map(|figure| figure.parse().unwrap()).collect();
    let [most, least, _, high, low, difference, figure] = figures[..] else { panic!("{row}") };
    assert!(least <= figure && figure <= most, "{row}");
    assert!(low <= difference && difference <= high && high < -50.0, "{row}");
}

#[test]
fn the_error_report_holds_its_own_pictures() {
    let desk = Desk::new();
    desk.run(&format!("run {SMALL} --preset thesis --layout line"), 0);
    let report = desk.read("out/eval/report.html");
    assert_has(&report, &["Heat map", "by letter and position", "<h3>Merged lines ("]);
    let pictures = report.matches("src=\"data:image/png;base64,").count();
    assert!(pictures >= 2 && pictures == report.matches("src=").count());
}

#[test]
fn wrong_usage_exits_2() {
    let desk = Desk::new();
    assert_has(&desk.run("compare --variant words=gap", 2).stderr, &["`gap` is not one of"]);
    desk.run("run --dataset . --full", 2);
    assert_has(&desk.run("compare --variant model=none.bin", 2).stderr, &["none.bin"]);
    desk.run("run --only colour=red", 2);
}

#[test]
fn methods_are_refused_or_warned_of_as_segment_does() {
    let desk = Desk::new();
    for arguments in [
        "run --characters contour --recognizer learned",
        "run --preset thesis --recognizer learned",
        "compare --variant recognizer=learned,characters=graph",
    ] {
        assert_has(&desk.run(arguments, 2).stderr, &["only what --characters learned cuts"]);
    }
    let output = desk.run(&format!("run {SMALL} --characters contour --graphics edges"), 0);
    assert_has(&output.stderr, &["warning: graphics=edges has no effect without --layout"]);
}
