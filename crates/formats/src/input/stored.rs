//! A page as its file stores it, for a PDF to hold without decoding it, and its resolution.

use std::borrow::Cow;
use std::io::Cursor;

use image::metadata::Orientation;
use image::{ImageDecoder, ImageFormat, ImageReader};
use tiff::tags::Tag;

use super::Document;
use super::kind::Kind;
use super::tiff::directory::{Chain, Directory};

const CENTIMETRES_PER_INCH: f64 = 2.54;
/// A resolution under this is a pixel's aspect ratio, or a default of 1, and no measure of paper.
const MIN_DPI: f64 = 20.0;

/// An image in one of the codings that PDF has too.
pub(crate) struct StoredImage<'a> {
    pub data: Cow<'a, [u8]>,
    pub coding: Coding,
    /// The width and height before it is turned.
    pub size: (u32, u32),
    pub channels: u8,
    pub orientation: Orientation,
    /// The ICC colour profile.
    pub profile: Option<Vec<u8>>,
}

pub(crate) enum Coding {
    /// Adobe's programs store CMYK inverted.
    Jpeg {
        is_inverted: bool,
    },
    Jpeg2000,
    Group4 {
        is_inverted: bool,
    },
    Png {
        bits: u8,
        palette: Option<Vec<u8>>,
    },
}

impl Document {
    /// The file, if its reader keeps it.
    pub(crate) fn bytes(&self) -> &[u8] {
        self.pages.bytes()
    }

    #[cfg(feature = "pdf")]
    pub(crate) fn is_pdf(&self) -> bool {
        matches!(Kind::of(self.bytes()), Ok(Kind::Pdf))
    }

    /// Page `number` as it is stored, if a PDF can show those bytes as they are.
    pub(crate) fn stored_image(&self, number: usize) -> Option<StoredImage<'_>> {
        let bytes = self.bytes();
        match Kind::of(bytes).ok()? {
            Kind::Raster(ImageFormat::Png) => StoredImage::of_png(bytes),
            Kind::Raster(ImageFormat::Jpeg) => StoredImage::of_jpeg(bytes),
            Kind::Tiff => StoredImage::of_tiff(tags(bytes, number)?),
            _ => StoredImage::of_jpeg_2000(bytes),
        }
    }

    /// The pixels an inch of an image's page `number`, or the document's own if the file is silent.
    pub(crate) fn resolution(&self, number: usize) -> f64 {
        let bytes = self.bytes();
        let stated = || match Kind::of(bytes).ok()? {
            Kind::Raster(ImageFormat::Png) => {
                let (_, field) = png_chunks(bytes).find(|(name, _)| name == b"pHYs")?;
                let per_metre = big_endian(field, 0, 4)?.max(big_endian(field, 4, 4)?);
                (field.get(8) == Some(&1)).then(|| per_inch(per_metre))
            }
            Kind::Raster(ImageFormat::Jpeg) => jpeg_resolution(bytes),
            Kind::Raster(ImageFormat::Bmp) => {
                let per_metre =
                    |at: usize| Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
                (per_metre(14)? >= 40).then_some(per_inch(per_metre(38)?.max(per_metre(42)?)))
            }
            Kind::Tiff => tagged_resolution(tags(bytes, number)?),
            _ => None,
        };
        stated().filter(|&dpi| dpi.is_finite() && dpi >= MIN_DPI).unwrap_or(self.dpi.into())
    }
}

impl<'a> StoredImage<'a> {
    pub fn new(data: Cow<'a, [u8]>, coding: Coding, size: (u32, u32), channels: u8) -> Self {
        Self { data, coding, size, channels, orientation: Orientation::NoTransforms, profile: None }
    }

    /// The rows of a PNG, unless it is interlaced or has transparency.
    pub fn of_png(bytes: &[u8]) -> Option<Self> {
        let chunk = |wanted: &[u8]| Some(png_chunks(bytes).find(|(name, _)| *name == wanted)?.1);
        let header = chunk(b"IHDR").filter(|_| chunk(b"tRNS").is_none())?;
        let (channels, palette) = match header.get(9..)? {
            [0, _, _, 0] => (1, None),
            [2, _, _, 0] => (3, None),
            [3, _, _, 0] => (1, Some(chunk(b"PLTE").filter(|all| all.len() >= 3)?.to_vec())),
            _ => return None,
        };
        let rows = png_chunks(bytes).filter(|(name, _)| name == b"IDAT");
        let data = rows.map(|(_, data)| data).collect::<Vec<_>>().concat();
        let size = (big_endian(header, 0, 4)?, big_endian(header, 4, 4)?);
        let coding = Coding::Png { bits: header[8], palette };
        Self::new(data.into(), coding, size, channels).with_metadata(bytes, ImageFormat::Png)
    }

    fn of_jpeg(bytes: &'a [u8]) -> Option<Self> {
        // Baseline, extended and progressive: PDF has neither lossless nor arithmetic coding.
        let (_, frame) = jpeg_segments(bytes).find(|(marker, _)| (0xc0..=0xc2).contains(marker))?;
        let &[8, _, _, _, _, channels @ (1 | 3 | 4), ..] = frame else { return None };
        let is_adobes = jpeg_segments(bytes).any(|(_, data)| data.starts_with(b"Adobe"));
        let size = (big_endian(frame, 3, 2)?, big_endian(frame, 1, 2)?);
        let coding = Coding::Jpeg { is_inverted: channels == 4 && is_adobes };
        Self::new(bytes.into(), coding, size, channels).with_metadata(bytes, ImageFormat::Jpeg)
    }

    fn of_jpeg_2000(bytes: &'a [u8]) -> Option<Self> {
        let start = bytes.get(..256).filter(|start| start[4..].starts_with(b"jP  "))?;
        let header = &start[start.windows(4).position(|name| name == b"ihdr")? + 4..];
        let size = (big_endian(header, 4, 4)?, big_endian(header, 0, 4)?);
        let channels = big_endian(header, 8, 2).filter(|count| [1, 3].contains(count))?;
        Some(Self::new(bytes.into(), Coding::Jpeg2000, size, channels as u8))
    }

    /// A Group 4 page in one strip. Each of several strips is coded on its own.
    fn of_tiff(page: Directory<'a>) -> Option<Self> {
        const GROUP_4: u64 = 4;
        let number = |tag| page.number(tag).ok().flatten();
        let size = (number(Tag::ImageWidth)?, number(Tag::ImageLength)?);
        if number(Tag::Compression)? != GROUP_4
            || number(Tag::RowsPerStrip).is_some_and(|rows| rows < size.1)
        {
            return None;
        }
        let strip =
            page.chain.bytes(number(Tag::StripOffsets)?, number(Tag::StripByteCounts)?).ok()?;
        let data = match number(Tag::FillOrder) {
            Some(2) => strip.iter().map(|byte| byte.reverse_bits()).collect(),
            _ => Cow::Borrowed(strip),
        };
        let is_inverted = number(Tag::PhotometricInterpretation) == Some(1);
        let orientation = number(Tag::Orientation).and_then(|code| code.try_into().ok());
        let image =
            Self::new(data, Coding::Group4 { is_inverted }, (size.0 as u32, size.1 as u32), 1);
        let orientation = orientation.and_then(Orientation::from_exif).unwrap_or(image.orientation);
        Some(Self { orientation, ..image })
    }

    fn with_metadata(self, file: &[u8], format: ImageFormat) -> Option<Self> {
        let mut decoder =
            ImageReader::with_format(Cursor::new(file), format).into_decoder().ok()?;
        let space: &[u8] = match self.channels {
            1 => b"GRAY",
            3 => b"RGB ",
            _ => b"CMYK",
        };
        let profile = decoder.icc_profile().ok().flatten();
        let profile = profile.filter(|profile| profile.get(16..20) == Some(space));
        Some(Self {
            orientation: decoder.orientation().unwrap_or(self.orientation),
            profile,
            ..self
        })
    }
}

/// The tags of a TIFF's page `number`, or of a JPEG's EXIF.
fn tags(file: &[u8], number: usize) -> Option<Directory<'_>> {
    let chain = Chain::new(file);
    chain.directory(*chain.pages().ok()?.get(number - 1)?).ok()
}

/// Where the two axes differ, the coarser is stretched to match the finer.
fn tagged_resolution(tags: Directory) -> Option<f64> {
    let finer = tags.ratio(Tag::XResolution)?.max(tags.ratio(Tag::YResolution)?);
    match tags.number(Tag::ResolutionUnit).ok()?.unwrap_or(2) {
        2 => Some(finer),
        3 => Some(finer * CENTIMETRES_PER_INCH),
        _ => None,
    }
}

fn jpeg_resolution(bytes: &[u8]) -> Option<f64> {
    let after = |name: &[u8]| jpeg_segments(bytes).find_map(|(_, data)| data.strip_prefix(name));
    let jfif = after(b"JFIF\0").and_then(|header| {
        let finer = f64::from(big_endian(header, 3, 2)?.max(big_endian(header, 5, 2)?));
        [None, Some(finer), Some(finer * CENTIMETRES_PER_INCH)]
            .get(usize::from(header[2]))
            .copied()?
    });
    jfif.or_else(|| tagged_resolution(tags(after(b"Exif\0\0")?, 1)?))
}

/// A whole number of dots a metre cannot hold a whole number an inch, which is what was meant.
fn per_inch(per_metre: u32) -> f64 {
    let exact = f64::from(per_metre) * CENTIMETRES_PER_INCH / 100.0;
    if (exact - exact.round()).abs() < 0.03 { exact.round() } else { exact }
}

/// The name and data of each chunk.
fn png_chunks(file: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    let mut rest = file.get(8..).unwrap_or_default();
    std::iter::from_fn(move || {
        let (data, after) = rest.get(8..)?.split_at_checked(big_endian(rest, 0, 4)? as usize)?;
        let name = &rest[4..8];
        rest = after.get(4..).unwrap_or_default();
        Some((name, data))
    })
}

/// The marker and data of each segment before the pixels.
fn jpeg_segments(file: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    const START_OF_SCAN: u8 = 0xda;
    let mut rest = file.get(2..).unwrap_or_default();
    std::iter::from_fn(move || {
        let start = rest.windows(2).position(|pair| pair[0] == 0xff && pair[1] != 0xff)? + 1;
        let marker = Some(rest[start]).filter(|&marker| marker != START_OF_SCAN)?;
        let end = start + 1 + big_endian(rest, start + 1, 2)? as usize;
        let data = rest.get(start + 3..end)?;
        rest = &rest[end..];
        Some((marker, data))
    })
}

fn big_endian(bytes: &[u8], start: usize, length: usize) -> Option<u32> {
    let bytes = bytes.get(start..start + length)?;
    Some(bytes.iter().fold(0, |number, &byte| number << 8 | u32::from(byte)))
}
