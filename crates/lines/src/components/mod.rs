//! Lines from connected components: find the baselines, then give each component to one.
//!
//! 1. [`figures`] sets rules and pictures aside.
//! 2. [`baselines`] links letter bodies into phrases, and phrases into lines.
//! 3. [`ownership`] gives each component to a line, and parts those that touch two.
//!
//! Each step imports only from those before it, and from the files beside this one. A cropped line
//! keeps its strongest chain and that chain's marks.
//!
//! No step cuts along a row of the page, so lines may bend, overlap and differ in size. It assumes
//! text within a few degrees of level whose letters mostly sit on one baseline, which the steep
//! words of Nastaliq and Diwani do not.

mod baselines;
mod component;
mod debug;
mod figures;
mod grid;
mod gutters;
mod ownership;
mod window;

use rayon::prelude::*;
use tajzia_core::{Baseline, Ink, Layout, Line, Rect, Region, RegionKind, Trace};

use crate::Proposal;
use baselines::{Chain, Warp};
use figures::Sorted;
use gutters::Gutters;

pub(crate) fn propose_lines(ink: &Ink, layout: Layout, trace: &Trace) -> Proposal {
    let mut sorted = if layout == Layout::Line { Sorted::line(ink) } else { Sorted::page(ink) };
    let regions = if layout == Layout::Line {
        vec![Region::new(RegionKind::Text, vec![only_line(ink, &sorted)])]
    } else {
        page_regions(ink.bounds(), &mut sorted, trace)
    };
    debug::lines(trace, ink.bounds(), &regions, &sorted.components);
    // A cropped line with nothing but a rule in it keeps that rule.
    let lines = regions.iter().flat_map(|region| &region.lines).filter(|_| layout == Layout::Line);
    let figure_ink = lines.fold(sorted.figure_ink(ink), |ink, line| ink.difference(&line.ink));
    Proposal { regions, figure_ink }
}

fn page_regions(page: Rect, sorted: &mut Sorted, trace: &Trace) -> Vec<Region> {
    let warp = Warp::of(&sorted.components, sorted.metrics);
    let flatten =
        |warp: &Warp| sorted.components.par_iter().map(|c| warp.flattened(c)).collect::<Vec<_>>();
    let flat = warp.as_ref().map(flatten);
    let (figures, components) = (sorted.figures(), flat.as_ref().unwrap_or(&sorted.components));
    let (phrases, metrics) = baselines::find_phrases(components, sorted.metrics);
    let boxes: Vec<Rect> = figures.iter().map(|figure| figure.bounds).collect();
    debug::chains(trace, "phrases", page, &phrases, components, &boxes);

    let words = phrases.iter().map(|phrase| (phrase.bounds, phrase.level()));
    let rules = figures.iter().filter(|figure| figure.is_upright_rule()).map(|rule| rule.bounds);
    let gutters = Gutters::find(words, rules, metrics);
    let lines = baselines::assemble(phrases, &gutters, components, metrics);
    let lines = baselines::without_dirt(lines, components, metrics);
    let mut lines = ownership::without_stars(lines, components);
    lines.par_iter_mut().for_each(|line| line.baseline = baselines::refined(line, components));
    debug::chains(trace, "baselines", page, &lines, components, &gutters.0);

    if let Some(warp) = warp {
        lines.iter_mut().for_each(|line| warp.bend(line, &sorted.components));
    }
    sorted.restore(|component| ownership::lies_in_lines(component, &lines));
    let (figures, components) = (sorted.figures(), &sorted.components);
    let inks = ownership::share_ink(&lines, &gutters, components, metrics);
    let inked = lines.par_iter().zip(inks).filter(|(_, ink)| !ink.is_empty());
    let lines = inked.map(|(chain, ink)| Region::new(RegionKind::Text, vec![finish(chain, ink)]));
    let mut regions: Vec<Region> = lines.collect();
    regions.extend(figures.iter().map(|figure| Region::without_lines(figure.kind, figure.bounds)));
    regions
}

fn only_line(ink: &Ink, Sorted { components, metrics, .. }: &Sorted) -> Line {
    let (phrases, metrics) = baselines::find_phrases(components, *metrics);
    let lines = baselines::assemble(phrases, &Gutters::default(), components, metrics);
    let Some(mut line) = lines.into_iter().max_by(|a, b| a.area.total_cmp(&b.area)) else {
        return Line::new(ink.clone(), Baseline::of_peak_row(ink));
    };
    line.baseline = baselines::refined(&line, components);
    let own = ownership::own_ink(&line, components, ink.bounds());
    finish(&line, if own.is_empty() { ink.clone() } else { own })
}

/// The line that owns `ink`, with the baseline of `chain` from end to end.
fn finish(chain: &Chain, ink: Ink) -> Line {
    let baseline = baselines::spanning(&chain.baseline, ink.bounds());
    let polygon = tajzia_core::polygon_around(&ink, &baseline, chain.height);
    let mut line = Line::new(ink, baseline);
    line.polygon = polygon;
    line
}
