//! The modified vertical projection, and the candidate cuts that it shows.
//!
//! The paper calls a joining stroke a *ligature*. It is a stretch of columns that each hold one
//! skeleton pixel, labelled horizontal. Each sub-word has a projection of its own, so one that
//! reaches under its neighbour hides nothing.

use tajzia_core::Rect;

use super::grid::{Grid, Label};

/// A hump in a ligature is a tooth if it is this many pens high,
const HUMP_HEIGHT: f32 = 0.3;
/// and this many pixels, which is the paper's rule and more than thinning's own jitter.
const LEAST_HUMP: i32 = 2;

/// A stretch of a skeleton's columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Stretch {
    /// The box of the skeleton in it. A sub-word that starts or ends with a ligature has an empty
    /// stretch of strokes there.
    pub bounds: Rect,
    pub has_loop: bool,
}

/// The middle of a joining stroke, or of a level stroke like one: a candidate segmentation point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Ligature {
    pub x: i32,
    pub y: i32,
}

/// A skeleton from right to left: `strokes[0]`, `ligatures[0]`, `strokes[1]`, and so on.
#[derive(Clone, Debug, Default)]
pub(super) struct Chain {
    /// What lies between the ligatures: one more than there are of those.
    pub strokes: Vec<Stretch>,
    pub ligatures: Vec<Ligature>,
}

/// One bin of the projection.
#[derive(Clone, Copy, Debug, Default)]
struct Column {
    stretch: Stretch,
    pixels: u32,
    is_ligature: bool,
}

impl Chain {
    /// Projects `skeleton`, after relabelling the humps of its false ligatures.
    pub fn of(skeleton: &mut Grid, pen: f32) -> Self {
        let mut columns = project(skeleton);
        let least_height = ((HUMP_HEIGHT * pen).round() as i32).max(LEAST_HUMP);
        for ligature in columns.split_mut(|column| !column.is_ligature) {
            relabel_humps(ligature, least_height, skeleton);
        }
        let mut chain = Self { strokes: vec![Stretch::default()], ligatures: Vec::new() };
        for stretch in columns.chunk_by(|a, b| a.is_ligature == b.is_ligature) {
            if stretch[0].is_ligature {
                let middle = stretch[stretch.len() / 2].stretch.bounds;
                chain.ligatures.push(Ligature { x: middle.left, y: middle.top });
                chain.strokes.push(Stretch::default());
            } else {
                let bounds = Rect::around(stretch.iter().map(|column| column.stretch.bounds));
                let has_loop = stretch.iter().any(|column| column.stretch.has_loop);
                chain.strokes[chain.ligatures.len()] = Stretch { bounds, has_loop };
            }
        }
        chain
    }
}

/// The columns of the skeleton, from the right.
fn project(skeleton: &Grid) -> Vec<Column> {
    let bounds = skeleton.bounds();
    let mut columns = vec![Column::default(); bounds.width() as usize];
    for &pixel in &skeleton.pixels {
        let ((x, y), label) = (skeleton.position(pixel), skeleton.labels[pixel]);
        let column = &mut columns[(bounds.right - 1 - x) as usize];
        column.pixels += 1;
        column.is_ligature = column.pixels == 1 && label == Label::Horizontal;
        column.stretch.has_loop |= label == Label::Loop;
        column.stretch.bounds = column.stretch.bounds.union(Rect::new(x, y, x + 1, y + 1));
    }
    columns
}

/// A tooth written as a hump thins to a level stroke. Its peak becomes an upright again.
fn relabel_humps(ligature: &mut [Column], least_height: i32, skeleton: &mut Grid) {
    let rows: Vec<i32> = ligature.iter().map(|column| column.stretch.bounds.top).collect();
    let (mut valley, mut peak) = (0, 0);
    for (index, &row) in rows.iter().enumerate() {
        let has_risen = rows[valley] - rows[peak] >= least_height;
        if has_risen && row - rows[peak] >= least_height {
            let on_top = (valley..index).filter(|&column| rows[column] - rows[peak] < least_height);
            for column in on_top {
                ligature[column].is_ligature = false;
                let pixel = skeleton.pixel(ligature[column].stretch.bounds.left, rows[column]);
                skeleton.labels[pixel] = Label::Vertical;
            }
            (valley, peak) = (index, index);
        } else if !has_risen && row >= rows[valley] {
            (valley, peak) = (index, index);
        } else if row < rows[peak] {
            peak = index;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn candidates(picture: &str) -> Vec<i32> {
        let chain = Chain::of(&mut Grid::from_picture(picture), 1.0);
        chain.ligatures.iter().map(|ligature| ligature.x).collect()
    }

    #[test]
    fn a_candidate_is_in_the_middle_of_each_lone_level_stroke() {
        let picture = "2..........
                       2.....2...2
                       .44444.444.";
        assert_eq!(candidates(picture), [8, 3]);
    }

    #[test]
    fn a_level_stroke_under_another_or_in_a_loop_is_no_ligature() {
        let picture = "444...66.
                       ...2.6..6
                       444.2.66.";
        assert_eq!(candidates(picture), [0; 0]);
    }

    #[test]
    fn a_hump_is_a_tooth_and_parts_a_false_ligature() {
        let mut hump = Grid::from_picture(
            ".....4.....
             ....4.4....
             4444...4444",
        );
        assert_eq!(Chain::of(&mut hump, 1.0).ligatures.len(), 2);
        assert_eq!(hump.to_rows(), [".....2.....", "....2.2....", "4444...4444"]);
    }

    #[test]
    fn a_ripple_or_a_slope_is_no_hump() {
        assert_eq!(candidates("...444...\n444...444"), [4]);
        assert_eq!(candidates("......444\n...444...\n444......"), [4]);
    }
}
