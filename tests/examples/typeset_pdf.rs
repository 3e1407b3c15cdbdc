//! Typesets the lines of standard input, and writes the PDF that a perfect reading would give.
//!
//! `typeset_pdf STEM DEGREES` writes `STEM.ocr.pdf`, and `STEM.json` with each letter's true box.
//! The text is turned clockwise by `DEGREES`. The tests in `tests/readers` run it.

use std::error::Error;
use std::fs::File;

use image::DynamicImage;
use tajzia::{Baseline, Export, Format, Line, Point};
use tajzia_typeset::{Font, Specimen, Style};

const SIDE: u32 = 2000;
const PIXELS_PER_EM: f32 = 44.0;
const LINE_PITCH: f32 = 80.0;
/// Where the first line starts, from the middle of the sheet.
const START: Point = Point::new(680.0, -600.0);

fn main() -> Result<(), Box<dyn Error>> {
    let [stem, degrees] = &std::env::args().skip(1).collect::<Vec<_>>()[..] else {
        return Err("usage: typeset_pdf STEM DEGREES <TEXT".into());
    };
    let (sine, cosine) = degrees.parse::<f32>()?.to_radians().sin_cos();
    let style = Style::new(Font::dejavu(), PIXELS_PER_EM);
    let (mut specimen, mut baselines) = (Specimen::blank(SIDE, SIDE), Vec::new());
    let texts: Vec<String> = std::io::stdin().lines().collect::<Result<_, _>>()?;
    for (index, text) in texts.iter().enumerate() {
        let place = |point: Point| {
            let (x, y) = (START.x + point.x, START.y + LINE_PITCH * index as f32 + point.y);
            let middle = SIDE as f32 / 2.0;
            Point::new(middle + x * cosine - y * sine, middle + x * sine + y * cosine)
        };
        let line = style.shape(text);
        specimen.draw_warped(&line, &place);
        baselines.push([0.0, -line.width].map(|x| place(Point::new(x, -2.0))));
    }
    let mut page = specimen.true_page();
    for ((line, ends), text) in page.lines_mut().zip(baselines).zip(&texts) {
        line.baseline = Baseline::new(ends.to_vec());
        restore_non_joiners(line, text);
    }
    let image = DynamicImage::from(specimen.image().clone());
    for format in [Format::Pdf, Format::Json] {
        let file = File::create(format!("{stem}{}", format.suffix()))?;
        Export::new(&page, &image, stem, 1).write(format, file)?;
    }
    Ok(())
}

/// A non-joiner has no ink, and is part of the text of the character before it.
fn restore_non_joiners(line: &mut Line, mut typed: &str) {
    let characters = line.subwords_mut().flat_map(|subword| &mut subword.characters);
    for text in characters.filter_map(|character| character.text.as_mut()) {
        typed = typed.trim_start().strip_prefix(text.as_str()).unwrap_or_default();
        if let Some(rest) = typed.strip_prefix('\u{200c}') {
            text.push('\u{200c}');
            typed = rest;
        }
    }
}
