//! Words and sub-words as the line network reads them.

use tajzia_core::{CharacterKind, Page, Script, Subword, Word};
use tajzia_model::{PageReader, Reading};

pub(crate) fn split_words(page: &mut Page, reader: &PageReader) {
    let readings = reader.readings(page);
    for (line, reading) in page.lines_mut().zip(readings) {
        let word = |word: &Word| Word::new(word.subwords.iter().map(Subword::uncut).collect());
        line.words = reading.words.iter().map(word).collect();
        if is_mostly_latin(reading) {
            line.script = Script::Other;
        }
    }
}

/// A line is Arabic while a quarter of its letters are: a note may quote a long Latin title.
fn is_mostly_latin(reading: &Reading) -> bool {
    let count = |kind| reading.characters().filter(|character| character.kind == kind).count();
    count(CharacterKind::Other) > 3 * count(CharacterKind::Letter)
}
