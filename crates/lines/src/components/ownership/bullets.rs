//! Gives a list's bullets to their lines, though they stand beyond the reach of a mark.
//!
//! A blot may stand there too, but only bullets repeat in one column.

use tajzia_core::Rect;

use crate::components::baselines::Chain;
use crate::components::component::Component;

/// A bullet stands within this many letter heights of its line's end,
const REACH: f32 = 4.0;
/// has its middle at most this many above the baseline,
const RISE: f32 = 0.8;
/// and is at least this many wide.
const NARROWEST: f32 = 0.18;
/// Two bullets of a list differ in width and column by at most this share of that width.
const SPREAD: f32 = 0.25;
/// More loose components than this are noise. The limit bounds the time.
const MOST_LOOSE: usize = 500;

/// Those of the `loose` components that are bullets, each with the index of its line.
pub(super) fn find<'a>(loose: &[&'a Component], lines: &[Chain]) -> Vec<(usize, &'a Component)> {
    if loose.len() > MOST_LOOSE {
        return Vec::new();
    }
    let led = Vec::from_iter(loose.iter().filter_map(|&it| Some((line_beside(it, lines)?, it))));
    let are_alike = |a: Rect, b: Rect| {
        let differences = [a.left - b.left, a.right - b.right, a.height() - b.height()];
        differences.iter().all(|pixels| pixels.abs() as f32 <= SPREAD * a.width() as f32)
    };
    let repeats = |(line, own): &&(usize, &Component)| {
        led.iter().any(|(other, like)| other != line && are_alike(own.bounds, like.bounds))
    };
    led.iter().filter(repeats).copied().collect()
}

fn line_beside(component: &Component, lines: &[Chain]) -> Option<usize> {
    let gap = |line: &Chain| -line.bounds.horizontal_overlap(component.bounds);
    let is_beside = |(_, line): &(usize, &Chain)| {
        let middle = component.bounds.centre();
        (0.0..REACH * line.height).contains(&(gap(line) as f32))
            && (0.0..RISE * line.height).contains(&(line.baseline.y_at(middle.x) - middle.y))
            && component.width() >= NARROWEST * line.height
    };
    // Between two columns, it leads the line on its left.
    let beside = lines.iter().enumerate().filter(is_beside);
    beside.min_by_key(|(_, line)| line.bounds.left).map(|(index, _)| index)
}
