//! The filter of El-Saedi (2013), chapter 3.
//!
//! A range filter turns text of any colour into outlines on black. Outlines whose tops are level
//! are grouped into regions, and each region is thinned. Arabic letters join along a baseline, so
//! a region is Arabic if it is sparse and its fullest row is low and made of strokes.
//!
//! It assumes level text under 75 pixels high, clear of other edges. One threshold serves the
//! whole image, so faint text beside strong text is lost, as is text that touches a picture's
//! edges. Its distances are averages over the image, so it splits lines and loses their parts.

mod edge_map;
mod lines;
mod localise;
mod rules;
mod thin;

use image::RgbImage;
use tajzia_core::{Ink, Line, Plane, Rect, Trace, distinct_colour};

/// The edges of `image` in the patches that the paper counts as regions: about a word each.
pub fn edge_regions(image: &RgbImage) -> Vec<Ink> {
    let edges = edge_map::edge_map(&Plane::luma(image), &Trace::off());
    let patches = edges.dilated(rules::CLIP_DISTANCE).components().into_iter();
    let regions = patches.map(|patch| patch.intersection(&edges.clipped(patch.bounds())));
    regions.filter(|region| region.area() > rules::MAX_SPECK_AREA).collect()
}

pub fn find_lines(image: &RgbImage, trace: &Trace) -> Vec<Line> {
    let grey = Plane::luma(image);
    let edges = edge_map::edge_map(&grey, trace);
    let regions = localise::regions(&edges);
    let show = |step: &str, ink: &Ink, boxes: &[Rect]| {
        trace.draw(step, grey.bounds(), |canvas| {
            canvas.ink(ink, [0; 3]);
            for (index, &bounds) in boxes.iter().enumerate() {
                canvas.outline(bounds, distinct_colour(index));
            }
        });
    };
    show("regions", &edges, &regions);

    let thinned = regions.iter().map(|&region| (region, thin::thinned(&edges.clipped(region))));
    let arabic: Vec<Ink> = thinned
        .filter_map(|(region, skeleton)| rules::is_arabic(&skeleton, region).then_some(skeleton))
        .collect();
    let arabic = Ink::union_of(&arabic);
    let clips = rules::post_process(&arabic);
    show("rules", &arabic, &clips);
    lines::threshold_lines(clips, &grey)
}
