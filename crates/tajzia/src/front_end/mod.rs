//! From an image to its lines: propose generously, read, and only then decide.
//!
//! 1. `tajzia_preprocess` proposes ink, and [`judge`] reads what is doubtful of it.
//! 2. `tajzia_lines` proposes lines, which are read. Where one may be wrong, [`reread`] tries another.
//! 3. [`sideways`] turns the blocks that stand on end, and [`review`] drops the lines that are not
//!    text and looks again at the ink that is in none. [`labels`] searches the pictures.
//! 4. What still looks like [`writing`] becomes an unread region.
//! 5. `tajzia_layout` arranges it all.
//!
//! The third step costs in proportion to what is left, so a clean page pays next to nothing.

mod disputes;
mod judge;
mod labels;
mod reread;
mod review;
mod sideways;
mod writing;

use image::DynamicImage;
use tajzia_core::{Ink, Line, Region, RegionKind, TextMetrics};
use tajzia_lines::{LineMethod, Proposal};
use tajzia_preprocess::{Frame, Prepared};

use crate::{Error, Layout, Model, Trace};
use judge::Reader;

/// The upright ink of `image`, which has pixels, with all the doubtful ink that `model` can read.
pub(crate) fn find_ink(
    image: &DynamicImage,
    layout: Layout,
    model: &Model,
    trace: &Trace,
) -> Result<Prepared, Error> {
    let colour = image.color().has_color().then(|| tajzia_formats::to_colour(image));
    let grey = tajzia_formats::to_grey(image);
    Ok(tajzia_preprocess::prepare_judged(&grey, colour.as_deref(), layout, &Reader(model), trace)?)
}

/// The regions of `prepared` ink in reading order, and the way back to `image`.
pub(crate) fn find_regions(
    prepared: Prepared,
    image: &DynamicImage,
    layout: Layout,
    model: &Model,
    trace: &Trace,
) -> (Vec<Region>, Frame) {
    let Prepared { ink, mut frame, metrics, set_aside, stamps, busy } = prepared;
    if layout == Layout::Line {
        let mut regions = tajzia_lines::find_lines(&ink, layout, LineMethod::Components, trace);
        reread::stand_on_feet(&mut regions, model);
        return (regions, frame);
    }
    let reader = Reader(model);
    let (mut regions, mut loose) = read_lines(&ink, metrics, model, trace);
    let lines: Vec<&Line> = regions.iter().flat_map(|region| &region.lines).collect();
    let (turned, taken) = sideways::find(&lines, &loose, &ink, metrics, &mut frame, reader);
    if !turned.is_empty() {
        (regions, loose) = read_lines(&ink.difference(&taken), metrics, model, &Trace::off());
    }

    let loose = loose.union(&review::drop_false_lines(&mut regions, metrics, reader));
    let labels = labels::find(&mut regions, busy, image, &mut frame, reader);
    let labelled: Vec<Ink> = labels.iter().map(|label| Ink::from_rect(label.bounds())).collect();
    let (mut found, loose) =
        review::second_look(&loose.difference(&Ink::union_of(&labelled)), metrics, reader);
    found.extend(labels);
    regions.extend(found.into_iter().map(|line| Region::new(RegionKind::Text, vec![line])));

    regions
        .extend(stamps.into_iter().map(|stamp| Region::without_lines(RegionKind::Picture, stamp)));
    let unread = writing::blocks(writing::shapes(&loose).into_iter().chain(set_aside), metrics);
    regions
        .extend(unread.iter().map(|block| Region::without_lines(RegionKind::Unread, block.bounds)));
    // Turned blocks stand beside the page, so they take no part in its layout.
    let mut regions = tajzia_layout::lay_out(regions, trace);
    reread::stand_on_feet(&mut regions, model);
    regions.extend(turned);
    (regions, frame)
}

/// The regions of `ink` with their lines read, and the ink that is in no line, rule or picture.
fn read_lines(ink: &Ink, metrics: TextMetrics, model: &Model, trace: &Trace) -> (Vec<Region>, Ink) {
    let Proposal { mut regions, figure_ink } =
        tajzia_lines::propose_lines(ink, Layout::Page, LineMethod::Components, trace);
    disputes::settle(&mut regions, metrics, model);
    model.read_lines(regions.iter_mut().flat_map(|region| &mut region.lines));
    let figure_ink = reread::restore_joining_strokes(&mut regions, figure_ink, model);
    reread::stand_on_feet(&mut regions, model);
    let lines = regions.iter().flat_map(|region| &region.lines).map(|line| &line.ink);
    let placed: Vec<&Ink> = lines.chain([&figure_ink]).collect();
    let is_all_placed = placed.iter().map(|ink| ink.area()).sum::<usize>() == ink.area();
    let loose = if is_all_placed { Ink::default() } else { ink.difference(&Ink::union_of(placed)) };
    (regions, loose)
}
