//! Finds the borders that paper makes between a table's columns.
//!
//! They are the valleys of the rows' projection profile. A heading that spans columns crosses one,
//! so a valley need not be empty if few rows reach into it.

use tajzia_core::Rect;
use tajzia_core::statistics::quantile;

use crate::sheet::Sheet;
use crate::text::Row;

/// No space between words is this many letter heights wide, so such a gap parts two entries.
pub(super) const ENTRY_GAP: f32 = 1.2;
/// A gap this wide parts columns too, if it is empty and they both have several entries.
const NARROW_GAP: f32 = 0.7;
/// That is this many.
const SEVERAL: usize = 3;
/// The lines of one cell are as close as this share of all neighbours in a column.
const CLOSE_RANK: f32 = 0.15;
/// They are at most this many times that far apart.
pub(super) const TIGHT: f32 = 1.15;
/// Rows closer than this share of that distance are cells centred beside each other.
pub(super) const INTERLEAVED: f32 = 0.7;
/// One row in this many may cross a valley.
const SPANNING_ROWS: usize = 4;

/// A stretch of the profile, and how many rows cover it.
type Step = (Rect, usize);

/// The strips of paper between the columns of `rows`, from the left.
pub(super) fn gaps(rows: &[Row], sheet: &Sheet) -> Vec<Rect> {
    let is_wide = |step: &Step| sheet.heights(step.0.width()) >= ENTRY_GAP;
    let few = if rows.len() > 2 { (rows.len() / SPANNING_ROWS).max(1) } else { 0 };
    let coarse = profile(rows, sheet.pixels(ENTRY_GAP));
    let text = Rect::around(coarse.iter().map(|step| step.0));
    let mut gaps = Vec::new();
    for valley in coarse.chunk_by(|a, b| a.1.max(b.1) <= few).filter(|steps| steps[0].1 <= few) {
        let span = Rect::around(valley.iter().map(|step| step.0));
        let is_inner = text.left < span.left && span.right < text.right;
        let lowest = valley.iter().min_by_key(|(step, count)| (*count, -step.width()));
        match lowest {
            Some(step @ (gap, crossing @ 1..)) if is_inner && is_wide(step) => {
                gaps.extend((parted_by(*gap, rows) >= 2 * crossing).then_some(gap));
            }
            _ => gaps.extend(valley.iter().filter(|it| it.1 == 0 && is_wide(it)).map(|it| it.0)),
        }
    }

    let fine = profile(rows, sheet.pixels(NARROW_GAP));
    let is_gap = |step: &Step| step.1 == 0 && sheet.heights(step.0.width()) >= NARROW_GAP;
    let entries = |column: &[Step]| column.iter().map(|step| step.1).max().unwrap_or(0);
    let columns: Vec<usize> = fine.split(is_gap).map(entries).collect();
    for ((gap, _), sides) in fine.iter().filter(|step| is_gap(step)).zip(columns.windows(2)) {
        let is_new = gaps.iter().all(|wide| wide.horizontal_overlap(*gap) <= 0);
        if is_new && sides[0].min(sides[1]) >= SEVERAL.min(rows.len()) {
            gaps.push(*gap);
        }
    }
    gaps.sort_by_key(|gap| gap.left);
    without_lone_words(gaps, rows, text)
}

/// How many of `rows` have text on both sides of `gap`, and none in it.
fn parted_by(gap: Rect, rows: &[Row]) -> usize {
    let is_parted = |row: &&Row| match row.sides(gap.centre().x as i32) {
        (Some(right), Some(left)) => {
            left.bounds.right <= gap.left && gap.right <= right.bounds.left
        }
        _ => false,
    };
    rows.iter().filter(is_parted).count()
}

/// A column of one entry is a word in a loosely set line. It goes with its nearer neighbour.
fn without_lone_words(mut gaps: Vec<Rect>, rows: &[Row], text: Rect) -> Vec<Rect> {
    while !gaps.is_empty()
        && let Some(lone) = columns(rows, &edges(&gaps, text)).iter().position(|it| it.len() < 2)
    {
        let beside = lone.saturating_sub(1)..=lone.min(gaps.len() - 1);
        gaps.remove(beside.min_by_key(|&index| gaps[index].width()).unwrap_or(0));
    }
    gaps
}

/// The borders of the columns that `gaps` make in `bounds`, from the left.
pub(super) fn edges(gaps: &[Rect], bounds: Rect) -> Vec<i32> {
    let inner = gaps.iter().map(|gap| gap.centre().x as i32);
    [bounds.left].into_iter().chain(inner).chain([bounds.right]).collect()
}

/// The distance between the lines of one cell, if `rows` have any.
pub(super) fn line_pitch(rows: &[Row], borders: &[i32]) -> f32 {
    let columns = columns(rows, borders);
    let steps =
        columns.iter().flat_map(|it| it.windows(2).map(|pair| pair[1].level - pair[0].level));
    quantile(steps, CLOSE_RANK).unwrap_or(0.0)
}

/// The projection profile of `rows`, with the gaps of up to `space` pixels in each closed.
fn profile(rows: &[Row], space: i32) -> Vec<Step> {
    let stretches = rows.iter().flat_map(|row| row.stretches(space));
    let stretches: Vec<Rect> = stretches.filter(|s| !s.is_slight()).map(|s| s.bounds).collect();
    let text = Rect::around(stretches.iter().copied());
    let mut cover = vec![0; text.width() as usize];
    for stretch in stretches {
        let columns = (stretch.left - text.left) as usize..(stretch.right - text.left) as usize;
        cover[columns].iter_mut().for_each(|count| *count += 1);
    }
    let mut right = text.left;
    let steps = cover.chunk_by(|a, b| a == b).map(|step| {
        right += step.len() as i32;
        (Rect { left: right - step.len() as i32, right, ..text }, step[0])
    });
    steps.collect()
}

/// The entries of each column that `borders` make, from the left.
pub(super) fn columns<'a>(rows: &[Row<'a>], borders: &[i32]) -> Vec<Vec<Row<'a>>> {
    let entries = |x: &[i32]| rows.iter().filter_map(|row| row.between(x[0], x[1])).collect();
    borders.windows(2).map(entries).collect()
}
