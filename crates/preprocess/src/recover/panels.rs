//! Text on a ground of its own: a dark band, a selection, a shaded cell.
//!
//! **Method.** A [zone](super::zones) of one colour with holes like letters is closed over them, and
//! opened to shed the rules and letters that touch it. Each pixel of what remains is measured along
//! the way from the ground's colour to the text's. If that reads, the panel is repainted as dark
//! text on paper.
//!
//! **It fails** on a ground that is a halftone screen or a steep gradient, and on a panel whose only
//! text is a plain stroke, such as the digit one.

use tajzia_core::{ComponentShape, Ink, Plane, TextMetrics};

use super::colour::Colour;
use super::sheet::{Patch, Sheet};
use super::trial::{HALF, Layer, Trial, Verdict};
use super::zones;
use crate::threshold::Scan;

/// A hole at least this many of its stroke widths long may be a letter. A bold letter's eye is not.
const LETTER_LENGTH: f32 = 6.0;
/// A letter fills at most this share of its box. A table's cell fills more.
const LETTER_FILL: f32 = 0.7;
/// A lower letter cannot be read, in pixels.
const LOWEST_LETTER: i32 = 6;
/// A hole more than this many stroke widths thick is another ground, and no part of the panel.
const THICKEST_HOLE: f32 = 3.5;
/// A panel is at least twice this many letter heights broad.
const OPENING_RADIUS: f32 = 0.4;
/// The ground shows in at least this share of a panel.
const LEAST_GROUND: f32 = 0.5;
/// Text differs from its ground by at least this many grey levels.
const LEAST_CONTRAST: f32 = 25.0;
/// The share of the text's pixels that have its full colour.
const CORE_SHARE: f32 = 0.25;
/// Colours are judged from about this many pixels.
const SAMPLES: usize = 2000;
/// On ground with more than this share of the paper's light, dark text needs no help.
const LIGHT_SHADE: f32 = 0.75;
/// A panel that fills this share of its box was drawn as a rectangle.
const RECTANGULAR: f32 = 0.92;
/// Blur and anti-aliasing mix a panel with the paper for this many pixels.
const RIM: i32 = 2;
/// Darker than the ground by this many grey levels, the rim is a rule or a letter, and stays.
const RIM_INK: f32 = 16.0;
/// Dark ink with this share of it beside light text is that text's shadow.
const SHADOW_SHARE: f32 = 0.3;
/// Text makes at least this share of the marks on a panel. Icons and rules may make the rest.
const TEXT_SHARE: f32 = 0.25;
/// What leaves a panel for this many letter heights is a table's rules.
const RULE_LENGTH: f32 = 4.0;

/// The panels of `sheet` that hold text, repainted.
pub(super) fn find(sheet: &Sheet, scan: &Scan, trial: &Trial) -> Vec<Patch> {
    let zones = zones::find(sheet, scan, trial.metrics());
    let panels = zones.iter().flat_map(|zone| Panel::in_zone(zone, sheet));
    panels.filter_map(|panel| panel.repainted(sheet, scan.levels.contrast, trial)).collect()
}

struct Panel {
    /// The ground and the text on it.
    area: Ink,
    /// The pixels that are not of the ground's colour.
    marks: Ink,
    ground: Colour,
    /// Whether rules of the ground's own colour leave it.
    is_ruled: bool,
}

impl Panel {
    fn in_zone(zone: &Ink, sheet: &Sheet) -> Vec<Self> {
        let holes = zone.holes();
        let shapes: Vec<ComponentShape> = holes.iter().map(ComponentShape::of).collect();
        if !shapes.iter().any(is_letter) {
            return Vec::new();
        }
        let metrics = TextMetrics::of_components(shapes.iter().copied().filter(is_letter));
        let is_mark =
            |shape: &ComponentShape| shape.stroke_width <= THICKEST_HOLE * metrics.stroke_width;
        let marks = holes.iter().zip(&shapes).filter(|(_, shape)| is_mark(shape));
        let solid = Ink::union_of(marks.map(|(hole, _)| hole).chain([zone]));
        let (closing, opening) = (metrics.stroke_width.ceil(), OPENING_RADIUS * metrics.height);
        let areas = solid.closed(closing as i32).opened(opening.ceil() as i32);
        let is_rule =
            |part: &Ink| ComponentShape::of(part).longer_side() > RULE_LENGTH * metrics.height;
        let is_ruled = zone.difference(&areas.dilated_square(RIM)).components().iter().any(is_rule);
        let panel = |area: Ink| {
            let ground = area.intersection(zone);
            let is_plain = ground.area() as f32 >= LEAST_GROUND * area.area() as f32;
            let ground = Colour::mean(colours(sheet, &ground)).filter(|_| is_plain)?;
            Some(Self { marks: area.difference(zone), area, ground, is_ruled })
        };
        areas.components().into_iter().filter_map(panel).collect()
    }

    /// The panel as text that absorbs `contrast` of the paper's light, if it has any text.
    fn repainted(self, sheet: &Sheet, contrast: f32, trial: &Trial) -> Option<Patch> {
        let paper = self.paper(sheet);
        let light = self.layer(sheet, true).filter(|layer| reads(layer, trial));
        let is_shadow = |dark: &Layer| {
            let near = |light: &Layer| dark.ink.intersection(&light.ink.dilated_square(RIM)).area();
            light.as_ref().map_or(0, near) as f32 > SHADOW_SHARE * dark.ink.area() as f32
        };
        let needs_help = light.is_some() || self.ground.luma < LIGHT_SHADE * paper.luma;
        let is_drawn = self.area.area() as f32 >= RECTANGULAR * self.area.bounds().area() as f32;
        let dark = needs_help.then(|| self.layer(sheet, false)).flatten();
        let dark = dark.filter(|dark| !is_shadow(dark) && is_drawn);
        let layers: Vec<Layer> = light.into_iter().chain(dark).collect();
        let window = layers.first()?.levels.bounds();

        let mut light = Plane::filled(window, u8::MAX);
        let dim = |level: u8| u8::MAX - (contrast * f32::from(!level)) as u8;
        for Layer { levels, ink } in &layers {
            for (x, y) in ink.dilated_square(RIM).intersection(&self.area).pixels() {
                light.set(x, y, light.get(x, y).min(dim(levels.get(x, y))));
            }
        }
        if self.is_ruled {
            let outline = self.area.difference(&self.area.eroded_square(RIM));
            outline.pixels().for_each(|(x, y)| light.set(x, y, dim(0)));
        }
        let is_mixed = |&(x, y): &(i32, i32)| {
            let level = f32::from(sheet.level(x, y));
            level > self.ground.luma - RIM_INK
                && !(self.is_ruled && level < self.ground.luma + RIM_INK)
        };
        let rim = Ink::from_pixels(self.ring(RIM, sheet).pixels().filter(is_mixed));
        Some(Patch { area: self.area.union(&rim), light, paper })
    }

    /// The marks that are lighter than the ground, or those that are darker.
    fn layer(&self, sheet: &Sheet, is_light: bool) -> Option<Layer> {
        let differences = colours(sheet, &self.marks).map(|colour| colour - self.ground);
        let own = differences.filter(|difference| (difference.luma >= 0.0) == is_light);
        let to_text =
            Colour::strongest(own, CORE_SHARE).filter(|c| c.length() >= LEAST_CONTRAST)?;
        let window = self.area.bounds().grown(RIM).intersection(sheet.bounds());
        let mut levels = Plane::filled(window, u8::MAX);
        for (x, y) in self.marks.dilated_square(RIM).intersection(&self.area).pixels() {
            let cover = (sheet.colour(x, y) - self.ground).along(to_text);
            levels.set(x, y, (255.0 * (1.0 - cover)).round() as u8);
        }
        // A ragged edge leaves crumbs of paper in the panel's rim.
        let inside = self.area.eroded_square(RIM);
        let mut components = levels.select(|level| level < HALF).components();
        components.retain(|component| !component.intersection(&inside).is_empty());
        (!components.is_empty()).then(|| Layer { levels, ink: Ink::union_of(&components) })
    }

    /// The colour of the paper around the panel, or of the sheet's if none is near.
    fn paper(&self, sheet: &Sheet) -> Colour {
        let (ring, far) = (self.ring(3 * RIM, sheet), sheet.paper());
        let near = Colour::by_brightness(colours(sheet, &ring), 0.75);
        let is_paper = |near: &Colour| near.luma > (self.ground.luma + far.luma) / 2.0;
        near.filter(is_paper).unwrap_or(far)
    }

    /// The pixels outside the panel, up to `width` from it.
    fn ring(&self, width: i32, sheet: &Sheet) -> Ink {
        self.area.dilated_square(width).difference(&self.area).clipped(sheet.bounds())
    }
}

fn is_letter(hole: &ComponentShape) -> bool {
    hole.length() >= LETTER_LENGTH
        && hole.area <= LETTER_FILL * hole.bounds.area() as f32
        && hole.bounds.height() >= LOWEST_LETTER
}

/// Whether a fair part of `layer` is surely text, or most of it reads well.
fn reads(layer: &Layer, trial: &Trial) -> bool {
    let lines = trial.lines(layer);
    let share = |verdict: Verdict| {
        let own = lines.iter().filter(|line| line.verdict == verdict);
        own.map(|line| line.ink.area()).sum::<usize>() as f32 / layer.ink.area() as f32
    };
    share(Verdict::Text) >= TEXT_SHARE || share(Verdict::Text) + share(Verdict::Fragment) > 0.5
}

/// The colours of a sample of `area`.
fn colours(sheet: &Sheet, area: &Ink) -> impl Iterator<Item = Colour> {
    area.pixels().step_by((area.area() / SAMPLES) | 1).map(|(x, y)| sheet.colour(x, y))
}
