//! Connected components, and the size of the text that they make up.

use tajzia_core::{ComponentShape, Ink, Rect, TextMetrics};

/// A component at least this many stroke widths long was drawn, not dotted. A disc measures 3.
const STROKE_LENGTH: f32 = 6.0;
/// No vowel mark is this many of its own stroke widths long, so such a component is a word.
const WORD_LENGTH: f32 = 18.0;
/// Two joined letters are at least this many stroke widths long.
const JOINED_LENGTH: f32 = 2.0 * STROKE_LENGTH;
/// And this many times as wide as high, which no mark is.
const JOINED_ASPECT: f32 = 1.35;
/// The smallest dot, in squared stroke widths. Fonts draw dots of about 1.
const SPECK_AREA: f32 = 0.2;
/// A lump this many stroke widths thick is heavier than any dot.
const BLOT_STROKE: f32 = 1.5;
/// A lump this many times as high as wide is a bold alef or digit.
const BLOT_ASPECT: f32 = 2.0;
/// The height of a lone dal or heh, the lowest letters, in letter heights.
const BODY_HEIGHT: f32 = 0.45;
/// The height of a row of teeth, in letter heights.
const FLAT_BODY_HEIGHT: f32 = 0.2;
/// A flat component this many letter heights wide is wider than a madda.
const FLAT_BODY_WIDTH: f32 = 0.8;

/// One connected component.
#[derive(Clone, Debug)]
pub(super) struct Component {
    pub ink: Ink,
    pub bounds: Rect,
    pub area: f32,
    /// The mean thickness of its strokes, in pixels.
    pub stroke: f32,
}

impl Component {
    pub fn new(ink: Ink) -> Self {
        Self { bounds: ink.bounds(), area: ink.area() as f32, stroke: ink.stroke_width(), ink }
    }

    pub fn width(&self) -> f32 {
        self.bounds.width() as f32
    }

    pub fn height(&self) -> f32 {
        self.bounds.height() as f32
    }

    /// The length of its strokes, in its own stroke widths. It is the same at any type size.
    pub fn length(&self) -> f32 {
        self.area / (self.stroke * self.stroke)
    }

    /// Whether it is too long a stroke for a mark of any size.
    pub fn is_wordlike(&self) -> bool {
        self.length() >= WORD_LENGTH
    }

    /// Whether it is letters joined in a row, at any type size. Marks are about as high as wide.
    pub fn is_joined_letters(&self) -> bool {
        self.length() >= JOINED_LENGTH && self.width() > JOINED_ASPECT * self.height()
    }

    /// Whether it is smaller than any dot of type whose strokes are `stroke` thick.
    pub fn is_speck(&self, stroke: f32) -> bool {
        self.area < SPECK_AREA * stroke * stroke
    }

    /// Whether it is a solid lump, thicker than the strokes of the main text.
    pub fn is_blot(&self, metrics: TextMetrics) -> bool {
        self.length() < STROKE_LENGTH
            && self.stroke > BLOT_STROKE * metrics.stroke_width
            && self.height() < BLOT_ASPECT * self.width()
    }

    /// Whether it may be the body of a letter. Large marks pass too, and are told apart later.
    pub fn may_be_body(&self, metrics: TextMetrics) -> bool {
        self.height() >= BODY_HEIGHT * metrics.height
            || (self.height() >= FLAT_BODY_HEIGHT * metrics.height
                && (self.width() >= FLAT_BODY_WIDTH * metrics.height
                    || self.is_wordlike()
                    || self.is_joined_letters()))
    }
}

/// The metrics of the main text among `components`.
pub(super) fn measure(components: &[Component]) -> TextMetrics {
    let shape = |&Component { bounds, area, stroke, .. }: &Component| ComponentShape {
        bounds,
        area,
        stroke_width: stroke,
    };
    TextMetrics::of_level_components(components.iter().map(shape))
}
