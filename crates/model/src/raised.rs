//! Raised note numbers, which are too small and too high for the network to read in their line.
//!
//! It calls them stray, or guesses. So each raised cluster of stray ink or digits is read again as a
//! line of its own, and if that gives a number, it follows the word that it stands over or after.

use tajzia_core::{Baseline, Character, CharacterKind, Ink, Rect, Subword, Word};

use crate::normalise::LineTransform;

/// A raised sign ends at least this many ascents above the baseline.
const RAISED: f32 = 0.45;
/// Its brackets or digits are between these many ascents high. Specks and dots are lower.
const HEIGHTS: std::ops::Range<f32> = 0.28..1.1;
/// The signs of one number are at most this many ascents apart.
const GAP: f32 = 0.3;
/// A number is believed if its signs have this mean confidence.
const LEAST_CONFIDENCE: f32 = 0.5;

/// The raised ones among a line's `components`, if any of them is as high as a digit.
pub(crate) fn candidates(components: &[Ink], transform: &LineTransform) -> Vec<Ink> {
    let ascent = transform.ascent();
    let raised = components.iter().filter(|component| {
        let bounds = component.bounds();
        transform.baseline_at(bounds.left) - bounds.bottom as f32 >= RAISED * ascent
    });
    let has_sign = raised.clone().any(|component| has_height_of_sign(component, ascent));
    if has_sign { raised.cloned().collect() } else { Vec::new() }
}

fn has_height_of_sign(component: &Ink, ascent: f32) -> bool {
    HEIGHTS.contains(&(component.bounds().height() as f32 / ascent))
}

/// Adds the numbers among a line's `raised` components to its `words`. `read` reads ink as a line.
pub(crate) fn add_numbers(
    words: &mut Vec<Word>,
    ink: &Ink,
    mut raised: Vec<Ink>,
    ascent: f32,
    read: impl Fn(&Ink, &Baseline) -> Vec<Word>,
) {
    let is_settled = |each: &&Character| each.kind != CharacterKind::Digit;
    let settled = || words.iter().flat_map(Word::characters).filter(is_settled);
    let parts = || settled().flat_map(Character::parts);
    let stray_area = ink.area().saturating_sub(parts().map(Ink::area).sum());
    if raised.is_empty() || (stray_area as f32) < HEIGHTS.start * ascent {
        return;
    }
    let is_stray = |component: &&Ink| {
        let settled: usize = parts().map(|part| part.intersection(component).area()).sum();
        2 * settled < component.area()
    };
    let signs = raised.iter().filter(|component| has_height_of_sign(component, ascent));
    let seeds: Vec<Ink> = signs.filter(is_stray).cloned().collect();
    while let Some(seed) = raised.iter().position(|component| seeds.contains(component)) {
        let cluster = take_cluster(raised.swap_remove(seed), &mut raised, ascent);
        if let Some(number) = read_number(&cluster, &read) {
            insert(words, number, &cluster);
        }
    }
}

/// `seed` with those of `others` that stand in a row with it.
fn take_cluster(seed: Ink, others: &mut Vec<Ink>, ascent: f32) -> Ink {
    let mut cluster = seed;
    let is_next = |row: Rect, other: Rect| {
        -row.horizontal_overlap(other) as f32 <= GAP * ascent
            && 3 * row.vertical_overlap(other) >= 2 * row.height().min(other.height())
            && other.width() <= row.height()
    };
    while let Some(next) = others.iter().position(|it| is_next(cluster.bounds(), it.bounds())) {
        cluster = cluster.union(&others.swap_remove(next));
    }
    cluster
}

/// The signs of `cluster`, if they are digits between brackets. Bare digits are too like marks.
fn read_number(cluster: &Ink, read: impl Fn(&Ink, &Baseline) -> Vec<Word>) -> Option<Vec<Subword>> {
    let Rect { left, right, bottom, .. } = cluster.bounds();
    // Brackets hang below the baseline by about a quarter of their height.
    let level = bottom as f32 - cluster.bounds().height() as f32 / 4.0;
    let words = read(cluster, &Baseline::level(left as f32, right as f32, level));
    let signs: Vec<Subword> = words.into_iter().flat_map(|word| word.subwords).collect();
    let characters = || signs.iter().flat_map(|sign| &sign.characters);
    let is_bracket =
        |each: &&Character| matches!(each.text.as_deref(), Some("(" | ")" | "[" | "]"));
    let digits = characters().filter(|each| each.kind == CharacterKind::Digit).count();
    let (brackets, count) = (characters().filter(is_bracket).count(), characters().count());
    let confidence: f32 = characters().filter_map(|each| each.confidence).sum();
    (digits.min(brackets) > 0
        && digits + brackets == count
        && confidence >= LEAST_CONFIDENCE * count as f32)
        .then_some(signs)
}

/// Puts `number` in place of what the line's own reading made of `cluster`, unless that is letters.
fn insert(words: &mut Vec<Word>, number: Vec<Subword>, cluster: &Ink) {
    let is_letter = |subword: &Subword| subword.characters[0].kind == CharacterKind::Letter;
    let is_covered = |each: &Character| each.body.difference(cluster).is_empty();
    let letters = words.iter().flat_map(|word| &word.subwords).filter(|it| is_letter(it));
    if letters.clone().count() == 0 || letters.flat_map(|it| &it.characters).any(is_covered) {
        return;
    }
    for word in words.iter_mut() {
        word.subwords.retain(|subword| !subword.characters.iter().all(is_covered));
        for character in word.subwords.iter_mut().flat_map(|subword| &mut subword.characters) {
            character.body = character.body.difference(cluster);
            character.marks.iter_mut().for_each(|mark| mark.ink = mark.ink.difference(cluster));
            character.marks.retain(|mark| !mark.ink.is_empty());
        }
    }
    words.retain(|word| !word.subwords.is_empty());
    let start = |word: &Word| word.subwords[0].characters[0].body.bounds().right;
    let is_before = |word: &&mut Word| {
        start(word) as f32 > cluster.bounds().centre().x && word.subwords.iter().any(is_letter)
    };
    if let Some(word) = words.iter_mut().filter(is_before).min_by_key(|word| start(word)) {
        // A comma or a bracket on its right comes before it.
        let is_passed =
            |sign: &Subword| is_letter(sign) || sign.bounds().left >= cluster.bounds().right;
        let end = word.subwords.iter().rposition(is_passed).map_or(0, |last| last + 1);
        word.subwords.splice(end..end, number);
    } else {
        words.insert(0, Word::new(number));
    }
}
