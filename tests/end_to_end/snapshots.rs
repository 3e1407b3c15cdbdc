//! Whole results of the thesis's methods, which have no weights to change.
//!
//! After a change that is meant, review the differences with `cargo insta review`.

use std::fmt::Write;

use tajzia::{PageRecord, Rect};

use crate::files::{png, record, sandbox};

/// One row for each segment, so that a difference shows which one moved.
fn outline(page: &PageRecord) -> String {
    let mut text =
        format!("{}x{} turned {} {}\n", page.width, page.height, page.rotation, page.skew);
    let mut row = |depth: usize, what: &dyn std::fmt::Display, bounds: Rect| {
        let (Rect { left, top, .. }, width, height) = (bounds, bounds.width(), bounds.height());
        writeln!(text, "{:depth$}{what} {left},{top} {width}x{height}", "").unwrap();
    };
    for region in &page.regions {
        row(0, &region.kind, region.bounds);
        for line in &region.lines {
            row(1, &format!("{} line on {:?}", line.script, line.baseline), line.bounds);
            for word in &line.words {
                row(2, &"word", word.bounds);
                for subword in &word.subwords {
                    row(3, &"sub-word", subword.bounds);
                    for character in &subword.characters {
                        row(4, &character.kind, character.bounds);
                        character.marks.iter().for_each(|mark| row(5, &mark.kind, mark.bounds));
                    }
                }
            }
        }
    }
    text
}

fn result(lines: usize, flags: &str) -> String {
    outline(&record(sandbox().put("a.png", png(lines)).run(&format!("segment a.png {flags}")).out))
}

#[test]
fn a_page_by_the_thesis() {
    insta::assert_snapshot!(result(3, "--preset thesis"));
}

#[test]
fn a_cropped_line_by_the_thesis_with_words_by_gaps() {
    insta::assert_snapshot!(result(1, "--preset thesis --words gaps --layout line"));
}
