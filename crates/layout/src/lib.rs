//! Lays out lines of text: finds columns, tables, verse and margins, and the order to read them in.
//!
//! [`lay_out`] takes candidate lines, which may run across a gutter or stop in the middle of a
//! verse. It uses their readings where they have them, and their shapes where not.
//!
//! | Step | Module | What it does |
//! |---|---|---|
//! | 1 | `text` | Cuts each line into phrases at its wider spaces. |
//! | 2 | `tables` | Takes out the tables that rules draw. |
//! | 3 | `margins` | Takes out margin notes and line numbers. |
//! | 4 | `order` | Divides the rest along white `channels`, into `columns`, `verse` and unruled tables. |
//! | 5 | `roles` | Names headings, footnotes and page numbers. |
//! | 6 | `regions` | Makes lines of the phrases again, and regions of the lines. |
//!
//! Every length is a multiple of the page's letter height. The page must be upright.

mod channels;
mod columns;
mod debug;
mod margins;
mod order;
mod regions;
mod roles;
mod sheet;
mod tables;
mod text;
mod verse;

use std::mem::take;

use tajzia_core::{Line, Rect, Region, Trace};

use sheet::Sheet;
use text::Phrase;

/// Arranges the lines of `regions`, and those of them that are not text, in reading order.
///
/// How the lines are grouped and ordered on the way in does not matter, and no ink is dropped. A
/// line that is neither cut nor joined keeps its reading. Any other has none, and no words.
pub fn lay_out(regions: Vec<Region>, trace: &Trace) -> Vec<Region> {
    let (text, figures): (Vec<Region>, Vec<Region>) =
        regions.into_iter().partition(|region| region.kind.is_text());
    let mut lines: Vec<Line> = text.into_iter().flat_map(|mut r| take(&mut r.lines)).collect();
    lines.retain(|line| !line.ink.is_empty());

    let (phrases, height) = text::phrases(&lines, &figures);
    let sheet = Sheet::new(&lines, &figures, height);
    let mut free: Vec<&Phrase> = phrases.iter().collect();
    let tables = tables::take_ruled(&mut free, &sheet);
    let marginalia = margins::take(&mut free, &sheet);
    let mut parts = order::arrange(free, tables, &sheet);
    roles::name(&mut parts, &sheet);
    parts.extend(marginalia);

    let regions = regions::build(&parts, &phrases, lines, &figures);
    debug::regions(trace, &regions);
    regions
}

/// The white gaps that no candidate line should cross, since the text on their two sides need not
/// share baselines. `words` gives each word or phrase as its box and the height of its baseline,
/// in text whose letters are `height` pixels high.
///
/// They are found by shape alone, and generously: [`lay_out`] joins what they should not have cut.
#[doc(hidden)]
pub fn gutters(words: impl IntoIterator<Item = (Rect, f32)>, height: f32) -> Vec<Rect> {
    let band = |(bounds, level)| text::band(bounds, level, height);
    let bands: Vec<Rect> = words.into_iter().map(band).collect();
    let mut gutters = channels::gutters(&bands, height);
    gutters.extend(margins::gutters(&bands, height));
    gutters
}
