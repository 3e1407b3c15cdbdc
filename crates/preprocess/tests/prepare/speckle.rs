use tajzia_core::{Ink, Rect};

use crate::sheets::*;

#[test]
fn dust_goes_and_dots_and_vowel_marks_stay() {
    let (specimen, mut random) = (sheet(&LINES, 1.5 * EM, 0.0), fastrand::Rng::with_seed(2));
    let truth = specimen.ink();
    let corners = std::iter::repeat_with(|| (random.i32(10..1790), random.i32(10..1190)));
    let dust = corners.map(|(x, y)| Rect::new(x, y, x + 2, y + 2));
    let dust: Vec<Rect> =
        dust.filter(|speck| truth.clipped(speck.grown(2)).is_empty()).take(60).collect();
    assert_alike(&found(&with_black(specimen.image(), &dust)), &truth, 0.98);
}

#[test]
fn salt_and_pepper_leaves_neither_specks_nor_holes() {
    let (specimen, mut random) = (sheet(&LINES, 1.5 * EM, 0.0), fastrand::Rng::with_seed(3));
    let noisy =
        repainted(
            specimen.image(),
            |_, _, level| if random.f32() < 0.01 { 255.0 - level } else { level },
        );
    let ink = found(&noisy);
    assert_alike(&ink, &specimen.ink(), 0.9);
    assert!(ink.holes().len() <= specimen.ink().holes().len());
}

#[test]
fn small_dots_stay_where_they_outnumber_dust_of_their_size() {
    let specimen = clean();
    let dust: Vec<Rect> =
        (1..5).map(|step| Rect::new(100 * step, 700, 100 * step + 2, 703)).collect();
    let dots =
        |ink: &Ink| ink.components().iter().filter(|piece| (5..10).contains(&piece.area())).count();
    assert!(dots(&specimen.ink()) > 30);
    assert_eq!(dots(&found(&with_black(specimen.image(), &dust))), dots(&specimen.ink()));
}

#[test]
fn a_line_of_dots_stays() {
    let mut specimen = clean();
    write(&mut specimen, &". ".repeat(42), 1.0, (28.0, 18.0));
    assert_alike(&found(specimen.image()), &specimen.ink(), 0.98);
}

#[test]
fn small_print_under_large_keeps_its_dots() {
    let mut specimen = tajzia_typeset::Specimen::blank(2400, 900);
    write(&mut specimen, LINES[0], 2.6, (58.0, 5.0));
    write(&mut specimen, LINES[1], 2.6, (58.0, 10.0));
    write(&mut specimen, LINES[2], 0.7, (50.0, 19.0));
    let foot = Rect::new(0, 600, 2400, 900);
    assert_alike(&found(specimen.image()).clipped(foot), &specimen.ink().clipped(foot), 0.95);
}
