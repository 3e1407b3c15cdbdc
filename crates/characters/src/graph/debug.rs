//! The method's steps, for `--debug`.
//!
//! `graph-band` shows the ink in the band in red, and `graph-scripts` each script in a colour. In
//! `graph-nodes`, break junctions are black and others grey. Paths above the band are red, or
//! orange if connected to it; those below are blue or purple; inside is green, and crossing teal.

use tajzia_adjacency::{Band, Graph, Label, NodeKind, find_scripts, label_nodes};
use tajzia_core::{Canvas, CharacterKind, Ink, Page, Rect, Trace, distinct_colour};

const GREY: [u8; 3] = [190; 3];
const BLACK: [u8; 3] = [0; 3];

/// Draws each step for a page whose sub-words are not yet cut.
pub(super) fn draw_steps(page: &Page, trace: &Trace) {
    let step = |name: &str, paint: fn(&mut Canvas, &Ink, Band)| {
        trace.draw(name, Rect::of_size(page.width, page.height), |canvas| {
            for line in page.lines() {
                let band = Band::of_line(line);
                for uncut in line.characters().filter(|uncut| uncut.kind == CharacterKind::Letter) {
                    paint(canvas, &uncut.body, band.under(&uncut.body, &line.baseline));
                }
            }
        });
    };
    step("graph-band", draw_band);
    step("graph-nodes", draw_nodes);
    step("graph-scripts", draw_scripts);
}

fn draw_band(canvas: &mut Canvas, body: &Ink, band: Band) {
    let rows = Rect { top: band.top, bottom: band.bottom, ..body.bounds() };
    canvas.ink(body, GREY);
    canvas.ink(&body.clipped(rows), distinct_colour(0));
}

/// Paths in their label's colour; junctions black if they are break points, else grey.
fn draw_nodes(canvas: &mut Canvas, body: &Ink, band: Band) {
    let graph = Graph::new(body);
    let labels = label_nodes(&graph, band);
    for &(run, node) in graph.runs() {
        let colour = match (graph.nodes()[node].kind, labels[node]) {
            (NodeKind::Junction, Label::Inside) => BLACK,
            (NodeKind::Junction, _) => GREY,
            (NodeKind::Path, label) => distinct_colour(label as usize),
        };
        canvas.outline(run.bounds(), colour);
    }
}

fn draw_scripts(canvas: &mut Canvas, body: &Ink, band: Band) {
    canvas.ink(body, GREY);
    for (index, script) in find_scripts(body, band).iter().enumerate() {
        canvas.ink(&script.core, distinct_colour(index));
    }
}
