//! The account of a page's passages: their text in the page's lines, and what is missing.

use std::ops::Range;

use tajzia_core::{Alignment, MissingText, Page};

use crate::offers::Placed;
use crate::text::Text;

/// More tokens than this between two placed ones are not missing, but are on other pages.
const MAX_MISSING_INSIDE: usize = 150;
/// The same, between a placed token and an end of the text.
const MAX_MISSING_AT_END: usize = 15;

/// The ranges of tokens that are this page's, in a text that may hold other pages too.
pub(crate) fn passages(placed: &Placed, text: &Text) -> Vec<Range<usize>> {
    let (tokens, count) = (Vec::from_iter(placed.keys().copied()), text.token_count());
    let in_one_word = |a: usize, b: usize| text.first_sign(a).word == text.first_sign(b).word;
    let passage = |tokens: &[usize]| {
        let (first, last) = (tokens[0], tokens[tokens.len() - 1]);
        let start = first - (0..first).rev().take_while(|&t| in_one_word(t, first)).count();
        let end = last + (last..count).take_while(|&t| in_one_word(t, last)).count();
        let start = if start <= MAX_MISSING_AT_END { 0 } else { start };
        start..if count - end <= MAX_MISSING_AT_END { count } else { end }
    };
    tokens.chunk_by(|a, b| b - a <= MAX_MISSING_INSIDE).map(passage).collect()
}

pub(crate) fn account(
    page: &Page,
    text: &Text,
    placed: &Placed,
    passages: &[Range<usize>],
) -> Alignment {
    let regions = page.regions.iter().enumerate();
    let region_of =
        Vec::from_iter(regions.flat_map(|(index, r)| r.lines.iter().map(move |_| index)));
    let (mut alignment, mut texts) = (Alignment::default(), Vec::new());
    let spelling = |first, last| &text.as_str()[text.bytes(first).start..text.bytes(last).end];
    for passage in passages.iter().filter(|passage| !passage.is_empty()) {
        let start = text.first_sign(passage.start).offset;
        let length = spelling(passage.start, passage.end - 1).chars().count();
        alignment.passages.push(start..start + length);
        texts.push(in_lines(passage, text, placed, &region_of));
        let tokens = Vec::from_iter(passage.clone());
        for word in tokens.chunk_by(|&a, &b| text.first_sign(a).word == text.first_sign(b).word) {
            let mut parts = word.iter().filter(|&&token| text.first_sign(token).is_alphanumeric());
            if parts.clone().next().is_some() {
                alignment.words += 1;
                alignment.placed += usize::from(parts.all(|token| placed.contains_key(token)));
            }
            for run in word.split(|token| placed.contains_key(token)).filter(|run| !run.is_empty())
            {
                let missing = spelling(run[0], run[run.len() - 1]).to_owned();
                alignment.missing.push(MissingText::new(text.first_sign(run[0]).offset, missing));
            }
        }
    }
    alignment.text = texts.join("\n\n");
    alignment
}

/// The passage with a line break wherever the page has one, and an empty line between regions.
fn in_lines(passage: &Range<usize>, text: &Text, placed: &Placed, region_of: &[usize]) -> String {
    let string = text.as_str();
    let tidy = |bytes: Range<usize>| Vec::from_iter(string[bytes].split_whitespace()).join(" ");
    // Marks that stand alone, such as the Quran's pause signs, go with the word before them.
    let start_of = |token: usize| match token {
        0 => 0,
        _ if token == text.token_count() => string.len(),
        _ => text.bytes(token).start,
    };
    let tokens = Vec::from_iter(placed.range(passage.clone()).map(|(&token, &line)| (token, line)));
    let (mut lines, mut start) = (String::new(), start_of(passage.start));
    for pair in tokens.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
        let [(last, line), (next, next_line)] = [pair[0], pair[1]];
        // What is missing between them is broken where the text is, if it is.
        let between = text.bytes(last).end..text.bytes(next).start;
        let unplaced = &string[between.clone()];
        let space = unplaced.rfind('\n').or_else(|| unplaced.rfind(char::is_whitespace));
        let end = space.map_or(between.end, |at| between.start + at);
        lines += &tidy(start..end);
        lines += if region_of[line] == region_of[next_line] { "\n" } else { "\n\n" };
        start = end;
    }
    lines + &tidy(start..start_of(passage.end))
}
