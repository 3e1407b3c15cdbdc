//! The dot and diacritic classifier (section 3.1): the nearest of some 8×8 grey templates.
//!
//! Marks are too small for strokes to be found in them, but differ little between fonts.

use serde::{Deserialize, Serialize};
use tajzia_core::Ink;

const SIDE: usize = 8;

/// The fourteen classes. Each is one connected piece of ink.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Sign {
    Dot,
    TwoDots,
    ThreeDots,
    Hamza,
    Madda,
    /// The small sign inside a last kaf.
    Kaf,
    /// Fatha above, kasra below, or half a tanween.
    Stroke,
    TwoStrokes,
    Damma,
    Dammatan,
    Sukun,
    Shadda,
    ShaddaStroke,
    ShaddaDamma,
}

/// Which of the paper's two classifiers to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Classes {
    /// One, two or three dots, or hamza.
    Four,
    Fourteen,
}

/// The share of each cell that is ink, row by row.
pub(super) type Pattern = [f32; SIDE * SIDE];

/// Fits `ink` into the middle of the grid, keeping its proportions.
pub(super) fn pattern(ink: &Ink) -> Pattern {
    let (bounds, centre) = (ink.bounds(), ink.bounds().centre());
    let scale = SIDE as f32 / bounds.width().max(bounds.height()).max(1) as f32;
    let coverage = |from: i32, to: i32, middle: f32| -> [f32; SIDE] {
        let [from, to] = [from, to].map(|edge| (edge as f32 - middle) * scale + SIDE as f32 / 2.0);
        std::array::from_fn(|cell| (to.min(cell as f32 + 1.0) - from.max(cell as f32)).max(0.0))
    };
    let mut pattern = [0.0; SIDE * SIDE];
    for run in ink.runs() {
        let (columns, rows) =
            (coverage(run.start, run.end, centre.x), coverage(run.y, run.y + 1, centre.y));
        for (cells, height) in pattern.chunks_mut(SIDE).zip(rows).filter(|row| row.1 > 0.0) {
            cells.iter_mut().zip(columns).for_each(|(cell, width)| *cell += width * height);
        }
    }
    pattern
}

/// A class prototype: its sign, and its cells as digits from 0 for paper to 9 for ink.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Template(Sign, String);

impl Template {
    pub fn new(sign: Sign, pattern: &[f32]) -> Self {
        Self(sign, pattern.iter().map(|ink| char::from(b'0' + (ink * 9.0).round() as u8)).collect())
    }

    pub fn is_valid(&self) -> bool {
        self.1.len() == SIDE * SIDE && self.1.bytes().all(|cell| cell.is_ascii_digit())
    }

    fn distance(&self, digits: &[u8; SIDE * SIDE]) -> f32 {
        let squares = self.1.bytes().zip(digits).map(|(a, &b)| u32::from(a.abs_diff(b)).pow(2));
        (squares.sum::<u32>() as f32).sqrt() / 9.0
    }
}

/// The two classes nearest to `ink`, each with its Euclidean distance in whole cells.
pub(super) fn best_two(ink: &Ink, templates: &[Template], classes: Classes) -> [(Sign, f32); 2] {
    let digits = pattern(ink).map(|ink| b'0' + (ink * 9.0).round() as u8);
    let mut best = [(Sign::Dot, f32::INFINITY); 2];
    for template in templates.iter().filter(|t| classes == Classes::Fourteen || t.0 <= Sign::Hamza)
    {
        let found = (template.0, template.distance(&digits));
        if found.1 < best[0].1 {
            best = [found, if best[0].0 == found.0 { best[1] } else { best[0] }];
        } else if found.1 < best[1].1 && found.0 != best[0].0 {
            best[1] = found;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mark_is_scaled_and_centred_with_grey_edges() {
        let cells = Template::new(Sign::TwoDots, &pattern(&Ink::from_picture("###"))).1;
        let first_column: String = cells.chars().step_by(SIDE).collect();
        assert_eq!(first_column, "00399300");
    }

    #[test]
    fn the_four_class_classifier_passes_over_vowel_marks() {
        let (dot, ring) = (Ink::from_picture("##\n##"), Ink::from_picture("###\n#.#\n###"));
        let two = Ink::from_picture("####\n####");
        let templates =
            [(Sign::Sukun, &ring), (Sign::Dot, &dot), (Sign::Dot, &dot), (Sign::TwoDots, &two)]
                .map(|(sign, ink)| Template::new(sign, &pattern(ink)));
        let signs = |classes| best_two(&ring, &templates, classes).map(|found| found.0);
        assert_eq!(signs(Classes::Fourteen), [Sign::Sukun, Sign::Dot]);
        assert_eq!(signs(Classes::Four), [Sign::Dot, Sign::TwoDots]);
    }
}
