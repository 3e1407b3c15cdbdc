//! Names the scripts and marks of truly cut text, which gives the class lists and the grammar.

use std::collections::BTreeMap;
use std::ops::Range;

use tajzia_adjacency::{Band, ScriptSegment, find_scripts};
use tajzia_core::{Character, Ink, Line, MarkKind, Subword, script};

use crate::graph::descriptors::{self, Descriptor};
use crate::graph::grammar::Rule;
use crate::graph::model::LONGEST_LIGATURE;
use crate::graph::templates::{Pattern, Sign, pattern};
use crate::graph::{alphabet, is_letters};

/// Everything seen in training.
#[derive(Debug, Default)]
pub(super) struct Samples {
    /// For each time that a rule was seen, the descriptors of each of its scripts.
    pub rules: BTreeMap<Rule, Vec<Vec<Vec<Descriptor>>>>,
    pub marks: BTreeMap<Sign, Vec<Pattern>>,
    pub letters: BTreeMap<char, u32>,
}

impl Samples {
    pub fn add_line(&mut self, line: &Line) {
        let band = Band::of_line(line);
        for subword in line.subwords().filter(|subword| is_letters(subword)) {
            let body = subword.body();
            self.add_scripts(subword, &body, band.under(&body, &line.baseline));
            for character in &subword.characters {
                for (sign, piece) in
                    named_dots(character).into_iter().chain(named_vowels(character))
                {
                    self.marks.entry(sign).or_default().push(pattern(&piece));
                }
                letters(character).for_each(|letter| *self.letters.entry(letter).or_default() += 1);
            }
        }
    }

    fn add_scripts(&mut self, subword: &Subword, body: &Ink, band: Band) {
        let (characters, scripts) = (&subword.characters, find_scripts(body, band));
        let mut descriptors = descriptors::of_scripts(&scripts, band);
        for (members, parts) in align(characters, &scripts) {
            let (first, last) = (members.start == 0, members.end == characters.len());
            let letters: Vec<char> = characters[members].iter().flat_map(letters).collect();
            let shape =
                |(index, &letter)| alphabet::shape_of(letter, !last || index + 1 < letters.len());
            let rule = Rule {
                shapes: letters.iter().enumerate().map(shape).collect(),
                first,
                last,
                scripts: parts,
            };
            let sample = descriptors.by_ref().take(parts).collect();
            if (1..=LONGEST_LIGATURE).contains(&letters.len()) {
                self.rules.entry(rule).or_default().push(sample);
            }
        }
    }
}

fn signs(character: &Character) -> impl Iterator<Item = char> {
    character.text.iter().flat_map(|text| text.chars())
}

fn letters(character: &Character) -> impl Iterator<Item = char> {
    signs(character).filter(|&sign| script::is_letter(sign))
}

/// Splits a sub-word wherever characters and scripts both end: some characters, and how many
/// scripts.
fn align(characters: &[Character], scripts: &[ScriptSegment]) -> Vec<(Range<usize>, usize)> {
    let shared = |c: usize, s: usize| {
        let body = &characters[c].body;
        (body.intersection(&scripts[s].core).area(), body.intersection(&scripts[s].ink).area())
    };
    let (all_characters, all_scripts) = (0..characters.len(), 0..scripts.len());
    let home = |c| Some((c, all_scripts.clone().max_by_key(|&s| shared(c, s))?));
    let owner = |s| Some((all_characters.clone().max_by_key(|&c| shared(c, s))?, s));
    let links: Vec<(usize, usize)> = all_characters
        .clone()
        .filter_map(home)
        .chain(all_scripts.clone().filter_map(owner))
        .collect();
    let mut groups = Vec::new();
    let mut start = (0, 0);
    for end in 1..=characters.len() {
        let scripts_end =
            links.iter().filter(|link| link.0 < end).map(|link| link.1 + 1).max().unwrap_or(0);
        if links.iter().all(|&(c, s)| c < end || s >= scripts_end) {
            groups.push((start.0..end, scripts_end - start.1));
            start = (end, scripts_end);
        }
    }
    groups
}

/// The pieces of one kind of mark, the largest first.
fn pieces(character: &Character, kind: MarkKind) -> Vec<Ink> {
    let marks = character.marks.iter().filter(|mark| mark.kind == kind);
    let mut pieces: Vec<Ink> = marks.flat_map(|mark| mark.ink.components()).collect();
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.area()));
    pieces
}

/// The pieces of a lone letter's dots with their classes, where their number leaves no doubt.
fn named_dots(character: &Character) -> Vec<(Sign, Ink)> {
    let [letter] = letters(character).collect::<Vec<_>>()[..] else { return Vec::new() };
    let mut pieces = pieces(character, MarkKind::Dots);
    if letter == 'ك' {
        pieces = character.body.components();
        pieces.sort_by_key(Ink::area);
        pieces.pop();
    }
    let signs: &[Sign] = match (letter, alphabet::dottings(letter)[0].dots(), pieces.len()) {
        ('ك', _, 1) => &[Sign::Kaf],
        ('آ', _, 1) => &[Sign::Madda],
        (_, 0, 1) => &[Sign::Hamza],
        (_, 2, 1) => &[Sign::TwoDots],
        (_, 3, 1) => &[Sign::ThreeDots],
        (_, dots, count) if usize::from(dots) == count => &[Sign::Dot; 3],
        _ => &[],
    };
    signs.iter().copied().zip(pieces).collect()
}

/// The same for its vowel marks.
fn named_vowels(character: &Character) -> Vec<(Sign, Ink)> {
    let mut vowels: Vec<char> =
        signs(character).filter(|&sign| script::is_vowel_mark(sign)).collect();
    vowels.sort_unstable();
    let pieces = pieces(character, MarkKind::Vowel);
    let signs: &[Sign] = match (&vowels[..], pieces.len()) {
        (['\u{64e}' | '\u{650}'], 1) => &[Sign::Stroke],
        (['\u{64b}' | '\u{64d}'], 1) => &[Sign::TwoStrokes],
        (['\u{64f}'], 1) => &[Sign::Damma],
        (['\u{64c}'], 1) => &[Sign::Dammatan],
        (['\u{651}'], 1) => &[Sign::Shadda],
        (['\u{652}'], 1) => &[Sign::Sukun],
        (['\u{64e}' | '\u{650}', '\u{651}'], 1) => &[Sign::ShaddaStroke],
        (['\u{64e}' | '\u{650}', '\u{651}'], 2) => &[Sign::Shadda, Sign::Stroke],
        (['\u{64f}', '\u{651}'], 1) => &[Sign::ShaddaDamma],
        _ => &[],
    };
    signs.iter().copied().zip(pieces).collect()
}
