//! Not built yet: a line is one word.

use tajzia_core::{Character, CharacterKind, Page, Subword, Trace, Word};

pub(crate) fn split_words(page: &mut Page, _trace: &Trace) {
    for line in page.lines_mut() {
        let uncut = Character::new(CharacterKind::Letter, line.ink.clone(), Vec::new());
        line.words = vec![Word::new(vec![Subword::new(vec![uncut])])];
    }
}
