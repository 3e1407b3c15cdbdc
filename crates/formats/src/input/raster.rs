//! PNG, JPEG, BMP and WebP.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::{Pages, ReadError, check_size};

pub(super) struct Raster {
    pub format: ImageFormat,
    pub bytes: Vec<u8>,
}

impl Pages for Raster {
    fn count(&self) -> usize {
        1
    }

    fn decode(&self, _index: usize, _dpi: u32) -> Result<DynamicImage, ReadError> {
        if let Some((width, height)) = self.claimed_size() {
            check_size(width, height)?;
        }
        if !self.is_whole() {
            return Err(ReadError::Truncated);
        }
        let reader = ImageReader::with_format(Cursor::new(&self.bytes), self.format);
        let mut decoder = reader.into_decoder().map_err(explain)?;
        let (width, height) = decoder.dimensions();
        check_size(width, height)?;
        // Viewers ignore EXIF that they cannot parse.
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let mut image = DynamicImage::from_decoder(decoder).map_err(explain)?;
        image.apply_orientation(orientation);
        Ok(image)
    }
}

impl Raster {
    /// The size in a PNG's header. Its decoder refuses a vast one without saying how large it is.
    fn claimed_size(&self) -> Option<(u32, u32)> {
        let number = |at: usize| Some(u32::from_be_bytes(*self.bytes.get(at..)?.first_chunk()?));
        let has_header = self.format == ImageFormat::Png && self.bytes.get(12..16)? == b"IHDR";
        number(16).zip(number(20)).filter(|_| has_header)
    }

    /// Whether the file reaches its end. These two decoders fill in a missing part in silence.
    fn is_whole(&self) -> bool {
        match (self.format, self.bytes.as_slice()) {
            (ImageFormat::Jpeg, bytes) => jpeg_is_whole(bytes),
            (ImageFormat::WebP, &[_, _, _, _, a, b, c, d, ref rest @ ..]) => {
                rest.len() >= u32::from_le_bytes([a, b, c, d]) as usize
            }
            _ => true,
        }
    }
}

/// Whether an end marker follows the first scan. One before it would be a thumbnail's.
pub(super) fn jpeg_is_whole(mut bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END_OF_IMAGE: u8 = 0xd9;
    loop {
        bytes = match *bytes {
            [0xff, START_OF_SCAN, ..] => {
                return bytes.windows(2).rev().any(|pair| pair == [0xff, END_OF_IMAGE]);
            }
            [0xff, 0xc0..=0xcf | 0xdb..=0xfe, high, low, ..] => {
                bytes.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default()
            }
            [_, ref rest @ ..] => rest,
            [] => return false,
        };
    }
}

fn explain(error: ImageError) -> ReadError {
    match error {
        ImageError::IoError(error) => ReadError::from_decoder(&error),
        other => ReadError::damaged(other),
    }
}
