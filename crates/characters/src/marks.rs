//! Turns the components of a cut body into characters, and gives each mark to its character.

use tajzia_core::{
    Baseline, Character, CharacterKind, Ink, Line, Mark, MarkKind, Rect, TextMetrics,
};

/// Two dots of one letter are nearer than this, in dot widths.
const PAIR_GAP: f32 = 0.5;

/// A single dot is at most this many times as wide as it is high.
const DOT_ASPECT: f32 = 1.5;

/// A dot's partner is among this many dots to its left. The others are above or below the pair.
const PAIR_SEARCH: usize = 3;

/// Cuts every uncut sub-word of letters in `line`, which has these `metrics`.
///
/// `cut` shares a sub-word's body among its characters, in reading order. It is given the
/// sub-word and the line's baseline.
pub(crate) fn cut_letters(
    line: &mut Line,
    metrics: TextMetrics,
    mut cut: impl FnMut(&Character, &Baseline) -> Vec<Ink>,
) {
    for subword in line.words.iter_mut().flat_map(|word| &mut word.subwords) {
        let [uncut] = subword.characters.as_mut_slice() else { continue };
        if uncut.kind != CharacterKind::Letter || uncut.body.is_empty() {
            continue;
        }
        let mut bodies = cut(uncut, &line.baseline);
        bodies.retain(|body| !body.is_empty());
        if bodies.len() > 1 {
            subword.characters =
                letters(bodies, std::mem::take(&mut uncut.marks), &line.baseline, metrics);
        }
    }
}

/// One letter for each of `bodies`, with the marks that belong to it.
fn letters(
    bodies: Vec<Ink>,
    marks: Vec<Mark>,
    baseline: &Baseline,
    metrics: TextMetrics,
) -> Vec<Character> {
    let owners = owners(&marks, &bodies, baseline, metrics);
    let mut owned = vec![Vec::new(); bodies.len()];
    for (mark, owner) in marks.into_iter().zip(owners) {
        owned[owner].push(mark);
    }
    let letter = |(body, marks)| Character::new(CharacterKind::Letter, body, marks);
    bodies.into_iter().zip(owned).map(letter).collect()
}

/// For each mark, the index of the body that it stands over or under, along the stems' slant.
///
/// A body's place is its stretch of the baseline, not its box: a kaf's arm and a yaa's tail reach
/// over the marks of the letter before them.
pub(crate) fn owners(
    marks: &[Mark],
    bodies: &[Ink],
    baseline: &Baseline,
    metrics: TextMetrics,
) -> Vec<usize> {
    if marks.is_empty() {
        return Vec::new();
    }
    let base = |ink: &Ink| baseline.row_at(ink.bounds().centre().x as i32);
    let left_end = |body: &Ink| {
        let (base, bounds) = (base(body), body.bounds());
        let joining = body.clipped(Rect {
            top: base - metrics.stroke_pixels(),
            bottom: base + metrics.stroke_pixels(),
            ..bounds
        });
        metrics.upright_bounds(if joining.is_empty() { body } else { &joining }, base).left as f32
    };
    let borders: Vec<f32> = bodies[..bodies.len() - 1].iter().map(left_end).collect();
    let owner = |group: Rect| {
        let centre = group.centre();
        let foot = metrics.foot(centre.x, centre.y, baseline.row_at(centre.x as i32));
        borders.partition_point(|&border| border > foot)
    };
    group_dots(marks).into_iter().map(owner).collect()
}

/// The box of each mark, or of the pair if it is one of two dots side by side.
fn group_dots(marks: &[Mark]) -> Vec<Rect> {
    let mut boxes: Vec<Rect> = marks.iter().map(|mark| mark.ink.bounds()).collect();
    let is_single_dot = |&index: &usize| {
        marks[index].kind == MarkKind::Dots
            && boxes[index].width() as f32 <= DOT_ASPECT * boxes[index].height() as f32
    };
    let mut dots: Vec<usize> = (0..marks.len()).filter(is_single_dot).collect();
    dots.sort_by_key(|&index| -boxes[index].right);
    let mut is_paired = vec![false; marks.len()];
    for (place, &first) in dots.iter().enumerate() {
        let dot = boxes[first];
        let is_beside = |&&other: &&usize| {
            let other = boxes[other];
            2 * dot.vertical_overlap(other) > dot.height()
                && (-dot.horizontal_overlap(other) as f32) < PAIR_GAP * dot.width() as f32
        };
        let mut following =
            dots[place + 1..].iter().take(PAIR_SEARCH).filter(|&&other| !is_paired[other]);
        if let Some(&second) = following.find(is_beside)
            && !is_paired[first]
        {
            let pair = dot.union(boxes[second]);
            (boxes[first], boxes[second], is_paired[second]) = (pair, pair, true);
        }
    }
    boxes
}

/// The index of the body that shares the most columns with `mark`, or else is nearest.
pub(crate) fn owner(mark: &Ink, bodies: &[Ink]) -> usize {
    let overlap = |&index: &usize| bodies[index].bounds().horizontal_overlap(mark.bounds());
    (0..bodies.len()).max_by_key(overlap).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use tajzia_core::{Subword, Word};

    use super::*;

    fn halved(kind: CharacterKind) -> Vec<Character> {
        let body = Ink::from_picture("......\n......\n######");
        let dot = Mark::new(MarkKind::Dots, Ink::from_picture(".#...."));
        let mut line = Line::new(body.union(&dot.ink), Baseline::of_peak_row(&body));
        let uncut = Character::new(kind, body, vec![dot]);
        line.words = vec![Word::new(vec![Subword::new(vec![uncut])])];
        let metrics = TextMetrics::of_line(&line);
        cut_letters(&mut line, metrics, |uncut, _| {
            uncut.body.partition(2, |x, _| usize::from(x < 3))
        });
        line.characters().cloned().collect()
    }

    #[test]
    fn a_dot_goes_to_the_letter_under_it() {
        let marks: Vec<_> = halved(CharacterKind::Letter).iter().map(|c| c.marks.len()).collect();
        assert_eq!(marks, [0, 1]);
    }

    #[test]
    fn a_pair_of_dots_stays_together_across_a_cut() {
        let stroke = Ink::from_picture(&"################\n".repeat(2));
        let baseline = Baseline::of_peak_row(&stroke);
        let bodies = stroke.partition(2, |x, _| usize::from(x < 6));
        let dot =
            |x| Mark::new(MarkKind::Dots, Ink::from_picture("###\n###\n###").translated(x, 4));
        let metrics = TextMetrics::of_bodies(&[&stroke], &baseline);
        assert_eq!(owners(&[dot(3)], &bodies, &baseline, metrics), [1]);
        assert_eq!(owners(&[dot(3), dot(7)], &bodies, &baseline, metrics), [0, 0]);
    }

    #[test]
    fn only_letters_are_cut() {
        assert_eq!(halved(CharacterKind::Digit).len(), 1);
    }
}
