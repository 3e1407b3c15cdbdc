//! The likeliest sequence of characters, and the column at which each is anchored.
//!
//! It is CTC beam search with an n-gram language model (shallow fusion): a class named by
//! neighbouring columns is one character, and paths that will go on alike are merged.

use tajzia_core::CharacterKind;

use crate::alphabet::{BLANK, BREAK, Traits};
use crate::language_model::{History, LanguageModel, RecentCosts};
use crate::mixing::SignSet;
use crate::network::Outputs;

/// A class this many nats less likely than a column's best is not considered.
const CLASS_MARGIN: f32 = 5.5;
/// A reading this many nats less likely than the best is dropped.
const BEAM_MARGIN: f32 = 6.0;
/// The most classes of a column, and readings, that are followed. It bounds the cost of noise.
const BEAM_WIDTH: usize = 8;
/// How much the language model counts beside the ink, chosen on a held-out book.
const LANGUAGE_WEIGHT: f32 = 0.45;
/// The same for a file of version 1, which must read as it always has.
const LANGUAGE_WEIGHT_OF_VERSION_1: f32 = 0.3;
/// What a symbol typically costs, in nats. Refunding it keeps that model from favouring short text.
const TYPICAL_COST: f32 = 2.5;

/// A character that was read.
#[derive(Clone, Debug, Default)]
pub(super) struct Anchor {
    pub(super) class: usize,
    pub(super) traits: Traits,
    pub(super) starts_word: bool,
    /// The column that is surest of it.
    pub(super) column: usize,
    /// Its place along the normalised line, in cells.
    pub(super) position: f32,
    pub(super) confidence: f32,
}

impl Anchor {
    pub(super) fn is_letter(&self) -> bool {
        self.traits.kind == CharacterKind::Letter
    }

    /// Whether a joining stroke runs from this character to `next`.
    pub(super) fn joins(&self, next: &Self) -> bool {
        !next.starts_word && self.traits.joins_next && next.traits.joins_previous
    }
}

/// A character in some reading, linked to the one before it.
#[derive(Clone, Copy)]
struct Step {
    previous: Option<usize>,
    class: usize,
    starts_word: bool,
    column: usize,
}

/// One reading of the columns so far.
#[derive(Clone, Copy)]
struct Path {
    score: f32,
    history: History,
    /// The class that it gave the latest column.
    class: usize,
    /// The set of signs that its latest word is in.
    set: SignSet,
    last_step: Option<usize>,
}

/// The classes worth considering in each column, with their log-probabilities, the best first.
struct Candidates {
    entries: Vec<(usize, f32)>,
    starts: Vec<usize>,
}

impl Candidates {
    fn new(outputs: &Outputs) -> Self {
        let (mut entries, mut starts) = (Vec::<(usize, f32)>::new(), vec![0]);
        for column in 0..outputs.columns() {
            let (logits, start) = (outputs.classes(column), entries.len());
            let top = largest(logits);
            let close =
                logits.iter().map(|&logit| u32::from(logit >= top - CLASS_MARGIN)).sum::<u32>()
                    as usize;
            let likely = logits.iter().copied().enumerate().filter(|c| c.1 >= top - CLASS_MARGIN);
            // Counting is done in vectors, and spares most columns the rest of the search.
            entries.extend(likely.take(close));
            entries[start..].sort_by(|a, b| b.1.total_cmp(&a.1));
            let total = top + entries[start..].iter().map(|c| (c.1 - top).exp()).sum::<f32>().ln();
            entries.truncate(start + BEAM_WIDTH);
            entries[start..].iter_mut().for_each(|candidate| candidate.1 -= total);
            starts.push(entries.len());
        }
        Self { entries, starts }
    }

    fn of(&self, column: usize) -> &[(usize, f32)] {
        &self.entries[self.starts[column]..self.starts[column + 1]]
    }

    fn chance(&self, column: usize, class: usize) -> f32 {
        self.of(column).iter().find(|c| c.0 == class).map_or(0.0, |c| c.1.exp())
    }
}

/// The largest of `values`, found in several lanes at once.
fn largest(values: &[f32]) -> f32 {
    let larger = |a: f32, b: f32| if b > a { b } else { a };
    let (groups, rest) = values.as_chunks::<8>();
    let merge =
        |tops: [f32; 8], group: &[f32; 8]| std::array::from_fn(|n| larger(tops[n], group[n]));
    groups.iter().fold([f32::MIN; 8], merge).iter().chain(rest).copied().fold(f32::MIN, larger)
}

/// The characters of a normalised line, from its first column.
pub(super) fn find(outputs: &Outputs, language: &LanguageModel) -> Vec<Anchor> {
    let candidates = Candidates::new(outputs);
    let steps = search(outputs, &candidates, language);
    let ends = steps.iter().skip(1).map(|next| next.column).chain([outputs.columns()]);
    steps.iter().zip(ends).map(|(step, end)| locate(step, end, &candidates, outputs)).collect()
}

fn search(outputs: &Outputs, candidates: &Candidates, language: &LanguageModel) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    let (history, set) = (History::START, SignSet::Common);
    let mut beam = vec![Path { score: 0.0, history, class: BLANK, set, last_step: None }];
    let (mut next, mut costs) = (Vec::new(), RecentCosts::new(language));
    let is_old = outputs.alphabet.is_version_1();
    let weight = if is_old { LANGUAGE_WEIGHT_OF_VERSION_1 } else { LANGUAGE_WEIGHT };
    for column in 0..outputs.columns() {
        let classes = candidates.of(column);
        if let ([only], [(BLANK, _)]) = (&mut beam[..], classes) {
            only.class = BLANK;
            continue;
        }
        let starts = start_choices(outputs.starts_word(column));
        let starts = starts.iter().flatten().copied();
        let is_certain = beam.len() * classes.len() * starts.clone().count() == 1;
        for path in beam.drain(..) {
            for &(class, chance) in classes {
                let path = Path { score: path.score + chance, ..path };
                if class == BLANK || class == path.class {
                    merge(&mut next, Path { class, ..path });
                    continue;
                }
                for (starts_word, chance) in starts.clone() {
                    steps.push(Step { previous: path.last_step, class, starts_word, column });
                    let last_step = Some(steps.len() - 1);
                    let (set, mixing) =
                        path.set.then(outputs.alphabet.classes[class].set, starts_word);
                    let score =
                        path.score + chance - mixing - outputs.alphabet.classes[class].rarity;
                    let mut longer = Path { score, class, set, last_step, ..path };
                    for symbol in starts_word
                        .then_some(BREAK)
                        .into_iter()
                        .chain([outputs.alphabet.classes[class].symbol])
                    {
                        // With nothing to choose between, the look-up would change nothing.
                        longer.spell(symbol, weight, (!is_certain).then_some(&mut costs));
                    }
                    merge(&mut next, longer);
                }
            }
        }
        next.sort_by(|a: &Path, b| b.score.total_cmp(&a.score));
        let floor = next.first().map_or(0.0, |best| best.score - BEAM_MARGIN);
        beam.extend(next.drain(..).take(BEAM_WIDTH).take_while(|path| path.score >= floor));
    }
    let last = beam.first().and_then(|best| best.last_step);
    let backwards = std::iter::successors(last, |&index| steps[index].previous);
    let mut chosen: Vec<Step> = backwards.map(|index| steps[index]).collect();
    chosen.reverse();
    chosen
}

impl Path {
    fn spell(&mut self, symbol: u32, weight: f32, costs: Option<&mut RecentCosts>) {
        if symbol == BREAK && self.history.is_at_break() {
            return;
        }
        if let Some(costs) = costs {
            self.score -= weight * (costs.cost(self.history, symbol) - TYPICAL_COST);
        }
        self.history = self.history.then(symbol);
    }
}

/// Whether a word starts, each answer with its log-probability.
fn start_choices(logit: f32) -> [Option<(bool, f32)>; 2] {
    let choice = |(starts, logit): (bool, f32)| {
        (logit > -CLASS_MARGIN).then(|| (starts, -(-logit).exp().ln_1p()))
    };
    [(true, logit), (false, -logit)].map(choice)
}

/// Adds `path`. Paths that will go on alike pool their chances under the likelier one.
fn merge(paths: &mut Vec<Path>, path: Path) {
    let state = |path: &Path| (path.history, path.class, path.set);
    match paths.iter_mut().find(|other| state(other) == state(&path)) {
        Some(other) => {
            let (better, worse) =
                if path.score > other.score { (path, *other) } else { (*other, path) };
            *other =
                Path { score: better.score + (worse.score - better.score).exp().ln_1p(), ..better };
        }
        None => paths.push(path),
    }
}

/// Weighs the columns around a step, which ends before column `end`.
fn locate(step: &Step, end: usize, candidates: &Candidates, outputs: &Outputs) -> Anchor {
    let columns = step.column.saturating_sub(1)..end.min(step.column + 3);
    let chances = columns.map(|column| (column, candidates.chance(column, step.class)));
    let total: f32 = chances.clone().map(|(_, chance)| chance).sum();
    let moment: f32 = chances.clone().map(|(column, chance)| (column as f32 + 0.5) * chance).sum();
    let own = chances.filter(|&(column, _)| column >= step.column);
    let (column, peak) = own.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((step.column, 0.0));
    // The chance that anything is anchored here, times this class's share of that.
    let occupied = (1.0 - candidates.chance(column, BLANK)).max(peak).max(f32::MIN_POSITIVE);
    let confidence = (total * occupied / peak.max(f32::MIN_POSITIVE)).min(1.0) * peak / occupied;
    let position = moment / total.max(f32::MIN_POSITIVE);
    let Step { class, starts_word, .. } = *step;
    let traits = outputs.alphabet.classes[class].traits;
    Anchor { class, traits, starts_word, column, position, confidence }
}
