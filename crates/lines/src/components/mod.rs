//! Lines from connected components: find the baselines, then give each piece of ink to one.
//!
//! 1. [`piece`] measures the components and the size of the text, and [`figures`] sets rules and
//!    pictures aside.
//! 2. [`anchors`] finds where each letter body meets its baseline, and [`chain`] links close
//!    bodies that agree into phrases.
//! 3. [`gutters`] finds the white channels between phrases, and [`sides`] tells columns from verse.
//! 4. [`rows`] joins phrases into lines, along [`leaders`] too, while [`weed`] drops the chains that
//!    are marks or dirt. [`baseline`] fits a curve to each line.
//! 5. [`assign`] hands out the ink: [`split`] parts what touches and [`marks`] places what floats.
//! 6. [`roles`], [`order`] and [`regions`] build the regions.
//!
//! A cropped line skips the layout: [`crop`] keeps its strongest chain and that chain's marks.
//!
//! No step cuts along a row of the page, so lines may bend, overlap and differ in size. It assumes
//! text within a few degrees of level whose letters mostly sit on one baseline, which the steep
//! words of Nastaliq and Diwani do not.

mod anchors;
mod assign;
mod baseline;
mod chain;
mod crop;
mod figures;
mod grain;
mod grid;
mod gutters;
mod habits;
mod leaders;
mod marks;
mod order;
mod outline;
mod pictures;
mod piece;
mod regions;
mod roles;
mod rows;
mod sides;
mod skyline;
mod split;
mod weed;
mod window;

use rayon::prelude::*;
use tajzia_core::{Baseline, Ink, Layout, Line, Rect, Region, RegionKind, Trace};

use chain::Chain;
use gutters::Gutters;
use piece::{Piece, Scale};
use regions::Entry;

pub(crate) fn find_lines(ink: &Ink, layout: Layout, trace: &Trace) -> Vec<Region> {
    let mut pieces: Vec<Piece> = ink.components().into_iter().map(Piece::new).collect();
    let regions = if layout == Layout::Line {
        vec![Region::new(RegionKind::Text, vec![only_line(ink, &pieces)])]
    } else {
        page_regions(ink.bounds(), &mut pieces, trace)
    };
    pictures::lines(trace, ink.bounds(), &regions, &pieces);
    regions
}

fn page_regions(page: Rect, pieces: &mut Vec<Piece>, trace: &Trace) -> Vec<Region> {
    let scale = Scale::of(pieces);
    let figures = figures::extract(pieces, scale);
    let scale = if figures.is_empty() { scale } else { Scale::of(pieces) };

    let (phrases, scale) = phrases(pieces, scale);
    let boxes: Vec<Rect> = figures.iter().map(|figure| figure.bounds).collect();
    pictures::chains(trace, "phrases", page, &phrases, pieces, &boxes);

    let gutters = Gutters::find(&phrases, &figures, pieces, scale);
    let lines = rows::assemble(phrases, &gutters, pieces, scale);
    let mut lines = weed::without_dirt(lines, pieces, scale);
    lines.par_iter_mut().for_each(|line| line.baseline = baseline::refined(line, pieces));
    pictures::chains(trace, "baselines", page, &lines, pieces, &gutters.0);

    let inks = assign::share_ink(&lines, &gutters, pieces, scale);
    let kinds = roles::of_lines(&lines, &figures, pieces);
    let entries = (lines.par_iter().zip(inks).zip(kinds))
        .filter(|((_, ink), _)| !ink.is_empty())
        .map(|((chain, ink), kind)| Entry { line: finish(chain, ink), chain, kind });
    let regions = regions::arrange(entries.collect(), &figures, &gutters.0);
    pictures::regions(trace, page, &regions);
    regions
}

fn only_line(ink: &Ink, pieces: &[Piece]) -> Line {
    let (phrases, scale) = phrases(pieces, Scale::of(pieces));
    let lines = rows::assemble(phrases, &Gutters::default(), pieces, scale);
    let is_text =
        |line: &Chain| !line.members(pieces).all(|piece| figures::is_level_rule(piece, scale));
    let Some(mut line) = lines.into_iter().filter(is_text).max_by(|a, b| a.area.total_cmp(&b.area))
    else {
        return Line::new(ink.clone(), Baseline::of_peak_row(ink));
    };
    line.baseline = baseline::refined(&line, pieces);
    let own = crop::own_ink(&line, pieces, ink.bounds());
    finish(&line, if own.is_empty() { ink.clone() } else { own })
}

/// The phrases that `pieces` make up, and the scale as measured from their baselines.
fn phrases(pieces: &[Piece], scale: Scale) -> (Vec<Chain>, Scale) {
    let bodies = anchors::find_bodies(pieces, scale);
    let scale = chain::rescaled(scale, &bodies, pieces);
    (chain::link_phrases(&bodies, pieces, scale), scale)
}

/// The line that owns `ink`, with the baseline of `chain` from end to end.
fn finish(chain: &Chain, ink: Ink) -> Line {
    let baseline = baseline::spanning(&chain.baseline, ink.bounds());
    let polygon = outline::around(&ink, &baseline, chain.height);
    let mut line = Line::new(ink, baseline);
    line.polygon = polygon;
    line
}
