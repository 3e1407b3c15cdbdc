//! Dot association (section 3.2): which script each mark belongs to, and what it may be.
//!
//! Topology picks the script: the one whose share of the baseline the mark stands over or under.
//! Both of the mark's best matches are kept, for the grammar to choose the one that makes a letter.

use tajzia_adjacency::{Band, ScriptSegment};
use tajzia_core::{Character, MarkKind, Rect};

use super::alphabet::Dotting;
use super::templates::{Classes, Sign, Template, best_two};

/// The cost of a mark's second match, for each cell that it is further than the first.
const SECOND_MATCH: f32 = 4.0;
/// The cheapest this many ways to read a script's marks are kept.
const KEPT_READINGS: usize = 6;

/// One connected piece of a mark, classified.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Classified {
    pub bounds: Rect,
    pub is_above: bool,
    pub matches: [(Sign, f32); 2],
}

impl Classified {
    fn readings(&self) -> Readings {
        let dots = if self.is_above { Dotting::above } else { Dotting::below };
        let reading = |(sign, distance): (Sign, f32)| {
            let dotting = match sign {
                Sign::Dot => dots(1),
                Sign::TwoDots => dots(2),
                Sign::ThreeDots => dots(3),
                Sign::Hamza if self.is_above => Dotting::HAMZA_ABOVE,
                Sign::Hamza => Dotting::HAMZA_BELOW,
                Sign::Madda => Dotting::MADDA,
                _ => Dotting::NONE,
            };
            (dotting, SECOND_MATCH * (distance - self.matches[0].1))
        };
        Readings(self.matches.map(reading).to_vec())
    }
}

/// The ways to read some marks as dots, each with its cost. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Readings(pub Vec<(Dotting, f32)>);

impl Default for Readings {
    fn default() -> Self {
        Self(vec![(Dotting::NONE, 0.0)])
    }
}

impl Readings {
    /// The ways to read both sets of marks together.
    pub fn and(&self, other: &Self) -> Self {
        let pairs =
            self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a.0.and(b.0), a.1 + b.1)));
        let mut both: Vec<(Dotting, f32)> = pairs.collect();
        both.sort_by(|a, b| a.1.total_cmp(&b.1));
        both.truncate(KEPT_READINGS);
        Self(both)
    }
}

/// Classifies each piece of each mark of `character`.
///
/// What the word stage took for dots gets the four-class classifier, and the rest all fourteen.
pub(super) fn classify_marks(
    character: &Character,
    templates: &[Template],
    band: Band,
) -> Vec<Classified> {
    let mut classified = Vec::new();
    for mark in &character.marks {
        let classes = if mark.kind == MarkKind::Dots { Classes::Four } else { Classes::Fourteen };
        classified.extend(mark.ink.components().iter().map(|piece| Classified {
            bounds: piece.bounds(),
            is_above: piece.bounds().centre().y < band.middle(),
            matches: best_two(piece, templates, classes),
        }));
    }
    classified
}

/// The readings of the marks of each of `scripts`.
pub(super) fn associate<'a>(
    marks: impl Iterator<Item = &'a Classified>,
    scripts: &[ScriptSegment],
    band: Band,
) -> Vec<Readings> {
    let boundary = |pair: &[ScriptSegment]| (pair[0].foot.left + pair[1].foot.right) as f32 / 2.0;
    let boundaries: Vec<f32> = scripts.windows(2).map(boundary).collect();
    let mut readings = vec![Readings::default(); scripts.len()];
    for mark in marks {
        let column = band.foot_of(mark.bounds.centre());
        let script = boundaries.partition_point(|&boundary| boundary > column);
        readings[script] = readings[script].and(&mark.readings());
    }
    readings
}

/// The vowel marks among one character's `marks`, in Unicode's canonical order.
pub(super) fn vowel_marks(marks: &[Classified]) -> String {
    let count =
        |signs: &[Sign]| marks.iter().filter(|mark| signs.contains(&mark.matches[0].0)).count();
    let strokes = count(&[Sign::Stroke, Sign::ShaddaStroke]) + 2 * count(&[Sign::TwoStrokes]);
    let dammas = count(&[Sign::Damma, Sign::ShaddaDamma]) + 2 * count(&[Sign::Dammatan]);
    let shadda = marks.iter().find(|mark| mark.matches[0].0 >= Sign::Shadda);
    // Many fonts put the kasra of a doubled letter just under its shadda.
    let is_kasra = marks.iter().any(|mark| {
        let under_shadda = shadda.is_some_and(|shadda| mark.bounds.top > shadda.bounds.top);
        matches!(mark.matches[0].0, Sign::Stroke | Sign::TwoStrokes)
            && (!mark.is_above || under_shadda)
    });
    let vowel = match (dammas, strokes, is_kasra) {
        (2.., ..) => Some('\u{64c}'),
        (1, ..) => Some('\u{64f}'),
        (_, 2.., false) => Some('\u{64b}'),
        (_, 2.., true) => Some('\u{64d}'),
        (_, 1, false) => Some('\u{64e}'),
        (_, 1, true) => Some('\u{650}'),
        _ => None,
    };
    let sukun = (vowel.is_none() && count(&[Sign::Sukun]) > 0).then_some('\u{652}');
    [vowel, shadda.map(|_| '\u{651}'), sukun].into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use tajzia_adjacency::find_scripts;
    use tajzia_core::Ink;

    use super::*;

    fn mark(x: i32, y: i32, best: Sign) -> Classified {
        let matches = [(best, 1.0), (Sign::Hamza, 1.5)];
        Classified { bounds: Rect::new(x, y, x + 1, y + 1), is_above: y < 3, matches }
    }

    #[test]
    fn marks_add_up_on_the_script_under_them_and_keep_their_second_match() {
        let teeth = Ink::from_picture(
            ".........
             .........
             #.......#
             #########",
        );
        let band = Band::new(3, 4, 1.0, 4.0);
        let marks = [mark(0, 0, Sign::Dot), mark(2, 0, Sign::Dot), mark(7, 5, Sign::TwoDots)];
        let readings = associate(marks.iter(), &find_scripts(&teeth, band), band);
        assert_eq!(readings[0].0, [(Dotting::below(2), 0.0), (Dotting::HAMZA_BELOW, 2.0)]);
        assert_eq!(readings[1].0[0], (Dotting::above(2), 0.0));
    }

    #[test]
    fn a_stroke_is_named_by_its_place_and_its_twin() {
        let stroke = |y| mark(0, y, Sign::Stroke);
        assert_eq!(vowel_marks(&[stroke(0)]), "\u{64e}");
        assert_eq!(vowel_marks(&[stroke(5), mark(0, 0, Sign::Dot)]), "\u{650}");
        assert_eq!(vowel_marks(&[stroke(0), stroke(1)]), "\u{64b}");
        assert_eq!(vowel_marks(&[mark(0, 0, Sign::Shadda), stroke(1)]), "\u{650}\u{651}");
    }
}
