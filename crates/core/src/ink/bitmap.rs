//! Ink as a dense grid, for work that looks at a pixel's neighbours.

use super::Ink;
use crate::Rect;

/// One flag for each pixel of a rectangle, in page coordinates. Everything outside is paper.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bitmap {
    bounds: Rect,
    pixels: Vec<bool>,
}

impl Bitmap {
    /// The grid over the bounds of `ink`.
    pub fn new(ink: &Ink) -> Self {
        let bounds = ink.bounds();
        let mut bitmap = Self { bounds, pixels: vec![false; bounds.area()] };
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

    /// Makes `(x, y)` ink or paper. A pixel outside the grid stays paper.
    #[inline]
    pub fn set(&mut self, x: i32, y: i32, is_ink: bool) {
        if self.bounds.contains(x, y) {
            let index = self.index(x, y);
            self.pixels[index] = is_ink;
        }
    }

    /// The same pixels as runs.
    pub fn to_ink(&self) -> Ink {
        Ink::from_fn(self.bounds, |x, y| self.pixels[self.index(x, y)])
    }

    #[inline]
    fn index(&self, x: i32, y: i32) -> usize {
        let width = self.bounds.width() as usize;
        (y - self.bounds.top) as usize * width + (x - self.bounds.left) as usize
    }
}
