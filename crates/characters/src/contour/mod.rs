//! Characters by the upper contour: section 3.3 and Algorithms 7 to 9 of Ayyash 2016.
//!
//! Letters rise from the stroke that joins them, so the upper contour of a sub-word dips between
//! every two. Each dip is a splitting region. Rules then pass over the dips inside a letter: those
//! among the teeth of seen and sheen, after the loop of sad, by the stem of taa and in a last bowl.
//!
//! It assumes letters that stand side by side on one level stroke. It fails where there is no dip,
//! as before a last yaa and in stacked ligatures, and where dots are misread or teeth are worn off.

mod cut;
mod literal;
mod outline;
mod parts;
mod regions;
mod rules;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use rayon::prelude::*;
use tajzia_core::{Baseline, Bitmap, Canvas, Character, Ink, Line, Page, Rect, TextMetrics, Trace};

use crate::marks::cut_letters;
use outline::Pixel;
use regions::SplittingRegion;

/// A body that fills less of its box than one pixel in this many is a drawing, and stays whole.
const SPARSEST: usize = 64;

/// What decides which splitting regions lie inside a letter.
#[derive(Clone, Copy)]
pub(crate) enum Rules {
    /// Algorithm 9 as its prose means it.
    Repaired,
    /// Algorithm 9 as it is printed.
    Literal,
    None,
}

/// Cuts the uncut sub-words of `line` at every splitting region, inside letters too.
pub fn cut_at_every_region(line: &mut Line) {
    cut_line(line, Rules::None, false);
}

pub(crate) fn cut_characters(page: &mut Page, rules: Rules, trace: &Trace) {
    let lines: Vec<&mut Line> = page.lines_mut().collect();
    let keeps_steps = trace.is_recording();
    let drawings: Vec<Steps> =
        lines.into_par_iter().flat_map_iter(|line| cut_line(line, rules, keeps_steps)).collect();
    trace.draw(
        "up-contours-and-splitting-regions",
        Rect::of_size(page.width, page.height),
        |canvas| {
            page.lines().for_each(|line| canvas.ink(&line.ink, [205; 3]));
            drawings.iter().for_each(|steps| steps.draw(canvas));
        },
    );
}

/// Cuts the sub-words of `line`, and gives the steps of each if it `keeps_steps`.
fn cut_line(line: &mut Line, rules: Rules, keeps_steps: bool) -> Vec<Steps> {
    let (metrics, mut drawings) = (TextMetrics::of_line(line), Vec::new());
    cut_letters(line, metrics, |uncut, baseline| {
        if uncut.body.bounds().area() > SPARSEST * uncut.body.area() {
            return Vec::new();
        }
        let (steps, letters) = Steps::take(uncut, baseline, metrics, rules);
        drawings.extend(keeps_steps.then_some(steps));
        letters
    });
    drawings
}

/// What the method finds in one sub-word.
struct Steps {
    contour: Vec<Pixel>,
    found: Vec<SplittingRegion>,
    kept: Vec<SplittingRegion>,
}

impl Steps {
    /// The steps, and the letters that they lead to. There are none if no cut is made.
    fn take(
        uncut: &Character,
        baseline: &Baseline,
        metrics: TextMetrics,
        rules: Rules,
    ) -> (Self, Vec<Ink>) {
        let shape = outline::in_one_piece(&uncut.body, baseline, metrics);
        let bitmap = Bitmap::new(&shape);
        let base = baseline.row_at(shape.bounds().centre().x as i32);
        let contour = outline::up_contour(&shape, &bitmap, metrics, base);
        let found = regions::find(&contour, &bitmap, metrics);
        let subword = parts::Subword {
            shape: &shape,
            contour: &contour,
            marks: &uncut.marks,
            baseline,
            metrics,
        };
        let (kept, mut letters) = match rules {
            _ if found.is_empty() => Default::default(),
            Rules::Repaired => rules::cut_into_letters(&subword, &found),
            Rules::Literal => literal::cut_into_letters(&subword, &found),
            Rules::None => (found.clone(), cut::cut(&shape, &contour, &found)),
        };
        if matches!(shape, Cow::Owned(_)) && !kept.is_empty() {
            // The letters are of the body as it is, not as it was mended.
            letters = cut::cut(&uncut.body, &contour, &kept);
        }
        (Self { contour, found, kept }, letters)
    }

    /// The contour in black between blue end points, ignored regions in red and cuts in green.
    fn draw(&self, canvas: &mut Canvas) {
        let mut paint = |pixels: &[Pixel], margin: i32, colour: [u8; 3]| {
            for &(x, y) in pixels {
                canvas.ink(&Ink::from_rect(Rect::new(x, y, x + 1, y + 1).grown(margin)), colour);
            }
        };
        paint(&self.contour, 0, [0; 3]);
        for &end in self.contour.first().into_iter().chain(self.contour.last()) {
            paint(&[end], 1, [31, 103, 200]);
        }
        for (regions, colour) in [(&self.found, [214, 39, 40]), (&self.kept, [30, 170, 60])] {
            regions
                .iter()
                .for_each(|region| paint(&self.contour[region.stretch.clone()], 1, colour));
        }
    }
}
