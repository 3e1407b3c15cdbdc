//! Matches the true units of one level with the found segments.
//!
//! A unit is right when its segment overlaps it closely, holds most of each of its parts, and
//! holds most of no other unit's part. The parts of a character are its body and each dot, and
//! those of a larger unit are its characters: overlap alone would overlook a lost dot or a lost
//! short letter.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use tajzia_core::CharacterKind;
use tajzia_typeset::TrueCharacter;

use super::overlap::{Patch, Role};
use super::{Fault, Level};

/// A part or vowel mark of fewer pixels is an accident of rasterising, and is not judged.
pub const MIN_PART_AREA: usize = 4;

/// What a level asks of a segment, and what its failures are called.
pub struct Rule {
    pub level: Level,
    /// The least intersection over union.
    min_overlap: f64,
    merged: Fault,
    split: Fault,
}

/// The levels of the tree, from the top. The smaller the unit, the more its edge weighs.
pub const RULES: [Rule; 4] = [
    Rule::new(Level::Line, 0.95, Fault::MergedLines, Fault::SplitLine),
    Rule::new(Level::Word, 0.90, Fault::MergedWords, Fault::SplitWord),
    Rule::new(Level::Subword, 0.85, Fault::MergedSubwords, Fault::SplitSubword),
    Rule::new(Level::Character, 0.80, Fault::MissedCut, Fault::ExtraCut),
];

impl Rule {
    const fn new(level: Level, min_overlap: f64, merged: Fault, split: Fault) -> Self {
        Self { level, min_overlap, merged, split }
    }

    /// The unit that true character `index` belongs to.
    pub fn unit_of(&self, truth: &[TrueCharacter], index: usize) -> usize {
        match self.level {
            Level::Line => truth[index].line as usize,
            Level::Word => truth[index].word as usize,
            Level::Subword => truth[index].subword as usize,
            _ => index,
        }
    }

    /// Whether this ink counts. Joins never do below words, so a cut anywhere on one is right.
    fn counts(&self, kind: CharacterKind, role: Role) -> bool {
        match self.level {
            Level::Line => true,
            Level::Word => kind != CharacterKind::Punctuation,
            _ => kind == CharacterKind::Letter && role == Role::Letter,
        }
    }
}

/// The pixels that each segment has of something. Segment 0 is what none has.
#[derive(Default)]
pub struct Shares(BTreeMap<u32, usize>);

impl Shares {
    pub fn add(&mut self, segment: u32, area: usize) {
        *self.0.entry(segment).or_default() += area;
    }

    pub fn total(&self) -> usize {
        self.0.values().sum()
    }

    /// The segment with the largest share.
    pub fn holder(&self) -> u32 {
        self.ranked().first().map_or(0, |&(segment, _)| segment)
    }

    fn ranked(&self) -> Vec<(u32, usize)> {
        let mut shares: Vec<_> = self.0.iter().map(|(&segment, &area)| (segment, area)).collect();
        shares.sort_by_key(|&(_, area)| Reverse(area));
        shares
    }
}

/// How one true unit came out.
pub struct Verdict {
    /// The segments that stand for it, right or not. A ligature may have one for each letter.
    pub segments: Vec<u32>,
    pub fault: Option<Fault>,
}

/// One level's ink, by unit, by part and by segment.
pub struct Matching<'a> {
    rule: &'a Rule,
    truth: &'a [TrueCharacter],
    units: BTreeMap<usize, Shares>,
    /// The segments that hold each unit's parts, the largest part first.
    part_holders: BTreeMap<usize, Vec<u32>>,
    /// The units that each segment holds a part of.
    guests: BTreeMap<u32, BTreeSet<usize>>,
    /// The ink that counts in each segment.
    areas: Shares,
    /// The segments that hold ink of a digit, a punctuation mark or Latin.
    beside_letters: BTreeSet<u32>,
}

impl<'a> Matching<'a> {
    /// `segment_of[label]` is the segment that a found character is in, counted from 1.
    pub fn new(
        rule: &'a Rule,
        truth: &'a [TrueCharacter],
        patches: &[Patch],
        segment_of: &[u32],
    ) -> Self {
        let (mut units, mut areas) = (BTreeMap::<usize, Shares>::new(), Shares::default());
        let mut parts = BTreeMap::<(usize, u32), Shares>::new();
        let mut beside_letters = BTreeSet::new();
        for &Patch { character, role, piece, label, area } in patches {
            let (kind, segment) = (truth[character].kind, segment_of[label as usize]);
            if kind != CharacterKind::Letter && segment != 0 {
                beside_letters.insert(segment);
            }
            if rule.counts(kind, role) {
                units.entry(rule.unit_of(truth, character)).or_default().add(segment, area);
                areas.add(segment, area);
                if role == Role::Letter {
                    let piece = if rule.level == Level::Character { piece } else { 0 };
                    parts.entry((character, piece)).or_default().add(segment, area);
                }
            }
        }
        let mut parts: Vec<_> = parts.iter().filter(|p| p.1.total() >= MIN_PART_AREA).collect();
        parts.sort_by_key(|(_, shares)| Reverse(shares.total()));
        let mut part_holders = BTreeMap::<usize, Vec<u32>>::new();
        let mut guests = BTreeMap::<u32, BTreeSet<usize>>::new();
        for (&(character, _), shares) in parts {
            let (unit, holder) = (rule.unit_of(truth, character), shares.holder());
            part_holders.entry(unit).or_default().push(holder);
            guests.entry(holder).or_default().insert(unit);
        }
        Self { rule, truth, units, part_holders, guests, areas, beside_letters }
    }

    /// Whether `segment` holds nothing but signs that this level does not judge.
    pub fn is_excused(&self, segment: u32) -> bool {
        self.beside_letters.contains(&segment) && !self.areas.0.contains_key(&segment)
    }

    pub fn verdicts(&self) -> BTreeMap<usize, Verdict> {
        self.units.iter().map(|(&unit, shares)| (unit, self.judge(unit, shares))).collect()
    }

    fn judge(&self, unit: usize, shares: &Shares) -> Verdict {
        let is_character = self.rule.level == Level::Character;
        let allowed = if is_character { self.truth[unit].letters as usize } else { 1 };
        let is_own =
            |&(segment, area): &(u32, usize)| segment != 0 && 2 * area > self.areas.0[&segment];
        let ranked = shares.ranked();
        let (own, shared): (Vec<u32>, Vec<usize>) =
            ranked.iter().copied().take(allowed).filter(is_own).unzip();
        let shared: usize = shared.iter().sum();
        let own_area: usize = own.iter().map(|segment| self.areas.0[segment]).sum();
        let overlap = shared as f64 / (shares.total() + own_area - shared) as f64;
        let keeps_parts = self.holders(unit).iter().all(|holder| own.contains(holder));
        let is_alone = own.iter().all(|&segment| self.others_in(segment, unit).next().is_none());
        let is_whole = keeps_parts && is_alone;

        let main = shares.holder();
        let is_merged = self.others_in(main, unit).any(|other| self.units[&other].holder() == main);
        let fault = match () {
            () if is_whole && overlap >= self.rule.min_overlap => None,
            () if main == 0 => Some(Fault::NotFound),
            () if is_merged => Some(self.rule.merged),
            () if ranked.into_iter().filter(is_own).count() > allowed => Some(self.rule.split),
            () if !is_character => Some(Fault::StrayInk),
            () if is_whole || !self.keeps_body(unit, &own) => Some(Fault::MisplacedCut),
            () => Some(Fault::StrayDots),
        };
        let segments = if own.is_empty() && main != 0 { vec![main] } else { own };
        Verdict { segments, fault }
    }

    fn holders(&self, unit: usize) -> &[u32] {
        self.part_holders.get(&unit).map_or(&[], Vec::as_slice)
    }

    fn keeps_body(&self, unit: usize, own: &[u32]) -> bool {
        self.holders(unit).first().is_some_and(|holder| own.contains(holder))
    }

    fn others_in(&self, segment: u32, unit: usize) -> impl Iterator<Item = usize> {
        self.guests.get(&segment).into_iter().flatten().copied().filter(move |&other| other != unit)
    }
}
