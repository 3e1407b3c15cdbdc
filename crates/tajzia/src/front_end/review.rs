//! Corrects the line stage by reading: lines that are not text, and text that is in no line.

use rayon::prelude::*;
use tajzia_core::statistics::weighted_quantile;
use tajzia_core::{Ink, Layout, Line, Rect, Region, TextMetrics};
use tajzia_preprocess::Verdict;

use super::judge::{Reader, read_share};
use super::writing;

/// The page's standard is how well it reads at this quantile of its ink. It lies above the median,
/// since there may be as much show-through as text.
const STANDARD_QUANTILE: f32 = 0.75;
/// A line is suspect if this much less of its ink is read. In handwriting, none stands out so.
const SUSPECT: f32 = 0.12;
/// A suspect line with under this share of the standard has been read as stray ink.
const STRAY: f32 = 0.15;
/// On a page whose standard is lower, the network is out of its depth, and no judge of that.
const LEAST_STANDARD: f32 = 0.8;
/// On a page with this standard there is no dirt, so a stroke of the text's own weight is a sign.
const CLEAN_STANDARD: f32 = 0.97;
/// Such a stroke is between these multiples of the text's width,
const OWN_WEIGHT: std::ops::Range<f32> = 0.7..1.4;
/// and its sign between these many letter heights high.
const SIGN_HEIGHTS: std::ops::Range<f32> = 0.4..1.8;

/// Takes show-through and stray ink out of the lines of `regions`, and returns the stray ink.
pub(super) fn drop_false_lines(
    regions: &mut Vec<Region>,
    metrics: TextMetrics,
    reader: Reader,
) -> Ink {
    let lines: Vec<&Line> = regions.iter().flat_map(|region| &region.lines).collect();
    let shares = lines.iter().map(|line| (read_share(line), line.ink.area() as f32));
    let standard = weighted_quantile(shares, STANDARD_QUANTILE).unwrap_or(0.0);
    let is_stray = |line: &Line| {
        let reads_as_signs = line
            .reading
            .iter()
            .flat_map(|reading| reading.characters())
            .any(|character| character.confidence.is_some_and(|confidence| confidence > 0.5));
        let is_drawn_as_text = || {
            standard >= CLEAN_STANDARD
                && OWN_WEIGHT.contains(&(line.ink.stroke_width() / metrics.stroke_width))
                && SIGN_HEIGHTS.contains(&(line.bounds().height() as f32 / metrics.height))
        };
        standard >= LEAST_STANDARD
            && read_share(line) < STRAY * standard
            && !(reads_as_signs || is_drawn_as_text())
    };
    let is_mirrored = |line: &Line| {
        read_share(line) < standard - SUSPECT && reader.verdict(line) == Verdict::Mirrored
    };
    let fates: Vec<(bool, bool)> =
        lines.par_iter().map(|line| (is_mirrored(line), is_stray(line))).collect();
    let stray = lines.iter().zip(&fates).filter(|(_, fate)| **fate == (false, true));
    let stray = Ink::union_of(stray.map(|(line, _)| &line.ink));
    drop_lines(regions, fates.into_iter().map(|(is_mirrored, is_stray)| is_mirrored || is_stray));
    stray
}

/// Drops the lines of `regions` whose flag is set, and the regions that are left empty.
pub(super) fn drop_lines(regions: &mut Vec<Region>, flags: impl IntoIterator<Item = bool>) {
    let mut flags = flags.into_iter();
    regions.retain_mut(|region| {
        let count = region.lines.len();
        region.lines.retain(|_| flags.next() != Some(true));
        if region.lines.len() < count {
            region.bounds = Rect::around(region.lines.iter().map(Line::bounds));
        }
        count == 0 || !region.lines.is_empty()
    });
}

/// The lines in `loose` ink, each block taken at its own size, and the ink that is still left.
pub(super) fn second_look(loose: &Ink, metrics: TextMetrics, reader: Reader) -> (Vec<Line>, Ink) {
    let (mut found, mut left) = (Vec::new(), loose.clone());
    for block in writing::blocks(writing::shapes(loose), metrics) {
        for line in reader.read(&writing::ink_of(&block, &left, metrics), Layout::Page) {
            let verdict = reader.verdict(&line);
            if matches!(verdict, Verdict::Text | Verdict::Mirrored) {
                left = left.difference(&line.ink);
            }
            found.extend((verdict == Verdict::Text).then_some(line));
        }
    }
    (found, left)
}
