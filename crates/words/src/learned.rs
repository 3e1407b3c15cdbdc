//! Words and sub-words as the line network reads them.

use tajzia_core::{Page, Script};
use tajzia_model::Model;

pub(crate) fn split_words(page: &mut Page, model: &Model) {
    model.read_lines(page.lines_mut());
    for line in page.lines_mut() {
        let Some(reading) = &line.reading else { continue };
        line.words = reading.uncut_words();
        if reading.is_mostly_latin() {
            line.script = Script::Other;
        }
    }
}
