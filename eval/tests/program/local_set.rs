use std::fs;

use crate::{Desk, SMALL, assert_has};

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
    let [thesis, default] = ["thesis", "default"].map(|variant| {
        let mut rows = desk.results().into_iter();
        rows.find(|row| row["variant"] == variant && row["level"] == "word").unwrap()["correct"]
            .clone()
    });
    assert_has(
        &output.stdout,
        &[&format!("Arial {thesis} {default} 100 99.6 {thesis}.0 {default}.0")],
    );

    desk.write("latin.ttf", dejavu::serif::regular());
    assert_has(&desk.run("--font latin.ttf", 1).stderr, &["latin.ttf: the font has no Arabic"]);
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
    let figures: Vec<f64> = row.rsplit(',').take(4).map(|figure| figure.parse().unwrap()).collect();
    let [_, high, low, difference] = figures[..] else { panic!("{row}") };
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
