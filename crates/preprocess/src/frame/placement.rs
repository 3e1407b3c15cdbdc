//! The turn and scale between the input image and the upright page.

use tajzia_core::{Point, Rect};

/// A position, exact enough to tell pixels apart on the largest image.
pub(crate) type Position = (f64, f64);

/// Where the upright page lies in the input image.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    /// The input's width and height.
    pub input: (u32, u32),
    /// The upright page's, which holds all of the input.
    pub upright: (u32, u32),
    /// How far the text is turned clockwise: 0, 90, 180 or 270 degrees.
    pub rotation: u16,
    /// How many degrees further.
    pub skew: f32,
    /// Upright pixels to an input pixel.
    pub scale: u32,
    sin: f64,
    cos: f64,
    /// Where the input's origin is on the upright page.
    origin: Position,
}

impl Placement {
    pub fn identity(input: (u32, u32)) -> Self {
        Self::new(input, 0, 0.0, 1)
    }

    pub fn new(input: (u32, u32), rotation: u16, skew: f32, scale: u32) -> Self {
        // Quarter turns swap sine and cosine, so that they stay exact.
        let (sin, cos) = (0..rotation / 90)
            .fold(f64::from(skew).to_radians().sin_cos(), |(sin, cos), _| (cos, -sin));
        let turned =
            Self { input, upright: input, rotation, skew, scale, sin, cos, origin: (0.0, 0.0) };
        let covered =
            around(corners(Rect::of_size(input.0, input.1)).map(|at| turned.to_upright(at)));
        let origin = (-f64::from(covered.left), -f64::from(covered.top));
        Self { upright: (covered.width() as u32, covered.height() as u32), origin, ..turned }
    }

    /// The same, for text that is the other way up.
    pub fn upside_down(&self) -> Self {
        Self::new(self.input, (self.rotation + 180) % 360, self.skew, self.scale)
    }

    /// The same turn, onto a page `scale` times the size of the input.
    pub fn enlarged(&self, scale: u32) -> Self {
        Self::new(self.input, self.rotation, self.skew, scale)
    }

    pub fn is_identity(&self) -> bool {
        self.rotation == 0 && self.skew == 0.0 && self.scale == 1
    }

    pub fn input_bounds(&self) -> Rect {
        Rect::of_size(self.input.0, self.input.1)
    }

    pub fn upright_bounds(&self) -> Rect {
        Rect::of_size(self.upright.0, self.upright.1)
    }

    #[inline]
    pub fn to_upright(self, (x, y): Position) -> Position {
        let (sin, cos) = (self.sin * f64::from(self.scale), self.cos * f64::from(self.scale));
        (x * cos + y * sin + self.origin.0, y * cos - x * sin + self.origin.1)
    }

    #[inline]
    pub fn to_input(self, (x, y): Position) -> Position {
        let (sin, cos) = (self.sin / f64::from(self.scale), self.cos / f64::from(self.scale));
        let (x, y) = (x - self.origin.0, y - self.origin.1);
        (x * cos - y * sin, x * sin + y * cos)
    }

    pub fn point_to_input(&self, point: Point) -> Point {
        let (x, y) = self.to_input((point.x.into(), point.y.into()));
        Point::new(x as f32, y as f32)
    }

    pub fn point_to_upright(&self, point: Point) -> Point {
        let (x, y) = self.to_upright((point.x.into(), point.y.into()));
        Point::new(x as f32, y as f32)
    }

    /// The upright box around one of the input's.
    pub fn rect_to_upright(&self, rect: Rect) -> Rect {
        around(corners(rect).map(|corner| self.to_upright(corner)))
    }

    /// The input's box around an upright one. It may reach outside the image.
    pub fn rect_to_input(&self, rect: Rect) -> Rect {
        around(corners(rect).map(|corner| self.to_input(corner)))
    }
}

/// The middle of a pixel.
#[inline]
pub(crate) fn centre(x: i32, y: i32) -> Position {
    (f64::from(x) + 0.5, f64::from(y) + 0.5)
}

fn corners(Rect { left, top, right, bottom }: Rect) -> [Position; 4] {
    [(left, top), (right, top), (right, bottom), (left, bottom)].map(|(x, y)| (x.into(), y.into()))
}

fn around(corners: [Position; 4]) -> Rect {
    let span = |values: [f64; 4]| {
        let (least, greatest) = (
            values.into_iter().fold(f64::MAX, f64::min),
            values.into_iter().fold(f64::MIN, f64::max),
        );
        (least.floor() as i32, greatest.ceil() as i32)
    };
    let ((left, right), (top, bottom)) =
        (span(corners.map(|at| at.0)), span(corners.map(|at| at.1)));
    Rect::new(left, top, right, bottom)
}
