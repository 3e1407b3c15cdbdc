//! A coloured stamp or signature, taken off the text that it crosses.
//!
//! **Method.** Colour unmixing. A pixel's [tint](super::tint) says how much of the stamp's ink it
//! holds, and so how much light to give back. Text shows through real ink, and stays dark. Where an
//! opaque stamp hides a stroke, the stroke is drawn across from one side to the other.
//!
//! **It assumes** that a stamp has an outline some letters high which crosses the text. Coloured
//! words, vowel marks and table rules do not, and are left alone.
//!
//! **It fails** on a stamp of the text's own hue, which is left to the line stage.

use tajzia_core::{Bitmap, ComponentShape, Ink, Plane, Rect, TextMetrics};

use super::colour::Colour;
use super::sheet::{Patch, Sheet};
use super::tint::{LEAST_TINT, Tints, under_cells};
use super::trial::{Layer, Trial, Verdict};

/// The sides of a stamp's outline, in letter heights.
const SIDES: std::ops::Range<f32> = 2.0..30.0;
/// The outline fills at most this share of its box. A picture or a panel fills more.
const SPARSE: f32 = 0.4;
/// It crosses at least this many strokes of the text.
const CROSSINGS: usize = 3;
/// A pixel with this share of the stamp's full tint is in the stamp.
const STAMP_SHARE: f32 = 0.4;
/// Its soft edge has this share.
const FAINTEST_SHARE: f32 = 0.15;
/// This many times the light that a tint stands for is given back, as blur weakens a thin stroke's.
const OVERSHOOT: f32 = 1.25;
/// Coloured ink is text if this share of it reads. Most of a stamp is its outline.
const TEXT_SHARE: f32 = 0.6;
/// The share of the tinted pixels that have the full tint.
const CORE_SHARE: f32 = 0.4;
/// Blur and JPEG spread the stamp's colour this many pixels.
const FRINGE: i32 = 2;
/// A hidden stroke is at most this many times longer than the shortest way across the stamp's.
const LONGEST_BRIDGE: f32 = 1.5;
/// And at most this many stroke widths.
const WIDEST_STAMP_STROKE: f32 = 4.0;
/// The ways across a stamp's stroke: the steps to the 16 nearest directions, in opposite pairs.
const DIRECTIONS: [(f32, f32); 8] =
    [(1., 0.), (1., 0.5), (1., 1.), (0.5, 1.), (0., 1.), (-0.5, 1.), (-1., 1.), (-1., 0.5)];

pub(super) struct Stamp {
    /// What lies under it.
    pub patch: Patch,
    /// Its ink but for the outline.
    pub lettering: Ink,
}

/// The stamps that cross the text of `sheet`.
pub(super) fn find(sheet: &Sheet, tints: &Tints, trial: &Trial) -> Vec<Stamp> {
    let metrics = trial.metrics();
    let groups = tints.cells.dilated_square(1).components();
    let windows = groups.iter().map(|cells| under_cells(cells.bounds(), sheet.bounds()));
    let is_roomy =
        |window: &Rect| window.width().min(window.height()) as f32 > SIDES.start * metrics.height;
    let mut stamps: Vec<Stamp> = Vec::new();
    for window in windows.filter(is_roomy) {
        // A ring and the lettering inside it are separate groups, and the ring comes first.
        if !stamps.iter().any(|stamp| stamp.patch.light.bounds().encloses(window)) {
            stamps.extend(in_window(sheet, tints, window, trial));
        }
    }
    stamps
}

fn in_window(sheet: &Sheet, tints: &Tints, window: Rect, trial: &Trial) -> Option<Stamp> {
    let metrics = trial.metrics();
    let tint_at = |x, y| tints.of(sheet.colour(x, y));
    let tinted = Ink::from_fn(window, |x, y| tint_at(x, y).length() > LEAST_TINT);
    // The text's strokes cut a stamp that they show through, and so does uneven inking.
    let groups = tinted.dilated_square(metrics.stroke_pixels() + 1).components();
    let mut outlines: Vec<Ink> = groups.iter().map(|group| group.intersection(&tinted)).collect();
    outlines.retain(|outline| is_outline(outline, metrics));
    let outline = Ink::union_of(&outlines);
    let tint = Colour::strongest(outline.pixels().map(|(x, y)| tint_at(x, y)), CORE_SHARE)?;
    let share_at = |x, y| tint_at(x, y).along(tint);
    let core = outline.pixels().filter(|&(x, y)| share_at(x, y) >= 1.0);
    let own_level = Colour::mean(core.map(|(x, y)| sheet.colour(x, y)))?.luma;

    let within = outline.bounds().grown(FRINGE).intersection(window);
    let covers = Plane::from_fn(within, |x, y| (255.0 * share_at(x, y)) as u8);
    let levels = sheet.levels(within);
    let darkest_own = own_level.midpoint(tints.ink_level()).min(tints.halfway());
    let unmixed = levels.zip(&covers, |level, cover| {
        let (level, cover) = (f32::from(level), f32::from(cover) / 255.0);
        // Blur tints the text where it crosses the stamp, but no stamp is that dark alone.
        if level < darkest_own {
            level as u8
        } else {
            (level + OVERSHOOT * cover * (tints.paper.luma - own_level)) as u8
        }
    });
    let text = unmixed.select(|level| f32::from(level) < tints.halfway());
    let stamp = covers.select(|cover| f32::from(cover) > 255.0 * STAMP_SHARE).difference(&text);
    let hidden = bridges(&stamp, &text, metrics);
    let seen = bridges(
        &text.intersection(&stamp.dilated_square(metrics.stroke_pixels())),
        &stamp,
        metrics,
    );
    let [hidden_count, seen_count] = [&hidden, &seen].map(|crossings| {
        let least = metrics.stroke_width * metrics.stroke_width / 2.0;
        crossings.components().iter().filter(|part| part.area() as f32 >= least).count()
    });
    if hidden_count + seen_count < CROSSINGS || is_text(&stamp, &covers, trial) {
        return None;
    }
    let mut light = unmixed.map(|level| (255.0 * f32::from(level) / tints.paper.luma) as u8);
    if hidden.area() > seen.area() {
        let ink = (255.0 * tints.ink_level() / tints.paper.luma) as u8;
        hidden.runs().iter().for_each(|&run| light.fill(run, ink));
    }
    let area = covers.select(|cover| f32::from(cover) > 255.0 * FAINTEST_SHARE);
    let patch =
        Patch { area: area.dilated_square(FRINGE).clipped(within), light, paper: tints.paper };
    Some(Stamp { patch, lettering: lettering(&stamp, &seen, metrics) })
}

fn is_outline(ink: &Ink, metrics: TextMetrics) -> bool {
    let (width, height) = (ink.bounds().width() as f32, ink.bounds().height() as f32);
    [width, height].iter().all(|side| SIDES.contains(&(side / metrics.height)))
        && ink.area() as f32 <= SPARSE * width * height
}

/// Whether the coloured ink is for the most part lines that read, as a manuscript's rubrics are.
fn is_text(stamp: &Ink, covers: &Plane, trial: &Trial) -> bool {
    let lines = trial.lines(&Layer { levels: covers.map(|cover| !cover), ink: stamp.clone() });
    let text = lines.iter().filter(|line| line.verdict == Verdict::Text);
    text.map(|line| line.ink.area()).sum::<usize>() as f32 > TEXT_SHARE * stamp.area() as f32
}

/// The small parts of `stamp`. Its outline goes on through the `crossings` with the text.
fn lettering(stamp: &Ink, crossings: &Ink, metrics: TextMetrics) -> Ink {
    let is_small =
        |part: &&Ink| ComponentShape::of(part).shorter_side() < SIDES.start * metrics.height;
    let whole = stamp.union(&crossings.dilated_square(1));
    Ink::union_of(whole.components().iter().filter(is_small)).intersection(stamp)
}

/// The pixels of `upper` that lie on a short, straight way from `lower` to `lower`.
fn bridges(upper: &Ink, lower: &Ink, metrics: TextMetrics) -> Ink {
    // A stroke's soft edge hides what lies under it too.
    let hiding = upper.dilated(1).difference(lower);
    let (inside, lower) = (Bitmap::new(&hiding), Bitmap::new(lower));
    let longest = (WIDEST_STAMP_STROKE * metrics.stroke_width) as i32;
    let is_bridge = |&(x, y): &(i32, i32)| {
        let exit = |(dx, dy): (f32, f32)| {
            let at = |step: i32| (x + (dx * step as f32) as i32, y + (dy * step as f32) as i32);
            let step = (1..=longest).find(|&step| !inside.get(at(step).0, at(step).1))?;
            Some((step as f32 * dx.hypot(dy), lower.get(at(step).0, at(step).1)))
        };
        let chord = |&(dx, dy): &(f32, f32)| {
            let (ahead, behind) = (exit((dx, dy))?, exit((-dx, -dy))?);
            Some((ahead.0 + behind.0, ahead.1 && behind.1))
        };
        let chords = || DIRECTIONS.iter().filter_map(chord);
        let shortest = chords().map(|chord| chord.0).fold(f32::MAX, f32::min);
        chords().any(|(length, joins)| joins && length <= LONGEST_BRIDGE * shortest)
    };
    Ink::from_pixels(hiding.pixels().filter(is_bridge))
}
