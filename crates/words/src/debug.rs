//! What the word methods draw for `--debug`.

use tajzia_core::{MarkKind, Page, Rect, Trace, distinct_colour};

/// Draws bodies, dots and vowel marks apart, then the sub-words boxed by word.
pub(crate) fn draw_steps(page: &Page, trace: &Trace) {
    let bounds = Rect::of_size(page.width, page.height);
    trace.draw("bodies-and-marks", bounds, |canvas| {
        for subword in page.characters() {
            canvas.ink(&subword.body, [0; 3]);
            for mark in &subword.marks {
                canvas.ink(&mark.ink, distinct_colour(usize::from(mark.kind != MarkKind::Dots)));
            }
        }
    });
    trace.draw("words-and-subwords", bounds, |canvas| {
        for word in page.lines().flat_map(|line| &line.words) {
            canvas.outline(word.bounds().grown(1), [160; 3]);
        }
        for (index, subword) in page.characters().enumerate() {
            subword.parts().for_each(|ink| canvas.ink(ink, distinct_colour(index)));
        }
    });
}
