use tajzia_core::{Ink, Layout, Rect, Trace};

use super::find_lines;

/// Two sub-words, with the pen one pixel thick.
const LINE: &str = "
    #..........#.....#..
    #..........#.....#..
    #..........#.....#..
    #..........#.....#..
    #########..#########
    ........#...........";

/// Vowel marks too large for the opening.
const MARKS: &str = "
    ..###.......###.....
    ..###.......###.....";

fn page(parts: &[(&str, i32, i32)]) -> Ink {
    let placed = parts.iter().map(|&(picture, x, y)| Ink::from_picture(picture).translated(x, y));
    Ink::union_of(&placed.collect::<Vec<_>>())
}

fn boxes(ink: &Ink, layout: Layout) -> Vec<Vec<Rect>> {
    let regions = find_lines(ink, layout, &Trace::off());
    let lines = regions.iter().flat_map(|region| &region.lines);
    assert_eq!(lines.clone().map(|line| line.ink.area()).sum::<usize>(), ink.area());
    assert_eq!(&Ink::union_of(lines.map(|line| &line.ink)), ink);
    regions.iter().map(|region| region.lines.iter().map(|line| line.bounds()).collect()).collect()
}

fn rows(ink: &Ink) -> Vec<(i32, i32)> {
    boxes(ink, Layout::Page).concat().iter().map(|line| (line.top, line.bottom)).collect()
}

#[test]
fn blank_rows_part_lines() {
    assert_eq!(rows(&page(&[(LINE, 0, 0), (LINE, 0, 9)])), [(0, 6), (9, 15)]);
}

#[test]
fn columns_are_read_from_the_right() {
    let columns = boxes(&page(&[(LINE, 0, 0), (LINE, 30, 0)]), Layout::Page);
    assert_eq!(columns, [[Rect::new(30, 0, 50, 6)], [Rect::new(0, 0, 20, 6)]]);
}

#[test]
fn a_row_of_marks_joins_the_nearer_line() {
    let with_marks_at = |y| rows(&page(&[(LINE, 0, 0), (MARKS, 0, y), (LINE, 0, 13)]));
    assert_eq!(with_marks_at(7), [(0, 9), (13, 19)]);
    assert_eq!(with_marks_at(10), [(0, 6), (10, 19)]);
}

#[test]
fn a_dot_does_not_bridge_two_lines() {
    let ink = page(&[(LINE, 0, 0), ("#\n#", 4, 6), (LINE, 0, 8)]);
    assert_eq!(rows(&ink).len(), 2);
}

#[test]
fn lines_with_no_blank_row_between_are_divided_evenly() {
    let ink = page(&[(LINE, 0, 0), (LINE, 2, 6), (LINE, 4, 12)]);
    assert_eq!(rows(&ink), [(0, 6), (6, 12), (12, 18)]);
}

#[test]
fn a_cropped_line_stays_one() {
    let lines = boxes(&page(&[(LINE, 0, 0), (LINE, 40, 9)]), Layout::Line);
    assert_eq!(lines, [[Rect::new(0, 0, 60, 15)]]);
}

#[test]
fn noise_keeps_every_pixel() {
    let mut random = fastrand::Rng::with_seed(1);
    for density in [0.01, 0.2, 0.5, 1.0] {
        let ink = Ink::from_fn(Rect::of_size(90, 70), |_, _| random.f32() < density);
        assert!(!boxes(&ink, Layout::Page).is_empty());
    }
}
