use crate::{Desk, SMALL, assert_has, finish};

fn check(more: &str) -> String {
    format!("check {SMALL} --baseline base.csv {more}")
}

#[test]
fn a_worse_stage_fails_the_check_and_is_named() {
    let desk = Desk::new();
    let with_lines =
        |method| check(&format!("--condition tight,columns --variant thesis,lines={method}"));
    desk.run(&(with_lines("components") + " --update"), 0);
    desk.run(&with_lines("components"), 0);

    // As if a change had made the better method cut lines as the worse one does.
    desk.write("base.csv", desk.read("base.csv").replace("lines=components", "lines=thesis"));
    let output = desk.run(&with_lines("thesis"), 1);
    let cell = "local-tight-columns / thesis,lines=thesis / line / DejaVu Sans / regular";
    assert_has(&output.stdout, &[&format!("REGRESSION {cell}: rate fell")]);
}

#[test]
fn a_missing_cell_fails_and_an_update_keeps_what_it_did_not_measure() {
    let desk = Desk::new();
    let row = |dataset| format!("1,{dataset},thesis,word,Gone,regular,10,10,10\n");
    desk.run(&check("--variant thesis --update"), 0);
    desk.write("base.csv", desk.read("base.csv") + &row("local") + &row("scans"));
    let output = desk.run(&check("--variant thesis"), 1);
    assert_has(&output.stdout, &["local / thesis / word / Gone / regular: missing", "fail: 1."]);

    desk.run(&check("--variant thesis --update"), 0);
    let baseline = desk.read("base.csv");
    assert!(baseline.contains(&row("scans")) && !baseline.contains(&row("local")));
}

#[test]
fn ci_cannot_update() {
    let desk = Desk::new();
    let output = finish(desk.command(&check("--update")).env("CI", "true"), 2);
    assert_has(&output.stderr, &["refused when CI is set"]);
    assert!(!desk.path("base.csv").exists());
}

#[test]
fn outside_a_checkout_the_built_in_baseline_is_used() {
    let output = Desk::new().run(&format!("check {SMALL} --variant thesis --name local"), 1);
    assert_has(&output.stdout, &["local / thesis / word / Arial / regular: missing"]);
}

#[test]
fn part_of_a_cell_is_not_held_to_the_whole_cells_baseline() {
    for flags in ["--only size=12", "--only vowelled=true --update", "--full"] {
        let output = Desk::new().run(&format!("check {flags}"), 2);
        assert_has(&output.stderr, &["their own --baseline FILE or --name"]);
    }
}

#[test]
fn a_baseline_may_have_the_longest_name() {
    let (desk, name) = (Desk::new(), "ب".repeat(125) + "1.csv");
    desk.run(&format!("check {SMALL} --variant thesis --baseline {name} --update"), 0);
    assert_has(&desk.read(&name), &["1,local,thesis,word,"]);
}
