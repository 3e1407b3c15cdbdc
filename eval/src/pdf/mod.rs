//! Pixel-exact truth from a page of a born-digital PDF.
//!
//! Drawing the page glyph by glyph tells which glyph owns each pixel (`drawing`). The embedded font
//! tells which letter a glyph is (`font`), and positions give lines and words (`lines`). A word's
//! spelling is then checked against how its ink joins (`words`), since PDFs often mislabel glyphs.
//!
//! It assumes level text in embedded outline fonts. Text inside a picture has no truth.

mod drawing;
mod font;
mod lines;
mod stubs;
mod words;

use anyhow::{Result, ensure};
use drawing::{Drawing, Glyph};
use font::Sign;
use hayro::hayro_syntax::page::Page;
use image::DynamicImage;
use tajzia_core::CharacterKind;
use tajzia_typeset::{TrueCharacter, mark_joins};

use crate::cell::Cell;

/// A page is refused when more than this share of its letters is in words that are unknown.
const MAX_UNKNOWN: f64 = 0.02;
/// Or when more than this share of its glyphs cannot be seen.
const MAX_HIDDEN: f64 = 0.002;
/// A page is vowelled when more than this share of its letters has a vowel mark.
const MIN_VOWELLED: f64 = 0.3;

pub struct TruePage {
    pub image: DynamicImage,
    pub characters: Vec<TrueCharacter>,
    /// The commonest font, style and size.
    pub cell: Cell,
    /// Those of each character.
    pub typefaces: Vec<Cell>,
}

/// The truth of `page`, or the reason that it cannot be trusted.
pub fn true_page<'a>(page: &'a Page<'a>, dpi: u32) -> Result<TruePage> {
    let Drawing { image, mut glyphs, rules, undrawn } = Drawing::of(page, dpi)?;
    // A few words that are in neither the picture nor the truth do no harm.
    let is_whole = undrawn.len() as f64 <= MAX_UNKNOWN * glyphs.len() as f64;
    ensure!(is_whole, drawing::not_embedded(&undrawn[0]));
    let (drawn, grey) = (glyphs.len(), image.to_luma8());
    glyphs.retain(|glyph| glyph.shows_in(&grey));
    check_glyphs(&glyphs, drawn)?;
    drawing::share_ink(&mut glyphs, image.width(), image.height());

    let (mut characters, mut typefaces, mut unknown) = (Vec::new(), Vec::new(), 0);
    for line in lines::find(&glyphs, &rules) {
        let (start, last) = (characters.len(), characters.last());
        let mut spelt = words::spell(&line, last);
        unknown += spelt.unknown_letters;
        mark_joins(&mut spelt.characters);
        characters.append(&mut spelt.characters);
        typefaces.extend(spelt.glyphs.iter().map(|glyph| glyph.typeface(dpi)));
        // Digits and Latin often come from another font, and would make a row of their own.
        if let Some(usual) = commonest(&characters[start..], &typefaces[start..]) {
            let own = characters[start..].iter().zip(&mut typefaces[start..]);
            own.filter(|(c, _)| !is_letter(c)).for_each(|(_, cell)| *cell = usual.clone());
        }
    }
    words::spell_as_arabic(&mut characters);
    let letters = characters.iter().filter(|character| is_letter(character)).count();
    ensure!(
        unknown as f64 <= MAX_UNKNOWN * (letters + unknown) as f64,
        "{unknown} of its {} letters are in words whose glyphs are unnamed or mislabelled",
        letters + unknown
    );
    let marked = characters.iter().filter(|character| !character.vowels.is_empty()).count();
    let mut cell = commonest(&characters, &typefaces).unwrap_or_default();
    cell.vowelled = Some(marked as f64 > MIN_VOWELLED * letters as f64);
    Ok(TruePage { image, characters, cell, typefaces })
}

fn check_glyphs(visible: &[Glyph], drawn: usize) -> Result<()> {
    let hidden = drawn - visible.len();
    ensure!(
        hidden as f64 <= MAX_HIDDEN * drawn as f64,
        "{hidden} of its {drawn} glyphs are covered, or have the colour of what is behind them"
    );
    ensure!(visible.iter().all(|glyph| glyph.is_level), "some of its text is turned");
    ensure!(
        visible.iter().any(|glyph| matches!(glyph.sign, Sign::Letters(_))),
        "it draws no Arabic letters with a font that names them, and may be a scan"
    );
    Ok(())
}

fn is_letter(character: &TrueCharacter) -> bool {
    character.kind == CharacterKind::Letter
}

/// The typeface that most of the letters have.
fn commonest(characters: &[TrueCharacter], typefaces: &[Cell]) -> Option<Cell> {
    let of_letters = characters.iter().zip(typefaces).filter(|(character, _)| is_letter(character));
    let mut cells: Vec<&Cell> = of_letters.map(|(_, cell)| cell).collect();
    cells.sort_by_key(|cell| (&cell.font, &cell.style, &cell.size));
    cells.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map(|same| same[0].clone())
}
