//! A typeset line in a face that does not quite exist: stretched, bent, loosely set and worn.

use fastrand::Rng;
use tajzia_core::Point;
use tajzia_model::training::{LineTransform, measure_ascent};
use tajzia_typeset::{GlyphRole, ShapedLine, Specimen, Style};

use crate::chance::{Chance, Field};
use crate::fonts::FontPool;
use crate::labels::label;
use crate::sample::Sample;
use crate::text::Prose;
use crate::wear::{self, Print};

/// A worn line that keeps less than this share of its ink is past reading.
const MIN_SURVIVING_INK: f32 = 0.6;

/// A rendered line, or nothing if too little of it survived.
pub fn sample(fonts: &FontPool, prose: &Prose, rng: &mut Rng) -> Option<Sample> {
    let face = fonts.pick(rng);
    let vowelling =
        if face.places_vowels { *rng.pick(&[0.0, 0.0, 0.15, 0.4, 1.0, 1.0]) } else { 0.0 };
    let mut text = prose.line(vowelling, rng);
    let em = if rng.chance(0.15) { rng.between(25.0, 38.0) } else { rng.between(38.0, 58.0) };
    let mut style = Style::new(face.font.clone(), em);
    style.fallback = rng.pick(&fonts.latin).clone();
    text.retain(|sign| {
        sign == ' ' || style.font.has(sign) || sign.is_ascii() || "«»".contains(sign)
    });
    style.slant = if rng.chance(0.2) { rng.between(0.1, 0.28) } else { rng.jitter(0.06) };
    style.word_spacing =
        if rng.chance(0.7) { rng.between(0.7, 1.25) } else { rng.between(1.25, 2.4) };
    let severity = if rng.chance(0.3) { 0.0 } else { rng.between(0.2, 1.0) };

    let mut line = style.shape(&text);
    loosen(&mut line, em, severity, rng);
    let (image, characters) = draw(&line, em, rng).into_parts();
    let page = tajzia_typeset::true_page(image.width(), image.height(), &characters);
    let clean = page.lines().next()?;
    let level = clean.baseline.y_at(0.0);
    let ascent = measure_ascent(&clean.ink, &clean.ink.components(), &clean.baseline);

    let coverage = image.iter().map(|&grey| 1.0 - f32::from(grey) / 255.0).collect();
    let ink = Print { width: image.width() as usize, coverage }.worn(ascent, level, severity, rng);
    if (ink.area() as f32) < MIN_SURVIVING_INK * clean.ink.area() as f32 {
        return None;
    }
    let (baseline, ascent) = wear::misjudged(&ink, level, ascent, rng);
    let strays = wear::strays(&ink, ascent, level, severity, rng);
    let ink = ink.union(&strays);
    let transform = LineTransform::new(&ink, &baseline, ascent);
    let ends = [clean.bounds().left, clean.bounds().right].map(|x| transform.column_at(x as f32));
    if !ends.iter().all(|end| (1.0..transform.columns() as f32 - 1.0).contains(end)) {
        // The first or last sign wore away, so its truth lies outside the strip.
        return None;
    }
    let (targets, cells) = label(&characters, &strays, &transform);
    let (columns, strip) = (transform.columns(), transform.draw(&ink));
    Some(Sample { columns, targets, has_cells: true, strip, cells })
}

/// Moves sub-words and vowel marks as hand-set type does. Lengths are in ems.
fn loosen(line: &mut ShapedLine, em: f32, severity: f32, rng: &mut Rng) {
    let tracking = if rng.chance(0.4) { rng.between(-0.03, 0.09) } else { 0.0 };
    let count = line.characters.last().map_or(0, |last| last.subword);
    let mut shifts = vec![Point::default()];
    for previous in 0..count as usize {
        let x = shifts[previous].x - tracking + severity * rng.jitter(0.03);
        shifts.push(Point::new(x, severity * rng.jitter(0.04)));
    }
    // Metal type has its vowel marks on sorts of their own, after the letter and all at one height.
    let lag = if rng.chance(0.25) { rng.between(0.0, 0.14) } else { 0.0 };
    let (drift, size) = (rng.between(0.0, 0.06), rng.jitter(0.25).exp());
    for glyph in &mut line.glyphs {
        let shift = shifts[line.characters[glyph.character].subword as usize];
        glyph.origin.x += em * shift.x;
        glyph.origin.y += em * shift.y;
        if glyph.role == GlyphRole::Vowel {
            glyph.origin.x += em * (rng.jitter(drift) - lag * rng.f32());
            glyph.origin.y += em * rng.jitter(drift);
            glyph.scale = size.sqrt();
        }
    }
}

/// Draws the line through a smooth distortion, which changes letter shapes but keeps joins.
fn draw(line: &ShapedLine, em: f32, rng: &mut Rng) -> Specimen {
    let stretch = rng.jitter(0.28).exp();
    let (tall, deep) = (rng.jitter(0.25).exp(), rng.jitter(0.25).exp());
    let bend = if rng.chance(0.7) { em * rng.between(0.0, 0.045) } else { 0.0 };
    let [sideways, upwards] = [(); 2].map(|()| Field::new(em * rng.between(0.25, 0.6), rng));
    let left = line.glyphs.iter().map(|glyph| glyph.origin.x).fold(0.0, f32::min);
    let (right, level) = (em - stretch * left, 1.5 * em + rng.f32());
    let mut specimen = Specimen::blank((right + em) as u32, (2.5 * em) as u32);
    specimen.draw_warped(line, &|Point { x, y }| {
        // Teeth and loops keep their height while stems and tails grow or shrink.
        let height = y + (y + 0.3 * em).min(0.0) * (tall - 1.0) + y.max(0.0) * (deep - 1.0);
        let (dx, dy) = (bend * sideways.at(x, y), 0.7 * bend * upwards.at(x, y));
        Point::new(right + stretch * x + dx, level + height + dy)
    });
    specimen
}
