//! What a pen does that type does not: it runs dots together.

use image::{GrayImage, Luma};
use tajzia_core::{Ink, MarkKind, Point, Rect};
use tajzia_typeset::TrueCharacter;

/// Draws each pair of dots as a dash and each three as a caret, in `image` and in its truth.
pub fn join_dots(image: &mut GrayImage, characters: &mut [TrueCharacter]) {
    let sheet = Rect::of_size(image.width(), image.height());
    for character in characters.iter_mut().filter(|character| character.letters == 1) {
        let marks = character.to_character().marks;
        let dots = marks.iter().filter(|mark| mark.kind == MarkKind::Dots);
        let mut dots: Vec<Point> = dots.map(|dot| dot.ink.centroid()).collect();
        dots.sort_by(|a, b| a.x.total_cmp(&b.x));
        let strokes: Vec<Ink> = dots.windows(2).map(|pair| stroke(pair[0], pair[1])).collect();
        let ink = Ink::union_of(&strokes).clipped(sheet);
        ink.pixels().for_each(|(x, y)| image.put_pixel(x as u32, y as u32, Luma([0])));
        character.letter = character.letter.union(&ink);
    }
}

/// A straight stroke three pixels thick.
fn stroke(from: Point, to: Point) -> Ink {
    let steps = (to.x - from.x).hypot(to.y - from.y).ceil().max(1.0);
    let nib = |step: i32| {
        let along = |start: f32, end: f32| (start + (end - start) * step as f32 / steps) as i32;
        let (x, y) = (along(from.x, to.x), along(from.y, to.y));
        Ink::from_rect(Rect::new(x - 1, y - 1, x + 2, y + 2))
    };
    Ink::union_of(&(0..=steps as i32).map(nib).collect::<Vec<_>>())
}
