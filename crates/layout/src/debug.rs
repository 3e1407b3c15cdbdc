//! The picture that `--debug` shows of this stage.

use tajzia_core::{Rect, Region, RegionKind, Trace, distinct_colour};

const ORDER: [u8; 3] = [0; 3];

/// Each region in the colour of its kind, and a path through the lines in reading order.
pub(crate) fn regions(trace: &Trace, regions: &[Region]) {
    let page = Rect::around(regions.iter().map(|region| region.bounds));
    trace.draw("regions", page.grown(4).union(Rect::of_size(1, 1)), |canvas| {
        for region in regions {
            let kind = RegionKind::ALL.iter().position(|&kind| kind == region.kind);
            let colour = distinct_colour(kind.unwrap_or(0));
            canvas.outline(region.bounds.grown(2), colour);
            region.lines.iter().for_each(|line| canvas.ink(&line.ink, colour));
        }
        let lines = regions.iter().flat_map(|region| &region.lines);
        canvas.polyline(&lines.map(|line| line.bounds().centre()).collect::<Vec<_>>(), ORDER);
    });
}
