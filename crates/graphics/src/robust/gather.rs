//! Sorts the components of a matte into a line's bodies, its marks, and clutter.
//!
//! Bodies cross the baseline, and the line runs on through them until a wide gap. Marks are small
//! and near a body. Both are as sharp as the rest of the line, which things behind it seldom are.

use tajzia_core::{Ink, Rect, Run};

use super::matte::Matte;
use super::style::Style;
use super::underline;

/// The widest space between words, in heights.
pub const MAX_GAP: f32 = 1.1;
/// What a column counts for in a gap, where a letter would not show.
const HIDDEN_COLUMN: f32 = 0.3;
/// A component that is lower and narrower than this, in heights, does not carry the line on.
const MIN_LETTER: f32 = 0.35;
/// How many times thicker or thinner than the line's stroke width a letter may be.
const MAX_STROKE_RATIO: f32 = 2.0;
/// The least sharpness of a component, as a share of the line's.
const MIN_SHARPNESS: f32 = 0.72;
/// A tangle holds letters if it covers this much of the baseline, in heights.
const MIN_JOIN: f32 = 0.7;
/// The farthest that a dot or vowel mark is from a body, in heights: on plain ground, on clutter.
const MARK_REACH: (f32, f32) = (0.55, 0.38);
/// The largest mark, in heights: a broken-off stroke, or a stack of shadda and vowel.
const MAX_MARK: f32 = 0.8;
/// The most ink in a mark: in square stroke widths or, for a light face, in square heights.
const MAX_MARK_AREA: (f32, f32) = (10.0, 0.05);
/// A smaller component is a speck, in square stroke widths.
const MIN_MARK_AREA: f32 = 0.2;

/// A dot, vowel mark, stop or broken-off stroke.
pub struct Mark {
    pub ink: Ink,
    /// How far it is from the nearest body, in pixels.
    pub distance: f32,
}

/// The bodies of the line that `style` lies on, from the left, and the matte's other components.
pub fn bodies(matte: &Matte, style: &Style, image: Rect) -> Option<(Vec<Ink>, Vec<Ink>)> {
    let window = matte.window();
    let slack = (style.metrics.stroke_width / 2.0).max(style.height() / 10.0) as i32;
    let band = Rect { top: style.baseline - slack, bottom: style.baseline + slack + 1, ..window };
    let ink = underline::removed(&matte.ink, style.heights(1.0));
    let leaves_strip = |component: &Ink| {
        let Rect { top, bottom, .. } = component.bounds();
        (top == window.top && top > image.top) || (bottom == window.bottom && bottom < image.bottom)
    };
    let (tangles, components): (Vec<Ink>, Vec<Ink>) =
        ink.components().into_iter().partition(leaves_strip);
    let (mut bodies, mut others): (Vec<Ink>, Vec<Ink>) =
        components.into_iter().partition(|component| component.bounds().vertical_overlap(band) > 0);
    bodies.extend(tangles.iter().flat_map(|tangle| letters_in(tangle, style)));

    let known = ink.clipped(style.extent);
    if known.is_empty() {
        return None;
    }
    let least_sharpness = MIN_SHARPNESS * matte.sharpness(&known);
    bodies.retain(|body| matte.stands_out(body, least_sharpness));
    bodies.sort_by_key(|body| body.bounds().left);
    let span = span(&bodies, style, matte)?;
    others.extend(bodies.extract_if(.., |body| {
        is_small(body, style) || body.bounds().horizontal_overlap(span) < body.bounds().width()
    }));
    Some((bodies, others))
}

/// The parts of a component that reaches out of the strip that lie along the baseline like letters.
fn letters_in(tangle: &Ink, style: &Style) -> Vec<Ink> {
    let Rect { top, bottom, .. } = style.extent;
    let mut parts = tangle.clipped(Rect { top, bottom, ..tangle.bounds() }).components();
    parts.retain(|part| {
        let covered: i32 = part.row(style.baseline).iter().map(|run| run.width()).sum();
        covered >= style.heights(MIN_JOIN)
    });
    parts
}

fn is_small(component: &Ink, style: &Style) -> bool {
    (component.bounds().height().max(component.bounds().width()) as f32)
        < MIN_LETTER * style.height()
}

fn is_letter(body: &Ink, style: &Style) -> bool {
    let stroke_width = body.stroke_width();
    !is_small(body, style)
        && stroke_width.max(style.metrics.stroke_width)
            <= MAX_STROKE_RATIO * stroke_width.min(style.metrics.stroke_width)
}

/// Of the stretches of letters without a wide gap, the one that covers most of the style's extent.
fn span(bodies: &[Ink], style: &Style, matte: &Matte) -> Option<Rect> {
    let weight = |x| if matte.hides(x, style.baseline) { HIDDEN_COLUMN } else { 1.0 };
    let is_near = |left: Rect, right: Rect| {
        (left.right..right.left).map(weight).sum::<f32>() <= MAX_GAP * style.height()
    };
    let mut stretches: Vec<Rect> = Vec::new();
    for letter in bodies.iter().filter(|body| is_letter(body, style)).map(Ink::bounds) {
        match stretches.last_mut() {
            Some(last) if is_near(*last, letter) => *last = last.union(letter),
            _ => stretches.push(letter),
        }
    }
    let shared = |stretch: &Rect| stretch.horizontal_overlap(style.extent);
    stretches.into_iter().filter(|stretch| shared(stretch) > 0).max_by_key(shared)
}

/// Those of `components` that belong with `bodies`.
pub fn marks(components: Vec<Ink>, bodies: &Ink, matte: &Matte, style: &Style) -> Vec<Mark> {
    let least_sharpness = MIN_SHARPNESS * matte.sharpness(bodies);
    let most_area = (MAX_MARK_AREA.0 * style.metrics.stroke_width.powi(2))
        .max(MAX_MARK_AREA.1 * style.height().powi(2));
    let fits = |component: &Ink| {
        component.bounds().height().max(component.bounds().width()) <= style.heights(MAX_MARK)
            && component.area() as f32
                >= MIN_MARK_AREA * style.metrics.stroke_width * style.metrics.stroke_width
            && component.area() as f32 <= most_area
            && matte.stands_out(component, least_sharpness)
    };
    let place = |ink: Ink| {
        let reach = if matte.is_plain_around(&ink) { MARK_REACH.0 } else { MARK_REACH.1 };
        let distance = distance(ink.bounds(), bodies, style.heights(reach))?;
        Some(Mark { ink, distance })
    };
    components.into_iter().filter(fits).filter_map(place).collect()
}

/// The distance from `bounds` to the nearest pixel of `ink`, if it is within `reach`.
fn distance(bounds: Rect, ink: &Ink, reach: i32) -> Option<f32> {
    let nearest_in_row = |y| {
        let row = ink.row(y);
        let next = row.partition_point(|run| run.end <= bounds.left);
        &row[next.saturating_sub(1)..row.len().min(next + 1)]
    };
    let gap = |run: &Run| {
        let dx = bounds.horizontal_overlap(run.bounds()).min(0);
        let dy = bounds.vertical_overlap(run.bounds()).min(0);
        (dx as f32).hypot(dy as f32)
    };
    let runs = (bounds.top - reach..bounds.bottom + reach).flat_map(nearest_in_row);
    runs.map(gap).min_by(f32::total_cmp).filter(|&distance| distance <= reach as f32)
}
