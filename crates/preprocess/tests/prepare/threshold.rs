use image::imageops::{blur, flip_horizontal};
use tajzia_core::{Ink, Rect};

use crate::sheets::*;

/// Ink of level 40 on paper of level 220.
fn on_paper(level: f32) -> f32 {
    40.0 + level * 180.0 / 255.0
}

#[test]
fn a_clean_page_is_cut_at_half_coverage() {
    let image = clean().into_parts().0;
    let bounds = Rect::of_size(image.width(), image.height());
    assert_eq!(found(&image), Ink::from_fn(bounds, |x, y| image[(x as u32, y as u32)][0] < 128));
}

#[test]
fn light_text_on_dark_gives_the_same_ink() {
    let image = clean().into_parts().0;
    assert_eq!(found(&repainted(&image, |_, _, level| 255.0 - level)), found(&image));
}

#[test]
fn faint_text_keeps_its_thickness() {
    let specimen = clean();
    let faint = repainted(specimen.image(), |_, _, level| 170.0 + level / 5.0);
    assert_alike(&found(&faint), &specimen.ink(), 0.95);
}

#[test]
fn so_does_text_where_the_light_fades_to_a_third() {
    let specimen = clean();
    let shaded = repainted(specimen.image(), |x, y, level| {
        on_paper(level) * (1.0 - (x + y) as f32 / 3000.0)
    });
    assert_alike(&found(&shaded), &specimen.ink(), 0.95);
}

#[test]
fn text_in_a_deep_gutter_is_kept_and_the_shadow_is_not() {
    let specimen = clean();
    let light = |x: i32| 1.0 - 0.75 * (-((x - 970) as f32 / 90.0).powi(2)).exp();
    let shaded = repainted(specimen.image(), |x, _, level| on_paper(level) * light(x));
    assert_alike(&found(&shaded), &specimen.ink(), 0.9);
}

#[test]
fn the_other_side_showing_through_is_not_ink() {
    let specimen = clean();
    let back = blur(&flip_horizontal(sheet(&LINES, EM, 9.0).image()), 1.2);
    let both = repainted(specimen.image(), |x, y, level| {
        on_paper(level) * (0.75 + 0.25 * f32::from(back[(x as u32, y as u32)][0]) / 255.0)
    });
    assert_alike(&found(&both), &specimen.ink(), 0.9);
}

#[test]
fn grey_text_below_black_text_is_ink() {
    let mut specimen = clean();
    write(&mut specimen, LINES[0], 1.0, (25.0, 18.0));
    let image =
        repainted(
            specimen.image(),
            |_, y, level| if y > 650 { 150.0 + level * 105.0 / 255.0 } else { level },
        );
    assert_alike(&found(&image), &specimen.ink(), 0.95);
}

#[test]
fn heavy_noise_is_smoothed_away() {
    let (specimen, mut random) = (clean(), fastrand::Rng::with_seed(1));
    let noisy = repainted(specimen.image(), |_, _, level| {
        on_paper(level) + 50.0 * (random.f32() + random.f32() + random.f32() - 1.5)
    });
    assert_alike(&found(&noisy), &specimen.ink(), 0.8);
}

#[test]
fn the_thick_strokes_of_a_title_stay_solid() {
    let mut specimen = tajzia_typeset::Specimen::blank(1400, 900);
    write(&mut specimen, "كتاب", 15.0, (33.0, 15.0));
    assert!(specimen.ink().stroke_width() > 48.0);
    assert_alike(&found(specimen.image()), &specimen.ink(), 0.99);
}

#[test]
fn a_blurred_hairline_stays_whole() {
    let stems = [Rect::new(100, 100, 104, 130), Rect::new(130, 100, 134, 130)];
    let hairline = Rect::new(104, 114, 130, 116);
    let image = repainted(&with_black(clean().image(), &stems), |x, y, level| {
        if hairline.contains(x, y) { 100.0 } else { level }
    });
    let blurred = blur(&image, 1.0);
    assert!(blurred[(117, 114)][0] > 150, "well paler than halfway");
    assert_eq!(count(&found(&blurred).clipped(Rect::new(90, 90, 150, 140))), 1);
}
