//! Regions and reading order.

use tajzia_core::RegionKind::{Footnote, Heading, PageNumber, Picture, Rule, Text};
use tajzia_core::{Ink, Rect};

use crate::sheet::*;

/// `rows` lines of about 12 ems, starting with line `first` of the prose.
fn column(first: usize, rows: usize, start: (f32, f32)) -> Vec<Ink> {
    let lines: Vec<String> = (first..first + rows).map(|row| words(PROSE[row % 8], 5)).collect();
    paragraph(&lines, start, 1.6)
}

/// Each row of `right` with the row of `left` beside it.
fn abreast(right: &[Ink], left: &[Ink]) -> Vec<Ink> {
    right.iter().zip(left).map(|(right, left)| right.union(left)).collect()
}

#[test]
fn columns_are_read_from_the_right_under_their_heading() {
    let heading = vec![text("أخبار التجار والعلماء", 1.8, (29.0, 2.5))];
    let columns = [column(0, 8, (44.0, 5.0)), column(3, 8, (29.5, 5.0)), column(5, 6, (15.0, 5.0))];
    let regions = assert_found(&[heading, columns.concat()].concat(), &[], 1.0);
    assert_eq!(outline_of(&regions), [(Heading, 1), (Text, 8), (Text, 8), (Text, 6)]);
}

#[test]
fn columns_need_not_be_level_with_each_other() {
    assert_found(&[column(0, 4, (30.0, 2.0)), column(4, 4, (15.5, 2.7))].concat(), &[], 1.0);
}

#[test]
fn two_full_columns_without_rhyme_are_not_verse() {
    assert_found(&[column(0, 8, (29.0, 2.0)), column(4, 8, (15.5, 2.0))].concat(), &[], 1.0);
}

#[test]
fn a_gutter_of_two_ems_is_not_the_gap_of_a_verse() {
    let right = column(0, 8, (31.0, 2.0));
    let edge = right.iter().map(|line| line.bounds().left).min().unwrap() as f32 / EM;
    assert_found(&[right, column(4, 8, (edge - 2.5, 2.0))].concat(), &[], 1.0);
}

#[test]
fn a_rule_down_the_page_parts_even_short_columns() {
    let lines = [column(0, 3, (29.0, 2.0)), column(4, 3, (15.0, 2.0))].concat();
    assert_found(&lines, &[solid([15.5, 1.0, 15.55, 6.0])], 1.0);
}

#[test]
fn a_heading_across_the_columns_starts_a_new_section() {
    let section = |top| [column(0, 7, (30.0, top)), column(3, 4, (15.5, top))].concat();
    let heading = vec![text("الباب الثاني في الأسفار", 1.6, (23.0, 15.0))];
    assert_found(&[section(2.0), heading, section(18.0)].concat(), &[], 1.0);
}

#[test]
fn a_page_of_rhyming_verse_is_read_across() {
    let rhymes = ["كتاب", "جواب", "سحاب", "غياب", "تراب", "حساب", "عتاب", "شباب"];
    let halves: Vec<String> =
        (0..8).map(|row| format!("{} {}", words(PROSE[(row + 4) % 8], 4), rhymes[row])).collect();
    assert_found(
        &abreast(&column(0, 8, (29.0, 2.0)), &paragraph(&halves, (15.5, 2.0), 1.6)),
        &[],
        1.0,
    );
}

#[test]
fn the_numbers_of_a_list_are_no_column() {
    let numbers: Vec<String> = "١٢٣٤٥٦٧٨".chars().map(|digit| format!("({digit})")).collect();
    assert_found(
        &abreast(&paragraph(&numbers, (30.0, 2.0), 1.6), &column(0, 8, (27.5, 2.0))),
        &[],
        1.0,
    );
}

#[test]
fn footnotes_follow_a_rule_and_the_page_number_comes_last() {
    let notes = [5, 6].map(|row| text(PROSE[row], 0.7, (24.0, 4.0 + 1.2 * row as f32)));
    let number = text("١٢٣", 1.0, (15.0, 13.5));
    let lines = [paragraph(&PROSE[..4], (24.0, 2.0), 1.8), notes.to_vec(), vec![number]].concat();
    let regions = assert_found(&lines, &[solid([17.0, 8.6, 24.0, 8.66])], 1.0);
    assert_eq!(outline_of(&regions), [(Text, 4), (Rule, 0), (Footnote, 2), (PageNumber, 1)]);
}

#[test]
fn text_under_a_running_head_is_no_footnote() {
    let lines = [
        vec![text(&words(PROSE[7], 3), 1.0, (24.0, 2.0))],
        paragraph(&PROSE[..4], (24.0, 4.5), 1.8),
    ];
    let regions = assert_found(&lines.concat(), &[solid([4.0, 2.8, 24.0, 2.86])], 1.0);
    assert_eq!(outline_of(&regions), [(Text, 1), (Rule, 0), (Text, 4)]);
}

#[test]
fn a_stretched_word_is_no_rule() {
    let stretched = format!("هذا ب{}ه كتاب", "ـ".repeat(24));
    assert_found(&paragraph(&[PROSE[0], &stretched, PROSE[1]], (24.0, 2.0), 1.8), &[], 1.0);
}

#[test]
fn a_frame_is_four_rules_and_what_it_holds_is_text() {
    let frame = solid([1.0, 0.5, 25.0, 9.0]).difference(&solid([1.1, 0.6, 24.9, 8.9]));
    let regions = assert_found(&paragraph(&PROSE[..4], (24.0, 2.0), 1.8), &[frame], 1.0);
    let mut outline = outline_of(&regions);
    outline.sort_by_key(|&(_, lines)| lines);
    assert_eq!(outline, [(Rule, 0), (Rule, 0), (Rule, 0), (Rule, 0), (Text, 4)]);
}

#[test]
fn solid_and_halftone_pictures_are_not_text() {
    let halftone = Ink::from_fn(Rect::new(300, 240, 800, 520), |x, y| x % 5 < 2 && y % 5 < 2);
    for picture in [solid([8.0, 6.0, 20.0, 13.0]), halftone] {
        let lines = [2.0, 16.0].map(|top| paragraph(&PROSE[..2], (24.0, top), 1.8)).concat();
        let regions = assert_found(&lines, &[picture], 1.0);
        assert_eq!(outline_of(&regions), [(Text, 2), (Picture, 0), (Text, 2)]);
    }
}

#[test]
fn a_blot_in_the_margin_is_no_line() {
    assert_found(&paragraph(&PROSE[..4], (24.0, 2.0), 1.8), &[solid([30.0, 3.3, 30.5, 3.9])], 1.0);
}
