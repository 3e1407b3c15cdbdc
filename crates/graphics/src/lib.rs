//! Finds Arabic text in adverts and screenshots.
//!
//! One threshold cannot separate text from colour, gradients and pictures. [`find_text`] finds
//! each line first and thresholds it alone, so that the word and character stages get the same
//! clean ink as from a page.

mod edges;
mod order;
mod robust;

#[doc(hidden)]
pub use edges::edge_regions;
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

/// Finds the level lines of text in `image`, as regions in reading order.
///
/// Each line has its ink, baseline and script, and no pixel is in two lines.
pub fn find_text(
    image: &RgbImage,
    method: GraphicsMethod,
    model: &Model,
    trace: &Trace,
) -> Vec<Region> {
    if image.is_empty() {
        return Vec::new();
    }
    order::into_regions(match method {
        GraphicsMethod::Robust => robust::find_lines(image, model, trace),
        GraphicsMethod::Edges => edges::find_lines(image, trace),
    })
}
