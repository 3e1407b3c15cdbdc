//! Elgammal and Ismail 2001: letters part at the baseline junctions of the line adjacency graph.
//!
//! [`tajzia_adjacency`] cuts each sub-word into *scripts*, as the paper does. A script may be only
//! a part of a letter, so [`grouping`] puts those together again.
//!
//! It works because printed letters join on the baseline and nowhere else, however they overhang
//! each other. It assumes a level line whose joining strokes share a few rows. It fails where
//! letters stack or touch above the baseline, and on handwriting, which has no such rows.

mod debug;
mod grouping;

use rayon::prelude::*;
use tajzia_adjacency::{Band, find_scripts};
use tajzia_core::{Line, Page, Trace};

use crate::dots::dot_groups;
use crate::marks::cut_letters;

pub(crate) fn cut_characters(page: &mut Page, trace: &Trace) {
    debug::draw_steps(page, trace);
    page.lines_mut().par_bridge().for_each(cut_line);
}

fn cut_line(line: &mut Line) {
    let (band, metrics) = Band::with_metrics(line);
    cut_letters(line, metrics, |uncut, baseline| {
        let band = band.under(&uncut.body, baseline);
        let dots = dot_groups(uncut, band.middle() as i32, band.pen);
        grouping::letters(&find_scripts(&uncut.body, band), &dots, band)
    });
}
