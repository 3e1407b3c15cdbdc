//! The chain of directories that lists a TIFF's images, in classic TIFF and BigTIFF.

use std::collections::HashSet;

use tiff::tags::{Tag, Type};

use crate::{Document, ReadError};

/// The bits of `NewSubfileType` that mark a thumbnail and a transparency mask.
const NOT_A_PAGE: u64 = 0b101;

/// Where a number is stored.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub start: u64,
    pub length: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Chain<'a> {
    file: &'a [u8],
    /// The length of an offset in bytes.
    word: u64,
}

impl<'a> Chain<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        let is_big_tiff = file.iter().take(4).any(|&byte| byte == 43);
        Self { file, word: if is_big_tiff { 8 } else { 4 } }
    }

    /// The header's pointer to the first directory.
    pub fn first_pointer(self) -> Field {
        Field { start: self.word, length: self.word }
    }

    /// Where each page's directory starts. The last may lie past the end of a truncated file.
    pub fn pages(self) -> Result<Vec<u64>, ReadError> {
        let (mut pages, mut seen) = (Vec::new(), HashSet::new());
        let first = self.read(self.first_pointer())?;
        let mut directory = first;
        while directory != 0 && seen.insert(directory) {
            if pages.len() == Document::MAX_PAGES {
                return Err(ReadError::TooManyPages);
            }
            let subfile = self.find(directory, Tag::NewSubfileType).ok().flatten();
            let is_page = subfile.and_then(|f| self.read(f).ok()).unwrap_or(0) & NOT_A_PAGE == 0;
            let next = self.next(directory);
            // A directory that is cut short counts, so that the pages lost behind it are reported.
            if is_page || next.is_err() {
                pages.push(directory);
            }
            directory = next.unwrap_or(0);
        }
        // A file that holds only a reduced copy of some other image still holds that copy.
        Ok(if pages.is_empty() && first != 0 { vec![first] } else { pages })
    }

    /// Where `directory` keeps the value of a tag that is one number.
    pub fn find(self, directory: u64, tag: Tag) -> Result<Option<Field>, ReadError> {
        let short = |start| self.read(Field { start, length: 2 });
        for entry in self.entries(directory)?.step_by(self.entry_length() as usize) {
            if short(entry)? == u64::from(tag.to_u16()) {
                let is_short = short(entry + 2)? == u64::from(Type::SHORT.to_u16());
                let (start, length) = (entry + 4 + self.word, if is_short { 2 } else { 4 });
                return Ok(Some(Field { start, length }));
            }
        }
        Ok(None)
    }

    pub fn read(self, field: Field) -> Result<u64, ReadError> {
        let rest = self.file.get(field.start as usize..).unwrap_or_default();
        let bytes = rest.get(..field.length as usize).ok_or(ReadError::Truncated)?.iter();
        let push = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        Ok(if is_big_endian(self.file) { bytes.fold(0, push) } else { bytes.rfold(0, push) })
    }

    fn next(self, directory: u64) -> Result<u64, ReadError> {
        self.read(Field { start: self.entries(directory)?.end, length: self.word })
    }

    /// The bytes that hold the entries of `directory`.
    fn entries(self, directory: u64) -> Result<std::ops::Range<u64>, ReadError> {
        let length = if self.word == 8 { 8 } else { 2 };
        let count = self.read(Field { start: directory, length })?;
        let start = directory + length;
        Ok(start..start.saturating_add(count.saturating_mul(self.entry_length())))
    }

    /// An entry is a tag, a type, a count and a value.
    fn entry_length(self) -> u64 {
        4 + 2 * self.word
    }
}

pub(super) fn is_big_endian(file: &[u8]) -> bool {
    file.starts_with(b"MM")
}
