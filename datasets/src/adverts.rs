//! Made-up adverts: a few lines of Arabic among Latin and shapes, on four kinds of background.
//!
//! The backgrounds are those of El-Saedi's tables. A "picture" is generated, not photographed.

use image::{Rgb, RgbImage};
use tajzia_core::{Point, Rect};
use tajzia_typeset::{Font, Specimen, Style};

use crate::Fonts;
use crate::chance::{Chance, Colour, WHITE};
use crate::prose::{PROSE, Prose};
use crate::render::{cover, fill, scenery};

const BACKGROUNDS: [&str; 4] = ["white", "solid", "gradient", "picture"];
const ADVERTS_PER_BACKGROUND: usize = 15;
/// In pixels.
const WIDTH: u32 = 800;
const HEIGHT: u32 = 600;
const MARGIN: f32 = 20.0;
/// The sizes of type, in pixels to the em. Over half lie within the paper's 8 to 30 points.
const SIZES: [f32; 8] = [16.0, 18.0, 20.0, 24.0, 28.0, 36.0, 48.0, 64.0];
/// The brightness of dark and of light colours, from 0 to 255.
const DARK: std::ops::Range<f32> = 0.0..80.0;
const LIGHT: std::ops::Range<f32> = 175.0..255.0;
const LATIN: [&str; 4] = ["Opening soon", "Two for one today", "Free delivery", "SUMMER SALE"];

/// One advert, not yet drawn.
#[derive(Clone, Copy, Debug)]
pub struct Advert<'a> {
    fonts: &'a Fonts,
    /// `white`, `solid`, `gradient` or `picture`.
    pub background: &'static str,
    number: usize,
}

impl<'a> Advert<'a> {
    /// The whole set, which is the same on every run.
    pub fn all(fonts: &'a Fonts) -> impl Iterator<Item = Self> {
        BACKGROUNDS.into_iter().flat_map(move |background| {
            (1..=ADVERTS_PER_BACKGROUND).map(move |number| Self { fonts, background, number })
        })
    }

    /// A name that suits a file.
    pub fn name(&self) -> String {
        format!("{}-{:02}", self.background, self.number)
    }

    /// The picture, and the box of each Arabic line.
    pub fn draw(&self) -> (RgbImage, Vec<Rect>) {
        let random = &mut Chance::named(&self.name());
        let is_light = self.background == "white" || random.happens(0.5);
        let (ground, ink) = if is_light { (LIGHT, DARK) } else { (DARK, LIGHT) };
        let mut image = match self.background {
            "white" => RgbImage::from_pixel(WIDTH, HEIGHT, Rgb(WHITE)),
            "solid" => RgbImage::from_pixel(WIDTH, HEIGHT, Rgb(random.colour(ground))),
            "gradient" => scenery::gradient((WIDTH, HEIGHT), ground, random),
            _ => scenery::picture((WIDTH, HEIGHT), ground, random),
        };
        let (faces, prose) = (self.fonts.faces(), Prose::new(PROSE, false));
        let (mut boxes, mut top) = (Vec::new(), MARGIN);
        loop {
            let (em, colour) = (random.pick(&SIZES), random.colour(ink.clone()));
            let baseline = top + 1.3 * em;
            top = baseline + 0.7 * em + random.within(5.0..60.0);
            if baseline + em > HEIGHT as f32 - MARGIN {
                return (image, boxes);
            }
            if random.happens(0.15) {
                draw_shape(&mut image, baseline, em, colour, random);
            } else if random.happens(0.2) {
                let (text, style) = (random.pick(&LATIN), Style::new(Font::dejavu(), em));
                draw_line(&mut image, text, &style, baseline, colour, random);
            } else {
                let style = Style::new(random.pick(&faces).font.clone(), em);
                let text = prose.phrase(random.count(2..=if em > 40.0 { 3 } else { 6 }), random);
                boxes.push(draw_line(&mut image, &text, &style, baseline, colour, random));
            }
        }
    }
}

/// Draws `text` anywhere along `baseline`, and gives its box.
fn draw_line(
    image: &mut RgbImage,
    text: &str,
    style: &Style,
    baseline: f32,
    colour: Colour,
    random: &mut Chance,
) -> Rect {
    let (line, mut sheet) = (style.shape(text), Specimen::blank(WIDTH, HEIGHT));
    let room = (WIDTH as f32 - 2.0 * MARGIN - line.width).max(0.0);
    sheet.draw(&line, Point::new(WIDTH as f32 - MARGIN - random.within(0.0..room), baseline));
    for (pixel, grey) in image.pixels_mut().zip(sheet.image().pixels()) {
        cover(pixel, colour, !grey[0]);
    }
    sheet.ink().bounds()
}

/// Draws a star or a polygon of the text's size, which is no text.
fn draw_shape(image: &mut RgbImage, baseline: f32, em: f32, colour: Colour, random: &mut Chance) {
    let centre = Point::new(random.within(0.1..0.9) * WIDTH as f32, baseline - 0.3 * em);
    fill(image, &scenery::star(centre, em, random), colour, cover);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_box_holds_ink_of_its_own() {
        let fonts = Fonts::dejavu();
        let (image, boxes) = Advert::all(&fonts).next().unwrap().draw();
        assert!(boxes.len() >= 2, "{boxes:?}");
        assert!(boxes.windows(2).all(|pair| pair[0].bottom <= pair[1].top));
        for Rect { left, top, right, .. } in boxes {
            assert!((left..right).any(|x| image[(x as u32, top as u32)].0 != WHITE));
            assert!((left..right).all(|x| image[(x as u32, top as u32 - 3)].0 == WHITE));
        }
    }
}
