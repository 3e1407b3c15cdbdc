//! The method's steps, for `--debug`.
//!
//! | Picture | Shows |
//! |---|---|
//! | `skeleton-sldf1` | Vertical red, rising blue, horizontal green, falling orange |
//! | `skeleton-sldf2` | Vertical red, horizontal green, loops purple |
//! | `skeleton-cuts` | Valid candidates green, rejected ones red, points between overlaps blue |

use tajzia_adjacency::Band;
use tajzia_core::{Canvas, CharacterKind, Page, Rect, Trace, distinct_colour};

use super::grid::Grid;
use super::{Analysis, directions};

const PALE: [u8; 3] = [225; 3];
const RED: [u8; 3] = [214, 39, 40];
const GREEN: [u8; 3] = [30, 150, 60];
const BLUE: [u8; 3] = [31, 103, 200];

/// Draws each step for a page whose sub-words are not yet cut.
pub(super) fn draw_steps(page: &Page, trace: &Trace) {
    let step = |name: &str, paint: fn(&mut Canvas, Analysis)| {
        trace.draw(name, Rect::of_size(page.width, page.height), |canvas| {
            for line in page.lines() {
                let band = Band::of_line(line);
                for uncut in line.characters().filter(|uncut| uncut.kind == CharacterKind::Letter) {
                    uncut.parts().for_each(|ink| canvas.ink(ink, PALE));
                    paint(canvas, Analysis::of(uncut, &line.baseline, band));
                }
            }
        });
    };
    step("skeleton-sldf1", |canvas, found| {
        let mut skeleton = Grid::new(&found.skeleton.to_ink());
        directions::label_four_ways(&mut skeleton);
        draw_labels(canvas, &skeleton);
    });
    step("skeleton-sldf2", |canvas, found| draw_labels(canvas, &found.skeleton));
    step("skeleton-cuts", draw_cuts);
}

fn draw_labels(canvas: &mut Canvas, skeleton: &Grid) {
    for &pixel in &skeleton.pixels {
        let (x, y) = skeleton.position(pixel);
        canvas.pixel(x, y, distinct_colour(skeleton.labels[pixel] as usize - 2));
    }
}

/// Valid candidates in green, rejected ones in red, and the points between stacked letters in blue.
fn draw_cuts(canvas: &mut Canvas, found: Analysis) {
    const REACH: i32 = 4;
    canvas.ink(&found.skeleton.to_ink(), [0; 3]);
    for &super::ligatures::Ligature { x, y, .. } in &found.chain.ligatures {
        let is_valid = found.cuts.binary_search_by(|cut| x.cmp(cut)).is_ok();
        canvas.outline(
            Rect::new(x, y - REACH, x + 1, y + REACH + 1),
            if is_valid { GREEN } else { RED },
        );
    }
    for overlap in &found.overlaps {
        canvas
            .outline(Rect::new(overlap.x, overlap.y, overlap.x + 1, overlap.y + 1).grown(1), BLUE);
    }
}
