//! What is known of each piece when the margins are cleared.

use image::GrayImage;
use tajzia_core::Rect;
use tajzia_core::statistics::quantile;

use crate::pieces::{Piece, Pieces, TextSize};
use crate::pose::Pose;
use crate::threshold::{crispness_at, range};

/// An edge with less than this share of the text's steepness is a shadow's, or dust in the dark.
const SOFT: f32 = 0.33;
/// So is one that changes by fewer grey levels over two pixels, whatever the text does.
const LEAST_STEP: f32 = 12.0;
/// An edge this crisp is that of pale text, however low its step.
const CRISP: f32 = 0.75;
/// A piece under this many pen widths may be a dot, too small to reach the ink's full depth.
const LARGEST_DOT: f32 = 2.0;
/// A piece hugs the image's edge if it touches it along this share of its length.
const HUGGING: f32 = 0.5;
/// Within this many pixels of the image's edge, a piece touches it: scanners blur the last few.
const EDGE: i32 = 3;
/// A piece's steepness is measured on this many of its runs.
const RUNS_MEASURED: u16 = 8;

/// A piece, seen on the level page.
pub(super) struct Item {
    pub piece: Piece,
    pub upright: Rect,
    /// Whether it has a letter's size and strokes.
    pub is_letter: bool,
    /// Whether its edges are much softer than the text's.
    pub is_soft: bool,
    /// Whether they are so even for the light that it stands in: it is shade, and not ink in shade.
    pub is_shade: bool,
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
    let edges = edges(pieces, image);
    let typical = |measure: fn(&Edge) -> f32| {
        let of_letters = pieces.all().iter().zip(&edges).filter(|(piece, _)| size.is_letter(piece));
        quantile(of_letters.map(|(_, edge)| measure(edge)), 0.5).unwrap_or(0.0)
    };
    let least_step = (SOFT * typical(Edge::step)).max(LEAST_STEP);
    let least_share = SOFT * typical(Edge::share_of_light);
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
        is_soft: edges[index].step() < least_step,
        is_shade: piece.longer_side() > LARGEST_DOT * size.pen
            && edges[index].share_of_light() < least_share
            && edges[index].step() < least_step
            && crispness_at(image, edges[index].last) < CRISP,
        is_cut: !inside.encloses(piece.bounds),
        is_cut_at_side: reaches_side(piece.bounds),
        hugs_edge: contact[index] as f32 > HUGGING * piece.longer_side(),
    };
    pieces.all().iter().enumerate().map(describe).collect()
}

/// For each piece, about how many of its pixels lie along the sides of `inside`, just beyond them.
fn contact(pieces: &Pieces, inside: Rect) -> Vec<u32> {
    let mut contact = vec![0; pieces.all().len()];
    if inside.encloses(pieces.ink().bounds()) {
        return contact;
    }
    for (run, piece) in pieces.runs() {
        contact[piece] += if run.y == inside.top - 1 || run.y == inside.bottom {
            run.width() as u32
        } else {
            u32::from(run.start < inside.left || run.end > inside.right)
        };
    }
    contact
}

/// The grey levels either side of a piece's edge, two pixels apart, summed over `count` places.
#[derive(Clone, Copy, Default)]
struct Edge {
    dark: u16,
    light: u16,
    count: u16,
    /// The last of those places.
    last: (i32, i32),
}

impl Edge {
    fn step(&self) -> f32 {
        f32::from(self.light - self.dark) / f32::from(self.count)
    }

    /// Shadow on a letter lessens its step, but not this.
    fn share_of_light(&self) -> f32 {
        f32::from(self.light - self.dark) / f32::from(self.light.max(1))
    }
}

fn edges(pieces: &Pieces, image: &GrayImage) -> Vec<Edge> {
    let mut edges = vec![Edge::default(); pieces.all().len()];
    let mut places = Vec::new();
    for (run, piece) in pieces.runs() {
        let edge = &mut edges[piece];
        if edge.count < RUNS_MEASURED {
            edge.count += 1;
            edge.last = (if run.start == 0 { run.end - 1 } else { run.start }, run.y);
            places.push((piece, edge.last));
        }
    }
    // In a loop of their own, the reads of pixels wait for memory side by side.
    for (piece, (x, y)) in places {
        let levels = range(image, x, y, 1);
        edges[piece].dark += u16::from(levels.start);
        edges[piece].light += u16::from(levels.end);
    }
    edges
}
