//! Pictures of a stage's steps, for `--debug`.

use std::sync::{Mutex, PoisonError};

use image::{Rgb, RgbImage};

use crate::{Ink, Point, Rect};

/// Collects a named picture after each step. When it is off, nothing is drawn.
#[derive(Debug, Default)]
pub struct Trace {
    pictures: Option<Mutex<Vec<(String, RgbImage)>>>,
}

impl Trace {
    /// A trace that ignores every step.
    pub const fn off() -> Self {
        Self { pictures: None }
    }

    /// A trace that keeps every picture.
    pub fn recording() -> Self {
        Self { pictures: Some(Mutex::default()) }
    }

    /// Whether pictures are kept.
    pub fn is_recording(&self) -> bool {
        self.pictures.is_some()
    }

    /// Records the picture that `make` returns.
    #[doc(hidden)]
    pub fn image(&self, step: &str, make: impl FnOnce() -> RgbImage) {
        if let Some(pictures) = &self.pictures {
            let picture = (step.to_owned(), make());
            pictures.lock().unwrap_or_else(PoisonError::into_inner).push(picture);
        }
    }

    /// Records what `paint` draws on white paper that covers `bounds`.
    #[doc(hidden)]
    pub fn draw(&self, step: &str, bounds: Rect, paint: impl FnOnce(&mut Canvas)) {
        self.image(step, || {
            let (width, height) = (bounds.width().max(1) as u32, bounds.height().max(1) as u32);
            let image = RgbImage::from_pixel(width, height, Rgb([255; 3]));
            let mut canvas = Canvas { bounds, image };
            paint(&mut canvas);
            canvas.image
        });
    }

    /// The pictures with their steps' names, in the order recorded.
    pub fn into_pictures(self) -> Vec<(String, RgbImage)> {
        let pictures = self.pictures.unwrap_or_default();
        pictures.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A picture being drawn, in page coordinates. What falls outside it is dropped.
#[derive(Debug)]
pub struct Canvas {
    bounds: Rect,
    image: RgbImage,
}

impl Canvas {
    /// Paints one pixel.
    pub fn pixel(&mut self, x: i32, y: i32, colour: [u8; 3]) {
        if self.bounds.contains(x, y) {
            let (x, y) = (x - self.bounds.left, y - self.bounds.top);
            self.image.put_pixel(x as u32, y as u32, Rgb(colour));
        }
    }

    /// Paints every pixel of `ink`.
    pub fn ink(&mut self, ink: &Ink, colour: [u8; 3]) {
        for (x, y) in ink.pixels() {
            self.pixel(x, y, colour);
        }
    }

    /// Draws a thin line through `points`.
    pub fn polyline(&mut self, points: &[Point], colour: [u8; 3]) {
        for pair in points.windows(2) {
            let (dx, dy) = (pair[1].x - pair[0].x, pair[1].y - pair[0].y);
            let steps = dx.abs().max(dy.abs()).ceil().max(1.0);
            for along in (0..=steps as i32).map(|step| step as f32 / steps) {
                self.pixel(
                    (pair[0].x + dx * along) as i32,
                    (pair[0].y + dy * along) as i32,
                    colour,
                );
            }
        }
    }

    /// Draws the border of `rect`.
    pub fn outline(&mut self, rect: Rect, colour: [u8; 3]) {
        let (left, top, right, bottom) = (rect.left, rect.top, rect.right - 1, rect.bottom - 1);
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
        self.polyline(&corners.map(|(x, y)| Point::new(x as f32, y as f32)), colour);
    }
}

/// A colour that is dark enough for white paper and unlike those of nearby indices.
pub fn distinct_colour(index: usize) -> [u8; 3] {
    const PALETTE: [[u8; 3]; 7] = [
        [214, 39, 40],
        [31, 103, 200],
        [30, 150, 60],
        [235, 130, 0],
        [140, 60, 190],
        [0, 160, 170],
        [110, 75, 45],
    ];
    PALETTE[index % PALETTE.len()]
}
