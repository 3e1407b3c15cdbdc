//! JPEG XL.

use std::io;

use image::DynamicImage;
use jxl_oxide::{JxlImage, JxlThreadPool};

use super::{Pages, ReadError, Request, colour};

/// The decoder keeps coefficients, a filtered copy and the result, each in floating point. It
/// works in three channels even on a grey image.
const BYTES_PER_PIXEL: u64 = 48;

pub(super) struct JpegXl(pub Vec<u8>);

impl Pages for JpegXl {
    fn count(&self) -> usize {
        1
    }

    fn decode(&self, _index: usize, request: Request) -> Result<DynamicImage, ReadError> {
        let builder = JxlImage::builder().pool(JxlThreadPool::none());
        let image = builder.read(self.0.as_slice()).map_err(explain)?;
        let format = image.pixel_format();
        let has_colour = format.channels() - usize::from(format.has_alpha()) > 1;
        request.admit((image.width(), image.height()), has_colour, BYTES_PER_PIXEL)?;
        match image.num_loaded_keyframes() {
            0 => return Err(ReadError::Truncated),
            1 => {}
            _ => request.watcher.warn("it is an animation, and only its first frame is read"),
        }
        let frame = image.render_frame(0).map_err(explain)?;
        let mut stream = frame.stream();
        let (size, channels) = ((stream.width(), stream.height()), stream.channels() as usize);
        let mut samples = vec![0_u8; size.0 as usize * size.1 as usize * channels];
        stream.write_to_buffer(&mut samples);
        if format.has_black() {
            // JPEG XL stores the light that each ink leaves.
            let inks =
                samples.chunks_exact(channels).map(|pixel| [0, 1, 2, 3].map(|at| !pixel[at]));
            samples = inks.flat_map(|inks| colour::from_cmyk(&inks)).collect();
        }
        colour::from_samples(size, samples)
    }
}

fn explain(error: Box<dyn std::error::Error + Send + Sync>) -> ReadError {
    match error.downcast_ref::<io::Error>() {
        Some(error) => ReadError::from_decoder(error),
        None => ReadError::damaged(error),
    }
}
