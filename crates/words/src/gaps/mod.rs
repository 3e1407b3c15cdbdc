//! Words by the gaps between ink, against a threshold taken from the line and the page.
//!
//! A gap is the distance between the facing edges of two sub-words, with the stems set upright, so
//! neither italics nor a tail under the next word hides it. The gaps of a page fall into two
//! groups, those inside words and the spaces, and the threshold lies between them.
//!
//! It assumes that spaces are wider than the gaps inside words. It fails on tightly set metal
//! type and on handwriting, where they often are not.

mod distance;
mod punctuation;
#[cfg(test)]
mod tests;
mod threshold;

use rayon::prelude::*;
use tajzia_core::{Line, Page};

use crate::subwords::{join_words, split_subwords};
use threshold::Spacing;

pub(crate) fn split_words(page: &mut Page) {
    let measure = |line: &Line| {
        let (mut subwords, metrics) = split_subwords(line);
        let gaps = distance::gaps(&subwords, &line.baseline, metrics);
        for subword in &mut subwords {
            punctuation::set_apart(subword, &line.baseline, metrics);
        }
        (subwords, gaps)
    };
    let measured: Vec<_> = Vec::from_iter(page.lines()).into_par_iter().map(measure).collect();
    let all_gaps: Vec<f32> = measured.iter().flat_map(|(_, gaps)| gaps).copied().collect();
    let page_spacing = Spacing::of_page(&all_gaps);
    for (line, (subwords, gaps)) in page.lines_mut().zip(measured) {
        let threshold = page_spacing.of_line(&gaps).threshold();
        line.words = join_words(subwords, gaps.iter().map(|&gap| gap > threshold));
    }
}
