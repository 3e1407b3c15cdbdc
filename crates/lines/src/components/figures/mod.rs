//! Sets aside the ink that is not writing, stroke by stroke, and leaves the letters that it touched.
//!
//! | Figure | Found by |
//! |---|---|
//! | Halftones and grain | [`pictures`], [`grain`] |
//! | Dotted and dashed lines | [`dotted`] |
//! | Rules, grids, underlines and strike-through | [`straight`], [`rules`] |
//! | Stamps and the lines of drawings | [`curves`] |
//! | Ornamental rules and borders, and other pictures | [`ornaments`], [`pictures`] |
//!
//! [`crossings`] gives the letters back what lay under a stroke.

mod crossings;
mod curves;
mod dotted;
mod grain;
mod ornaments;
mod pictures;
mod rules;
mod straight;
mod surroundings;

use tajzia_core::{Ink, Rect, RegionKind, TextMetrics};

use crate::components::component::{Component, measure};
use crate::components::grid::{GRID_CELL, Grid};
use crossings::mended;

/// A single rule is this many times as long as its box is broad. A border is not.
const RULE_ASPECT: i32 = 10;
/// Straight strokes that make up less of a border than this share are part of its ornament.
const PLAIN_SHARE: f32 = 0.7;
/// A curve's edge lies within this many pixels of where it is thought to be.
const CURVE_EDGE: f32 = 0.7;
/// What lies wholly within this many pixels of that edge is its roughness.
const CURVE_FRINGE: f32 = 2.0;

/// A rule or a picture.
#[derive(Clone, Copy, Debug)]
pub(super) struct Figure {
    pub kind: RegionKind,
    pub bounds: Rect,
}

impl Figure {
    /// Whether it is a single rule that runs down the page.
    pub fn is_upright_rule(&self) -> bool {
        self.kind == RegionKind::Rule && self.bounds.height() > RULE_ASPECT * self.bounds.width()
    }
}

/// Some ink, sorted into writing and figures.
pub(super) struct Sorted {
    /// What may be writing.
    pub components: Vec<Component>,
    /// The size of that.
    pub metrics: TextMetrics,
    /// The components that are too large for letters: pictures, or letters of several lines.
    outsize: Vec<Component>,
    /// Whether any ink is in neither.
    has_figures: bool,
    rules: Vec<Rect>,
    pictures: Vec<Rect>,
}

impl Sorted {
    /// Sorts the ink of a page.
    pub fn page(ink: &Ink) -> Self {
        let mut sorted = Self::new(ink);
        sorted.take_textures();
        sorted.take_dotted_lines();
        sorted.take_rules();
        sorted.take_curves();
        sorted.take_outsize();
        sorted
    }

    /// Sorts the ink of a cropped line, which has no room for pictures.
    pub fn line(ink: &Ink) -> Self {
        let mut sorted = Self::new(ink);
        sorted.take_dotted_lines();
        sorted.take_rules();
        sorted
    }

    fn new(ink: &Ink) -> Self {
        let components: Vec<Component> = ink.components().into_iter().map(Component::new).collect();
        Self {
            metrics: measure(&components),
            components,
            outsize: Vec::new(),
            has_figures: false,
            rules: Vec::new(),
            pictures: Vec::new(),
        }
    }

    /// The rules, and the pictures with what is still outsize among them.
    pub fn figures(&self) -> Vec<Figure> {
        let outsize = self.outsize.iter().map(|component| component.bounds);
        let pictures = self.pictures.iter().copied().chain(outsize).collect();
        let figure = |kind| move |bounds| Figure { kind, bounds };
        let pictures = pictures::merged(pictures, self.metrics).into_iter();
        let rules = self.rules.iter().copied().map(figure(RegionKind::Rule));
        rules.chain(pictures.map(figure(RegionKind::Picture))).collect()
    }

    /// The part of the sorted `ink` that is not writing.
    pub fn figure_ink(&self, ink: &Ink) -> Ink {
        let writing = || Ink::union_of(self.components.iter().map(|component| &component.ink));
        if self.has_figures { ink.difference(&writing()) } else { Ink::default() }
    }

    /// Gives back the outsize components for which `is_writing` holds.
    pub fn restore(&mut self, is_writing: impl Fn(&Component) -> bool) {
        self.components.extend(self.outsize.extract_if(.., |component| is_writing(component)));
    }

    /// Puts the components of some ink in the place of each component that `changes` names.
    fn replace(&mut self, changes: Vec<(usize, Ink)>) {
        if changes.is_empty() {
            return;
        }
        let mut is_kept = vec![true; self.components.len()];
        changes.iter().for_each(|&(index, _)| is_kept[index] = false);
        let mut is_kept = is_kept.into_iter();
        self.components.retain(|_| is_kept.next() == Some(true));
        let rest = changes.iter().flat_map(|(_, rest)| rest.components());
        self.components.extend(rest.map(Component::new));
        self.metrics = measure(&self.components);
        self.has_figures = true;
    }

    /// Drops the components for which `is_figure` holds, and returns them.
    fn take(&mut self, is_figure: impl Fn(&Component, TextMetrics) -> bool) -> Vec<Component> {
        let metrics = self.metrics;
        let taken: Vec<Component> =
            self.components.extract_if(.., |component| is_figure(component, metrics)).collect();
        if !taken.is_empty() {
            (self.metrics, self.has_figures) = (measure(&self.components), true);
        }
        taken
    }

    fn take_textures(&mut self) {
        let mut patches = pictures::halftones(&self.components, self.metrics);
        patches.extend(grain::patches(&self.components, self.metrics));
        let patches = pictures::merged(patches, self.metrics);
        let grid = Grid::new(patches.iter().copied(), GRID_CELL * self.metrics.height);
        let is_covered = |bounds: Rect| {
            let covers =
                |patch: usize| 2 * patches[patch].intersection(bounds).area() > bounds.area();
            !patches.is_empty() && grid.overlapping(bounds).into_iter().any(covers)
        };
        self.take(|component, _| is_covered(component.bounds));
        self.pictures.extend(patches);
    }

    fn take_dotted_lines(&mut self) {
        let lines = dotted::find(&self.components, self.metrics);
        // The outermost dots of a halftone lie just outside its patch.
        let is_fringe = |bounds: Rect| {
            self.pictures
                .iter()
                .any(|patch| patch.grown(self.metrics.height as i32).encloses(bounds))
        };
        let parting = lines.iter().filter(|line| !line.marks_text && !is_fringe(line.bounds));
        self.rules.extend(parting.map(|line| line.bounds));
        let mut covered: Vec<(usize, Rect)> =
            lines.iter().flat_map(|line| line.covered.iter().copied()).collect();
        covered.sort_by_key(|&(component, _)| component);
        let letters = |marks: &[(usize, Rect)]| {
            let (index, first) = marks[0];
            let component = &self.components[index];
            let marks = dotted::marks_in(component, marks.iter().map(|&(_, place)| place));
            let thickness = first.width().min(first.height()) as f32;
            (index, mended(&component.ink.difference(&marks), &marks, thickness, self.metrics))
        };
        let free = lines.iter().flat_map(|line| &line.free).map(|&mark| (mark, Ink::default()));
        self.replace(covered.chunk_by(|a, b| a.0 == b.0).map(letters).chain(free).collect());
    }

    fn take_rules(&mut self) {
        let (found, metrics) = (rules::find(&self.components, self.metrics), self.metrics);
        let mut changes = Vec::new();
        for rules in found.chunk_by(|a, b| a.component == b.component) {
            let component = &self.components[rules[0].component];
            let ruled: f32 = rules.iter().map(|r| r.stroke.length() * r.stroke.thickness).sum();
            let is_ornate =
                ruled < PLAIN_SHARE * component.area && pictures::is_border(component, metrics);
            if is_ornate || pictures::is_solid(component, metrics) {
                continue;
            }
            changes.push((rules[0].component, rules::letters_on(component, rules, metrics)));
            let parting = rules.iter().filter(|rule| !rule.marks_text);
            self.rules.extend(parting.map(|rule| rule.stroke.bounds));
        }
        self.replace(changes);
        let ornate = self.take(ornaments::is_rule);
        self.rules.extend(ornate.iter().map(|rule| rule.bounds));
        let parting = self.rules.clone();
        let sides =
            self.take(|component, metrics| rules::is_loose_side(component, &parting, metrics));
        self.rules.extend(sides.iter().map(|side| side.bounds));
    }

    fn take_curves(&mut self) {
        let metrics = self.metrics;
        let may_hold_one = |component: &&Component| {
            component.height() >= curves::LEAST_RISE * metrics.height
                && !pictures::is_solid(component, metrics)
        };
        let starts: Vec<&Ink> =
            self.components.iter().filter(may_hold_one).map(|c| &c.ink).collect();
        let found = curves::find(&starts, &self.components, metrics);
        if found.is_empty() {
            return;
        }
        let strokes: Vec<Ink> = found.iter().map(|curve| curve.ink(CURVE_EDGE)).collect();
        let fringes: Vec<Ink> = found.iter().map(|curve| curve.ink(CURVE_FRINGE)).collect();
        let (stroke, fringe) = (Ink::union_of(&strokes), Ink::union_of(&fringes));
        let thickness = found.iter().map(|curve| curve.thickness).fold(0.0, f32::max);
        let letters = |(index, component): (usize, &Component)| {
            let own = Some(component.ink.intersection(&stroke)).filter(|own| !own.is_empty())?;
            let mut rest = component.ink.difference(&own).components();
            rest.retain(|part| !part.difference(&fringe).is_empty());
            Some((
                index,
                mended(&Ink::union_of(&rest), &own, thickness + 2.0 * CURVE_EDGE, metrics),
            ))
        };
        self.replace(self.components.iter().enumerate().filter_map(letters).collect());
        self.pictures.extend(strokes.iter().map(Ink::bounds));
    }

    fn take_outsize(&mut self) {
        let borders = self.take(pictures::is_border);
        self.rules.extend(borders.iter().map(|border| border.bounds));
        let outsize = self.take(pictures::is_outsize);
        for mass in outsize
            .iter()
            .filter(|&component| pictures::is_mass(component, self.metrics))
            .collect::<Vec<_>>()
        {
            self.take(|component, metrics| pictures::is_shred_of(component, mass, metrics));
        }
        self.outsize = outsize;
    }
}
