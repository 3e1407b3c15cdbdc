//! Puts the page in reading order, by dividing it along its channels.
//!
//! This is a recursive XY cut that cuts only where a channel says so. The best channel is judged to
//! be the gap of a poem, a border of a table or a gutter, or else passed over for the next. It parts
//! the page into what is above it, what is beside it and what is below, and each part is divided
//! again. A part without such a channel is one column, and is read from the top.

use tajzia_core::{Rect, RegionKind};

use crate::channels::{self, Channel};
use crate::columns::Sides;
use crate::sheet::Sheet;
use crate::tables::{self, Table};
use crate::text::{Phrase, Row, is_latin, median, rows};
use crate::verse;

/// Candidate lines on one baseline are joined across a gap of up to this many letter heights.
const WORD_GAP: f32 = 3.0;
/// In the page's first or last row, a wider gap than this parts a running head from a page number.
const HEAD_GAP: f32 = 4.0;
/// In any other row, a gap of this many letter heights parts two lines.
const FAR_GAP: f32 = 8.0;
/// The widest gap in a lone verse, in letter heights.
const VERSE_GAP: f32 = 14.0;
/// The shorter half of a lone verse is at least this share of the longer, and of the gap.
const EVEN: f32 = 0.55;
/// A row above columns is their heading if its letters are this many times as high as the page's.
const HEADING: f32 = 1.3;
/// No page nests its columns deeper. The limit bounds the time on noise.
const DEEPEST: usize = 48;

/// One thing to read.
#[derive(Debug)]
pub(crate) enum Part<'a> {
    Line(RegionKind, Row<'a>),
    Table(Table<'a>),
    /// A rule, a picture or unread ink, by its index among the figures.
    Figure(usize),
}

/// Everything in one area of the page.
#[derive(Default)]
struct Area<'a> {
    phrases: Vec<&'a Phrase>,
    /// Its tables and figures, each with its box.
    others: Vec<(Rect, Part<'a>)>,
}

/// `phrases`, `tables` and the sheet's figures in reading order.
pub(crate) fn arrange<'a>(
    phrases: Vec<&'a Phrase>,
    tables: Vec<Table<'a>>,
    sheet: &Sheet,
) -> Vec<Part<'a>> {
    let figures = sheet.figures.iter().enumerate().map(|(at, it)| (it.bounds, Part::Figure(at)));
    let tables = tables.into_iter().map(|table| (table.bounds, Part::Table(table)));
    let text = Rect::around(phrases.iter().map(|phrase| phrase.band));
    let mut reader = Reader { sheet, text, parts: Vec::new() };
    reader.divide(Area { phrases, others: figures.chain(tables).collect() }, 0);
    reader.parts
}

/// What a channel turns out to be.
enum Division<'a> {
    Verse(Vec<Row<'a>>),
    Table(Table<'a>),
    /// A gutter, and whether the column on its left is read first.
    Columns(Rect, bool),
}

struct Reader<'a, 's> {
    sheet: &'s Sheet<'s>,
    /// The box around the bands of the whole page.
    text: Rect,
    parts: Vec<Part<'a>>,
}

impl<'a> Reader<'a, '_> {
    fn divide(&mut self, mut area: Area<'a>, depth: usize) {
        let rows = rows(&area.phrases, self.sheet.height);
        let channels = if depth < DEEPEST { self.channels(&area) } else { Vec::new() };
        let division = channels.iter().find_map(|channel| self.judge(channel, &rows));
        let (bounds, parts): (Rect, Vec<Part>) = match division {
            None => return self.read_down(rows, area.others),
            Some(Division::Columns(gutter, is_left_first)) => {
                let mut quarters = area.split(|place| quarter(place, gutter));
                if is_left_first {
                    quarters.swap(1, 2);
                }
                return quarters.into_iter().for_each(|part| self.divide(part, depth + 1));
            }
            Some(Division::Table(table)) => {
                area.remove(table.phrases());
                (table.bounds, vec![Part::Table(table)])
            }
            Some(Division::Verse(rows)) => {
                area.remove(rows.iter().flat_map(|row| row.phrases.iter().copied()));
                let bounds = Rect::around(rows.iter().map(|row| row.bounds));
                (bounds, rows.into_iter().map(|row| Part::Line(RegionKind::Verse, row)).collect())
            }
        };
        let [above, below, ..] = area.split(|place| usize::from(place.top >= bounds.bottom - 1));
        self.divide(above, depth + 1);
        self.parts.extend(parts);
        self.divide(below, depth + 1);
    }

    fn channels(&self, area: &Area) -> Vec<Channel> {
        let bands = area.phrases.iter().filter(|phrase| !phrase.is_slight);
        let bands: Vec<Rect> = bands.map(|phrase| phrase.spaced_band()).collect();
        // A stamp or a diagram lies over its text, and keeps nothing apart.
        let is_clear = |bounds: Rect| bands.iter().all(|band| band.intersection(bounds).is_empty());
        let is_obstacle = |(bounds, part): &&(Rect, Part)| match part {
            Part::Figure(at) => {
                self.sheet.figures[*at].kind == RegionKind::Picture && is_clear(*bounds)
            }
            _ => true,
        };
        let obstacles: Vec<Rect> = area.others.iter().filter(is_obstacle).map(|it| it.0).collect();
        let is_in_table =
            |rule: Rect| obstacles.iter().any(|it| !it.intersection(rule.grown(1)).is_empty());
        let rules = self.sheet.upright_rules.iter().copied().filter(|&rule| !is_in_table(rule));
        channels::find(&bands, &obstacles, &Vec::from_iter(rules), self.sheet.height)
    }

    fn judge(&self, channel: &Channel, rows: &[Row<'a>]) -> Option<Division<'a>> {
        let is_in = |row: &Row, strip: Rect| {
            row.phrases.iter().any(|p| (strip.top..=strip.bottom).contains(&(p.level as i32)))
        };
        let first = rows.iter().position(|row| is_in(row, channel.core))?;
        let core = first..rows.iter().rposition(|row| is_in(row, channel.core))? + 1;
        let beyond = rows[..core.start].iter().chain(&rows[core.end..]);
        let beyond: Vec<&Row> = beyond.filter(|row| is_in(row, channel.strip)).collect();
        let sides = Sides::new(&rows[core.clone()], &beyond, channel.x());
        if sides.have_leaders() {
            return None;
        }
        if verse::is_verse(&sides, rows, self.sheet) {
            return Some(Division::Verse(rows[core].to_vec()));
        }
        let table = tables::unruled(rows, core, &sides, self.sheet).map(Division::Table);
        table.or_else(|| {
            let mut gutter = self.down_to_rules(channel, &sides);
            let is_heading = |row: &Row| row.metrics().height >= HEADING * self.sheet.height;
            // A heading over all the columns comes first, though it stands over only some.
            if first.checked_sub(1).is_some_and(|above| is_heading(&rows[above])) {
                gutter.top = gutter.top.max(channel.core.top);
            }
            sides
                .are_columns(channel, self.sheet)
                .then(|| Division::Columns(gutter, sides.are_latin()))
        })
    }

    /// The longest stretch of a gutter that no rule crosses, since such a rule ends the columns.
    fn down_to_rules(&self, channel: &Channel, sides: &Sides) -> Rect {
        let Rect { top, bottom, .. } = channel.strip;
        let rules = self.sheet.rules_across(Rect { top, bottom, ..sides.bounds });
        let mut ends: Vec<i32> = rules.map(|rule| rule.bottom).chain([top, bottom]).collect();
        ends.sort_unstable();
        let stretches = ends.windows(2).map(|y| Rect { top: y[0], bottom: y[1], ..channel.strip });
        stretches.max_by_key(|it| it.vertical_overlap(channel.core)).unwrap_or(channel.strip)
    }

    /// Reads one column from the top.
    fn read_down(&mut self, rows: Vec<Row<'a>>, mut others: Vec<(Rect, Part<'a>)>) {
        // A table follows its own rules, so that nothing comes between its cells.
        others.sort_by_key(|(bounds, part)| match part {
            Part::Table(_) => bounds.centre().y as i32,
            _ => bounds.top,
        });
        let mut others = others.into_iter().peekable();
        for row in rows {
            while let Some((_, part)) =
                others.next_if(|(bounds, _)| (bounds.top as f32) < row.level)
            {
                self.parts.push(part);
            }
            let mut lines = self.lines_of(&row);
            if is_latin(row.phrases.iter().copied()) {
                lines.reverse();
            }
            self.parts.extend(lines.into_iter().map(|line| Part::Line(RegionKind::Text, line)));
        }
        self.parts.extend(others.map(|(_, part)| part));
    }

    /// The lines in one row, from the right.
    fn lines_of(&self, row: &Row<'a>) -> Vec<Row<'a>> {
        let height = median(row.phrases.iter().map(|p| p.metrics.height)).max(self.sheet.height);
        let is_outermost = row.level.min(self.text.bottom as f32) - (self.text.top as f32)
            < 2.0 * height
            || self.text.bottom as f32 - row.level < height;
        let mut lines: Vec<Row> = Vec::new();
        for next in row.stretches((WORD_GAP * height) as i32) {
            let continues = |line: &mut Row| {
                let (end, start) = (line.phrases[line.phrases.len() - 1], next.phrases[0]);
                let gap = (end.bounds.left - start.bounds.right) as f32;
                let (a, b) = (line.bounds.width() as f32, next.bounds.width() as f32);
                let is_verse = gap < VERSE_GAP * height && a.min(b) > EVEN * a.max(b).max(gap);
                let has_number = is_outermost && (line.is_marker() || next.is_marker());
                let widest = if has_number { HEAD_GAP } else { FAR_GAP };
                let was_joined = end.source == start.source;
                end.has_leader
                    || line.is_label()
                    || (was_joined && (is_verse || gap < widest * height))
                    || (was_joined && (line.is_slight() || next.is_slight()))
            };
            let joined = lines.pop_if(continues).map(|line| line.phrases).unwrap_or_default();
            lines.extend(Row::new([joined, next.phrases].concat()));
        }
        lines.iter().flat_map(|line| self.parted_by_rules(line)).collect()
    }

    fn parted_by_rules(&self, line: &Row<'a>) -> Vec<Row<'a>> {
        let are_open = |right: &&Phrase, left: &&Phrase| {
            !self.sheet.upright_rules.iter().any(|rule| {
                (left.bounds.right..=right.bounds.left).contains(&(rule.centre().x as i32))
                    && rule.vertical_overlap(left.band) > 0
            })
        };
        line.phrases.chunk_by(are_open).filter_map(|part| Row::new(part.to_vec())).collect()
    }
}

impl<'a> Area<'a> {
    fn remove(&mut self, taken: impl Iterator<Item = &'a Phrase>) {
        crate::text::remove(&mut self.phrases, taken);
    }

    /// Deals everything out by where its band or box lies.
    fn split(self, index: impl Fn(Rect) -> usize) -> [Self; 4] {
        let mut parts: [Self; 4] = Default::default();
        self.phrases.into_iter().for_each(|phrase| parts[index(phrase.band)].phrases.push(phrase));
        self.others.into_iter().for_each(|other| parts[index(other.0)].others.push(other));
        parts
    }
}

/// 0 above the gutter, 1 on its right, 2 on its left and 3 below it.
fn quarter(place: Rect, gutter: Rect) -> usize {
    let middle = place.centre();
    match () {
        () if middle.y < gutter.top as f32 => 0,
        () if middle.y > gutter.bottom as f32 => 3,
        () if middle.x >= gutter.centre().x => 1,
        () => 2,
    }
}
