//! Text in graphics as section 4.1.1 of El-Saedi 2013 counts it: by regions and by pixels.
//!
//! Both start from the paper's own edge map, so text that leaves no edges there is not counted. A
//! region is a patch of edges, about a word. It is kept when most of it lies in a found Arabic
//! line, and rightly so when most of it lies in a true one.

use image::DynamicImage;
use tajzia_core::{Ink, Page, Rect, Script};
use tajzia_graphics::edge_regions;

use super::{Count, Level, Score};

/// The paper's method is for sizes 8 to 30. A line of size 30 on a screen is this many pixels high.
const MAX_LINE_HEIGHT: i32 = 40;
/// Edges lie up to this many pixels outside the box of their ink.
const EDGE_REACH: i32 = 2;

pub fn score(truth: &[Rect], page: &Page, image: &DynamicImage, score: &mut Score) {
    let sheet = Rect::of_size(image.width(), image.height());
    let area = |boxes: &mut dyn Iterator<Item = Rect>| {
        let inks: Vec<Ink> =
            boxes.map(|each| Ink::from_rect(each.grown(EDGE_REACH).intersection(sheet))).collect();
        Ink::union_of(&inks)
    };
    let is_small = |bounds: &Rect| bounds.height() <= MAX_LINE_HEIGHT;
    let wanted = area(&mut truth.iter().copied().filter(is_small));
    let unjudged = area(&mut truth.iter().copied().filter(|bounds| !is_small(bounds)));
    let arabic = page.lines().filter(|line| line.script == Script::Arabic);
    let kept = area(&mut arabic.map(|line| line.bounds()));

    let (mut regions, mut pixels) = (Count::default(), Count::default());
    for region in edge_regions(&image.to_rgb8()) {
        let within = |area: &Ink| region.intersection(&area.clipped(region.bounds()));
        let is_in = |area: &Ink| 2 * within(area).area() > region.area();
        if !is_in(&unjudged) {
            let (is_true, is_kept) = (is_in(&wanted), is_in(&kept));
            regions += Count::new(is_true.into(), (is_true && is_kept).into(), is_kept.into());
            let (wanted, kept) = (within(&wanted), within(&kept));
            pixels += Count::new(wanted.area(), wanted.intersection(&kept).area(), kept.area());
        }
    }
    score.levels.add(Level::EdgeRegion, regions);
    score.levels.add(Level::EdgePixel, pixels);
}
