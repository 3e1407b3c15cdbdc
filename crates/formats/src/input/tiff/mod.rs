//! TIFF, every page.
//!
//! The `tiff` crate decodes the pixels, but it knows neither palettes, reversed bits nor Group 3,
//! and one bad page hides those after it. So pages are found here, the crate is shown one at a time
//! through a [`View`] that hides what it lacks, and fax data goes to a decoder of its own.

mod directory;
mod fax;
mod samples;
mod view;

use directory::Chain;
use image::DynamicImage;
use image::metadata::Orientation;
use tiff::TiffError;
use tiff::decoder::{ChunkType, Limits};
use tiff::tags::{PhotometricInterpretation as Photometric, Tag};
use view::View;

use super::{Document, Pages, ReadError, check_size};

type Decoder<'a> = tiff::decoder::Decoder<View<'a>>;

/// The `FillOrder` that puts each byte's lowest bit first.
const REVERSED_BITS: u32 = 2;

pub(super) struct Tiff {
    bytes: Vec<u8>,
    /// Where each page's directory starts.
    pages: Vec<u64>,
}

impl Tiff {
    pub fn new(bytes: Vec<u8>) -> Result<Self, ReadError> {
        let pages = Chain::new(&bytes).pages()?;
        Ok(Self { bytes, pages })
    }
}

impl Pages for Tiff {
    fn count(&self) -> usize {
        self.pages.len()
    }

    fn decode(&self, index: usize, _dpi: u32) -> Result<DynamicImage, ReadError> {
        let (chain, page) = (Chain::new(&self.bytes), self.pages[index]);
        let mut view = View::new(&self.bytes);
        view.patch(chain.first_pointer(), page);
        let photometric = chain.find(page, Tag::PhotometricInterpretation)?;
        let palette = photometric.filter(|&field| {
            chain.read(field).is_ok_and(|code| code == u64::from(Photometric::RGBPalette.to_u16()))
        });
        if let Some(field) = palette {
            view.patch(field, Photometric::BlackIsZero.to_u16().into());
        }

        let mut decoder = Decoder::new(view).map_err(explain)?.with_limits(limits());
        let (width, height) = decoder.dimensions().map_err(explain)?;
        check_size(width, height)?;
        let chunks = chunks(&mut decoder, &self.bytes)?;
        let is_reversed = tag(&mut decoder, Tag::FillOrder) == Some(REVERSED_BITS);
        let orientation = tag(&mut decoder, Tag::Orientation);

        let mut image = match fax::Coding::of(&mut decoder) {
            Some(coding) => coding.decode(&mut decoder, &chunks, is_reversed)?.into(),
            None => samples::decode(&mut decoder, palette.is_some(), is_reversed)?,
        };
        let orientation =
            orientation.and_then(|code| Orientation::from_exif(code.try_into().ok()?));
        image.apply_orientation(orientation.unwrap_or(Orientation::NoTransforms));
        Ok(image)
    }
}

/// Room for the largest page in four 16-bit channels.
fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = Document::MAX_PIXELS as usize * 8;
    limits.intermediate_buffer_size = limits.decoding_buffer_size;
    limits
}

fn tag(decoder: &mut Decoder, tag: Tag) -> Option<u32> {
    decoder.find_tag_unsigned(tag).ok().flatten()
}

/// The page's strips or tiles, as stored.
fn chunks<'a>(decoder: &mut Decoder, file: &'a [u8]) -> Result<Vec<&'a [u8]>, ReadError> {
    let (starts, lengths) = match decoder.get_chunk_type() {
        ChunkType::Strip => (Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => (Tag::TileOffsets, Tag::TileByteCounts),
    };
    let mut numbers = |tag| decoder.get_tag_u64_vec(tag).map_err(explain);
    let spans = numbers(starts)?.into_iter().zip(numbers(lengths)?);
    let chunk = |(start, length)| file.get(start as usize..)?.get(..length as usize);
    spans.map(chunk).collect::<Option<_>>().ok_or(ReadError::Truncated)
}

fn explain(error: TiffError) -> ReadError {
    match error {
        TiffError::IoError(error) => ReadError::from_decoder(&error),
        TiffError::UnsupportedError(what) => {
            let what = what.to_string().replace(" is unsupported", "");
            ReadError::Unsupported(format!("this kind of TIFF ({what})"))
        }
        other => ReadError::damaged(other),
    }
}
