//! PNGs painted from runs, a row at a time, so that no picture is held uncompressed.

use std::io::{self, Write};

use image::DynamicImage;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use tajzia_core::{Ink, Page, Rect, Run, Script};

/// Runs in colours of `N` 8-bit channels: grey or RGB. Later paint covers earlier.
pub(super) struct Painting<const N: usize> {
    bounds: Rect,
    strokes: Vec<(Run, [u8; N])>,
}

impl<const N: usize> Painting<N> {
    /// A picture of `bounds`. Paint that falls outside is dropped.
    pub fn new(bounds: Rect) -> Self {
        Self { bounds, strokes: Vec::new() }
    }

    pub fn paint(&mut self, ink: &Ink, colour: [u8; N]) {
        let Rect { left, top, right, bottom } = self.bounds;
        let runs = ink.rows_between(top, bottom).iter();
        let runs = runs.map(|run| Run::new(run.y, run.start.max(left), run.end.min(right)));
        self.strokes.extend(runs.filter(|run| run.width() > 0).map(|run| (run, colour)));
    }

    /// Writes the paint over a background, whose row `y` is filled in by `background`.
    pub fn write_over(
        mut self,
        mut background: impl FnMut(i32, &mut [[u8; N]]),
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let Rect { left, top, bottom, .. } = self.bounds;
        let (width, height) = (self.bounds.width(), self.bounds.height());
        // The encoder would hide the kind of a write error, so it writes to memory.
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, width as u32, height as u32);
        encoder.set_color(if N == 1 { png::ColorType::Grayscale } else { png::ColorType::Rgb });
        encoder.set_compression(png::Compression::Fast);
        encoder.set_filter(png::Filter::Up);
        let mut writer = encoder.write_header()?;
        let mut rows = writer.stream_writer_with_size(1 << 16)?;

        self.strokes.sort_by_key(|(run, _)| run.y);
        let mut strokes = self.strokes.into_iter().peekable();
        let mut row = vec![[0; N]; width as usize];
        for y in top..bottom {
            background(y, &mut row);
            while let Some((run, colour)) = strokes.next_if(|(run, _)| run.y == y) {
                row[(run.start - left) as usize..(run.end - left) as usize].fill(colour);
            }
            rows.write_all(row.as_flattened())?;
        }
        rows.finish()?;
        writer.finish()?;
        out.write_all(&png)
    }

    /// Writes the paint on plain paper, whose channels all have the value `paper`.
    pub fn write_on(self, paper: u8, out: &mut dyn Write) -> io::Result<()> {
        self.write_over(|_, row| row.as_flattened_mut().fill(paper), out)
    }
}

pub(super) fn write_labels(page: &Page, out: &mut dyn Write) -> io::Result<()> {
    let mut painting = Painting::new(Rect::of_size(page.width, page.height));
    for (character, id) in page.characters().zip(1_u32..) {
        let [0, colour @ ..] = id.to_be_bytes() else {
            return Err(io::Error::other("the page has more characters than 24 bits can label"));
        };
        character.parts().for_each(|ink| painting.paint(ink, colour));
    }
    painting.write_on(0, out)
}

pub(super) fn write_clean(page: &Page, out: &mut dyn Write) -> io::Result<()> {
    let mut painting = Painting::new(Rect::of_size(page.width, page.height));
    for line in page.lines().filter(|line| line.script == Script::Arabic) {
        painting.paint(&line.ink, [0]);
    }
    painting.write_on(255, out)
}

pub(super) fn write_image(image: &DynamicImage, out: &mut dyn Write) -> io::Result<()> {
    let mut png = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut png, CompressionType::Fast, FilterType::Up);
    image.write_with_encoder(encoder).map_err(io::Error::other)?;
    out.write_all(&png)
}
