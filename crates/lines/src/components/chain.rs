//! Bodies that share a baseline: a word, a phrase, and in the end a whole line.

use std::ops::Range;

use tajzia_core::statistics::{quantile, weighted_median, weighted_quantile};
use tajzia_core::{Baseline, Rect, UnionFind};

use super::anchors::Body;
use super::baseline;
use super::grid::{Grid, padded};
use super::piece::{Piece, Scale};

/// The widest gap inside a phrase, in letter heights. A gutter is wider.
const PHRASE_GAP: f32 = 0.7;
/// A chain of this many bodies is sure to have some tall letters.
const SAMPLE: usize = 10;
/// The share of bodies that rise no higher than an alef.
const ASCENDER_RANK: f32 = 0.85;

/// Strokes of the main text measure between these multiples of its mean, by the letters' shapes.
const SAME_PEN: Range<f32> = 0.78..1.22;

/// Lines of the main text measure between these multiples of its letter height.
const SAME_SIZE: Range<f32> = 0.88..1.12;

/// Bodies on one baseline.
#[derive(Clone, Debug)]
pub(super) struct Chain {
    /// From left to right.
    pub bodies: Vec<Body>,
    pub bounds: Rect,
    pub baseline: Baseline,
    /// Its letter height: from the baseline to the top of an alef.
    pub height: f32,
    /// The mean thickness of its strokes.
    pub stroke: f32,
    /// The pixels in its bodies.
    pub area: f32,
}

impl Chain {
    pub fn new(mut bodies: Vec<Body>, pieces: &[Piece], scale: Scale) -> Self {
        bodies.sort_by_key(|body| pieces[body.piece].bounds.left + pieces[body.piece].bounds.right);
        let members = || bodies.iter().map(|body| &pieces[body.piece]);
        let bounds = Rect::around(members().map(|piece| piece.bounds));
        let stroke = weighted_median(members().map(|piece| (piece.stroke, piece.width())));
        let stroke = stroke.unwrap_or(scale.stroke);
        let height = letter_height(&bodies, pieces, stroke, scale);
        let height = height.clamp(1.0, (2 * bounds.height()) as f32);
        let baseline = baseline::through_anchors(&bodies, pieces, bounds, height);
        let area = members().map(|piece| piece.area).sum();
        Self { bodies, bounds, baseline, height, stroke, area }
    }

    pub fn width(&self) -> f32 {
        self.bounds.width() as f32
    }

    /// The height of the baseline in the middle.
    pub fn level(&self) -> f32 {
        self.baseline.y_at(self.bounds.centre().x)
    }

    /// The anchor of the body at the end that faces `x`.
    pub fn anchor_towards(&self, x: f32) -> f32 {
        let end = if x < self.bounds.centre().x { 0 } else { self.bodies.len() - 1 };
        self.bodies[end].anchor
    }

    /// The pieces of its bodies, from left to right.
    pub fn members<'a>(&self, pieces: &'a [Piece]) -> impl Iterator<Item = &'a Piece> + Clone {
        self.bodies.iter().map(|body| &pieces[body.piece])
    }
}

/// How high an alef of the same type as `bodies` would rise, given their `stroke`.
fn letter_height(bodies: &[Body], pieces: &[Piece], stroke: f32, scale: Scale) -> f32 {
    let letters = bodies.iter().filter(|body| pieces[body.piece].may_be_body(scale));
    let count = letters.clone().count();
    let rises = letters.map(|body| body.anchor - pieces[body.piece].bounds.top as f32);
    let rise = quantile(rises, ASCENDER_RANK).unwrap_or(scale.height);
    // A few bodies may have no tall letter, or touch the line above. Then the pen tells more.
    let weight = stroke / scale.stroke;
    let (least, most) = match (count < SAMPLE, SAME_PEN.contains(&weight)) {
        (true, true) => (0.85, 1.1),
        (true, false) => (0.75 * weight, 1.3 * weight),
        (false, _) => (0.4 * weight, 2.0 * weight),
    };
    let size = (rise / scale.height).clamp(least, most);
    // Lines of one type get one height, so that their marks can be compared.
    scale.height * if SAME_SIZE.contains(&size) { 1.0 } else { size }
}

/// The page's scale with the letter height measured from baselines, now that they are known.
pub(super) fn rescaled(scale: Scale, bodies: &[Body], pieces: &[Piece]) -> Scale {
    let main =
        bodies.iter().filter(|b| SAME_PEN.contains(&(pieces[b.piece].stroke / scale.stroke)));
    let rises = main
        .map(|body| (body.anchor - pieces[body.piece].bounds.top as f32, pieces[body.piece].area));
    let rise = weighted_quantile(rises, 0.75).unwrap_or(scale.height);
    Scale { height: rise.clamp(0.8 * scale.height, 1.5 * scale.height), ..scale }
}

/// Links each body to the nearest on either side that shares its baseline and is close by.
pub(super) fn link_phrases(bodies: &[Body], pieces: &[Piece], scale: Scale) -> Vec<Chain> {
    let bounds = |body: &Body| pieces[body.piece].bounds;
    let grid = Grid::new(bodies.iter().map(bounds), 2.0 * scale.height);
    let mut groups = UnionFind::new(bodies.len());
    for (index, body) in bodies.iter().enumerate() {
        let own = bounds(body);
        let row = Rect { top: body.anchor as i32, bottom: body.anchor as i32 + 1, ..own };
        let mut near = grid.overlapping(padded(row, PHRASE_GAP * scale.height, 0.0));
        near.retain(|&other| other != index && share_baseline(body, &bodies[other], pieces));
        for is_left in [true, false] {
            let on_side = |&&other: &&usize| (bounds(&bodies[other]).left < own.left) == is_left;
            let overlap = |&&other: &&usize| bounds(&bodies[other]).horizontal_overlap(own);
            if let Some(&nearest) = near.iter().filter(on_side).max_by_key(overlap) {
                groups.unite(index, nearest);
            }
        }
    }
    let phrases = groups.gather(bodies.iter().copied());
    phrases.into_iter().map(|bodies| Chain::new(bodies, pieces, scale)).collect()
}

/// Whether each is crossed by the other's baseline. Overlapping in height is not enough: in
/// tight lines, tails hang among the next line's stems.
fn share_baseline(a: &Body, b: &Body, pieces: &[Piece]) -> bool {
    let crosses = |body: &Body, piece: &Piece| {
        let slack = piece.stroke / 2.0;
        (piece.bounds.top as f32..piece.bounds.bottom as f32 + slack).contains(&body.anchor)
    };
    let (first, second) = (&pieces[a.piece], &pieces[b.piece]);
    crosses(a, second)
        && crosses(b, first)
        && (a.anchor - b.anchor).abs() <= 0.4 * first.height().min(second.height())
}
