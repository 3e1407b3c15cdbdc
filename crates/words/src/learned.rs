//! Words and sub-words as the line network reads them.

use tajzia_core::{CharacterKind, Page, Reading, Script};
use tajzia_model::Model;

pub(crate) fn split_words(page: &mut Page, model: &Model) {
    model.read_lines(page.lines_mut());
    for line in page.lines_mut() {
        let Some(reading) = &line.reading else { continue };
        line.words = reading.uncut_words();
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
