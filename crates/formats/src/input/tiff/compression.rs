//! From the stored bytes of a strip or tile to its rows of samples.

use std::borrow::Cow;
use std::io::Read;

use tiff::tags::Tag;
use weezl::{BitOrder, LzwStatus};
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::directory::Directory;
use super::{fax, unsupported};
use crate::ReadError;
use crate::input::jpeg;

/// JPEG data may have rows past the page's end, up to those of a whole tile.
const MAX_SPARE_JPEG_ROWS: usize = 4096;

#[derive(Clone, Copy)]
pub(super) enum Compression<'a> {
    None,
    Fax(fax::Coding),
    Lzw,
    Deflate,
    PackBits,
    Zstd,
    /// The chunks may share their tables.
    Jpeg {
        tables: Option<&'a [u8]>,
    },
}

impl<'a> Compression<'a> {
    pub fn of(directory: Directory<'a>) -> Result<Self, ReadError> {
        let name = match directory.number(Tag::Compression)?.unwrap_or(1) {
            1 => return Ok(Self::None),
            code @ 2..=4 => return fax::Coding::of(code, directory).map(Self::Fax),
            5 => return Ok(Self::Lzw),
            7 => return Ok(Self::Jpeg { tables: directory.bytes(Tag::JPEGTables)? }),
            8 | 32946 => return Ok(Self::Deflate),
            32773 => return Ok(Self::PackBits),
            50000 => return Ok(Self::Zstd),
            6 => return Err(ReadError::Unsupported("old-style JPEG in TIFF".into())),
            9 | 10 | 34661 => "JBIG",
            33003..=33005 | 34712 => "JPEG 2000",
            34887 => "LERC",
            34925 => "LZMA",
            50001 => "WebP",
            50002 | 52546 => "JPEG XL",
            code => return Err(unsupported(format!("compression number {code}"))),
        };
        Err(unsupported(format!("{name} compression")))
    }

    pub fn may_have_predictor(self) -> bool {
        matches!(self, Self::Lzw | Self::Deflate | Self::Zstd)
    }

    /// The first `rows` rows of `data`, each `row_length` bytes long.
    pub fn decompress(
        self,
        data: &[u8],
        rows: usize,
        row_length: usize,
    ) -> Result<Cow<'_, [u8]>, ReadError> {
        let length = rows * row_length;
        let bytes = match self {
            Self::None => return data.get(..length).map(Cow::from).ok_or(ReadError::Truncated),
            Self::Fax(_) => {
                return Err(ReadError::damaged("fax data of more than one bit a pixel"));
            }
            Self::Lzw => lzw(data, length)?,
            Self::Deflate => read(flate2::bufread::ZlibDecoder::new(data), length)?,
            Self::PackBits => pack_bits(data, length),
            Self::Zstd => {
                let decoder = ruzstd::decoding::StreamingDecoder::new(data);
                read(decoder.map_err(ReadError::damaged)?, length)?
            }
            Self::Jpeg { tables } => jpeg_rows(tables, data, rows, row_length)?,
        };
        match bytes.len() == length {
            true => Ok(bytes.into()),
            false => Err(ReadError::damaged("a strip or tile ends early")),
        }
    }
}

fn read(decoder: impl Read, length: usize) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::with_capacity(length);
    decoder.take(length as u64).read_to_end(&mut bytes).map_err(ReadError::damaged)?;
    Ok(bytes)
}

fn lzw(mut data: &[u8], length: usize) -> Result<Vec<u8>, ReadError> {
    // Before TIFF 6, codes were packed from the lowest bit. The first is always 256.
    let mut decoder = match data {
        [0, second, ..] if second & 1 == 1 => weezl::decode::Decoder::new(BitOrder::Lsb, 8),
        _ => weezl::decode::Decoder::with_tiff_size_switch(BitOrder::Msb, 8),
    };
    let (mut bytes, mut filled) = (vec![0; length], 0);
    while filled < length {
        let step = decoder.decode_bytes(data, &mut bytes[filled..]);
        (data, filled) = (&data[step.consumed_in..], filled + step.consumed_out);
        match step.status {
            Err(error) if filled < length => return Err(ReadError::damaged(error)),
            Ok(LzwStatus::Done) => break,
            Ok(LzwStatus::NoProgress) if step.consumed_in + step.consumed_out == 0 => break,
            _ => {}
        }
    }
    bytes.truncate(filled);
    Ok(bytes)
}

fn pack_bits(mut data: &[u8], length: usize) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(length);
    while let [code, rest @ ..] = data
        && bytes.len() < length
    {
        let (taken, copies) = match usize::from(*code) {
            code @ ..128 => (code + 1, 1),
            128 => (0, 0),
            code => (1, 257 - code),
        };
        let run;
        (run, data) = rest.split_at(taken.min(rest.len()));
        (0..copies).for_each(|_| bytes.extend_from_slice(run));
    }
    bytes.truncate(length);
    bytes
}

/// The samples as they were coded. The page's tags, not the JPEG's, say what colours they mean.
fn jpeg_rows(
    tables: Option<&[u8]>,
    data: &[u8],
    rows: usize,
    row_length: usize,
) -> Result<Vec<u8>, ReadError> {
    // The tables lose their end marker, and the data its start marker.
    let whole = match (tables, data) {
        (Some([tables @ .., _, _]), [_, _, data @ ..]) => [tables, data].concat(),
        _ => data.into(),
    };
    if let Err(error @ ReadError::Unsupported(_)) = jpeg::check(&whole) {
        return Err(error);
    }
    let largest = u16::MAX.into();
    let options = DecoderOptions::default().set_max_width(largest).set_max_height(largest);
    let mut decoder = zune_jpeg::JpegDecoder::new_with_options(ZCursor::new(whole), options);
    decoder.decode_headers().map_err(ReadError::damaged)?;
    let fits = |&((width, height), space): &((usize, usize), ColorSpace)| {
        width * space.num_components() == row_length && height <= rows + MAX_SPARE_JPEG_ROWS
    };
    let header = decoder.dimensions().zip(decoder.input_colorspace()).filter(fits);
    let (_, space) = header.ok_or_else(|| ReadError::damaged("its JPEG data has another size"))?;
    decoder.set_options(options.jpeg_set_out_colorspace(space));
    let mut bytes = decoder.decode().map_err(ReadError::damaged)?;
    bytes.truncate(rows * row_length);
    Ok(bytes)
}
