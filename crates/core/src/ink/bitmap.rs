//! Ink as a dense grid, for work that looks at a pixel's neighbours.

use super::{Ink, Run};
use crate::Rect;

/// One bit for each pixel of a rectangle, in page coordinates. Everything outside is paper.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bitmap {
    bounds: Rect,
    /// The bits from one row to the next.
    stride: usize,
    /// Lowest bit first, with a frame of paper so that every pixel has its neighbours.
    bytes: Vec<u8>,
}

impl Bitmap {
    /// The grid over the bounds of `ink`.
    pub fn new(ink: &Ink) -> Self {
        let mut bitmap = Self::blank(ink.bounds());
        ink.runs().iter().for_each(|&run| bitmap.fill(run));
        bitmap
    }

    /// Paper all over `bounds`.
    pub fn blank(bounds: Rect) -> Self {
        let frame = bounds.grown(1);
        // Bytes are taken two at a time, so one is spare.
        let bytes = vec![0; frame.area().div_ceil(8) + 1];
        Self { bounds, stride: frame.width() as usize, bytes }
    }

    /// Makes ink of `run`, which lies within the bounds.
    #[inline]
    pub fn fill(&mut self, run: Run) {
        let start = self.index(run.start, run.y);
        let end = start + run.width() as usize;
        for first in (start..end).step_by(8) {
            let added = 0xff >> (first + 8).saturating_sub(end) << (first % 8);
            let bits = self.bits_from(first / 8 * 8) | added;
            self.bytes[first / 8..][..2].copy_from_slice(&bits.to_le_bytes());
        }
    }

    /// The rectangle that the grid covers.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Whether `(x, y)` is ink.
    #[inline]
    pub fn get(&self, x: i32, y: i32) -> bool {
        self.bounds.contains(x, y) && self.bits_from(self.index(x, y)) & 1 == 1
    }

    /// Which neighbours of `(x, y)` are ink: bit 0 for the right one, and on counterclockwise.
    ///
    /// A pixel outside the grid has none.
    #[inline]
    pub fn neighbours(&self, x: i32, y: i32) -> u8 {
        if !self.bounds.contains(x, y) {
            return 0;
        }
        let row = |y: i32| {
            let bits = self.bits_from(self.index(x - 1, y)) as u8;
            [bits & 1, bits >> 1 & 1, bits >> 2 & 1]
        };
        let ([nw, n, ne], [w, _, e], [sw, s, se]) = (row(y - 1), row(y), row(y + 1));
        e | ne << 1 | n << 2 | nw << 3 | w << 4 | sw << 5 | s << 6 | se << 7
    }

    /// Makes `(x, y)` ink or paper. A pixel outside the grid stays paper.
    #[inline]
    pub fn set(&mut self, x: i32, y: i32, is_ink: bool) {
        if self.bounds.contains(x, y) {
            let index = self.index(x, y);
            let (byte, bit) = (&mut self.bytes[index / 8], index % 8);
            *byte = *byte & !(1 << bit) | u8::from(is_ink) << bit;
        }
    }

    /// The bit at `index` and at least the next eight.
    #[inline]
    fn bits_from(&self, index: usize) -> u16 {
        u16::from_le_bytes(self.bytes[index / 8..].as_chunks().0[0]) >> (index % 8)
    }

    #[inline]
    fn index(&self, x: i32, y: i32) -> usize {
        (y - self.bounds.top + 1) as usize * self.stride + (x - self.bounds.left + 1) as usize
    }
}
