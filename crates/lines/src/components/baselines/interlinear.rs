//! Dissolves what a hand puts between the lines: overlines, the long bars of kaf, and letters that
//! are written high.
//!
//! Such strokes are as large as letters and far from the baseline, so they make chains of their own.
//! But the lines of a page keep an even pitch, and where they fill most of it there is no room for
//! another between two of them. Only a gloss of several words stays. By the same measure, words that
//! ride up at the end of a line are joined to it. This is the line-spacing prior of Docstrum.

use tajzia_core::TextMetrics;
use tajzia_core::statistics::quantile;

use super::chain::Chain;
use crate::components::component::Component;
use crate::components::gutters::Gutters;

/// A line that sets the pitch is at least this many letter heights long.
const FULL_LINE: f32 = 10.0;
/// The fewest such lines that show a pitch.
const FEWEST_LINES: usize = 6;
/// More lines than this are not examined, to bound the time.
const MOST_LINES: usize = 400;
/// Lines that fill less than this share of the pitch may be every other line.
const CROWDED: f32 = 0.58;
/// Lines up to this many pitches apart have none between them.
const NEXT_LINE: f32 = 1.3;
/// No line lies within this many pitches above another.
const OVERLINE: f32 = 0.6;
/// Words within this many pitches of a line's level are in its row.
const SAME_ROW: f32 = 0.33;
/// They are part of it if they begin within this many letter heights of its end.
const END_GAP: f32 = 1.0;

/// `chains` without those that lie between the lines.
pub(super) fn without(
    chains: Vec<Chain>,
    gutters: &Gutters,
    components: &[Component],
    metrics: TextMetrics,
) -> Vec<Chain> {
    let is_words = |chain: &Chain| chain.is_row_of_words(components);
    let is_full = |chain: &Chain| chain.width() >= FULL_LINE * chain.height && is_words(chain);
    let full: Vec<&Chain> =
        chains.iter().filter(|&chain| is_full(chain)).take(MOST_LINES).collect();
    let pitches = full.iter().filter_map(|line| nearest(line, &full, 1.0));
    let filled = quantile(full.iter().map(|line| line.bounds.height() as f32), 0.5).unwrap_or(0.0);
    let is_crowded = |pitch: &f32| full.len() >= FEWEST_LINES && filled >= CROWDED * pitch;
    let Some(pitch) = quantile(pitches, 0.5).filter(is_crowded) else { return chains };

    let is_between = |chain: &Chain| {
        let Some(down) = nearest(chain, &full, 1.0) else { return false };
        let up = nearest(chain, &full, -1.0);
        down <= OVERLINE * pitch || up.is_some_and(|up| up + down <= NEXT_LINE * pitch)
    };
    let ends = |chain: &Chain, line: &Chain| {
        let overlap = chain.bounds.horizontal_overlap(line.bounds) as f32;
        (-END_GAP * line.height..chain.width() / 2.0).contains(&overlap)
            && line.area > chain.area
            && (chain.level() - line.baseline.y_at(chain.bounds.centre().x)).abs()
                < SAME_ROW * pitch
            && !gutters.part(chain.bounds, line.bounds)
    };
    let mut added = vec![Vec::new(); full.len()];
    let mut is_kept = Vec::new();
    for chain in &chains {
        let line =
            (!is_full(chain)).then(|| full.iter().position(|line| ends(chain, line))).flatten();
        line.into_iter().for_each(|line| added[line].extend(&chain.bodies));
        is_kept.push(line.is_none() && (is_words(chain) || !is_between(chain)));
    }
    let mut added = added.into_iter();
    let lengthened = |chain: Chain| match is_full(&chain).then(|| added.next()).flatten() {
        Some(more) if !more.is_empty() => {
            Chain::new([more, chain.bodies].concat(), components, metrics)
        }
        _ => chain,
    };
    chains
        .into_iter()
        .zip(is_kept)
        .filter_map(|(chain, kept)| kept.then_some(chain))
        .map(lengthened)
        .collect()
}

/// The distance to the nearest of `lines` straight under `chain`, or over it if `down` is -1.
fn nearest(chain: &Chain, lines: &[&Chain], down: f32) -> Option<f32> {
    let (x, y) = (chain.bounds.centre().x, chain.level());
    let spanning =
        lines.iter().filter(|line| (line.bounds.left..line.bounds.right).contains(&(x as i32)));
    let distances = spanning.map(|line| down * (line.baseline.y_at(x) - y));
    distances.filter(|&distance| distance > 0.0).reduce(f32::min)
}
