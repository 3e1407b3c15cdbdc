//! Cuts Arabic sub-words into characters.

mod contour;
mod dots;
mod graph;
mod learned;
mod marks;
mod skeleton;

use tajzia_core::{Page, Trace, choices};
use tajzia_model::PageReader;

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
    }
}

/// Cuts every uncut sub-word of an upright page, and gives each mark to its character.
///
/// A sub-word whose kind is not a letter stays whole.
pub fn cut_characters(
    page: &mut Page,
    method: CharacterMethod,
    reader: &PageReader,
    trace: &Trace,
) {
    match method {
        CharacterMethod::Learned => learned::cut_characters(page, reader, trace),
        CharacterMethod::Contour => contour::cut_characters(page, trace),
        CharacterMethod::Graph => graph::cut_characters(page, trace),
        CharacterMethod::Skeleton => skeleton::cut_characters(page, trace),
    }
}
