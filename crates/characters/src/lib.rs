//! Cuts Arabic sub-words into characters.

mod contour;
mod dots;
mod graph;
mod learned;
mod marks;
mod skeleton;

use contour::Rules;
#[doc(hidden)]
pub use contour::cut_at_every_region;
use tajzia_core::{Baseline, Character, Ink, Page, TextMetrics, Trace, choices};
use tajzia_model::Model;

choices! {
    /// A way to cut sub-words into characters.
    pub enum CharacterMethod {
        /// The line network: each piece of ink votes for its letter.
        Learned = "learned",
        /// Ayyash 2016: flat stretches of the upper contour.
        Contour = "contour",
        /// Elgammal and Ismail 2001: baseline junctions of the line adjacency graph.
        Graph = "graph",
        /// Abu-Ain and others 2019: labelled strokes of the skeleton.
        Skeleton = "skeleton",
        /// The contour method with Ayyash's Algorithm 9 as it is printed, without our repairs.
        ContourLiteral = "contour-literal",
    }
}

/// Cuts every uncut sub-word of an upright page, and gives each mark to its character.
///
/// A sub-word whose kind is not a letter stays whole. The learned method takes the characters from
/// the line's reading, which `model` makes if the line has none yet.
pub fn find_characters(page: &mut Page, method: CharacterMethod, model: &Model, trace: &Trace) {
    match method {
        CharacterMethod::Learned => learned::cut_characters(page, model, trace),
        CharacterMethod::Contour => contour::cut_characters(page, Rules::Repaired, trace),
        CharacterMethod::ContourLiteral => contour::cut_characters(page, Rules::Literal, trace),
        CharacterMethod::Graph => graph::cut_characters(page, trace),
        CharacterMethod::Skeleton => skeleton::cut_characters(page, trace),
    }
}

/// As [`find_characters`], with the model in a reader.
#[deprecated(note = "use `find_characters`, which takes the `Model` itself")]
#[allow(deprecated)]
pub fn cut_characters(
    page: &mut Page,
    method: CharacterMethod,
    reader: &tajzia_model::PageReader,
    trace: &Trace,
) {
    find_characters(page, method, reader.model(), trace);
}

/// Cuts every uncut sub-word of letters with `cut`, which shares its body out in reading order.
#[doc(hidden)]
pub fn cut_with(
    page: &mut Page,
    mut cut: impl FnMut(&Character, &Baseline, TextMetrics) -> Vec<Ink>,
) {
    for line in page.lines_mut() {
        let metrics = TextMetrics::of_line(line);
        marks::cut_letters(line, metrics, |uncut, baseline| cut(uncut, baseline, metrics));
    }
}
