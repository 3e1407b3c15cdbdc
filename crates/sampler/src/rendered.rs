//! A typeset line in a face that does not quite exist: stretched, bent, loosely set and worn.

use fastrand::Rng;
use tajzia_core::{Ink, Point, bidi, script};
use tajzia_model::training::{LineTransform, measure_ascent};
use tajzia_typeset::{ShapedLine, Specimen, Style, TrueCharacter};

use crate::chance::{Chance, Field};
use crate::clutter;
use crate::fonts::{Face, FontPool, is_arabic};
use crate::labels::label;
use crate::pen;
use crate::sample::Sample;
use crate::setting::{loosen, raise_full_stops, raise_note_numbers};
use crate::text::{self, Genre, Prose, TextLine};
use crate::wear::{self, Print};

/// This many full stops in a row are a leader, which is no text.
const MIN_LEADER_DOTS: usize = 6;
/// The share of lines that are seen from the back of the sheet, and so are no text.
const MIRRORED_SHARE: f32 = 0.01;
/// The shares of plain and of vowelled lines that are shown between tightly set neighbours.
const TIGHT_SHARES: (f32, f32) = (0.03, 0.12);
/// The baseline's depth in a drawing, in ems.
const LEVEL: f32 = 1.5;

/// A typeset line, or nothing if too little of it survived.
pub fn sample(fonts: &FontPool, prose: &Prose, hand_share: f32, rng: &mut Rng) -> Option<Sample> {
    let mut line = prose.line(rng);
    let has_arabic = line.text.contains(script::is_letter);
    let is_by_hand = has_arabic && line.genre != Genre::Quranic && rng.chance(hand_share);
    if is_by_hand && rng.chance(0.6) {
        // Forms and datasets of handwriting hold single words.
        let words = line.text.split(' ').filter(|word| word.starts_with(script::is_letter));
        line.text = words.max_by_key(|_| rng.u32(..))?.to_owned();
    }
    let style = style_for(&mut line, fonts, is_by_hand, rng);
    let (em, severity) = (style.pixels_per_em, wear::severity(0.33, rng));
    let is_left_to_right = bidi::is_left_to_right(line.text.chars());
    let embedding = if is_left_to_right { "\u{202a}" } else { "" };
    let mut shaped = style.shape(&format!("{embedding}{}", line.text));
    raise_note_numbers(&mut shaped, em, rng);
    if has_arabic && rng.chance(0.25) {
        raise_full_stops(&mut shaped, em * rng.between(0.1, 0.3));
    }
    loosen(&mut shaped, em, if is_by_hand { 3.0 } else { severity.min(1.0) }, rng);
    let (mut image, mut characters) = draw(&shaped, em, is_by_hand, rng).into_parts();
    let is_monoline = is_by_hand && rng.chance(0.7);
    if is_monoline && rng.chance(0.7) {
        pen::join_dots(&mut image, &mut characters);
    }
    let mut strays = take_leaders(&mut characters);

    let page = tajzia_typeset::true_page(image.width(), image.height(), &characters);
    let clean = page.lines().next()?;
    let has_joins = characters.iter().any(|character| !character.joins.is_empty());
    let level = if has_joins { clean.baseline.y_at(0.0) } else { em * (LEVEL - 0.15 * rng.f32()) };
    let baseline = tajzia_core::Baseline::level(0.0, image.width() as f32, level);
    let ascent = measure_ascent(&clean.ink, &baseline);

    let coverage = image.iter().map(|&grey| 1.0 - f32::from(grey) / 255.0).collect();
    let mut print = Print { width: image.width() as usize, coverage };
    if is_monoline {
        print = print.monoline((ascent * rng.between(0.02, 0.075)).max(0.8));
    }
    let mut ink =
        print.worn(ascent, level, if is_monoline { 0.3 * severity } else { severity }, rng)?;
    if has_joins && characters.len() > 8 && !is_by_hand && rng.chance(MIRRORED_SHARE) {
        ink = clutter::mirrored(&ink);
        (characters, strays) = (Vec::new(), ink.clone());
    }
    // The line stage is least sure of digits, Latin and lone words, so those get its own baseline.
    let is_hard = !has_joins || characters.len() < 10 || is_by_hand;
    let (baseline, judged_ascent) = match is_hard && rng.chance(0.6) {
        true => wear::judged(&ink, rng)?,
        false => wear::misjudged(&ink, level, ascent, rng),
    };
    if has_arabic || characters.len() > 4 {
        let is_vowelled = characters.iter().filter(|each| !each.vowels.is_empty()).count() > 4;
        let tight_share = if is_vowelled { TIGHT_SHARES.1 } else { TIGHT_SHARES.0 };
        let clutter = match has_joins && !is_by_hand && rng.chance(tight_share) {
            true => clutter::tight_lines(&ink, ascent, rng),
            false => clutter::around(&ink, judged_ascent, level, severity, rng),
        };
        (ink, strays) = (ink.union(&clutter), strays.union(&clutter));
    }
    let transform = LineTransform::new(&ink, &baseline, judged_ascent);
    let truth = clean.bounds().union(strays.bounds());
    let ends = [truth.left, truth.right].map(|x| transform.column_at(x as f32));
    if !ends.iter().all(|end| (1.0..transform.columns() as f32 - 1.0).contains(end)) {
        // The first or last sign wore away, so its truth lies outside the line.
        return None;
    }
    let (targets, cells) = label(&characters, is_left_to_right, &strays, &transform);
    Some(Sample::new(&ink, &transform, targets, cells))
}

/// Picks fonts and spacing, and drops from `line` the marks and signs that they cannot show.
fn style_for(line: &mut TextLine, fonts: &FontPool, is_by_hand: bool, rng: &mut Rng) -> Style {
    let is_quranic = line.genre == Genre::Quranic;
    let vowelling = match line.genre {
        Genre::Quranic => 1.0,
        _ if is_by_hand => *rng.pick(&[0.0, 0.0, 0.3]),
        Genre::Vowelled => *rng.pick(&[0.15, 0.4, 1.0, 1.0, 1.0, 1.0, 1.0]),
        _ => *rng.pick(&[0.0, 0.0, 0.0, 0.4, 1.0]),
    };
    // Most presses set tanwin on a last alef rather than before it, and many set no other mark.
    if !is_quranic && rng.chance(0.6) {
        line.text = line.text.replace("\u{64b}ا", "ا\u{64b}");
    }
    let kept = if rng.chance(0.5) { "\u{654}\u{64b}" } else { "\u{654}" };
    line.text.retain(|sign| {
        !script::is_vowel_mark(sign) || kept.contains(sign) || rng.chance(vowelling)
    });
    let wants_hand = is_by_hand && rng.chance(0.7);
    let suits = |face: &Face| {
        (face.looks_handwritten || !wants_hand) && line.text.chars().all(|sign| face.draws(sign))
    };
    let face = fonts.pick(suits, rng);
    line.text.retain(|sign| face.draws(sign));
    if !is_quranic && rng.chance(0.025) {
        text::add_unknown_sign(&mut line.text, rng);
    }

    let em = if rng.chance(0.15) { rng.between(25.0, 38.0) } else { rng.between(38.0, 56.0) };
    let mut style = Style::new(face.font.clone(), em);
    let fallback = rng.pick(&fonts.latin);
    if line
        .text
        .chars()
        .all(|sign| is_arabic(sign) || sign == script::HALF_SPACE || fallback.has(sign))
    {
        style.fallback = fallback.clone();
    }
    if line.genre == Genre::Latin && rng.chance(0.8) {
        style.leaves_to_fallback = |sign| !is_arabic(sign);
    } else if !face.is_complete || rng.chance(0.4) {
        style.leaves_to_fallback = |sign| !is_arabic(sign) && !" .:!()".contains(sign);
        style.fallback_scale = rng.between(0.75, 1.05);
    }
    style.slant = if rng.chance(0.18) { rng.between(0.1, 0.28) } else { rng.jitter(0.06) };
    style.slant += if is_by_hand { rng.jitter(0.3) } else { 0.0 };
    let may_be_tight = line.genre == Genre::Arabic
        && !line.text.contains(|sign: char| sign.is_numeric() || sign.is_ascii_alphabetic());
    style.word_spacing = match rng.u32(..100) {
        0..18 if may_be_tight => rng.between(0.1, 0.7),
        0..75 => rng.between(0.75, 1.25),
        _ => rng.between(1.25, 2.4),
    };
    style
}

/// Takes the dots of leaders out of `characters`, and gives their ink.
fn take_leaders(characters: &mut Vec<TrueCharacter>) -> Ink {
    let (mut kept, mut dots) = (Vec::new(), Vec::new());
    for row in characters.chunk_by(|a, b| a.text == "." && b.text == ".") {
        match row.len() >= MIN_LEADER_DOTS {
            true => dots.extend(row.iter().map(TrueCharacter::ink)),
            false => kept.extend_from_slice(row),
        }
    }
    *characters = kept;
    Ink::union_of(&dots)
}

/// Draws the line through a smooth distortion, which changes letter shapes but keeps joins.
fn draw(line: &ShapedLine, em: f32, is_by_hand: bool, rng: &mut Rng) -> Specimen {
    let stretch = if is_by_hand { 0.15 + rng.jitter(0.45) } else { rng.jitter(0.28) }.exp();
    // A hand climbs or sinks by up to a third of an em at either end.
    let slope = if is_by_hand { rng.jitter(0.2_f32.min(0.66 * em / line.width)) } else { 0.0 };
    let (tall, deep) = (rng.jitter(0.25).exp(), rng.jitter(0.25).exp());
    let (bend, hills) = match is_by_hand {
        true => (rng.between(0.05, 0.13), rng.between(0.4, 0.8)),
        false => (rng.between(-0.02, 0.045).max(0.0), rng.between(0.25, 0.6)),
    };
    let (bend, [sideways, upwards]) = (em * bend, [(); 2].map(|()| Field::new(em * hills, rng)));
    let left = line.glyphs.iter().map(|glyph| glyph.origin.x).fold(0.0, f32::min);
    let (right, level) = (em - stretch * left, LEVEL * em + rng.f32());
    let mut specimen = Specimen::blank((right + em) as u32, (2.5 * em) as u32);
    specimen.draw_warped(line, &|Point { x, y }| {
        // Teeth and loops keep their height while stems and tails grow or shrink.
        let height = y + (y + 0.3 * em).min(0.0) * (tall - 1.0) + y.max(0.0) * (deep - 1.0);
        let (dx, dy) = (bend * sideways.at(x, y), 0.7 * bend * upwards.at(x, y));
        Point::new(right + stretch * x + dx, level + height + dy + slope * (x + line.width / 2.0))
    });
    specimen
}
