//! Ink that is not text.

use tajzia_core::{Ink, Layout, Rect, RegionKind};

use crate::sheet::*;

/// Checks what holds for any ink: lines share none and invent none, and their geometry is sound.
fn assert_sound(ink: &Ink) {
    for layout in [Layout::Page, Layout::Line] {
        let regions = find(ink, layout);
        let lines = lines_of(&regions);
        assert!(layout != Layout::Line || lines.len() == 1);
        let owned = Ink::union_of(lines.iter().map(|line| &line.ink));
        assert_eq!(owned.area(), lines.iter().map(|line| line.ink.area()).sum());
        assert!(owned.difference(ink).is_empty());
        for line in lines {
            assert!(!line.ink.is_empty() && line.polygon.len() >= 4);
            assert!(line.baseline.points().is_sorted_by(|a, b| a.x > b.x));
            assert!(line.baseline.points().iter().chain(&line.polygon).all(|p| p.y.is_finite()));
        }
    }
}

#[test]
fn degenerate_shapes_are_handled() {
    for (width, height) in [(1, 1), (1, 900), (900, 1), (2, 3), (400, 400)] {
        assert_sound(&Ink::from_rect(Rect::of_size(width, height)));
    }
    assert_sound(&Ink::from_fn(Rect::of_size(200, 200), |x, y| (x + y) % 2 == 0));
    assert_sound(&Ink::from_fn(Rect::of_size(200, 200), |x, y| x % 3 == 0 && y % 20 < 12));
}

#[test]
fn noise_of_any_density_is_handled() {
    let mut random = fastrand::Rng::with_seed(4);
    for density in [0.002, 0.05, 0.2, 0.35, 0.45, 0.7] {
        assert_sound(&Ink::from_fn(Rect::of_size(240, 180), |_, _| random.f32() < density));
    }
}

/// Square grains of `side` pixels that cover `density` of `area`.
fn grain(area: Rect, side: i32, density: f32) -> Ink {
    let mut random = fastrand::Rng::with_seed(6);
    let coarse = Rect::new(0, 0, area.width() / side, area.height() / side);
    let grains = Ink::from_fn(coarse, |_, _| random.f32() < density);
    Ink::from_fn(area, |x, y| grains.contains((x - area.left) / side, (y - area.top) / side))
}

#[test]
fn noise_has_no_lines() {
    for (side, density) in [(1, 0.1), (1, 0.3), (3, 0.02), (3, 0.3)] {
        let regions = find(&grain(Rect::of_size(700, 600), side, density), Layout::Page);
        assert_eq!(lines_of(&regions).len(), 0, "{side} pixels, {density}");
    }
}

#[test]
fn a_dithered_photograph_is_a_picture_and_the_text_over_it_stays() {
    let photograph = grain(Rect::new(200, 330, 1200, 1300), 4, 0.25);
    let regions = assert_found(&paragraph(&PROSE[..4], (30.0, 2.0), 1.7), &[photograph], 1.0);
    assert_eq!(outline_of(&regions), [(RegionKind::Text, 4), (RegionKind::Picture, 0)]);
}

#[test]
fn text_beside_a_dithered_photograph_keeps_its_ink() {
    for edge in [700, 740, 780, 820] {
        let photograph = grain(Rect::new(0, 40, edge, 900), 4, 0.35);
        let lines = paragraph(&[PROSE, PROSE].concat()[..12], (40.0, 2.0), 1.7);
        let set_close = |line: &Ink| line.translated(edge + 30 - line.bounds().left, 0);
        assert_found(&Vec::from_iter(lines.iter().map(set_close)), &[photograph], 1.0);
    }
}

#[test]
fn words_of_any_size_thrown_on_a_page_are_handled() {
    let mut random = fastrand::Rng::with_seed(5);
    let words = [0.3, 1.0, 1.0, 3.0].map(|size| text(&words(PROSE[0], 3), size, (0.0, 0.0)));
    for _ in 0..30 {
        let count = random.usize(1..25);
        let throw = |_| words[random.usize(..4)].translated(random.i32(0..900), random.i32(0..500));
        assert_sound(&Ink::union_of(&(0..count).map(throw).collect::<Vec<_>>()));
    }
}
