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
mod resample;
mod skew;
mod speckle;
mod threshold;

use image::GrayImage;
use image::buffer::ConvertBuffer;
use tajzia_core::{Ink, Layout, Rect, Trace};

use components::Components;
pub use error::{Error, MAX_COMPONENTS};
pub use frame::Frame;
use levelling::Levelling;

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
    let (width, height) = image.dimensions();
    if width == 0 || height == 0 {
        return Ok((Ink::default(), Frame::identity(width, height)));
    }
    let bounds = Rect::of_size(width, height);
    let (scan, mut components) = threshold::separate(image);
    let metrics = components.metrics();
    trace.image("surface", || scan.surface.picture(width, height).convert());
    trace.draw("threshold", bounds, |canvas| canvas.ink(components.ink(), KEPT));

    let remove = |step: &str, flags: Vec<bool>, components: &mut Components| {
        trace.draw(step, bounds, |canvas| {
            canvas.ink(components.ink(), KEPT);
            canvas.ink(&components.select(&flags), DROPPED);
        });
        components.remove(&flags);
    };
    remove("speckle", speckle::find(&components, metrics), &mut components);
    if components.all().len() > MAX_COMPONENTS {
        return Err(Error::TooManyComponents {
            found: components.all().len(),
            limit: MAX_COMPONENTS,
        });
    }

    let levelling = Levelling::find(&components, metrics, layout, (width, height));
    if layout != Layout::Line {
        remove(
            "margins",
            margins::find(&components, metrics, &levelling, &scan.image),
            &mut components,
        );
    }

    let source = components.into_ink();
    let placement = levelling.placement.enlarged(levelling.scale);
    if placement.is_identity() || source.is_empty() {
        return Ok((source, Frame::identity(width, height)));
    }
    let ink = resample::upright(&scan, &source, metrics, &placement);
    trace.draw("upright", placement.upright_bounds(), |canvas| canvas.ink(&ink, KEPT));
    Ok((ink, Frame::new(placement, source)))
}
