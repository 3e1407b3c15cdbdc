//! Characters as the line network reads them, fitted to the sub-words of any word method.

use tajzia_core::{
    Character, CharacterKind, Ink, Line, Mark, Page, Reading, Rect, Subword, Trace, distinct_colour,
};
use tajzia_model::Model;

pub(crate) fn cut_characters(page: &mut Page, model: &Model, trace: &Trace) {
    model.read_lines(page.lines_mut());
    for line in page.lines_mut() {
        let Some(reading) = line.reading.take() else { continue };
        let sources: Option<Vec<&Subword>> =
            line.subwords().map(|s| reading.source_of(s)).collect();
        match sources {
            Some(cuts) => {
                line.subwords_mut().zip(cuts).for_each(|(uncut, cut)| uncut.clone_from(cut))
            }
            None => fit_to_subwords(line, &reading),
        }
        line.reading = Some(reading);
    }
    trace.draw("characters-learned", Rect::of_size(page.width, page.height), |canvas| {
        for (index, character) in page.characters().enumerate() {
            canvas.ink(&character.ink(), distinct_colour(index));
        }
    });
}

/// Each character goes to the sub-word that holds most of its body, and keeps only ink there.
///
/// Ink of a sub-word that this leaves over goes to its nearest character, so none changes sub-word.
fn fit_to_subwords(line: &mut Line, reading: &Reading) {
    let inks: Vec<Ink> = line.subwords().map(Subword::ink).collect();
    let mut cuts: Vec<Vec<Character>> = vec![Vec::new(); inks.len()];
    let mut ranks = vec![usize::MAX; inks.len()];
    for (rank, character) in reading.characters().enumerate() {
        let shared = inks.iter().map(|ink| ink.intersection(&character.body).area()).enumerate();
        if let Some((home, _)) = shared.filter(|&(_, area)| area > 0).max_by_key(|&(_, area)| area)
        {
            ranks[home] = ranks[home].min(rank);
            cuts[home].push(restricted(character, &inks[home]));
        }
    }
    for (subword, mut cut) in line.subwords_mut().zip(cuts).filter(|(_, cut)| !cut.is_empty()) {
        let taken = Ink::union_of(cut.iter().flat_map(Character::parts));
        let bodies: Vec<Ink> = cut.iter().map(|character| character.body.clone()).collect();
        for piece in subword.body().difference(&taken).components() {
            let body = &mut cut[crate::marks::owner(&piece, &bodies)].body;
            *body = body.union(&piece);
        }
        for mark in subword.marks() {
            let ink = mark.ink.difference(&taken);
            if !ink.is_empty() {
                cut[crate::marks::owner(&ink, &bodies)].marks.push(Mark::new(mark.kind, ink));
            }
        }
        subword.characters = cut;
    }
    put_in_logical_order(line, &ranks);
}

/// Rule-based word methods go from the right throughout, but numbers and Latin run the other way.
///
/// `ranks` has the place of each sub-word in the reading.
fn put_in_logical_order(line: &mut Line, ranks: &[usize]) {
    let is_foreign = |s: &Subword| s.characters.iter().all(|c| c.kind != CharacterKind::Letter);
    let mut ranks = ranks.iter().copied();
    let mut words = Vec::new();
    for mut word in line.words.drain(..) {
        let mut subwords: Vec<_> = word.subwords.drain(..).zip(ranks.by_ref()).collect();
        let first = subwords.iter().map(|&(_, rank)| rank).min().unwrap_or(usize::MAX);
        word.subwords = sorted_where(&mut subwords, is_foreign);
        words.push((word, first));
    }
    line.words = sorted_where(&mut words, |word| word.subwords.iter().all(is_foreign));
}

/// The items, with each stretch of `movable` ones sorted by rank.
fn sorted_where<T>(ranked: &mut Vec<(T, usize)>, movable: impl Fn(&T) -> bool) -> Vec<T> {
    for stretch in ranked.chunk_by_mut(|a, b| movable(&a.0) && movable(&b.0)) {
        stretch.sort_by_key(|&(_, rank)| rank);
    }
    ranked.drain(..).map(|(item, _)| item).collect()
}

fn restricted(character: &Character, ink: &Ink) -> Character {
    let mut part = character.clone();
    part.body = part.body.intersection(ink);
    part.marks.iter_mut().for_each(|mark| mark.ink = mark.ink.intersection(ink));
    part.marks.retain(|mark| !mark.ink.is_empty());
    part
}
