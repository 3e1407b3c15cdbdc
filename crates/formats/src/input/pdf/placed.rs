//! An image, and where it lies on the page as shown.

use hayro::hayro_syntax::object::Stream;
use hayro::hayro_syntax::object::dict::keys::{HEIGHT, MASK, SMASK, WIDTH};
use hayro::kurbo::{Affine, Rect};
use image::metadata::Orientation;

#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub width: u32,
    pub height: u32,
    /// From its pixels to points, with `y` growing downwards.
    pub transform: Affine,
    /// Whether it says only where paint goes. A compressed scan keeps its letters' shapes so.
    pub is_mask: bool,
}

impl Placed {
    pub fn bounds(self) -> Rect {
        let pixels = Rect::new(0.0, 0.0, self.width.into(), self.height.into());
        self.transform.transform_rect_bbox(pixels)
    }

    /// The share of `sheet` that it covers.
    pub fn share_of(self, sheet: Rect) -> f64 {
        self.bounds().intersect(sheet).area() / sheet.area()
    }

    /// The mask in `stream`, which covers the same place.
    pub fn mask(self, stream: &Stream) -> Option<Self> {
        let mask = [SMASK, MASK].into_iter().find_map(|key| stream.dict().get::<Stream>(key))?;
        let (width, height): (u32, u32) = (mask.dict().get(WIDTH)?, mask.dict().get(HEIGHT)?);
        let ratio = |ours: u32, masks: u32| f64::from(ours) / f64::from(masks);
        let shrink =
            Affine::scale_non_uniform(ratio(self.width, width), ratio(self.height, height));
        Some(Self { width, height, transform: self.transform * shrink, is_mask: true })
    }

    /// Pixels a point, along its finer axis.
    pub fn scale(self) -> f64 {
        let [a, b, c, d, ..] = self.transform.as_coeffs();
        1.0 / a.hypot(b).min(c.hypot(d))
    }

    /// Whether it is the whole `sheet` to within a pixel, and its pixels are square.
    pub fn fills(self, sheet: Rect) -> bool {
        let (bounds, scale) = (self.bounds(), self.scale());
        let edges = |rect: Rect| [rect.x0, rect.y0, rect.x1, rect.y1];
        let mut edges = edges(bounds).into_iter().zip(edges(sheet));
        let stretch =
            bounds.area() * scale * scale / f64::from(self.width) / f64::from(self.height);
        edges.all(|(ours, theirs)| (ours - theirs).abs() * scale <= 1.0) && stretch < 1.01
    }

    /// How its pixels are turned on the page, if by quarters.
    pub fn orientation(self) -> Option<Orientation> {
        let [a, b, c, d, ..] = self.transform.as_coeffs().map(|step| step * self.scale());
        Some(match [a, b, c, d].map(|step| step.round() as i32) {
            [1, 0, 0, 1] => Orientation::NoTransforms,
            [0, 1, -1, 0] => Orientation::Rotate90,
            [-1, 0, 0, -1] => Orientation::Rotate180,
            [0, -1, 1, 0] => Orientation::Rotate270,
            [1, 0, 0, -1] => Orientation::FlipVertical,
            _ => return None,
        })
    }
}
