//! What the stages took before readings were kept with their lines.

#![allow(deprecated)]

use crate::model::Model;

/// A model, as `split_words` and `cut_characters` take it. It serves any number of pages.
#[derive(Debug)]
#[deprecated(note = "pass the `Model` itself to `find_words` and `find_characters`")]
pub struct PageReader {
    model: Model,
}

impl PageReader {
    /// A reader that uses `model`.
    pub fn new(model: &Model) -> Self {
        Self { model: model.clone() }
    }

    #[doc(hidden)]
    pub fn model(&self) -> &Model {
        &self.model
    }
}
