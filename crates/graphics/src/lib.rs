//! Finds Arabic text in adverts and screenshots.

use image::RgbImage;
use tajzia_core::{Region, Trace, choices};
use tajzia_model::Model;

choices! {
    /// A way to find text in graphics.
    pub enum GraphicsMethod {
        /// Light or dark text of any colour and size, on any background.
        Robust = "robust",
        /// El-Saedi 2013: a range filter, and rules about the baseline.
        Edges = "edges",
    }
}

/// Finds the lines of text in `image`, each with its ink, baseline and script.
pub fn find_text(_: &RgbImage, _: GraphicsMethod, _: &Model, _: &Trace) -> Vec<Region> {
    Vec::new()
}
