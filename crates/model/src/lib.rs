//! The network that reads a line of Arabic print letter by letter, and its weights.

/// A trained line network.
#[derive(Clone, Debug)]
pub struct Model {}

impl Model {
    /// The weights built into the crate.
    pub fn built_in() -> Self {
        Self {}
    }
}

/// Reads a page's lines at most once, however many stages ask.
#[derive(Debug)]
pub struct PageReader {}

impl PageReader {
    /// A reader that has read nothing yet.
    pub fn new(_model: &Model) -> Self {
        Self {}
    }
}
