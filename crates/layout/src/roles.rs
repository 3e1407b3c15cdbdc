//! Tells headings, footnotes and page numbers from running text.
//!
//! All three are judged against the page's main text. A heading is larger, or bolder and short.
//! Footnotes are what follows a rule low on the page, if the rule is short or their type small.
//! A page number is a few narrow signs that stand apart above or below everything else.

use tajzia_core::statistics::{quantile, weighted_median};
use tajzia_core::{Rect, RegionKind};

use crate::order::Part;
use crate::sheet::Sheet;
use crate::text::Row;

/// Type this many times the main size is a heading's, if its strokes are any heavier.
const HEADING_SIZE: f32 = 1.3;
/// Strokes this many times as thick as the main text's are heavier.
const HEAVIER: f32 = 1.1;
/// Strokes this many times as thick are bold, and make a heading of a short line.
const BOLD: f32 = 1.4;
/// Uneven ink makes some lines this much heavier, so such a one must also be set in from the start.
const SLIGHTLY_BOLD: f32 = 1.15;
/// A line is short if it is under this share of the main text's width.
const SHORT_LINE: f32 = 0.8;
/// It is set in if it starts this share of that width from the right.
const INSET: f32 = 0.15;
/// Type under this share of the size of the text above a rule is a footnote's.
const FOOTNOTE_SIZE: f32 = 0.92;
/// A rule under this share of the text's width is a footnote's, if it starts where the lines do.
const SHORT_RULE: f32 = 0.6;
/// A page has one such rule to a column, among this many of its lowest.
const MOST_RULES: usize = 8;
/// The widest page number with its dashes or brackets, in letter heights.
const NUMBER_WIDTH: f32 = 5.0;
/// The tallest.
const NUMBER_HEIGHT: f32 = 1.5;
/// No other text is within this many letter heights of a page number.
const NUMBER_CLEARANCE: f32 = 2.0;
/// The next line of a paragraph is within this many letter heights.
const LINE_PITCH: f32 = 3.2;

/// Gives each line of running text among `parts` its kind.
pub(crate) fn name(parts: &mut [Part], sheet: &Sheet) {
    let (mut lines, mut tables) = (Vec::new(), Vec::new());
    for part in parts.iter() {
        match part {
            Part::Line(_, line) => lines.push(line.clone()),
            Part::Table(table) => tables.push(table.bounds.grown(sheet.pixels(1.0))),
            Part::Figure(_) => {}
        }
    }
    let rules = footnote_rules(&lines, &tables, sheet);
    let is_note = |line: &Row| rules.iter().any(|&rule| is_under(line, rule));
    // On a page of tables, the few other lines are no measure of the main text.
    let cells = parts.iter().flat_map(|part| match part {
        Part::Table(table) => &table.cells[..],
        _ => &[],
    });
    let all: Vec<Row> = cells.flat_map(|cell| &cell.lines).chain(&lines).cloned().collect();
    let main = Style::of(all.iter().filter(|line| !is_note(line)));
    for part in parts {
        let Part::Line(kind @ (RegionKind::Text | RegionKind::Verse), line) = part else {
            continue;
        };
        if is_page_number(line, &all, main) {
            *kind = RegionKind::PageNumber;
        } else if is_note(line) {
            *kind = RegionKind::Footnote;
        } else if *kind == RegionKind::Text && is_heading(line, main) {
            *kind = RegionKind::Heading;
        }
    }
}

/// What most of some lines look like, in pixels.
#[derive(Clone, Copy)]
struct Style {
    height: f32,
    stroke_width: f32,
    width: f32,
    right: f32,
}

impl Style {
    fn of<'a>(lines: impl Iterator<Item = &'a Row<'a>> + Clone) -> Self {
        let width = |line: &Row| line.bounds.width() as f32;
        let usual = |measure: fn(&Row) -> f32| {
            weighted_median(lines.clone().map(|line| (measure(line), width(line)))).unwrap_or(0.0)
        };
        Self {
            height: usual(|line| line.metrics().height),
            stroke_width: usual(|line| line.metrics().stroke_width),
            right: usual(|line| line.bounds.right as f32),
            width: quantile(lines.clone().map(width), 0.8).unwrap_or(0.0),
        }
    }
}

fn is_heading(line: &Row, main: Style) -> bool {
    let (metrics, width) = (line.metrics(), line.bounds.width() as f32);
    let (size, weight) = (metrics.height / main.height, metrics.stroke_width / main.stroke_width);
    let is_inset = main.right - line.bounds.right as f32 > INSET * main.width;
    let is_bold = weight >= if is_inset { SLIGHTLY_BOLD } else { BOLD };
    let is_short = (2.0 * main.height..SHORT_LINE * main.width).contains(&width);
    (size >= HEADING_SIZE && weight > HEAVIER) || (is_bold && is_short)
}

fn is_page_number(line: &Row, lines: &[Row], main: Style) -> bool {
    let others = || lines.iter().filter(|other| other.bounds != line.bounds);
    let below = |other: &Row| (other.level - line.level) / main.height;
    let is_clear_of = |other: &Row| {
        below(other).abs() > NUMBER_CLEARANCE
            || -other.bounds.horizontal_overlap(line.bounds) as f32 > NUMBER_CLEARANCE * main.height
    };
    // A paragraph's last word can look the same, but it starts where the line above does.
    let is_flush_with = |other: &Row| {
        (-LINE_PITCH..0.0).contains(&below(other))
            && ((other.bounds.right - line.bounds.right).abs() as f32) < main.height
    };
    lines.len() > 1
        && line.bounds.width() as f32 <= NUMBER_WIDTH * main.height
        && (line.bounds.height() as f32) < NUMBER_HEIGHT * main.height
        && (line.has_narrow_signs() || line.is_number())
        && (others().all(|other| below(other) > -0.5) || others().all(|other| below(other) < 0.5))
        && others().all(|other| is_clear_of(other) && !is_flush_with(other))
}

/// Whether `line` is below `rule` and in its column. A short rule starts where the lines do.
fn is_under(line: &Row, rule: Rect) -> bool {
    line.level > rule.bottom as f32 && line.bounds.horizontal_overlap(rule) > 0
}

/// The rules that have footnotes under them. Those of `tables` and frames have none.
fn footnote_rules(lines: &[Row], tables: &[Rect], sheet: &Sheet) -> Vec<Rect> {
    let meets = |rule: Rect, others: &[Rect]| {
        others.iter().any(|other| !other.intersection(rule.grown(2)).is_empty())
    };
    let mut rules = sheet.level_rules.clone();
    rules.sort_by_key(|rule| -rule.top);
    rules.truncate(MOST_RULES);
    rules.retain(|&rule| {
        let column = lines.iter().filter(|line| line.bounds.horizontal_overlap(rule) > 0);
        let above = column.clone().filter(|line| !is_under(line, rule));
        let below = column.filter(|line| is_under(line, rule));
        let (text, notes) = (Style::of(above.clone()), Style::of(below.clone()));
        let start = quantile(above.clone().map(|line| line.bounds.right as f32), 0.7);
        let is_flush = start.is_some_and(|x| (x - rule.right as f32).abs() < 2.0 * text.height);
        let is_short = (rule.width() as f32) < SHORT_RULE * text.width;
        // One row over a rule is a title or a running head.
        let top = above.clone().map(|line| line.level).fold(f32::MAX, f32::min);
        above.clone().any(|line| line.level > top + text.height)
            && below.count() > 0
            && !meets(rule, tables)
            && !meets(rule, &sheet.upright_rules)
            && (notes.height < FOOTNOTE_SIZE * text.height || (is_short && is_flush))
    });
    rules
}
