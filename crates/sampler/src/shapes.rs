//! Lines of blobs, frames and texture, so that the network does not read letters into anything.

use fastrand::Rng;
use tajzia_core::{CharacterKind, Ink, Rect};
use tajzia_model::training::LineTransform;
use tajzia_typeset::TrueCharacter;

use crate::chance::{Chance, Field};
use crate::labels::label;
use crate::sample::Sample;
use crate::wear;

/// The height of a shape, in pixels.
const SIZE: i32 = 40;

/// A row of shapes, each one character that cannot be read.
pub fn sample(rng: &mut Rng) -> Option<Sample> {
    let (mut characters, mut right) = (Vec::new(), 0);
    for word in 1..rng.u32(2..8) {
        let top = rng.i32(0..SIZE / 3);
        let bounds = Rect::new(right - rng.i32(SIZE / 2..2 * SIZE), top, right, top + SIZE);
        right = bounds.left - rng.i32(0..SIZE / 2);
        let mut character = TrueCharacter::new("\u{fffd}", CharacterKind::Other, 1, word, word);
        character.letter = shape(bounds, rng);
        characters.extend((!character.letter.is_empty()).then_some(character));
    }
    let ink = Ink::union_of(characters.iter().map(|character| &character.letter));
    if ink.is_empty() {
        return None;
    }
    let level = SIZE as f32 * rng.between(0.5, 1.0);
    let (baseline, ascent) = wear::misjudged(&ink, level, SIZE as f32, rng);
    let transform = LineTransform::new(&ink, &baseline, ascent);
    let (targets, cells) = label(&characters, false, &Ink::default(), &transform);
    Some(Sample::new(&ink, &transform, targets, cells))
}

/// A disc, diamond or box, solid or hollow, or a patch of texture inside one.
fn shape(bounds: Rect, rng: &mut Rng) -> Ink {
    let power = *rng.pick(&[1.0, 2.0, 2.0, 12.0]);
    let hollow = if rng.chance(0.3) { rng.between(0.5, 0.9) } else { 0.0 };
    let texture = rng.chance(0.6).then(|| Field::new(rng.between(3.0, 12.0), rng));
    let (level, are_veins) = (rng.between(0.05, 0.35), rng.bool());
    let centre = bounds.centre();
    Ink::from_fn(bounds, |x, y| {
        let across = (2.0 * (x as f32 - centre.x) / bounds.width() as f32).abs();
        let down = (2.0 * (y as f32 - centre.y) / bounds.height() as f32).abs();
        let radius = (across.powf(power) + down.powf(power)).powf(power.recip());
        match texture.as_ref().map(|field| field.at(x as f32, y as f32)) {
            Some(height) if are_veins => radius < 1.0 && height.abs() < level / 2.0,
            Some(height) => radius < 1.0 && height > level,
            None => (hollow..1.0).contains(&radius),
        }
    })
}
