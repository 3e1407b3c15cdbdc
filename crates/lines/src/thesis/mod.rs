//! Not built yet: all ink is one line.

use tajzia_core::{Baseline, Ink, Layout, Line, Region, RegionKind, Trace};

pub(crate) fn find_lines(ink: &Ink, _layout: Layout, _trace: &Trace) -> Vec<Region> {
    vec![Region::new(RegionKind::Text, vec![Line::new(ink.clone(), Baseline::of_peak_row(ink))])]
}
