//! The two sides of a channel, and whether they are columns: read one after the other.
//!
//! Sides whose rows are not level with each other are independent. Level ones are columns if both
//! are prose, whose lines fill their measure. The numbers of a list, the labels of a form and
//! spaces that line up by chance are not, and are read across.

use tajzia_core::Rect;
use tajzia_core::statistics::quantile;

use crate::channels::Channel;
use crate::sheet::Sheet;
use crate::text::{Phrase, Row, is_latin, median, share};

/// Sides are level if this share of the shorter one's rows have a row beside them.
const LEVEL_SHARE: f32 = 0.7;
/// Prose has at least this many words in its usual line.
const PROSE_WORDS: f32 = 2.9;
/// That line is at least this share of the longest ones.
const PROSE_FILL: f32 = 0.65;
/// Rows that are this many letter heights apart could be lines of one column.
const LINE_PITCH: f32 = 1.9;
/// The edges of aligned rows differ by less than this many letter heights.
const FLUSH: f32 = 0.5;
/// A channel of this many letter heights is no space between words, however ragged its sides.
const WIDE_CHANNEL: f32 = 2.0;

/// The rows along a channel's core.
pub(crate) struct Sides<'a> {
    pub right: Vec<Row<'a>>,
    pub left: Vec<Row<'a>>,
    /// The rows that have text on both sides, as (right, left).
    pub pairs: Vec<(Row<'a>, Row<'a>)>,
    /// How many rows have text on one side alone, and fill it.
    pub lone: usize,
    pub bounds: Rect,
    /// The usual distance from a row to the next, on either side.
    pitch: f32,
}

impl<'a> Sides<'a> {
    /// `beyond` holds the rows that run on along the channel, on one side of it.
    pub fn new(rows: &[Row<'a>], beyond: &[&Row], x: i32) -> Self {
        let worded = |side: Option<Row<'a>>| side.filter(|row| !row.is_slight());
        let split: Vec<_> = rows.iter().map(|row| row.sides(x)).collect();
        let (right, left): (Vec<_>, Vec<_>) =
            split.into_iter().map(|(right, left)| (worded(right), worded(left))).unzip();
        let pairs: Vec<(Row, Row)> =
            right.iter().zip(&left).filter_map(|(a, b)| a.clone().zip(b.clone())).collect();
        let [right, left] = [right, left].map(|side| Vec::from_iter(side.into_iter().flatten()));
        // A short row on the right alone may introduce a poem. A full one is a column's.
        let usual = median(pairs.iter().map(|(right, _)| right.bounds.width() as f32));
        let is_full = |row: &&&Row| row.bounds.width() as f32 > 0.75 * usual && !row.is_label();
        let lone =
            right.len() + left.len() - 2 * pairs.len() + beyond.iter().filter(is_full).count();
        let bounds = Rect::around(rows.iter().map(|row| row.bounds));
        let pitch = median(rows.windows(2).map(|pair| pair[1].level - pair[0].level));
        Self { right, left, pairs, lone, bounds, pitch }
    }

    pub fn are_level(&self) -> bool {
        self.pairs.len() as f32 >= LEVEL_SHARE * self.right.len().min(self.left.len()) as f32
    }

    /// Whether dots lead from the rows on the right to those on the left, as on a contents page.
    pub fn have_leaders(&self) -> bool {
        share(&self.pairs, |(right, _)| right.phrases[right.phrases.len() - 1].has_leader) > 0.5
    }

    pub fn are_columns(&self, channel: &Channel, sheet: &Sheet) -> bool {
        let both = [&self.right, &self.left];
        if both.iter().any(|side| side.is_empty()) {
            return false;
        }
        if channel.is_ruled {
            return true;
        }
        if both.iter().any(|side| share(side.iter(), Row::is_marker) > 0.5) {
            return false;
        }
        if !self.are_level() {
            // Lines that are set now on the right and now on the left take turns.
            return self.pitch < LINE_PITCH * sheet.height || !self.pairs.is_empty();
        }
        let [right, left] = both.map(|side| Rect::around(side.iter().map(|row| row.bounds)));
        let gap = right.left - left.right;
        let is_form = share(&self.right, Row::is_label) > 0.5;
        let scripts_differ = is_latin(phrases(&self.right)) != is_latin(phrases(&self.left));
        // A letterhead, or two signatures.
        let are_far_apart = gap > right.width().max(left.width());
        let is_gutter = sheet.heights(gap) >= WIDE_CHANNEL || is_aligned(&self.left, sheet);
        let is_long = self.pairs.len() + self.lone > 2 || scripts_differ;
        let are_prose = is_long && is_gutter && both.iter().all(|side| is_prose(side));
        !is_form && (are_prose || are_far_apart)
    }

    /// Whether both sides are in a script that is read from the left.
    pub fn are_latin(&self) -> bool {
        is_latin(phrases(&self.right)) && is_latin(phrases(&self.left))
    }
}

fn phrases<'a>(rows: &[Row<'a>]) -> impl Iterator<Item = &'a Phrase> + Clone {
    rows.iter().flat_map(|row| row.phrases.iter().copied())
}

/// Whether `rows` are lines of running text, and not the entries of a table or list.
pub(crate) fn is_prose(rows: &[Row]) -> bool {
    let widths = || rows.iter().map(|row| row.bounds.width() as f32);
    median(rows.iter().map(Row::words)) >= PROSE_WORDS
        && median(widths()) >= PROSE_FILL * quantile(widths(), 0.9).unwrap_or(0.0)
}

/// Whether most of `rows` share their right edge, their left edge or their middle.
pub(crate) fn is_aligned(rows: &[Row], sheet: &Sheet) -> bool {
    let edges: [fn(Rect) -> f32; 3] = [|b| b.right as f32, |b| b.left as f32, |b| b.centre().x];
    edges.iter().any(|edge| {
        // Each row is held against the one before, so that a column may lean.
        let is_flush = |pair: &[Row]| {
            (edge(pair[0].bounds) - edge(pair[1].bounds)).abs() < FLUSH * sheet.height
        };
        rows.len() < 2 || share(rows.windows(2), is_flush) >= 0.5
    })
}
