//! Splits lines of Arabic text into words, sub-words and marks.

mod debug;
#[cfg(test)]
mod fixtures;
mod gaps;
mod learned;
mod mark_kinds;
mod subwords;
mod thesis;

use tajzia_core::{Baseline, Character, Page, TextMetrics, Trace, choices};
use tajzia_model::Model;

choices! {
    /// A way to find words and sub-words.
    pub enum WordMethod {
        /// The line network's spaces, and sub-words from the letters that it reads.
        Learned = "learned",
        /// Gaps between ink, against a threshold taken from the line and the page.
        Gaps = "gaps",
        /// Ayyash 2016: gaps in the projection, against the pen size.
        Thesis = "thesis",
    }
}

/// Fills in the words of every line of an upright page.
///
/// Each sub-word is left as one uncut character that holds its body and its marks. The learned
/// method takes them from the line's reading, which `model` makes if the line has none yet.
pub fn find_words(page: &mut Page, method: WordMethod, model: &Model, trace: &Trace) {
    match method {
        WordMethod::Learned => learned::split_words(page, model),
        WordMethod::Gaps => gaps::split_words(page),
        WordMethod::Thesis => thesis::split_words(page),
    }
    debug::draw_steps(page, trace);
}

/// As [`find_words`], with the model in a reader.
#[deprecated(note = "use `find_words`, which takes the `Model` itself")]
#[allow(deprecated)]
pub fn split_words(
    page: &mut Page,
    method: WordMethod,
    reader: &tajzia_model::PageReader,
    trace: &Trace,
) {
    find_words(page, method, reader.model(), trace);
}

/// Makes words with `number`, which gives a line's uncut sub-words the numbers of their words.
#[doc(hidden)]
pub fn split_with(
    page: &mut Page,
    mut number: impl FnMut(&[Character], &Baseline, TextMetrics) -> Vec<usize>,
) {
    for line in page.lines_mut().filter(|line| !line.ink.is_empty()) {
        let (uncut, metrics) = subwords::split_subwords(line);
        let words = number(&uncut, &line.baseline, metrics);
        let spaces = (1..uncut.len()).map(|index| words.get(index - 1) != words.get(index));
        line.words = subwords::join_words(uncut, spaces);
    }
}
