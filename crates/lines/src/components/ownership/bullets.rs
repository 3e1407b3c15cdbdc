//! Gives a list's bullets, and the stars between the halves of verses, to their lines.
//!
//! They stand beyond the reach of a mark, and off the baseline. A blot may stand there too, but
//! bullets repeat in one column, and a star is drawn with strokes.

use tajzia_core::Rect;

use crate::components::baselines::Chain;
use crate::components::component::Component;

/// A bullet stands within this many letter heights of its line's end,
const REACH: f32 = 6.0;
/// has its middle at most this many above the baseline,
const RISE: f32 = 1.1;
/// and is at least this many wide.
const NARROWEST: f32 = 0.18;
/// Two bullets of a list differ in width and column by at most this share of that width.
const SPREAD: f32 = 0.25;
/// A star is at most this many letter heights both ways,
const STAR_SIZE: f32 = 0.8;
/// and its strokes are this many of their widths long.
const STAR_LENGTH: f32 = 8.0;
/// More loose components than this are noise. The limit bounds the time.
const MOST_LOOSE: usize = 500;

/// `lines` without those that are only a star which floats beside another.
pub fn without_stars(mut lines: Vec<Chain>, components: &[Component]) -> Vec<Chain> {
    let floats = |line: &Chain| {
        let [body] = line.bodies[..] else { return false };
        let star = &components[body.component];
        line_beside(star, &lines).map(|index| &lines[index]).is_some_and(|other| {
            other.bodies.len() > 1
                && is_star(star, other)
                && (star.bounds.bottom as f32) < other.baseline.y_at(star.bounds.centre().x)
        })
    };
    let mut floats = Vec::from_iter(lines.iter().map(floats)).into_iter();
    lines.retain(|_| floats.next() == Some(false));
    lines
}

fn is_star(component: &Component, line: &Chain) -> bool {
    let (width, height) = (component.width(), component.height());
    component.length() >= STAR_LENGTH
        && width.max(height) <= STAR_SIZE * line.height
        && (width - height).abs() <= SPREAD * width
}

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
        is_star(own, &lines[*line])
            || led.iter().any(|(other, like)| other != line && are_alike(own.bounds, like.bounds))
    };
    led.iter().filter(repeats).copied().collect()
}

fn line_beside(component: &Component, lines: &[Chain]) -> Option<usize> {
    let gap = |line: &Chain| -line.bounds.horizontal_overlap(component.bounds);
    let is_beside = |(_, line): &(usize, &Chain)| {
        let middle = component.bounds.centre();
        (gap(line) as f32) < REACH * line.height
            && line.bounds != component.bounds
            && (0.0..RISE * line.height).contains(&(line.baseline.y_at(middle.x) - middle.y))
            && component.width() >= NARROWEST * line.height
    };
    // Between two columns, it leads the line on its left.
    let beside = lines.iter().enumerate().filter(is_beside);
    beside.min_by_key(|(_, line)| line.bounds.left).map(|(index, _)| index)
}
