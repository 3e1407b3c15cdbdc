//! The CCITT codings of bilevel pages: modified Huffman, Group 3 and Group 4.

use hayro_ccitt::{DecodeSettings, DecoderContext, EncodingMode};
use tiff::tags::Tag;

use super::directory::Directory;
use crate::ReadError;

const MODIFIED_HUFFMAN: u64 = 2;
const GROUP_3: u64 = 3;
const T4_OPTIONS: u16 = 292;
/// The bit of `T4Options` for rows that are coded against the row above.
const TWO_DIMENSIONAL: u64 = 1;

#[derive(Clone, Copy)]
pub(super) struct Coding {
    mode: EncodingMode,
    compression: u64,
}

impl Coding {
    /// `compression` is the value of that tag.
    pub fn of(compression: u64, directory: Directory) -> Result<Self, ReadError> {
        let options = directory.number(Tag::from_u16_exhaustive(T4_OPTIONS))?.unwrap_or(0);
        let mode = match compression {
            GROUP_3 if options & TWO_DIMENSIONAL != 0 => EncodingMode::Group3_2D,
            GROUP_3 | MODIFIED_HUFFMAN => EncodingMode::Group3_1D,
            _ => EncodingMode::Group4,
        };
        Ok(Self { mode, compression })
    }

    /// Sets to 255 the samples whose bit is 1. `rows` may be narrower than the coded `columns`.
    pub fn decode<'a>(
        self,
        data: &[u8],
        columns: usize,
        rows: impl ExactSizeIterator<Item = &'a mut [u8]>,
    ) -> Result<(), ReadError> {
        let mut context = DecoderContext::new(DecodeSettings {
            columns: columns as u32,
            rows: rows.len() as u32,
            end_of_block: true,
            end_of_line: self.compression == GROUP_3,
            rows_are_byte_aligned: self.compression == MODIFIED_HUFFMAN,
            encoding: self.mode,
            strict: false,
        });
        let mut painter = Painter(rows);
        let outcome = hayro_ccitt::decode(data, &mut painter, &mut context);
        match painter.0.len() {
            0 => Ok(()),
            left => {
                let cause = outcome.err().map_or("it ends early".into(), |error| error.to_string());
                Err(ReadError::damaged(format!("fax data, {left} rows before its end: {cause}")))
            }
        }
    }
}

struct Painter<Rows>(Rows);

impl<'a, Rows: Iterator<Item = &'a mut [u8]>> hayro_ccitt::Decoder for Painter<Rows> {
    fn push_row(&mut self, changes: &[u32]) {
        let Some(row) = self.0.next() else { return };
        let width = row.len();
        for span in changes.chunks(2) {
            let end = span.get(1).map_or(width, |&end| width.min(end as usize));
            row[end.min(span[0] as usize)..end].fill(255);
        }
    }
}
