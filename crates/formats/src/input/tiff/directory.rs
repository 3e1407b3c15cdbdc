//! The chain of directories that lists a TIFF's images, in classic TIFF and BigTIFF.

use std::collections::HashSet;

use tiff::tags::{Tag, Type};

use crate::{Document, ReadError};

/// The bits of `NewSubfileType` that mark a thumbnail and a transparency mask.
const NOT_A_PAGE: u64 = 0b101;
/// The value of the older `SubfileType` that marks a thumbnail.
const OLD_THUMBNAIL: u64 = 2;
/// No writer hangs more images than this under a thumbnail.
const MAX_SUBDIRECTORIES: usize = 16;

#[derive(Clone, Copy)]
pub struct Chain<'a> {
    pub file: &'a [u8],
    /// The length of an offset in bytes.
    word: u64,
}

impl<'a> Chain<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        let is_big_tiff = file.iter().take(4).any(|&byte| byte == 43);
        Self { file, word: if is_big_tiff { 8 } else { 4 } }
    }

    pub fn is_big_endian(self) -> bool {
        self.file.starts_with(b"MM")
    }

    /// Where each page's directory starts. The last may lie past the end of a truncated file.
    pub fn pages(self) -> Result<Vec<u64>, ReadError> {
        let (mut pages, mut seen) = (Vec::new(), HashSet::new());
        let first = self.read(self.word, self.word)?;
        let mut start = first;
        while start != 0 && seen.insert(start) {
            if pages.len() == Document::MAX_PAGES {
                return Err(ReadError::TooManyPages);
            }
            // A directory that is cut short counts, so that the pages lost behind it are reported.
            let directory = self.directory(start).ok();
            pages.extend(directory.map_or(Some(start), Directory::page));
            start = directory.map_or(0, |directory| directory.next);
        }
        // A file that holds only a reduced copy of some other image still holds that copy.
        Ok(if pages.is_empty() && first != 0 { vec![first] } else { pages })
    }

    pub fn directory(self, start: u64) -> Result<Directory<'a>, ReadError> {
        let count_length = if self.word == 8 { 8 } else { 2 };
        let length = self.read(start, count_length)?.saturating_mul(self.entry_length());
        let entries = self.bytes(start + count_length, length)?;
        let next = self.read(start + count_length + length, self.word)?;
        Ok(Directory { chain: self, start, entries, next })
    }

    pub fn bytes(self, start: u64, length: u64) -> Result<&'a [u8], ReadError> {
        let bytes = || self.file.get(start.try_into().ok()?..)?.get(..length.try_into().ok()?);
        bytes().ok_or(ReadError::Truncated)
    }

    fn read(self, start: u64, length: u64) -> Result<u64, ReadError> {
        self.bytes(start, length).map(|bytes| self.number(bytes))
    }

    fn number(self, bytes: &[u8]) -> u64 {
        let push = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        if self.is_big_endian() { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) }
    }

    /// An entry is a tag, a type, a count and a value.
    fn entry_length(self) -> u64 {
        4 + 2 * self.word
    }
}

/// The tags of one image.
#[derive(Clone, Copy)]
pub struct Directory<'a> {
    pub chain: Chain<'a>,
    start: u64,
    entries: &'a [u8],
    next: u64,
}

impl<'a> Directory<'a> {
    /// The first value of `tag`.
    pub fn number(self, tag: Tag) -> Result<Option<u64>, ReadError> {
        Ok(self.numbers(tag)?.next())
    }

    /// The values of `tag`, and none if it is absent.
    pub fn numbers(self, tag: Tag) -> Result<impl Iterator<Item = u64> + 'a, ReadError> {
        let (bytes, width) = self.value(tag)?.unwrap_or((&[], 1));
        Ok(bytes.chunks_exact(width).map(move |bytes| self.chain.number(bytes)))
    }

    /// The value of a tag that is a fraction or a whole number, if it is above zero.
    pub fn ratio(self, tag: Tag) -> Option<f64> {
        let mut parts = self.numbers(tag).ok()?.map(|part| part as f64);
        Some(parts.next()? / parts.next().unwrap_or(1.0)).filter(|ratio| ratio.is_normal())
    }

    pub fn bytes(self, tag: Tag) -> Result<Option<&'a [u8]>, ReadError> {
        Ok(self.value(tag)?.map(|(bytes, _)| bytes))
    }

    /// The bytes of the value of `tag`, and how many of them make a number.
    fn value(self, tag: Tag) -> Result<Option<(&'a [u8], usize)>, ReadError> {
        let chain = self.chain;
        let mut entries = self.entries.chunks_exact(chain.entry_length() as usize);
        let Some(entry) =
            entries.find(|entry| chain.number(&entry[..2]) == u64::from(tag.to_u16()))
        else {
            return Ok(None);
        };
        let (width, parts) = match Type::from_u16(chain.number(&entry[2..4]) as u16) {
            Some(Type::BYTE | Type::SBYTE | Type::UNDEFINED) => (1, 1),
            Some(Type::SHORT | Type::SSHORT) => (2, 1),
            Some(Type::LONG | Type::SLONG | Type::IFD) => (4, 1),
            Some(Type::RATIONAL | Type::SRATIONAL) => (4, 2),
            Some(Type::LONG8 | Type::SLONG8 | Type::IFD8) => (8, 1),
            _ => return Ok(None),
        };
        let (count, field) = entry[4..].split_at(chain.word as usize);
        let bytes = match chain.number(count).saturating_mul(width * parts) {
            length if length <= chain.word => &field[..length as usize],
            length => chain.bytes(chain.number(field), length)?,
        };
        Ok(Some((bytes, width as usize)))
    }

    /// Where the page starts that this directory is, or is the thumbnail of.
    fn page(self) -> Option<u64> {
        if self.is_page() {
            return Some(self.start);
        }
        let mut below = self.numbers(Tag::SubIfd).ok()?.take(MAX_SUBDIRECTORIES);
        below.find(|&start| self.chain.directory(start).map_or(true, Directory::is_page))
    }

    fn is_page(self) -> bool {
        let number = |tag| self.number(tag).ok().flatten().unwrap_or(0);
        number(Tag::NewSubfileType) & NOT_A_PAGE == 0 && number(Tag::SubfileType) != OLD_THUMBNAIL
    }
}
