//! A sheet of typeset lines, with its truth.

use image::{GrayImage, Luma};
use tajzia_core::{Ink, Page, Point, Rect, Run};

use crate::joins::mark_joins;
use crate::raster::LineRaster;
use crate::{GlyphRole, ShapedLine, TrueCharacter, true_page};

/// A pixel darker than this grey level is ink: it is at least half covered.
const INK_LEVEL: u8 = 128;

/// Black, anti-aliased text on white, and the owner of every ink pixel.
#[derive(Clone, Debug)]
pub struct Specimen {
    image: GrayImage,
    characters: Vec<TrueCharacter>,
}

impl Specimen {
    /// An empty sheet.
    pub fn blank(width: u32, height: u32) -> Self {
        Self { image: GrayImage::from_pixel(width, height, Luma([255])), characters: Vec::new() }
    }

    /// Adds the next line in reading order, with the right end of its baseline at `start`.
    pub fn draw(&mut self, line: &ShapedLine, start: Point) {
        self.draw_warped(line, &|point| Point::new(start.x + point.x, start.y + point.y));
    }

    /// Adds the next line. `place` takes each point of its outlines, measured from the right end
    /// of its baseline, to the sheet: a rotation there gives a skewed page with exact truth.
    pub fn draw_warped(&mut self, line: &ShapedLine, place: &dyn Fn(Point) -> Point) {
        let mut characters = self.paint(line, place);
        mark_joins(&mut characters);
        self.append(characters);
    }

    /// The picture.
    pub fn image(&self) -> &GrayImage {
        &self.image
    }

    /// The characters that left any ink, in reading order.
    pub fn characters(&self) -> &[TrueCharacter] {
        &self.characters
    }

    /// The picture and the characters.
    pub fn into_parts(self) -> (GrayImage, Vec<TrueCharacter>) {
        (self.image, self.characters)
    }

    /// All the ink.
    pub fn ink(&self) -> Ink {
        Ink::union_of(self.characters.iter().flat_map(|c| [&c.letter, &c.joins, &c.vowels]))
    }

    /// The page that a perfect segmenter would give.
    pub fn true_page(&self) -> Page {
        true_page(self.image.width(), self.image.height(), &self.characters)
    }

    /// Darkens the image, and gives each pixel that this turns to ink to its character.
    fn paint(&mut self, line: &ShapedLine, place: &dyn Fn(Point) -> Point) -> Vec<TrueCharacter> {
        let sheet = Rect::of_size(self.image.width(), self.image.height());
        let raster = LineRaster::new(line, place, sheet);
        let mut runs_of_glyphs = vec![Vec::<Run>::new(); line.glyphs.len()];
        for y in raster.bounds.top..raster.bounds.bottom {
            for x in raster.bounds.left..raster.bounds.right {
                let index = raster.index(x, y);
                let grey = 255 - raster.coverage[index];
                if grey == 255 {
                    continue;
                }
                let pixel = &mut self.image.get_pixel_mut(x as u32, y as u32).0[0];
                if grey < INK_LEVEL && *pixel >= INK_LEVEL {
                    let runs = &mut runs_of_glyphs[raster.glyphs[index] as usize];
                    match runs.last_mut() {
                        Some(run) if (run.y, run.end) == (y, x) => run.end += 1,
                        _ => runs.push(Run::new(y, x, x + 1)),
                    }
                }
                *pixel = grey.min(*pixel);
            }
        }
        let mut characters = line.characters.clone();
        for (glyph, runs) in line.glyphs.iter().zip(runs_of_glyphs) {
            let character = &mut characters[glyph.character];
            let ink = match glyph.role {
                GlyphRole::Letter => &mut character.letter,
                GlyphRole::Vowel => &mut character.vowels,
                GlyphRole::Kashida => &mut character.joins,
            };
            *ink = ink.union(&Ink::from_runs(runs));
        }
        characters
    }

    fn append(&mut self, mut characters: Vec<TrueCharacter>) {
        characters.retain(|c| !(c.letter.is_empty() && c.joins.is_empty() && c.vowels.is_empty()));
        let last = self.characters.last();
        let (line, word, subword) = last.map_or((0, 0, 0), |c| (c.line, c.word, c.subword));
        for character in &mut characters {
            character.line += line;
            character.word += word;
            character.subword += subword;
        }
        self.characters.append(&mut characters);
    }
}
