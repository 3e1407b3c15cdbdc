//! The result drawn over its image, for people to judge.

use std::io::{self, Write};

use image::{DynamicImage, GenericImageView};
use imageproc::drawing::BresenhamLineIter;
use tajzia_core::{Ink, Line, Page, Point, Rect, Region, RegionKind, Run, Script, distinct_colour};

use super::pictures::Painting;

const ARABIC_OUTLINE: [u8; 3] = [70, 170, 255];
const OTHER_OUTLINE: [u8; 3] = [255, 60, 200];
const NOT_TEXT_OUTLINE: [u8; 3] = [240, 190, 0];
const CELL_OUTLINE: [u8; 3] = [0, 170, 110];
const UNREAD_OUTLINE: [u8; 3] = [255, 0, 0];
const MARGIN_OUTLINE: [u8; 3] = [150, 90, 220];
const BASELINE: [u8; 3] = [255, 160, 160];
const WORD_BOX: [u8; 3] = [185, 185, 185];
/// Ink that belongs to a line, and to no Arabic character.
const UNCUT_INK: [u8; 3] = [40, 40, 40];

/// Outlines get a pixel thicker for each so many pixels of the longer side, to show at any zoom.
const SIDE_PER_OUTLINE_PIXEL: u32 = 2000;

pub(super) fn write(page: &Page, image: &DynamicImage, out: &mut dyn Write) -> io::Result<()> {
    let sheet = Rect::of_size(image.width(), image.height());
    let mut painting = Painting::new(sheet);
    let width = (1 + page.width.max(page.height) / SIDE_PER_OUTLINE_PIXEL) as i32;
    let pen = Pen { width, reach: sheet.grown(2 * width) };
    // Cells come last, so that they show over the rules between them.
    let (cells, others): (Vec<_>, Vec<_>) = page.regions.iter().partition(|r| r.cell.is_some());
    for region in others.into_iter().chain(cells) {
        paint_region(&mut painting, region, pen);
    }
    for line in page.lines() {
        paint_guides(&mut painting, line, pen);
    }
    for line in page.lines() {
        painting.paint(&line.ink, UNCUT_INK);
    }
    let arabic = page.lines().filter(|line| line.script == Script::Arabic);
    for (index, character) in arabic.flat_map(Line::characters).enumerate() {
        character.parts().for_each(|ink| painting.paint(ink, distinct_colour(index)));
    }
    let boxes = page.lines().map(|line| line.bounds().grown(pen.width));
    let behind_lines: Ink =
        boxes.flat_map(|b| (b.top..b.bottom).map(move |y| Run::new(y, b.left, b.right))).collect();
    painting.write_over(|y, row| fill_background(image, y, behind_lines.row(y), row), out)
}

fn paint_region(painting: &mut Painting<3>, region: &Region, pen: Pen) {
    let (bounds, pen, colour) = match region.kind {
        _ if region.cell.is_some() => (region.bounds, pen, CELL_OUTLINE),
        RegionKind::Unread => (region.bounds, Pen { width: 2 * pen.width, ..pen }, UNREAD_OUTLINE),
        RegionKind::Rule | RegionKind::Picture => (region.bounds, pen, NOT_TEXT_OUTLINE),
        RegionKind::MarginNote | RegionKind::LineNumber => {
            (region.bounds.grown(4 * pen.width), pen, MARGIN_OUTLINE)
        }
        _ => return,
    };
    painting.paint(&pen.closed(&bounds.corners()), colour);
}

fn paint_guides(painting: &mut Painting<3>, line: &Line, pen: Pen) {
    if line.script != Script::Arabic {
        return painting.paint(&pen.closed(&line.polygon), OTHER_OUTLINE);
    }
    painting.paint(&pen.open(line.baseline.points()), BASELINE);
    for word in &line.words {
        painting
            .paint(&Pen { width: 1, ..pen }.closed(&word.bounds().grown(1).corners()), WORD_BOX);
    }
    painting.paint(&pen.closed(&line.polygon), ARABIC_OUTLINE);
}

/// Row `y` of `image`, paled so that the paint stands out: all of a grey image, and a colour one
/// behind its lines only.
fn fill_background(image: &DynamicImage, y: i32, behind_lines: &[Run], row: &mut [[u8; 3]]) {
    if let Some(grey) = image.as_luma8() {
        let values = &grey.as_raw()[y as usize * row.len()..];
        return row.iter_mut().zip(values).for_each(|(pixel, value)| *pixel = [128 + value / 2; 3]);
    }
    for (pixel, x) in row.iter_mut().zip(0..) {
        let [red, green, blue, _] = image.get_pixel(x, y as u32).0;
        *pixel = [red, green, blue];
    }
    for run in behind_lines {
        let pixels = row.iter_mut().take(run.end as usize).skip(run.start.max(0) as usize);
        pixels.flatten().for_each(|value| *value = 192 + *value / 4);
    }
}

#[derive(Clone, Copy)]
struct Pen {
    width: i32,
    /// It stops here, just off the image, since a stored result may name any point.
    reach: Rect,
}

impl Pen {
    fn open(self, points: &[Point]) -> Ink {
        let Rect { left, top, right, bottom } = self.reach;
        let held = |Point { x, y }| {
            (x.clamp(left as f32, right as f32), y.clamp(top as f32, bottom as f32))
        };
        let path = points.windows(2).flat_map(|e| BresenhamLineIter::new(held(e[0]), held(e[1])));
        let nib = |(x, y)| (0..self.width).map(move |dy| Run::new(y + dy, x, x + self.width));
        path.flat_map(nib).collect()
    }

    fn closed(self, points: &[Point]) -> Ink {
        self.open(&[points, &points[..points.len().min(1)]].concat())
    }
}
