//! Anchors for a line whose text is known, from the network's answers and a forced alignment.

use super::anchors::Anchor;
use super::forced::{self, Column, GuideSign, SUBSTITUTION, Use};
use crate::alphabet::BLANK;
use crate::network::Outputs;

/// The class of whatever a network cannot read.
const UNKNOWN: usize = 1;
/// The most columns times signs that are searched. No line of real text comes near it.
const MAX_SEARCH: usize = 1 << 26;

/// The anchors of a line, each with the index of its sign in `guide` if it is one of them.
///
/// `keys` has the key of each class.
pub(super) fn find(
    outputs: &Outputs,
    guide: &[GuideSign],
    keys: &[Option<char>],
) -> Vec<(Anchor, Option<usize>)> {
    let guide = if outputs.columns() * guide.len() <= MAX_SEARCH { guide } else { &[] };
    let chances = Chances::new(outputs, guide, keys);
    let uses = forced::align(&chances.columns, guide, |at, sign| chances.of_sign(at, sign).1);
    let (mut anchors, mut end) = (Vec::<(Anchor, Option<usize>)>::new(), 0);
    for run in uses.chunk_by(|a, b| a == b && matches!(a, Use::Sign(_))) {
        let start = end;
        end += run.len();
        let sign = match run[0] {
            Use::Blank => continue,
            Use::Sign(sign) => Some(sign),
            Use::Extra { .. } => None,
        };
        let reading = |at: usize| match sign {
            Some(sign) => chances.of_sign(at, sign),
            None => {
                (chances.best_classes[start], chances.of_class(at, chances.best_classes[start]))
            }
        };
        let column = (start..end).max_by(|&a, &b| reading(a).1.total_cmp(&reading(b).1));
        let column = column.unwrap_or(start);
        // A neighbouring column shows on which side of its own the anchor lies.
        let is_free = |at: &usize| uses.get(*at) == Some(&Use::Blank);
        let near = (start..end).chain([start.wrapping_sub(1), end].into_iter().filter(is_free));
        let weight =
            |at: usize| reading(at).1.max(chances.columns[at].occupied - SUBSTITUTION).exp();
        let total = near.clone().map(weight).sum::<f32>().max(f32::MIN_POSITIVE);
        let shift: f32 = near.clone().map(|at| (at as f32 - column as f32) * weight(at)).sum();
        let last = anchors.last();
        let position =
            (column as f32 + 0.5 + shift / total).max(last.map_or(0.0, |l| l.0.position));
        let is_spaced = chances.columns[column].starts_word > 0.0;
        let starts_word = match run[0] {
            Use::Sign(sign) if last.is_some_and(|last| last.1.is_none()) => {
                guide[sign].starts_token && is_spaced
            }
            Use::Sign(sign) => guide[sign].is_spaced,
            _ => run[0] == Use::Extra { is_inside: false } && is_spaced,
        };
        let confidence = near.map(|at| reading(at).1.exp()).sum::<f32>().min(1.0);
        let class = reading(column).0;
        let traits = outputs.alphabet.classes[class].traits;
        anchors.push((Anchor { class, traits, starts_word, column, position, confidence }, sign));
    }
    anchors
}

/// The network's answers as log-probabilities.
struct Chances<'a> {
    outputs: &'a Outputs<'a>,
    columns: Vec<Column>,
    /// For each column, the logarithm of the sum of its classes' exponentials.
    totals: Vec<f32>,
    /// For each column, the likeliest class but blank.
    best_classes: Vec<usize>,
    /// For each sign of the guide, the classes that are right readings of it.
    classes: Vec<Vec<usize>>,
}

impl<'a> Chances<'a> {
    fn new(outputs: &'a Outputs, guide: &[GuideSign], keys: &[Option<char>]) -> Self {
        let classes_of = |sign: &GuideSign| {
            let classes =
                Vec::from_iter((0..keys.len()).filter(|&class| keys[class] == Some(sign.key)));
            if classes.is_empty() { vec![UNKNOWN] } else { classes }
        };
        let (mut columns, mut totals, mut best_classes) = (Vec::new(), Vec::new(), Vec::new());
        let mut previous = BLANK;
        for at in 0..outputs.columns() {
            let (logits, first) = (outputs.classes(at), BLANK + 1);
            let likelier =
                |best: usize, next: usize| if logits[next] > logits[best] { next } else { best };
            let class = (first..logits.len()).fold(first, likelier);
            let (blank, best) = (logits[BLANK], logits[class]);
            let occupied =
                best + logits[first..].iter().map(|l| (l - best).exp()).sum::<f32>().ln();
            let total = blank.max(occupied) + (-(blank - occupied).abs()).exp().ln_1p();
            columns.push(Column {
                blank: blank - total,
                occupied: occupied - total,
                best: best - total,
                is_onset: class != previous,
                starts_word: outputs.starts_word(at),
            });
            previous = if best > blank { class } else { BLANK };
            totals.push(total);
            best_classes.push(class);
        }
        Self {
            outputs,
            columns,
            totals,
            best_classes,
            classes: guide.iter().map(classes_of).collect(),
        }
    }

    fn of_class(&self, at: usize, class: usize) -> f32 {
        self.outputs.classes(at)[class] - self.totals[at]
    }

    /// The likeliest class of a sign in one column, with its log-probability.
    fn of_sign(&self, at: usize, sign: usize) -> (usize, f32) {
        let chances = self.classes[sign].iter().map(|&class| (class, self.of_class(at, class)));
        chances.fold((UNKNOWN, f32::MIN), |best, next| if next.1 > best.1 { next } else { best })
    }
}
