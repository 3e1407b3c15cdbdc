//! `Layout::Line`: one line, with all of its own ink and none of its neighbours'.

use tajzia_core::{Ink, Layout, Rect};

use crate::sheet::*;

/// Checks that the rows `top..bottom` of `own` and `others` give the part of `own` in them.
#[track_caller]
fn assert_kept(own: &Ink, others: &[Ink], top: i32, bottom: i32) {
    let crop = |ink: &Ink| ink.clipped(Rect::new(0, top, 9999, bottom)).translated(0, -top);
    let all = crop(&Ink::union_of(others).union(own));
    assert!(others.is_empty() || all != crop(own), "the crop holds no scraps");
    let regions = find(&all, Layout::Line);
    let [line] = lines_of(&regions)[..] else { panic!("not one line") };
    assert_eq!(line.ink.area(), crop(own).area());
    assert_eq!(line.ink, crop(own));
}

#[test]
fn scraps_of_both_neighbours_are_dropped() {
    let [above, own, below] =
        [0, 1, 2].map(|row| text(PROSE[row], 1.0, (24.0, 2.0 + 1.8 * row as f32)));
    let (top, bottom) = (above.bounds().bottom - 10, below.bounds().top + 14);
    assert_kept(&own, &[above, below], top, bottom);
}

#[test]
fn own_marks_stay_even_where_the_crop_clips_them() {
    for line in VOWELLED {
        let own = text(line, 1.0, (24.0, 2.0));
        assert_kept(&own, &[], own.bounds().top + 2, own.bounds().bottom - 2);
    }
}

#[test]
fn a_dot_far_from_its_word_stays() {
    let own = text("سعد", 1.0, (6.0, 3.0)).union(&solid([5.5, 1.7, 5.62, 1.82]));
    assert_kept(&own, &[], 0, 200);
}

#[test]
fn the_border_of_a_form_is_dropped() {
    assert_kept(&text("بيت", 1.0, (6.0, 2.0)), &[solid([1.0, 3.0, 9.0, 3.05])], 0, 200);
}

#[test]
fn both_halves_of_a_verse_are_one_line() {
    let own = text(PROSE[0], 1.0, (50.0, 2.0)).union(&text(PROSE[1], 1.0, (22.0, 2.0)));
    assert_kept(&own, &[], 0, 200);
}
