//! Words by pen size: Algorithm 6 of Ayyash 2016.
//!
//! Blank columns between the bodies part a line. A gap wider than the mean pen size of the parts
//! on either side is a space.
//!
//! It assumes a font whose sub-words stand closer than its strokes are thick. It fails on light
//! or loosely set fonts, and where a tail or an italic stem reaches across a space.

#[cfg(test)]
mod tests;

use tajzia_core::{Character, Ink, Line, Page, Rect, Subword, Word, most_frequent};

use crate::subwords::Pieces;

pub(crate) fn split_words(page: &mut Page) {
    for line in page.lines_mut() {
        line.words = words_of(line);
    }
}

/// Algorithm 6.
fn words_of(line: &Line) -> Vec<Word> {
    let subwords = Pieces::split_at_baseline(line).into_subwords(&line.baseline);
    let mut words: Vec<Word> = Vec::new();
    let mut previous: Option<(Rect, u32)> = None;
    for part in parts(subwords) {
        let body = Ink::union_of(part.iter().map(|subword| &subword.body));
        let (bounds, pen) = (body.bounds(), pen_size(&body));
        let joins = |(before, its_pen): (Rect, u32)| {
            2 * before.left.abs_diff(bounds.right) <= pen + its_pen + 2
        };
        let subwords = part.into_iter().map(|uncut| Subword::new(vec![uncut]));
        match words.last_mut() {
            Some(word) if previous.is_some_and(joins) => word.subwords.extend(subwords),
            _ => words.push(Word::new(subwords.collect())),
        }
        previous = Some((bounds, pen));
    }
    words
}

/// Groups the sub-words, which come from the right, that no blank column separates.
fn parts(subwords: Vec<Character>) -> Vec<Vec<Character>> {
    let mut parts: Vec<Vec<Character>> = Vec::new();
    let mut left = i32::MAX;
    for subword in subwords {
        let bounds = subword.body.bounds();
        match parts.last_mut() {
            Some(part) if bounds.right >= left => part.push(subword),
            _ => parts.push(vec![subword]),
        }
        left = left.min(bounds.left);
    }
    parts
}

/// Equation 3-5: the thickness of a part's level stroke, or of its stem if it is an upright one.
fn pen_size(part: &Ink) -> u32 {
    let (rows, columns) = (part.row_profile(), part.column_profile());
    let is_level = rows.iter().max() > columns.iter().max();
    most_frequent(if is_level { columns } else { rows }).unwrap_or(1)
}
