//! A page to write lines on, and checks of what is found on it.

use tajzia_core::{Ink, Layout, Line, Point, Rect, Region, RegionKind, Trace};
use tajzia_lines::{LineMethod, find_lines};
use tajzia_typeset::{Font, Specimen, Style};

/// The size of the main text, in pixels.
pub const EM: f32 = 40.0;

/// Model-written prose. Each line is about 18 ems long.
pub const PROSE: [&str; 8] = [
    "خرج التاجر في الصباح إلى سوق المدينة الكبير",
    "وكان يحمل معه كتبا قديمة جمعها من بلاد بعيدة",
    "فلما وصل جلس عند باب المسجد ينتظر طلاب العلم",
    "حتى جاء شيخ يسأل عن ديوان ضاع منه قبل سنين",
    "فبحث له بين الصناديق طويلا ثم أخرج نسخة نادرة",
    "ففرح الشيخ بها وأعطاه ثمنها كاملا ودعا له بخير",
    "ثم عاد إلى بيته قبل غروب الشمس وهو سعيد جدا",
    "وحكى لأولاده ما جرى في يومه من عجائب الأمور",
];

/// The same kind of text with every vowel mark.
pub const VOWELLED: [&str; 5] = [
    "خَرَجَ التَّاجِرُ فِي الصَّبَاحِ إِلَى سُوقِ الْمَدِينَةِ",
    "وَكَانَ يَحْمِلُ أَوْرَاقًا أَخَذَهَا مِنْ بِلَادٍ بَعِيدَةٍ",
    "فَلَمَّا وَصَلَ جَلَسَ أَمَامَ الْبَابِ يَنْتَظِرُ الطُّلَّابَ",
    "حَتَّى أَتَى شَيْخٌ يَسْأَلُ عَنْ كِتَابٍ ضَاعَ مِنْهُ",
    "فَأَخْرَجَ لَهُ نُسْخَةً نَادِرَةً فَفَرِحَ بِهَا كَثِيرًا",
];

/// The first `count` words of `text`.
pub fn words(text: &str, count: usize) -> String {
    text.split(' ').take(count).collect::<Vec<_>>().join(" ")
}

/// The ink of `text` in type `size` times the main one. Its baseline starts at `(right, y)` ems,
/// and has sunk by `sag(d)` ems at `d` ems from there.
pub fn bent(text: &str, size: f32, (right, y): (f32, f32), sag: impl Fn(f32) -> f32) -> Ink {
    let line = Style::new(Font::dejavu(), size * EM).shape(text);
    let (margin, width) = (2.0 * size * EM, line.width.ceil() + EM);
    let mut specimen = Specimen::blank((width + EM) as u32, (2.0 * margin + EM) as u32);
    specimen.draw_warped(&line, &|p| Point::new(width + p.x, margin + p.y + EM * sag(-p.x / EM)));
    specimen.ink().translated((right * EM - width) as i32, (y * EM - margin) as i32)
}

/// The same on a level baseline.
pub fn text(text: &str, size: f32, start: (f32, f32)) -> Ink {
    bent(text, size, start, |_| 0.0)
}

/// `lines` in the main size from `(right, top)` down, `leading` ems apart.
pub fn paragraph(lines: &[impl AsRef<str>], (right, top): (f32, f32), leading: f32) -> Vec<Ink> {
    let place = |(row, line): (usize, &str)| text(line, 1.0, (right, top + row as f32 * leading));
    lines.iter().map(AsRef::as_ref).enumerate().map(place).collect()
}

/// A solid box, with its edges in ems.
pub fn solid(edges: [f32; 4]) -> Ink {
    let [left, top, right, bottom] = edges.map(|edge| (edge * EM) as i32);
    Ink::from_rect(Rect::new(left, top, right, bottom))
}

pub fn find(ink: &Ink, layout: Layout) -> Vec<Region> {
    find_lines(ink, layout, LineMethod::Components, &Trace::off())
}

pub fn lines_of(regions: &[Region]) -> Vec<&Line> {
    regions.iter().flat_map(|region| &region.lines).collect()
}

/// Each region's kind and number of lines.
pub fn outline_of(regions: &[Region]) -> Vec<(RegionKind, usize)> {
    regions.iter().map(|region| (region.kind, region.lines.len())).collect()
}

/// Checks that a page of `lines` and `figures` gives those lines, in that order, each matching
/// its true ink by at least `overlap` (intersection over union).
#[track_caller]
pub fn assert_found(lines: &[Ink], figures: &[Ink], overlap: f32) -> Vec<Region> {
    let regions = find(&Ink::union_of(lines.iter().chain(figures)), Layout::Page);
    let found = lines_of(&regions);
    assert_eq!(found.len(), lines.len(), "{:?}", outline_of(&regions));
    for (index, (found, truth)) in found.iter().zip(lines).enumerate() {
        let share =
            found.ink.intersection(truth).area() as f32 / found.ink.union(truth).area() as f32;
        assert!(share >= overlap, "line {index} matches by {share}: {:?}", outline_of(&regions));
    }
    regions
}

/// `lower`, moved up until it touches `upper`.
pub fn raised_to_touch(lower: &Ink, upper: &Ink) -> Ink {
    let touches = |ink: &Ink| !ink.translated(0, -1).intersection(upper).is_empty();
    (0..200).map(|rise| lower.translated(0, -rise)).find(touches).expect("it is under the other")
}
