//! Grows a seed into a whole line, with its dots.
//!
//! The seed's colour is lifted from a strip around it. Pieces that cross the baseline are letter
//! bodies, and the line runs on through them until a wide gap. The bodies give a better estimate
//! of colour and size, and the strip is lifted again, longer, until the line stops growing.

use tajzia_core::{Ink, Rect};

use super::matte::Matte;
use super::picture::Picture;
use super::seeds::Seed;
use super::strokes::middles;
use super::style::{Style, quantile};

/// How far the strip reaches above and below the letters, in heights.
const MARGIN: f32 = 0.7;
/// How far the first strip reaches past the ends, in heights. It doubles with each pass.
const FIRST_REACH: f32 = 3.0;
/// The most times that a strip is lifted.
const MAX_PASSES: u32 = 5;
/// The widest space between words, in heights.
const MAX_GAP: f32 = 1.0;
/// A body that is lower and narrower than this, in heights, does not carry the line on.
const MIN_LETTER: f32 = 0.4;
/// How many times thicker or thinner than the line's pen a letter may be.
const MAX_PEN_RATIO: f32 = 1.9;
/// The farthest that a dot or vowel mark is from a body, in heights.
const MARK_REACH: f32 = 0.55;
/// The highest mark, in heights: a broken-off stroke or a stack of shadda and vowel.
const MAX_MARK_HEIGHT: f32 = 0.7;
/// A smaller piece is a speck, in square pen widths.
const MIN_MARK_AREA: f32 = 0.2;

/// Ink that may be a line of text.
pub struct Candidate {
    pub style: Style,
    pub bodies: Vec<Ink>,
    /// Pieces off the baseline, each with its distance from the bodies in heights.
    pub marks: Vec<(Ink, f32)>,
    /// How far the background stays from the text's colour, in grey levels.
    pub clearance: f32,
    pub contrast: f32,
    pub stray: f32,
    pub sharp: f32,
}

impl Candidate {
    pub fn ink(&self) -> Ink {
        Ink::union_of(self.bodies.iter().chain(self.marks.iter().map(|(ink, _)| ink)))
    }
}

/// The line through `seed`, if there is one. Adds the pixels that it looked at to `spent`.
pub fn grow(seed: &Seed, picture: &Picture, spent: &mut usize) -> Option<Candidate> {
    let mut style = Style::of(&seed.strokes, seed.polarity, picture);
    let mut pass = 0;
    loop {
        let window = strip(&style, FIRST_REACH * (1 << pass) as f32, picture);
        if !(window.top..window.bottom).contains(&style.baseline) {
            return None;
        }
        *spent += window.area();
        let matte = Matte::new(picture, &style, window);
        let (bodies, others) = split(&matte, &style, picture.bounds())?;
        let grown = Style::of(&bodies, seed.polarity, picture);
        pass += 1;
        if pass == MAX_PASSES || is_settled(&style, &grown, window, picture) {
            return Some(finish(grown, bodies, others, &matte));
        }
        style = grown;
    }
}

fn strip(style: &Style, reach: f32, picture: &Picture) -> Rect {
    let Rect { left, top, right, bottom } = style.extent;
    let (along, across) = (style.heights(reach), style.heights(MARGIN));
    Rect::new(left - along, top - across, right + along, bottom + across)
        .intersection(picture.bounds())
}

/// Whether `window` held the whole line, and was lifted with nearly the right style.
fn is_settled(old: &Style, new: &Style, window: Rect, picture: &Picture) -> bool {
    let needed = strip(new, 1.5 * MAX_GAP, picture);
    let is_close = |a: f32, b: f32| a.max(b) <= 1.25 * a.min(b);
    window.horizontal_overlap(needed) == needed.width()
        && is_close(old.height(), new.height())
        && is_close(old.pen, new.pen)
}

/// The bodies of the line that `style` lies on, and the matte's other pieces.
fn split(matte: &Matte, style: &Style, image: Rect) -> Option<(Vec<Ink>, Vec<Ink>)> {
    let window = matte.distance.bounds();
    let slack = (style.pen / 2.0).max(style.height() / 10.0) as i32;
    let band = Rect { top: style.baseline - slack, bottom: style.baseline + slack + 1, ..window };
    let leaves_strip = |piece: &Ink| {
        let Rect { top, bottom, .. } = piece.bounds();
        (top == window.top && top > image.top) || (bottom == window.bottom && bottom < image.bottom)
    };
    let (tangles, pieces): (Vec<Ink>, Vec<Ink>) =
        matte.ink.components().into_iter().partition(leaves_strip);
    let (mut bodies, mut others): (Vec<Ink>, Vec<Ink>) =
        pieces.into_iter().partition(|piece| piece.bounds().vertical_overlap(band) > 0);
    let letters = Rect { top: style.extent.top, bottom: style.extent.bottom, ..window };
    let freed = tangles.iter().flat_map(|tangle| tangle.clipped(letters).components());
    bodies.extend(freed.filter(|piece| {
        piece.clipped(band).area() as f32 >= 0.7 * style.height() * style.pen.min(band.height() as f32)
    }));
    bodies.sort_by_key(|body| body.bounds().left);

    let span = span(&bodies, style, matte)?;
    others.extend(bodies.extract_if(.., |body| {
        body.bounds().horizontal_overlap(span) <= 0 || !is_letter(body, style)
    }));
    Some((bodies, others))
}

fn is_letter(body: &Ink, style: &Style) -> bool {
    let (bounds, pen) = (body.bounds(), body.stroke_width());
    bounds.height().max(bounds.width()) as f32 >= MIN_LETTER * style.height()
        && pen.max(style.pen) <= MAX_PEN_RATIO * pen.min(style.pen)
}

/// Of the stretches of letters without a wide gap, the one that covers most of the style's extent.
fn span(bodies: &[Ink], style: &Style, matte: &Matte) -> Option<Rect> {
    let mut stretches: Vec<Rect> = Vec::new();
    for letter in bodies.iter().filter(|body| is_letter(body, style)).map(Ink::bounds) {
        match stretches.last_mut() {
            Some(last) if gap(*last, letter, style, matte) <= MAX_GAP * style.height() => {
                *last = last.union(letter);
            }
            _ => stretches.push(letter),
        }
    }
    let shared = |stretch: &Rect| stretch.horizontal_overlap(style.extent);
    stretches.into_iter().filter(|stretch| shared(stretch) > 0).max_by_key(shared)
}

/// The columns between two letters. Those in which text would not show count for less.
fn gap(left: Rect, right: Rect, style: &Style, matte: &Matte) -> f32 {
    let weight = |x| if matte.background.get(x, style.baseline) < 28 { 0.3 } else { 1.0 };
    (left.right..right.left).map(weight).sum()
}

fn finish(style: Style, bodies: Vec<Ink>, others: Vec<Ink>, matte: &Matte) -> Candidate {
    let ink = Ink::union_of(&bodies);
    let window = matte.distance.bounds();
    let reach = style.heights(MARK_REACH);
    let mut stray = 0;
    let mut marks = Vec::new();
    for piece in others {
        let bounds = piece.bounds();
        let is_rule = bounds.width() > style.heights(1.5);
        let fits = bounds.height() <= style.heights(MAX_MARK_HEIGHT)
            && piece.area() as f32 >= MIN_MARK_AREA * style.pen * style.pen
            && !is_rule;
        match distance(bounds, &ink, reach).filter(|_| fits) {
            Some(distance) => marks.push((piece, distance / style.height())),
            None if bounds.horizontal_overlap(style.extent) > 0 => stray += piece.area(),
            None => {}
        }
    }
    let mut levels: Vec<u8> = (style.extent.left..style.extent.right).map(|x| matte.clutter[(x - window.left) as usize]).collect();
    let clearance = f32::from(quantile(&mut levels, 0.5));
    let mut behind: Vec<u8> = middles(&ink).map(|(x, y)| matte.background.get(x, y)).collect();
    let contrast = f32::from(quantile(&mut behind, 0.5));
    let steps = matte.distance.range();
    let mut sharp: Vec<i32> = ink.runs().iter().flat_map(|r| [(r.start, r.y), (r.end - 1, r.y)]).map(|(x, y)| 100 * i32::from(steps.get(x, y)) / i32::from(matte.background.get(x, y)).max(1)).collect();
    let sharp = quantile(&mut sharp, 0.3) as f32;
    Candidate { style, bodies, marks, clearance, contrast, stray: stray as f32 / ink.area() as f32, sharp }
}

/// The distance from `bounds` to the nearest pixel of `ink`, if it is within `reach`.
fn distance(bounds: Rect, ink: &Ink, reach: i32) -> Option<f32> {
    let near = bounds.grown(reach);
    let nearest_in_row = |y| {
        let row = ink.row(y);
        let next = row.partition_point(|run| run.end <= bounds.left);
        let around = &row[next.saturating_sub(1)..row.len().min(next + 1)];
        let gaps = around.iter().map(|run| {
            let (dx, dy) = (bounds.horizontal_overlap(run.bounds()), bounds.vertical_overlap(run.bounds()));
            (dx.min(0) as f32).hypot(dy.min(0) as f32)
        });
        gaps.min_by(f32::total_cmp)
    };
    let nearest = (near.top..near.bottom).filter_map(nearest_in_row).min_by(f32::total_cmp);
    nearest.filter(|&distance| distance <= reach as f32)
}
