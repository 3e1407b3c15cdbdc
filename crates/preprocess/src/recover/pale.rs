//! Strokes that are too pale for the page's threshold: grey or coloured words, and fading print.
//!
//! **Method.** Around the cells that are in [doubt](super::doubt), every stroke is lifted by its
//! [local contrast](super::local_contrast). What the page's threshold has missed of those is read,
//! and the lines that read well are kept.
//!
//! **It fails** on a lone pale word that is also blurred, which cannot be told from a stain.

use tajzia_core::statistics::quantile;
use tajzia_core::{ComponentShape, Ink, Plane, Rect, Run, TextMetrics};

use super::doubt::{self, FIRM_CONTRAST};
use super::local_contrast;
use super::sheet::Sheet;
use super::tint::Tints;
use super::trial::{Finding, HALF, Layer, Trial, Verdict};
use crate::threshold::{CELL, Scan};

/// Strokes with under this share of the page's contrast are pale, though the threshold finds some.
const PALE_CONTRAST: f32 = 0.65;
/// A stroke's contrast is this quantile of those in the middle of its runs.
const CORE_QUANTILE: f32 = 0.8;
/// The threshold has missed a component if it found less than this share of it.
const FOUND_SHARE: f32 = 0.6;
/// It has left it ragged if it found less than this share.
const WHOLE_SHARE: f32 = 0.9;
/// No word is this many letter heights both ways.
const LARGEST_WORD: f32 = 3.0;
/// A rule is at least this many letter heights long,
const SHORTEST_RULE: f32 = 3.0;
/// and at most this many stroke widths thick.
const THICKEST_RULE: f32 = 2.0;
/// A pale letter is at least this many of the page's letter heights high.
const LOWEST_LETTER: f32 = 0.4;
/// A short or illegible line counts only if its edges are this crisp, as show-through's never are.
const CRISP: f32 = 0.85;
/// The page's metrics are held to these, in pixels, in case a border or a picture gave them.
const STROKE_WIDTHS: (f32, f32) = (1.0, 12.0);
const HEIGHTS: (f32, f32) = (10.0, 80.0);

/// The pale strokes of a page.
pub(super) struct Pale {
    /// Those that are text.
    pub text: Layer,
    /// What the page's threshold made of them.
    replaced: Ink,
    /// Those that are crisp, but do not read.
    pub illegible: Ink,
}

/// Finds the pale text of `sheet`, whose threshold gave `ink`.
pub(super) fn find(sheet: &Sheet, tints: &Tints, scan: &Scan, ink: &Ink, trial: &Trial) -> Pale {
    let page = trial.metrics();
    let metrics = TextMetrics::new(
        page.stroke_width.clamp(STROKE_WIDTHS.0, STROKE_WIDTHS.1),
        page.height.clamp(HEIGHTS.0, HEIGHTS.1),
    );
    let windows = doubt::windows(sheet, tints, scan, metrics);
    let mut levels = Plane::filled(Rect::around(windows.iter().copied()), u8::MAX);
    let mut strokes = Vec::new();
    for window in windows {
        let found = ink.clipped(window);
        local_contrast::strips(sheet, tints, scan, window, &found, metrics)
            .for_each(|strip| levels.paste(&strip));
        let components = levels.select_under(window, |level| level < HALF).components().into_iter();
        strokes.extend(components.map(|ink| Stroke::new(ink, &found, sheet, scan)));
    }
    let is_letter = |ink: &Ink| ink.bounds().height() as f32 >= LOWEST_LETTER * metrics.height;
    let is_lost_letter = |stroke: &&Stroke| stroke.is_missed() && is_letter(&stroke.ink);
    // What the threshold did find of a pale word helps to read the rest.
    let near_lost = around(
        strokes.iter().filter(is_lost_letter).map(|stroke| &stroke.ink),
        2.0 * metrics.height,
    );
    let doubtful = strokes.iter().filter(|stroke| stroke.is_doubtful() && stroke.meets(&near_lost));
    let layer = Layer { levels, ink: Ink::union_of(doubtful.map(|stroke| &stroke.ink)) };

    let (mut text, mut illegible) = (Vec::new(), Vec::new());
    for Finding { ink, verdict } in trial.lines(&layer) {
        let is_crisp = || is_letter(&ink) && crispness(&layer.levels, &ink) >= CRISP;
        match verdict {
            Verdict::Text => text.push(ink),
            Verdict::Fragment if is_crisp() => text.push(ink),
            Verdict::Illegible if is_crisp() => illegible.push(ink),
            _ => {}
        }
    }
    // A line's pale neighbours go with it: stray marks, and the words where it darkens.
    let (near, read) = (around(&text, metrics.height / 2.0), Ink::union_of(&text));
    let is_kept = |stroke: &&Stroke| {
        let (shape, is_ragged) = (ComponentShape::of(&stroke.ink), stroke.found < WHOLE_SHARE);
        stroke.meets(&read)
            || (stroke.is_doubtful() || is_ragged)
                && stroke.meets(&near)
                && shape.shorter_side() < LARGEST_WORD * metrics.height
    };
    let (kept, others): (Vec<&Stroke>, Vec<&Stroke>) = strokes.iter().partition(is_kept);
    // In a scan, such strokes are creases, or the rules of the other side.
    let pale = others.iter().filter(|stroke| scan.levels.noise == 0.0 && stroke.is_doubtful());
    let rules = Vec::from_iter(pale.map(|it| drawn_rules(&it.ink, &layer.levels, metrics)));
    let text = Ink::union_of(kept.iter().map(|stroke| &stroke.ink).chain(&rules));
    let mut replaced = text.dilated_square(2).clipped(layer.levels.bounds());
    if !text.is_empty() {
        let others = Ink::union_of(others.iter().map(|stroke| &stroke.ink));
        replaced = replaced.difference(&others.difference(&text));
    }
    let illegible = Ink::union_of(&illegible).difference(&text).difference(ink);
    Pale { text: Layer { ink: text, ..layer }, replaced, illegible }
}

/// A component of the strokes of a window.
struct Stroke {
    ink: Ink,
    /// The share of it that the page's threshold has found.
    found: f32,
    /// Its contrast in brightness, as a share of the page's.
    contrast: f32,
}

impl Stroke {
    fn new(ink: Ink, found: &Ink, sheet: &Sheet, scan: &Scan) -> Self {
        let contrast = |run: &Run| {
            let ground = scan.cells[(run.start as usize / CELL, run.y as usize / CELL)].brightest;
            1.0 - f32::from(sheet.level(run.start.midpoint(run.end - 1), run.y))
                / f32::from(ground.max(1))
        };
        let contrast = quantile(ink.runs().iter().map(contrast), CORE_QUANTILE).unwrap_or(0.0);
        let found = ink.intersection(found).area() as f32 / ink.area() as f32;
        Self { ink, found, contrast: contrast / scan.levels.contrast }
    }

    /// Whether the threshold has lost it, or a later step may take it for shade.
    fn is_missed(&self) -> bool {
        self.found < FOUND_SHARE || self.contrast < FIRM_CONTRAST
    }

    fn is_doubtful(&self) -> bool {
        self.is_missed() || self.contrast < PALE_CONTRAST
    }

    fn meets(&self, area: &Ink) -> bool {
        !self.ink.intersection(area).is_empty()
    }
}

/// The boxes of `inks`, each larger by `margin`.
fn around<'a>(inks: impl IntoIterator<Item = &'a Ink>, margin: f32) -> Ink {
    let boxes = inks.into_iter().map(|ink| Ink::from_rect(ink.bounds().grown(margin as i32)));
    Ink::union_of(&Vec::from_iter(boxes))
}

/// The part of `ink` that is rules which a program drew in grey. They hold a table together.
fn drawn_rules(ink: &Ink, levels: &Plane, metrics: TextMetrics) -> Ink {
    let least = (SHORTEST_RULE * metrics.height) as i32;
    if ink.bounds().width().max(ink.bounds().height()) < least {
        return Ink::default();
    }
    let long_runs =
        |ink: &Ink| ink.runs().iter().copied().filter(|run| run.width() >= least).collect::<Ink>();
    let mut rules = long_runs(ink).components();
    rules.extend(long_runs(&ink.transposed()).transposed().components());
    rules.retain(|rule| {
        rule.stroke_width() <= THICKEST_RULE * metrics.stroke_width
            && crispness(levels, rule) >= CRISP
    });
    Ink::union_of(&rules)
}

impl Pale {
    /// Darkens the pale text in `scan`, so that its threshold holds it, and adds it to `ink`.
    pub fn paste(&self, scan: &mut Scan, ink: &Ink) -> Ink {
        let (depth, image) = (scan.levels.typical_depth(), scan.image.to_mut());
        for (x, y) in self.replaced.pixels() {
            let above = (f32::from(self.text.levels.get(x, y)) - 127.5) / 127.5;
            let threshold = f32::from(scan.surface.at(x as usize, y as usize));
            image[(x as u32, y as u32)][0] = (threshold + above * depth) as u8;
        }
        ink.difference(&self.replaced).union(&self.text.ink)
    }
}

/// The typical share of an edge's step in `levels` that falls within a pixel of it.
fn crispness(levels: &Plane, ink: &Ink) -> f32 {
    let range = |x: i32, y: i32| {
        let around = Rect::new(x, y, x + 1, y + 1).grown(1).intersection(levels.bounds());
        let values = || levels.rows(around).flatten().copied();
        f32::from(values().max().unwrap_or(0) - values().min().unwrap_or(0))
    };
    let edges = ink.runs().iter().map(|run| range(run.start, run.y) / 255.0);
    quantile(edges, 0.5).unwrap_or(0.0)
}
