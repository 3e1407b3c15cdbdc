//! Pages for the tests of the rule-based methods.

use tajzia_core::{Baseline, Ink, Line, Page, Region, RegionKind};

/// A page of one line, drawn as a picture.
pub(crate) fn drawn(picture: &str) -> Page {
    page_of(Ink::from_picture(picture))
}

/// A page on which `ink` is one line.
pub(crate) fn page_of(ink: Ink) -> Page {
    let (bounds, baseline) = (ink.bounds(), Baseline::of_peak_row(&ink));
    let region = Region::new(RegionKind::Text, vec![Line::new(ink, baseline)]);
    Page::new(bounds.right as u32, bounds.bottom as u32, vec![region])
}

/// The number of sub-words in each word.
pub(crate) fn shape(page: &Page) -> Vec<usize> {
    page.lines().flat_map(|line| &line.words).map(|word| word.subwords.len()).collect()
}
