//! Characters by the upper contour: section 3.3 and Algorithms 7 to 9 of Ayyash 2016.
//!
//! Letters rise from the stroke that joins them, so the upper contour of a sub-word dips between
//! every two. Each dip is a splitting region. Rules then pass over the dips inside a letter: those
//! among the teeth of seen and sheen, after the loop of sad, by the stem of taa and in a last bowl.
//!
//! It assumes letters that stand side by side on one level stroke. It fails where there is no dip,
//! as before a last yaa and in stacked ligatures, and where dots are misread or teeth are worn off.

mod cut;
mod outline;
mod parts;
mod regions;
mod rules;
#[cfg(test)]
mod tests;

use tajzia_core::{Baseline, Bitmap, Canvas, Character, Hand, Ink, Page, Rect, Trace};

use crate::marks::cut_letters;
use outline::Pixel;
use regions::SplittingRegion;

/// A body that fills less of its box than one pixel in this many is a drawing, and stays whole.
const SPARSEST: usize = 64;

pub(crate) fn cut_characters(page: &mut Page, trace: &Trace) {
    let mut drawings = Vec::new();
    for line in page.lines_mut() {
        let hand = Hand::of_line(line);
        cut_letters(line, |uncut, baseline| {
            if uncut.body.bounds().area() > SPARSEST * uncut.body.area() {
                return Vec::new();
            }
            let steps = Steps::of(uncut, baseline, hand);
            let letters = match steps.kept.as_slice() {
                [] => Vec::new(),
                kept => cut::cut(&uncut.body, &steps.contour, kept),
            };
            drawings.extend(trace.is_recording().then_some(steps));
            letters
        });
    }
    trace.draw(
        "up-contours-and-splitting-regions",
        Rect::of_size(page.width, page.height),
        |canvas| {
            page.lines().for_each(|line| canvas.ink(&line.ink, [205; 3]));
            drawings.iter().for_each(|steps| steps.draw(canvas));
        },
    );
}

/// What the method finds in one sub-word.
struct Steps {
    contour: Vec<Pixel>,
    found: Vec<SplittingRegion>,
    kept: Vec<SplittingRegion>,
}

impl Steps {
    fn of(uncut: &Character, baseline: &Baseline, hand: Hand) -> Self {
        let shape = outline::in_one_piece(&uncut.body, baseline, hand);
        let bitmap = Bitmap::new(&shape);
        let base = baseline.row_at(shape.bounds().centre().x as i32);
        let contour = outline::up_contour(&shape, &bitmap, hand, base);
        let found = regions::find(&contour, &bitmap, hand);
        let subword = parts::Subword {
            shape: &shape,
            contour: &contour,
            marks: &uncut.marks,
            baseline,
            hand,
        };
        let kept = rules::cutting_regions(&subword, &found);
        Self { contour, found, kept }
    }

    /// The contour in black between blue end points, ignored regions in red and cuts in green.
    fn draw(&self, canvas: &mut Canvas) {
        let mut paint = |pixels: &[Pixel], margin: i32, colour: [u8; 3]| {
            for &(x, y) in pixels {
                canvas.ink(
                    &Ink::from_fn(Rect::new(x, y, x + 1, y + 1).grown(margin), |_, _| true),
                    colour,
                );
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
