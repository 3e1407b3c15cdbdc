//! JPEG 2000, as a JP2 file or a bare codestream.

use hayro_jpeg2000::{ColorSpace, DecodeSettings, DecoderContext, Image};
use image::DynamicImage;

use super::{Pages, ReadError, Request, colour};

/// The decoder keeps coefficients, a scratch plane and the result, each in floating point.
const BYTES_PER_SAMPLE: u64 = 14;
const END_OF_CODESTREAM: [u8; 2] = [0xff, 0xd9];

pub(super) struct Jpeg2000(pub Vec<u8>);

impl Pages for Jpeg2000 {
    fn count(&self) -> usize {
        1
    }

    fn decode(&self, _index: usize, request: Request) -> Result<DynamicImage, ReadError> {
        // The decoder would make a blurred or half-blank page of the rest.
        if !is_whole(&self.0) {
            return Err(ReadError::Truncated);
        }
        let image = Image::new(&self.0, &DecodeSettings::default()).map_err(explain)?;
        let (size, space) = ((image.width(), image.height()), image.color_space());
        let channels = usize::from(space.num_channels()) + usize::from(image.has_alpha());
        request.admit(size, space.num_channels() > 1, BYTES_PER_SAMPLE * channels as u64)?;
        let samples = image.decode(&mut DecoderContext::default()).map_err(explain)?.data_u8();
        match (space, space.num_channels()) {
            (ColorSpace::CMYK | ColorSpace::Icc { .. }, 4) => {
                let pixels = samples.chunks_exact(channels);
                colour::from_samples(size, pixels.flat_map(colour::from_cmyk).collect())
            }
            (_, 1 | 3) => colour::from_samples(size, samples),
            (_, count) => Err(ReadError::Unsupported(format!("JPEG 2000 with {count} colours"))),
        }
    }
}

/// Whether the codestream has its end marker, which coded data cannot hold.
fn is_whole(bytes: &[u8]) -> bool {
    const START_OF_TILE: [u8; 4] = [0xff, 0x90, 0x00, 0x0a];
    let last_tile = bytes.windows(4).rposition(|four| four == START_OF_TILE);
    last_tile.is_some_and(|at| bytes[at..].windows(2).rev().any(|two| two == END_OF_CODESTREAM))
}

fn explain(error: hayro_jpeg2000::DecodeError) -> ReadError {
    match error.to_string() {
        cause if cause.contains("unsupported") => {
            ReadError::Unsupported(format!("this kind of JPEG 2000 ({cause})"))
        }
        cause => ReadError::damaged(cause),
    }
}
