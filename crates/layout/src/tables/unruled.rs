//! Finds the tables that have no grid: those with level rules, upright ones, shading or nothing.
//!
//! The rows along a channel are a table if paper parts them into aligned columns, some of which
//! hold short entries. Columns that are all prose are a table only if rules part their rows. A
//! list, and a form with a label before each value, are none.

use std::ops::Range;

use tajzia_core::Rect;

use super::lattice::{Lattice, borders};
use super::tracks::{ENTRY_GAP, INTERLEAVED, TIGHT, edges};
use super::{Table, records, tracks};
use crate::columns::{Sides, is_aligned, is_prose};
use crate::sheet::Sheet;
use crate::text::{Phrase, Row, median, share};

/// The fewest rows with several entries, in a table of two columns without rules.
const FEWEST_ROWS: usize = 3;
/// A table without rules or numbers has a gap of this many letter heights.
const WIDE_GAP: f32 = 1.5;
/// The share of a table's columns or entries that is most of them.
const MOST: f32 = 0.7;
/// A rule within this many letter heights of a table's text is its own.
const RULE_REACH: f32 = 2.0;
/// A row that is at most this many times as far off as the table's own may be part of it.
const NEAR: f32 = 1.8;

/// The table that `rows[core]`, with these `sides`, are the body of.
pub(crate) fn find<'a>(
    rows: &[Row<'a>],
    core: Range<usize>,
    sides: &Sides,
    sheet: &Sheet,
) -> Option<Table<'a>> {
    let gaps = tracks::gaps(&rows[core.clone()], sheet);
    if gaps.is_empty() {
        return None;
    }
    let rows = &rows[grown(rows, core, &gaps, sides.bounds, sheet)];
    let (gaps, text) = (tracks::gaps(rows, sheet), Rect::around(rows.iter().map(|row| row.bounds)));
    let reach = Rect { left: text.left, right: text.right, ..text.grown(sheet.pixels(RULE_REACH)) };
    let is_own = |rule: &Rect| rule.width() < 2 * text.width() + sheet.pixels(2.0 * RULE_REACH);
    let rules: Vec<Rect> = sheet.rules_across(reach).filter(is_own).collect();
    let inner_rules = sheet.rules_across(text).count();
    let block = Block { rows, columns: tracks::columns(rows, &edges(&gaps, text)), gaps: &gaps };
    let is_ruled = inner_rules > 1 || (inner_rules > 0 && rules.len() > 2);
    let records = block.records(&edges(&gaps, text));
    if records < 2
        || !block.is_aligned(sheet)
        || !(is_ruled || block.is_table(records, sides, sheet))
    {
        return None;
    }
    let bounds = text.union(Rect::around(rules));

    let parts_rows = |rule: &Rect| {
        let y = rule.centre().y;
        (rows[0].level..rows[rows.len() - 1].level).contains(&y)
            && rule.horizontal_overlap(text) > sheet.pixels(ENTRY_GAP)
    };
    let rules = sheet.level_rules.iter().filter(|rule| parts_rows(rule));
    let mut ruled: Vec<i32> = rules.map(|rule| rule.centre().y as i32).collect();
    ruled.sort_unstable();
    ruled.dedup_by_key(|y| rows.partition_point(|row| row.level < *y as f32));
    let xs = edges(&gaps, bounds);
    let mut ys = records::starts(rows, &xs, &ruled, sheet);
    ys.extend([bounds.top, bounds.bottom]);
    let lattice = Lattice { columns: borders(&[], &xs), rows: borders(&ruled, &ys) };
    let phrases: Vec<&Phrase> = rows.iter().flat_map(|row| row.phrases.iter().copied()).collect();
    (lattice.rows.len() > 2).then(|| lattice.into_table(&phrases, sheet))
}

/// Rows that paper parts into columns.
struct Block<'a> {
    rows: &'a [Row<'a>],
    /// From the left.
    columns: Vec<Vec<Row<'a>>>,
    gaps: &'a [Rect],
}

impl Block<'_> {
    /// How many rows have entries in several columns. Cells centred beside each other are one row.
    fn records(&self, borders: &[i32]) -> usize {
        let pitch = tracks::line_pitch(self.rows, borders);
        let filled = |rows: &[Row]| {
            tracks::columns(rows, borders).iter().filter(|column| !column.is_empty()).count()
        };
        let groups = self.rows.chunk_by(|a, b| b.level - a.level < INTERLEAVED * pitch);
        groups.filter(|rows| filled(rows) > 1).count()
    }

    fn is_aligned(&self, sheet: &Sheet) -> bool {
        share(&self.columns, |column| is_aligned(column, sheet) || holds_numbers(column)) >= MOST
    }

    /// Whether it is a table on the evidence of its text alone.
    fn is_table(&self, records: usize, sides: &Sides, sheet: &Sheet) -> bool {
        let Some((first, rest)) = self.columns.split_last() else { return false };
        let holds_markers = |column: &[Row]| share(column, Row::is_marker) > MOST;
        // The marks of a list stand on the right of its text.
        let lists = self.columns.windows(2).filter(|it| holds_markers(&it[1]) && is_prose(&it[0]));
        let short = self.columns.iter().filter(|column| !is_prose(column));
        if short.count() <= lists.count() {
            return false;
        }
        let has_numbers = rest.iter().any(|column| holds_numbers(column));
        let widths = || self.gaps.iter().map(|gap| sheet.heights(gap.width()));
        if !has_numbers {
            // Loosely set lines have spaces that line up, but narrow ones or not in every row.
            let is_sparse = self.columns.iter().any(|it| (it.len() as f32) < MOST * records as f32);
            let is_loose_prose = is_sparse && is_prose(&sides.right) && is_prose(&sides.left);
            let wide = widths().filter(|&width| width >= WIDE_GAP).count();
            if is_loose_prose || wide <= usize::from(holds_markers(first)) {
                return false;
            }
        }
        let [second] = rest else {
            return records >= FEWEST_ROWS
                || has_numbers
                || widths().all(|it| it > 2.0 * ENTRY_GAP);
        };
        let widest = |column: &[Row]| column.iter().map(|it| it.bounds.width()).max().unwrap_or(0);
        // A letterhead's two blocks stand at the two edges of the page.
        let are_near = self.gaps[0].width() < 2 * (widest(first) + widest(second));
        records >= FEWEST_ROWS
            && 2 * records >= first.len().min(second.len())
            && (has_numbers || are_near)
            && share(first, Row::is_label) <= 0.5
    }
}

fn holds_numbers(column: &[Row]) -> bool {
    share(column, Row::is_number) >= 0.5
}

/// `core` with the headings above it, and with the last lines of its last cells.
fn grown(
    rows: &[Row],
    core: Range<usize>,
    gaps: &[Rect],
    text: Rect,
    sheet: &Sheet,
) -> Range<usize> {
    let steps = || rows[core.clone()].windows(2).map(|pair| pair[1].level - pair[0].level);
    let pitch = tracks::line_pitch(&rows[core.clone()], &edges(gaps, text));
    let usual = median(steps()).max(pitch);
    let reach = text.grown(sheet.pixels(2.0 * RULE_REACH));
    let is_within = |row: &Row| row.bounds.horizontal_overlap(reach) == row.bounds.width();
    let crossed = |entry: &Row| {
        gaps.iter().filter(|gap| gap.horizontal_overlap(entry.bounds) == gap.width()).count()
    };
    // Whether a rule lies between `row` and the table, and whether one lies beyond it.
    let rules = |row: &Row, next: &Row| {
        let (near, far) = (next.level as i32, (2.0 * row.level - next.level) as i32);
        let between = |a: i32, b: i32| Rect { top: a.min(b), bottom: a.max(b), ..text };
        [near, far].map(|y| sheet.rules_across(between(y, row.level as i32)).next().is_some())
    };
    let belongs = |row: &Row, next: &Row| {
        let (step, [is_shut_out, is_shut_in]) = ((next.level - row.level).abs(), rules(row, next));
        let entries = row.stretches(sheet.pixels(ENTRY_GAP));
        let is_cell = crossed(row) == 0;
        let could_wrap = || {
            let xs = edges(gaps, reach);
            let column = xs.windows(2).find(|x| row.bounds.centre().x < x[1] as f32);
            let above = column.and_then(|x| next.between(x[0], x[1]));
            row.level > next.level && above.is_some_and(|above| above.words() > 1.0)
        };
        let is_wrapped = is_cell
            && !is_shut_out
            && (step < INTERLEAVED * pitch || (step < TIGHT * pitch && could_wrap()));
        let is_record =
            entries.len() > 1 && entries.iter().all(|entry| crossed(entry) < gaps.len());
        step < NEAR * usual
            && is_within(row)
            && (is_wrapped || is_record || (is_shut_in && crossed(row) < gaps.len()))
    };
    let Range { mut start, mut end } = core;
    while start > 0 && belongs(&rows[start - 1], &rows[start]) {
        start -= 1;
    }
    while end < rows.len() && belongs(&rows[end], &rows[end - 1]) {
        end += 1;
    }
    start..end
}
