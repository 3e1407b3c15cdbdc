//! Sheets of text to spoil, and measures of what comes back.

use image::GrayImage;
use tajzia_core::{Baseline, Ink, Layout, Line, Page, Point, Rect, Region, RegionKind, Trace};
use tajzia_preprocess::{Frame, prepare};
use tajzia_typeset::{Font, Specimen, Style};

/// Model-written.
pub const LINES: [&str; 6] = [
    "ذهب الطالب إلى المكتبة في الصباح ليبحث عن كتاب",
    "فوجد بين الرفوف نسخة قديمة من تاريخ المدينة",
    "جلس قرب النافذة يقلب صفحاتها حتى غابت الشمس",
    "وَكَتَبَ فِي دَفْتَرِهِ بَعْضَ مَا أَعْجَبَهُ مِنْ أَخْبَارِهَا",
    "ثم أعادها إلى مكانها وشكر أمين المكتبة وخرج",
    "وفي الطريق لقي صديقه فحدثه بما قرأ من العجائب",
];
/// The usual size of the text, in pixels to the em.
pub const EM: f32 = 40.0;

/// Sets `lines` on a sheet 30 × 20 ems, turned clockwise about its middle.
pub fn sheet(lines: &[&str], em: f32, degrees: f32) -> Specimen {
    let mut specimen = Specimen::blank((30.0 * em) as u32, (20.0 * em) as u32);
    let (sin, cos) = degrees.to_radians().sin_cos();
    for (text, row) in lines.iter().zip(0..) {
        let place = |point: Point| {
            let (x, y) = (point.x + 10.0 * em, point.y + (1.7 * row as f32 - 4.0) * em);
            Point::new(15.0 * em + x * cos - y * sin, 10.0 * em + x * sin + y * cos)
        };
        specimen.draw_warped(&Style::new(Font::dejavu(), em).shape(text), &place);
    }
    specimen
}

pub fn clean() -> Specimen {
    sheet(&LINES, EM, 0.0)
}

/// Adds a line whose baseline starts, at its right end, `x` and `y` ems from the sheet's corner.
pub fn write(specimen: &mut Specimen, text: &str, size: f32, (x, y): (f32, f32)) {
    specimen.draw(&Style::new(Font::dejavu(), size * EM).shape(text), Point::new(x * EM, y * EM));
}

/// Replaces each pixel by `change(x, y, level)`.
pub fn repainted(image: &GrayImage, mut change: impl FnMut(i32, i32, f32) -> f32) -> GrayImage {
    GrayImage::from_fn(image.width(), image.height(), |x, y| {
        [change(x as i32, y as i32, image[(x, y)][0].into()).round() as u8].into()
    })
}

pub fn with_black(image: &GrayImage, areas: &[Rect]) -> GrayImage {
    repainted(
        image,
        |x, y, level| if areas.iter().any(|area| area.contains(x, y)) { 0.0 } else { level },
    )
}

pub fn prepared(image: &GrayImage, layout: Layout) -> (Ink, Frame) {
    prepare(image, layout, &Trace::off()).unwrap()
}

/// The result of a pipeline that takes all of the ink for one line.
pub fn restored(image: &GrayImage, layout: Layout) -> Page {
    let (ink, frame) = prepared(image, layout);
    let (width, height) = frame.upright_size();
    let line = Line::new(ink, Baseline::default());
    frame.restore(Page::new(width, height, vec![Region::new(RegionKind::Text, vec![line])]))
}

/// The ink of a page, in the image's coordinates.
pub fn found(image: &GrayImage) -> Ink {
    Ink::union_of(restored(image, Layout::Page).lines().map(|line| &line.ink))
}

pub fn count(ink: &Ink) -> usize {
    ink.component_labels().1
}

/// Checks that every piece of `truth` is found and nothing else, with much the same pixels.
#[track_caller]
pub fn assert_alike(found: &Ink, truth: &Ink, least_overlap: f32) {
    let missing = |from: &Ink, other: &Ink| -> Vec<Rect> {
        let pieces = from.components().into_iter();
        pieces
            .filter(|piece| piece.intersection(other).is_empty())
            .map(|piece| piece.bounds())
            .collect()
    };
    assert_eq!(missing(truth, found), [], "lost");
    assert_eq!(missing(found, truth), [], "invented");
    let overlap = found.intersection(truth).area() as f32 / found.union(truth).area() as f32;
    assert!(overlap >= least_overlap, "overlap {overlap}");
}
