//! Finds the regions and lines of a page of Arabic text.

mod components;
mod thesis;

use tajzia_core::{Ink, Layout, Region, Trace, choices};

choices! {
    /// A way to find lines.
    pub enum LineMethod {
        /// Follows baselines, then gives each piece of ink to the line it belongs to.
        Components = "components",
        /// Ayyash 2016: straight cuts from projections.
        Thesis = "thesis",
    }
}

/// Finds the regions of upright `ink`, and their lines, in reading order.
pub fn find_lines(ink: &Ink, layout: Layout, method: LineMethod, trace: &Trace) -> Vec<Region> {
    if ink.is_empty() {
        return Vec::new();
    }
    match method {
        LineMethod::Components => components::find_lines(ink, layout, trace),
        LineMethod::Thesis => thesis::find_lines(ink, layout, trace),
    }
}
