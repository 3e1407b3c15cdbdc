//! Tells rules and pictures from text.
//!
//! A rule is a long piece that is thin all along. A frame or a table's grid is a huge piece whose
//! ink lies in long straight strokes; what it encloses stays text. A picture is a huge piece that
//! no pen drew, or a patch crowded with far more pieces than text has, as a halftone is, or a patch
//! of [`grain`]. It takes everything inside its box with it.
//!
//! A rule that touches letters, such as an underline, stays with them. A drawing made of pieces
//! no larger than words is taken for text.

use tajzia_core::{Ink, Rect, RegionKind, UnionFind};

use super::grain::{self, solid_patches};
use super::grid::{Cells, Grid, padded};
use super::piece::{Piece, Scale};

/// The shortest rule, in letter heights. A dash or a drawn-out letter is shorter.
const RULE_LENGTH: f32 = 3.5;
/// No word is stretched to this many letter heights.
const LONGEST_WORD: f32 = 16.0;
/// How far a rule may drift sideways for each pixel of its length, on a bent page.
const RULE_DRIFT: f32 = 0.04;
/// Pieces up to this many letter heights tall may be words of several lines that touch.
const TALLEST_TEXT: f32 = 5.0;
/// Pieces up to this many letter heights tall may be the letters of a title.
const TALLEST_TITLE: f32 = 14.0;
/// A square of one letter height that holds this many pieces is not text, which has up to 8.
const CROWD: u32 = 14;
/// The shortest side of a halftone, in letter heights.
const HALFTONE_SIDE: i32 = 3;

/// A rule or a picture.
#[derive(Clone, Copy, Debug)]
pub(super) struct Figure {
    pub kind: RegionKind,
    pub bounds: Rect,
}

impl Figure {
    pub fn is_picture(&self) -> bool {
        self.kind == RegionKind::Picture
    }

    /// Whether it is a single rule that runs across the page.
    pub fn is_level_rule(&self) -> bool {
        self.kind == RegionKind::Rule && self.bounds.width() > 10 * self.bounds.height()
    }

    /// Whether it is a single rule that runs down the page.
    pub fn is_upright_rule(&self) -> bool {
        self.kind == RegionKind::Rule && self.bounds.height() > 10 * self.bounds.width()
    }
}

/// Takes the rules and pictures out of `pieces`.
pub(super) fn extract(pieces: &mut Vec<Piece>, scale: Scale) -> Vec<Figure> {
    let (mut rules, mut pictures) = (Vec::new(), halftones(pieces, scale));
    pictures.extend(grain::patches(pieces, scale));
    pieces.retain(|piece| {
        if is_level_rule(piece, scale) || is_upright_rule(piece, scale) || is_frame(piece, scale) {
            rules.push(piece.bounds);
        } else if is_picture(piece, scale) {
            pictures.push(piece.bounds);
        } else {
            return true;
        }
        false
    });
    let pictures = merged(pictures, scale);
    let covered = Grid::new(pictures.iter().copied(), 4.0 * scale.height);
    let is_free = |bounds: Rect| {
        let inside =
            |&index: &usize| 2 * pictures[index].intersection(bounds).area() > bounds.area();
        !covered.overlapping(bounds).iter().any(inside)
    };
    if !pictures.is_empty() {
        pieces.retain(|piece| is_free(piece.bounds));
        rules.retain(|&bounds| is_free(bounds));
    }
    let figures = |kind, all: Vec<Rect>| all.into_iter().map(move |bounds| Figure { kind, bounds });
    figures(RegionKind::Rule, rules).chain(figures(RegionKind::Picture, pictures)).collect()
}

/// Whether `piece` is a rule across the page.
pub(super) fn is_level_rule(piece: &Piece, scale: Scale) -> bool {
    is_rule(piece.width(), piece.height(), scale, || piece.ink.column_profile())
}

fn is_upright_rule(piece: &Piece, scale: Scale) -> bool {
    // The alef of a title is as long as a short rule, but stouter.
    piece.height() > 20.0 * piece.area / piece.height()
        && is_rule(piece.height(), piece.width(), scale, || piece.ink.row_profile())
}

fn is_rule(length: f32, breadth: f32, scale: Scale, profile: impl Fn() -> Vec<u32>) -> bool {
    let is_slender = breadth < (0.1 * length).min(0.5 * scale.height + RULE_DRIFT * length);
    if length < RULE_LENGTH * scale.height || !is_slender {
        return false;
    }
    // A word stretched by kashida has a letter at either end, which is thicker than the stroke.
    let is_even = |profile: Vec<u32>| {
        let mean = profile.iter().sum::<u32>() as f32 / length;
        profile.into_iter().max().unwrap_or(0) as f32 <= 1.4 * mean + 1.0 + 0.005 * length
    };
    length > LONGEST_WORD * scale.height || is_even(profile())
}

fn is_frame(piece: &Piece, scale: Scale) -> bool {
    let is_long = piece.width().max(piece.height()) > 2.0 * TALLEST_TEXT * scale.height;
    let is_sparse = piece.area < 0.2 * piece.bounds.area() as f32;
    if !(is_long && is_sparse && piece.height() > 1.5 * scale.height) {
        return false;
    }
    let long = |ink: &Ink| -> i32 {
        let widths = ink.runs().iter().map(|run| run.width());
        widths.filter(|&width| width as f32 > 1.5 * scale.height).sum()
    };
    // An ornamental border is not straight, but it leaves its middle empty.
    let middle = padded(piece.bounds, -0.15 * piece.width(), -0.15 * piece.height());
    let is_hollow =
        piece.height() > TALLEST_TEXT * scale.height && piece.ink.clipped(middle).is_empty();
    is_hollow || (long(&piece.ink) + long(&piece.ink.transposed())) as f32 > 0.8 * piece.area
}

fn is_picture(piece: &Piece, scale: Scale) -> bool {
    let height = piece.height() / scale.height;
    let is_solid = piece.area > 0.55 * piece.bounds.area() as f32
        && piece.width().min(piece.height()) > 3.0 * scale.height;
    // A title's letters are a few strokes high at any size; a drawing's lines are much finer.
    let is_fine = piece.height() > 30.0 * piece.stroke && piece.width() > 0.4 * piece.height();
    is_solid || height > TALLEST_TITLE || (height > TALLEST_TEXT && is_fine)
}

/// The boxes of patches that are crowded with pieces.
fn halftones(pieces: &[Piece], scale: Scale) -> Vec<Rect> {
    let cells = Cells::new(Rect::around(pieces.iter().map(|piece| piece.bounds)), scale.height);
    let mut counts = vec![0; cells.count()];
    for piece in pieces {
        counts[cells.row(piece.bounds.top) * cells.columns + cells.column(piece.bounds.left)] += 1;
    }
    let crowded = Ink::from_fn(Rect::of_size(cells.columns as u32, cells.rows as u32), |x, y| {
        counts[y as usize * cells.columns + x as usize] >= CROWD
    });
    solid_patches(&crowded, HALFTONE_SIDE).map(|patch| cells.pixels(patch)).collect()
}

/// One box around each group of `boxes` that all but touch.
fn merged(boxes: Vec<Rect>, scale: Scale) -> Vec<Rect> {
    let grid = Grid::new(boxes.iter().copied(), 4.0 * scale.height);
    let mut groups = UnionFind::new(boxes.len());
    for (index, &bounds) in boxes.iter().enumerate() {
        for other in grid.overlapping(bounds.grown(scale.height as i32 / 2)) {
            groups.unite(index, other);
        }
    }
    groups.gather(boxes).into_iter().map(Rect::around).collect()
}
