use tajzia_core::{CharacterKind, Ink, Page, Rect};
use tajzia_typeset::{Block, Font, Style};

use super::split_words;
use super::threshold::Spacing;
use crate::fixtures::{drawn, page_of, shape};

fn split(mut page: Page) -> Page {
    split_words(&mut page);
    page
}

fn typeset(text: &str, slant: f32) -> Page {
    let mut style = Style::new(Font::dejavu(), 50.0);
    style.slant = slant;
    split(page_of(Block::new(1600).typeset(text, &style).ink()))
}

#[test]
fn upright_italic_and_vowelled_text_have_the_same_words() {
    for text in ["ذهب الولد إلى المدرسة في الصباح", "ذَهَبَ الْوَلَدُ إِلَى الْمَدْرَسَةِ فِي الصَّبَاحِ"]
    {
        for slant in [0.0, 0.21] {
            assert_eq!(shape(&typeset(text, slant)), [2, 3, 2, 4, 1, 3], "{text} {slant}");
        }
    }
}

#[test]
fn a_single_word_has_no_space() {
    assert_eq!(shape(&typeset("المدرسة", 0.0)), [4]);
}

#[test]
fn a_tail_under_the_next_word_does_not_hide_the_space() {
    let page = split(drawn(
        "#..............................#
         #..............................#
         #..............................#
         #..............................#
         #..............................#
         #..............................#
         ############........############
         ....................#...........
         ....................#...........
         ....................#...........
         ....................#...........
         ...........##########...........",
    ));
    assert_eq!(shape(&page), [1, 1]);
}

#[test]
fn punctuation_is_told_from_letters() {
    let page = typeset("قال: (جاء علي)، ثم عاد.", 0.0);
    let sign = |kind| if kind == CharacterKind::Letter { 'L' } else { 'p' };
    let kinds: String = page.characters().map(|subword| sign(subword.kind)).collect();
    assert_eq!(kinds, "LLppLLLppLLLp");
}

#[test]
fn the_threshold_follows_a_loosely_set_page() {
    let threshold = |gaps: [f32; 2]| Spacing::of_page(&gaps.repeat(50)).threshold();
    assert!((0.1..0.3).contains(&threshold([0.08, 0.4])));
    assert!((0.45..0.9).contains(&threshold([0.35, 0.9])));
}

#[test]
fn every_pixel_of_noise_has_one_owner() {
    for modulus in [2, 3, 7, 40] {
        let is_ink = |x: i32, y: i32| (x * x * 31 + y * y * 17 + x * y) % 101 % modulus == 0;
        let ink = Ink::from_fn(Rect::of_size(120, 40), is_ink);
        let page = split(page_of(ink.clone()));
        let parts = || page.characters().flat_map(|subword| subword.parts());
        assert_eq!(parts().map(Ink::area).sum::<usize>(), ink.area());
        assert_eq!(Ink::union_of(parts()), ink);
    }
}
