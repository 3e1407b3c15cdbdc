//! From a TIFF's decoded samples, in any depth, layout and colour space, to an 8-bit image.

use image::{DynamicImage, ImageBuffer};
use tiff::ColorType;
use tiff::decoder::{BufferLayoutPreference, DecodingResult};
use tiff::tags::Tag;

use super::{Decoder, explain, tag};
use crate::ReadError;

/// The values of `ExtraSamples` that mean alpha.
const ALPHA: [u32; 2] = [1, 2];

pub(super) fn decode(
    decoder: &mut Decoder,
    has_palette: bool,
    is_reversed: bool,
) -> Result<DynamicImage, ReadError> {
    let (width, height) = decoder.dimensions().map_err(explain)?;
    let colour = decoder.colortype().map_err(explain)?;
    let palette = has_palette.then(|| decoder.get_tag_u16_vec(Tag::ColorMap));
    let palette = palette.transpose().map_err(explain)?;
    let has_alpha = tag(decoder, Tag::ExtraSamples).is_some_and(|extra| ALPHA.contains(&extra));

    decoder.inner().reverses_bits = is_reversed;
    let mut buffer = DecodingResult::U8(Vec::new());
    let layout = decoder.read_image_to_buffer(&mut buffer).map_err(explain)?;
    let channels = usize::from(colour.num_samples());
    let row_length = width as usize * channels / layout.planes;
    let unsupported = || ReadError::Unsupported(format!("TIFF with {colour:?} pixels"));
    let samples = eight_bit(buffer, colour.bit_depth(), row_length).ok_or_else(unsupported)?;
    let samples = interleaved(samples, &layout);

    let pixels = samples.chunks_exact(channels);
    let samples: Vec<u8> = match (colour, palette) {
        (_, Some(palette)) => {
            let colours = palette_colours(&palette);
            pixels.flat_map(|pixel| colours[usize::from(pixel[0])]).collect()
        }
        (ColorType::Gray(_) | ColorType::RGB(_) | ColorType::RGBA(_), _) => samples,
        (ColorType::Multiband { num_samples: 2, .. }, _) if has_alpha => samples,
        (ColorType::Multiband { .. } | ColorType::Lab(_), _) => pixels.map(|p| p[0]).collect(),
        (ColorType::CMYK(_) | ColorType::CMYKA(_), _) => pixels.flat_map(from_cmyk).collect(),
        (ColorType::YCbCr(_), _) => pixels.flat_map(from_ycbcr).collect(),
        _ => return Err(unsupported()),
    };
    let image = match samples.len() / (width as usize * height as usize) {
        1 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLuma8),
        2 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLumaA8),
        3 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgb8),
        _ => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgba8),
    };
    image.ok_or_else(unsupported)
}

/// Each sample scaled to 0..=255. Rows of `row_length` samples start on a byte.
fn eight_bit(buffer: DecodingResult, depth: u8, row_length: usize) -> Option<Vec<u8>> {
    Some(match (buffer, usize::from(depth)) {
        (DecodingResult::U8(samples), 8) => samples,
        (DecodingResult::U8(packed), depth @ (1 | 2 | 4)) => {
            let (full, stride) = ((1 << depth) - 1, (row_length * depth).div_ceil(8));
            let sample = |row: &[u8], bit: usize| (row[bit / 8] >> (8 - depth - bit % 8)) & full;
            let mut samples = Vec::with_capacity(packed.len() / stride * row_length);
            for row in packed.chunks_exact(stride) {
                samples.extend((0..row_length).map(|x| sample(row, x * depth) * (255 / full)));
            }
            samples
        }
        (DecodingResult::U16(samples), 16) => samples.into_iter().map(narrowed).collect(),
        (DecodingResult::U32(samples), 32) => samples.iter().map(|s| (s >> 24) as u8).collect(),
        (DecodingResult::F32(samples), _) => {
            samples.iter().map(|sample| (sample * 255.0).round() as u8).collect()
        }
        _ => return None,
    })
}

fn narrowed(sample: u16) -> u8 {
    ((u32::from(sample) + 128) / 257) as u8
}

fn interleaved(samples: Vec<u8>, layout: &BufferLayoutPreference) -> Vec<u8> {
    let planes = layout.planes;
    if planes == 1 {
        return samples;
    }
    let plane_length = samples.len() / planes;
    (0..samples.len()).map(|at| samples[at % planes * plane_length + at / planes]).collect()
}

/// The colour of each index, once scaled to 8 bits. The map lists all reds, greens, then blues.
fn palette_colours(map: &[u16]) -> [[u8; 3]; 256] {
    let count = map.len() / 3;
    // Old writers put 8-bit values in the 16-bit fields.
    let is_narrow = map.iter().all(|&value| value < 256);
    let level = |&value: &u16| if is_narrow { value as u8 } else { narrowed(value) };
    std::array::from_fn(|scaled| {
        let index = scaled * count.saturating_sub(1) / 255;
        [0, 1, 2].map(|channel| map.get(channel * count + index).map_or(0, level))
    })
}

fn from_cmyk(pixel: &[u8]) -> [u8; 3] {
    let light = |channel: usize| u16::from(255 - pixel[channel]);
    [0, 1, 2].map(|channel| (light(channel) * light(3) / 255) as u8)
}

/// By ITU-R BT.601 at full range, as JPEG has it.
fn from_ycbcr(pixel: &[u8]) -> [u8; 3] {
    let [luma, blue, red] = [0, 1, 2].map(|channel| f32::from(pixel[channel]));
    let (blue, red) = (blue - 128.0, red - 128.0);
    [1.402 * red, -0.344 * blue - 0.714 * red, 1.772 * blue]
        .map(|chroma| (luma + chroma + 0.5) as u8)
}
