//! Finds dotted and dashed lines: like marks in a straight row, at an even pitch.
//!
//! Three such marks are a seed, and the pitch says where the next one is. It is there if a like
//! mark is, or if a letter covers the place. So a row is followed through the writing on it, and
//! the dots of the letters, which are out of step, stay where they are.
//!
//! A row that continues a line of text with nothing written on it is a leader. Those are typed full
//! stops, and are left to the line.

use tajzia_core::{Ink, Rect, TextMetrics};

use super::straight::Axis;
use crate::components::component::Component;
use crate::components::grid::{GRID_CELL, Grid, padded};

/// The thickest dot, in letter heights.
const THICKEST: f32 = 0.35;
/// The longest dash, and the widest space after it, in letter heights.
const LONGEST: f32 = 1.0;
/// A dot or dash inks this share of its box. A vowel mark is slanted or open, and inks less.
const SOLID: f32 = 0.6;
/// Like marks differ by under this share in size and place, or by a pixel.
const SPREAD: f32 = 0.2;
/// The fewest dots in a row. Letters side by side have up to six at one pitch.
const FEWEST_DOTS: usize = 8;
/// The fewest dashes.
const FEWEST_DASHES: usize = 4;
/// A dash is this many times as long as thick. Two dots that touch are shorter.
const DASH_ASPECT: i32 = 3;
/// Letters cover at most this many marks on end. More is a solid stroke.
const MOST_COVERED: usize = 8;
/// A place is covered if this share of a mark's ink is there.
const COVERED: f32 = 0.7;
/// Writing on a row comes within this many letter heights of it. The line above does not.
const WRITING_GAP: f32 = 0.6;
/// A leader begins or ends within this many letter heights of a word.
const LEADER_GAP: f32 = 2.5;
/// A leader's dots are up to this many letter heights below the foot of that word.
const LEADER_DROP: f32 = 0.15;

/// A dotted or dashed line that is no leader.
#[derive(Clone, Debug)]
pub struct DottedLine {
    pub bounds: Rect,
    /// The components that are its marks.
    pub free: Vec<usize>,
    /// The components that touch a mark, each with the mark's box.
    pub covered: Vec<(usize, Rect)>,
    /// Whether there is writing on it.
    pub marks_text: bool,
}

/// The dotted and dashed lines among `components`.
pub fn find(components: &[Component], metrics: TextMetrics) -> Vec<DottedLine> {
    let grid = Grid::new(components.iter().map(|c| c.bounds), GRID_CELL * metrics.height / 2.0);
    let mut is_taken = vec![false; components.len()];
    let mut lines = Vec::new();
    for axis in [Axis::Level, Axis::Upright] {
        let page = Page { components, grid: &grid, metrics, axis };
        for first in 0..components.len() {
            let Some(line) = (!is_taken[first]).then(|| page.line_from(first, &is_taken)).flatten()
            else {
                continue;
            };
            line.free.iter().for_each(|&mark| is_taken[mark] = true);
            let marks_text = axis == Axis::Level && page.is_written_on(line.bounds);
            if marks_text || axis == Axis::Upright || !page.is_leader(line.bounds) {
                lines.push(DottedLine { marks_text, ..line });
            }
        }
    }
    lines
}

/// A page, seen so that rows along `axis` run downwards.
struct Page<'a> {
    components: &'a [Component],
    grid: &'a Grid,
    metrics: TextMetrics,
    axis: Axis,
}

impl Page<'_> {
    fn place(&self, component: usize) -> Rect {
        self.axis.turned(self.components[component].bounds)
    }

    fn is_mark(&self, component: usize) -> bool {
        let place = self.place(component);
        place.width() as f32 <= THICKEST * self.metrics.height
            && place.height() as f32 <= LONGEST * self.metrics.height
            && place.height() + slack(place.height()) >= place.width()
            && self.components[component].area >= SOLID * place.area() as f32
    }

    /// Whether `component` is a mark of the same size as `place`, and there.
    fn is_at(&self, component: usize, place: Rect) -> bool {
        let own = self.place(component);
        let (across, along) = (slack(place.width()), slack(place.height()));
        (own.left - place.left).abs().max((own.right - place.right).abs()) <= across
            && (own.top - place.top).abs().max((own.bottom - place.bottom).abs()) <= along + 1
            && self.is_mark(component)
    }

    fn over(&self, place: Rect) -> Vec<usize> {
        self.grid.overlapping(self.axis.turned(place))
    }

    /// The row that `first` and the next like mark are in, if there is one.
    fn line_from(&self, first: usize, is_taken: &[bool]) -> Option<DottedLine> {
        let place = Some(self.place(first)).filter(|_| self.is_mark(first))?;
        let reach = (LONGEST * self.metrics.height) as i32;
        let ahead = self.over(Rect { top: place.bottom, bottom: place.bottom + reach, ..place });
        let pitch_to = |other: usize| self.place(other).top - place.top;
        let is_like = |&other: &usize| self.is_at(other, moved(place, pitch_to(other) as f32));
        let pitch = ahead.into_iter().filter(is_like).map(pitch_to).min().filter(|&p| p > 0)?;

        // Alefs that start lines one under another are also like marks at an even pitch.
        if self.axis == Axis::Upright && pitch > reach {
            return None;
        }
        let mut line = DottedLine {
            bounds: Rect::default(),
            free: vec![first],
            covered: Vec::new(),
            marks_text: false,
        };
        let pitch = self.follow(first, pitch as f32, is_taken, &mut line);
        self.follow(first, -pitch, is_taken, &mut line);
        line.bounds = Rect::around(line.free.iter().map(|&mark| self.components[mark].bounds));
        let is_dashed = place.height() >= DASH_ASPECT * place.width();
        (line.free.len() >= if is_dashed { FEWEST_DASHES } else { FEWEST_DOTS }).then_some(line)
    }

    /// Adds the marks after `first` to `line`, and returns their mean pitch.
    fn follow(
        &self,
        first: usize,
        mut pitch: f32,
        is_taken: &[bool],
        line: &mut DottedLine,
    ) -> f32 {
        let start = self.place(first);
        let (mut last, mut covered) = (start, Vec::new());
        for count in 1.. {
            let place = moved(last, pitch * (covered.len() + 1) as f32);
            let mut there = self.over(place);
            there.retain(|&other| !is_taken[other] && line.free.last() != Some(&other));
            let on_page = self.axis.turned(place);
            let covers = |&&other: &&usize| {
                let inked = self.components[other].ink.clipped(on_page).area();
                inked as f32 >= COVERED * self.components[first].area
            };
            if let Some(&mark) = there.iter().find(|&&other| self.is_at(other, place)) {
                last = self.place(mark);
                pitch = (last.centre().y - start.centre().y) / count as f32;
                line.free.push(mark);
                // Only between two marks is it sure that a letter hides one.
                line.covered.append(&mut covered);
            } else if let Some(&letter) = there.iter().find(covers) {
                covered.push((letter, on_page));
            } else {
                break;
            }
            if covered.len() > MOST_COVERED {
                break;
            }
        }
        pitch
    }

    fn letters_over(&self, window: Rect) -> impl Iterator<Item = Rect> {
        let near = self.grid.overlapping(window).into_iter().map(|index| &self.components[index]);
        near.filter(|component| component.may_be_body(self.metrics)).map(|letter| letter.bounds)
    }

    fn is_written_on(&self, row: Rect) -> bool {
        let over = Rect { top: row.top - (WRITING_GAP * self.metrics.height) as i32, ..row };
        self.letters_over(over)
            .any(|letter| letter.top < row.top && letter.horizontal_overlap(row) == letter.width())
    }

    fn is_leader(&self, row: Rect) -> bool {
        let TextMetrics { height, .. } = self.metrics;
        let mut beside = self.letters_over(padded(row, LEADER_GAP * height, LEADER_DROP * height));
        beside.any(|letter| letter.top < row.top)
    }
}

/// The pixels by which like marks of this `size` may differ.
fn slack(size: i32) -> i32 {
    ((SPREAD * size as f32).round() as i32).max(1)
}

fn moved(place: Rect, along: f32) -> Rect {
    let along = along.round() as i32;
    Rect { top: place.top + along, bottom: place.bottom + along, ..place }
}

/// The ink of `component` in the `boxes` of the marks that it touches.
pub fn marks_in(component: &Component, boxes: impl Iterator<Item = Rect>) -> Ink {
    Ink::union_of(&boxes.map(|place| component.ink.clipped(place)).collect::<Vec<_>>())
}
