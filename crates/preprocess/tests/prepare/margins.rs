use image::GrayImage;
use image::imageops::crop_imm;
use tajzia_core::{Ink, Layout, Rect};

use crate::sheets::*;

fn filled(area: Rect) -> Ink {
    Ink::from_rect(area)
}

#[test]
fn black_borders_go_however_wide() {
    let specimen = clean();
    let borders =
        [Rect::new(0, 0, 1200, 130), Rect::new(0, 0, 12, 800), Rect::new(1130, 0, 1200, 800)];
    assert_alike(&found(&with_black(specimen.image(), &borders)), &specimen.ink(), 0.98);
}

#[test]
fn the_edge_of_the_sheet_goes_with_all_beyond_it() {
    let specimen = clean();
    let (edge, scrap) = (Rect::new(1100, 60, 1115, 740), Rect::new(1170, 300, 1174, 330));
    assert_alike(&found(&with_black(specimen.image(), &[edge, scrap])), &specimen.ink(), 0.98);
}

#[test]
fn the_strip_of_a_facing_page_goes() {
    let mut specimen = clean();
    let own = specimen.ink();
    for (text, row) in LINES.iter().zip(0..) {
        write(&mut specimen, text, 1.0, (0.8, 6.5 + 1.7 * row as f32));
    }
    assert!(specimen.ink().area() > own.area());
    assert_alike(&found(specimen.image()), &own, 0.98);
}

#[test]
fn a_page_number_and_a_marginal_note_stay() {
    let mut specimen = clean();
    write(&mut specimen, "١٠", 1.0, (29.0, 19.0));
    write(&mut specimen, "قف", 0.8, (29.5, 9.0));
    assert_alike(&found(specimen.image()), &specimen.ink(), 0.98);
}

#[test]
fn a_wide_rule_and_the_word_above_it_stay() {
    let mut specimen = clean();
    write(&mut specimen, "باب", 1.0, (16.0, 1.5));
    let rule = Rect::new(20, 90, 1180, 93);
    assert_alike(
        &found(&with_black(specimen.image(), &[rule])),
        &specimen.ink().union(&filled(rule)),
        0.98,
    );
}

#[test]
fn a_close_crop_keeps_its_column_of_numbers() {
    let mut specimen = clean();
    for (number, row) in ["١", "٢", "٣", "٤", "٥", "٦"].iter().zip(0..) {
        write(&mut specimen, number, 1.0, (29.0, 6.0 + 1.7 * row as f32));
    }
    let Rect { left, top, right, bottom } = specimen.ink().bounds();
    let crop = crop_imm(
        specimen.image(),
        left as u32,
        top as u32,
        (right - left) as u32,
        (bottom - top) as u32,
    );
    assert_alike(&found(&crop.to_image()), &specimen.ink().translated(-left, -top), 0.98);
}

#[test]
fn a_line_keeps_whatever_touches_its_edges() {
    let stroke = Rect::new(0, 36, 600, 40);
    let image = with_black(&GrayImage::from_pixel(600, 40, [255].into()), &[stroke]);
    assert_eq!(prepared(&image, Layout::Line).0, filled(stroke));
}

#[test]
fn a_blank_page_with_borders_and_dust_is_empty() {
    let marks =
        [Rect::new(0, 0, 1200, 30), Rect::new(1170, 0, 1200, 1600), Rect::new(500, 700, 503, 703)];
    assert!(
        found(&with_black(&GrayImage::from_pixel(1200, 1600, [240].into()), &marks)).is_empty()
    );
}
