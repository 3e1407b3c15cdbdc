//! Where the text is: letters that stand in crowds.

use tajzia_core::{Ink, Rect, TextMetrics};

use super::NEAR;
use super::item::Item;
use crate::components::Proportions;
use crate::grid::Grid;

/// This many crisp letters together are text. Scraps of a border come in fewer.
const CROWD: usize = 10;
/// This many soft ones count as one, so that a part of the page out of focus is still text.
const SOFT_PER_CRISP: u8 = 3;

/// The letters of a page, counted in squares of one letter height.
pub(super) struct Letters {
    weights: Grid<u8>,
    /// The squares with a crisp letter nearby.
    near: Grid<bool>,
    metrics: TextMetrics,
}

impl Letters {
    pub fn count<'a>(
        letters: impl Iterator<Item = &'a Item>,
        page: Rect,
        metrics: TextMetrics,
    ) -> Self {
        let (columns, rows) = metrics.cell(page.right, page.bottom);
        let mut weights = Grid::filled(columns + 1, rows + 1, 0_u8);
        for letter in letters {
            let weight = &mut weights[metrics.cell_of(letter.upright)];
            *weight = weight.saturating_add(if letter.is_soft { 1 } else { SOFT_PER_CRISP });
        }
        Self {
            near: weights.map(|weight| weight >= SOFT_PER_CRISP).dilated(NEAR as usize),
            weights,
            metrics,
        }
    }

    /// Whether a crisp letter is near `item`, or is `item`.
    pub fn are_near(&self, item: &Item) -> bool {
        self.near[self.metrics.cell_of(item.upright)]
    }

    /// The box around those of `letters` that stand in crowds.
    pub fn body<'a>(&self, letters: impl Iterator<Item = &'a Item>) -> Option<Rect> {
        let squares = Rect::of_size(self.near.columns as u32, self.near.rows as u32);
        let reach = self.weights.dilated(1);
        let groups = Ink::from_fn(squares, |x, y| 0 < reach[(x as usize, y as usize)]).components();
        let mut crowded = self.near.map(|_| false);
        for group in groups {
            let cells = || group.pixels().map(|(x, y)| (x as usize, y as usize));
            let weight: usize = cells().map(|cell| usize::from(self.weights[cell])).sum();
            if weight >= CROWD * usize::from(SOFT_PER_CRISP) {
                cells().for_each(|cell| crowded[cell] = true);
            }
        }
        let text = letters.filter(|letter| crowded[self.metrics.cell_of(letter.upright)]);
        Some(Rect::around(text.map(|letter| letter.upright))).filter(|body| !body.is_empty())
    }
}
