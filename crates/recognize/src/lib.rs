//! Gives characters their text.

use tajzia_core::{Page, Trace, choices};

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
pub fn recognize(page: &mut Page, recognizer: Recognizer, _trace: &Trace) {
    match recognizer {
        // The network read the letters as it cut them.
        Recognizer::Learned => {}
        Recognizer::Graph | Recognizer::None => clear_text(page),
    }
}

fn clear_text(page: &mut Page) {
    for subword in page.lines_mut().flat_map(|line| line.subwords_mut()) {
        for character in &mut subword.characters {
            character.text = None;
        }
    }
}
