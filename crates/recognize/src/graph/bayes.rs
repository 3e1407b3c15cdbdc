//! The Bayesian classifier of scripts (section 3): binary features, taken as independent.
//!
//! A class has a few *variants*, because one script is drawn in several ways: a loop may be open,
//! closed or filled. Its cost is that of its likeliest variant.

use serde::{Deserialize, Serialize};

/// The odds of a feature are stored as a letter, `a` to `z`. Even odds are this one,
const EVEN: u8 = b'p';
/// and each letter further on multiplies them by e to this power.
const STEP: f32 = 0.4;

/// One way to draw a script.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Variant {
    /// The share of its class's samples that it stands for.
    pub share: f32,
    /// A letter for the odds of each feature.
    pub odds: String,
}

impl Variant {
    /// The variant in which each feature has this chance.
    pub fn new(share: f32, chances: impl Iterator<Item = f32>) -> Self {
        let letter = |chance: f32| {
            let steps = (chance / (1.0 - chance)).ln() / STEP;
            char::from(((f32::from(EVEN) + steps).round() as u8).clamp(b'a', b'z'))
        };
        Self { share, odds: chances.map(letter).collect() }
    }

    /// Whether it gives odds for exactly so many features.
    pub fn is_valid(&self, features: usize) -> bool {
        self.share > 0.0
            && self.odds.len() == features
            && self.odds.bytes().all(|b| b.is_ascii_lowercase())
    }

    fn steps(&self) -> impl Iterator<Item = i16> {
        self.odds.bytes().map(|letter| i16::from(letter) - i16::from(EVEN))
    }
}

/// The variants of every class, laid out for speed.
#[derive(Clone, Debug, Default)]
pub(super) struct Classifier {
    classes: usize,
    /// For each variant, its class and its cost for a script without features.
    variants: Vec<(usize, f32)>,
    /// For each feature, its log odds in each variant.
    log_odds: Vec<Vec<f32>>,
}

impl Classifier {
    pub fn new<'a>(classes: impl Iterator<Item = &'a Vec<Variant>>, features: usize) -> Self {
        let mut classifier = Self { log_odds: vec![Vec::new(); features], ..Self::default() };
        for class in classes {
            for variant in class {
                let mut cost = -variant.share.ln();
                for (feature, steps) in classifier.log_odds.iter_mut().zip(variant.steps()) {
                    feature.push(f32::from(steps) * STEP);
                    cost += (f32::from(steps) * STEP).exp().ln_1p();
                }
                classifier.variants.push((classifier.classes, cost));
            }
            classifier.classes += 1;
        }
        classifier
    }

    /// Minus the log likelihood of each class, for a script that has just these `features`.
    pub fn costs(&self, features: &[usize]) -> Vec<f32> {
        let mut evidence = vec![0.0; self.variants.len()];
        for &feature in features {
            evidence.iter_mut().zip(&self.log_odds[feature]).for_each(|(sum, odds)| *sum += odds);
        }
        let mut costs = vec![f32::INFINITY; self.classes];
        for (&(class, blank), evidence) in self.variants.iter().zip(evidence) {
            costs[class] = costs[class].min(blank - evidence);
        }
        costs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cost_counts_features_present_and_absent_in_the_best_variant() {
        let variant = |chances: [f32; 2]| Variant::new(0.5, chances.into_iter());
        let class = vec![variant([0.9, 0.2]), variant([0.1, 0.9])];
        let chance = (-Classifier::new([&class].into_iter(), 2).costs(&[0])[0]).exp();
        assert!((chance - 0.5 * 0.9 * 0.8).abs() < 0.03, "{chance}");
    }
}
