//! Words by pen size: Algorithm 6 of Ayyash 2016.
//!
//! Blank columns between the bodies part a line. A gap wider than the mean pen size of the parts
//! on either side is a space.
//!
//! It assumes a font whose sub-words stand closer than its strokes are thick. It fails on light
//! or loosely set fonts, and where a tail or an italic stem reaches across a space.

#[cfg(test)]
mod tests;

use rayon::prelude::*;
use tajzia_core::{Character, Ink, Line, Page, Word, most_frequent};

use crate::subwords::{join_words, split_subwords};

pub(crate) fn split_words(page: &mut Page) {
    page.lines_mut().par_bridge().for_each(|line| line.words = words_of(line));
}

/// Algorithm 6.
fn words_of(line: &Line) -> Vec<Word> {
    let (subwords, _) = split_subwords(line);
    let mut spaces = Vec::new();
    let mut previous: Option<(i32, u32)> = None;
    for part in parts(&subwords) {
        let body = Ink::union_of(part.iter().map(|subword| &subword.body));
        let (bounds, pen) = (body.bounds(), pen_size(&body));
        if let Some((left, previous_pen)) = previous.replace((bounds.left, pen)) {
            // The pseudocode's length: the last blank column's index less the first's.
            let separation = left - bounds.right - 1;
            spaces.push(separation as f32 > (pen + previous_pen) as f32 / 2.0);
        }
        spaces.extend(std::iter::repeat_n(false, part.len() - 1));
    }
    join_words(subwords, spaces)
}

/// The stretches of sub-words, which come from the right, that no blank column separates.
fn parts(subwords: &[Character]) -> impl Iterator<Item = &[Character]> {
    let mut left = i32::MAX;
    subwords.chunk_by(move |previous, next| {
        left = left.min(previous.body.bounds().left);
        next.body.bounds().right >= left
    })
}

/// Equation 3-5: the thickness of a part's level stroke, or of its stem if it is an upright one.
fn pen_size(part: &Ink) -> u32 {
    let (rows, columns) = (part.row_profile(), part.column_profile());
    let is_level = rows.iter().max() > columns.iter().max();
    most_frequent(if is_level { columns } else { rows }).unwrap_or(1)
}
