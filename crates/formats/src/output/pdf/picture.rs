//! A page's image as a PDF object. No pixel changes on the way.

use std::borrow::Cow;
use std::io::{self, Write};

use fax::encoder::Encoder;
use fax::{Color, VecWriter};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage};
use pdf_writer::types::Predictor;
use pdf_writer::{Filter, Name, Ref};

use super::sink::Sink;
use crate::input::stored::{Coding, StoredImage};

/// `image` in a coding that loses nothing: Group 4 if it is black and white, or else PNG's.
pub(super) fn encode(image: &DynamicImage) -> io::Result<StoredImage<'static>> {
    if let Some(stored) = image.as_luma8().and_then(group_4) {
        return Ok(stored);
    }
    let plain = match image {
        DynamicImage::ImageLuma8(_) | DynamicImage::ImageRgb8(_) => Cow::Borrowed(image),
        _ => Cow::Owned(crate::to_colour(image).into_owned().into()),
    };
    let mut png = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut png, CompressionType::Level(3), FilterType::Up);
    plain.write_with_encoder(encoder).map_err(io::Error::other)?;
    StoredImage::of_png(&png).ok_or_else(|| io::Error::other("the image cannot be encoded"))
}

fn group_4(image: &GrayImage) -> Option<StoredImage<'static>> {
    let width = u16::try_from(image.width()).ok().filter(|&width| width > 0)?;
    if image.iter().any(|&level| level != 0 && level != u8::MAX) {
        return None;
    }
    let mut encoder = Encoder::new(VecWriter::new());
    for row in image.chunks_exact(width.into()) {
        let colour = |&level: &u8| if level == 0 { Color::Black } else { Color::White };
        encoder.encode_line(row.iter().map(colour), width).ok()?;
    }
    let data = encoder.finish().ok()?.finish().into();
    Some(StoredImage::new(data, Coding::Group4 { is_inverted: false }, image.dimensions(), 1))
}

pub(super) fn write(image: &StoredImage, sink: &mut Sink<impl Write>) -> io::Result<Ref> {
    let (width, height) = (image.size.0 as i32, image.size.1 as i32);
    let channels = match &image.coding {
        Coding::Png { palette: Some(_), .. } => 3,
        _ => image.channels,
    };
    let describe = |profile: &[u8]| {
        sink.deflated(profile, |stream| {
            stream.pair(Name(b"N"), i32::from(channels));
        })
    };
    let profile = image.profile.as_deref().map(describe).transpose()?;
    let device = match channels {
        1 => Name(b"DeviceGray"),
        3 => Name(b"DeviceRGB"),
        _ => Name(b"DeviceCMYK"),
    };
    let id = sink.reserve();
    sink.object(id, |chunk| {
        let mut object = chunk.image_xobject(id, &image.data);
        object.width(width).height(height);
        match (&image.coding, profile) {
            (Coding::Jpeg2000, _) => {}
            (Coding::Png { palette: Some(palette), .. }, _) => {
                object.color_space().indexed(device, palette.len() as i32 / 3 - 1, palette);
            }
            (_, Some(profile)) => object.color_space().icc_based(profile),
            (_, None) => drop(object.color_space_name(device)),
        }
        match image.coding {
            Coding::Jpeg { is_inverted } => {
                object.bits_per_component(8).filter(Filter::DctDecode);
                if is_inverted {
                    object.decode([1.0, 0.0].repeat(channels.into()));
                }
            }
            Coding::Jpeg2000 => drop(object.filter(Filter::JpxDecode)),
            Coding::Group4 { is_inverted } => {
                object.bits_per_component(1).filter(Filter::CcittFaxDecode);
                object.decode_parms().k(-1).columns(width).rows(height).black_is_1(is_inverted);
            }
            Coding::Png { bits, .. } => {
                object.bits_per_component(bits.into()).filter(Filter::FlateDecode);
                let mut rows = object.decode_parms();
                rows.predictor(Predictor::PngOptimum).colors(image.channels.into());
                rows.bits_per_component(bits.into()).columns(width);
            }
        }
    })?;
    Ok(id)
}

/// What lays an image's unit square on a page of this size, turned as a viewer shows it.
pub(super) fn placement(orientation: Orientation, width: f32, height: f32) -> [f32; 6] {
    let (w, h) = (width, height);
    match orientation {
        Orientation::NoTransforms => [w, 0.0, 0.0, h, 0.0, 0.0],
        Orientation::FlipHorizontal => [-w, 0.0, 0.0, h, w, 0.0],
        Orientation::FlipVertical => [w, 0.0, 0.0, -h, 0.0, h],
        Orientation::Rotate180 => [-w, 0.0, 0.0, -h, w, h],
        Orientation::Rotate90 => [0.0, -h, w, 0.0, 0.0, h],
        Orientation::Rotate270 => [0.0, h, -w, 0.0, w, 0.0],
        Orientation::Rotate90FlipH => [0.0, -h, -w, 0.0, w, h],
        Orientation::Rotate270FlipH => [0.0, h, w, 0.0, 0.0, 0.0],
    }
}
