//! Whether one chain's baseline carries on in another: a test of collinearity and distance.

use super::chain::Chain;

/// The widest space between words, in letter heights.
pub(super) const WORD_GAP: f32 = 3.0;
/// How far a baseline may drift across a gap, as a share of the gap: about two degrees.
const DRIFT: f32 = 0.03;
/// Tolerances go by the stronger chain's letter height, up to this multiple of the weaker's.
const SIZE_RATIO: f32 = 1.5;
/// A sign may end this many letter heights above the baseline and still stand on it.
const STANDING: f32 = 0.15;
/// Baselines that meet differ by up to this many letter heights: a bowl's depth.
const STEP: f32 = 0.6;
/// The same for the anchors at the two ends.
const END_STEP: f32 = 0.55;
/// The same for the middles of two chains, which proves it with no other sign.
const LEVEL_STEP: f32 = 0.3;
/// The strong chain's own width adds up to this many letter heights to its reach.
const OWN_REACH: f32 = 2.0;

/// Ink this many times as heavy as a line's is not its bold type.
const FOREIGN_STROKE: f32 = 2.0;
/// Nor is ink that is this many of its letter heights tall one of its words.
const FOREIGN_HEIGHT: f32 = 2.6;
/// Unless it is this many times as wide as high, as words in a larger type are.
const FOREIGN_WIDTH: f32 = 1.2;

/// Whether two chains are parts of one line.
pub(super) fn continues(a: &Chain, b: &Chain) -> bool {
    let (strong, weak) = if a.area >= b.area { (a, b) } else { (b, a) };
    let gap = -a.bounds.horizontal_overlap(b.bounds) as f32;
    let x = (a.bounds.left.max(b.bounds.left) + a.bounds.right.min(b.bounds.right)) as f32 / 2.0;
    let drift = DRIFT * gap.max(0.0);
    let height = strong.height.min(SIZE_RATIO * weak.height);
    let meets = |y: f32, weak_y: f32| {
        let bottom = weak.bounds.bottom as f32 + STANDING * strong.height;
        (weak.bounds.top as f32 - drift..bottom + drift).contains(&y)
            && (weak_y - y).abs() <= STEP * height + drift
    };
    // Where a line bends sharply, its last body tells more than its smoothed baseline.
    let bends_into = || {
        let (y, weak_y) = (strong.anchor_towards(x), weak.anchor_towards(x));
        gap.abs() < height && (y - weak_y).abs() < END_STEP * height
    };
    // The edge of the sheet, or a stain, is no more of the line for being level with it.
    let is_foreign = gap > height
        && (weak.stroke > FOREIGN_STROKE * strong.stroke
            || weak.bounds.height() as f32 > FOREIGN_HEIGHT * strong.height)
        && weak.width() < FOREIGN_WIDTH * weak.bounds.height() as f32;
    // A blot in the margin must not stretch the line, so only a long chain is fetched from afar.
    !is_foreign
        && gap <= WORD_GAP * height + weak.width() + strong.width().min(OWN_REACH * strong.height)
        && (meets(strong.baseline.y_at(x), weak.baseline.y_at(x))
            || bends_into()
            || (strong.level() - weak.level()).abs() < LEVEL_STEP * height)
}
