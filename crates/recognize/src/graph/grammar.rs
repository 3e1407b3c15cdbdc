//! The regular grammar from character candidates to letters (section 3.2).
//!
//! ```text
//! sub-word -> isolated | initial medial* final
//! medial   -> tooth-of-seen-1 tooth-of-seen-2 tooth-of-seen-3 | tooth | ...
//! ```
//!
//! A [`Rule`] says that so many scripts in a row are one letter's shape, or a ligature's, in one
//! place in a sub-word. Their dots then pick the letter. The cheapest parse is found in one pass
//! from the right, without backtracking.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::alphabet::{self, Dotting};
use super::association::Readings;

/// Overlapping features are far from independent, so the classifier's costs count only this much.
const SCRIPT_WEIGHT: f32 = 0.2;
/// The cost of a dot or hamza that the letter lacks, or of one that it should have.
const WRONG_DOTS: f32 = 6.0;
/// The cost of a rule at an end of a sub-word that it is not for: letters touch and joins break.
const WRONG_PLACE: f32 = 8.0;

/// A production. Each of its scripts is a class of its own.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Rule {
    /// The undotted letter that it makes, or the letters of a ligature.
    pub shapes: String,
    /// Whether it starts a sub-word.
    pub first: bool,
    /// Whether it ends a sub-word.
    pub last: bool,
    /// How many scripts it takes.
    pub scripts: usize,
}

/// Letters that a rule may make, with the dots that they need and the cost of their rarity.
#[derive(Clone, Debug, Default)]
struct Spelling {
    letters: Vec<char>,
    dotting: Dotting,
    cost: f32,
}

#[derive(Clone, Debug)]
struct Production {
    rule: Rule,
    first_class: usize,
    spellings: Vec<Spelling>,
}

/// Every rule. Their scripts are the classifier's classes, in order.
#[derive(Clone, Debug, Default)]
pub(super) struct Grammar {
    productions: Vec<Production>,
}

impl Grammar {
    /// The grammar of `rules` and `letters`, each with the number of times that it was seen.
    pub fn new<'a>(
        rules: impl Iterator<Item = (&'a Rule, u32)>,
        letters: &BTreeMap<char, u32>,
    ) -> Self {
        let rules: Vec<(&Rule, u32)> = rules.collect();
        let total: f32 = rules.iter().map(|rule| rule.1 as f32).sum();
        let mut classes = 0;
        let production = |(rule, seen): (&Rule, u32)| {
            let spellings = spellings(rule, (total / seen as f32).ln(), letters);
            classes += rule.scripts;
            Production { rule: rule.clone(), first_class: classes - rule.scripts, spellings }
        };
        Self { productions: rules.into_iter().map(production).collect() }
    }

    /// The letters of a sub-word, with the scripts that make them.
    ///
    /// Each script comes with the cost of each class, and the readings of its dots.
    pub fn parse(&self, costs: &[Vec<f32>], dots: &[Readings]) -> Vec<(Range<usize>, Vec<char>)> {
        let longest = self.productions.iter().map(|p| p.rule.scripts).max().unwrap_or(0);
        // For each number of scripts, the cheapest parse: its cost, last step and where that starts.
        let mut best: Vec<(f32, usize, &[char])> = vec![(0.0, 0, &[])];
        for end in 1..=costs.len() {
            let mut cheapest: (f32, usize, &[char]) = (f32::INFINITY, end - 1, &[]);
            let mut readings = Readings::default();
            for start in (end.saturating_sub(longest)..end).rev() {
                readings = readings.and(&dots[start]);
                for production in self.productions.iter().filter(|p| p.rule.scripts == end - start)
                {
                    let so_far = best[start].0 + production.shape_cost(costs, start..end);
                    if so_far >= cheapest.0 {
                        continue;
                    }
                    for spelling in &production.spellings {
                        let cost = so_far + spelling.cost_with(&readings);
                        if cost < cheapest.0 {
                            cheapest = (cost, start, &spelling.letters);
                        }
                    }
                }
            }
            best.push(cheapest);
        }
        let ends = std::iter::successors(Some(costs.len()), |&end| Some(best[end].1));
        let steps =
            ends.take_while(|&end| end > 0).map(|end| (best[end].1..end, best[end].2.to_vec()));
        let mut steps: Vec<_> = steps.collect();
        steps.reverse();
        steps
    }
}

impl Production {
    fn shape_cost(&self, costs: &[Vec<f32>], span: Range<usize>) -> f32 {
        let misplaced = u8::from(self.rule.first != (span.start == 0))
            + u8::from(self.rule.last != (span.end == costs.len()));
        let scripts: f32 =
            costs[span].iter().zip(self.first_class..).map(|(costs, class)| costs[class]).sum();
        SCRIPT_WEIGHT * scripts + WRONG_PLACE * f32::from(misplaced)
    }
}

impl Spelling {
    fn cost_with(&self, readings: &Readings) -> f32 {
        let with =
            |&(dotting, cost): &(Dotting, f32)| cost + WRONG_DOTS * self.dotting.distance(dotting);
        self.cost + readings.0.iter().map(with).fold(f32::INFINITY, f32::min)
    }
}

/// Every way to dot the shapes of `rule`, whose own rarity has this `cost`.
fn spellings(rule: &Rule, cost: f32, seen: &BTreeMap<char, u32>) -> Vec<Spelling> {
    let mut spellings = vec![Spelling { cost, ..Spelling::default() }];
    let mut shapes = rule.shapes.chars().peekable();
    while let Some(shape) = shapes.next() {
        let joins = shapes.peek().is_some() || !rule.last;
        let count = |letter: char| seen.get(&letter).copied().unwrap_or(0) as f32 + 1.0;
        let total: f32 = alphabet::letters_of(shape, joins).map(count).sum();
        let stems = std::mem::take(&mut spellings);
        for letter in alphabet::letters_of(shape, joins) {
            for &dotting in alphabet::dottings(letter) {
                spellings.extend(stems.iter().map(|stem| Spelling {
                    letters: [&stem.letters[..], &[letter]].concat(),
                    dotting: stem.dotting.and(dotting),
                    cost: stem.cost + (total / count(letter)).ln(),
                }));
            }
        }
    }
    spellings
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads scripts drawn as `i` for a tooth and `I` for an alef, with these readings of their dots.
    fn read(scripts: &str, dots: &[&[(Dotting, f32)]]) -> String {
        let rule = |shapes: &str, first, last, scripts| Rule {
            shapes: shapes.into(),
            first,
            last,
            scripts,
        };
        let rules = [
            rule("ٮ", true, false, 1),
            rule("ٮ", false, false, 1),
            rule("س", true, false, 3),
            rule("ا", false, true, 1),
        ];
        let grammar = Grammar::new(rules.iter().map(|rule| (rule, 1)), &BTreeMap::new());
        let costs = |script| {
            "iiiiiI".chars().map(|class| if class == script { 0.0 } else { 99.0 }).collect()
        };
        let costs: Vec<Vec<f32>> = scripts.chars().map(costs).collect();
        let dots: Vec<Readings> = dots.iter().map(|readings| Readings(readings.to_vec())).collect();
        grammar.parse(&costs, &dots).into_iter().flat_map(|step| step.1).collect()
    }

    const BARE: &[(Dotting, f32)] = &[(Dotting::NONE, 0.0)];

    #[test]
    fn dots_decide_what_three_teeth_are() {
        let [one, three, below] =
            [Dotting::above(1), Dotting::above(3), Dotting::below(2)].map(|dots| [(dots, 0.0)]);
        assert_eq!(read("iiiI", &[BARE, BARE, BARE, BARE]), "سا");
        assert_eq!(read("iiiI", &[BARE, &three, BARE, BARE]), "شا");
        assert_eq!(read("iiiI", &[&three, &below, &one, BARE]), "ثينا");
    }

    #[test]
    fn a_second_match_wins_if_the_first_makes_no_letter() {
        let on_alef = [(Dotting::above(3), 0.0), (Dotting::HAMZA_ABOVE, 1.0)];
        assert_eq!(read("iI", &[&[(Dotting::below(1), 0.0)], &on_alef]), "بأ");
    }
}
