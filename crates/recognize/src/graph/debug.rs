//! The recogniser's steps, for `--debug`.
//!
//! `recognize-descriptors` shows strokes as red lines, and squares for holes (blue), top ends
//! (green), bottom ends (orange), and the contour's minima (purple) and maxima (teal).
//! `recognize-marks` boxes each mark in the colour of its best class.

use tajzia_adjacency::{Band, find_scripts};
use tajzia_core::{Canvas, Page, Point, Rect, Subword, Trace, distinct_colour};

use super::descriptors::{self, Found, Kind};
use super::{GraphModel, association, is_letters};

const PALE: [u8; 3] = [220; 3];

pub(super) fn draw_steps(page: &Page, model: &GraphModel, trace: &Trace) {
    let step = |name: &str, paint: &dyn Fn(&mut Canvas, &Subword, Band)| {
        trace.draw(name, Rect::of_size(page.width, page.height), |canvas| {
            for line in page.lines() {
                let band = Band::of_line(line);
                for subword in line.subwords().filter(|subword| is_letters(subword)) {
                    paint(canvas, subword, band.under(&subword.body(), &line.baseline));
                }
            }
        });
    };
    step("recognize-descriptors", &draw_descriptors);
    step("recognize-marks", &|canvas, subword, band| {
        canvas.ink(&subword.ink(), PALE);
        for character in &subword.characters {
            for mark in association::classify_marks(character, &model.templates, band) {
                canvas.outline(mark.bounds, distinct_colour(mark.matches[0].0 as usize));
            }
        }
    });
}

fn draw_descriptors(canvas: &mut Canvas, subword: &Subword, band: Band) {
    let scripts = find_scripts(&subword.body(), band);
    for index in 0..scripts.len() {
        let ink = descriptors::described_ink(&scripts, index, band);
        canvas.ink(&ink, PALE);
        for Found { kind, middle, extent: [a, b] } in descriptors::find(&ink, band.pen) {
            let colour = distinct_colour(kind as usize);
            if kind == Kind::Stroke {
                let (reach, (sin, cos)) = (a.hypot(b) / 2.0, (b.atan2(a) / 2.0).sin_cos());
                let end = |reach: f32| Point::new(middle.x + reach * cos, middle.y + reach * sin);
                canvas.polyline(&[end(-reach), end(reach)], colour);
            } else {
                let (x, y) = (middle.x as i32, middle.y as i32);
                canvas.outline(Rect::new(x, y, x + 1, y + 1).grown(1), colour);
            }
        }
    }
}
