//! Characters as section 4.3 of Ayyash 2016 counts them: "last character with no splitting area is
//! not considered".
//!
//! Whether a letter has a splitting region is found on the true ink, so every method is scored on
//! the same letters. A last letter without one becomes a ligature with the letter before it.

use tajzia_characters::cut_at_every_region;
use tajzia_core::{Character, CharacterKind, Ink, Line};
use tajzia_typeset::{TrueCharacter, true_page};

use super::overlap::Patch;

/// Two letters are in one piece when it holds this share of each one's ink.
const FAIR_PART: f64 = 0.2;

/// The truth and its patches with those letters joined, and each character's index in `truth`.
pub fn without_unsplittable(
    truth: &[TrueCharacter],
    patches: &[Patch],
) -> (Vec<TrueCharacter>, Vec<Patch>, Vec<usize>) {
    let mut page = true_page(0, 0, truth);
    page.lines_mut().flat_map(Line::subwords_mut).for_each(|subword| *subword = subword.uncut());
    page.lines_mut().for_each(cut_at_every_region);
    let place = |character: &TrueCharacter| (character.line, character.word, character.subword);
    let subwords = truth.chunk_by(|a, b| place(a) == place(b));

    let (mut joined, mut origins, mut targets) = (Vec::new(), Vec::new(), Vec::new());
    for (letters, pieces) in subwords.zip(page.lines().flat_map(Line::subwords)) {
        let counted = letters.len() - usize::from(ends_unsplit(letters, &pieces.characters));
        origins.extend(targets.len()..targets.len() + counted);
        targets.extend((0..letters.len()).map(|index| joined.len() + index.min(counted - 1)));
        joined.extend_from_slice(&letters[..counted]);
        if let (Some(before), Some(last)) = (joined.last_mut(), letters.get(counted)) {
            before.letters += last.letters;
        }
    }
    let moved = |patch: &Patch| Patch { character: targets[patch.character], ..*patch };
    (joined, patches.iter().map(moved).collect(), origins)
}

fn ends_unsplit(letters: &[TrueCharacter], pieces: &[Character]) -> bool {
    let [.., before, last] = letters else { return false };
    let holds = |piece: &Ink, letter: &Ink| {
        piece.intersection(letter).area() as f64 > FAIR_PART * letter.area() as f64
    };
    let holds_both =
        |piece: &Character| [before, last].iter().all(|c| holds(&piece.body, &c.letter));
    last.kind == CharacterKind::Letter && pieces.iter().any(holds_both)
}
