//! Learns from a page where its font puts each shape of mark.
//!
//! A font repeats itself: the same mark on the same letter always has the same height, the same gap
//! and the same ink around it, and a damma is never under a letter. A mark seen from the wrong line
//! is in a chance position that few others share. So a placement is supported by the marks of the
//! same shape, elsewhere on the page, that are believed to have a placement like it: a kernel
//! density estimate for each cluster of shapes.

use tajzia_core::Rect;

use super::envelope::Envelope;
use crate::components::component::Component;
use crate::components::window::{bell, within};

/// Marks whose measures differ by less than this many letter heights have one shape.
const SAME_SHAPE: f32 = 0.06;
/// How many pixels two prints of one mark may differ by on top of that.
const RASTER_NOISE: f32 = 1.5;
/// Placements whose heights or gaps differ by this many letter heights have nothing in common.
const SAME_PLACE: f32 = 0.14;
/// Surroundings that differ by this many letter heights are another letter's.
const SAME_LETTER: f32 = 0.4;
/// The width of the bands that surroundings are measured in, in letter heights.
const BAND: f32 = 0.15;
/// The support from a mark in the same place on another letter. On the same letter it is 1 more.
const OTHER_LETTER: f32 = 0.2;
/// The support that a placement has when no other is like it.
const UNSEEN: f32 = 0.01;
/// More shapes than this are noise, and share the nearest.
const MOST_SHAPES: usize = 48;
/// The most examples that one placement is compared with. It keeps the time linear.
const MOST_EXAMPLES: usize = 64;
/// What carries a mark lies within this share of the mark's width from its middle.
const CARRIED_SHARE: f32 = 0.25;
/// Or within this many letter heights, for a narrow mark.
const CARRIED_LEAST: f32 = 0.05;

/// How a mark sits relative to a line, in that line's letter heights.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Placement {
    /// From the baseline down to its middle.
    pub drop: f32,
    /// From its box to the line's ink, towards the baseline. Negative where they interlock.
    pub gap: f32,
    /// The same gap in four narrow bands from left of the mark to right of it.
    surroundings: [f32; 4],
    /// The number of its shape.
    pub shape: usize,
}

impl Placement {
    pub fn new(drop: f32) -> Self {
        Self { drop, ..Self::default() }
    }

    /// Measures the gaps from `mark` to `envelope`.
    pub fn measure(&mut self, mark: Rect, envelope: &Envelope, height: f32) {
        let gap = |left: f32, right: f32| {
            let band = Rect { left: left.floor() as i32, right: right.ceil() as i32, ..mark };
            envelope.gap(band, self.drop < 0.0) / height
        };
        let (middle, band) = (mark.centre().x, BAND * height);
        // A mark is centred on what carries it, so its own ends do not count.
        let reach = (CARRIED_SHARE * mark.width() as f32).max(CARRIED_LEAST * height);
        self.gap = gap(middle - reach, middle + reach);
        self.surroundings = [-2.0, -1.0, 0.0, 1.0]
            .map(|step| gap(middle + step * band, middle + (step + 1.0) * band));
    }

    fn class(&self) -> usize {
        2 * self.shape + usize::from(self.drop < 0.0)
    }
}

/// The placements that a page's marks are believed to have.
#[derive(Debug, Default)]
pub(super) struct PlacementModel {
    /// The measures of the first mark of each shape.
    shapes: Vec<[f32; 5]>,
    /// For each shape and side, the placements with their weights, sorted by drop.
    examples: Vec<Vec<(Placement, f32)>>,
}

impl PlacementModel {
    /// The number of the shape that `component` has on a line whose letters are `height` high.
    pub fn shape_of(&mut self, component: &Component, height: f32) -> usize {
        let (centre, mass) = (component.bounds.centre(), component.ink.centroid());
        let (lean, sag) = (mass.x - centre.x, mass.y - centre.y);
        let measures = [
            component.width(),
            component.height(),
            2.0 * component.area.sqrt(),
            2.0 * lean,
            2.0 * sag,
        ];
        let measures = measures.map(|measure| measure / height);
        let distances = self.shapes.iter().map(|shape| distance(shape, &measures));
        let tolerance = SAME_SHAPE + RASTER_NOISE / height;
        match distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((shape, distance))
                if distance < tolerance * tolerance || self.shapes.len() == MOST_SHAPES =>
            {
                shape
            }
            _ => {
                self.shapes.push(measures);
                self.shapes.len() - 1
            }
        }
    }

    /// Replaces what was learnt with these placements and the belief in each.
    pub fn learn(&mut self, placements: impl Iterator<Item = (Placement, f32)>) {
        self.examples = vec![Vec::new(); 2 * self.shapes.len()];
        for (placement, belief) in placements.filter(|&(_, belief)| weight(belief) > 0.0) {
            self.examples[placement.class()].push((placement, weight(belief)));
        }
        for examples in &mut self.examples {
            examples.sort_by(|a, b| a.0.drop.total_cmp(&b.0.drop));
        }
    }

    /// The logarithm of how many other marks are like `placement`, which was learnt with `belief`.
    pub fn support(&self, placement: Placement, belief: f32) -> f32 {
        let near = within(
            &self.examples[placement.class()],
            |(other, _)| other.drop,
            placement.drop,
            SAME_PLACE,
        );
        let stride = near.len().div_ceil(MOST_EXAMPLES).max(1);
        let likeness = |(other, weight): &(Placement, f32)| {
            let same_place = bell((other.drop - placement.drop) / SAME_PLACE)
                * bell((other.gap - placement.gap) / SAME_PLACE);
            let same_letter =
                bell(distance(&other.surroundings, &placement.surroundings).sqrt() / SAME_LETTER);
            weight * same_place * (OTHER_LETTER + same_letter)
        };
        let alike = near.iter().step_by(stride).map(likeness).sum::<f32>() * stride as f32;
        ((alike - likeness(&(placement, weight(belief)))).max(0.0) + UNSEEN).ln()
    }
}

/// What an example counts for. Doubtful ones count for little, lest errors vouch for each other.
fn weight(belief: f32) -> f32 {
    (2.0 * belief - 1.0).max(0.0)
}

/// The squared distance between two lists of measures.
fn distance<const N: usize>(a: &[f32; N], b: &[f32; N]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}
