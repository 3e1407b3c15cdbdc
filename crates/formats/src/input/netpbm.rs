//! PBM, PGM, PPM and PAM. A file may hold several pages end to end, as scanning tools pipe them.

use std::io::Cursor;

use image::codecs::pnm::{PnmDecoder, PnmSubtype, SampleEncoding};
use image::{DynamicImage, ImageDecoder, ImageFormat};

use super::{Document, Pages, ReadError, Request, raster};

pub(super) struct Netpbm {
    bytes: Vec<u8>,
    /// Where each page starts.
    starts: Vec<usize>,
}

impl Netpbm {
    pub fn new(bytes: Vec<u8>) -> Self {
        let next = |&start: &usize| {
            let rest = bytes.get(start..)?.get(length(&bytes[start..])?..)?.trim_ascii_start();
            is_netpbm(rest).then_some(bytes.len() - rest.len())
        };
        let starts = std::iter::successors(Some(0), next).take(Document::MAX_PAGES + 1).collect();
        Self { bytes, starts }
    }
}

impl Pages for Netpbm {
    fn count(&self) -> usize {
        self.starts.len()
    }

    fn decode(&self, index: usize, request: Request) -> Result<DynamicImage, ReadError> {
        Ok(raster::decode(&self.bytes[self.starts[index]..], ImageFormat::Pnm, request)?.0)
    }
}

/// Text may start with "P1" too, so the start of a header must follow.
pub(super) fn is_netpbm(head: &[u8]) -> bool {
    let [b'P', kind @ b'1'..=b'7', space, rest @ ..] = head else { return false };
    let lines = rest.split(|&byte| byte == b'\n').map(|line| line.split(|&byte| byte == b'#'));
    let words = lines.filter_map(|mut parts| parts.next());
    let words = words.flat_map(|line| line.split(u8::is_ascii_whitespace));
    let mut words = words.filter(|word| !word.is_empty()).take(2);
    space.is_ascii_whitespace()
        && match kind {
            b'7' => rest.windows(6).any(|word| word == b"ENDHDR"),
            _ => words.all(|word| word.iter().all(u8::is_ascii_digit)),
        }
}

/// The length of the first page of `bytes`, if it is binary. A file of plain text has one page.
fn length(bytes: &[u8]) -> Option<usize> {
    let decoder = PnmDecoder::new(Cursor::new(bytes)).ok()?;
    let (width, height) = decoder.dimensions();
    let pixels = match decoder.subtype() {
        subtype if subtype.sample_encoding() == SampleEncoding::Ascii => return None,
        PnmSubtype::Bitmap(_) => u64::from(width.div_ceil(8)) * u64::from(height),
        _ => decoder.total_bytes(),
    };
    decoder.into_inner().0.position().checked_add(pixels)?.try_into().ok()
}
