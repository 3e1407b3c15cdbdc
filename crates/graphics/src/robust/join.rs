//! Joins the parts of one line: words in another colour, and stretches that clutter cut apart.

use tajzia_core::{Baseline, Ink, Line, Point, Reading, Rect, Script};

use super::channels::{Channels, difference};
use super::gather::MAX_GAP;
use super::judge::{Strength, Verdict};
use super::style::Style;

/// How many times higher one part may be than the next.
const MAX_HEIGHT_RATIO: f32 = 1.8;
/// The share of the lower part's height that is level with the other.
const MIN_LEVEL: f32 = 0.6;
/// The widest gap that a picture may have swallowed, in heights.
const MAX_HIDDEN_GAP: f32 = 4.0;
/// Parts whose colours are this close, in grey levels, have the same colour.
const SAME_COLOUR: f32 = 30.0;

/// A stretch of text in one colour, with the ink that it alone owns.
pub struct Part {
    pub ink: Ink,
    pub style: Style,
    pub verdict: Verdict,
    pub is_on_clutter: bool,
    pub reading: Option<Reading>,
}

/// The lines that `parts` make. Doubtful parts count only beside a better one.
pub fn into_lines(mut parts: Vec<Part>, channels: &Channels) -> Vec<Line> {
    parts.sort_by_key(|part| part.style.extent.left);
    let mut rows: Vec<Vec<Part>> = Vec::new();
    let mut open: Vec<Vec<Part>> = Vec::new();
    for part in parts {
        let left = part.style.extent.left;
        let is_out_of_reach = |last: &Part| {
            left - last.style.extent.right > last.style.heights(MAX_HEIGHT_RATIO * MAX_HIDDEN_GAP)
        };
        rows.extend(open.extract_if(.., |row| row.iter().all(is_out_of_reach)));
        let leads_here = |earlier: &Part| continues(earlier, &part, channels);
        match open.iter_mut().find(|row| row.iter().any(leads_here)) {
            Some(row) => row.push(part),
            None => open.push(vec![part]),
        }
    }
    rows.into_iter().chain(open).filter_map(line).collect()
}

fn continues(left: &Part, right: &Part, channels: &Channels) -> bool {
    let (a, b) = (&left.style, &right.style);
    let (low, high) = (a.height().min(b.height()), a.height().max(b.height()));
    let is_same_colour = difference(a.colours[0], b.colours[0]) <= SAME_COLOUR;
    let gap = -a.extent.horizontal_overlap(b.extent) as f32;
    let is_hidden =
        || is_same_colour && gap <= MAX_HIDDEN_GAP * high && may_hide_text(a, b, channels);
    let is_doubtful = |part: &Part| part.verdict.strength == Strength::Doubtful;
    let is_suspect = |part: &Part| is_doubtful(part) && part.is_on_clutter && !is_same_colour;
    let least_height = a.extent.height().min(b.extent.height()) as f32;
    high <= MAX_HEIGHT_RATIO * low
        && a.extent.vertical_overlap(b.extent) as f32 >= MIN_LEVEL * least_height
        && (gap <= MAX_GAP * high || is_hidden())
        && !is_suspect(left)
        && !is_suspect(right)
}

/// Whether most columns between two parts hold something like their colour.
fn may_hide_text(left: &Style, right: &Style, channels: &Channels) -> bool {
    let rows = Rect { left: left.extent.right, right: right.extent.left, ..left.extent };
    let gap = rows.intersection(channels.bounds());
    let is_alike = |x, y| difference(channels.colour(x, y), left.colours[0]) <= 2.0 * SAME_COLOUR;
    let busy = (gap.left..gap.right).filter(|&x| (gap.top..gap.bottom).any(|y| is_alike(x, y)));
    2 * busy.count() > gap.width() as usize
}

fn line(mut row: Vec<Part>) -> Option<Line> {
    let trusted = || row.iter().filter(|part| part.verdict.strength > Strength::Doubtful);
    trusted().next()?;
    let has_arabic = trusted().any(|part| part.verdict.script == Script::Arabic);
    let script = if has_arabic { Script::Arabic } else { Script::Other };
    let ink = Ink::union_of(row.iter().map(|part| &part.ink));
    let guides = trusted().filter(|part| part.verdict.script == script).map(|part| &part.style);
    let baseline = baseline(guides, &ink);
    let mut line = Line::new(ink, baseline);
    line.script = script;
    // The model keeps this only if the line has the ink and baseline that were judged.
    if let [only] = &mut row[..] {
        line.reading = only.reading.take();
    }
    Some(line)
}

/// A baseline along each part's own, and level from there to the ends of `ink`.
fn baseline<'a>(parts: impl Iterator<Item = &'a Style>, ink: &Ink) -> Baseline {
    let mut ends: Vec<Point> = parts.flat_map(Style::baseline_ends).collect();
    ends.sort_by(|a, b| b.x.total_cmp(&a.x));
    ends.dedup_by_key(|point| point.x);
    let (left, right) = (ink.bounds().left as f32, ink.bounds().right as f32);
    let through = Baseline::new(ends);
    let inner = through.points().iter().copied().filter(|point| left < point.x && point.x < right);
    let end = |x| Point::new(x, through.y_at(x));
    Baseline::new([end(right)].into_iter().chain(inner).chain([end(left)]).collect())
}
