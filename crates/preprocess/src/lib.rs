//! Turns a scan of Arabic text into clean, upright ink.
//!
//! [`prepare`] has nothing to tune. In order, it
//!
//! 1. separates ink from paper with a local threshold, inverting light text on dark (`threshold`),
//! 2. measures the text, since every later length is a multiple of its size (`components`),
//! 3. drops specks (`speckle`),
//! 4. finds how the text is turned (`levelling`, from `skew` and `orientation`),
//! 5. drops scanner borders, shadows and the strip of a facing page (`margins`),
//! 6. draws the ink upright, and larger if it is small (`resample`).
//!
//! The later stages work on that ink, and [`Frame::restore`] takes their result back to the image.
//!
//! ```
//! use image::{GrayImage, Luma};
//! use tajzia_core::{Layout, Rect, Trace};
//!
//! let stroke = Rect::new(20, 30, 60, 34);
//! let light_on_dark = GrayImage::from_fn(80, 60, |x, y| {
//!     Luma([if stroke.contains(x as i32, y as i32) { 200 } else { 40 }])
//! });
//! let (ink, frame) = tajzia_preprocess::prepare(&light_on_dark, Layout::Line, &Trace::off())?;
//! assert_eq!((ink.bounds(), frame.upright_size()), (stroke, (80, 60)));
//! # Ok::<(), tajzia_preprocess::Error>(())
//! ```

mod components;
mod cubic;
mod error;
mod frame;
mod grid;
mod levelling;
mod margins;
mod orientation;
mod recover;
mod resample;
mod skew;
mod speckle;
mod threshold;

use image::buffer::ConvertBuffer;
use image::{GrayImage, RgbImage};
use tajzia_core::{ComponentShape, Ink, Layout, Rect, TextMetrics, Trace};

use components::Components;
pub use error::{Error, MAX_COMPONENTS};
pub use frame::Frame;
use frame::placement::Placement;
use levelling::Levelling;
use recover::Recovered;
#[doc(hidden)]
pub use {
    frame::Annex,
    recover::{Finding, Judge, Verdict},
};

const KEPT: [u8; 3] = [0, 0, 0];
const DROPPED: [u8; 3] = [230, 30, 30];

/// Finds the upright ink of `image`, and the frame that maps it back to the image.
///
/// Under [`Layout::Line`] the image is never turned by a quarter or half, and keeps its margins.
///
/// # Errors
///
/// If the image has more than [`MAX_COMPONENTS`] components of ink.
pub fn prepare(image: &GrayImage, layout: Layout, trace: &Trace) -> Result<(Ink, Frame), Error> {
    if image.is_empty() {
        return Ok((Ink::default(), Frame::identity(image.width(), image.height())));
    }
    let (scan, components) = threshold::separate(image);
    let plain = Recovered {
        scan,
        components,
        set_aside: Ink::default(),
        stamps: Vec::new(),
        busy: Vec::new(),
    };
    make_upright(plain, layout, None, trace).map(|prepared| (prepared.ink, prepared.frame))
}

/// The upright ink of an image, and an account of what was left out of it.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Prepared {
    /// The ink.
    pub ink: Ink,
    /// The way back to the image.
    pub frame: Frame,
    /// The size of the text.
    pub metrics: TextMetrics,
    /// Components that may be writing, though they are not in the ink.
    pub set_aside: Vec<ComponentShape>,
    /// The box of each stamp that was taken off the text.
    pub stamps: Vec<Rect>,
    /// Where text may lie on a picture. These boxes are in the image's coordinates.
    pub busy: Vec<Rect>,
}

/// As [`prepare`], with the pale, reversed and faint text that `judge` can read, and without
/// coloured stamps. `grey` has pixels, and is the brightness of any `colour`.
#[doc(hidden)]
pub fn prepare_judged(
    grey: &GrayImage,
    colour: Option<&RgbImage>,
    layout: Layout,
    judge: &dyn Judge,
    trace: &Trace,
) -> Result<Prepared, Error> {
    recover::separate(grey, colour, layout, judge, trace, |found| {
        make_upright(found, layout, Some(judge), trace)
    })
}

fn make_upright(
    found: Recovered,
    layout: Layout,
    judge: Option<&dyn Judge>,
    trace: &Trace,
) -> Result<Prepared, Error> {
    let Recovered { scan, mut components, set_aside, stamps, busy } = found;
    let (width, height) = scan.image.dimensions();
    let bounds = Rect::of_size(width, height);
    let metrics = components.metrics();
    trace.image("surface", || scan.surface.picture(width, height).convert());
    trace.draw("threshold", bounds, |canvas| canvas.ink(components.ink(), KEPT));

    let remove = |step: &str, flags: &[bool], components: &mut Components| {
        trace.draw(step, bounds, |canvas| {
            canvas.ink(components.ink(), KEPT);
            canvas.ink(&components.select(flags), DROPPED);
        });
        components.remove(flags);
    };
    remove("speckle", &speckle::find(&components, metrics), &mut components);
    let count = components.all().len();
    if count > MAX_COMPONENTS {
        return Err(Error::TooManyComponents { found: count, limit: MAX_COMPONENTS });
    }

    let levelling = Levelling::find(&components, metrics, layout, (width, height));
    let mut set_aside = Components::new(set_aside).all().to_vec();
    if layout != Layout::Line {
        let (flags, letters) = margins::find(&components, metrics, &levelling, &scan.image, judge);
        set_aside.extend(letters);
        remove("margins", &flags, &mut components);
    }

    let source = components.into_ink();
    let placement = match source.is_empty() {
        true => Placement::identity((width, height)),
        false => levelling.placement.enlarged(levelling.scale),
    };
    let (ink, frame) = if placement.is_identity() {
        (source, Frame::identity(width, height))
    } else {
        let ink = resample::upright(&scan.image, &scan.surface, &source, metrics, &placement);
        trace.draw("upright", placement.upright_bounds(), |canvas| canvas.ink(&ink, KEPT));
        (ink, Frame::new(placement, source))
    };
    let scale = placement.scale as f32;
    let upright = |shape: ComponentShape| ComponentShape {
        bounds: placement.rect_to_upright(shape.bounds),
        area: shape.area * scale * scale,
        stroke_width: shape.stroke_width * scale,
    };
    Ok(Prepared {
        ink,
        frame,
        metrics: TextMetrics::new(scale * metrics.stroke_width, scale * metrics.height),
        set_aside: set_aside.into_iter().map(upright).collect(),
        stamps: stamps.into_iter().map(|stamp| placement.rect_to_upright(stamp)).collect(),
        busy,
    })
}
