//! Text that one threshold misses, proposed generously and kept only if it reads.
//!
//! Pale text, show-through, grain and a stamp differ little in shape, and much in how they read. So
//! each step here makes a proposal, and a [`Judge`] reads it.
//!
//! | Step | Proposes |
//! |---|---|
//! | [`panels`] | The text on a band, a selection or a shaded cell, in either polarity |
//! | [`stamps`] | The text under a coloured stamp. Its colour is proof enough. |
//! | [`faint`] | A sharper image and a laxer threshold, for worn print out of focus |
//! | [`pale`] | Strokes that are too pale for the page's threshold, by their own contrast |
//!
//! The first two repaint the image as dark text on paper, and the threshold is found again. The
//! others mend its result. Each looks closely only where a glance finds something, so a clean page
//! pays next to nothing.

mod busy;
mod colour;
mod doubt;
mod faint;
mod local_contrast;
mod pale;
mod panels;
mod sheet;
mod stamps;
mod tint;
mod trial;
mod zones;

use image::buffer::ConvertBuffer;
use image::{GrayImage, RgbImage};
use tajzia_core::{Ink, Layout, Rect, Trace};

use crate::components::Components;
use crate::threshold::{self, Scan};
use sheet::Sheet;
use tint::Tints;
pub use trial::{Finding, Judge, Verdict};
pub(crate) use trial::{Layer, Trial};

/// The ink of an image, and what was left out of it on purpose. All is in the input's coordinates.
pub(crate) struct Recovered<'a> {
    pub scan: Scan<'a>,
    pub components: Components,
    /// Strokes that were not taken for text, though they may be writing.
    pub set_aside: Ink,
    /// The box of each stamp that was taken off the text.
    pub stamps: Vec<Rect>,
    /// The boxes of light strokes on dark ground that is not plain.
    pub busy: Vec<Rect>,
}

/// Separates ink from paper in `grey`, which has pixels and is the brightness of any `colour`.
///
/// The result may borrow a repainted image that lives here, so it is handed to `finish`.
pub(crate) fn separate<T>(
    grey: &GrayImage,
    colour: Option<&RgbImage>,
    layout: Layout,
    judge: &dyn Judge,
    trace: &Trace,
    finish: impl FnOnce(Recovered) -> T,
) -> T {
    let (scan, components) = threshold::separate(grey);
    let sheet = Sheet::new(grey, colour, &scan);
    let trial = Trial::new(judge, &components, layout, grey.dimensions());
    let tints = Tints::survey(&sheet, components.ink());
    let stamps = stamps::find(&sheet, &tints, &trial);
    let mut patches = panels::find(&sheet, &scan, &trial);
    let lettering = Ink::union_of(stamps.iter().map(|stamp| &stamp.lettering));
    let boxes = stamps.iter().map(|stamp| stamp.patch.area.bounds()).collect();
    patches.extend(stamps.into_iter().map(|stamp| stamp.patch));

    let repainted;
    let mut recovered = if patches.is_empty() {
        mend(&sheet, &tints, (scan, components), layout, judge)
    } else {
        drop((scan, components));
        let colour;
        (repainted, colour) = sheet.repainted(&patches);
        trace.image("repainted", || repainted.convert());
        let (scan, components) = threshold::separate(&repainted);
        let sheet = Sheet::new(&repainted, colour.as_ref(), &scan);
        let tints = Tints::survey(&sheet, components.ink());
        mend(&sheet, &tints, (scan, components), layout, judge)
    };
    recovered.set_aside = recovered.set_aside.union(&lettering);
    finish(Recovered { stamps: boxes, ..recovered })
}

/// Adds the faint and the pale strokes of `sheet` to its ink.
fn mend<'a>(
    sheet: &Sheet,
    tints: &Tints,
    (mut scan, mut components): (Scan<'a>, Components),
    layout: Layout,
    judge: &dyn Judge,
) -> Recovered<'a> {
    let size = scan.image.dimensions();
    let trial = Trial::new(judge, &components, layout, size);
    if let Some(better) = faint::better_threshold(sheet, &scan, &components, &trial) {
        (scan, components) = better;
    }
    let trial = Trial::new(judge, &components, layout, size);
    let pale = pale::find(sheet, tints, &scan, components.ink(), &trial);
    if !pale.text.ink.is_empty() {
        components = Components::new(pale.paste(&mut scan, components.ink()));
    }
    let busy = busy::find(sheet, &scan);
    Recovered { scan, components, set_aside: pale.illegible, stamps: Vec::new(), busy }
}
