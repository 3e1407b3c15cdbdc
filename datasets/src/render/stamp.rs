//! A rubber stamp across the text. Its ink, lettering included, belongs to no character.

use std::f32::consts::TAU;

use image::RgbImage;
use tajzia_core::Point;
use tajzia_typeset::{Specimen, Style};

use super::darken;
use crate::chance::Chance;
use crate::prose::Prose;

/// Presses a round, oval or oblong stamp with one or two borders somewhere on `page`.
pub(crate) fn press(page: &mut RgbImage, style: &Style, prose: &Prose, random: &mut Chance) {
    let em = style.pixels_per_em;
    let (radius, stroke) = (random.within(2.5..4.5) * em, random.within(0.06..0.16) * em);
    // A power of 2 gives an ellipse, and a high one an oblong with round corners.
    let (power, aspect) = random.pick(&[(2.0, 1.0), (2.0, 1.0), (2.0, 1.4), (12.0, 1.7)]);
    let inner = radius - random.pick(&[0.0, 0.3, 1.2, 1.2]) * em;
    let [x, y] = [page.width(), page.height()].map(|side| side as f32 * random.within(0.25..0.75));
    let (sin, cos) = random.within(-0.5..0.5).sin_cos();
    let colour = random.colour(40.0..130.0);
    let (pressure, wear) = (random.within(0.65..1.0), random.within(0.0..0.35));

    let mut lettering = Specimen::blank(page.width(), page.height());
    if power == 2.0 && radius - inner > em {
        let mut small = style.clone();
        small.pixels_per_em = 0.7 * em;
        let (line, baseline) = (small.shape(&prose.phrase(5, random)), inner + 0.45 * em);
        let squeeze = (0.9 * TAU * baseline / line.width).min(1.0);
        lettering.draw_warped(&line, &|point| {
            let angle = (point.x + line.width / 2.0) * squeeze / baseline;
            let (u, v) = (angle.sin() * aspect, -angle.cos());
            let distance = baseline - point.y;
            Point::new(x + distance * (u * cos - v * sin), y + distance * (u * sin + v * cos))
        });
    }
    for ((column, row, pixel), letter) in
        page.enumerate_pixels_mut().zip(lettering.image().pixels())
    {
        let (dx, dy) = (column as f32 - x, row as f32 - y);
        let [u, v] =
            [(dx * cos + dy * sin) / aspect, dy * cos - dx * sin].map(|d| d.abs() / radius);
        if u.max(v) > 1.2 {
            continue;
        }
        let distance = radius * (u.powf(power) + v.powf(power)).powf(power.recip());
        let border = |at: f32| (stroke / 2.0 + 0.5 - (distance - at).abs()).clamp(0.0, 1.0);
        let ink = border(radius).max(border(inner)).max(1.0 - f32::from(letter[0]) / 255.0);
        darken(pixel, colour, (255.0 * ink * pressure * (1.0 - random.within(0.0..wear))) as u8);
    }
}
