//! Columns, verse, lists, forms and margins.

use tajzia_core::{RegionKind, Trace};
use tajzia_layout::lay_out;

use crate::sheet::{PROSE, Sheet, words};

/// Four lines of prose on the right, and four lines on the left that end in `endings`.
fn halves(endings: [&str; 4]) -> Sheet {
    let mut sheet = Sheet::default();
    sheet.column((0..4).map(|row| words(row, 5)), 32.0, 4.0);
    sheet.column((0..4).map(|row| format!("{} {}", words(row + 4, 4), endings[row])), 17.0, 4.0);
    sheet
}

const UNRHYMED: [&str; 4] = ["كتاب", "قديم", "نادر", "جميل"];
const VERSE: &str = "verse 0+4 1+5 2+6 3+7";

#[test]
fn rhyme_alone_tells_verse_from_short_columns() {
    halves(["كتاب", "جواب", "سحاب", "تراب"]).assert(VERSE);
    halves(UNRHYMED).assert("text 0 1 2 3, text 4 5 6 7");
}

#[test]
fn two_lines_beside_three_are_columns() {
    let mut sheet = Sheet::default();
    sheet.column([words(0, 5), words(1, 4), words(2, 5)], 32.0, 4.0);
    sheet.column([words(4, 5), words(5, 4)], 17.0, 4.0);
    sheet.assert_read("text 0 1 2, text 3 4");
}

#[test]
fn a_rhyme_is_heard_through_a_long_vowel() {
    halves(["منزل", "تنجلي", "فحومل", "رحلوا"]).assert_read(VERSE);
}

#[test]
fn couplets_rhyme_within_their_rows() {
    let mut sheet = Sheet::default();
    let ended = |first: usize, endings: [&'static str; 4]| {
        (0..4).map(move |row| format!("{} {}", words(first + row, 4), endings[row]))
    };
    sheet.column(ended(0, ["جواب", "كريم", "ظاهر", "طويل"]), 32.0, 4.0);
    sheet.column(ended(4, UNRHYMED), 17.0, 4.0).assert_read(VERSE);
}

#[test]
fn what_is_quoted_in_prose_needs_no_rhyme() {
    halves(UNRHYMED).put(&PROSE[..2].join(" "), 38.0, 2.3).assert(&format!("text 8, {VERSE}"));
}

#[test]
fn a_column_may_be_a_single_line_longer_or_much_shorter() {
    let mut sheet = Sheet::default();
    sheet.column((0..6).map(|row| words(row, 5)), 32.0, 2.0);
    sheet.column([words(6, 5), words(7, 5)], 17.0, 2.0).assert("text 0 1 2 3 4 5, text 6 7");
}

#[test]
fn arabic_is_read_before_the_english_beside_it() {
    let mut sheet = Sheet::default();
    sheet.column([words(0, 5), words(1, 5)], 32.0, 2.0);
    sheet.column(["The merchant left early", "and took some old books"], 17.0, 2.0);
    sheet.assert_read("text 0 1, text 2 3");
}

#[test]
fn english_columns_are_read_from_the_left() {
    let mut sheet = Sheet::default();
    let lines = ["The merchant left early", "and took some old books", "to sell them in the town"];
    sheet.column(lines, 32.0, 2.0).column(lines, 17.0, 2.0).assert_read("text 3 4 5, text 0 1 2");
}

#[test]
fn a_picture_holds_a_columns_place() {
    let mut sheet = Sheet::default();
    sheet.figure(RegionKind::Picture, [20.0, 1.0, 32.0, 4.0]);
    sheet.column((0..3).map(|row| words(row, 5)), 32.0, 5.4);
    sheet.column((3..8).map(|row| words(row, 5)), 17.0, 2.0);
    sheet.assert("picture, text 0 1 2, text 3 4 5 6 7");
}

#[test]
fn lines_that_take_turns_left_and_right_are_read_down() {
    let mut sheet = Sheet::default();
    for row in 0..6 {
        sheet.put(&words(row, 5), [32.0, 17.0][row % 2], 2.0 + 1.7 * row as f32);
    }
    sheet.assert("text 0 1 2 3 4 5");
}

#[test]
fn a_lists_numbers_stay_with_their_items() {
    let mut sheet = Sheet::default();
    sheet.column(["(٢)", "(٣)", "(٤)"], 24.0, 2.0).column(&PROSE[..3], 21.5, 2.0);
    sheet.assert("text 0+3 1+4 2+5");
}

#[test]
fn a_forms_value_follows_its_label() {
    let mut sheet = Sheet::default();
    sheet.column(["الاسم:", "تاريخ الميلاد:", "المدينة:"], 24.0, 2.0);
    sheet.column(["زيد بن عمر", "أول رجب", "حلب"], 14.0, 2.0).assert_read("text 0+3 1+4 2+5");
}

#[test]
fn a_leader_carries_a_line_to_its_page_number() {
    let mut sheet = Sheet::default();
    sheet.column((0..3).map(|row| format!("{} {}", words(row, 2), ". ".repeat(20))), 24.0, 2.0);
    sheet.column(["٣", "٢٧", "٤٥"], 5.0, 2.0).assert("text 0+3 1+4 2+5");
}

#[test]
fn margin_notes_and_line_numbers_follow_the_text() {
    let mut sheet = Sheet::default();
    sheet.column((0..10).map(|row| PROSE[row % 8]), 26.0, 2.0);
    sheet.put_sized("خبر التاجر", 0.8, 30.6, 3.7).put_sized("مع الشيخ", 0.8, 30.6, 4.9);
    sheet.put_sized("٥", 0.8, 2.5, 8.8).put_sized("١٠", 0.8, 2.5, 17.3);
    sheet.assert("text 0 1 2 3 4 5 6 7 8 9, margin-note 10 11, line-number 12, line-number 13");
}

#[test]
fn a_page_number_is_parted_from_its_running_head() {
    let mut sheet = Sheet::default();
    sheet.put("٢٧", 24.0, 2.0).put(&words(7, 3), 17.0, 2.0).column(&PROSE[..2], 24.0, 6.5);
    sheet.assert("page-number 0, text 1, text 2 3");
}

#[test]
fn only_a_line_that_changes_loses_its_reading() {
    let candidates = halves(UNRHYMED).put(&PROSE[..2].join(" "), 38.0, 2.3).candidates(false, true);
    let regions = lay_out(candidates, &Trace::off());
    let lines = regions.iter().flat_map(|region| &region.lines);
    let are_read: Vec<bool> = lines.map(|line| line.reading.is_some()).collect();
    assert_eq!(are_read, [true, false, false, false, false]);
}
