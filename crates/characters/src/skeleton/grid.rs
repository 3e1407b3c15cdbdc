//! A skeleton as a grid of labels.

use tajzia_core::{Ink, Rect};

/// What a pixel is. The numbers are the paper's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    Paper = 0,
    Unlabelled = 1,
    Vertical = 2,
    /// A diagonal that rises to the right.
    Rising = 3,
    Horizontal = 4,
    /// A diagonal that falls to the right.
    Falling = 5,
    Loop = 6,
}

/// The masks reach this far from a pixel, so the grid has this much paper around its ink.
const MARGIN: i32 = 2;

/// The label of each pixel around some ink. A pixel is known by its index, in row order.
#[derive(Clone, Debug)]
pub(super) struct Grid {
    frame: Rect,
    pub labels: Vec<Label>,
    /// The pixels that are not paper, in row order.
    pub pixels: Vec<usize>,
}

impl Grid {
    /// The grid in which all of `ink` is unlabelled.
    pub fn new(ink: &Ink) -> Self {
        let frame = ink.bounds().grown(MARGIN);
        let labels = vec![Label::Paper; frame.area()];
        let mut grid = Self { frame, labels, pixels: Vec::with_capacity(ink.area()) };
        for run in ink.runs() {
            let pixels = grid.pixel(run.start, run.y)..grid.pixel(run.end, run.y);
            grid.labels[pixels.clone()].fill(Label::Unlabelled);
            grid.pixels.extend(pixels);
        }
        grid
    }

    /// The box of the ink that it was made from.
    pub fn bounds(&self) -> Rect {
        self.frame.grown(-MARGIN)
    }

    /// How far apart the indices of two rows are.
    pub fn stride(&self) -> usize {
        self.frame.width() as usize
    }

    pub fn pixel(&self, x: i32, y: i32) -> usize {
        (y - self.frame.top) as usize * self.stride() + (x - self.frame.left) as usize
    }

    pub fn position(&self, pixel: usize) -> (i32, i32) {
        let (column, row) = (pixel % self.stride(), pixel / self.stride());
        (self.frame.left + column as i32, self.frame.top + row as i32)
    }

    /// The label at `(x, y)`, which may be anywhere.
    pub fn at(&self, x: i32, y: i32) -> Label {
        if self.frame.contains(x, y) { self.labels[self.pixel(x, y)] } else { Label::Paper }
    }

    /// The paper's P1 to P8: the neighbours of `pixel`, clockwise from its right.
    pub fn neighbours(&self, pixel: usize) -> [usize; 8] {
        let (up, down) = (pixel - self.stride(), pixel + self.stride());
        [pixel + 1, down + 1, down, down - 1, pixel - 1, up - 1, up, up + 1]
    }

    /// The paper's P2, P4, P6 and P8: the labels at the corners of `pixel`.
    pub fn corners(&self, pixel: usize) -> [Label; 4] {
        let [_, p2, _, p4, _, p6, _, p8] = self.neighbours(pixel);
        [p2, p4, p6, p8].map(|corner| self.labels[corner])
    }

    /// The pixels that are not paper.
    pub fn to_ink(&self) -> Ink {
        Ink::from_pixels(self.pixels.iter().map(|&pixel| self.position(pixel)))
    }
}

#[cfg(test)]
impl Grid {
    /// Reads rows of `.` for paper, `#` for an unlabelled pixel and digits for labels.
    pub fn from_picture(picture: &str) -> Self {
        use Label::*;
        let mut grid = Self::new(&Ink::from_picture(picture));
        let signs = picture.chars().filter(|&sign| sign != '.' && !sign.is_whitespace());
        for (&pixel, sign) in grid.pixels.iter().zip(signs) {
            let all = [Paper, Unlabelled, Vertical, Rising, Horizontal, Falling, Loop];
            grid.labels[pixel] = all[sign.to_digit(10).unwrap_or(1) as usize];
        }
        grid
    }

    /// The rows of the picture that [`Grid::from_picture`] reads.
    pub fn to_rows(&self) -> Vec<String> {
        let Rect { left, top, right, bottom } = self.bounds();
        let sign = |x, y| char::from(b".#23456"[self.at(x, y) as usize]);
        (top..bottom).map(|y| (left..right).map(|x| sign(x, y)).collect()).collect()
    }
}
