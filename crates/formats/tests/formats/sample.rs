//! A small page with one of everything.

use image::{DynamicImage, GrayImage};
use tajzia_core::{
    Baseline, Character, CharacterKind, Ink, Line, Mark, MarkKind, Page, Rect, Region, RegionKind,
    Script, Subword, Word,
};
use tajzia_formats::{Export, Format};

/// A name that would break each format if it were not escaped.
pub const NAME: &str = "=صفحة <1> & \"2\";\u{1}</script>.png";

/// `a` and `b` join, `d` is the dot of `a`, `v` its vowel mark, and `p` a sign; `x` is a Latin line.
const PICTURE: &str = "
    ................
    ....b..b...vv...
    .p...bb......a..
    .p..bbbbaaaaaa..
    ..........d.....
    ................
    ..xxx.xx........
    ................";

pub fn ink(sign: char) -> Ink {
    let keep = |other: char| if other == sign || other.is_whitespace() { other } else { '.' };
    Ink::from_picture(&PICTURE.chars().map(keep).collect::<String>())
}

fn character(kind: CharacterKind, sign: char, text: &str, confidence: f32) -> Character {
    let mut character = Character::new(kind, ink(sign), Vec::new());
    (character.text, character.confidence) = (Some(text.into()), Some(confidence));
    character
}

pub fn page() -> Page {
    let mut beh = character(CharacterKind::Letter, 'a', "بِ", 0.98765);
    beh.marks = vec![Mark::new(MarkKind::Dots, ink('d')), Mark::new(MarkKind::Vowel, ink('v'))];
    let lam_alef = character(CharacterKind::Letter, 'b', "لَا", 0.5);
    let sign = character(CharacterKind::Punctuation, 'p', "<", 1.0);
    let words = [vec![beh, lam_alef], vec![sign]].map(|all| Word::new(vec![Subword::new(all)]));
    let all_ink = words[0].ink().union(&words[1].ink());
    let mut arabic = Line::new(all_ink, Baseline::level(1.0, 14.0, 3.0));
    arabic.words = words.to_vec();
    let mut latin = Line::new(ink('x'), Baseline::level(2.0, 8.0, 7.0));
    latin.script = Script::Other;

    let regions = vec![
        Region::new(RegionKind::Heading, vec![arabic]),
        Region::without_lines(RegionKind::Rule, Rect::new(9, 5, 15, 6)),
        Region::new(RegionKind::Footnote, vec![latin]),
    ];
    Page::new(16, 8, regions)
}

/// The same page from methods that read no text.
pub fn unread_page() -> Page {
    let mut page = page();
    let subwords = page.lines_mut().flat_map(Line::subwords_mut);
    for character in subwords.flat_map(|subword| &mut subword.characters) {
        (character.text, character.confidence) = (None, None);
    }
    page
}

pub fn paper(page: &Page) -> DynamicImage {
    GrayImage::from_pixel(page.width, page.height, [255].into()).into()
}

pub fn written(page: &Page, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    Export::new(page, &paper(page), NAME, 2).write(format, &mut bytes).unwrap();
    bytes
}

pub fn text(page: &Page, format: Format) -> String {
    String::from_utf8(written(page, format)).unwrap().replace(env!("CARGO_PKG_VERSION"), "VERSION")
}

pub fn picture(page: &Page, format: Format) -> DynamicImage {
    image::load_from_memory(&written(page, format)).unwrap()
}
