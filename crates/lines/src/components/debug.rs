//! The pictures that `--debug` shows of this stage.

use tajzia_core::{Point, Rect, Region, Trace, distinct_colour};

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

/// The sheet from the page's corner to a little past its ink.
fn paper(ink: Rect) -> Rect {
    ink.grown(4).union(Rect::of_size(1, 1))
}
