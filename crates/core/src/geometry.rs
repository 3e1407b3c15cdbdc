//! Points and rectangles.

/// A position in pixels. The pixel `(x, y)` covers the square from there to `(x + 1, y + 1)`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Distance from the left edge.
    pub x: f32,
    /// Distance from the top edge.
    pub y: f32,
}

impl Point {
    /// The point at `(x, y)`.
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }
}

/// The pixels in columns `left..right` and rows `top..bottom`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The first column.
    pub left: i32,
    /// The first row.
    pub top: i32,
    /// One past the last column.
    pub right: i32,
    /// One past the last row.
    pub bottom: i32,
}

impl Rect {
    /// The rectangle with these edges.
    pub const fn new(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self { left, top, right, bottom }
    }

    /// The whole of an image of this size.
    pub const fn of_size(width: u32, height: u32) -> Self {
        Self::new(0, 0, width as i32, height as i32)
    }

    /// The number of columns.
    #[inline]
    pub fn width(self) -> i32 {
        (self.right - self.left).max(0)
    }

    /// The number of rows.
    #[inline]
    pub fn height(self) -> i32 {
        (self.bottom - self.top).max(0)
    }

    /// The number of pixels.
    #[inline]
    pub fn area(self) -> usize {
        self.width() as usize * self.height() as usize
    }

    /// Whether it holds no pixel.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.right <= self.left || self.bottom <= self.top
    }

    /// The middle.
    #[inline]
    pub fn centre(self) -> Point {
        Point::new((self.left + self.right) as f32 / 2.0, (self.top + self.bottom) as f32 / 2.0)
    }

    /// The four corners, clockwise from the top left.
    pub fn corners(self) -> [Point; 4] {
        let Self { left, top, right, bottom } = self;
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        corners.map(|(x, y)| Point::new(x as f32, y as f32))
    }

    /// Whether it holds the pixel `(x, y)`.
    #[inline]
    pub fn contains(self, x: i32, y: i32) -> bool {
        (self.left..self.right).contains(&x) && (self.top..self.bottom).contains(&y)
    }

    /// Whether it holds every pixel of `other`.
    #[inline]
    pub fn encloses(self, other: Self) -> bool {
        other.is_empty() || self.intersection(other) == other
    }

    /// The smallest rectangle around both. An empty one adds nothing.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (_, true) => self,
            (true, false) => other,
            (false, false) => Self::new(
                self.left.min(other.left),
                self.top.min(other.top),
                self.right.max(other.right),
                self.bottom.max(other.bottom),
            ),
        }
    }

    /// The pixels in both, which may be none.
    #[inline]
    pub fn intersection(self, other: Self) -> Self {
        Self::new(
            self.left.max(other.left),
            self.top.max(other.top),
            self.right.min(other.right),
            self.bottom.min(other.bottom),
        )
    }

    /// The smallest rectangle around all of `rects`.
    pub fn around(rects: impl IntoIterator<Item = Self>) -> Self {
        rects.into_iter().fold(Self::default(), Self::union)
    }

    /// Larger by `margin` pixels on every side.
    pub fn grown(self, margin: i32) -> Self {
        Self::new(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)
    }

    /// The number of columns that both cover, or minus the gap between them.
    #[inline]
    pub fn horizontal_overlap(self, other: Self) -> i32 {
        self.right.min(other.right) - self.left.max(other.left)
    }

    /// The number of rows that both cover, or minus the gap between them.
    #[inline]
    pub fn vertical_overlap(self, other: Self) -> i32 {
        self.bottom.min(other.bottom) - self.top.max(other.top)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_empty_rectangle_adds_nothing_to_a_union() {
        let far = Rect::new(10, 20, 30, 40);
        assert_eq!(Rect::around([Rect::default(), far, Rect::new(90, 90, 90, 99)]), far);
    }

    #[test]
    fn a_gap_is_a_negative_overlap() {
        let (a, b) = (Rect::new(0, 0, 5, 5), Rect::new(8, 3, 12, 9));
        assert_eq!((a.horizontal_overlap(b), a.vertical_overlap(b)), (-3, 2));
        assert_eq!(a.intersection(b).area(), 0);
    }
}
