//! The files that release 0.1.0 stored, read with its flags. When one fails, mend the product.

use walkdir::WalkDir;

use crate::{Desk, assert_has};

fn desk() -> Desk {
    let (desk, root) = (Desk::new(), "../tests/release-0.1.0");
    for path in WalkDir::new(root).into_iter().map(|entry| entry.unwrap().into_path()) {
        if path.is_file() {
            let name = path.strip_prefix(root).unwrap().to_str().unwrap();
            desk.write(name, std::fs::read(&path).unwrap());
        }
    }
    desk
}

#[test]
fn pixel_exact_truth_scores_a_stored_result() {
    let desk = desk();
    desk.run("run --dataset truth --results result --only style=regular --jobs 1", 0);
    let totals = ["word", "subword", "character", "mark"].map(|level| desk.totals(level));
    assert_eq!(totals, [[4; 3], [9; 3], [17; 3], [17; 3]]);
}

#[test]
fn a_baseline_passes_the_method_that_made_it_and_fails_a_higher_claim() {
    let desk = desk();
    let check = "check --dataset truth --name release --variant thesis --baseline baseline.csv";
    desk.run(&format!("{check} --tolerance 0"), 0);
    desk.write("baseline.csv", desk.read("baseline.csv").replace("4,2,7", "4,4,4"));
    assert_has(&desk.run(check, 1).stdout, &["REGRESSION release / thesis / word"]);
}

#[test]
fn a_mapping_file_names_the_same_places() {
    let output = desk().run("inspect mapped.xml --mapping mapping.toml", 0);
    assert_has(&output.stdout, &["Font: Simplified Arabic Style: bold Size: 14", "Words: 2"]);
}

#[test]
fn the_commands_keep_their_flags() {
    let desk = desk();
    let methods =
        "--preset thesis --lines thesis --words gaps --characters graph --recognizer graph";
    desk.run(&format!("--dataset truth --layout page {methods}"), 0);
    assert_eq!(desk.totals("line"), [1; 3]);
    let variants = "--variant default --variant results=result";
    desk.run(
        &format!("compare --dataset truth {variants} --given lines --model tiny.safetensors"),
        0,
    );
    desk.run("render --dataset truth --out again", 0);
    assert_has(&desk.read("again/line.truth.json"), &["DejaVu Sans"]);
}
