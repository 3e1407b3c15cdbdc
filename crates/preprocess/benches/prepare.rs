//! Each hot kernel, on the A4 page at 300 dpi that adds it to the work of the one before.

use divan::Bencher;
use image::GrayImage;
use tajzia_core::{Baseline, Layout, Line, Page, Point, Region, RegionKind, Trace};
use tajzia_preprocess::prepare;
use tajzia_typeset::{Font, Specimen, Style};

const A4: (u32, u32) = (2480, 3508);
const TEXT: &str =
    "ذهب الطالب إلى المكتبة في الصباح ليبحث عن كتاب فوجد بين الرفوف نسخة قديمة من تاريخ";

fn page(degrees: f32) -> GrayImage {
    let mut specimen = Specimen::blank(A4.0, A4.1);
    let line = Style::new(Font::dejavu(), 50.0).shape(TEXT);
    let (sin, cos) = degrees.to_radians().sin_cos();
    for row in 0..34 {
        specimen.draw_warped(&line, &|point: Point| {
            let (x, y) = (point.x + 2250.0, point.y + 300.0 + 85.0 * row as f32);
            Point::new(x * cos - y * sin, x * sin + y * cos)
        });
    }
    specimen.into_parts().0
}

/// Blurred, noisy and unevenly lit.
fn scanned(page: &GrayImage) -> GrayImage {
    let mut random = fastrand::Rng::with_seed(1);
    let mut scan = image::imageops::blur(page, 1.0);
    for (x, _, pixel) in scan.enumerate_pixels_mut() {
        let light = 0.85 - 0.3 * x as f32 / A4.0 as f32;
        pixel[0] = ((30.0 + f32::from(pixel[0])) * light + 8.0 * random.f32()) as u8;
    }
    scan
}

fn noise(width: u32, height: u32) -> GrayImage {
    let mut random = fastrand::Rng::with_seed(2);
    GrayImage::from_fn(width, height, |_, _| [random.u8(..)].into())
}

fn prepares(bencher: Bencher, image: GrayImage) {
    bencher.bench(|| prepare(&image, Layout::Page, &Trace::off()));
}

#[divan::bench]
fn blank_page_cells_and_threshold(bencher: Bencher) {
    prepares(bencher, GrayImage::from_pixel(A4.0, A4.1, [255].into()));
}

#[divan::bench]
fn clean_page_components_and_levelling(bencher: Bencher) {
    prepares(bencher, page(0.0));
}

#[divan::bench]
fn skewed_page_resampling(bencher: Bencher) {
    prepares(bencher, page(2.0));
}

#[divan::bench]
fn scanned_page_sharpening(bencher: Bencher) {
    prepares(bencher, scanned(&page(2.0)));
}

#[divan::bench(args = [(784, 1109), A4])]
fn noise_of_size(bencher: Bencher, (width, height): (u32, u32)) {
    prepares(bencher, noise(width, height));
}

#[divan::bench]
fn restoring(bencher: Bencher) {
    let (ink, frame) = prepare(&page(2.0), Layout::Page, &Trace::off()).expect("within the limits");
    let lines = ink.components().into_iter().map(|piece| Line::new(piece, Baseline::default()));
    let (width, height) = frame.upright_size();
    let upright = Page::new(width, height, vec![Region::new(RegionKind::Text, lines.collect())]);
    bencher.with_inputs(|| upright.clone()).bench_values(|page| frame.restore(page));
}

fn main() {
    divan::Divan::default().sample_count(10).config_with_args().main();
}
