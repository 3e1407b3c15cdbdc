//! Tells punctuation from letters that stand alone, by size and outline.
//!
//! Digits and Latin on the baseline are not told apart: they pass as letters.

use tajzia_core::{Baseline, Character, CharacterKind, Ink, Rect, TextMetrics};

/// No letter fits in this width and height, in ascents. A stop, a small comma, and the dot of a
/// colon or question mark do.
const STOP_SIZE: (f32, f32) = (0.33, 0.45);

/// A dash is no higher than this, in stroke widths.
const DASH_HEIGHT: f32 = 1.5;

/// A comma is no higher than this, in ascents.
const COMMA_HEIGHT: f32 = 0.7;

/// A comma's width is at most this share of its height. A hamza is about square.
const COMMA_ASPECT: f32 = 0.75;

/// A bracket's middle stands aside from both its ends by this share of its height. An alef's
/// does not.
const BRACKET_BOW: f32 = 0.09;

/// A bracket's ends differ by less than this share of its width, on either side. A dal's foot and
/// a raa's tail reach further left than their heads.
const BRACKET_SKEW: f32 = 0.35;

/// A bracket's width is at most this share of its height. The two strokes of a guillemet may
/// touch, and be square.
const BRACKET_ASPECT: f32 = 0.5;

/// A sign that ends this far above the baseline, in ascents, is a quote or a note's number.
const RAISED: f32 = 0.15;

/// If `uncut` is no letter, says so, and makes its components one body: a colon has no dots.
pub(super) fn set_apart(uncut: &mut Character, baseline: &Baseline, metrics: TextMetrics) {
    let base = baseline.row_at(uncut.body.bounds().centre().x as i32);
    let span = metrics.upright_bounds(&uncut.body, base);
    let sign = Sign { ink: &uncut.body, span, base, metrics };
    let kind = if sign.is_stop() || sign.is_dash() || sign.is_comma() || sign.is_bracket() {
        CharacterKind::Punctuation
    } else if sign.in_ascents(base - span.bottom) >= RAISED {
        CharacterKind::Other
    } else {
        return;
    };
    *uncut = Character::new(kind, uncut.ink(), Vec::new());
}

/// A body, and its box when set upright.
struct Sign<'a> {
    ink: &'a Ink,
    span: Rect,
    base: i32,
    metrics: TextMetrics,
}

impl Sign<'_> {
    fn is_stop(&self) -> bool {
        self.in_ascents(self.span.width()) <= STOP_SIZE.0
            && self.in_ascents(self.span.height()) <= STOP_SIZE.1
    }

    fn is_dash(&self) -> bool {
        self.span.height() as f32 <= DASH_HEIGHT * self.metrics.stroke_width
    }

    /// A comma's back is on the left, where a dal's and a raa's is on the right. Its foot is
    /// round, where a hamza's runs out to the left.
    fn is_comma(&self) -> bool {
        let (left, right) = self.edges_at(1.0 / 3.0);
        self.in_ascents(self.span.height()) <= COMMA_HEIGHT
            && self.span.width() as f32 <= COMMA_ASPECT * self.span.height() as f32
            && left.midpoint(right) <= self.span.centre().x
            && self.edges_at(0.95).1 > self.span.centre().x
            && self.ink.holes().is_empty()
    }

    /// Brackets and guillemets bow to one side, and are the same above as below.
    fn is_bracket(&self) -> bool {
        let [top, middle, bottom] = [0.05, 0.5, 0.95].map(|depth| self.edges_at(depth));
        let skew = (top.0 - bottom.0).abs().max((top.1 - bottom.1).abs());
        let aside = |end: (f32, f32)| end.0.midpoint(end.1) - middle.0.midpoint(middle.1);
        let is_double =
            2 * self.ink.rows().filter(|row| row.len() == 2).count() > self.span.height() as usize;
        let aspect = if is_double { 1.0 } else { BRACKET_ASPECT };
        self.span.width() as f32 <= aspect * self.span.height() as f32
            && skew < BRACKET_SKEW * self.span.width() as f32
            && aside(top).midpoint(aside(bottom)).abs() >= BRACKET_BOW * self.span.height() as f32
            && self.ink.holes().is_empty()
    }

    /// The upright left and right edge, `depth` of the way from the top to the bottom.
    fn edges_at(&self, depth: f32) -> (f32, f32) {
        let y = self.span.top + (depth * self.span.height() as f32) as i32;
        let row = self.ink.row(y);
        let upright =
            |x: Option<i32>| self.metrics.foot(x.unwrap_or(0) as f32, y as f32, self.base);
        (upright(row.first().map(|run| run.start)), upright(row.last().map(|run| run.end)))
    }

    fn in_ascents(&self, pixels: i32) -> f32 {
        pixels as f32 / self.metrics.height
    }
}
