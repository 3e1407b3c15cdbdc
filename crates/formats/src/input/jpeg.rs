//! What a JPEG's markers tell without decoding it.

use super::ReadError;

const START_OF_SCAN: u8 = 0xda;
const END_OF_IMAGE: u8 = 0xd9;
const JFIF: u8 = 0xe0;

/// Fails if the file is cut short, which decoders fill in silently, or has a coding that they lack.
pub(super) fn check(bytes: &[u8]) -> Result<(), ReadError> {
    for (marker, rest) in segments(bytes) {
        let unsupported = match (marker, rest) {
            (0xc0..=0xc2, [12, ..]) => "12-bit JPEG",
            (0xc3, _) => "lossless JPEG",
            (0xc5..=0xc7, _) => "hierarchical JPEG",
            (0xc9..=0xcb | 0xcd..=0xcf, _) => "arithmetic-coded JPEG",
            (0xf7, _) => "JPEG-LS",
            // An end marker before the first scan would be a thumbnail's.
            (START_OF_SCAN, _) if rest.windows(2).rev().any(|two| two == [0xff, END_OF_IMAGE]) => {
                return Ok(());
            }
            _ => continue,
        };
        return Err(ReadError::Unsupported(unsupported.into()));
    }
    Err(ReadError::Truncated)
}

/// The densities across and down in its JFIF header.
pub(super) fn densities(bytes: &[u8]) -> Option<(f64, f64)> {
    let header = segments(bytes).find(|&(marker, _)| marker == JFIF)?.1.strip_prefix(b"JFIF\0")?;
    let number = |at: usize| Some(f64::from(u16::from_be_bytes(*header.get(at..)?.first_chunk()?)));
    number(3).zip(number(5))
}

/// Each marker up to the first scan's, with all that follows its length.
fn segments(mut bytes: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    std::iter::from_fn(move || {
        loop {
            match *bytes {
                [0xff, marker @ (0xc0..=0xcf | 0xda..=0xfe), high, low, ref rest @ ..] => {
                    let end = 2 + usize::from(u16::from_be_bytes([high, low]));
                    bytes = bytes.get(end..).filter(|_| marker != START_OF_SCAN).unwrap_or(&[]);
                    return Some((marker, rest));
                }
                [_, ref rest @ ..] => bytes = rest,
                [] => return None,
            }
        }
    })
}
