//! Finds the tables that rules draw.
//!
//! Rules that meet make a grid. A side without a rule is closed where the others end, and a row of
//! headings just above is taken in, since a dark band leaves no rules. A frame, or rules between
//! the columns of a page, make a grid too, but one without rows of cells.

use tajzia_core::{Rect, UnionFind};

use super::lattice::{Lattice, ON_BORDER, borders};
use super::{Table, records, tracks};
use crate::columns::is_aligned;
use crate::sheet::Sheet;
use crate::text::{self, Phrase, Row, rows, share};

/// No row or column is narrower than this many letter heights.
const NARROWEST_TRACK: f32 = 0.9;
/// Headings stand within this many letter heights of the rule under them.
const HEADING_REACH: f32 = 2.0;
/// Where some columns have rules, paper must be this many letter heights wide to part others.
const WHITE_BORDER: f32 = 1.5;
/// A cell of more lines, in a grid of two rows, is a column of the page under its running head.
const PAGE_COLUMN: usize = 14;
/// More rules than this are hatching or squared paper. The limit bounds the time.
const MOST_RULES: usize = 2000;

/// The ruled tables of the sheet. Their text is taken out of `phrases`.
pub(crate) fn take<'a>(phrases: &mut Vec<&'a Phrase>, sheet: &Sheet) -> Vec<Table<'a>> {
    let mut tables: Vec<Table> = Vec::new();
    for grid in grids(sheet) {
        if tables.iter().all(|inner| !grid.bounds.encloses(inner.bounds))
            && let Some(table) = grid.table(phrases, sheet).filter(has_rows_of_cells)
        {
            text::remove(phrases, table.phrases());
            tables.push(table);
        }
    }
    tables
}

/// Rules that meet.
struct Grid {
    level: Vec<Rect>,
    upright: Vec<Rect>,
    bounds: Rect,
}

/// The sheet's grids, the smallest first.
fn grids(sheet: &Sheet) -> Vec<Grid> {
    let rules = [&sheet.level_rules[..], &sheet.upright_rules].concat();
    if rules.len() > MOST_RULES {
        return Vec::new();
    }
    let mut sets = UnionFind::new(rules.len());
    for (index, rule) in rules.iter().enumerate() {
        let reach = rule.grown(sheet.pixels(ON_BORDER) / 2 + 1);
        let meeting = (0..index).filter(|&other| !reach.intersection(rules[other]).is_empty());
        meeting.for_each(|other| sets.unite(index, other));
    }
    let grid = |rules: Vec<Rect>| {
        let bounds = Rect::around(rules.iter().copied());
        let (level, upright) = rules.into_iter().partition(|rule| rule.width() > rule.height());
        Grid { level, upright, bounds }
    };
    let mut grids: Vec<Grid> = sets.gather(rules).into_iter().map(grid).collect();
    grids.retain(|grid| !(grid.level.is_empty() || grid.upright.is_empty()));
    grids.sort_by_key(|grid| grid.bounds.area());
    grids
}

impl Grid {
    fn table<'a>(&self, phrases: &[&'a Phrase], sheet: &Sheet) -> Option<Table<'a>> {
        let Rect { left, top, right, bottom } = self.bounds;
        let xs = places(self.upright.iter().map(|rule| rule.centre().x), [left, right], sheet);
        let ys = places(self.level.iter().map(|rule| rule.centre().y), [top, bottom], sheet);
        if xs.len() < 3 || ys.len() < 2 {
            return None;
        }
        let mut inside = within(self.bounds, phrases);
        let mut white_ys = Vec::new();
        if let Some(headings) = self.headings(&xs, phrases, sheet) {
            white_ys.push(headings.bounds.top);
            inside.extend(headings.phrases);
        }
        let rows = rows(&inside, sheet.height);
        let white_xs = white_borders(&rows, &xs, sheet);
        let columns = borders(&xs, &white_xs);
        let all_xs: Vec<i32> = columns.iter().map(|border| border.at).collect();
        white_ys.extend(records::starts(&rows, &all_xs, &ys, sheet));
        Some(Lattice { columns, rows: borders(&ys, &white_ys) }.into_table(&inside, sheet))
    }

    /// The row just above the grid, if it has an entry over each of most columns.
    fn headings<'a>(&self, xs: &[i32], phrases: &[&'a Phrase], sheet: &Sheet) -> Option<Row<'a>> {
        let top = self.bounds.top - sheet.pixels(HEADING_REACH);
        let above = within(Rect { top, bottom: self.bounds.top, ..self.bounds }, phrases);
        let row = rows(&above, sheet.height).pop()?;
        let entries = row.stretches(sheet.pixels(1.0));
        let crosses =
            |entry: &Row| xs.iter().any(|x| (entry.bounds.left..entry.bounds.right).contains(x));
        let filled = xs.windows(2).filter(|x| row.between(x[0], x[1]).is_some()).count();
        (filled > 1 && 2 * filled >= xs.len() && !entries.iter().any(crosses)).then_some(row)
    }
}

fn within<'a>(area: Rect, phrases: &[&'a Phrase]) -> Vec<&'a Phrase> {
    let is_inside = |phrase: &&Phrase| {
        let middle = phrase.band.centre();
        area.contains(middle.x as i32, middle.y as i32)
    };
    phrases.iter().copied().filter(is_inside).collect()
}

/// The distinct places of some rules, in rising order, with the `ends` that have no rule near them.
fn places(rules: impl Iterator<Item = f32>, ends: [i32; 2], sheet: &Sheet) -> Vec<i32> {
    let narrowest = sheet.pixels(NARROWEST_TRACK);
    let mut rules: Vec<i32> = rules.map(|at| at as i32).collect();
    rules.sort_unstable();
    let clusters = rules.chunk_by(|a, b| b - a < narrowest);
    let mut places: Vec<i32> = clusters.map(|all| (all[0] + all[all.len() - 1]) / 2).collect();
    let is_open = |end: &i32| rules.iter().all(|at| (at - end).abs() >= 2 * narrowest);
    places.extend(ends.into_iter().filter(is_open));
    places.sort_unstable();
    places
}

/// The borders that paper makes within the columns that the rules at `xs` make.
fn white_borders(rows: &[Row], xs: &[i32], sheet: &Sheet) -> Vec<i32> {
    let within = |column: Vec<Row>| {
        let parts_entries = |x: &i32| {
            let (right, left): (Vec<_>, Vec<_>) = column.iter().map(|row| row.sides(*x)).unzip();
            let pairs = share(right.iter().zip(&left), |(a, b)| a.is_some() && b.is_some());
            let is_column = |side: Vec<Option<Row>>| {
                is_aligned(&Vec::from_iter(side.into_iter().flatten()), sheet)
            };
            column.len() > 2 && pairs > 0.6 && is_column(right) && is_column(left)
        };
        let mut gaps = tracks::gaps(&column, sheet);
        gaps.retain(|gap| sheet.heights(gap.width()) >= WHITE_BORDER);
        gaps.iter().map(|gap| gap.centre().x as i32).filter(parts_entries).collect::<Vec<_>>()
    };
    tracks::columns(rows, xs).into_iter().flat_map(within).collect()
}

fn has_rows_of_cells(table: &Table) -> bool {
    let rows: Vec<_> = table.cells.chunk_by(|a, b| a.places.top == b.places.top).collect();
    let divided = rows.iter().filter(|cells| cells.len() > 1).count();
    let longest = table.cells.iter().map(|cell| cell.lines.len()).max().unwrap_or(0);
    let filled = table.cells.iter().filter(|cell| !cell.lines.is_empty()).count();
    filled > 1
        && match divided {
            0 => false,
            1 => longest <= 2 || (rows[rows.len() - 1].len() > 2 && longest <= PAGE_COLUMN),
            2 => longest <= PAGE_COLUMN,
            _ => true,
        }
}
