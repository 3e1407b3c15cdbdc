//! Turns a scan of Arabic text into clean, upright ink.
//!
//! [`prepare`] has nothing to tune. In order, it
//!
//! 1. separates ink from paper with a local threshold, inverting light text on dark (`threshold`),
//! 2. measures the text, since every later length is a multiple of its size (`pieces`),
//! 3. drops specks (`speckle`),
//! 4. finds how the text is turned (`pose`, from `skew` and `orientation`),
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

mod cubic;
mod error;
mod frame;
mod grid;
mod margins;
mod orientation;
mod pieces;
mod pose;
mod resample;
mod skew;
mod speckle;
mod threshold;

use image::GrayImage;
use image::buffer::ConvertBuffer;
use tajzia_core::{Ink, Layout, Rect, Trace};

pub use error::{Error, MAX_COMPONENTS};
pub use frame::Frame;
use pieces::Pieces;
use pose::Pose;

const KEPT: [u8; 3] = [0, 0, 0];
const DROPPED: [u8; 3] = [230, 30, 30];

/// Finds the upright ink of `image`, and the frame that maps it back to the image.
///
/// Under [`Layout::Line`] the image is never turned by a quarter or half, and keeps its margins.
///
/// # Errors
///
/// If the image has more than [`MAX_COMPONENTS`] pieces of ink.
pub fn prepare(image: &GrayImage, layout: Layout, trace: &Trace) -> Result<(Ink, Frame), Error> {
    let (width, height) = image.dimensions();
    if width == 0 || height == 0 {
        return Ok((Ink::default(), Frame::identity(width, height)));
    }
    let bounds = Rect::of_size(width, height);
    let (scan, mut pieces) = threshold::separate(image);
    let size = pieces.text_size();
    trace.image("surface", || scan.surface.picture(width, height).convert());
    trace.draw("threshold", bounds, |canvas| canvas.ink(pieces.ink(), KEPT));

    let remove = |step: &str, flags: Vec<bool>, pieces: &mut Pieces| {
        trace.draw(step, bounds, |canvas| {
            canvas.ink(pieces.ink(), KEPT);
            canvas.ink(&pieces.select(&flags), DROPPED);
        });
        pieces.remove(&flags);
    };
    remove("speckle", speckle::find(&pieces, size), &mut pieces);
    if pieces.all().len() > MAX_COMPONENTS {
        return Err(Error::TooManyComponents { found: pieces.all().len(), limit: MAX_COMPONENTS });
    }

    let pose = Pose::find(&pieces, size, layout, (width, height));
    if layout != Layout::Line {
        remove("margins", margins::find(&pieces, size, &pose, &scan.image), &mut pieces);
    }

    let source = pieces.into_ink();
    let placement = pose.placement.enlarged(pose.scale);
    if placement.is_identity() || source.is_empty() {
        return Ok((source, Frame::identity(width, height)));
    }
    let ink = resample::upright(&scan, &source, size, &placement);
    trace.draw("upright", placement.upright_bounds(), |canvas| canvas.ink(&ink, KEPT));
    Ok((ink, Frame::new(placement, source)))
}
