//! Turns the pieces of a cut body into characters, and gives each mark to its character.

use tajzia_core::{Baseline, Character, CharacterKind, Hand, Ink, Line, Mark, Rect};

/// Cuts every uncut sub-word of letters in `line`.
///
/// `cut` shares a sub-word's body among its characters, in reading order. It is given the
/// sub-word and the line's baseline.
pub(crate) fn cut_letters(line: &mut Line, mut cut: impl FnMut(&Character, &Baseline) -> Vec<Ink>) {
    let hand = Hand::of_line(line);
    for subword in line.words.iter_mut().flat_map(|word| &mut word.subwords) {
        let [uncut] = subword.characters.as_mut_slice() else { continue };
        if uncut.kind != CharacterKind::Letter || uncut.body.is_empty() {
            continue;
        }
        let mut bodies = cut(uncut, &line.baseline);
        bodies.retain(|body| !body.is_empty());
        if bodies.len() > 1 {
            subword.characters = letters(bodies, std::mem::take(&mut uncut.marks), &line.baseline, hand);
        }
    }
}

/// One letter for each of `bodies`, with the marks that belong to it.
fn letters(bodies: Vec<Ink>, marks: Vec<Mark>, baseline: &Baseline, hand: Hand) -> Vec<Character> {
    let owners = Owners::new(&bodies, baseline.row_at(bodies[0].bounds().left), hand);
    let mut owned = vec![Vec::new(); bodies.len()];
    for mark in marks {
        owned[owners.of(&mark.ink)].push(mark);
    }
    let letter = |(body, marks)| Character::new(CharacterKind::Letter, body, marks);
    bodies.into_iter().zip(owned).map(letter).collect()
}

/// Finds the piece of a sub-word that a mark stands over or under, along the slant of the stems.
pub(crate) struct Owners {
    spans: Vec<Rect>,
    base: i32,
    hand: Hand,
}

impl Owners {
    pub fn new(bodies: &[Ink], base: i32, hand: Hand) -> Self {
        let spans = bodies.iter().map(|body| hand.upright_bounds(body, base)).collect();
        Self { spans, base, hand }
    }

    pub fn of(&self, mark: &Ink) -> usize {
        let span = self.hand.upright_bounds(mark, self.base);
        let overlap = |&index: &usize| (self.spans[index].horizontal_overlap(span), -self.spans[index].width());
        (0..self.spans.len()).max_by_key(overlap).unwrap_or(0)
    }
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
