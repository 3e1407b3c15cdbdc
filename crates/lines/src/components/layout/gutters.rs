//! Finds the gutters between columns.
//!
//! Arabic lines start at the right, so a column's right edge is straight even when its left is
//! ragged. A gutter is a white channel with several lines starting along its left side and more
//! text to its right. Word spaces that happen to line up, the space after the numbers of a list
//! and the gap in a poem make such channels too: [`Sides::are_columns`] tells them apart.
//!
//! It is nearest to tab-stop detection (Smith 2009).
//!
//! It fails on a column of fewer than three lines, which is read across.

use tajzia_core::{Rect, TextMetrics};

use super::sides::{FEWEST_LINES, Sides};
use crate::components::baselines::Chain;
use crate::components::component::Component;
use crate::components::figures::Figure;
use crate::components::grid::{Cells, GRID_CELL, Grid, padded};
use crate::components::gutters::Gutters;

/// The cells that white space is measured in, in letter heights.
const CELL: f32 = 0.25;
/// The narrowest gutter, in cells that are wholly white.
const NARROWEST: usize = 3;
/// Lines that start within this many cells of a channel are flush with it.
const FLUSH: usize = 3;
/// More channels than this are noise. Only the best are examined, to bound the time.
const MOST_CHANNELS: usize = 64;

/// The gutters between `phrases`.
pub fn find_gutters(
    phrases: &[Chain],
    figures: &[Figure],
    components: &[Component],
    metrics: TextMetrics,
) -> Gutters {
    let mut channels = channels(phrases, figures, metrics);
    let phrases: Vec<&Chain> =
        phrases.iter().filter(|phrase| is_letters(phrase, metrics)).collect();
    let grid = Grid::new(phrases.iter().map(|phrase| phrase.bounds), GRID_CELL * metrics.height);
    // A margin is a channel too, with text on one side only.
    channels.retain(|&channel| Sides::of(channel, &[], &phrases, &grid, metrics).is_some());
    let mut gutters: Vec<Rect> = (channels.iter())
        .filter_map(|&channel| {
            let sides = Sides::of(channel, &channels, &phrases, &grid, metrics)?;
            sides.are_columns(components, metrics).then(|| sides.gutter())
        })
        .collect();
    let rules = figures.iter().filter(|figure| figure.is_upright_rule());
    gutters.extend(rules.take(MOST_CHANNELS).map(|rule| rule.bounds));
    gutters.sort_by_key(|gutter| -gutter.height());
    Gutters(gutters)
}

/// Whether `phrase` is too large to be a mark.
fn is_letters(phrase: &Chain, metrics: TextMetrics) -> bool {
    phrase.bounds.height() as f32 >= 0.6 * metrics.height
}

/// The white channels that lines start along, each as tall as it can be.
fn channels(phrases: &[Chain], figures: &[Figure], metrics: TextMetrics) -> Vec<Rect> {
    let text = Rect::around(phrases.iter().map(|phrase| phrase.bounds));
    let cells = Cells::new(text, (CELL * metrics.height).max(2.0));
    let barriers = figures.iter().filter(|figure| figure.is_level_rule() || figure.is_picture());
    let barriers =
        barriers.map(|figure| figure.bounds.intersection(text)).filter(|b| !b.is_empty());
    let mut is_inked = vec![false; cells.count()];
    // The word spaces of a heading are as wide as a gutter, and are closed up.
    let spaced = |phrase: &Chain| {
        padded(phrase.bounds, 0.5 * (phrase.height - 1.2 * metrics.height).max(0.0), 0.0)
    };
    for bounds in phrases.iter().map(spaced).chain(barriers) {
        cells.under(bounds).for_each(|row| is_inked[row].fill(true));
    }
    let mut starts = vec![Vec::new(); cells.columns];
    for phrase in phrases.iter().filter(|phrase| is_letters(phrase, metrics)) {
        starts[cells.column(phrase.bounds.right - 1)].push(cells.row(phrase.level() as i32));
    }

    let mut found: Vec<(usize, Rect)> = Vec::new();
    for column in 1..cells.columns.saturating_sub(NARROWEST) {
        let is_white =
            |row: usize| !is_inked[row * cells.columns + column..][..NARROWEST].contains(&true);
        let mut rows = starts[column.saturating_sub(FLUSH)..column].concat();
        rows.sort_unstable();
        let mut rest = &rows[..];
        while let Some(&row) = rest.first() {
            let bottom = (row..cells.rows).find(|&row| !is_white(row)).unwrap_or(cells.rows);
            let count = rest.partition_point(|&row| row < bottom);
            if count >= FEWEST_LINES {
                let top = (0..row).rfind(|&row| !is_white(row)).map_or(0, |row| row + 1);
                let (left, right) = (column as i32, (column + NARROWEST) as i32);
                found
                    .push((count, cells.pixels(Rect::new(left, top as i32, right, bottom as i32))));
            }
            rest = &rest[count.max(1)..];
        }
    }

    // One gutter shows up in several neighbouring columns of cells.
    found.sort_by_key(|&(count, channel)| std::cmp::Reverse((count, channel.height())));
    let mut best: Vec<Rect> = Vec::new();
    for (_, channel) in found {
        let repeats = |other: &Rect| {
            padded(*other, metrics.height, 0.0).horizontal_overlap(channel) > 0
                && 10 * other.vertical_overlap(channel) > 8 * channel.height()
        };
        if best.len() < MOST_CHANNELS && !best.iter().any(repeats) {
            best.push(channel);
        }
    }
    best
}
