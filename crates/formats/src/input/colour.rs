//! Every colour type, brought down to 8-bit grey or RGB.

use std::borrow::Cow;

use image::{ColorType, DynamicImage, GrayImage, ImageBuffer, RgbImage};

use super::ReadError;

/// The brightness of `image`, with any transparency filled as a [`Document`](super::Document)
/// fills it. An 8-bit grey image is not copied.
pub fn to_grey(image: &DynamicImage) -> Cow<'_, GrayImage> {
    // ITU-R BT.709 in 256ths. The `image` crate works in floats, which is far slower.
    let luma = |&[red, green, blue]: &[u8; 3]| {
        ((54 * u16::from(red) + 183 * u16::from(green) + 19 * u16::from(blue) + 128) >> 8) as u8
    };
    match image {
        DynamicImage::ImageLuma8(grey) => Cow::Borrowed(grey),
        DynamicImage::ImageRgb8(colour) => {
            let samples = colour.as_chunks().0.iter().map(luma).collect();
            let grey = GrayImage::from_raw(colour.width(), colour.height(), samples);
            Cow::Owned(grey.expect("there is a sample for each pixel"))
        }
        other => Cow::Owned(to_grey(&plain(other.clone())).into_owned()),
    }
}

/// The colours of `image`, with any transparency filled as a [`Document`](super::Document) fills
/// it. An 8-bit RGB image is not copied.
pub fn to_colour(image: &DynamicImage) -> Cow<'_, RgbImage> {
    image.as_rgb8().map_or_else(|| Cow::Owned(plain(image.clone()).into_rgb8()), Cow::Borrowed)
}

/// The image of interleaved `samples`: grey or RGB, each with or without alpha.
pub(super) fn from_samples(
    (width, height): (u32, u32),
    samples: Vec<u8>,
) -> Result<DynamicImage, ReadError> {
    let image = match samples.len().checked_div(width as usize * height as usize) {
        Some(1) => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLuma8),
        Some(2) => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLumaA8),
        Some(3) => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgb8),
        Some(4) => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgba8),
        _ => None,
    };
    image.ok_or_else(|| ReadError::damaged("its samples do not match its size"))
}

/// The light that cyan, magenta, yellow and black leave.
pub(super) fn from_cmyk(inks: &[u8]) -> [u8; 3] {
    let light = |channel: usize| u16::from(255 - inks[channel]);
    [0, 1, 2].map(|channel| (light(channel) * light(3) / 255) as u8)
}

/// `image` without transparency, in 8 bits, and in grey unless it has colour.
pub(super) fn plain(image: DynamicImage) -> DynamicImage {
    let (width, height) = (image.width(), image.height());
    let samples = match image.color() {
        ColorType::L8 => return image,
        ColorType::L16 => image.into_luma8().into_raw(),
        ColorType::La8 | ColorType::La16 => flattened::<2>(image.into_luma_alpha8().into_raw()),
        colour if colour.has_alpha() => grey_if_so(flattened::<4>(image.into_rgba8().into_raw())),
        _ => grey_if_so(image.into_rgb8().into_raw()),
    };
    let image = if samples.len() == width as usize * height as usize {
        GrayImage::from_raw(width, height, samples).map(DynamicImage::from)
    } else {
        RgbImage::from_raw(width, height, samples).map(DynamicImage::from)
    };
    image.expect("there are one or three samples a pixel")
}

/// Lays pixels of `N` samples, alpha last, on a backdrop, and drops the alpha in place.
fn flattened<const N: usize>(mut samples: Vec<u8>) -> Vec<u8> {
    let backdrop = if is_light_cutout(samples.as_chunks::<N>().0) { 0 } else { 255 };
    let count = samples.len() / N;
    for pixel in 0..count {
        let alpha = u32::from(samples[pixel * N + N - 1]);
        for channel in 0..N - 1 {
            let mixed = u32::from(samples[pixel * N + channel]) * alpha + backdrop * (255 - alpha);
            samples[pixel * (N - 1) + channel] = ((mixed + 127) / 255) as u8;
        }
    }
    samples.truncate(count * (N - 1));
    samples
}

/// Whether this is light lettering on nothing, which would vanish on white, or with a dark outline,
/// as subtitles have, which would leave it hollow.
fn is_light_cutout<const N: usize>(pixels: &[[u8; N]]) -> bool {
    const HALF: usize = 128;
    /// The share of the solid runs that cross a stroke. The others lie in the outline alone.
    const OUTLINED_SHARE: f32 = 0.4;
    let is_solid = |pixel: &[u8; N]| usize::from(pixel[N - 1]) >= HALF;
    let is_light = |pixel: &[u8; N]| {
        pixel[..N - 1].iter().map(|&sample| usize::from(sample)).sum::<usize>() >= HALF * (N - 1)
    };
    let runs = pixels.split(|pixel| !is_solid(pixel)).filter(|run| !run.is_empty());
    let is_outlined = |run: &&[[u8; N]]| {
        !is_light(&run[0]) && !is_light(&run[run.len() - 1]) && run.iter().any(is_light)
    };
    let outlined = || runs.clone().filter(is_outlined).count() as f32 / runs.clone().count() as f32;
    let solid = runs.clone().flatten();
    (1..pixels.len() / 2).contains(&solid.clone().count())
        && (solid.clone().all(is_light) || outlined() > OUTLINED_SHARE)
}

/// One sample a pixel if all three always agree: a third of the memory, and the same result.
fn grey_if_so(mut samples: Vec<u8>) -> Vec<u8> {
    if samples.as_chunks().0.iter().all(|[red, green, blue]| red == green && green == blue) {
        let count = samples.len() / 3;
        (0..count).for_each(|pixel| samples[pixel] = samples[pixel * 3]);
        samples.truncate(count);
    }
    samples.shrink_to_fit();
    samples
}
