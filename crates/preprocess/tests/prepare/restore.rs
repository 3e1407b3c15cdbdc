use image::GrayImage;
use image::imageops::{crop_imm, rotate90};
use tajzia_core::{
    Baseline, Character, CharacterKind, Ink, Layout, Line, Mark, MarkKind, Page, Point, Rect,
    Region, RegionKind, Subword, Word,
};

use crate::sheets::*;

/// Cuts the upright ink into strips `width` columns wide, each a character with a mark, and
/// restores them with a picture that covers the page.
fn restored_in_strips(image: &GrayImage, width: i32) -> Page {
    let (ink, frame) = prepared(image, Layout::Page);
    let bounds = ink.bounds();
    let parts = ink.partition(2 * bounds.right as usize, |x, y| (x / width * 2 + y % 2) as usize);
    let characters =
        parts.chunks(2).filter(|pair| pair.iter().all(|part| !part.is_empty())).map(|pair| {
            let mark = Mark::new(MarkKind::Dots, pair[1].clone());
            Character::new(CharacterKind::Letter, pair[0].clone(), vec![mark])
        });
    let mut line = Line::new(ink, Baseline::level(-50.0, bounds.right as f32 + 900.0, 0.0));
    line.words =
        characters.map(|character| Word::new(vec![Subword::new(vec![character])])).collect();
    let (width, height) = frame.upright_size();
    let picture = Region::without_lines(RegionKind::Picture, Rect::of_size(width, height));
    frame.restore(Page::new(
        width,
        height,
        vec![Region::new(RegionKind::Text, vec![line]), picture],
    ))
}

#[test]
fn the_tree_keeps_its_promises_after_any_turn_or_scale() {
    let cropped = crop_imm(sheet(&LINES, EM, 12.0).image(), 300, 250, 600, 300).to_image();
    let small = sheet(&LINES, 16.0, -3.0).into_parts().0;
    for (image, strip) in
        [(&cropped, 1), (&rotate90(clean().image()), 9), (&small, 1), (&small, 20)]
    {
        let page = restored_in_strips(image, strip);
        assert!(page.rotation != 0 || page.skew != 0.0);
        assert_eq!((page.width, page.height), image.dimensions());
        let (bounds, line) = (Rect::of_size(page.width, page.height), page.lines().next().unwrap());
        assert_eq!([page.regions[0].bounds, page.regions[1].bounds], [line.bounds(), bounds]);
        assert!(bounds.encloses(line.bounds()));

        let parts: Vec<&Ink> = page.characters().flat_map(Character::parts).collect();
        assert!(parts.len() > 50 && parts.iter().all(|part| !part.is_empty()));
        assert!(line.words.iter().all(|word| word.characters().count() == 1));
        let all = Ink::union_of(parts.iter().copied());
        assert_eq!(
            all.area(),
            parts.iter().map(|part| part.area()).sum(),
            "a pixel has two owners"
        );
        assert!(all.difference(&line.ink).is_empty());

        let is_inside = |point: &Point| {
            (0.0..=page.width as f32).contains(&point.x)
                && (0.0..=page.height as f32).contains(&point.y)
        };
        assert!(
            line.polygon.len() >= 4
                && line.polygon.iter().chain(line.baseline.points()).all(is_inside)
        );
    }
}

#[test]
fn a_skewed_page_gets_back_its_own_pixels() {
    let specimen = sheet(&LINES, EM, 13.0);
    let bilevel =
        repainted(specimen.image(), |_, _, level| if level < 128.0 { 0.0 } else { 255.0 });
    let black =
        Ink::from_fn(Rect::of_size(1200, 800), |x, y| bilevel[(x as u32, y as u32)][0] == 0);
    let ink = found(&bilevel);
    assert!(ink.difference(&black).is_empty());
    assert_alike(&ink, &black, 0.999);
}

#[test]
fn each_piece_goes_back_to_where_it_came_from() {
    let specimen = sheet(&LINES[..3], EM, -6.0);
    let (ink, frame) = prepared(specimen.image(), Layout::Page);
    let lines = ink.components().into_iter().map(|piece| Line::new(piece, Baseline::default()));
    let page = frame.restore(Page::new(0, 0, vec![Region::new(RegionKind::Text, lines.collect())]));
    let pieces = found(specimen.image()).components();
    let whole = pieces.iter().filter(|&piece| page.lines().any(|line| line.ink == *piece)).count();
    assert!(whole * 100 >= pieces.len() * 97, "{whole} of {}", pieces.len());
}

#[test]
fn a_level_baseline_takes_the_slope_of_the_text() {
    let (ink, frame) = prepared(sheet(&LINES[..1], EM, 10.0).image(), Layout::Page);
    let line = Line::new(ink.clone(), Baseline::of_peak_row(&ink));
    let page = frame.restore(Page::new(0, 0, vec![Region::new(RegionKind::Text, vec![line])]));
    let &[right, left] = page.regions[0].lines[0].baseline.points() else { panic!("two points") };
    assert!(((right.y - left.y).atan2(right.x - left.x).to_degrees() - 10.0).abs() < 0.2);
}
