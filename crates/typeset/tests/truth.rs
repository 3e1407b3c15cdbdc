//! The truth agrees with the picture and with the text.

use tajzia_core::{CharacterKind, Ink, MarkKind, Rect};
use tajzia_typeset::{Block, Font, Specimen, Style};

fn style() -> Style {
    Style::new(Font::dejavu(), 50.0)
}

fn typeset(text: &str) -> Specimen {
    Block::new(900).typeset(text, &style())
}

#[test]
fn every_dark_pixel_has_one_owner_even_where_lines_collide() {
    let mut block = Block::new(400);
    block.leading = 0.7;
    let specimen = block.typeset("كَتَبَ الْمُعَلِّمُ الدَّرْسَ عَلَى لَوْحٍ كَبِيرٍ فِي الصَّبَاحِ", &style());
    let image = specimen.image();
    let sheet = Rect::of_size(image.width(), image.height());
    let dark = Ink::from_fn(sheet, |x, y| image.get_pixel(x as u32, y as u32)[0] < 128);
    let areas = specimen.characters().iter().flat_map(|c| [&c.letter, &c.joins, &c.vowels]);
    assert_eq!(areas.map(Ink::area).sum::<usize>(), dark.area());
    assert_eq!(specimen.ink(), dark);
}

#[test]
fn subwords_follow_the_joining_rules() {
    let page = typeset("السلام شيء").true_page();
    let shape =
        |word: &tajzia_core::Word| word.subwords.iter().map(|s| s.characters.len()).collect();
    let shapes: Vec<Vec<usize>> = page.regions[0].lines[0].words.iter().map(shape).collect();
    assert_eq!(shapes, [vec![1, 3, 1], vec![2, 1]]);
}

#[test]
fn dots_and_vowel_marks_are_told_apart() {
    let page = typeset("بَم").true_page();
    let beh = page.characters().next().unwrap();
    let kinds: Vec<MarkKind> = beh.marks.iter().map(|mark| mark.kind).collect();
    assert_eq!(kinds, [MarkKind::Dots, MarkKind::Vowel]);
    assert!(beh.marks[1].ink.bounds().bottom < beh.marks[0].ink.bounds().top);
}

#[test]
fn a_kashida_is_all_joining_stroke() {
    let (plain, stretched) = (typeset("بم"), typeset("بـــم"));
    let [plain, stretched] = [&plain, &stretched].map(|specimen| &specimen.characters()[0]);
    assert_eq!(stretched.text, "ب");
    assert!(!plain.joins.is_empty());
    assert!(stretched.joins.bounds().width() > plain.joins.bounds().width() + 30);
    assert!(stretched.letter.area().abs_diff(plain.letter.area()) < plain.letter.area() / 5);
}

#[test]
fn digits_run_left_to_right_inside_the_line() {
    let specimen = typeset("عام 12، تم");
    let left = |index: usize| specimen.characters()[index].letter.bounds().left;
    assert!(left(3) < left(4) && left(4) < left(2));
    assert_eq!(specimen.characters()[3].kind, CharacterKind::Digit);
    assert_eq!(specimen.characters()[5].kind, CharacterKind::Punctuation);
}

#[test]
fn justified_lines_fill_the_column() {
    let mut block = Block::new(500);
    block.justified = true;
    let lines = block.break_lines("كتب المعلم الدرس على لوح كبير في الصباح", &style());
    assert!((480.0..=500.0).contains(&style().measure(&lines[0])));
    assert!(!lines.last().unwrap().contains('ـ'));
}

#[test]
fn a_file_that_is_no_font_is_named() {
    let error = Font::from_file("Cargo.toml").unwrap_err();
    assert_eq!(error.to_string(), "Cargo.toml: not a TrueType or OpenType font");
}
