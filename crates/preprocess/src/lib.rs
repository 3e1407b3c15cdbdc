//! Turns a scan of Arabic text into clean, upright ink.

mod error;
mod frame;
mod grid;
mod pieces;
mod resample;
mod skew;
mod speckle;
mod statistics;
mod threshold;

use image::GrayImage;
use tajzia_core::{Ink, Layout, Trace};

pub use error::{Error, MAX_COMPONENTS};
pub use frame::Frame;
use frame::placement::Placement;
use pieces::Pieces;
use threshold::Scan;

/// Finds the ink of `image`, and the frame that maps it back to the image.
pub fn prepare(image: &GrayImage, layout: Layout, _trace: &Trace) -> Result<(Ink, Frame), Error> {
    let (width, height) = image.dimensions();
    if width == 0 || height == 0 {
        return Ok((Ink::default(), Frame::identity(width, height)));
    }
    let mut scan = Scan::new(image);
    let mut pieces = Pieces::new(scan.ink());
    if speckle::is_peppered(&pieces, pieces.text_size(), image.len()) {
        scan.smooth();
        pieces = Pieces::new(scan.ink());
    }
    let size = pieces.text_size();
    pieces.remove(&speckle::find(&pieces, size));
    if pieces.all().len() > MAX_COMPONENTS {
        return Err(Error::TooManyComponents { found: pieces.all().len(), limit: MAX_COMPONENTS });
    }
    let direction = skew::Sweep::new(pieces.ink(), size, skew::Axis::Across).refine();
    let drift = direction.length * direction.degrees.to_radians().tan().abs();
    if layout == Layout::Line || drift < size.pen || direction.gain < 1.1 {
        return Ok((pieces.into_ink(), Frame::identity(width, height)));
    }
    let placement = Placement::new((width, height), 0, direction.degrees, 1);
    Ok((
        resample::upright(&scan, pieces.ink(), &placement),
        Frame::new(placement, pieces.into_ink()),
    ))
}
