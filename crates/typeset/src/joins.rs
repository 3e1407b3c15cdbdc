//! The joining stroke between two letters, on which a cut is right anywhere.

use tajzia_core::{Bitmap, Ink, Point, Rect};

use crate::TrueCharacter;

/// The radius of the disc where two letters meet, in pen widths: enough to span the stroke.
const MEETING_RADIUS: f32 = 0.6;
/// A stroke thicker than this many pen widths, plus a pixel, has become a letter.
const MAX_THICKNESS: f32 = 1.4;
/// So has one that drifts this many pen widths, plus a pixel, from the height of the meeting.
const MAX_DRIFT: f32 = 0.6;

/// Moves the joining strokes of one line from its characters' `letter` ink to their `joins`.
pub fn mark_joins(characters: &mut [TrueCharacter]) {
    let pen = pen_width(characters);
    let whole: Vec<Ink> = characters.iter().map(|c| c.letter.union(&c.joins)).collect();
    for next in 1..characters.len() {
        let pair = &mut characters[next - 1..=next];
        if pair[0].subword != pair[1].subword {
            continue;
        }
        let Some(stroke) = joining_stroke(&whole[next - 1], &whole[next], pen) else { continue };
        for character in pair {
            let rest = character.letter.difference(&stroke);
            // A letter flat enough to pass for a stroke throughout must still be found.
            if !rest.is_empty() {
                character.joins = character.joins.union(&character.letter.intersection(&stroke));
                character.letter = rest;
            }
        }
    }
}

/// The median height of the line's vertical runs, in pixels.
fn pen_width(characters: &[TrueCharacter]) -> f32 {
    let columns = Ink::union_of(characters.iter().map(|c| &c.letter)).transposed();
    let mut heights: Vec<i32> = columns.runs().iter().map(|run| run.width()).collect();
    heights.sort_unstable();
    heights.get(heights.len() / 2).map_or(1.0, |&height| height as f32)
}

fn joining_stroke(first: &Ink, second: &Ink, pen: f32) -> Option<Ink> {
    let meeting = meeting_point(first, second)?;
    let both = Bitmap::new(&first.union(second));
    let (column, radius) = (meeting.x as i32, MEETING_RADIUS * pen);
    let reach = Rect::new(column, meeting.y as i32, column + 1, meeting.y as i32 + 1);
    let disc = Ink::from_fn(reach.grown(radius.ceil() as i32), |x, y| {
        (x as f32 + 0.5 - meeting.x).hypot(y as f32 + 0.5 - meeting.y) <= radius
    });
    let thin = |x| thin_crossing(&both, x, meeting.y, pen);
    let rightwards = (column..both.bounds().right).map_while(thin);
    let leftwards = (both.bounds().left..column).rev().map_while(thin);
    let sides = rightwards.chain(leftwards).flat_map(|(x, rows)| rows.map(move |y| (x, y)));
    Some(disc.union(&Ink::from_pixels(sides)))
}

/// The middle of the longest stretch along which the two inks touch.
fn meeting_point(first: &Ink, second: &Ink) -> Option<Point> {
    let steps = [(1, 0), (-1, 0), (0, 1), (0, -1)];
    let touching = |a: &Ink, b: &Ink| steps.map(|(dx, dy)| a.intersection(&b.translated(dx, dy)));
    let seam = Ink::union_of(touching(first, second).iter().chain(&touching(second, first)));
    seam.components().into_iter().max_by_key(Ink::area).map(|stretch| stretch.centroid())
}

/// The rows of the stroke that crosses column `x` near `height`, if it is still a plain stroke.
fn thin_crossing(
    ink: &Bitmap,
    x: i32,
    height: f32,
    pen: f32,
) -> Option<(i32, std::ops::Range<i32>)> {
    let drift = MAX_DRIFT * pen + 1.0;
    let mut nearby =
        (0..=drift as i32).flat_map(|step| [height as i32 + step, height as i32 - step]);
    let seed = nearby.find(|&y| ink.get(x, y))?;
    let top = (i32::MIN..seed).rev().find(|&y| !ink.get(x, y))? + 1;
    let bottom = (seed..i32::MAX).find(|&y| !ink.get(x, y))?;
    let is_thin = ((bottom - top) as f32) < MAX_THICKNESS * pen + 1.0;
    let is_level = ((top + bottom) as f32 / 2.0 - height).abs() <= drift;
    (is_thin && is_level).then_some((x, top..bottom))
}
