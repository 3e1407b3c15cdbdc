//! Finds text by its strokes, then lifts each line off its background by its own colour.

mod claim;
mod grow;
mod judge;
mod matte;
mod picture;
mod seeds;
mod strokes;
mod style;

use image::RgbImage;
use tajzia_core::{Line, Trace, distinct_colour};
use tajzia_model::Model;

use claim::Cover;
use picture::Picture;

/// The strips of all seeds may cover the image this many times. It bounds the time on texture.
const BUDGET: usize = 6;
/// A seed with more than this share of its ink on known ground has nothing new to show.
const MAX_KNOWN: f32 = 0.75;

pub fn find_lines(image: &RgbImage, model: &Model, trace: &Trace) -> Vec<Line> {
    let picture = Picture::new(image);
    let bounds = picture.bounds();
    let (mut settled, mut tried) = (Cover::new(bounds), Cover::new(bounds));
    let (mut found, mut spent) = (Vec::new(), 0);
    for seed in seeds::find(&picture) {
        if spent > BUDGET * bounds.area() {
            break;
        }
        if [&settled, &tried].iter().any(|cover| cover.share_of(&seed.strokes) > MAX_KNOWN) {
            continue;
        }
        seed.strokes.iter().for_each(|stroke| tried.add(stroke));
        let Some(candidate) = grow::grow(&seed, &picture, &mut spent) else { continue };
        let verdict = judge::judge(&candidate, model);
        let Some(verdict) = verdict else { continue };
        if verdict.is_sure {
            settled.add_boxes(&candidate);
        }
        found.push((candidate, verdict));
    }
    let lines = claim::into_lines(found, bounds);
    trace.draw("lines", bounds, |canvas| {
        for (index, line) in lines.iter().enumerate() {
            canvas.ink(&line.ink, distinct_colour(index));
        }
    });
    lines
}
