//! The pictures that `--debug` shows of this stage.

use tajzia_core::{Canvas, Point, Rect, Region, RegionKind, Trace, distinct_colour};

use super::baselines::Chain;
use super::component::Component;

const GREY: [u8; 3] = [190; 3];
const BLACK: [u8; 3] = [0; 3];

/// Each chain in a colour with its baseline, over the other components in grey, and `boxes` in
/// black.
pub(super) fn chains(
    trace: &Trace,
    step: &str,
    page: Rect,
    chains: &[Chain],
    components: &[Component],
    boxes: &[Rect],
) {
    trace.draw(step, paper(page), |canvas| {
        components.iter().for_each(|component| canvas.ink(&component.ink, GREY));
        for (index, chain) in chains.iter().enumerate() {
            chain
                .members(components)
                .for_each(|component| canvas.ink(&component.ink, distinct_colour(index)));
            canvas.polyline(chain.baseline.points(), BLACK);
        }
        boxes.iter().for_each(|&bounds| canvas.outline(bounds, BLACK));
    });
}

/// Each line in a colour with its outline and baseline. Ink of no line is grey.
pub(super) fn lines(trace: &Trace, page: Rect, regions: &[Region], components: &[Component]) {
    trace.draw("lines", paper(page), |canvas| {
        components.iter().for_each(|component| canvas.ink(&component.ink, GREY));
        for (index, line) in regions.iter().flat_map(|region| &region.lines).enumerate() {
            canvas.ink(&line.ink, distinct_colour(index));
            let closed: Vec<Point> =
                line.polygon.iter().chain(line.polygon.first()).copied().collect();
            canvas.polyline(&closed, distinct_colour(index));
            canvas.polyline(line.baseline.points(), BLACK);
        }
    });
}

/// Each region in the colour of its kind, and a path through the lines in reading order.
pub(super) fn regions(trace: &Trace, page: Rect, regions: &[Region]) {
    trace.draw("regions", paper(page), |canvas| {
        regions.iter().for_each(|region| draw_region(canvas, region));
        let lines = regions.iter().flat_map(|region| &region.lines);
        canvas.polyline(&lines.map(|line| line.bounds().centre()).collect::<Vec<_>>(), BLACK);
    });
}

fn draw_region(canvas: &mut Canvas, region: &Region) {
    let kind = RegionKind::ALL.iter().position(|&kind| kind == region.kind);
    let colour = distinct_colour(kind.unwrap_or(0));
    canvas.outline(region.bounds.grown(2), colour);
    region.lines.iter().for_each(|line| canvas.ink(&line.ink, colour));
}

/// The sheet from the page's corner to a little past its ink.
fn paper(ink: Rect) -> Rect {
    ink.grown(4).union(Rect::of_size(1, 1))
}
