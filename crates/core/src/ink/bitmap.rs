//! Ink as a dense grid, for work that looks at a pixel's neighbours.

use super::Ink;
use crate::Rect;

/// One flag for each pixel of a rectangle, in page coordinates. Everything outside is paper.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bitmap {
    bounds: Rect,
    /// The bytes from one row to the next.
    stride: usize,
    /// With a frame of paper, so that every pixel has its neighbours.
    pixels: Vec<bool>,
}

impl Bitmap {
    /// The grid over the bounds of `ink`.
    pub fn new(ink: &Ink) -> Self {
        let bounds = ink.bounds();
        let frame = bounds.grown(1);
        let mut bitmap =
            Self { bounds, stride: frame.width() as usize, pixels: vec![false; frame.area()] };
        for run in ink.runs() {
            let start = bitmap.index(run.start, run.y);
            bitmap.pixels[start..start + run.width() as usize].fill(true);
        }
        bitmap
    }

    /// The rectangle that the grid covers.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Whether `(x, y)` is ink.
    #[inline]
    pub fn get(&self, x: i32, y: i32) -> bool {
        self.bounds.contains(x, y) && self.pixels[self.index(x, y)]
    }

    /// Which neighbours of `(x, y)` are ink: bit 0 for the right one, and on counterclockwise.
    ///
    /// A pixel outside the grid has none.
    #[inline]
    pub fn neighbours(&self, x: i32, y: i32) -> u8 {
        if !self.bounds.contains(x, y) {
            return 0;
        }
        let row = |y: i32| self.pixels[self.index(x - 1, y)..].as_chunks::<3>().0[0].map(u8::from);
        let ([nw, n, ne], [w, _, e], [sw, s, se]) = (row(y - 1), row(y), row(y + 1));
        e | ne << 1 | n << 2 | nw << 3 | w << 4 | sw << 5 | s << 6 | se << 7
    }

    /// Makes `(x, y)` ink or paper. A pixel outside the grid stays paper.
    #[inline]
    pub fn set(&mut self, x: i32, y: i32, is_ink: bool) {
        if self.bounds.contains(x, y) {
            let index = self.index(x, y);
            self.pixels[index] = is_ink;
        }
    }

    #[inline]
    fn index(&self, x: i32, y: i32) -> usize {
        (y - self.bounds.top + 1) as usize * self.stride + (x - self.bounds.left + 1) as usize
    }
}
