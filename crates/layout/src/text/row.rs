//! Phrases side by side on one baseline.

use tajzia_core::statistics::weighted_median;
use tajzia_core::{Rect, TextMetrics};

use super::Phrase;

/// Baselines within this many letter heights of each other are level.
const LEVEL: f32 = 0.45;
/// How much further they may differ for each pixel between them, on a page that is a little askew.
const DRIFT: f32 = 0.01;
/// A line looks for its row among this many of those above, so that a curled one can find it.
const LOOK_BACK: usize = 4;

/// Some phrases on one baseline, from the right. It is never empty.
#[derive(Clone, Debug)]
pub(crate) struct Row<'a> {
    pub phrases: Vec<&'a Phrase>,
    pub bounds: Rect,
    /// The height of the baseline at its middle phrase.
    pub level: f32,
}

impl<'a> Row<'a> {
    pub fn new(mut phrases: Vec<&'a Phrase>) -> Option<Self> {
        phrases.sort_by_key(|phrase| -phrase.bounds.right);
        let bounds = Rect::around(phrases.iter().map(|phrase| phrase.bounds));
        let level = weighted_median(phrases.iter().map(|p| (p.level, p.bounds.width() as f32)))?;
        Some(Self { phrases, bounds, level })
    }

    /// The phrases whose middles lie from `left` up to `right`.
    pub fn between(&self, left: i32, right: i32) -> Option<Self> {
        let is_inside = |p: &&Phrase| (left..right).contains(&(p.bounds.centre().x as i32));
        Self::new(self.phrases.iter().copied().filter(is_inside).collect())
    }

    /// What lies on the right of `x`, and what lies on its left.
    pub fn sides(&self, x: i32) -> (Option<Self>, Option<Self>) {
        (self.between(x, i32::MAX), self.between(i32::MIN, x))
    }

    /// Its stretches, from the right, between the gaps of more than `widest` pixels.
    pub fn stretches(&self, widest: i32) -> Vec<Self> {
        let stretches = self.phrases.chunk_by(|a, b| a.bounds.left - b.bounds.right <= widest);
        stretches.filter_map(|phrases| Self::new(phrases.to_vec())).collect()
    }

    /// Those of the line that its widest phrase comes from.
    pub fn metrics(&self) -> TextMetrics {
        let widest = self.phrases.iter().max_by_key(|phrase| phrase.bounds.width());
        widest.unwrap_or(&self.phrases[0]).metrics
    }

    pub fn is_slight(&self) -> bool {
        self.phrases.iter().all(|phrase| phrase.is_slight)
    }

    /// How far `other` is from continuing it, as a share of what is allowed.
    fn misfit(&self, other: &Self, height: f32) -> f32 {
        let (middle, other_middle) = (self.bounds.centre().x, other.bounds.centre().x);
        let (own, theirs) = (self.nearest(other_middle), other.nearest(middle));
        let gap = -own.bounds.horizontal_overlap(theirs.bounds) as f32;
        let allowed = LEVEL * height + DRIFT * gap.max(0.0);
        if gap < -height { f32::MAX } else { (own.level - theirs.level).abs() / allowed }
    }

    fn nearest(&self, x: f32) -> &Phrase {
        let distance = |p: &&&Phrase| (p.bounds.left - x as i32).max(x as i32 - p.bounds.right);
        self.phrases.iter().min_by_key(distance).unwrap_or(&self.phrases[0])
    }
}

/// The rows of `phrases`, from the top. Phrases of one candidate line are always in one row.
pub(crate) fn rows<'a>(phrases: &[&'a Phrase], height: f32) -> Vec<Row<'a>> {
    let mut phrases = phrases.to_vec();
    phrases.sort_by_key(|phrase| phrase.source);
    let lines = phrases.chunk_by(|a, b| a.source == b.source);
    let mut lines: Vec<Row> = lines.filter_map(|line| Row::new(line.to_vec())).collect();
    lines.sort_by(|a, b| a.level.total_cmp(&b.level).then(b.bounds.right.cmp(&a.bounds.right)));

    let mut rows: Vec<Row> = Vec::new();
    for line in lines {
        let misfits = rows.iter_mut().rev().take(LOOK_BACK).map(|r| (r.misfit(&line, height), r));
        match misfits.filter(|(misfit, _)| *misfit <= 1.0).min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, row)) => {
                *row = Row::new([&row.phrases[..], &line.phrases].concat()).unwrap_or(line);
            }
            None => rows.push(line),
        }
    }
    rows.sort_by(|a, b| a.level.total_cmp(&b.level));
    rows
}
