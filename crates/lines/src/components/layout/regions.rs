//! Gathers lines into regions, in reading order.

use tajzia_core::{Line, Rect, Region, RegionKind};

use super::order::{self, Place};
use crate::components::baselines::Chain;
use crate::components::figures::Figure;

/// Baselines this many letter heights apart are in different regions.
const REGION_GAP: f32 = 5.0;

/// A finished line, with what decides its region.
pub struct Entry<'a> {
    pub line: Line,
    pub chain: &'a Chain,
    pub kind: RegionKind,
}

/// The regions of `entries` and `figures`. Footnotes follow all the text of the page.
pub fn arrange(entries: Vec<Entry>, figures: &[Figure], gutters: &[Rect]) -> Vec<Region> {
    let of_line = |entry: &Entry| Place { bounds: entry.chain.bounds, level: entry.chain.level() };
    let of_figure =
        |figure: &Figure| Place { bounds: figure.bounds, level: figure.bounds.top as f32 };
    let places: Vec<Place> =
        entries.iter().map(of_line).chain(figures.iter().map(of_figure)).collect();
    let mut entries: Vec<Option<Entry>> = entries.into_iter().map(Some).collect();

    let mut regions: Vec<Region> = Vec::new();
    for column in order::columns(&places, gutters) {
        let mut previous: Option<&Chain> = None;
        for item in column {
            let Some(Entry { line, chain, kind }) = entries.get_mut(item).and_then(Option::take)
            else {
                let figure = figures[item - entries.len()];
                regions.push(Region::without_lines(figure.kind, figure.bounds));
                previous = None;
                continue;
            };
            let follows = previous.replace(chain).is_some_and(|above| follows(chain, above));
            match regions.last_mut().filter(|region| follows && region.kind == kind) {
                Some(region) => {
                    region.bounds = region.bounds.union(line.bounds());
                    region.lines.push(line);
                }
                None => regions.push(Region::new(kind, vec![line])),
            }
        }
    }
    defer_footnotes(&mut regions);
    regions
}

fn follows(line: &Chain, above: &Chain) -> bool {
    let height = line.height.max(above.height);
    (0.5 * height..REGION_GAP * height).contains(&(line.level() - above.level()))
}

/// Moves the notes under a first column behind the text of the last.
fn defer_footnotes(regions: &mut [Region]) {
    if let Some(last) = regions.iter().rposition(|region| region.kind == RegionKind::Text) {
        regions[..=last].sort_by_key(|region| region.kind == RegionKind::Footnote);
    }
}
