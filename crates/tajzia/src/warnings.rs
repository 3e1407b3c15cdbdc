//! What a user should be told of a page, so that nothing on it is lost silently.

use crate::{CharacterKind, Page, Rect, Word};

/// How many places or words a warning names. The result holds them all.
const MOST_NAMED: usize = 3;

/// A sentence on the writing that `page` leaves unread, and one on how it differs from the text
/// that it was aligned to. Most pages have neither.
pub fn warnings(page: &Page) -> Vec<String> {
    [unread(page), differences(page)].into_iter().flatten().collect()
}

/// Says where `page` has writing that is in no line, if it has any.
fn unread(page: &Page) -> Option<String> {
    let place = |b: Rect| format!("{}x{}+{}+{}", b.width(), b.height(), b.left, b.top);
    let places: Vec<String> = page.unread().take(MOST_NAMED).map(place).collect();
    let more = match page.unread().count().checked_sub(1)? {
        ..MOST_NAMED => String::new(),
        others => format!(" and {} more", others + 1 - MOST_NAMED),
    };
    Some(format!("what looks like writing was left unread at {}{more}", places.join(", ")))
}

/// The words that only the text has, and those that only the page has, if there are any.
fn differences(page: &Page) -> Option<String> {
    let alignment = page.alignment.as_ref()?;
    let is_extra = |word: &&Word| {
        word.characters().all(|character| character.offset.is_none())
            && word.characters().any(|character| character.kind != CharacterKind::Punctuation)
    };
    let extra = page.lines().flat_map(|line| &line.words).filter(is_extra).count();
    let missing = alignment.words - alignment.placed;
    let words = alignment.missing.iter().map(|each| each.text.as_str());
    let mut quoted =
        Vec::from_iter(words.filter(|text| text.contains(char::is_alphanumeric)).take(MOST_NAMED));
    quoted.extend((missing > MOST_NAMED).then_some("..."));
    let parts = [
        (missing > 0).then(|| {
            format!(
                "not on the page: {missing} of {} words ({})",
                alignment.words,
                quoted.join(" ")
            )
        }),
        (extra > 0).then(|| format!("not in the text: {extra} of the page's words")),
    ];
    let message = Vec::from_iter(parts.into_iter().flatten()).join("; ");
    (!message.is_empty()).then_some(message)
}
