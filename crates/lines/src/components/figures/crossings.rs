//! Takes a stroke off the letters that it touches, and leaves them what lay under it.
//!
//! Where a letter meets the stroke, rays are cast into the stroke. One that comes out in a letter
//! again is a crossing, and its pixels stay: a closing by short lines, within the stroke. Where a
//! letter is left thinner than the text's strokes, the rest of it lay in the stroke and stays too.
//! So does the rest of a dot whose tip shows.
//!
//! A dot or a bowl that lies wholly inside the stroke is lost with it.

use tajzia_core::{Ink, TextMetrics};

/// The directions of the rays, as steps of at most one pixel each way.
const RAYS: [(f32, f32); 8] = [
    (1.0, 0.0),
    (0.0, 1.0),
    (1.0, 1.0),
    (1.0, -1.0),
    (1.0, 0.5),
    (1.0, -0.5),
    (0.5, 1.0),
    (0.5, -1.0),
];
/// The longest ray, in thicknesses of the stroke: a tail crosses it at 25 degrees or more.
const LONGEST_RAY: f32 = 2.4;

/// The radius of a dot, in stroke widths.
const DOT_RADIUS: f32 = 0.75;

/// `letters`, with the pixels that they share with `stroke`, which is `thickness` pixels thick.
pub fn mended(letters: &Ink, stroke: &Ink, thickness: f32, metrics: TextMetrics) -> Ink {
    let reach = (LONGEST_RAY * thickness).ceil() as i32;
    let mut shared = Vec::new();
    for (x, y) in stroke.intersection(&letters.dilated(1)).pixels() {
        for (dx, dy) in RAYS.into_iter().flat_map(|(dx, dy)| [(dx, dy), (-dx, -dy)]) {
            let at = |step: i32| {
                let along = |rate: f32| (rate * step as f32).round() as i32;
                (x + along(dx), y + along(dy))
            };
            let is_in = |ink: &Ink, step: i32| ink.contains(at(step).0, at(step).1);
            if !is_in(letters, -1) {
                continue;
            }
            let hidden = (0..reach).take_while(|&step| is_in(stroke, step)).count() as i32;
            if is_in(letters, hidden) && hidden as f32 * dx.hypot(dy) <= reach as f32 {
                shared.extend((0..hidden).map(at));
            } else if (dx == 0.0 || dy == 0.0) && hidden < reach {
                let full = metrics.stroke_pixels();
                let seen = (1..=full).take_while(|&step| is_in(letters, -step)).count() as i32;
                shared.extend((0..hidden.min(full - seen)).map(at));
            }
        }
    }
    let dots = letters.components().into_iter().filter_map(|tip| dot_of(&tip, stroke, metrics));
    Ink::union_of(&dots.chain([letters.clone(), Ink::from_pixels(shared)]).collect::<Vec<_>>())
}

/// The part of `stroke` that hides a dot, if `tip` is the little of one that shows.
fn dot_of(tip: &Ink, stroke: &Ink, metrics: TextMetrics) -> Option<Ink> {
    let (bounds, radius) = (tip.bounds(), DOT_RADIUS * metrics.stroke_width);
    if bounds.height() as f32 >= radius || bounds.width() as f32 > 2.0 * radius + 1.0 {
        return None;
    }
    let x = bounds.centre().x;
    let is_above = stroke.contains(x as i32, bounds.bottom);
    let y = if is_above { bounds.top as f32 + radius } else { bounds.bottom as f32 - radius };
    let is_in_dot = |column: i32, row: i32| {
        (column as f32 + 0.5 - x).hypot(row as f32 + 0.5 - y) <= radius
            && stroke.contains(column, row)
    };
    Some(Ink::from_fn(bounds.grown(2 * radius.ceil() as i32), is_in_dot))
}

#[cfg(test)]
mod tests {
    use tajzia_core::Rect;

    use super::*;

    #[test]
    fn a_stem_and_a_slanted_tail_are_whole_again() {
        let rule = Ink::from_rect(Rect::new(0, 8, 60, 11));
        let crossing = |x: i32, y: i32| (10..13).contains(&x) || (40..44).contains(&(x + y));
        let letters = Ink::from_fn(Rect::new(0, 0, 60, 20), crossing);
        let found = mended(&letters.difference(&rule), &rule, 3.0, TextMetrics::new(3.0, 20.0));
        assert!(letters.difference(&found).is_empty());
        assert!(found.difference(&letters.dilated(2)).is_empty());
    }
}
