//! Tells where a table's rows start, among rows of text that no rule parts.
//!
//! A row of text continues the one above if its cells could have wrapped there: the lines above are
//! full, and are no numbers. It must also leave some columns empty, or stand closer than the
//! table's rows do. Between the rules of a table that has one for every row, nothing starts.

use super::tracks::{self, INTERLEAVED, TIGHT};
use crate::columns::is_prose;
use crate::sheet::Sheet;
use crate::text::{Row, WIDEST_SPACE};

/// No cell narrower than this many letter heights wraps.
const NARROWEST_WRAP: f32 = 4.0;
/// The longest word that is pushed to the next line, with its space, in letter heights.
const LONGEST_WORD: f32 = 6.0;
/// Letters rise further than they hang, so a border lies this many letter heights above the middle
/// between two baselines.
const RAISED: f32 = 0.3;
/// A table that rules cut into at most this many bands may have a head, a body and a foot.
const FEW_BANDS: usize = 3;

/// The heights at which new rows start among `rows`, but for those at the `ruled` heights.
/// `borders` are those of the columns, from the left.
pub(super) fn starts(rows: &[Row], borders: &[i32], ruled: &[i32], sheet: &Sheet) -> Vec<i32> {
    let band_of = |row: &Row| ruled.partition_point(|&y| (y as f32) < row.level);
    let bands: Vec<&[Row]> = rows.chunk_by(|a, b| band_of(a) == band_of(b)).collect();
    let holds_records = |band: &&&[Row]| {
        let columns = tracks::columns(band, borders);
        let stacked = columns.iter().filter(|column| column.len() > 1).count();
        let is_most = band.len() > 2 && 2 * band.len() > rows.len();
        let is_body = bands.len() == 1 || (bands.len() <= FEW_BANDS && is_most);
        let fewest_numbers = if bands.len() <= FEW_BANDS { 2 } else { 3 };
        let has_numbers =
            |column: &Vec<Row>| column.iter().filter(|it| it.is_number()).count() >= fewest_numbers;
        let are_prose = columns.iter().all(|column| column.len() < 2 || is_prose(column));
        stacked > 1 && (columns.iter().any(has_numbers) || (is_body && !are_prose))
    };
    let widths: Vec<i32> = (tracks::columns(rows, borders).iter())
        .map(|column| column.iter().map(|entry| entry.bounds.width()).max().unwrap_or(0))
        .collect();
    let columns = Columns { borders, widths, sheet };
    bands.iter().filter(holds_records).flat_map(|band| columns.starts(band)).collect()
}

struct Columns<'s> {
    borders: &'s [i32],
    /// The width of each column's widest entry.
    widths: Vec<i32>,
    sheet: &'s Sheet<'s>,
}

impl Columns<'_> {
    fn starts(&self, band: &[Row]) -> Vec<i32> {
        let pitch = tracks::line_pitch(band, self.borders);
        let is_tight = |a: &Row, b: &Row| b.level - a.level < TIGHT * pitch;
        let longest = band.chunk_by(is_tight).map(<[Row]>::len).max().unwrap_or(0);
        let groups = band.chunk_by(is_tight).count();
        let is_padded = groups > 2 || (groups == 2 && 3 * longest <= 2 * band.len());

        let (mut starts, mut record, mut filled) = (Vec::new(), self.entries(&band[0]), 0);
        let mut previous: &[Row] = &[];
        for rows in band.chunk_by(|a, b| b.level - a.level < INTERLEAVED * pitch) {
            let next = self.entries(&rows[0]);
            let count = next.iter().flatten().count();
            let could_wrap = (0..next.len()).all(|column| match (&record[column], &next[column]) {
                (Some(above), Some(below)) => self.wraps(above, below, column, is_padded),
                (None, Some(below)) => is_padded || below.is_slight(),
                (_, None) => true,
            });
            let is_wrapped = matches!((previous, rows), ([above], [row]) if is_tight(above, row))
                && could_wrap
                && (is_padded || count < filled);
            if is_wrapped {
                record =
                    record.into_iter().zip(next).map(|(above, below)| below.or(above)).collect();
            } else {
                let between =
                    |above: &Row| (above.level + rows[0].level) / 2.0 - RAISED * self.sheet.height;
                starts.extend(previous.last().map(|above| between(above) as i32));
                (record, filled) = (next, count);
            }
            previous = rows;
        }
        starts
    }

    fn entries<'a>(&self, row: &Row<'a>) -> Vec<Option<Row<'a>>> {
        self.borders.windows(2).map(|x| row.between(x[0], x[1])).collect()
    }

    /// Whether `below` could be the words that did not fit after `above`.
    fn wraps(&self, above: &Row, below: &Row, column: usize, is_padded: bool) -> bool {
        let word = self.sheet.heights(below.phrases[0].bounds.width()) + WIDEST_SPACE;
        let is_full =
            above.bounds.width() + self.sheet.pixels(word.min(LONGEST_WORD)) > self.widths[column];
        // Text alone in the first column may be a section's title. Elsewhere it can only have wrapped.
        let may_be_title = !is_padded && column + 1 == self.widths.len();
        !above.is_number()
            && self.sheet.heights(above.bounds.width()) >= NARROWEST_WRAP
            && (is_full || !(may_be_title || below.is_number()))
    }
}
