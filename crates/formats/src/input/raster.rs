//! PNG, JPEG, BMP, WebP and GIF, through the `image` crate.

use std::io::Cursor;

use image::codecs::gif::GifDecoder;
use image::metadata::Orientation;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::{Pages, ReadError, Request, aspect, check_size, jpeg};

pub(super) struct Raster {
    pub format: ImageFormat,
    pub bytes: Vec<u8>,
}

impl Pages for Raster {
    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn count(&self) -> usize {
        1
    }

    fn decode(&self, _index: usize, request: Request) -> Result<DynamicImage, ReadError> {
        if let Some((width, height)) = self.claimed_size() {
            check_size(width, height)?;
        }
        self.check_whole()?;
        let (image, orientation) = decode(&self.bytes, self.format, request)?;
        if self.has_more_frames() {
            request.watcher.warn("it is an animation, and only its first frame is read");
        }
        let mut image = aspect::squared(image, self.densities(), request)?;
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

    /// These two decoders fill in a missing part in silence.
    fn check_whole(&self) -> Result<(), ReadError> {
        match (self.format, self.bytes.as_slice()) {
            (ImageFormat::Jpeg, bytes) => jpeg::check(bytes),
            (ImageFormat::WebP, &[_, _, _, _, a, b, c, d, ref rest @ ..])
                if rest.len() < u32::from_le_bytes([a, b, c, d]) as usize =>
            {
                Err(ReadError::Truncated)
            }
            _ => Ok(()),
        }
    }

    fn has_more_frames(&self) -> bool {
        let file = Cursor::new(&self.bytes);
        let gif_frames = |mut decoder: GifDecoder<_>| {
            decoder.set_limits(image::Limits::default()).ok()?;
            decoder.into_frames().nth(1)?.ok()
        };
        match self.format {
            ImageFormat::Gif => GifDecoder::new(file).ok().and_then(gif_frames).is_some(),
            ImageFormat::Png => png::Decoder::new(file)
                .read_info()
                .is_ok_and(|png| png.info().animation_control.is_some_and(|a| a.num_frames > 1)),
            ImageFormat::WebP => {
                image::codecs::webp::WebPDecoder::new(file).is_ok_and(|webp| webp.has_animation())
            }
            _ => false,
        }
    }

    /// The pixels in some length, across and down.
    fn densities(&self) -> Option<(f64, f64)> {
        match self.format {
            ImageFormat::Jpeg => jpeg::densities(&self.bytes),
            ImageFormat::Png => {
                let png = png::Decoder::new(Cursor::new(&self.bytes)).read_info().ok()?;
                png.info().pixel_dims.map(|pixels| (pixels.xppu.into(), pixels.yppu.into()))
            }
            ImageFormat::Bmp => {
                let number = |at| Some(u32::from_le_bytes(*self.bytes.get(at..)?.first_chunk()?));
                // The oldest header, of 12 bytes, has no densities.
                number(14).filter(|&length| length >= 40)?;
                Some((number(38)?.into(), number(42)?.into()))
            }
            _ => None,
        }
    }
}

/// The pixels as they are stored, and how a viewer turns them.
pub(super) fn decode(
    bytes: &[u8],
    format: ImageFormat,
    request: Request,
) -> Result<(DynamicImage, Orientation), ReadError> {
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(explain)?;
    let colour = decoder.color_type();
    // Progressive JPEG keeps two bytes a sample besides. Turning or narrowing makes one copy.
    let copies = if format == ImageFormat::Jpeg { 3 } else { 2 };
    let bytes_per_pixel = copies * u64::from(colour.bytes_per_pixel());
    request.admit(decoder.dimensions(), colour.has_color(), bytes_per_pixel)?;
    // Viewers ignore EXIF that they cannot parse.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((DynamicImage::from_decoder(decoder).map_err(explain)?, orientation))
}

fn explain(error: ImageError) -> ReadError {
    match error {
        ImageError::IoError(error) => ReadError::from_decoder(&error),
        ImageError::Unsupported(error) => {
            ReadError::Unsupported(format!("this kind of image ({error})"))
        }
        other => ReadError::damaged(other),
    }
}
