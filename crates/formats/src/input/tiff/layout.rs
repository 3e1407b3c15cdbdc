//! How a page's samples are stored: in chunks, which are strips or tiles of one or all channels.

use std::borrow::Cow;

use tiff::tags::Tag;

use super::compression::Compression;
use super::directory::Directory;
use super::unsupported;
use crate::ReadError;
use crate::input::check_size;

/// Five inks and alpha leave room to spare.
const MAX_CHANNELS: u64 = 8;
/// A tile may be larger than a small page, up to this many pixels along a side.
const MAX_SPARE_TILE_SIDE: u32 = 4096;
/// The `FillOrder` that puts each byte's lowest bit first.
const REVERSED_BITS: u64 = 2;
const SEPARATE_PLANES: u64 = 2;

/// What was subtracted from each sample before it was compressed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Predictor {
    None,
    /// The sample to its left.
    Horizontal,
    /// The byte to its left, once the bytes of a row are sorted by significance.
    FloatingPoint,
}

pub(super) struct Layout<'a> {
    pub size: (u32, u32),
    pub channels: usize,
    /// Bits a sample.
    pub depth: usize,
    pub is_float: bool,
    pub is_big_endian: bool,
    pub compression: Compression<'a>,
    pub predictor: Predictor,
    chunk_size: (u32, u32),
    /// How many channels one chunk holds: all, or one.
    pub chunk_channels: usize,
    is_reversed: bool,
    stored: Vec<&'a [u8]>,
}

/// A strip or tile.
pub(super) struct Chunk<'a> {
    pub data: Cow<'a, [u8]>,
    pub left: usize,
    pub top: usize,
    /// Its columns, of which the last may lie outside the page.
    pub columns: usize,
    /// Its rows within the page.
    pub rows: usize,
    pub first_channel: usize,
}

impl<'a> Layout<'a> {
    pub fn of(directory: Directory<'a>) -> Result<Self, ReadError> {
        let number = |tag, default| directory.number(tag).map(|value| value.unwrap_or(default));
        let (width, height) = (number(Tag::ImageWidth, 0)?, number(Tag::ImageLength, 0)?);
        check_size(width, height)?;
        let size = (width as u32, height as u32);
        let compression = Compression::of(directory)?;
        let channels = match number(Tag::SamplesPerPixel, 1)? {
            count @ 1..=MAX_CHANNELS => count as usize,
            count => return Err(unsupported(format!("{count} channels"))),
        };
        let (depth, is_float) = sample_type(directory)?;
        let predictor = match number(Tag::Predictor, 1)? {
            code if code <= 1 || !compression.may_have_predictor() => Predictor::None,
            2 if depth.is_multiple_of(8) => Predictor::Horizontal,
            3 if is_float => Predictor::FloatingPoint,
            code => return Err(unsupported(format!("predictor {code} on {depth}-bit samples"))),
        };
        let is_planar = number(Tag::PlanarConfiguration, 1)? == SEPARATE_PLANES;
        let mut layout = Self {
            size,
            channels,
            depth,
            is_float,
            is_big_endian: directory.chain.is_big_endian(),
            predictor,
            chunk_size: chunk_size(directory, size)?,
            chunk_channels: if is_planar { 1 } else { channels },
            is_reversed: number(Tag::FillOrder, 1)? == REVERSED_BITS
                && !matches!(compression, Compression::Jpeg { .. }),
            compression,
            stored: Vec::new(),
        };
        layout.stored = layout.find_chunks(directory)?;
        Ok(layout)
    }

    pub fn chunks(&self) -> impl Iterator<Item = Chunk<'a>> {
        let (across, down) = self.grid();
        let (columns, rows) = (self.chunk_size.0 as usize, self.chunk_size.1 as usize);
        self.stored.iter().enumerate().map(move |(index, &stored)| {
            let data = match self.is_reversed {
                true => Cow::Owned(stored.iter().map(|byte| byte.reverse_bits()).collect()),
                false => Cow::Borrowed(stored),
            };
            let (left, top) = (index % across * columns, index / across % down * rows);
            let rows = rows.min(self.size.1 as usize - top);
            Chunk { data, left, top, columns, rows, first_channel: index / (across * down) }
        })
    }

    /// The bytes of one decompressed chunk, shared out among the pixels of the page.
    pub fn stored_bytes_per_pixel(&self) -> u64 {
        let area = |(width, height): (u32, u32)| u64::from(width) * u64::from(height);
        let bits = area(self.chunk_size) * (self.chunk_channels * self.depth) as u64;
        bits.div_ceil(8 * area(self.size))
    }

    /// How many chunks a plane has, across and down.
    fn grid(&self) -> (usize, usize) {
        let ((width, height), (columns, rows)) = (self.size, self.chunk_size);
        (width.div_ceil(columns) as usize, height.div_ceil(rows) as usize)
    }

    fn find_chunks(&self, directory: Directory<'a>) -> Result<Vec<&'a [u8]>, ReadError> {
        let (starts, lengths) = match directory.number(Tag::TileOffsets)? {
            Some(_) => (Tag::TileOffsets, Tag::TileByteCounts),
            None => (Tag::StripOffsets, Tag::StripByteCounts),
        };
        let (chain, (across, down)) = (directory.chain, self.grid());
        let count = across * down * (self.channels / self.chunk_channels);
        let mut lengths = directory.numbers(lengths)?;
        let chunk = |start: u64| {
            // Raw samples need no length, and some writers leave it out or get it wrong.
            let length = lengths.next().filter(|_| !matches!(self.compression, Compression::None));
            chain.bytes(start, length.unwrap_or((chain.file.len() as u64).saturating_sub(start)))
        };
        let chunks = directory.numbers(starts)?.take(count).map(chunk);
        match chunks.collect::<Result<Vec<_>, _>>()? {
            chunks if chunks.len() == count => Ok(chunks),
            chunks => {
                let listed = chunks.len();
                Err(ReadError::damaged(format!("it lists {listed} of {count} strips or tiles")))
            }
        }
    }
}

/// The bits of a sample, and whether it is a floating-point number.
fn sample_type(directory: Directory) -> Result<(usize, bool), ReadError> {
    let depth = directory.number(Tag::BitsPerSample)?.unwrap_or(1);
    if directory.numbers(Tag::BitsPerSample)?.any(|other| other != depth) {
        return Err(unsupported("channels of unequal depths"));
    }
    match (directory.number(Tag::SampleFormat)?.unwrap_or(1), depth) {
        (1 | 4, 1..=16 | 24 | 32) => Ok((depth as usize, false)),
        (3, 32 | 64) => Ok((depth as usize, true)),
        (2, _) => Err(unsupported("signed samples")),
        (3, _) => Err(unsupported(format!("{depth}-bit floating-point samples"))),
        _ => Err(unsupported(format!("{depth}-bit samples"))),
    }
}

fn chunk_size(directory: Directory, (width, height): (u32, u32)) -> Result<(u32, u32), ReadError> {
    let Some(columns) = directory.number(Tag::TileWidth)? else {
        let rows = directory.number(Tag::RowsPerStrip)?.filter(|&rows| rows > 0);
        return Ok((width, rows.unwrap_or(u64::MAX).min(height.into()) as u32));
    };
    let rows = directory.number(Tag::TileLength)?.unwrap_or(0);
    // One tile may hold the whole page, with its sides rounded up.
    let fits = |side, page: u32| (1..=u64::from(MAX_SPARE_TILE_SIDE.max(2 * page))).contains(&side);
    match fits(columns, width) && fits(rows, height) {
        true => Ok((columns as u32, rows.min(height.into()) as u32)),
        false => Err(ReadError::damaged(format!("its tiles are {columns} x {rows} pixels"))),
    }
}
