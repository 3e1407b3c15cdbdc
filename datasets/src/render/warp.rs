//! Where each point of a layout lands on the sheet. Outlines are moved, so the truth stays exact.

use image::RgbImage;
use tajzia_core::Point;

use crate::chance::Chance;

/// Paper around the baselines, in ems: room for stacked marks, and a margin.
const MARGIN: f32 = 2.2;
const SKEW_DEGREES: std::ops::Range<f32> = 1.0..8.0;

pub(crate) struct Warp {
    /// Half the layout's width and height.
    half: Point,
    /// The middle of the sheet.
    centre: Point,
    sin: f32,
    cos: f32,
    curl: Option<Curl>,
}

/// A page that bends towards its spine. Lengths are shares of half the layout's width.
struct Curl {
    /// 1 for a spine on the right, and -1 for one on the left.
    side: f32,
    /// The higher it is, the nearer to the spine the bend starts.
    sharpness: f32,
    /// How far all lines drop at the spine.
    drop: f32,
    /// How far the first and last lines close in there.
    pinch: f32,
    /// How far the middle of a line sags.
    sag: f32,
    /// How much wider the last line is than the middle one, as the camera is not overhead.
    keystone: f32,
    /// The share of the light that is lost at the spine.
    shadow: f32,
}

impl Warp {
    /// The warp for a layout of this size, on a sheet just large enough.
    pub(crate) fn new(
        size: Point,
        em: f32,
        skew: Option<&mut Chance>,
        curl: Option<&mut Chance>,
    ) -> Self {
        let half = Point::new((size.x / 2.0).round(), (size.y / 2.0).round());
        let degrees = skew.map_or(0.0, |random| random.within(SKEW_DEGREES) * random.sign());
        let (sin, cos) = degrees.to_radians().sin_cos();
        let curl = curl.map(|random| Curl {
            side: random.sign(),
            sharpness: random.within(2.0..4.0),
            drop: random.within(0.05..0.16) * random.sign(),
            pinch: random.within(0.0..0.08) * (half.y / half.x.max(1.0)).min(1.0),
            sag: random.within(-0.05..0.05),
            keystone: random.within(-0.04..0.04),
            shadow: random.within(0.1..0.4),
        });
        let reach = curl.as_ref().map_or(0.0, |curl| curl.drop.abs() + curl.sag.abs());
        let margin = MARGIN * em + reach * half.x;
        let centre = Point::new(
            (half.x * cos + half.y * sin.abs() + margin).round(),
            (half.y * cos + half.x * sin.abs() + margin).round(),
        );
        Self { half, centre, sin, cos, curl }
    }

    /// The sheet's width and height.
    pub(super) fn sheet(&self) -> (u32, u32) {
        (2 * self.centre.x as u32, 2 * self.centre.y as u32)
    }

    pub(super) fn place(&self, x: f32, y: f32) -> Point {
        let Self { half, centre, sin, cos, .. } = *self;
        let (mut x, mut y) = (x + half.x, y - half.y);
        if let Some(curl) = &self.curl {
            let (across, down) = (x / half.x.max(1.0), y / half.y.max(half.x / 4.0).max(1.0));
            let bend = curl.bend(across);
            y += half.x
                * (bend * (curl.drop - curl.pinch * down) + curl.sag * (1.0 - across.powi(2)));
            // What turns away from the camera looks narrower.
            x += curl.keystone * down * x - half.x * curl.side * bend * curl.drop.abs() / 2.0;
        }
        Point::new(centre.x + x * cos - y * sin, centre.y + x * sin + y * cos)
    }

    /// Darkens a curled page towards its spine.
    pub(crate) fn shade(&self, page: &mut RgbImage) {
        let Some(curl) = &self.curl else { return };
        let light = |x| 0.94 - curl.shadow * curl.bend(x as f32 / self.centre.x - 1.0);
        let light: Vec<f32> = (0..page.width()).map(light).collect();
        for (x, _, pixel) in page.enumerate_pixels_mut() {
            pixel.0 =
                pixel.0.map(|level| (light[x as usize] * (30.0 + 0.88 * f32::from(level))) as u8);
        }
    }
}

impl Curl {
    /// From 0 at the outer edge to 1 at the spine, for `across` from -1 at the left to 1.
    fn bend(&self, across: f32) -> f32 {
        ((1.0 + self.side * across) / 2.0).max(0.0).powf(self.sharpness)
    }
}
