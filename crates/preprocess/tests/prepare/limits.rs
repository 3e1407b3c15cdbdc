use image::GrayImage;
use tajzia_core::{Layout, Rect, Trace};
use tajzia_preprocess::{Error, MAX_COMPONENTS, prepare};

use crate::sheets::*;

#[test]
fn an_even_image_of_any_size_has_no_ink() {
    for (width, height) in [(0, 0), (0, 5), (1, 1), (1, 900), (900, 1), (333, 222)] {
        for level in [0, 128, 255] {
            assert!(found(&GrayImage::from_pixel(width, height, [level].into())).is_empty());
        }
    }
}

#[test]
fn random_images_give_ink_inside_them() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..400 {
        let (width, height) = (random.u32(1..200), random.u32(1..120));
        let (grain, slope) = ((random.u32(1..30), random.u32(1..9)), random.u32(0..3));
        let (density, seed, is_grey) = (random.f32(), random.u64(..), random.bool());
        let image = GrayImage::from_fn(width, height, |x, y| {
            let patch = u64::from(x / grain.0) << 32 | u64::from((y + slope * x / 10) / grain.1);
            let mut patch = fastrand::Rng::with_seed(seed ^ patch);
            [if patch.f32() > density { 255 } else { patch.u8(..) * u8::from(is_grey) }].into()
        });
        for layout in [Layout::Page, Layout::Line] {
            let page = restored(&image, layout);
            assert!(page.lines().all(|line| Rect::of_size(width, height).encloses(line.bounds())));
        }
    }
}

#[test]
fn noise_is_neither_turned_nor_enlarged() {
    let mut random = fastrand::Rng::with_seed(6);
    let noise =
        GrayImage::from_fn(700, 500, |_, _| [if random.f32() < 0.15 { 0 } else { 255 }].into());
    assert_eq!(prepared(&noise, Layout::Page).1.upright_size(), (700, 500));
}

#[test]
fn too_many_components_are_refused() {
    let dots = GrayImage::from_fn(3003, 3003, |x, y| {
        [if x % 3 < 2 && y % 3 == 0 { 0 } else { 255 }].into()
    });
    let error = prepare(&dots, Layout::Page, &Trace::off()).unwrap_err();
    assert!(matches!(
        error,
        Error::TooManyComponents { found: 1_002_001, limit: MAX_COMPONENTS, .. }
    ));
}

#[test]
fn each_step_leaves_a_picture() {
    let trace = Trace::recording();
    prepare(sheet(&LINES, EM, 3.0).image(), Layout::Page, &trace).unwrap();
    let steps: Vec<String> = trace.into_pictures().into_iter().map(|(step, _)| step).collect();
    assert_eq!(steps, ["surface", "threshold", "speckle", "margins", "upright"]);
}
