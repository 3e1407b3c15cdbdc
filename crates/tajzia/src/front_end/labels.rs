//! Labels on a picture, which the search for text in graphics finds by their own colour.

use image::DynamicImage;
use tajzia_core::{Ink, Line, Rect, Region, RegionKind, Trace};
use tajzia_graphics::GraphicsMethod;
use tajzia_preprocess::{Frame, Verdict};

use super::judge::{Reader, legibility};
use super::review;

/// A label with more than this share of its box in a line's is another view of that line.
const SHARED: f32 = 0.3;
/// It replaces that line if it reads this many times better.
const GAIN: f32 = 1.5;

/// The lines on the pictures among `regions` and in the `busy` parts of `image`, unless `regions`
/// holds them already. Lines that are scraps of them are dropped.
pub(super) fn find(
    regions: &mut Vec<Region>,
    busy: Vec<Rect>,
    image: &DynamicImage,
    frame: &mut Frame,
    reader: Reader,
) -> Vec<Line> {
    let pictures = regions.iter().filter(|region| region.kind == RegionKind::Picture);
    let windows = pictures.map(|picture| frame.rect_in_input(picture.bounds)).chain(busy);
    let windows = Ink::union_of(&Vec::from_iter(windows.map(Ink::from_rect))).components();
    let mut labels: Vec<Line> = Vec::new();
    for window in windows.iter().map(Ink::bounds) {
        for found in search(image, window, reader) {
            let mut label = frame.upright_line(&found, (window.left, window.top));
            let bounds = label.bounds();
            let meets = |line: &Line| {
                let shared = line.bounds().intersection(bounds).area() as f32;
                shared > SHARED * bounds.area().min(line.bounds().area()) as f32
                    || !line.ink.intersection(&label.ink).is_empty()
            };
            let lines = || regions.iter().flat_map(|region| &region.lines).chain(&labels);
            let rivals: Vec<bool> = lines().map(meets).collect();
            let others = lines().zip(&rivals).filter(|&(_, &is_rival)| is_rival);
            let before: f32 = others.map(|(line, _)| legibility(line).evidence().max(0.0)).sum();
            reader.0.read_line(&mut label);
            let is_new = !rivals[rivals.len() - labels.len()..].contains(&true);
            if is_new
                && legibility(&label).evidence() > GAIN * before
                && reader.verdict(&label) == Verdict::Text
            {
                review::drop_lines(regions, rivals);
                frame.add_ink(&found.ink.translated(window.left, window.top));
                labels.push(label);
            }
        }
    }
    labels
}

/// The lines in a `window` of `image`, in the window's coordinates.
fn search(image: &DynamicImage, window: Rect, reader: Reader) -> impl Iterator<Item = Line> {
    let [x, y, width, height] =
        [window.left, window.top, window.width(), window.height()].map(|value| value as u32);
    let crop = image.crop_imm(x, y, width, height);
    let colour = tajzia_formats::to_colour(&crop);
    let regions =
        tajzia_graphics::find_text(&colour, GraphicsMethod::Robust, reader.0, &Trace::off());
    regions.into_iter().flat_map(|region| region.lines)
}
