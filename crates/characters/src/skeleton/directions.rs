//! Stroke labelling based on direction features: the paper's SLDF1, SLDF2 and loops.
//!
//! SLDF1 gives each skeleton pixel one of four directions. SLDF2 squares the writing off, as on a
//! digital display, so that only uprights and level strokes are left for the rules to speak of.

use tajzia_core::{Ink, Rect};

use super::grid::Grid;
use super::grid::Label::{self, Falling, Horizontal, Loop, Paper, Rising, Vertical};

/// SLDF1: labels each pixel by its neighbours (figure 8), then normalises (figure 9).
pub(super) fn label_four_ways(grid: &mut Grid) {
    for &pixel in &grid.pixels {
        let [p1, _, p3, p4, p5, _, p7, p8] =
            grid.neighbours(pixel).map(|p| grid.labels[p] != Paper);
        grid.labels[pixel] = match (p3 || p7, p1 || p5, p4 || p8) {
            (true, ..) => Vertical,
            (_, true, _) => Horizontal,
            (_, _, true) => Rising,
            _ => Falling,
        };
    }
    for &pixel in &grid.pixels {
        let (label, corners) = (grid.labels[pixel], grid.corners(pixel));
        if is_diagonal(label) && !corners.contains(&label) {
            let stronger = [Vertical, Horizontal, Rising, Falling];
            grid.labels[pixel] = first_among(&stronger, corners).unwrap_or(label);
        }
    }
}

/// SLDF2: gives the diagonals to the strokes that they continue (figure 12), then normalises.
pub(super) fn label_two_ways(grid: &mut Grid) {
    for &pixel in grid.pixels.iter().chain(grid.pixels.iter().rev()) {
        let label = grid.labels[pixel];
        if is_diagonal(label) {
            let squared = first_among(&[Vertical, Horizontal], grid.corners(pixel));
            grid.labels[pixel] = squared.unwrap_or(label);
        }
    }
    // A stroke that is diagonal throughout continues nothing. It is no join, so it is an upright.
    for &pixel in &grid.pixels {
        if is_diagonal(grid.labels[pixel]) {
            grid.labels[pixel] = Vertical;
        }
    }
    let stride = grid.stride();
    relabel_pairs(grid, Horizontal, Vertical, (1, stride));
    relabel_pairs(grid, Vertical, Horizontal, (stride, 1));
}

/// Figure 14: two pixels alone are no stroke, and take the label of the stroke they are a step in.
fn relabel_pairs(grid: &mut Grid, spurious: Label, stroke: Label, (along, across): (usize, usize)) {
    for &first in &grid.pixels {
        let (before, second, after) = (first - along, first + along, first + 2 * along);
        if [first, second].map(|pixel| grid.labels[pixel]) != [spurious; 2] {
            continue;
        }
        let ends =
            [before, after].map(|end| [end - across, end, end + across].map(|p| grid.labels[p]));
        if !ends.as_flattened().contains(&spurious) && ends.as_flattened().contains(&stroke) {
            grid.labels[first] = stroke;
            grid.labels[second] = stroke;
        }
    }
}

/// Labels the pixels around each hole of `skeleton` as a loop, and returns the box of each loop.
pub(super) fn label_loops(grid: &mut Grid, skeleton: &Ink) -> Vec<Rect> {
    let holes = skeleton.holes();
    for (x, y) in holes.iter().flat_map(Ink::pixels) {
        for next in grid.neighbours(grid.pixel(x, y)).into_iter().step_by(2) {
            if grid.labels[next] != Paper {
                grid.labels[next] = Loop;
            }
        }
    }
    holes.iter().map(|hole| hole.bounds().grown(1)).collect()
}

fn is_diagonal(label: Label) -> bool {
    matches!(label, Rising | Falling)
}

fn first_among(wanted: &[Label], corners: [Label; 4]) -> Option<Label> {
    wanted.iter().copied().find(|label| corners.contains(label))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(step: fn(&mut Grid), rows: &[&str]) -> Vec<String> {
        let mut grid = Grid::from_picture(&rows.join("\n"));
        step(&mut grid);
        grid.to_rows()
    }

    #[test]
    fn sldf1_tells_four_directions() {
        let strokes = ["#...#.#.......", "#..#...#..###.", "#.#.....#....."];
        assert_eq!(
            after(label_four_ways, &strokes),
            ["2...3.5......", "2..3...5..444", "2.3.....5...."]
        );
    }

    #[test]
    fn sldf1_gives_a_lone_diagonal_pixel_to_an_upright_before_a_level_stroke() {
        let bend = ["#.......", "#.......", ".#.....#", "..#####."];
        assert_eq!(after(label_four_ways, &bend), ["2.......", "2.......", ".2.....4", "..44444."]);
    }

    #[test]
    fn sldf2_squares_off_diagonals_from_either_end() {
        let slopes = ["2........3", "2.......3.", ".5.....3..", "..5.444..."];
        assert_eq!(
            after(label_two_ways, &slopes),
            ["2........4", "2.......4.", ".2.....4..", "..2.444..."]
        );
    }

    #[test]
    fn sldf2_makes_a_stroke_that_is_all_diagonal_an_upright() {
        assert_eq!(after(label_two_ways, &["..3", ".3.", "3.."]), ["..2", ".2.", "2.."]);
    }

    #[test]
    fn sldf2_drops_a_level_step_in_an_upright() {
        let step = ["2...", "2...", ".44.", "...2", "...2"];
        assert_eq!(after(label_two_ways, &step), ["2...", "2...", ".22.", "...2", "...2"]);
    }

    #[test]
    fn sldf2_drops_an_upright_step_in_a_level_stroke() {
        let step = ["444....", "...2...", "...2...", "....444"];
        assert_eq!(after(label_two_ways, &step), ["444....", "...4...", "...4...", "....444"]);
    }

    #[test]
    fn the_pixels_around_a_hole_are_a_loop() {
        let feh = ["....44.", "...2..2", "444.44."];
        let step = |grid: &mut Grid| {
            assert_eq!(label_loops(grid, &grid.to_ink()), [Rect::new(3, 0, 7, 3)])
        };
        assert_eq!(after(step, &feh), ["....66.", "...6..6", "444.66."]);
    }
}
