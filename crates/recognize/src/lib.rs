//! Gives characters their text.
//!
//! [`recognize`] is the stage. [`GraphModel`] is what its `graph` method has learned, for those
//! who train another.

mod graph;
mod spelling;

use tajzia_core::{Language, Page, Trace, choices};

pub use graph::{GraphModel, GraphModelError};

choices! {
    /// Where characters get their text.
    pub enum Recognizer {
        /// The line network's reading, in the page's language. Only learned characters have one.
        Learned = "learned",
        /// Elgammal and Ismail 2001: structural features and a grammar.
        Graph = "graph",
        /// No text.
        None = "none",
    }
}

/// Sets or clears the text of every character of an upright page, whose words tell its language.
pub fn recognize(page: &mut Page, recognizer: Recognizer, trace: &Trace) {
    recognize_in(page, recognizer, None, trace);
}

/// As [`recognize`], in `language` if that is given.
pub fn recognize_in(
    page: &mut Page,
    recognizer: Recognizer,
    language: Option<Language>,
    trace: &Trace,
) {
    match recognizer {
        Recognizer::Learned => spelling::spell(page, language),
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
