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
    let Proposal { regions, .. } = propose_lines(ink, layout, method, trace);
    match method {
        LineMethod::Components if layout != Layout::Line => tajzia_layout::lay_out(regions, trace),
        _ => regions,
    }
}

/// What the line stage makes of some ink, before any of it is read.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Proposal {
    /// The lines, rules and pictures.
    pub regions: Vec<Region>,
    /// The ink that is known not to be writing: rules, underlines, leaders, stamps and pictures.
    pub figure_ink: Ink,
}

/// As [`find_lines`] before the layout, so in no order, with an account of the ink that was set aside.
#[doc(hidden)]
pub fn propose_lines(ink: &Ink, layout: Layout, method: LineMethod, trace: &Trace) -> Proposal {
    if ink.is_empty() {
        return Proposal::default();
    }
    match method {
        LineMethod::Components => components::propose_lines(ink, layout, trace),
        LineMethod::Thesis => {
            Proposal { regions: thesis::find_lines(ink, layout, trace), ..Proposal::default() }
        }
    }
}
