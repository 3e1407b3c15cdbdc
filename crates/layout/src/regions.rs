//! Makes lines of the phrases again, and gathers them into regions.

use std::mem::take;

use tajzia_core::{Baseline, Cell, Ink, Line, Point, Rect, Region, RegionKind, polygon_around};

use crate::order::Part;
use crate::tables::Table;
use crate::text::{Phrase, Row};

/// Baselines this many letter heights apart are in different regions.
const REGION_GAP: f32 = 5.0;
/// The lines of one margin note are closer than this.
const NOTE_GAP: f32 = 3.5;

/// The regions of `parts`, whose `phrases` were cut from `lines`.
pub(crate) fn build(
    parts: &[Part],
    phrases: &[Phrase],
    lines: Vec<Line>,
    figures: &[Region],
) -> Vec<Region> {
    let mut counts = vec![0; lines.len()];
    phrases.iter().for_each(|phrase| counts[phrase.source] += 1);
    let mut sources = Sources { lines, counts };
    let (mut regions, mut tables): (Vec<Region>, u32) = (Vec::new(), 0);
    let mut previous: Option<&Part> = None;
    for part in parts {
        match (part, previous.replace(part)) {
            (Part::Figure(index), _) => regions.push(figures[*index].clone()),
            (Part::Table(table), _) => {
                tables += 1;
                regions.extend(cells(table, tables, &mut sources));
            }
            (Part::Line(kind, row), previous) => {
                let line = sources.line(row);
                let follows =
                    matches!(previous, Some(Part::Line(_, above)) if follows(row, above, *kind));
                match regions.last_mut().filter(|region| follows && region.kind == *kind) {
                    Some(region) => {
                        region.bounds = region.bounds.union(line.bounds());
                        region.lines.push(line);
                    }
                    None => regions.push(Region::new(*kind, vec![line])),
                }
            }
        }
    }
    defer_footnotes(&mut regions);
    regions
}

fn cells(table: &Table, number: u32, sources: &mut Sources) -> Vec<Region> {
    let regions = table.cells.iter().map(|cell| {
        let places = cell.places;
        let place = Cell::new(number, places.top as u32 + 1, places.left as u32 + 1)
            .spanning(places.height() as u32, places.width() as u32);
        Region::of_cell(
            place,
            cell.bounds,
            cell.lines.iter().map(|row| sources.line(row)).collect(),
        )
    });
    regions.collect()
}

fn follows(line: &Row, above: &Row, kind: RegionKind) -> bool {
    let height = line.metrics().height.max(above.metrics().height);
    let widest = if kind == RegionKind::MarginNote { NOTE_GAP } else { REGION_GAP };
    (0.5 * height..widest * height).contains(&(line.level - above.level))
}

/// Moves the notes under a first column behind the text of the last.
fn defer_footnotes(regions: &mut [Region]) {
    let is_main = |region: &Region| matches!(region.kind, RegionKind::Text | RegionKind::Verse);
    if let Some(last) = regions.iter().rposition(is_main) {
        regions[..=last].sort_by_key(|region| region.kind == RegionKind::Footnote);
    }
}

/// The candidate lines, and how many phrases each was cut into.
struct Sources {
    lines: Vec<Line>,
    counts: Vec<usize>,
}

impl Sources {
    /// The line that `row` makes. If that is one whole candidate, it is handed on as it came.
    fn line(&mut self, row: &Row) -> Line {
        let source = row.phrases[0].source;
        let is_whole = row.phrases.len() == self.counts[source];
        if is_whole && row.phrases.iter().all(|phrase| phrase.source == source) {
            return take(&mut self.lines[source]);
        }
        let (mut inks, mut points) = (Vec::new(), Vec::<Point>::new());
        for phrases in row.phrases.chunk_by(|a, b| a.source == b.source) {
            let line = &self.lines[phrases[0].source];
            inks.extend(phrases.iter().map(|phrase| line.ink.clipped(phrase.bounds)));
            let Rect { left, right, .. } = Rect::around(phrases.iter().map(|phrase| phrase.bounds));
            let (left, right) = (left as f32, right as f32);
            let inner =
                line.baseline.points().iter().map(|p| p.x).filter(|&x| left < x && x < right);
            for x in [right].into_iter().chain(inner).chain([left]) {
                if points.last().is_none_or(|last| last.x > x) {
                    points.push(Point::new(x, line.baseline.y_at(x)));
                }
            }
        }
        let (ink, baseline) = (Ink::union_of(inks.iter().rev()), Baseline::new(points));
        let polygon = polygon_around(&ink, &baseline, row.metrics().height);
        let mut line = Line::new(ink, baseline);
        (line.polygon, line.script) = (polygon, self.lines[source].script);
        line
    }
}
