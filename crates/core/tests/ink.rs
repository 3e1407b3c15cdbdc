//! Run-length ink behaves as a plain set of pixels does.

use std::collections::BTreeSet;

use image::{GrayImage, Luma};
use imageproc::region_labelling::{Connectivity, connected_components};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tajzia_core::{Bitmap, Ink, Rect, Run};

const SIDE: i32 = 12;

fn pixels() -> impl Strategy<Value = BTreeSet<(i32, i32)>> {
    prop::collection::btree_set((0..SIDE, 0..SIDE), 0..90)
}

fn ink_of<'a>(pixels: impl IntoIterator<Item = &'a (i32, i32)>) -> Ink {
    Ink::from_pixels(pixels.into_iter().copied())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn set_operations_match_those_of_sets(a in pixels(), b in pixels()) {
        let (ink_a, ink_b) = (ink_of(&a), ink_of(&b));
        prop_assert_eq!(ink_a.union(&ink_b), ink_of(a.union(&b)));
        prop_assert_eq!(ink_a.intersection(&ink_b), ink_of(a.intersection(&b)));
        prop_assert_eq!(ink_a.difference(&ink_b), ink_of(a.difference(&b)));
        let window = Rect::new(2, 3, 9, 7);
        let inside = a.iter().filter(|&&(x, y)| window.contains(x, y));
        prop_assert_eq!(ink_a.clipped(window), ink_of(inside));
    }

    #[test]
    fn other_forms_hold_the_same_pixels(a in pixels()) {
        let ink = ink_of(&a);
        let bitmap = Bitmap::new(&ink);
        prop_assert_eq!(&Ink::from_fn(ink.bounds().grown(2), |x, y| bitmap.get(x, y)), &ink);
        prop_assert_eq!(&Ink::from_fn(ink.bounds().grown(1), |x, y| ink.contains(x, y)), &ink);
        prop_assert_eq!(&Ink::union_of(&ink.partition(3, |x, y| (x + y) as usize / 8)), &ink);
        prop_assert_eq!(ink.transposed(), Ink::from_pixels(a.iter().map(|&(x, y)| (y, x))));
        prop_assert_eq!(ink.column_profile(), ink.transposed().row_profile());
    }

    #[test]
    fn components_match_imageproc(a in pixels()) {
        let level = |x, y| Luma([u8::from(a.contains(&(x as i32, y as i32)))]);
        let image = GrayImage::from_fn(SIDE as u32, SIDE as u32, level);
        let labels = connected_components(&image, Connectivity::Eight, Luma([0]));
        let count = labels.iter().max().copied().unwrap_or(0) as usize;
        let owner = |x, y| labels.get_pixel(x as u32, y as u32)[0] as usize - 1;
        prop_assert_eq!(ink_of(&a).components(), ink_of(&a).partition(count, owner));
    }

    #[test]
    fn holes_are_the_paper_that_imageproc_finds_enclosed(paper in pixels()) {
        let is_paper = |x, y| paper.contains(&(x, y));
        let ink = Ink::from_fn(Rect::new(0, 0, SIDE, SIDE), |x, y| !is_paper(x, y));
        // With a frame of paper, the first label is the outside.
        let level = |x, y| Luma([u8::from(!ink.contains(x as i32 - 1, y as i32 - 1))]);
        let image = GrayImage::from_fn(SIDE as u32 + 2, SIDE as u32 + 2, level);
        let labels = connected_components(&image, Connectivity::Four, Luma([0]));
        let count = labels.iter().max().copied().unwrap_or(0) as usize;
        let owner = |x: i32, y: i32| labels.get_pixel(x as u32 + 1, y as u32 + 1)[0] as usize - 1;
        prop_assert_eq!(&ink.holes(), &ink_of(&paper).partition(count, owner)[1..]);
    }

    #[test]
    fn stroke_width_follows_a_count_of_pixel_edges(a in pixels()) {
        let is_bare = |(x, y)| usize::from(!a.contains(&(x, y)));
        let edges: usize = a.iter().map(|&(x, y)| is_bare((x - 1, y)) + is_bare((x, y - 1))).sum();
        let expected = a.len() as f32 / edges.max(1) as f32 * 4.0 / std::f32::consts::PI;
        prop_assert_eq!(ink_of(&a).stroke_width(), expected);
    }
}

#[test]
fn a_bitmap_holds_a_run_wherever_its_ends_fall_in_a_byte() {
    let bounds = Rect::new(-3, 0, 27, 3);
    for (start, end) in (-3..27).flat_map(|start| (start + 1..=27).map(move |end| (start, end))) {
        let (mut bitmap, run) = (Bitmap::blank(bounds), Run::new(2, start, end));
        bitmap.fill(run);
        assert_eq!(Ink::from_fn(bounds, |x, y| bitmap.get(x, y)).runs(), [run]);
    }
}

#[test]
fn neighbours_count_counterclockwise_from_the_right() {
    let bitmap = Bitmap::new(&Ink::from_picture(".##\n.##\n#.."));
    assert_eq!(
        [(1, 1), (2, 0), (9, 9)].map(|(x, y)| bitmap.neighbours(x, y)),
        [0b10_0111, 0b111_0000, 0]
    );
}

#[test]
fn a_diagonal_ring_encloses_its_hole() {
    let ring = Ink::from_picture(".#.\n#.#\n.#.");
    assert_eq!(ring.holes(), [Ink::from_pixels([(1, 1)])]);
    assert_eq!(Ink::from_picture("#.#\n###").holes(), []);
}

#[test]
fn a_pixel_dilates_to_a_disc() {
    let disc = Ink::from_picture("..#..\n.###.\n#####\n.###.\n..#..");
    assert_eq!(Ink::from_pixels([(2, 2)]).dilated(2), disc);
}
