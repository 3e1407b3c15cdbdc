use tajzia_core::{Ink, MarkKind, Page};

use super::{pen_size, split_words};
use crate::fixtures::{drawn, shape};

fn split(picture: &str) -> Page {
    let mut page = drawn(picture);
    split_words(&mut page);
    page
}

fn mark_counts(page: &Page) -> Vec<usize> {
    page.characters().map(|subword| subword.marks.len()).collect()
}

#[test]
fn a_gap_wider_than_the_pen_is_a_space() {
    let page = split(
        "......##.....##........##
         ......##.....##........##
         ########.....########..##
         ########.....########..##",
    );
    assert_eq!(shape(&page), [2, 1]);
}

#[test]
fn the_pen_of_an_alef_is_its_width() {
    assert_eq!(pen_size(&Ink::from_picture(&"##\n".repeat(7))), 2);
    assert_eq!(pen_size(&Ink::from_picture(&"#######\n".repeat(3))), 3);
}

#[test]
fn overlapping_subwords_come_from_the_right_with_their_own_marks() {
    let page = split(
        "#.##.......##
         #.##.......##
         #............
         #...........#
         #########..##
         ...........#.
         ......######.",
    );
    let right_edges: Vec<i32> = page.characters().map(|c| c.body.bounds().right).collect();
    assert_eq!((right_edges, mark_counts(&page), shape(&page)), (vec![13, 9], vec![1, 1], vec![2]));
}

#[test]
fn a_dot_on_the_baseline_inside_a_bowl_is_a_mark() {
    let page = split(
        "...........#.........
         ...........#.........
         ...........#.........
         ...........#.........
         ...........#.........
         ...........#.........
         ...........#.........
         #..##..#...##########
         #..##..#.............
         #......#.............
         ########.............",
    );
    assert_eq!(mark_counts(&page), [0, 1]);
}

#[test]
fn dots_and_hamza_spell_and_a_fatha_does_not() {
    let page = split(
        "#.......###............###
         #......#.......##...####..
         #......#.......##.###.....
         #......#####..............
         #.....##..................
         #.........................
         ##########################",
    );
    let mut marks: Vec<_> = page.characters().flat_map(|subword| &subword.marks).collect();
    marks.sort_by_key(|mark| mark.ink.bounds().left);
    let kinds: Vec<MarkKind> = marks.iter().map(|mark| mark.kind).collect();
    assert_eq!(kinds, [MarkKind::Dots, MarkKind::Dots, MarkKind::Vowel]);
}
