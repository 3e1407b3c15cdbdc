//! Levels a tilted line, by sliding each column of pixels up or down.
//!
//! Unlike a rotation this moves whole pixels and loses none, so ink found in the levelled picture
//! goes back exactly. Letters lean by the tilt, which is harmless up to about 15 degrees.

use tajzia_core::{Ink, Plane, Rect};

use super::channels::Channels;

/// The steepest tilt, as rise over run.
const MAX_SLOPE: f32 = 0.27;
/// A shorter line's tilt cannot be told from the shapes of its letters, in heights.
const MIN_LENGTH: f32 = 4.0;
/// How many times more the ink must crowd into rows than it does when taken as level.
const MIN_GAIN: f32 = 1.12;
/// Enough pixels to measure that crowding on.
const MAX_SAMPLES: usize = 1000;
/// The most slopes tried either way.
const MAX_STEPS: f32 = 40.0;

/// A slope through a column that stays where it is. The default is level.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tilt {
    slope: f32,
    pivot: f32,
}

impl Tilt {
    /// The tilt along which the ink of `strokes` crowds into fewest rows, unless they are level.
    pub fn of(strokes: &[Ink], stroke_width: f32) -> Option<Self> {
        let bounds = Rect::around(strokes.iter().map(Ink::bounds));
        let height = strokes.iter().map(|stroke| stroke.bounds().height()).max()?;
        if (bounds.width() as f32) < MIN_LENGTH * height as f32 {
            return None;
        }
        let area: usize = strokes.iter().map(Ink::area).sum();
        let pixels = strokes.iter().flat_map(Ink::pixels);
        let samples: Vec<(i32, i32)> = pixels.step_by((area / MAX_SAMPLES) | 1).collect();
        // The line cannot rise by more than its box is high.
        let steepest = (bounds.height() as f32 / bounds.width() as f32).min(MAX_SLOPE);
        let steps = (steepest * bounds.width() as f32 / stroke_width).ceil().min(MAX_STEPS);
        let tilt = |step| Self { slope: steepest * step as f32 / steps, pivot: bounds.centre().x };
        let crowding = |tilt: Self| tilt.crowding(&samples, bounds.grown(bounds.height()));
        let tilts = (-steps as i32..=steps as i32).map(tilt);
        let (best, most) = tilts.map(|tilt| (tilt, crowding(tilt))).max_by_key(|pair| pair.1)?;
        (most as f32 >= MIN_GAIN * crowding(tilt(0)) as f32).then_some(best)
    }

    /// How far the line at `x` is below its level, in pixels.
    pub fn drop_at(self, x: f32) -> f32 {
        self.slope * (x - self.pivot)
    }

    pub fn level(self, ink: &Ink) -> Ink {
        Ink::from_pixels(ink.pixels().map(|(x, y)| (x, y - self.shift(x))))
    }

    /// Undoes [`Tilt::level`], and drops what falls outside `image`.
    pub fn restore(self, ink: &Ink, image: Rect) -> Ink {
        Ink::from_pixels(ink.pixels().map(|(x, y)| (x, y + self.shift(x)))).clipped(image)
    }

    /// The levelled picture under `window`. Past the top and bottom, the image's edge repeats.
    pub fn level_channels(self, channels: &Channels, window: Rect) -> Channels {
        let last_row = channels.bounds().bottom - 1;
        let shifts: Vec<(i32, i32)> =
            (window.left..window.right).map(|x| (x, self.shift(x))).collect();
        let level = |plane: &Plane| {
            let mut values = Vec::with_capacity(window.area());
            for y in window.top..window.bottom {
                values.extend(
                    shifts.iter().map(|&(x, by)| plane.get(x, (y + by).clamp(0, last_row))),
                );
            }
            Plane::new(window, values)
        };
        Channels { planes: channels.planes.each_ref().map(level) }
    }

    fn shift(self, x: i32) -> i32 {
        // Rounds half up without a call into the maths library.
        let drop = self.drop_at(x as f32) + 0.5;
        drop as i32 - i32::from(drop < 0.0)
    }

    /// The sum of the squares of the levelled rows' counts. They all fall within `room`.
    fn crowding(self, pixels: &[(i32, i32)], room: Rect) -> u64 {
        let mut rows = vec![0_u64; room.height() as usize];
        pixels.iter().for_each(|&(x, y)| rows[(y - self.shift(x) - room.top) as usize] += 1);
        rows.iter().map(|count| count * count).sum()
    }
}
