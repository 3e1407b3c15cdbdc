//! A TIFF file as the decoder should see it, without a copy.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use super::directory::{Field, is_big_endian};

pub(super) struct View<'a> {
    file: Cursor<&'a [u8]>,
    /// Bytes that are read in place of the file's, by offset.
    patches: Vec<(u64, u8)>,
    /// Whether each byte's bits are reversed. Set it once only pixels are left to read.
    pub reverses_bits: bool,
}

impl<'a> View<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        Self { file: Cursor::new(file), patches: Vec::new(), reverses_bits: false }
    }

    /// Makes `field` read as `value`.
    pub fn patch(&mut self, field: Field, value: u64) {
        let mut bytes = value.to_le_bytes()[..field.length as usize].to_vec();
        if is_big_endian(self.file.get_ref()) {
            bytes.reverse();
        }
        self.patches.extend((field.start..).zip(bytes));
    }
}

impl Read for View<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.file.position();
        let length = self.file.read(buffer)?;
        for &(offset, byte) in &self.patches {
            if (start..self.file.position()).contains(&offset) {
                buffer[(offset - start) as usize] = byte;
            }
        }
        if self.reverses_bits {
            buffer[..length].iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        Ok(length)
    }
}

impl Seek for View<'_> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}
