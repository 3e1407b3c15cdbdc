//! Draws the labelled picture of the manual's glossary, from the typesetter's own truth.
//!
//! Usage: `cargo run -p tajzia-typeset --example glossary_picture -- FONT docs/glossary.png`

use std::error::Error;

use image::{Rgb, RgbImage};
use tajzia_core::{Ink, Point, Rect};
use tajzia_typeset::{Font, Specimen, Style, TrueCharacter};

const TEXT: &str = "كَتَبَ الطـــالب نصا";
/// In pixels.
const SIZE: (u32, u32) = (1300, 470);
const BASELINE: i32 = 250;

const GREY: [u8; 3] = [110; 3];
const BLUE: [u8; 3] = [31, 103, 200];
const RED: [u8; 3] = [214, 39, 40];
const GREEN: [u8; 3] = [20, 140, 60];
const ORANGE: [u8; 3] = [225, 120, 0];

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [font, out] = &arguments[..] else { return Err("usage: glossary_picture FONT PNG".into()) };
    let mut sheet = Specimen::blank(SIZE.0, SIZE.1);
    let line = Style::new(Font::from_file(font)?, 170.0).shape(TEXT);
    sheet.draw(&line, Point::new(SIZE.0 as f32 - 30.0, BASELINE as f32));
    let characters = sheet.characters();
    let ink_of = |is_wanted: &dyn Fn(&TrueCharacter) -> bool| {
        Ink::union_of(&Vec::from_iter(characters.iter().filter(|c| is_wanted(c)).map(|c| c.ink())))
    };
    let named = |text: &str| characters.iter().find(|c| c.text.starts_with(text)).ok_or("no sign");

    let mut picture = Picture(RgbImage::from_pixel(SIZE.0, SIZE.1, Rgb([255; 3])));
    picture.rule(Rect::new(130, BASELINE - 7, SIZE.0 as i32 - 10, BASELINE - 5), GREY);
    picture.label("baseline", 65, BASELINE + 2, GREY);
    picture.paint(&sheet.ink(), [0; 3]);
    let dot = named("ب")?.letter.components().into_iter().min_by_key(Ink::area);
    let kashida = named("ط")?.joins.components().into_iter().max_by_key(Ink::area);
    picture.point_at("vowel mark", &named("ك")?.vowels, 30, RED);
    picture.point_at("dot", &dot.ok_or("no dot")?, 363, GREEN);
    picture.point_at("kashida", &kashida.ok_or("no kashida")?, 30, ORANGE);
    picture.point_at("character", &named("ص")?.letter, 30, BLUE);
    picture.bracket("word", ink_of(&|c| c.word == 2).bounds(), 410);
    for subword in characters.chunk_by(|a, b| a.subword == b.subword).filter(|it| it[0].word == 2) {
        picture.bracket("sub-word", ink_of(&|c| c.subword == subword[0].subword).bounds(), 335);
    }
    Ok(picture.0.save(out)?)
}

struct Picture(RgbImage);

impl Picture {
    fn paint(&mut self, ink: &Ink, colour: [u8; 3]) {
        ink.pixels().for_each(|(x, y)| self.0.put_pixel(x as u32, y as u32, Rgb(colour)));
    }

    fn rule(&mut self, bounds: Rect, colour: [u8; 3]) {
        self.paint(&Ink::from_rect(bounds), colour);
    }

    /// Writes `text` centred on `x`, with its baseline at `y`.
    fn label(&mut self, text: &str, x: i32, y: i32, colour: [u8; 3]) {
        let line = Style::new(Font::dejavu(), 24.0).shape(text);
        let mut sheet = Specimen::blank(SIZE.0, SIZE.1);
        sheet.draw(&line, Point::new(x as f32 + line.width / 2.0, y as f32));
        for (pixel, grey) in self.0.pixels_mut().zip(sheet.image().pixels()) {
            let paper = f32::from(grey[0]) / 255.0;
            let mixed =
                |n: usize| paper * f32::from(pixel[n]) + (1.0 - paper) * f32::from(colour[n]);
            pixel.0 = [0, 1, 2].map(|channel| mixed(channel) as u8);
        }
    }

    /// Colours `ink`, and joins it to its name at the height `y`.
    fn point_at(&mut self, name: &str, ink: &Ink, y: i32, colour: [u8; 3]) {
        let (bounds, x) = (ink.bounds(), ink.centroid().x as i32);
        let (top, bottom) =
            if y < bounds.top { (y + 10, bounds.top - 6) } else { (bounds.bottom + 6, y - 26) };
        self.paint(ink, colour);
        self.rule(Rect::new(x, top, x + 1, bottom), colour);
        self.label(name, x, y, colour);
    }

    /// Draws a bracket under the columns of `span`, at the height `y`.
    fn bracket(&mut self, name: &str, span: Rect, y: i32) {
        let outer = Rect { top: y - 12, bottom: y, ..span };
        let inner = Rect { top: outer.top, ..outer.grown(-2) };
        self.paint(&Ink::from_rect(outer).difference(&Ink::from_rect(inner)), GREY);
        self.label(name, span.centre().x as i32, y + 28, GREY);
    }
}
