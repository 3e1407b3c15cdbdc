use image::imageops::{crop_imm, rotate90, rotate180, rotate270};
use tajzia_core::{Ink, Layout};
use tajzia_typeset::Specimen;

use crate::sheets::*;

#[test]
fn skew_is_found_within_a_tenth_of_a_degree() {
    for degrees in [-15.0, -4.3, 0.6, 2.0, 9.7, 15.0] {
        let page = restored(sheet(&LINES, EM, degrees).image(), Layout::Page);
        assert!((page.skew - degrees).abs() <= 0.1, "{degrees} was taken for {}", page.skew);
        assert_eq!(page.rotation, 0);
    }
}

#[test]
fn deskewing_keeps_the_pieces_and_their_weight() {
    let (level, turned) =
        (clean().ink(), prepared(sheet(&LINES, EM, -8.0).image(), Layout::Page).0);
    assert!(count(&turned).abs_diff(count(&level)) * 50 <= count(&level));
    assert!(turned.area().abs_diff(level.area()) * 20 <= level.area());
    assert!((turned.bounds().height() - level.bounds().height()).abs() <= 2);
}

#[test]
fn a_turned_page_gives_the_very_ink_of_the_upright_one() {
    let image = clean().into_parts().0;
    let upright = prepared(&image, Layout::Page).0;
    for (turned, rotation) in
        [(rotate90(&image), 90), (rotate180(&image), 180), (rotate270(&image), 270)]
    {
        assert_eq!(prepared(&turned, Layout::Page).0, upright);
        assert_eq!(restored(&turned, Layout::Page).rotation, rotation);
    }
}

#[test]
fn a_page_can_be_both_sideways_and_skewed() {
    let page = restored(&rotate270(sheet(&LINES, EM, 6.0).image()), Layout::Page);
    assert_eq!((page.rotation, page.skew.round()), (270, 6.0));
}

#[test]
fn upright_pages_of_little_or_other_text_are_left_alone() {
    let latin = ["many men murmur hymns in the warm summer morning"; 6];
    let column = ["قال"; 8];
    let digits = ["٧١٨٧١٨٧١٨٧١٨"; 8];
    for lines in [&LINES[..1], &LINES[3..4], &["لا"], &["مستشفى"], &latin, &column, &digits]
    {
        let page = restored(sheet(lines, EM, 0.0).image(), Layout::Page);
        assert_eq!((page.rotation, page.skew), (0, 0.0), "{}", lines[0]);
    }
}

#[test]
fn columns_whose_lines_are_out_of_step_are_not_skew() {
    let mut specimen = Specimen::blank(2000, 560);
    for (text, row) in LINES.iter().zip(0..) {
        write(&mut specimen, text, 1.0, (48.0, 2.0 + 1.7 * row as f32));
        write(&mut specimen, text, 1.0, (24.0, 2.4 + 1.7 * row as f32));
    }
    assert_eq!(restored(specimen.image(), Layout::Page).skew, 0.0);
}

#[test]
fn a_line_is_never_turned_over() {
    let page = restored(&rotate180(clean().image()), Layout::Line);
    assert_eq!(page.rotation, 0);
}

#[test]
fn a_line_is_deskewed_only_if_it_is_long_and_steep() {
    let skew = |text, degrees| {
        let strip = crop_imm(sheet(&[text], EM, degrees).image(), 0, 100, 1200, 300).to_image();
        restored(&strip, Layout::Line).skew.round()
    };
    assert_eq!([skew(LINES[0], 4.0), skew(LINES[0], 0.6), skew("مستشفى", 4.0)], [4.0, 0.0, 0.0]);
}

#[test]
fn screen_text_is_enlarged_and_keeps_dots_that_half_coverage_loses() {
    let lines = [LINES[0], LINES[1], LINES[2], LINES[4]];
    let small = sheet(&lines, 16.0, 0.0);
    assert!(prepared(small.image(), Layout::Page).1.upright_size().0 >= 2 * small.image().width());
    let (ink, large) = (found(small.image()), sheet(&lines, 64.0, 0.0).ink());
    let lost = |ink: &Ink| {
        let is_lost = |piece: &&Ink| !piece.pixels().any(|(x, y)| ink.contains(x / 4, y / 4));
        large.components().iter().filter(is_lost).count()
    };
    assert!(2 * lost(&ink) < lost(&small.ink()), "{} of {}", lost(&ink), lost(&small.ink()));
}
