//! Finds margin notes and line numbers.
//!
//! The body of a page is the stretch of its width that most rows cover. What lies beyond a gap on
//! either side, and is narrow and sparse, is in the margin. The numbers of a list, and the short
//! cells of a table, look the same. But each of them is level with the first line of a paragraph,
//! while a note has its own leading and a line number falls anywhere.

use tajzia_core::{Rect, RegionKind};

use crate::channels::levels;
use crate::order::Part;
use crate::sheet::Sheet;
use crate::text::{Phrase, Row, WIDEST_SPACE, median, rows, share};

/// A body has at least this many rows.
const FEWEST_ROWS: usize = 5;
/// The narrowest gap between a margin and a straight edge of the body, in letter heights.
const MARGIN_GAP: f32 = 0.5;
/// A margin's text is at most this share of the body's width.
const WIDEST_MARGIN: f32 = 0.35;
/// It has at most this many rows for each of the body's.
const DENSEST_MARGIN: f32 = 0.7;
/// The narrowest note, in letter heights.
const NARROWEST_NOTE: f32 = 3.5;
/// A line that is this many letter heights shorter than the usual one ends a paragraph.
const SHORT_LINE: f32 = 2.0;
/// Baselines within this many letter heights are level.
const LEVEL: f32 = 0.25;
/// If this share of a margin's rows start paragraphs, it is part of a list or table.
const LIST_SHARE: f32 = 0.6;
/// Strokes that are this share of the body's are of the same type.
const SAME_TYPE: f32 = 0.9;
/// Lines are counted in steps of at least this many.
const COUNTING_STEP: f32 = 3.5;

/// The text in one margin, and the paper between it and the body.
struct Margin {
    text: Rect,
    gap: Rect,
}

/// The gaps between the body that `bands` make up and the notes in its margins.
pub(crate) fn gutters(bands: &[Rect], height: f32) -> impl Iterator<Item = Rect> {
    let holds_notes = move |margin: &Margin| margin.text.width() as f32 > NARROWEST_NOTE * height;
    margins(bands, height).into_iter().filter(holds_notes).map(|margin| margin.gap)
}

/// Takes the notes and line numbers out of `phrases`. The notes come first.
pub(crate) fn take<'a>(phrases: &mut Vec<&'a Phrase>, sheet: &Sheet) -> Vec<Part<'a>> {
    let bands: Vec<Rect> = phrases.iter().filter(|p| !p.is_slight).map(|p| p.band).collect();
    let mut found = Vec::new();
    for margin in margins(&bands, sheet.height) {
        let area = margin.text.grown(sheet.pixels(MARGIN_GAP) / 2);
        let (inside, body): (Vec<&Phrase>, Vec<&Phrase>) =
            phrases.iter().partition(|phrase| !phrase.band.intersection(area).is_empty());
        let (entries, body_rows) = (rows(&inside, sheet.height), rows(&body, sheet.height));
        let is_on_right = margin.text.left >= margin.gap.left;
        if !belongs_to_body(&entries, &body_rows, is_on_right, sheet) {
            *phrases = body;
            found.extend(entries.into_iter().map(|row| (kind_of(&row), row)));
        }
    }
    found.sort_by_key(|(kind, _)| *kind == RegionKind::LineNumber);
    found.into_iter().map(|(kind, row)| Part::Line(kind, row)).collect()
}

fn kind_of(entry: &Row) -> RegionKind {
    // A lone digit is easily misread as a letter.
    let is_number = entry.is_marker() && (entry.is_number() || entry.has_narrow_signs());
    if is_number { RegionKind::LineNumber } else { RegionKind::MarginNote }
}

/// Whether `entries` are the marks of a list, or cells of a table.
fn belongs_to_body(entries: &[Row], body: &[Row], is_on_right: bool, sheet: &Sheet) -> bool {
    let pitch = median(body.windows(2).map(|pair| pair[1].level - pair[0].level));
    let steps: Vec<f32> = entries.windows(2).map(|p| (p[1].level - p[0].level) / pitch).collect();
    let are_numbers = share(entries, |entry| kind_of(entry) == RegionKind::LineNumber) > 0.5;
    let are_far_apart = steps.iter().all(|&step| step > COUNTING_STEP);
    let counts_in_fives = |entry: &Row| {
        entry.text().is_some_and(|text| text.ends_with(['0', '5', '٠', '٥', '۰', '۵']))
    };
    if are_numbers && are_far_apart && (!is_on_right || share(entries, counts_in_fives) > 0.5) {
        return false;
    }
    let end = median(body.iter().map(|row| row.bounds.left as f32));
    let partner = |entry: &Row| {
        body.iter().position(|row| (row.level - entry.level).abs() < LEVEL * sheet.height)
    };
    let opens_paragraph = |entry: &Row| {
        partner(entry).is_some_and(|index| {
            index.checked_sub(1).is_none_or(|above| {
                body[above].bounds.left as f32 > end + SHORT_LINE * sheet.height
                    || body[index].level - body[above].level > 1.2 * pitch
            })
        })
    };
    // A line that is longer than the rest may have a space just where they end.
    let continues_line = |entry: &Row| {
        partner(entry).map(|index| &body[index]).is_some_and(|line| {
            sheet.heights(-line.bounds.horizontal_overlap(entry.bounds)) < WIDEST_SPACE
                && entry.metrics().stroke_width > SAME_TYPE * line.metrics().stroke_width
        })
    };
    let are_level = share(entries, |entry| partner(entry).is_some()) > 0.8;
    are_level
        && (are_numbers
            || entries.iter().all(continues_line)
            || share(entries, opens_paragraph) >= LIST_SHARE)
}

/// The margins of the text that `bands` make up, the right one first.
fn margins(bands: &[Rect], height: f32) -> Vec<Margin> {
    let page = Rect::around(bands.iter().copied());
    let mut steps = vec![0_i32; page.width() as usize + 1];
    for band in bands {
        steps[(band.left - page.left) as usize] += 1;
        steps[(band.right - page.left) as usize] -= 1;
    }
    let sum = |total: &mut i32, step: i32| {
        *total += step;
        Some(*total)
    };
    let cover: Vec<i32> = steps.into_iter().scan(0, sum).collect();
    let most = cover.iter().copied().max().unwrap_or(0);
    let is_body = |&count: &i32| 2 * count > most;
    let (Some(first), Some(last)) =
        (cover.iter().position(is_body), cover.iter().rposition(is_body))
    else {
        return Vec::new();
    };
    let body = Rect { left: page.left + first as i32, right: page.left + last as i32, ..page };
    let mut bands = bands.to_vec();
    bands.sort_by_key(|band| band.top);
    let body_rows = levels(bands.iter().copied().filter(|b| b.horizontal_overlap(body) > 0));
    // A running head or a page number is short, and what is beside it is no margin note.
    let full = body_rows.iter().copied().filter(|row| 2 * row.width() > body.width());
    let Rect { top, bottom, .. } = Rect::around(full).grown(height as i32);
    bands.retain(|band| (top..bottom).contains(&(band.centre().y as i32)));
    if body_rows.len() < FEWEST_ROWS {
        return Vec::new();
    }

    let mirrored = |rect: Rect| Rect { left: -rect.right, right: -rect.left, ..rect };
    let right = beyond(&bands, body, height);
    let left = beyond(&Vec::from_iter(bands.iter().copied().map(mirrored)), mirrored(body), height);
    let left = left.map(|Margin { text, gap }| Margin { text: mirrored(text), gap: mirrored(gap) });
    let is_sparse = |margin: &Margin| {
        let rows = levels(bands.iter().copied().filter(|&band| margin.text.encloses(band)));
        rows.len() as f32 <= DENSEST_MARGIN * body_rows.len() as f32
            && margin.text.width() as f32 <= WIDEST_MARGIN * body.width() as f32
    };
    right.into_iter().chain(left).filter(is_sparse).collect()
}

/// What lies beyond the first gap on the right of `body`.
fn beyond(bands: &[Rect], body: Rect, height: f32) -> Option<Margin> {
    let mut outer: Vec<Rect> = bands.iter().copied().filter(|b| b.right > body.right).collect();
    outer.sort_by_key(|band| band.left);
    let mut edge = body.right;
    let first = outer.iter().position(|band| {
        let is_flush = ((edge - body.right) as f32) < SHORT_LINE * height;
        let narrowest = if is_flush { MARGIN_GAP } else { WIDEST_SPACE };
        let is_beyond = (band.left - edge) as f32 >= narrowest * height;
        edge = if is_beyond { edge } else { edge.max(band.right) };
        is_beyond
    })?;
    let text = Rect::around(outer[first..].iter().copied());
    Some(Margin { text, gap: Rect { left: edge, right: text.left, ..text.grown(height as i32) } })
}
