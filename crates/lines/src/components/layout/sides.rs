//! Decides whether the text on the two sides of a white channel is two columns or one.
//!
//! Columns are independent: their rows need not be level with each other, one may be longer, and
//! paragraphs end in short lines. The halves of a verse are always level and about equally long.
//! Two columns can look like that too. Then it is verse if it rhymes, if it is only a few rows,
//! if its gap is wider than a gutter, or if it is quoted between lines of prose.
//!
//! A long poem that fills the page, with a narrow gap and no rhyme, is read as two columns.

use tajzia_core::statistics::quantile;
use tajzia_core::{Ink, Rect, TextMetrics};

use crate::components::baselines::Chain;
use crate::components::component::Component;
use crate::components::grid::{Grid, padded};

/// How far to either side rows are followed, in letter heights.
const REACH: f32 = 40.0;
/// A gap of this many letter heights ends a row.
const ROW_GAP: f32 = 3.0;
/// The narrowest column, in letter heights. The numbers of a list are narrower.
const NARROWEST_COLUMN: f32 = 6.0;
/// The longest half of a verse, in letter heights. The metres allow about seven words.
const LONGEST_HALF: f32 = 26.0;
/// Up to this many matching rows are verse, or word spaces that line up, with no further sign.
const FEW_ROWS: usize = 5;
/// Word spaces that line up by chance are narrower than this many letter heights.
const WIDEST_SPACE: f32 = 1.3;
/// Gutters are narrower than this many letter heights: three ems, beside a ragged edge.
const VERSE_GAP: f32 = 6.0;
/// The end of a row that is compared for rhyme, in letter heights: a whole letter, since the left
/// halves of all bowls look alike.
const RHYME_WIDTH: f32 = 1.0;
/// A blank band of this many letter heights on both sides ends the columns.
const SECTION_GAP: f32 = 2.0;

/// Prose that quotes verse is within this many letter heights of it.
const QUOTE_GAP: f32 = 3.5;
/// The fewest lines in a column.
pub(super) const FEWEST_LINES: usize = 3;

/// The part of a line next to the channel.
struct Row<'a> {
    bounds: Rect,
    /// The height of its baseline at the channel.
    level: f32,
    /// The leftmost phrase.
    last: &'a Chain,
}

/// The rows on either side of a channel, from the top.
pub(super) struct Sides<'a> {
    channel: Rect,
    left: Vec<Row<'a>>,
    right: Vec<Row<'a>>,
    /// Whether another channel runs alongside, which makes three columns.
    has_twin: bool,
    /// Whether a line of prose spans both sides just above or below.
    is_quoted: bool,
}

impl<'a> Sides<'a> {
    /// `None` if a side has too few rows. `grid` holds the boxes of `phrases`.
    pub fn of(
        channel: Rect,
        channels: &[Rect],
        phrases: &[&'a Chain],
        grid: &Grid,
        metrics: TextMetrics,
    ) -> Option<Self> {
        let mut window = padded(channel, REACH * metrics.height, 0.0);
        let is_apart = |other: &&Rect| {
            -other.horizontal_overlap(channel) as f32 > NARROWEST_COLUMN * metrics.height
                && 3 * other.vertical_overlap(channel) > 2 * channel.height()
        };
        let twins: Vec<&Rect> = channels.iter().filter(is_apart).collect();
        for twin in &twins {
            if twin.left < channel.left {
                window.left = window.left.max(twin.right);
            } else {
                window.right = window.right.min(twin.left);
            }
        }
        let inside = |window| grid.overlapping(window).into_iter().map(|index| phrases[index]);
        let rows = |side: Rect| rows(inside(side).collect(), channel, metrics);
        let left = rows(Rect { right: channel.left, ..window });
        let right = rows(Rect { left: channel.right, ..window });
        let mut sides =
            Self { channel, left, right, has_twin: !twins.is_empty(), is_quoted: false };
        sides.trim(metrics)?;

        let block = Rect::around(sides.rows().map(|row| row.bounds));
        let around = padded(block, 0.0, QUOTE_GAP * metrics.height);
        let bands = [Rect { bottom: block.top, ..around }, Rect { top: block.bottom, ..around }];
        sides.is_quoted = bands.into_iter().any(|band| {
            let prose = inside(band).filter(|phrase| phrase.height < 1.2 * metrics.height);
            let span = Rect::around(prose.map(|phrase| phrase.bounds));
            10 * span.width() > 9 * block.width()
        });
        Some(sides)
    }

    fn rows(&self) -> impl Iterator<Item = &Row<'a>> {
        self.left.iter().chain(&self.right)
    }

    /// Leaves out what a blank band parts from the columns, such as a page number or a header.
    fn trim(&mut self, metrics: TextMetrics) -> Option<()> {
        let mut boxes: Vec<Rect> = self.rows().map(|row| row.bounds).collect();
        boxes.sort_by_key(|bounds| bounds.top);
        let spaces =
            self.left.windows(2).map(|pair| (pair[1].bounds.top - pair[0].bounds.bottom) as f32);
        let blank = SECTION_GAP * quantile(spaces, 0.3).unwrap_or(0.0).max(metrics.height);
        let mut sections: Vec<(Rect, usize)> = Vec::new();
        for bounds in boxes {
            match sections.last_mut() {
                Some((section, count)) if ((bounds.top - section.bottom) as f32) < blank => {
                    (*section, *count) = (section.union(bounds), *count + 1);
                }
                _ => sections.push((bounds, 1)),
            }
        }
        let columned = sections.into_iter().filter(|&(_, rows)| rows > 2);
        let kept = Rect::around(columned.map(|(bounds, _)| bounds));
        let kept = if kept.is_empty() { self.channel } else { kept };
        // A title over several columns may end short of this channel, but it is above both sides.
        let start = self.left.first()?.bounds.top.max(self.right.first()?.bounds.top);
        let is_title =
            |row: &Row| row.bounds.bottom < start && row.last.height > 1.2 * metrics.height;
        for side in [&mut self.left, &mut self.right] {
            side.retain(|row| row.bounds.vertical_overlap(kept) > 0 && !is_title(row));
        }
        (self.left.len().min(self.right.len()) >= FEWEST_LINES).then_some(())
    }

    /// The channel, as tall as the text beside it.
    pub fn gutter(&self) -> Rect {
        let text = Rect::around(self.rows().map(|row| row.bounds));
        Rect { top: text.top, bottom: text.bottom, ..self.channel }
    }

    /// Whether the two sides are read one after the other, and not row by row.
    pub fn are_columns(&self, components: &[Component], metrics: TextMetrics) -> bool {
        let width = |row: &Row| row.bounds.width() as f32 / metrics.height;
        let usual = |side: &[Row]| quantile(side.iter().map(width), 0.7).unwrap_or(0.0);
        let (left_width, right_width) = (usual(&self.left), usual(&self.right));
        let pairs = self.pairs(metrics);
        let gaps = self.right.iter().map(|row| (row.bounds.left - self.channel.left) as f32);
        let gap = quantile(gaps, 0.2).unwrap_or(0.0) / metrics.height;
        let shorter = self.left.len().min(self.right.len());
        if left_width.min(right_width) < NARROWEST_COLUMN {
            // Notes in the margin keep their own rows. A list's numbers are level with its items.
            return 5 * pairs.len() < 4 * shorter && gap > 0.7 * ROW_GAP;
        }
        if shorter <= FEW_ROWS && gap < WIDEST_SPACE {
            return false;
        }
        if 2 * pairs.len() < shorter {
            return true;
        }
        // A short row on the right alone may introduce a poem. A full one is a column's.
        let full =
            |side: &[Row], usual: f32| side.iter().filter(|r| width(r) > 0.75 * usual).count();
        let unpaired =
            full(&self.right, right_width).max(self.left.len()).saturating_sub(pairs.len());
        if pairs.len() <= FEW_ROWS && unpaired <= 1 {
            return false;
        }
        if self.has_twin || left_width.max(right_width) > LONGEST_HALF {
            return true;
        }
        if rhymes(&self.left, components) {
            return false;
        }
        let is_even = |(left, right): &&(&Row, &Row)| {
            width(left).min(width(right)) > 0.55 * width(left).max(width(right))
        };
        let uneven = pairs.len() - pairs.iter().filter(is_even).count();
        let is_regular = unpaired <= usize::from(self.is_quoted) && 10 * uneven <= pairs.len();
        !(is_regular && (self.is_quoted || gap > VERSE_GAP))
    }

    /// The rows that are level with each other, as (left, right).
    fn pairs(&self, metrics: TextMetrics) -> Vec<(&Row<'a>, &Row<'a>)> {
        let slack = 0.3 * metrics.height;
        let partner = |left: &Row| {
            let next = self.right.partition_point(|right| right.level < left.level - slack);
            self.right.get(next).filter(|right| right.level <= left.level + slack)
        };
        self.left.iter().filter_map(|left| Some((left, partner(left)?))).collect()
    }
}

/// Gathers the `phrases` of one side into rows, each from the channel out to its first wide gap.
fn rows<'a>(mut phrases: Vec<&'a Chain>, channel: Rect, metrics: TextMetrics) -> Vec<Row<'a>> {
    let level = |phrase: &Chain| phrase.baseline.y_at(channel.centre().x);
    phrases.retain(|phrase| (channel.top..channel.bottom).contains(&(level(phrase) as i32)));
    phrases.sort_by(|a, b| level(a).total_cmp(&level(b)));
    let row = |phrases: &mut [&'a Chain]| {
        phrases.sort_by_key(|phrase| -phrase.bounds.horizontal_overlap(channel));
        let mut row = Row { bounds: phrases[0].bounds, level: level(phrases[0]), last: phrases[0] };
        for phrase in &phrases[1..] {
            if -phrase.bounds.horizontal_overlap(row.bounds) as f32 <= ROW_GAP * metrics.height {
                row.last = if phrase.bounds.left < row.bounds.left { phrase } else { row.last };
                row.bounds = row.bounds.union(phrase.bounds);
            }
        }
        row
    };
    let rows = phrases.chunk_by_mut(|a, b| level(b) - level(a) < 0.4 * metrics.height).map(row);
    // What is narrower than a word is a raised number or a stack of marks.
    rows.filter(|row| row.bounds.width() as f32 > 1.2 * metrics.height).collect()
}

/// Whether two rows in three end in the same shape as the row before. In prose about one in eight
/// does, but a short column can reach half by chance.
fn rhymes(rows: &[Row], components: &[Component]) -> bool {
    let ending = |row: &Row| {
        let chain = row.last;
        let ink = &components[chain.bodies[0].component].ink;
        let (left, width) = (ink.bounds().left, (RHYME_WIDTH * chain.height) as i32);
        let tail = ink.clipped(Rect { right: left + width.max(1), ..ink.bounds() });
        let centre = tail.centroid();
        tail.translated(-centre.x.round() as i32, -centre.y.round() as i32)
    };
    let endings: Vec<Ink> = rows.iter().map(ending).collect();
    let is_alike =
        |pair: &&[Ink]| 3 * pair[0].intersection(&pair[1]).area() > pair[0].area() + pair[1].area();
    3 * endings.windows(2).filter(is_alike).count() >= 2 * endings.len().saturating_sub(1)
}
