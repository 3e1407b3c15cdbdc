//! Finds channels: strips of paper that run down between text.
//!
//! This is whitespace analysis, as in Baird's and Breuel's page segmenters. Whatever its alignment,
//! a column has one phrase that reaches furthest right. So a strip is tried along the right of each
//! phrase, and grown up and down until it meets ink. Spaces between words line up by chance too,
//! so the narrower a strip is, the more rows it needs on both sides.
//!
//! A channel may be a gutter, the gap in a poem, a table's border or the space after the numbers of
//! a list. That is for others to decide. One that leans by more than its width is found in parts.

use tajzia_core::Rect;

/// A kind of strip: its width in letter heights, the fewest rows that it needs on each side, and
/// what each row counts for in its score.
const STRIPS: [(f32, usize, f32); 3] = [(2.0, 2, 1.5), (1.1, 3, 1.25), (0.6, 6, 1.0)];
/// A running head or a page number is this many times further from the text than its rows are
/// from each other.
const SET_APART: f32 = 1.7;
/// The two sides of a channel may start or end this many letter heights apart, and be abreast.
const ABREAST: f32 = 1.0;
/// A side that is narrower than this many letter heights may be the numbers of a list.
const NARROWEST_COLUMN: f32 = 4.5;
/// More channels than this are noise. Only the best are kept, to bound the time.
const MOST_CHANNELS: usize = 64;

/// A strip of paper with text on both sides.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Channel {
    /// As wide as it can be, and as tall as the text along either side.
    pub strip: Rect,
    /// The part of it that has text on both sides.
    pub core: Rect,
    /// Whether a rule runs down it.
    pub is_ruled: bool,
    /// The width of the text on its narrower side.
    narrower_side: i32,
    score: f32,
}

impl Channel {
    /// The column down its middle.
    pub fn x(&self) -> i32 {
        self.strip.centre().x as i32
    }
}

/// The channels between `bands`, the best first. None runs through one of the `obstacles`, and each
/// of the upright `rules` with text on both sides is one.
pub(crate) fn find(
    bands: &[Rect],
    obstacles: &[Rect],
    rules: &[Rect],
    height: f32,
) -> Vec<Channel> {
    let mut bands = [bands, obstacles].concat();
    bands.sort_by_key(|band| band.top);
    let reach = bands.iter().map(|band| band.height()).max().unwrap_or(0);
    let text = Text { bounds: Rect::around(bands.iter().copied()), bands: &bands, reach, height };

    let ruled = rules.iter().filter_map(|&rule| text.channel(rule, 1, STRIPS[0].2));
    let mut found: Vec<Channel> = ruled.map(|found| Channel { is_ruled: true, ..found }).collect();
    for (width, fewest_rows, weight) in STRIPS {
        let strips = text.strips((width * height).ceil() as i32, fewest_rows);
        found.extend(strips.filter_map(|strip| text.channel(strip, fewest_rows, weight)));
    }
    found.sort_by(|a, b| b.score.total_cmp(&a.score).then(b.strip.width().cmp(&a.strip.width())));
    let mut best: Vec<Channel> = Vec::new();
    for channel in found {
        let repeats = |other: &Channel| {
            other.strip.horizontal_overlap(channel.strip) > 0
                && other.core.vertical_overlap(channel.core) >= channel.core.height()
                && other.core.height() <= channel.core.height()
        };
        if best.len() < MOST_CHANNELS && !best.iter().any(repeats) {
            best.push(channel);
        }
    }
    best
}

/// The channels between `bands` that have more than a list's numbers on either side.
pub(crate) fn gutters(bands: &[Rect], height: f32) -> Vec<Rect> {
    let mut channels = find(bands, &[], &[], height);
    channels.retain(|channel| channel.narrower_side as f32 > NARROWEST_COLUMN * height);
    channels.iter().map(|channel| channel.strip).collect()
}

struct Text<'a> {
    /// From the top.
    bands: &'a [Rect],
    bounds: Rect,
    /// The height of the tallest band.
    reach: i32,
    height: f32,
}

impl Text<'_> {
    /// The tallest strip of this `width` along the right of each band, if so many rows fit in it.
    fn strips(&self, width: i32, fewest_rows: usize) -> impl Iterator<Item = Rect> {
        let mut open: Vec<Rect> = Vec::new();
        self.bands.iter().enumerate().filter_map(move |(index, seed)| {
            let start = Rect { left: seed.right, right: seed.right + width, ..*seed };
            open.retain(|strip| strip.bottom > seed.top);
            let is_known = |strip: &Rect| strip.left == start.left;
            if start.right >= self.bounds.right || open.iter().any(is_known) {
                return None;
            }
            let blocks = |band: &&Rect| band.horizontal_overlap(start) > 0;
            let below = self.bands[index..].iter().find(blocks);
            let mut top = self.bounds.top;
            for band in self.bands[..index].iter().rev() {
                if band.top + self.reach <= top {
                    break;
                }
                top = if blocks(&band) { top.max(band.bottom) } else { top };
            }
            let strip = Rect { top, bottom: below.map_or(self.bounds.bottom, |b| b.top), ..start };
            let is_tall = strip.height() as f32 >= fewest_rows as f32 * self.height;
            (is_tall && strip.vertical_overlap(*seed) == seed.height()).then(|| {
                open.push(strip);
                strip
            })
        })
    }

    /// The channel along `strip`, if it has enough rows on each side.
    fn channel(&self, strip: Rect, fewest_rows: usize, weight: f32) -> Option<Channel> {
        let first = self.bands.partition_point(|band| band.top + self.reach < strip.top);
        let last = self.bands.partition_point(|band| band.top < strip.bottom);
        // A band that reaches into the strip's rows may be in the row of the one that ends it.
        let is_beside = |band: &Rect| 4 * band.vertical_overlap(strip) > 3 * band.height();
        let beside: Vec<Rect> = self.bands[first..last].iter().copied().filter(is_beside).collect();
        let rows = without_outliers(&levels(beside.iter().copied()), self.height)?;
        let is_kept = |band: &Rect| band.vertical_overlap(rows) > 0;
        let (left, right): (Vec<Rect>, Vec<Rect>) =
            beside.into_iter().filter(is_kept).partition(|b| b.centre().x < strip.centre().x);
        let [left, right] = [left, right].map(levels);
        let [left_box, right_box] = [&left, &right].map(|side| Rect::around(side.iter().copied()));

        let slack = (ABREAST * self.height) as i32;
        let shared = left_box.grown(slack).intersection(right_box.grown(slack));
        let is_abreast = |row: &&Rect| row.vertical_overlap(shared) > 0;
        let abreast = [&left, &right].map(|side| side.iter().filter(is_abreast));
        if abreast.iter().any(|side| side.clone().count() < fewest_rows) {
            return None;
        }
        let Rect { top, bottom, .. } = Rect::around(abreast.into_iter().flatten().copied());
        let (from, to) = (left_box.right.min(strip.left), right_box.left.max(strip.right));
        let strip = Rect { left: from, right: to, ..rows };
        Some(Channel {
            strip,
            core: Rect { top, bottom, ..strip },
            is_ruled: false,
            narrower_side: left_box.width().min(right_box.width()),
            score: weight * (left.len() + right.len()) as f32,
        })
    }
}

/// One box around each row of `bands`, which are sorted from the top.
pub(crate) fn levels(bands: impl IntoIterator<Item = Rect>) -> Vec<Rect> {
    let mut rows: Vec<(Rect, i32)> = Vec::new();
    for band in bands {
        match rows.last_mut() {
            Some((row, first_bottom)) if band.top < *first_bottom => *row = row.union(band),
            _ => rows.push((band, band.bottom)),
        }
    }
    rows.into_iter().map(|(row, _)| row).collect()
}

/// The box around `rows`, but for those at either end that stand apart.
fn without_outliers(mut rows: &[Rect], height: f32) -> Option<Rect> {
    let pitch = |pair: &[Rect]| (pair[1].bottom - pair[0].bottom) as f32;
    // Columns that are not level with each other halve the pitch, so it has a floor.
    let usual = crate::text::median(rows.windows(2).map(pitch)).max(2.0 * height);
    while rows.len() > 2 && pitch(rows) > SET_APART * usual {
        rows = &rows[1..];
    }
    while rows.len() > 2 && pitch(&rows[rows.len() - 2..]) > SET_APART * usual {
        rows = &rows[..rows.len() - 1];
    }
    (!rows.is_empty()).then(|| Rect::around(rows.iter().copied()))
}
