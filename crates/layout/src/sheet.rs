//! What every step may ask of the page.

use tajzia_core::{Line, Rect, Region, RegionKind};

/// A straight rule is this many times as long as it is thick, even where it leans.
const SLENDERNESS: i32 = 5;

/// The page that is being laid out.
pub(crate) struct Sheet<'a> {
    /// The candidate lines.
    pub lines: &'a [Line],
    /// The rules, pictures and unread ink.
    pub figures: &'a [Region],
    /// The letter height of the main text, in pixels.
    pub height: f32,
    /// The rules that run across the page.
    pub level_rules: Vec<Rect>,
    /// The rules that run down it.
    pub upright_rules: Vec<Rect>,
}

impl<'a> Sheet<'a> {
    pub fn new(lines: &'a [Line], figures: &'a [Region], height: f32) -> Self {
        let is_level = |rule: &Rect| rule.width() >= SLENDERNESS * rule.height();
        let level_rules = rules(figures).filter(is_level).collect();
        Self { lines, figures, height, level_rules, upright_rules: upright_rules(figures) }
    }

    /// So many letter heights, in pixels.
    pub fn pixels(&self, letter_heights: f32) -> i32 {
        (letter_heights * self.height).round() as i32
    }

    /// A length in pixels, in letter heights.
    pub fn heights(&self, pixels: i32) -> f32 {
        pixels as f32 / self.height
    }

    /// The level rules that lie within the rows of `area`, and run along most of its width.
    pub fn rules_across(&self, area: Rect) -> impl Iterator<Item = Rect> {
        self.level_rules.iter().copied().filter(move |rule| {
            (area.top..area.bottom).contains(&(rule.centre().y as i32))
                && 4 * rule.horizontal_overlap(area) > 3 * area.width()
        })
    }
}

fn rules(figures: &[Region]) -> impl Iterator<Item = Rect> {
    figures.iter().filter(|figure| figure.kind == RegionKind::Rule).map(|rule| rule.bounds)
}

pub(crate) fn upright_rules(figures: &[Region]) -> Vec<Rect> {
    rules(figures).filter(|rule| rule.height() >= SLENDERNESS * rule.width()).collect()
}
