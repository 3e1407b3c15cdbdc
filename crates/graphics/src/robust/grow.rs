//! Grows a seed into a whole line.
//!
//! The seed's colour is lifted from a strip around it, and the line is followed through the strip.
//! Its letters give a better estimate of colour and size, so the strip is lifted again, longer,
//! until the line stops growing.

use tajzia_core::{Ink, Reading, Rect};

use super::channels::{Channels, Polarity};
use super::gather::{self, MAX_GAP, Mark};
use super::matte::Matte;
use super::seeds::Seed;
use super::style::Style;
use super::tilt::Tilt;

/// How far the strip reaches above and below the letters, in heights.
const MARGIN: f32 = 0.7;
/// How far the first strip reaches past the ends, in heights. It doubles with each pass.
const FIRST_REACH: f32 = 4.0;
/// The most times that a strip is lifted.
const MAX_PASSES: u32 = 6;
/// A line that becomes this many times higher than its seed is running away into texture.
const MAX_SWELLING: f32 = 2.0;
/// A height or stroke width that changes by less than this factor needs no further pass.
const SETTLED_RATIO: f32 = 1.25;

/// Ink that may be a line of text.
pub struct Candidate {
    pub style: Style,
    /// The components on the baseline, from the left.
    pub bodies: Vec<Ink>,
    pub marks: Vec<Mark>,
    /// See [`Matte::contrast`].
    pub contrast: f32,
    /// See [`Matte::clearance`].
    pub clearance: f32,
    /// See [`Matte::sharpness`].
    pub sharpness: f32,
    pub is_on_clutter: bool,
    /// What it was judged by.
    pub reading: Option<Reading>,
}

impl Candidate {
    /// Drops the components that are mostly outside `ink`.
    pub fn keep(&mut self, ink: &Ink) {
        let is_kept = |component: &Ink| 2 * component.intersection(ink).area() > component.area();
        self.bodies.retain(is_kept);
        self.marks.retain(|mark| is_kept(&mark.ink));
        let Rect { left, right, .. } = Rect::around(self.bodies.iter().map(Ink::bounds));
        self.style.extent = Rect { left, right, ..self.style.extent };
    }

    pub fn ink(&self) -> Ink {
        Ink::union_of(self.bodies.iter().chain(self.marks.iter().map(|mark| &mark.ink)))
    }
}

/// The line through `seed`, if there is one. Adds the pixels that it looked at to `spent`.
pub fn grow(seed: &Seed, channels: &Channels, spent: &mut usize) -> Option<Candidate> {
    let Some(tilt) = Tilt::of(&seed.strokes, seed.stroke_width) else {
        return grow_level(&seed.strokes, seed.polarity, channels, spent);
    };
    let image = channels.bounds();
    let strokes: Vec<Ink> = seed.strokes.iter().map(|stroke| tilt.level(stroke)).collect();
    let bounds = Rect::around(strokes.iter().map(Ink::bounds));
    let Rect { top, bottom, .. } = bounds.grown(bounds.height());
    let Rect { left, right, .. } = bounds.grown(bounds.width()).intersection(image);
    let levelled = tilt.level_channels(channels, Rect::new(left, top, right, bottom));
    *spent += levelled.bounds().area() / 2;

    let mut line = grow_level(&strokes, seed.polarity, &levelled, spent)?;
    line.style.tilt = tilt;
    for ink in line.bodies.iter_mut().chain(line.marks.iter_mut().map(|mark| &mut mark.ink)) {
        *ink = tilt.restore(ink, image);
    }
    line.bodies.retain(|body| !body.is_empty());
    (!line.bodies.is_empty()).then_some(line)
}

fn grow_level(
    strokes: &[Ink],
    polarity: Polarity,
    channels: &Channels,
    spent: &mut usize,
) -> Option<Candidate> {
    let mut style = Style::of(strokes, polarity, channels);
    let first_height = style.height();
    let mut pass = 0;
    loop {
        let window = strip(&style, FIRST_REACH * (1 << pass) as f32, channels);
        if !(window.top..window.bottom).contains(&style.baseline) {
            return None;
        }
        *spent += window.area();
        let matte = Matte::new(channels, &style, window)?;
        let (bodies, others) = gather::bodies(&matte, &style, channels.bounds())?;
        let grown = Style::of(&bodies, polarity, channels);
        pass += 1;
        let ink = Ink::union_of(&bodies);
        // Ink that differs more from itself than from its surroundings is part of them.
        let is_texture = grown.colour_spread() > matte.clearance(&ink);
        if is_texture || grown.height() > MAX_SWELLING * first_height {
            return None;
        }
        if pass == MAX_PASSES || is_settled(&style, &grown, window, channels) {
            let marks = gather::marks(others, &ink, &matte, &grown);
            return Some(Candidate {
                contrast: matte.contrast(&ink),
                clearance: matte.clearance(&ink),
                sharpness: matte.sharpness(&ink),
                is_on_clutter: !matte.is_plain_around(&ink),
                style: grown,
                bodies,
                marks,
                reading: None,
            });
        }
        style = grown;
    }
}

fn strip(style: &Style, reach: f32, channels: &Channels) -> Rect {
    let Rect { left, top, right, bottom } = style.extent;
    let (along, across) = (style.heights(reach), style.heights(MARGIN));
    Rect::new(left - along, top - across, right + along, bottom + across)
        .intersection(channels.bounds())
}

/// Whether `window` held the whole line, and was lifted with nearly the right style.
fn is_settled(old: &Style, new: &Style, window: Rect, channels: &Channels) -> bool {
    let needed = strip(new, 1.5 * MAX_GAP, channels);
    let is_close = |a: f32, b: f32| a.max(b) <= SETTLED_RATIO * a.min(b);
    window.horizontal_overlap(needed) == needed.width()
        && is_close(old.height(), new.height())
        && is_close(old.metrics.stroke_width, new.metrics.stroke_width)
}
