//! Telling a file's format from its first bytes.

use image::ImageFormat;

use super::ReadError;
use super::netpbm::is_netpbm;

/// How much of a file is looked at. A PDF's header may start anywhere in it.
pub(super) const HEAD_LENGTH: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A format of one page that the `image` crate decodes.
    Raster(ImageFormat),
    Netpbm,
    Tiff,
    Pdf,
    Jpeg2000,
    JpegXl,
    Djvu,
}

impl Kind {
    pub fn of(bytes: &[u8]) -> Result<Self, ReadError> {
        let head = &bytes[..bytes.len().min(HEAD_LENGTH)];
        let at = |offset: usize, magic: &[u8]| {
            head.get(offset..).is_some_and(|rest| rest.starts_with(magic))
        };
        let unsupported = |name: &str| Err(ReadError::Unsupported(name.to_owned()));
        match head {
            [] => Err(ReadError::Empty),
            [0x89, b'P', b'N', b'G', ..] => Ok(Self::Raster(ImageFormat::Png)),
            [0xff, 0xd8, 0xff, ..] => Ok(Self::Raster(ImageFormat::Jpeg)),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Ok(Self::Tiff),
            // Text can start with "BM" too, but the header's length is a small 32-bit number.
            _ if at(0, b"BM") && at(15, &[0; 3]) => Ok(Self::Raster(ImageFormat::Bmp)),
            _ if at(0, b"RIFF") && at(8, b"WEBP") => Ok(Self::Raster(ImageFormat::WebP)),
            _ if at(0, b"GIF87a") || at(0, b"GIF89a") => Ok(Self::Raster(ImageFormat::Gif)),
            _ if is_netpbm(head) => Ok(Self::Netpbm),
            _ if at(4, b"jP  ") || at(0, b"\xff\x4f\xff\x51") => Ok(Self::Jpeg2000),
            _ if at(4, b"JXL ") || at(0, b"\xff\x0a") => Ok(Self::JpegXl),
            _ if at(0, b"AT&TFORM") => Ok(Self::Djvu),
            _ if has_brand(head, &[b"avif", b"avis"]) => unsupported("AVIF"),
            _ if has_brand(head, &[b"heic", b"heix", b"hevc", b"mif1", b"msf1"]) => {
                unsupported("HEIC")
            }
            _ if at(0, b"\x97JB2\r\n") => unsupported("JBIG2 outside a PDF"),
            _ if at(0, b"II\xbc\x01") => unsupported("JPEG XR"),
            _ if has_pdf_header(head) => Ok(Self::Pdf),
            _ => Err(ReadError::NotAnImage),
        }
    }
}

/// Whether this is an ISO media file whose first box lists one of `brands`.
fn has_brand(head: &[u8], brands: &[&[u8; 4]]) -> bool {
    let [length, [b'f', b't', b'y', b'p'], listed @ ..] = head.as_chunks().0 else { return false };
    let count = u32::from_be_bytes(*length).saturating_sub(8) / 4;
    listed.iter().take(count as usize).any(|brand| brands.contains(&brand))
}

/// A header after some junk counts if it starts a line, so that an archive of PDFs does not.
fn has_pdf_header(head: &[u8]) -> bool {
    let head = head.strip_prefix("\u{feff}".as_bytes()).unwrap_or(head);
    let mut lines = head.split(|byte| matches!(byte, b'\n' | b'\r'));
    lines.any(|line| line.trim_ascii_start().starts_with(b"%PDF-"))
}
