//! Scores against a transcription: word shapes, and letters where the result has text.
//!
//! Text tells how many characters each sub-word has, and that list is a word's shape. A word is
//! correct when the alignment of found and true shapes pairs it with an equal one. So a cut too
//! many or too few is seen, and a misplaced one is not.

use anyhow::Result;
use tajzia_core::{Character, CharacterKind, Line, Rect, Word};

use super::align::{align, edit_distance};
use super::{Count, Fault, Level, Panel, Score};
use crate::truth::text::{self, Shape};

/// One more right word outweighs any number of characters in the others.
const WORD_GAIN: u64 = 1 << 32;

pub fn score(transcription: &str, lines: &[&Line], score: &mut Score) -> Result<()> {
    let true_words = text::words(transcription);
    let true_shapes: Vec<Shape> = true_words.iter().map(|word| text::shape(word)).collect();
    let words = lines.iter().flat_map(|line| &line.words).map(|word| (word, shape(word)));
    let (words, shapes): (Vec<_>, Vec<_>) = words.filter(|(_, shape)| !shape.is_empty()).unzip();
    let gain = |a: &Shape, b: &Shape| u64::from(a == b) * (WORD_GAIN + length(a) as u64);
    let (total, pairs) = align(&true_shapes, &shapes, gain)?;

    let characters = |shapes: &[Shape]| shapes.iter().map(length).sum();
    let right = (total % WORD_GAIN) as usize;
    score.levels.add(Level::WordShape, Count::new(true_shapes.len(), pairs.len(), shapes.len()));
    let count = Count::new(characters(&true_shapes), right, characters(&shapes));
    score.levels.add(Level::ShapeCharacter, count);

    let mut next = (0, 0);
    for end in pairs.into_iter().chain([(true_shapes.len(), shapes.len())]) {
        let (wanted, got) = (next.0..end.0, next.1..end.1);
        if let Some(fault) = diagnose(&true_shapes[wanted.clone()], &shapes[got.clone()]) {
            score.add_fault(fault, || {
                [Panel::Text(true_words[wanted].join(" ")), picture(&words[got])]
            });
        }
        next = (end.0 + 1, end.1 + 1);
    }
    for (character, is_right) in score_text(&true_words, lines, score)? {
        score.add_confidence(character, is_right);
    }
    Ok(())
}

/// Counts the edits between the texts, and gives each found letter with whether it is read right.
pub fn score_text<'a>(
    true_words: &[String],
    lines: &[&'a Line],
    score: &mut Score,
) -> Result<Vec<(&'a Character, bool)>> {
    let expected: Vec<char> = true_words.join(" ").chars().collect();
    let found: Vec<String> = lines.iter().filter_map(|line| line.text()).collect();
    let found: Vec<char> = text::words(&found.join(" ")).join(" ").chars().collect();
    let (edits, is_kept) = edit_distance(&expected, &found)?;
    let mut count = Count::new(expected.len(), expected.len(), found.len());
    count.correct -= edits as i64;
    score.levels.add(Level::Text, count);

    let mut verdicts = found.iter().zip(is_kept).filter(|(sign, _)| **sign != ' ');
    let judge = |character: &'a Character| {
        let letters = text::letters(character.text.as_deref()?).len();
        let kept = verdicts.by_ref().take(letters).filter(|(_, is_kept)| *is_kept).count();
        (letters > 0).then_some((character, kept == letters))
    };
    Ok(lines.iter().flat_map(|line| line.characters()).filter_map(judge).collect())
}

fn shape(word: &Word) -> Shape {
    let is_letter = |character: &&Character| character.kind == CharacterKind::Letter;
    let counts = word.subwords.iter().map(|part| part.characters.iter().filter(is_letter).count());
    counts.filter(|&count| count > 0).collect()
}

fn length(shape: &Shape) -> usize {
    shape.iter().sum()
}

/// What went wrong in a stretch between two right words.
fn diagnose(wanted: &[Shape], got: &[Shape]) -> Option<Fault> {
    let sizes = |shapes: &[Shape]| {
        [shapes.len(), shapes.iter().map(Vec::len).sum(), shapes.iter().map(length).sum()]
    };
    let faults = [
        [Fault::MergedWords, Fault::SplitWord],
        [Fault::MergedSubwords, Fault::SplitSubword],
        [Fault::MissedCut, Fault::ExtraCut],
    ];
    let mut levels = sizes(wanted).into_iter().zip(sizes(got)).zip(faults);
    match (wanted, got) {
        ([], []) => None,
        (_, []) => Some(Fault::NotFound),
        ([], _) => Some(Fault::FalseWord),
        _ => Some(match levels.find(|((wanted, got), _)| wanted != got) {
            Some(((wanted, got), [merged, _])) if got < wanted => merged,
            Some((_, [_, split])) => split,
            None => Fault::MisplacedCut,
        }),
    }
}

fn picture(words: &[&Word]) -> Panel {
    let window = Rect::around(words.iter().map(|word| word.bounds()));
    let segments = words.iter().flat_map(|word| word.characters()).map(Character::ink);
    Panel::picture(window, None, segments)
}
