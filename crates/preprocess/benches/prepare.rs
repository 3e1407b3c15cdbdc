//! Each hot kernel, on the A4 page at 300 dpi that adds it to the work of the one before.
#![allow(missing_docs, reason = "Criterion's macros make public functions")]

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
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

fn preparing(criterion: &mut Criterion) {
    let skewed = page(2.0);
    let cases = [
        ("blank: cells and threshold", GrayImage::from_pixel(A4.0, A4.1, [255].into())),
        ("clean: runs, pieces and pose", page(0.0)),
        ("skewed: resampling", skewed.clone()),
        ("scanned: sharpening", scanned(&skewed)),
        ("noise, a tenth of A4", noise(784, 1109)),
        ("noise", noise(A4.0, A4.1)),
    ];
    let mut group = criterion.benchmark_group("prepare");
    group.sample_size(10);
    for (name, image) in &cases {
        group.throughput(Throughput::Elements(image.len() as u64));
        group.bench_function(*name, |bench| {
            bench.iter(|| prepare(image, Layout::Page, &Trace::off()))
        });
    }
}

fn restoring(criterion: &mut Criterion) {
    let (ink, frame) = prepare(&page(2.0), Layout::Page, &Trace::off()).expect("within the limits");
    let lines = ink.components().into_iter().map(|piece| Line::new(piece, Baseline::default()));
    let (width, height) = frame.upright_size();
    let upright = Page::new(width, height, vec![Region::new(RegionKind::Text, lines.collect())]);
    criterion.bench_function("restore", |bench| {
        bench.iter_batched(|| upright.clone(), |page| frame.restore(page), BatchSize::LargeInput);
    });
}

criterion_group!(benches, preparing, restoring);
criterion_main!(benches);
