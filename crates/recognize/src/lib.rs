//! Gives characters their text.
//!
//! [`recognize`] is the stage. [`GraphModel`] is what its `graph` method has learned, for those
//! who train another.

mod graph;

use tajzia_core::{Page, Trace, choices};

pub use graph::{GraphModel, GraphModelError};

choices! {
    /// Where characters get their text.
    pub enum Recognizer {
        /// The line network's reading. It gives text to learned characters only.
        Learned = "learned",
        /// Elgammal and Ismail 2001: structural features and a grammar.
        Graph = "graph",
        /// No text.
        None = "none",
    }
}

/// Sets or clears the text of every character of an upright page.
pub fn recognize(page: &mut Page, recognizer: Recognizer, trace: &Trace) {
    match recognizer {
        // The network read the letters as it cut them.
        Recognizer::Learned => {}
        Recognizer::Graph => GraphModel::built_in().recognize(page, trace),
        Recognizer::None => clear_text(page),
    }
}

fn clear_text(page: &mut Page) {
    for subword in page.lines_mut().flat_map(|line| line.subwords_mut()) {
        for character in &mut subword.characters {
            character.text = None;
        }
    }
}
