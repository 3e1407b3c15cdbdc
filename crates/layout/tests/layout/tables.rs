//! Tables, ruled and not.

use crate::sheet::{PROSE, Sheet, words};

const RIGHTS: [f32; 3] = [24.0, 14.0, 8.0];
const SIDES: [f32; 2] = [3.0, 25.0];
const BORDERS: [f32; 4] = [3.0, 9.0, 15.0, 25.0];
const NINE_CELLS: &str = "1.1 0, 1.2 1, 1.3 2, 2.1 3, 2.2 4, 2.3 5, 3.1 6, 3.2 7, 3.3 8";

/// Three rows, between the heights 1, 3, 5 and 7.
fn prices() -> Sheet {
    let mut sheet = Sheet::default();
    sheet.row("الصنف|العدد|السعر", &RIGHTS, 2.3);
    sheet.row("زيت زيتون|٧|٢٤٥", &RIGHTS, 4.3).row("تمر|٣٦|٩٨", &RIGHTS, 6.3);
    sheet
}

#[test]
fn any_ruling_gives_the_same_cells() {
    let all_rows = [1.0, 3.0, 5.0, 7.0];
    let rulings: [(&[f32], &[f32]); 8] = [
        (&all_rows, &BORDERS),
        (&[3.0, 5.0], &[9.0, 15.0]),
        (&[1.0, 3.0, 7.0], &BORDERS),
        (&all_rows, &[3.0, 15.0, 25.0]),
        (&all_rows, &SIDES),
        (&[1.0, 3.0, 7.0], &[]),
        (&[], &[9.0, 15.0]),
        (&[], &[]),
    ];
    for (ys, xs) in rulings {
        println!("{ys:?} {xs:?}");
        prices().level_rules(ys, SIDES).upright_rules(xs, [1.0, 7.0]).assert(NINE_CELLS);
    }
}

#[test]
fn headings_on_a_band_without_rules_are_the_first_row() {
    let mut sheet = prices();
    sheet.level_rules(&[3.0, 5.0, 7.0], SIDES).upright_rules(&BORDERS, [3.0, 7.0]);
    sheet.assert(NINE_CELLS);
}

#[test]
fn a_missing_rule_makes_a_cell_span_and_an_empty_cell_is_kept() {
    let mut sheet = Sheet::default();
    sheet.put("الصنف", 24.0, 3.3).put("الكمية المطلوبة", 12.0, 2.3);
    sheet.row("|العدد|الوزن", &RIGHTS, 4.3).row("تمر||٩٨", &RIGHTS, 6.3);
    sheet.level_rules(&[1.0, 5.0, 7.0], SIDES).level_rules(&[3.0], [3.0, 15.0]);
    sheet.upright_rules(&[3.0, 15.0, 25.0], [1.0, 7.0]).upright_rules(&[9.0], [3.0, 7.0]);
    sheet.assert("1.1(2x1) 0, 1.2(1x2) 1, 2.2 2, 2.3 3, 3.1 4, 3.2, 3.3 5");
}

#[test]
fn a_heading_over_two_unruled_columns_spans_them() {
    let mut sheet = Sheet::default();
    sheet.put("الصنف", 24.0, 2.3).put("الكمية التي طلبها التاجر", 14.0, 2.3);
    for (row, y) in ["زيت|٧٥|٢٤٥", "تمر|٣٦|٩٨", "عسل|٤٢|٣٧"].into_iter().zip([4.3, 6.3, 8.3])
    {
        sheet.row(row, &[24.0, 14.0, 6.5], y);
    }
    sheet.assert(
        "1.1 0, 1.2(1x2) 1, 2.1 2, 2.2 3, 2.3 4, 3.1 5, 3.2 6, 3.3 7, 4.1 8, 4.2 9, 4.3 10",
    );
}

#[test]
fn a_wrapped_cell_is_kept_together_with_rules_or_without() {
    let mut sheet = Sheet::default();
    sheet.row("البيان|العدد|السعر", &RIGHTS, 2.3);
    sheet.column(["صندوق من خشب", "الأرز الجيد"], 24.0, 4.0).row("|٧|٢٤٥", &RIGHTS, 4.0);
    sheet.column(["سجادة من صوف", "وحرير"], 24.0, 7.4).row("|٣٦|٩٨", &RIGHTS, 7.4);
    let expected = "1.1 0, 1.2 1, 1.3 2, 2.1 3 4, 2.2 5, 2.3 6, 3.1 7 8, 3.2 9, 3.3 10";
    sheet.assert(expected);
    sheet.level_rules(&[1.0, 2.9, 6.3, 9.8], SIDES).upright_rules(&BORDERS, [1.0, 9.8]);
    sheet.assert(expected);
}

#[test]
fn a_table_stands_between_its_paragraphs() {
    let mut sheet = prices();
    sheet.put(PROSE[0], 24.0, 9.5).put(&words(1, 2), 24.0, 11.2);
    sheet.row("قمح|٥٤|٧٢٣", &RIGHTS, 14.0).row("شعير|٦٢|٨٤", &RIGHTS, 16.0);
    let second = "1.1 11, 1.2 12, 1.3 13, 2.1 14, 2.2 15, 2.3 16";
    sheet.assert(&format!("{NINE_CELLS}, text 9 10, {second}"));
}

#[test]
fn a_table_without_arabic_starts_at_the_left() {
    let mut sheet = Sheet::default();
    sheet.row("Price|Item", &[14.0, 8.0], 2.3).row("245|Dates", &[14.0, 8.0], 4.3);
    sheet.level_rules(&[1.0, 3.0, 5.0], [3.0, 15.0]).upright_rules(&BORDERS[..3], [1.0, 5.0]);
    sheet.assert_read("1.1 1, 1.2 0, 2.1 3, 2.2 2");
}

#[test]
fn a_framed_page_of_two_columns_is_no_table() {
    let mut sheet = Sheet::default();
    sheet.column((0..4).map(|row| words(row, 5)), 29.0, 2.5);
    sheet.column((4..8).map(|row| words(row, 5)), 15.0, 2.5);
    sheet.level_rules(&[1.0, 9.0], [1.0, 30.0]).upright_rules(&[1.0, 15.5, 30.0], [1.0, 9.0]);
    sheet.assert("text 0 1 2 3, text 4 5 6 7");
}
