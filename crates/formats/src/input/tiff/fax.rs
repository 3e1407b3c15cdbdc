//! The CCITT codings of bilevel pages: modified Huffman, Group 3 and Group 4.

use std::borrow::Cow;

use hayro_ccitt::{DecodeSettings, DecoderContext, EncodingMode};
use image::GrayImage;
use tiff::tags::{CompressionMethod, PhotometricInterpretation as Photometric, Tag};

use super::{Decoder, explain, tag};
use crate::ReadError;

/// The bit of `T4Options` for rows that are coded against the row above.
const TWO_DIMENSIONAL: u32 = 1;
const T4_OPTIONS: u16 = 292;

pub(super) struct Coding {
    mode: EncodingMode,
    compression: CompressionMethod,
}

impl Coding {
    /// The page's coding, if it is one of these.
    pub fn of(decoder: &mut Decoder) -> Option<Self> {
        let compression = CompressionMethod::from_u16(tag(decoder, Tag::Compression)? as u16)?;
        let options = tag(decoder, Tag::from_u16_exhaustive(T4_OPTIONS)).unwrap_or(0);
        let mode = match compression {
            CompressionMethod::Fax3 if options & TWO_DIMENSIONAL != 0 => EncodingMode::Group3_2D,
            CompressionMethod::Fax3 | CompressionMethod::Huffman => EncodingMode::Group3_1D,
            CompressionMethod::Fax4 => EncodingMode::Group4,
            _ => return None,
        };
        Some(Self { mode, compression })
    }

    pub fn decode(
        &self,
        decoder: &mut Decoder,
        chunks: &[&[u8]],
        is_reversed: bool,
    ) -> Result<GrayImage, ReadError> {
        let (width, height) = decoder.dimensions().map_err(explain)?;
        let (columns, chunk_rows) = decoder.chunk_dimensions();
        let photometric = tag(decoder, Tag::PhotometricInterpretation);
        let zero_is_black = photometric == Some(Photometric::BlackIsZero.to_u16().into());
        let (zero, one) = if zero_is_black { (0, 255) } else { (255, 0) };
        let mut image = GrayImage::from_pixel(width, height, [zero].into());

        let across = width.div_ceil(columns);
        for (&chunk, index) in chunks.iter().zip(0..) {
            let (left, top) = (index % across * columns, index / across * chunk_rows);
            let rows = chunk_rows.min(height - top);
            let data = match is_reversed {
                true => Cow::Owned(chunk.iter().map(|byte| byte.reverse_bits()).collect()),
                false => Cow::Borrowed(chunk),
            };
            let mut painter = Painter { image: &mut image, left, columns, y: top, colour: one };
            let mut context = DecoderContext::new(self.settings(columns, rows));
            let outcome = hayro_ccitt::decode(&data, &mut painter, &mut context);
            if painter.y < top + rows {
                let cause = outcome.err().map_or("it ends early".into(), |error| error.to_string());
                return Err(ReadError::damaged(format!("fax data at row {}: {cause}", painter.y)));
            }
        }
        Ok(image)
    }

    fn settings(&self, columns: u32, rows: u32) -> DecodeSettings {
        DecodeSettings {
            columns,
            rows,
            end_of_block: true,
            end_of_line: self.compression == CompressionMethod::Fax3,
            rows_are_byte_aligned: self.compression == CompressionMethod::Huffman,
            encoding: self.mode,
            strict: false,
        }
    }
}

/// Paints the rows of one strip or tile.
struct Painter<'a> {
    image: &'a mut GrayImage,
    left: u32,
    columns: u32,
    y: u32,
    colour: u8,
}

impl hayro_ccitt::Decoder for Painter<'_> {
    fn push_row(&mut self, changes: &[u32]) {
        let width = self.image.width() as usize;
        if let Some(row) = self.image.chunks_exact_mut(width).nth(self.y as usize) {
            let at = |column: u32| (self.left as usize + column as usize).min(width);
            for span in changes.chunks(2) {
                row[at(span[0])..at(*span.get(1).unwrap_or(&self.columns))].fill(self.colour);
            }
        }
        self.y += 1;
    }
}
