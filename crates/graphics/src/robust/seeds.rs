//! Chains strokes that stand side by side and look alike into seeds: places to look for a line.
//!
//! A seed need not be a whole line, or clean. It only has to show the text's colour and size.

use tajzia_core::{Ink, Rect};

use super::channels::{Channels, Polarity, difference};
use super::strokes::{self, Stroke};

/// The widest gap between neighbours, in heights of the higher.
const MAX_GAP: f32 = 1.0;
/// How many times higher one neighbour may be: a lam with its bowl beside a dal.
const MAX_HEIGHT_RATIO: f32 = 3.0;
/// How many times thicker one neighbour may be.
const MAX_STROKE_RATIO: f32 = 1.7;
/// How far neighbours' colours may differ, as a share of the step across their outlines.
const MAX_COLOUR_DIFFERENCE: f32 = 0.4;
/// The length of a short word, in stroke widths.
const MIN_LENGTH: f32 = 10.0;
/// The height of the lowest word in a heavy face, in stroke widths. Counters and bars are lower.
const MIN_HEIGHT: f32 = 3.0;
/// A longer stroke, in stroke widths, is no better evidence: it is more often a tangle than a word.
const LONG_STROKE: f32 = 30.0;

pub struct Seed {
    pub strokes: Vec<Ink>,
    pub polarity: Polarity,
    /// The mean thickness of its strokes, in pixels.
    pub stroke_width: f32,
    /// Higher for more strokes with sharper edges.
    pub promise: f32,
}

impl Seed {
    /// Its longest stretch of strokes that are not `taken`, if that is still as long as a word.
    pub fn without(mut self, taken: impl Fn(&Ink) -> bool) -> Option<Self> {
        let area = |stretch: &[Ink]| stretch.iter().map(Ink::area).sum::<usize>();
        let longest = self.strokes.split(taken).max_by_key(|stretch| area(stretch))?;
        if (area(longest) as f32) < MIN_LENGTH * self.stroke_width * self.stroke_width {
            return None;
        }
        self.strokes = longest.to_vec();
        Some(self)
    }
}

/// The seeds of every channel, polarity and level, the most promising first.
pub fn find(channels: &Channels) -> Vec<Seed> {
    let mut seeds = Vec::new();
    for channel in 0..channels.planes.len() {
        for (polarity, strokes) in strokes::by_level(channels, channel) {
            let chains = chain(strokes, channels.bounds());
            seeds.extend(chains.into_iter().filter_map(|chain| seed(chain, polarity)));
        }
    }
    seeds.sort_by(|a, b| b.promise.total_cmp(&a.promise));
    seeds
}

/// Sweeps from the left. Each stroke joins the chain of a stroke last seen in one of its rows.
fn chain(mut strokes: Vec<Stroke>, image: Rect) -> Vec<Vec<Stroke>> {
    strokes.sort_by_key(|stroke| stroke.ink.bounds().left);
    let mut chains: Vec<Vec<Stroke>> = Vec::new();
    let mut last_in_row: Vec<Option<(usize, usize)>> = vec![None; image.height() as usize];
    for stroke in strokes {
        let bounds = stroke.ink.bounds();
        let rows = &mut last_in_row[bounds.top as usize..bounds.bottom as usize];
        let seen = rows.chunk_by(|a, b| a == b).filter_map(|stretch| stretch[0]);
        let alike = seen.filter(|&(chain, link)| are_neighbours(&chains[chain][link], &stroke));
        let longest = alike.map(|(chain, _)| chain).max_by_key(|&chain| chains[chain].len());
        let chain = longest.unwrap_or_else(|| {
            chains.push(Vec::new());
            chains.len() - 1
        });
        rows.fill(Some((chain, chains[chain].len())));
        chains[chain].push(stroke);
    }
    chains
}

fn are_neighbours(a: &Stroke, b: &Stroke) -> bool {
    let (ours, theirs) = (a.ink.bounds(), b.ink.bounds());
    let low = ours.height().min(theirs.height()) as f32;
    let high = ours.height().max(theirs.height()) as f32;
    -ours.horizontal_overlap(theirs) as f32 <= MAX_GAP * high
        && 3.0 * ours.vertical_overlap(theirs) as f32 >= low
        && high <= MAX_HEIGHT_RATIO * low
        && a.stroke_width.max(b.stroke_width)
            <= MAX_STROKE_RATIO * a.stroke_width.min(b.stroke_width)
        && difference(a.colour, b.colour) <= MAX_COLOUR_DIFFERENCE * a.edge.max(b.edge)
}

fn seed(chain: Vec<Stroke>, polarity: Polarity) -> Option<Seed> {
    let bounds = Rect::around(chain.iter().map(|stroke| stroke.ink.bounds()));
    let length: f32 = chain.iter().map(|stroke| stroke.length).sum();
    if length < MIN_LENGTH || bounds.width() < bounds.height() {
        return None;
    }
    let evidence: f32 =
        chain.iter().map(|stroke| stroke.length.min(LONG_STROKE) - strokes::MIN_LENGTH).sum();
    let edge = chain.iter().map(|stroke| stroke.edge * stroke.length).sum::<f32>() / length;
    let stroke_width =
        chain.iter().map(|stroke| stroke.stroke_width * stroke.length).sum::<f32>() / length;
    if (bounds.height() as f32) < MIN_HEIGHT * stroke_width {
        return None;
    }
    let promise = evidence.sqrt() * edge;
    Some(Seed {
        strokes: chain.into_iter().map(|stroke| stroke.ink).collect(),
        polarity,
        stroke_width,
        promise,
    })
}
