//! What is known of each piece when the margins are cleared.

use image::GrayImage;
use tajzia_core::Rect;

use crate::pieces::{Piece, Pieces, TextSize};
use crate::pose::Pose;
use crate::statistics::weighted_median;
use crate::threshold::range;

/// An edge with less than this share of the text's steepness is a shadow's, or dust in the dark.
const SOFT: f32 = 0.33;
/// So is one that changes by fewer grey levels over two pixels, whatever the text does.
const LEAST_STEEPNESS: f32 = 12.0;
/// A piece hugs the image's edge if it touches it along this share of its length.
const HUGGING: f32 = 0.5;
/// Within this many pixels of the image's edge, a piece touches it: scanners blur the last few.
const EDGE: i32 = 3;
/// A piece's steepness is measured on this many of its runs.
const RUNS_MEASURED: u32 = 16;

/// A piece, seen on the level page.
pub(super) struct Item {
    pub piece: Piece,
    pub upright: Rect,
    /// Whether it has a letter's size and strokes.
    pub is_letter: bool,
    /// Whether its edges are much softer than the text's.
    pub is_soft: bool,
    /// Whether it reaches the edge of the image.
    pub is_cut: bool,
    /// Whether that edge is one that the lines run into.
    pub is_cut_at_side: bool,
    /// Whether it lies along the edge for much of its length.
    pub hugs_edge: bool,
}

pub(super) fn describe(
    pieces: &Pieces,
    size: TextSize,
    pose: &Pose,
    image: &GrayImage,
) -> Vec<Item> {
    let steepness = steepness(pieces, image);
    let of_letters = pieces.all().iter().zip(&steepness).filter(|(piece, _)| size.is_letter(piece));
    let typical = weighted_median(of_letters.map(|(_, &steepness)| (steepness, 1)).collect());
    let crisp = (SOFT * typical.unwrap_or(0.0)).max(LEAST_STEEPNESS);
    let inside = Rect::of_size(image.width(), image.height()).grown(-EDGE);
    let reaches_side = |bounds: Rect| match pose.placement.rotation {
        0 | 180 => bounds.left < inside.left || bounds.right > inside.right,
        _ => bounds.top < inside.top || bounds.bottom > inside.bottom,
    };
    let contact = contact(pieces, inside);
    let describe = |(index, &piece): (usize, &Piece)| Item {
        piece,
        upright: pose.boxes[index],
        is_letter: size.is_letter(&piece),
        is_soft: steepness[index] < crisp,
        is_cut: !inside.encloses(piece.bounds),
        is_cut_at_side: reaches_side(piece.bounds),
        hugs_edge: contact[index] as f32 > HUGGING * piece.longer_side(),
    };
    pieces.all().iter().enumerate().map(describe).collect()
}

/// For each piece, about how many of its pixels lie along the sides of `inside`, just beyond them.
fn contact(pieces: &Pieces, inside: Rect) -> Vec<u32> {
    let mut contact = vec![0; pieces.all().len()];
    for (run, piece) in pieces.runs() {
        contact[piece] += if run.y == inside.top - 1 || run.y == inside.bottom {
            run.width() as u32
        } else {
            u32::from(run.start < inside.left || run.end > inside.right)
        };
    }
    contact
}

/// For each piece, the mean change in grey level across its edge, over two pixels.
fn steepness(pieces: &Pieces, image: &GrayImage) -> Vec<f32> {
    let mut sums = vec![(0, 0); pieces.all().len()];
    for (run, piece) in pieces.runs() {
        let (sum, count) = &mut sums[piece];
        if *count < RUNS_MEASURED {
            let (x, y) = (if run.start == 0 { run.end - 1 } else { run.start }, run.y);
            (*sum, *count) = (*sum + u32::from(range(image, x, y, 1)), *count + 1);
        }
    }
    sums.into_iter().map(|(sum, count)| sum as f32 / count as f32).collect()
}
