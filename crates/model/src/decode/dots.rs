//! Gives each letter as many dots as its spelling has.
//!
//! Some faces set dots well to the side of their tooth, and then they vote for the neighbour. Once
//! the letters are named, that shows as a surplus beside a lack, and the nearest dots are moved.

use tajzia_core::statistics::quantile;
use tajzia_core::{Character, Ink, Mark, MarkKind};

use super::grouping::Spaced;
use crate::normalise::LineTransform;

/// Letters by their dots above and below. Those with a hamza or another sign are in none.
const DOTTINGS: [(&str, [f32; 2]); 7] = [
    ("احدرسصطعلمهوى", [0.0, 0.0]),
    ("خذزضظغفن", [1.0, 0.0]),
    ("ةتق", [2.0, 0.0]),
    ("ثشژڤڨ", [3.0, 0.0]),
    ("بج", [0.0, 1.0]),
    ("ي", [0.0, 2.0]),
    ("پچ", [0.0, 3.0]),
];
/// The size of a dot is known from a line with this many dotted letters.
const FEWEST_DOTTED: usize = 3;
/// A surplus or lack of less than this many dots is only their shape.
const TOLERANCE: f32 = 0.55;
/// Dots move to a letter only from within this many ascents of its body.
const REACH: f32 = 0.5;

/// Moves dots between the neighbours of `line`, which runs from the right.
pub(super) fn balance(line: &mut [Spaced], transform: &LineTransform) {
    let side_of = |ink: &Ink| {
        let middle = ink.bounds().centre();
        usize::from(middle.y > transform.baseline_at(middle.x as i32))
    };
    let area = |letter: &Character, side: usize| -> f32 {
        let dots = letter.marks.iter().filter(|mark| mark.kind == MarkKind::Dots);
        dots.filter(|mark| side_of(&mark.ink) == side).map(|mark| mark.ink.area() as f32).sum()
    };
    let spelt: Vec<Option<[f32; 2]>> = line.iter().map(|(_, letter)| dotting(letter)).collect();
    let sizes = line.iter().zip(&spelt).filter_map(|((_, letter), counts)| {
        let side = counts.as_ref()?.iter().position(|&count| count > 0.0)?;
        Some(area(letter, side) / counts.as_ref()?[side]).filter(|&size| size > 0.0)
    });
    let sizes: Vec<f32> = sizes.collect();
    let is_known = sizes.len() >= FEWEST_DOTTED;
    let Some(dot) = quantile(sizes, 0.5).filter(|_| is_known) else { return };

    let pairs = (1..line.len()).flat_map(|at| [[at - 1, at], [at, at - 1]]);
    for ([from, to], side) in pairs.flat_map(|pair| [(pair, 0), (pair, 1)]) {
        let (Some(has), Some(wants)) = (spelt[from], spelt[to]) else { continue };
        let lack = wants[side] - area(&line[to].1, side) / dot;
        let mut owed = (area(&line[from].1, side) / dot - has[side]).min(lack);
        let Ok([(_, giver), (_, taker)]) = line.get_disjoint_mut([from, to]) else { continue };
        let towards = if to > from { -1 } else { 1 };
        while owed > TOLERANCE {
            let is_near = |mark: &Mark| {
                let gap = -mark.ink.bounds().horizontal_overlap(taker.body.bounds());
                mark.kind == MarkKind::Dots
                    && side_of(&mark.ink) == side
                    && gap as f32 <= REACH * transform.ascent()
            };
            let near = giver.marks.iter().enumerate().filter(|(_, mark)| is_near(mark));
            let nearest =
                near.max_by_key(|(_, mark)| towards * mark.ink.bounds().centre().x as i32);
            let Some((index, _)) = nearest else { break };
            let ink = &mut giver.marks[index].ink;
            // A letter without dots has no share in them, whatever their size.
            let is_whole = has[side] == 0.0 || (ink.area() as f32 / dot) < owed + TOLERANCE;
            let moved = match is_whole {
                true => giver.marks.remove(index).ink,
                false => split_off(ink, (owed.round() * dot) as usize, towards),
            };
            owed = if is_whole { owed - moved.area() as f32 / dot } else { 0.0 };
            if !moved.is_empty() {
                taker.marks.insert(0, Mark::new(MarkKind::Dots, moved));
            }
        }
    }
}

fn dotting(letter: &Character) -> Option<[f32; 2]> {
    let text = letter.text.as_deref()?;
    let mut letters = text.chars().filter(|&sign| tajzia_core::script::is_letter(sign));
    let only = letters.next().filter(|_| letters.next().is_none())?;
    DOTTINGS.iter().find(|(letters, _)| letters.contains(only)).map(|&(_, counts)| counts)
}

/// Takes about `area` pixels from the right end of touching `dots`, or from the left for -1.
fn split_off(dots: &mut Ink, area: usize, end: i32) -> Ink {
    let mut columns: Vec<i32> = dots.pixels().map(|(x, _)| end * x).collect();
    columns.sort_unstable_by(|a, b| b.cmp(a));
    let border = columns[area.min(columns.len() - 1)];
    let part = Ink::from_pixels(dots.pixels().filter(|&(x, _)| end * x > border));
    *dots = dots.difference(&part);
    part
}

#[cfg(test)]
mod tests {
    use tajzia_core::{Baseline, CharacterKind, Rect};

    use super::*;

    /// The dots of each of `letters` afterwards. Each starts with marks of so many touching dots.
    fn balanced(letters: &[(char, &[i32])]) -> Vec<usize> {
        let letter = |(&(letter, marks), place): (&(char, &[i32]), i32)| {
            let mut left = 200 - 14 * place;
            let body = Ink::from_rect(Rect::new(left, 40, left + 14, 50));
            let mark = |&dots: &i32| {
                left += 4 * dots;
                Mark::new(MarkKind::Dots, Ink::from_rect(Rect::new(left - 4 * dots, 25, left, 29)))
            };
            let marks = marks.iter().map(mark).collect();
            let mut character = Character::new(CharacterKind::Letter, body, marks);
            character.text = Some(letter.into());
            (false, character)
        };
        let others: [(char, &[i32]); 3] = [('ن', &[1]), ('ف', &[1]), ('غ', &[1])];
        let mut line: Vec<Spaced> = letters.iter().chain(&others).zip(0..).map(letter).collect();
        let whole = Ink::from_rect(Rect::new(0, 0, 220, 70));
        balance(&mut line, &LineTransform::new(&whole, &Baseline::level(0.0, 220.0, 48.0), 30.0));
        let dots = |(_, letter): &Spaced| letter.marks.iter().map(|m| m.ink.area()).sum::<usize>();
        line[..letters.len()].iter().map(|letter| dots(letter) / 16).collect()
    }

    #[test]
    fn a_dot_leaves_a_letter_that_has_none_for_one_that_lacks_it() {
        assert_eq!(balanced(&[('ت', &[1]), ('ل', &[1])]), [2, 0]);
    }

    #[test]
    fn dots_that_touch_are_parted_by_count() {
        assert_eq!(balanced(&[('ت', &[3]), ('ن', &[])]), [2, 1]);
    }

    #[test]
    fn a_surplus_stays_where_nothing_lacks() {
        assert_eq!(balanced(&[('ن', &[2]), ('ل', &[])]), [2, 0]);
    }
}
