//! Finds where each word and letter of a known text is on a page: forced alignment that allows
//! for words that only the text has, and words that only the page has.
//!
//! 1. `signs` and `text` cut the text into tokens, and fold the spellings that editions differ in.
//! 2. `passages` pairs the letters that the network reads freely with the text's, by `seeds` and
//!    `local` alignment.
//! 3. `offers` gives each line the tokens that may be in it.
//! 4. `line` has the network decode the line again, guided by them, so that the text decides
//!    where the ink is in doubt.
//! 5. `agreement` judges whether the text is this page's at all, and `report` tells
//!    what was placed and what is missing.
//!
//! It assumes that the network reads about half of the letters rightly without help.

mod agreement;
mod line;
mod local;
mod offers;
mod passages;
mod report;
mod seeds;
mod signs;
mod text;

use tajzia_core::{Line, Page, Script, Word};
use tajzia_model::Model;

use crate::offers::{Offers, Placed, letters_read};
pub use crate::text::Text;

/// A passage with this many agreeing letters is right even if the rest of the page is notes.
const LONG_PASSAGE: usize = 250;
/// A text with more letters than this many times the page's cannot be that page's alone.
const MAX_PAGE_TEXT: f32 = 1.5;

/// How much of a text a page is expected to hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// Any part of it, as a page of a book does.
    #[default]
    Passage,
    /// All of it, so whatever is not found is missing.
    Page,
    /// All of it, line for line: each line holds the text's line numbered by its `given_index`.
    Lines,
}

/// The text is not this page's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the text is not this page's: only {shared} letters agree, of {read} on the page and {given} \
     in the text"
)]
#[non_exhaustive]
pub struct WrongText {
    /// The letters and digits whose ink agrees with the text.
    pub shared: usize,
    /// Those that were read on the page.
    pub read: usize,
    /// Those of the text.
    pub given: usize,
}

/// Fills in the words and characters of an upright page's lines from `text`, and its alignment.
///
/// # Errors
///
/// If too little of the text is on the page. The lines then have no words.
pub fn align(page: &mut Page, text: &Text, extent: Extent, model: &Model) -> Result<(), WrongText> {
    model.read_lines(page.lines_mut());
    let placed = match extent {
        Extent::Lines => place_by_line(page, text, model),
        _ => place_by_search(page, text, model),
    };
    let read: usize = page.lines().map(|line| letters_read(line).len()).sum();
    let given = text.letters.keys.len();
    let shared = page.lines().map(|line| agreement::agreeing(&line.words, given)).sum();
    // A blank page is in place in a book, and beside an empty text.
    let is_whole = extent == Extent::Lines
        || extent == Extent::Page && given as f32 <= MAX_PAGE_TEXT * read as f32;
    let expected = if read == 0 && extent != Extent::Passage { given } else { read.min(given) };
    let is_empty = given == 0 && read > 0;
    let is_long = extent != Extent::Lines && shared >= LONG_PASSAGE;
    if is_empty || !(is_long || agreement::is_enough(shared, expected)) {
        page.lines_mut().for_each(|line| line.words.clear());
        return Err(WrongText { shared, read, given });
    }
    let passages = match is_whole {
        true => Vec::from_iter(std::iter::once(0..text.token_count())),
        false => report::passages(&placed, text),
    };
    let mut alignment = report::account(page, text, &placed, &passages);
    if extent == Extent::Lines {
        alignment.text = text.as_str().to_owned();
    }
    page.alignment = Some(alignment);
    Ok(())
}

fn place_by_line(page: &mut Page, text: &Text, model: &Model) -> Placed {
    let (lines, mut placed) = (text.lines(), Placed::new());
    for (index, line) in page.lines_mut().enumerate() {
        let offered = line.given_index.and_then(|given| lines.get(given).cloned());
        let placement =
            line::place(line, &Vec::from_iter(offered.unwrap_or_default()), text, model);
        placed.extend(placement.tokens.iter().map(|&token| (token, index)));
        set_words(line, placement.words);
    }
    placed
}

fn place_by_search(page: &mut Page, text: &Text, model: &Model) -> Placed {
    let (offers, mut placed) = (Offers::new(page, text), Placed::new());
    for (index, line) in page.lines_mut().enumerate() {
        let offered = offers.to_line(index, &placed);
        let placement = (!offered.is_empty()).then(|| line::place(line, &offered, text, model));
        // A line that nothing ties to the text, such as a note, has a short word of it by chance.
        match placement
            .filter(|found| offers.is_paired(index) || agreement::fills_line(&found.words))
        {
            Some(placement) => {
                placed.extend(placement.tokens.iter().map(|&token| (token, index)));
                set_words(line, placement.words);
            }
            None => set_words(line, line.reading.clone().unwrap_or_default().words),
        }
    }
    placed
}

fn set_words(line: &mut Line, words: Vec<Word>) {
    line.words = words;
    if line.reading.as_ref().is_some_and(|reading| reading.is_mostly_latin()) {
        line.script = Script::Other;
    }
}
