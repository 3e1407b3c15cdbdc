//! Which tokens of the text each line is offered.
//!
//! A token whose letters were paired with a line's is that line's. Punctuation, misread words and
//! words that are not on the page have no such pairs, and are offered to the lines on both sides.

use std::collections::{BTreeMap, HashMap, HashSet};

use tajzia_core::{Line, Page};

use crate::passages::pair_letters;
use crate::signs::signs;
use crate::text::Text;

/// How many unpaired tokens a line is offered on each side of a paired one.
const NEIGHBOURS: usize = 10;
/// How many a line without any pair is offered: more than a line holds.
const LINE_TOKENS: usize = 40;

/// The line, by its index on the page, of each token that has been placed.
pub(crate) type Placed = BTreeMap<usize, usize>;

pub(crate) struct Offers {
    token_count: usize,
    /// The line that has most of each paired token's letters.
    homes: HashMap<usize, usize>,
    /// Each line's paired tokens, in its own order.
    paired: Vec<Vec<usize>>,
}

/// The keys of the letters and digits that were read in `line`.
pub(crate) fn letters_read(line: &Line) -> Vec<char> {
    let characters = line.reading.iter().flat_map(|reading| reading.characters());
    let text: String = characters.filter_map(|character| character.text.as_deref()).collect();
    signs(&text).iter().filter(|sign| sign.is_alphanumeric()).map(|sign| sign.key).collect()
}

impl Offers {
    /// For a page whose lines have been read.
    pub(crate) fn new(page: &Page, text: &Text) -> Self {
        let (mut read, mut line_of, mut paired) = (Vec::new(), Vec::new(), Vec::new());
        for (index, line) in page.lines().enumerate() {
            read.extend(letters_read(line));
            line_of.resize(read.len(), index);
            paired.push(Vec::new());
        }
        let pairs = pair_letters(&read, &text.letters);
        let token_of = |pair: &(usize, usize)| text.token_of_letter[pair.1];
        let mut homes = HashMap::new();
        for pairs in pairs.chunk_by(|a, b| token_of(a) == token_of(b)) {
            let (token, line) = (token_of(&pairs[0]), line_of[pairs[pairs.len() / 2].0]);
            let agreeing = pairs.iter().filter(|pair| read[pair.0] == text.letters.keys[pair.1]);
            if 2 * agreeing.count() > text.token(token).len() && !homes.contains_key(&token) {
                homes.insert(token, line);
                paired[line].push(token);
            }
        }
        Self { token_count: text.token_count(), homes, paired }
    }

    /// Whether the reading of `line` has shown where in the text it is.
    pub(crate) fn is_paired(&self, line: usize) -> bool {
        !self.paired[line].is_empty()
    }

    /// The tokens that may be in `line`, in its order, once the lines before it have been `placed`.
    pub(crate) fn to_line(&self, line: usize, placed: &Placed) -> Vec<usize> {
        let is_free = |token: &usize| {
            !placed.contains_key(token) && self.homes.get(token).is_none_or(|&home| home < line)
        };
        let after =
            |token: usize, count| (token + 1..self.token_count).take_while(is_free).take(count);
        let before = |token: usize, count| {
            token - (0..token).rev().take_while(is_free).take(count).count()..token
        };
        if self.is_paired(line) {
            let around = |&token: &usize| {
                before(token, NEIGHBOURS).chain([token]).chain(after(token, NEIGHBOURS))
            };
            let mut seen = HashSet::new();
            return self.paired[line].iter().flat_map(around).filter(|&t| seen.insert(t)).collect();
        }
        let last = placed.iter().max_by_key(|&(token, line)| (line, token));
        let next = self.paired[line..].iter().flatten().next();
        let following = Vec::from_iter(last.into_iter().flat_map(|(&t, _)| after(t, LINE_TOKENS)));
        match (last, next) {
            (_, Some(&next)) if following.is_empty() => before(next, LINE_TOKENS).collect(),
            (None, None) => (0..self.token_count.min(LINE_TOKENS)).collect(),
            _ => following,
        }
    }
}
