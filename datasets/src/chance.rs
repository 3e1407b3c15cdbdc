//! Random choices that are the same on every run.

use std::ops::{Range, RangeBounds};

/// Red, green and blue.
pub(crate) type Colour = [u8; 3];

pub(crate) const BLACK: Colour = [0; 3];
pub(crate) const WHITE: Colour = [255; 3];

pub(crate) struct Chance(fastrand::Rng);

impl Chance {
    /// The choices that go with `name`.
    pub(crate) fn named(name: &str) -> Self {
        let mix = |seed: u64, byte| seed.wrapping_mul(31).wrapping_add(u64::from(byte));
        Self(fastrand::Rng::with_seed(name.bytes().fold(0, mix)))
    }

    pub(crate) fn within(&mut self, range: Range<f32>) -> f32 {
        range.start + (range.end - range.start) * self.0.f32()
    }

    pub(crate) fn count(&mut self, range: impl RangeBounds<usize>) -> usize {
        self.0.usize(range)
    }

    pub(crate) fn happens(&mut self, probability: f32) -> bool {
        self.0.f32() < probability
    }

    /// 1 or -1.
    pub(crate) fn sign(&mut self) -> f32 {
        if self.0.bool() { 1.0 } else { -1.0 }
    }

    /// From -1 to 1, and most often near 0.
    pub(crate) fn spread(&mut self) -> f32 {
        self.0.f32() - self.0.f32()
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.count(..choices.len())]
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        self.0.shuffle(items);
    }

    /// A grey or a colour of any hue whose brightness, from 0 to 255, is within `brightness`.
    pub(crate) fn colour(&mut self, brightness: Range<f32>) -> Colour {
        let wanted = self.within(brightness);
        if self.happens(0.3) {
            return [wanted as u8; 3];
        }
        let mut hue = [0.0, self.within(0.0..255.0), 255.0];
        self.shuffle(&mut hue);
        let own = 0.299 * hue[0] + 0.587 * hue[1] + 0.114 * hue[2];
        // Mixing with black or with white changes the brightness and keeps the hue.
        hue.map(|level| match wanted < own {
            true => (level * wanted / own) as u8,
            false => (255.0 - (255.0 - level) * (255.0 - wanted) / (255.0 - own)) as u8,
        })
    }
}
