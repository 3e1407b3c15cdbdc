//! The local set's size, and what each condition does to a page.

use image::GrayImage;
use tajzia_core::{CharacterKind, Rect};
use tajzia_datasets::{Condition, Fonts, LocalSet};
use tajzia_typeset::{TrueCharacter, true_page};

const THESIS_FONTS: usize = 5;

fn vowelled_page(conditions: &[Condition]) -> (GrayImage, Vec<TrueCharacter>) {
    let mut set = LocalSet::new(Fonts::dejavu());
    set.conditions = conditions.to_vec();
    set.pages().find(|page| page.vowelled()).unwrap().typeset()
}

fn line_boxes(conditions: &[Condition]) -> Vec<Rect> {
    let (image, truth) = vowelled_page(conditions);
    true_page(image.width(), image.height(), &truth).lines().map(|line| line.bounds()).collect()
}

#[test]
fn five_fonts_reach_the_size_of_the_thesis_set() {
    let mut set = LocalSet::new(Fonts::dejavu());
    let (_, truth) = vowelled_page(&[]);
    let last = truth.last().unwrap();
    let letters = truth.iter().filter(|c| c.kind == CharacterKind::Letter).count();
    let pages = THESIS_FONTS * set.pages().count();
    assert_eq!(pages, 5 * 3 * 8 * 2);
    assert!(pages * last.word as usize >= 23_350 && pages * letters >= 57_960);
    set.full = true;
    assert!(THESIS_FONTS * set.pages().count() * last.line as usize >= 31_578);
}

#[test]
fn a_page_is_the_same_every_time_and_none_of_it_falls_off_the_sheet() {
    let (image, truth) = vowelled_page(Condition::ALL);
    let inside = Rect::of_size(image.width(), image.height()).grown(-2);
    assert!(truth.iter().all(|character| inside.encloses(character.ink().bounds())));
    assert!(vowelled_page(Condition::ALL) == (image, truth));
}

#[test]
fn tight_and_skewed_lines_overlap_and_clean_ones_do_not() {
    let overlap = |conditions| {
        line_boxes(conditions).windows(2).any(|pair| pair[0].vertical_overlap(pair[1]) > 0)
    };
    assert!(!overlap(&[]) && overlap(&[Condition::Tight]) && overlap(&[Condition::Skew]));
}

#[test]
fn a_heading_spans_two_columns_that_are_read_from_the_right() {
    let boxes = line_boxes(&[Condition::Columns]);
    let (heading, first, last) = (boxes[0], boxes[1], boxes[boxes.len() - 1]);
    assert!(last.right < first.left);
    assert!(heading.left < last.right && first.left < heading.right);
}

#[test]
fn wear_and_colour_change_the_image_and_not_the_truth() {
    use Condition::*;
    let clean = vowelled_page(&[]);
    for condition in [Noise, Pale, Reversed, Faint, Stamped] {
        let changed = vowelled_page(&[condition]);
        assert!(clean.0 != changed.0 && clean.1 == changed.1, "{condition}");
    }
}

#[test]
fn rules_and_leaders_are_ink_that_no_character_owns() {
    let unowned = |conditions: &[Condition]| {
        let (image, truth) = vowelled_page(conditions);
        let owned: usize = truth.iter().map(|character| character.ink().area()).sum();
        image.pixels().filter(|pixel| pixel[0] < 128).count() - owned
    };
    assert_eq!(unowned(&[Condition::Verse, Condition::Numbers]), 0);
    assert!(unowned(&[Condition::Underlined]) > 500 && unowned(&[Condition::Leaders]) > 500);
}

#[test]
fn a_table_is_read_from_the_right_and_its_cells_stay_apart() {
    let boxes = line_boxes(&[Condition::Table]);
    let beside = boxes.windows(2).filter(|pair| pair[1].right < pair[0].left).count();
    assert!(beside >= 6, "{boxes:?}");
    let is_same_row = |pair: &&[Rect]| pair[0].vertical_overlap(pair[1]) > pair[0].height() / 2;
    assert!(boxes.windows(2).filter(is_same_row).all(|pair| pair[1].right < pair[0].left));
}

#[test]
fn own_text_is_the_same_at_every_size_if_asked() {
    let mut set = LocalSet::new(Fonts::dejavu());
    (set.text, set.same_text) = (Some("باب دار نور".into()), true);
    assert!(set.pages().all(|page| !page.vowelled()));
    for page in set.pages().take(2) {
        assert_eq!(page.typeset().1[..3].iter().map(|c| &*c.text).collect::<String>(), "باب");
    }
}
