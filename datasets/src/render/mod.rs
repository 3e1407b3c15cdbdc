//! From a layout to a picture with its truth.

pub(crate) mod scenery;
pub(crate) mod stamp;
mod warp;
pub(crate) mod wear;

use image::{DynamicImage, Rgb, RgbImage};
use tajzia_core::Point;
use tajzia_typeset::{Specimen, TrueCharacter};
pub(crate) use warp::Warp;
use zeno::{Command, Mask};

use crate::chance::{BLACK, Colour, WHITE};
use crate::layout::{Area, Layout};

/// The edge of an area bends with the page in steps of this many pixels.
const EDGE_STEP: f32 = 16.0;

/// Draws `layout`. A pixel that a rule shares with a letter stays the letter's.
pub(crate) fn draw(layout: &Layout, warp: &Warp) -> (DynamicImage, Vec<TrueCharacter>) {
    let (width, height) = warp.sheet();
    let mut sheet = Specimen::blank(width, height);
    for line in &layout.lines {
        let Point { x, y } = line.start;
        sheet.draw_warped(&line.shaped, &|point| warp.place(x + point.x, y + point.y));
    }
    let (text, truth) = sheet.into_parts();
    let Layout { grounds, tints, rules, .. } = layout;
    if grounds.is_empty() && tints.is_empty() && rules.is_empty() {
        return (text.into(), truth);
    }
    let paint = |picture: &mut RgbImage, areas: &[(Area, Colour)], mix: Mix| {
        areas.iter().for_each(|(area, colour)| fill(picture, &outline(area, warp), *colour, mix));
    };
    let [mut page, mut ink] = [WHITE, BLACK].map(|c| RgbImage::from_pixel(width, height, Rgb(c)));
    paint(&mut page, grounds, cover);
    paint(&mut ink, tints, cover);
    for ((pixel, ink), grey) in page.pixels_mut().zip(ink.pixels()).zip(text.pixels()) {
        cover(pixel, ink.0, 255 - grey[0]);
    }
    paint(&mut page, rules, darken);
    (page.into(), truth)
}

/// Puts a colour on a pixel, of which it covers from 0 to 255.
type Mix = fn(&mut Rgb<u8>, Colour, u8);

pub(crate) fn cover(pixel: &mut Rgb<u8>, colour: Colour, coverage: u8) {
    let share = f32::from(coverage) / 255.0;
    for (level, own) in pixel.0.iter_mut().zip(colour) {
        *level = (f32::from(*level) * (1.0 - share) + f32::from(own) * share).round() as u8;
    }
}

/// As ink does: what is darker shows through.
fn darken(pixel: &mut Rgb<u8>, colour: Colour, coverage: u8) {
    cover(pixel, [0, 1, 2].map(|channel| colour[channel].min(pixel[channel])), coverage);
}

fn outline(Area { across, down }: &Area, warp: &Warp) -> Vec<Point> {
    let steps = ((across.end - across.start) / EDGE_STEP).ceil().max(1.0);
    let x = |step| across.start + (across.end - across.start) * step as f32 / steps;
    let edge = |y| (0..=steps as usize).map(move |step| warp.place(x(step), y));
    edge(down.start).chain(edge(down.end).rev()).collect()
}

pub(crate) fn fill(picture: &mut RgbImage, polygon: &[Point], colour: Colour, mix: Mix) {
    let corner = |(index, point): (usize, &Point)| match index {
        0 => Command::MoveTo((point.x, point.y).into()),
        _ => Command::LineTo((point.x, point.y).into()),
    };
    let path: Vec<Command> =
        polygon.iter().enumerate().map(corner).chain([Command::Close]).collect();
    let (mask, at) = Mask::new(&path).render();
    for (row, y) in mask.chunks(at.width.max(1) as usize).zip(at.top..) {
        for (&coverage, x) in row.iter().zip(at.left..).filter(|(coverage, _)| **coverage > 0) {
            if let Some(pixel) = picture.get_pixel_mut_checked(x as u32, y as u32) {
                mix(pixel, colour, coverage);
            }
        }
    }
}
