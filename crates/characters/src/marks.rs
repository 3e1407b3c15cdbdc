//! Turns the pieces of a cut body into characters, and gives each mark to its character.

use tajzia_core::{Baseline, Character, CharacterKind, Ink, Line, Mark};

/// Cuts every uncut sub-word of letters in `line`.
///
/// `cut` shares a sub-word's body among its characters, in reading order. It is given the
/// sub-word and the line's baseline.
pub(crate) fn cut_letters(line: &mut Line, mut cut: impl FnMut(&Character, &Baseline) -> Vec<Ink>) {
    for subword in line.words.iter_mut().flat_map(|word| &mut word.subwords) {
        let [uncut] = subword.characters.as_mut_slice() else { continue };
        if uncut.kind != CharacterKind::Letter || uncut.body.is_empty() {
            continue;
        }
        let mut bodies = cut(uncut, &line.baseline);
        bodies.retain(|body| !body.is_empty());
        if bodies.len() > 1 {
            subword.characters = letters(bodies, std::mem::take(&mut uncut.marks));
        }
    }
}

/// One letter for each of `bodies`, with the marks that belong to it.
fn letters(bodies: Vec<Ink>, marks: Vec<Mark>) -> Vec<Character> {
    let mut owned = vec![Vec::new(); bodies.len()];
    for mark in marks {
        owned[owner(&mark.ink, &bodies)].push(mark);
    }
    let letter = |(body, marks)| Character::new(CharacterKind::Letter, body, marks);
    bodies.into_iter().zip(owned).map(letter).collect()
}

/// The index of the body that shares the most columns with `mark`, or else is nearest.
pub(crate) fn owner(mark: &Ink, bodies: &[Ink]) -> usize {
    let overlap = |&index: &usize| bodies[index].bounds().horizontal_overlap(mark.bounds());
    (0..bodies.len()).max_by_key(overlap).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use tajzia_core::{MarkKind, Subword, Word};

    use super::*;

    fn halved(kind: CharacterKind) -> Vec<Character> {
        let body = Ink::from_picture("......\n......\n######");
        let dot = Mark::new(MarkKind::Dots, Ink::from_picture(".#...."));
        let mut line = Line::new(body.union(&dot.ink), Baseline::of_peak_row(&body));
        let uncut = Character::new(kind, body, vec![dot]);
        line.words = vec![Word::new(vec![Subword::new(vec![uncut])])];
        cut_letters(&mut line, |uncut, _| uncut.body.partition(2, |x, _| usize::from(x < 3)));
        line.characters().cloned().collect()
    }

    #[test]
    fn a_dot_goes_to_the_letter_under_it() {
        let marks: Vec<_> = halved(CharacterKind::Letter).iter().map(|c| c.marks.len()).collect();
        assert_eq!(marks, [0, 1]);
    }

    #[test]
    fn only_letters_are_cut() {
        assert_eq!(halved(CharacterKind::Digit).len(), 1);
    }
}
