//! Tells headings, footnotes and page numbers from running text.
//!
//! All three are judged against the page's main text. A heading is larger, or bolder and short.
//! Footnotes are what follows a rule low on the page, if the rule is short or their type small.
//! A page number is a few narrow signs that stand apart above or below everything else.

use tajzia_core::statistics::{quantile, weighted_median};
use tajzia_core::{Rect, RegionKind};

use crate::components::baselines::Chain;
use crate::components::component::Component;
use crate::components::figures::Figure;

/// Type this many times the main size is a heading's.
const HEADING_SIZE: f32 = 1.3;
/// So are strokes this many times as thick, in a line that does not fill its measure.
const HEADING_WEIGHT: f32 = 1.4;
/// Type under this share of the size of the text above a rule is a footnote's.
const FOOTNOTE_SIZE: f32 = 0.92;
/// The widest page number with its dashes or brackets, in letter heights.
const NUMBER_WIDTH: f32 = 5.0;

/// The kind of region that each of `lines` belongs in.
pub fn roles_of(lines: &[Chain], figures: &[Figure], components: &[Component]) -> Vec<RegionKind> {
    let rules = footnote_rules(lines, figures);
    let is_note = |line: &Chain| rules.iter().any(|&rule| is_under(line, rule));
    let main = Style::of(lines.iter().filter(|line| !is_note(line)));
    let levels = || lines.iter().map(Chain::level);
    let (first, last) = (levels().fold(f32::MAX, f32::min), levels().fold(f32::MIN, f32::max));
    let role = |line: &Chain| {
        let is_outermost = (line.level() - first).min(last - line.level()) < 0.5 * main.height;
        if is_outermost && is_page_number(line, lines, main, components) {
            RegionKind::PageNumber
        } else if is_note(line) {
            RegionKind::Footnote
        } else if is_heading(line, main) {
            RegionKind::Heading
        } else {
            RegionKind::Text
        }
    };
    lines.iter().map(role).collect()
}

/// What most of some lines look like, in pixels.
#[derive(Clone, Copy)]
struct Style {
    height: f32,
    stroke: f32,
    width: f32,
    right: f32,
}

impl Style {
    fn of<'a>(lines: impl Iterator<Item = &'a Chain> + Clone) -> Self {
        let usual = |measure: fn(&Chain) -> f32| {
            weighted_median(lines.clone().map(|line| (measure(line), line.bodies.len() as f32)))
        };
        Self {
            height: usual(|line| line.height).unwrap_or(0.0),
            stroke: usual(|line| line.stroke).unwrap_or(0.0),
            right: usual(|line| line.bounds.right as f32).unwrap_or(0.0),
            width: quantile(lines.clone().map(Chain::width), 0.8).unwrap_or(0.0),
        }
    }
}

fn is_heading(line: &Chain, main: Style) -> bool {
    let (size, weight) = (line.height / main.height, line.stroke / main.stroke);
    let is_short = line.width() < 0.8 * main.width;
    // Uneven ink makes some lines heavier, so a slightly bold one must also be set in from the
    // start.
    let is_inset = main.right - line.bounds.right as f32 > 0.15 * main.width;
    let is_bold = weight >= if is_inset { 1.15 } else { HEADING_WEIGHT };
    (size >= HEADING_SIZE && weight > 1.1) || (is_bold && is_short && line.bodies.len() > 2)
}

fn is_page_number(line: &Chain, lines: &[Chain], main: Style, components: &[Component]) -> bool {
    let is_digit = |component: &Component| component.width() < 1.1 * component.height();
    let is_clear_of = |other: &Chain| {
        std::ptr::eq(line, other)
            || (other.level() - line.level()).abs() > 2.2 * main.height
            || -other.bounds.horizontal_overlap(line.bounds) as f32 > 2.0 * main.height
    };
    // A paragraph's last word can look the same, but it starts where the line above does.
    let is_flush_with = |other: &Chain| {
        (0.1..3.2).contains(&((line.level() - other.level()) / main.height))
            && ((other.bounds.right - line.bounds.right).abs() as f32) < main.height
    };
    lines.len() > 1
        && line.width() <= NUMBER_WIDTH * main.height
        && (line.bounds.height() as f32) < 1.4 * main.height
        && line.members(components).all(is_digit)
        && lines.iter().all(|other| is_clear_of(other) && !is_flush_with(other))
}

/// Whether `line` is below `rule` and in its column. A short rule starts where the lines do.
fn is_under(line: &Chain, rule: Rect) -> bool {
    line.level() > rule.bottom as f32 && line.bounds.horizontal_overlap(rule) > 0
}

/// The rules that have footnotes under them.
fn footnote_rules(lines: &[Chain], figures: &[Figure]) -> Vec<Rect> {
    /// A page has one such rule to a column, among its lowest.
    const MOST_RULES: usize = 8;
    let mut rules: Vec<Rect> =
        figures.iter().filter(|figure| figure.is_level_rule()).map(|rule| rule.bounds).collect();
    rules.sort_by_key(|rule| -rule.top);
    rules.truncate(MOST_RULES);
    rules.retain(|&rule| {
        let column = lines.iter().filter(|line| line.bounds.horizontal_overlap(rule) > 0);
        let above = column.clone().filter(|line| !is_under(line, rule));
        let below = column.filter(|line| is_under(line, rule));
        let (text, notes) = (Style::of(above.clone()), Style::of(below.clone()));
        let start = quantile(above.clone().map(|line| line.bounds.right as f32), 0.7);
        let is_flush = start.is_some_and(|x| (x - rule.right as f32).abs() < 2.0 * text.height);
        let is_short = (rule.width() as f32) < 0.6 * text.width;
        // One line over a rule is a title or a running head.
        above.count() > 1
            && below.count() > 0
            && (notes.height < FOOTNOTE_SIZE * text.height || (is_short && is_flush))
    });
    rules
}
