//! Shares a page's ink among segments that have only outlines.
//!
//! A pixel goes to the line whose outline holds it, and there to a word and a character. Where
//! outlines overlap, a component goes whole to the line or word that holds most of it. Characters
//! share components, so each pixel goes to the one whose middle is nearest.

use tajzia_core::{Ink, Point, Rect, Run};

use crate::dataset::Sample;
use crate::outline::Outlined;
use crate::truth::Truth;

/// The ink of a line, word or character, and that of each of its parts.
pub struct Share {
    pub ink: Ink,
    pub parts: Vec<Share>,
}

#[derive(Clone, Copy, PartialEq)]
enum Depth {
    Line,
    Word,
    Character,
}

pub fn share(lines: &[Outlined], sample: &Sample) -> Vec<Share> {
    match &sample.truth {
        Truth::Pixels(characters) => {
            let inks = characters.iter().flat_map(|each| [&each.letter, &each.joins, &each.vowels]);
            divide(&Ink::union_of(inks), lines, Depth::Line)
        }
        _ => frames(lines, Rect::of_size(sample.image.width(), sample.image.height())),
    }
}

fn divide(ink: &Ink, segments: &[Outlined], depth: Depth) -> Vec<Share> {
    let boxes: Vec<Rect> = segments.iter().map(bounds).collect();
    let holds = |index: usize, x: i32, y: i32| {
        let outline = &segments[index].outline;
        let is_inside = || outline.contains(Point::new(x as f32 + 0.5, y as f32 + 0.5));
        boxes[index].contains(x, y) && (outline.0.is_empty() || is_inside())
    };
    let distance = |index: usize, x: i32, y: i32| {
        let centre = boxes[index].centre();
        (if depth == Depth::Line { centre.y - y as f32 } else { centre.x - x as f32 }).abs() as i32
    };
    let mut runs = vec![Vec::new(); segments.len()];
    for component in ink.components() {
        let is_near = |&index: &usize| !boxes[index].intersection(component.bounds()).is_empty();
        let held = |index| match depth {
            Depth::Character => 0,
            _ => component.pixels().filter(|&(x, y)| holds(index, x, y)).count() as i64,
        };
        let near: Vec<(usize, i64)> =
            (0..segments.len()).filter(is_near).map(|index| (index, held(index))).collect();
        let centre = component.centroid();
        for (x, y) in component.pixels() {
            let (u, v) =
                if depth == Depth::Character { (x, y) } else { (centre.x as i32, centre.y as i32) };
            let holders = near.iter().filter(|(index, _)| holds(*index, x, y));
            let holder = holders.min_by_key(|&&(index, held)| (-held, distance(index, u, v)));
            // What a line holds is in one of its characters, however tight their boxes are.
            let gap = |&index: &usize| match boxes[index] {
                bounds if bounds.is_empty() => i32::MAX,
                bounds => (bounds.left - x).max(x - bounds.right + 1),
            };
            let nearest = || (0..segments.len()).min_by_key(gap).filter(|_| depth != Depth::Line);
            if let Some(owner) = holder.map(|&(index, _)| index).or_else(nearest) {
                runs[owner].push(Run::new(y, x, x + 1));
            }
        }
    }
    let below = if depth == Depth::Line { Depth::Word } else { Depth::Character };
    let share = |(runs, segment): (Vec<Run>, &Outlined)| {
        let ink = Ink::from_runs(runs);
        let parts =
            if segment.parts.is_empty() { Vec::new() } else { divide(&ink, &segment.parts, below) };
        Share { ink, parts }
    };
    runs.into_iter().zip(segments).map(share).collect()
}

/// Its own box, or else the one around its parts.
fn bounds(segment: &Outlined) -> Rect {
    let own = segment.outline.bounds();
    if own.is_empty() { Rect::around(segment.parts.iter().map(bounds)) } else { own }
}

/// The border of each box as its ink: all that truth without pixels asks of a result.
fn frames(segments: &[Outlined], sheet: Rect) -> Vec<Share> {
    let share = |segment: &Outlined| {
        let frame = bounds(segment).intersection(sheet);
        let ink = Ink::from_rect(frame).difference(&Ink::from_rect(frame.grown(-1)));
        Share { ink, parts: frames(&segment.parts, sheet) }
    };
    segments.iter().map(share).collect()
}
