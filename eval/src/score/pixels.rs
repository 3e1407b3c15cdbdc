//! Scores against pixel-exact truth, at every level of the tree.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;
use tajzia_core::{Character, CharacterKind, Ink, Page, Rect};
use tajzia_typeset::{TrueCharacter, true_text};

use super::matching::{MIN_PART_AREA, Matching, RULES, Rule, Shares, Verdict};
use super::overlap::{Patch, Role, patches};
use super::{Count, Fault, Level, Panel, Position, Score, cuts, shapes, thesis};
use crate::truth::text;

pub fn score(truth: &[TrueCharacter], page: &Page, score: &mut Score) -> Result<()> {
    let patches = patches(truth, page);
    let found: Vec<&Character> = page.characters().collect();
    for (rule, segment_of) in RULES.iter().zip(&segments_by_level(page)) {
        let level = Judged::new(rule, truth, &patches, &found, segment_of);
        level.count(rule.level, |index| index, score);
        level.count_faults(score);
        if rule.level == Level::Character {
            level.count_letters(score);
            level.count_marks(&patches, score);
            score.levels.add(Level::Cut, cuts::count(truth, &patches));
            let (joined, patches, origins) = thesis::without_unsplittable(truth, &patches);
            let level = Judged::new(rule, &joined, &patches, &found, segment_of);
            level.count(Level::ThesisCharacter, |index| origins[index], score);
        }
    }
    let lines: Vec<_> = page.lines().collect();
    shapes::score_text(&text::words(&true_text(truth)), &lines, score)?;
    Ok(())
}

/// For each level of [`RULES`], the segment of each found character. Both count from 1.
fn segments_by_level(page: &Page) -> [Vec<u32>; 4] {
    let mut levels = [0; 4].map(|none| vec![none]);
    let (mut words, mut subwords, mut characters) = (0, 0, 0);
    for (line, lines) in page.lines().zip(1..) {
        for word in &line.words {
            words += 1;
            for subword in &word.subwords {
                subwords += 1;
                for _ in &subword.characters {
                    characters += 1;
                    let numbers = [lines, words, subwords, characters];
                    levels.iter_mut().zip(numbers).for_each(|(level, number)| level.push(number));
                }
            }
        }
    }
    levels
}

/// One level of one page, matched.
struct Judged<'a> {
    rule: &'a Rule,
    truth: &'a [TrueCharacter],
    found: &'a [&'a Character],
    segment_of: &'a [u32],
    /// The found segments that this level judges.
    segments: BTreeSet<u32>,
    verdicts: BTreeMap<usize, Verdict>,
}

impl<'a> Judged<'a> {
    fn new(
        rule: &'a Rule,
        truth: &'a [TrueCharacter],
        patches: &[Patch],
        found: &'a [&'a Character],
        segment_of: &'a [u32],
    ) -> Self {
        let matching = Matching::new(rule, truth, patches, segment_of);
        let segments = segment_of[1..].iter().copied().filter(|&s| !matching.is_excused(s));
        let (segments, verdicts) = (segments.collect(), matching.verdicts());
        Self { rule, truth, found, segment_of, segments, verdicts }
    }

    fn right(&self) -> impl Iterator<Item = &Verdict> {
        self.verdicts.values().filter(|verdict| verdict.fault.is_none())
    }

    /// Counts its units as `level`. `origin` gives a true character's index in the page's truth.
    fn count(&self, level: Level, origin: impl Fn(usize) -> usize, score: &mut Score) {
        // A ligature that came letter by letter is still one find.
        let spare: usize = self.right().map(|verdict| verdict.segments.len() - 1).sum();
        let count =
            Count::new(self.verdicts.len(), self.right().count(), self.segments.len() - spare);
        score.levels.add(level, count);
        let indices = (0..self.truth.len()).rev();
        let firsts: BTreeMap<usize, usize> =
            indices.map(|index| (self.rule.unit_of(self.truth, index), origin(index))).collect();
        score.units.extend(self.verdicts.iter().map(|(unit, v)| (level, firsts[unit], v.fault)));
    }

    fn count_faults(&self, score: &mut Score) {
        for (&unit, verdict) in &self.verdicts {
            if let Some(fault) = verdict.fault {
                score.add_fault(fault, || self.illustrate(unit));
            }
        }
    }

    fn count_letters(&self, score: &mut Score) {
        for (&index, verdict) in &self.verdicts {
            let character = &self.truth[index];
            let joins = |other: Option<usize>| {
                other
                    .and_then(|i| self.truth.get(i))
                    .is_some_and(|c| c.subword == character.subword)
            };
            let position = match (joins(index.checked_sub(1)), joins(Some(index + 1))) {
                (false, false) => Position::Isolated,
                (false, true) => Position::Initial,
                (true, true) => Position::Medial,
                (true, false) => Position::Final,
            };
            let letter = text::words(&character.text).concat();
            score.letters.add((letter, position), Count::one(verdict.fault.is_none()));
        }
        let right: BTreeSet<u32> = self.right().flat_map(|v| v.segments.iter().copied()).collect();
        for segment in &self.segments {
            score.add_confidence(self.found[*segment as usize - 1], right.contains(segment));
        }
    }

    /// A vowel mark is right when most of it is in a segment that stands for its letter.
    fn count_marks(&self, patches: &[Patch], score: &mut Score) {
        let mut marks = BTreeMap::<(usize, u32), Shares>::new();
        for patch in patches.iter().filter(|patch| patch.role == Role::Vowel) {
            if self.truth[patch.character].kind == CharacterKind::Letter {
                marks
                    .entry((patch.character, patch.piece))
                    .or_default()
                    .add(patch.label, patch.area);
            }
        }
        for (&(letter, _), shares) in marks.iter().filter(|m| m.1.total() >= MIN_PART_AREA) {
            let verdict = self.verdicts.get(&letter);
            let is_right = verdict.is_some_and(|v| v.segments.contains(&shares.holder()));
            score.levels.add(Level::Mark, Count::one(is_right));
            score.units.push((Level::Mark, letter, (!is_right).then_some(Fault::StrayMark)));
            if !is_right {
                score.add_fault(Fault::StrayMark, || self.illustrate(letter));
            }
        }
    }

    /// The units around `unit`, and the segments in the same window.
    fn illustrate(&self, unit: usize) -> [Panel; 2] {
        let unit_of = |index| self.rule.unit_of(self.truth, index);
        let members = (0..self.truth.len()).filter(|&index| unit_of(index) == unit);
        let focus = Rect::around(members.clone().map(|index| self.truth[index].ink().bounds()));
        let words: BTreeSet<u32> = members.map(|index| self.truth[index].word).collect();
        let context = self.truth.iter().filter(|character| words.contains(&character.word));
        let context = Rect::around(context.map(|character| character.ink().bounds()));
        let (across, down) = match self.rule.level {
            Level::Line => (0, context.height() / 2),
            Level::Word => (context.height(), 0),
            _ => (0, 0),
        };
        let Rect { left, top, right, bottom } = context.grown(context.height() / 8);
        let window = Rect::new(left - across, top - down, right + across, bottom + down);

        let units = self.truth.iter().enumerate();
        let units =
            units.flat_map(|(i, c)| [&c.letter, &c.joins, &c.vowels].map(|k| (unit_of(i), k)));
        let segments = self.found.iter().zip(&self.segment_of[1..]);
        let segments = segments.flat_map(|(c, &s)| c.parts().map(move |ink| (s as usize, ink)));
        [panel(window, focus, units), panel(window, focus, segments)]
    }
}

/// A picture in which inks of one number are one segment.
fn panel<'a>(window: Rect, focus: Rect, inks: impl Iterator<Item = (usize, &'a Ink)>) -> Panel {
    let mut segments = BTreeMap::<usize, Vec<&Ink>>::new();
    for (number, ink) in inks.filter(|(_, ink)| !ink.bounds().intersection(window).is_empty()) {
        segments.entry(number).or_default().push(ink);
    }
    Panel::picture(window, Some(focus), segments.into_values().map(Ink::union_of))
}
