//! The language model: how likely a letter is after the four signs before it.
//!
//! It is a character 5-gram model with back-off. It settles what the ink leaves in doubt, such as a
//! lost dot or a narrow space.

use safetensors::Dtype;

use crate::alphabet::{BREAK, SYMBOL_BITS};
use crate::tensors::Tensors;

/// How many symbols back the model looks.
const MEMORY: u32 = 4;
/// Costs are stored in these parts of a nat.
const COST_STEP: f32 = 1.0 / 16.0;
/// The cost of a letter that the model never met, in nats.
const UNSEEN_COST: f32 = 10.0;

/// The n-grams from one signpost to the next: two lines of the processor's cache.
const SIGNPOST_SPACING: usize = 32;

/// The latest symbols, the last in the lowest bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct History(u32);

impl History {
    /// At the start of a line.
    pub(crate) const START: Self = Self(BREAK);

    pub(crate) fn then(self, symbol: u32) -> Self {
        Self((self.0 << SYMBOL_BITS | symbol) & mask(MEMORY))
    }

    pub(crate) fn is_at_break(self) -> bool {
        self.0 & mask(1) == BREAK
    }
}

fn mask(symbols: u32) -> u32 {
    (1 << (symbols * SYMBOL_BITS)) - 1
}

/// Sorted n-grams, each with its cost and the cost of backing off from it.
#[derive(Debug)]
pub(crate) struct LanguageModel {
    grams: Vec<u32>,
    costs: Vec<[u8; 2]>,
    /// A sample of `grams` that stays in the cache, so that a search reads little else.
    signposts: Vec<u32>,
}

impl LanguageModel {
    pub(crate) fn load(tensors: &Tensors) -> Result<Self, String> {
        let (grams, _) = tensors.bytes("spelling.grams", Dtype::I32)?.as_chunks();
        let grams: Vec<u32> = grams.iter().map(|&bytes| u32::from_le_bytes(bytes)).collect();
        let costs = tensors.bytes("spelling.costs", Dtype::U8)?.as_chunks().0.to_vec();
        if grams.len() != costs.len() {
            return Err("the language model's tables differ in length".to_owned());
        }
        let signposts = grams.iter().copied().step_by(SIGNPOST_SPACING).collect();
        Ok(Self { grams, costs, signposts })
    }

    /// Minus the logarithm of the chance of `symbol` after `history`.
    fn cost(&self, history: History, symbol: u32) -> f32 {
        let known = (u32::BITS - history.0.leading_zeros()).div_ceil(SYMBOL_BITS);
        let mut backing_off = 0.0;
        for context in (0..=known).rev().map(|length| history.0 & mask(length)) {
            if let Some([cost, _]) = self.find(context << SYMBOL_BITS | symbol) {
                return backing_off + f32::from(cost) * COST_STEP;
            }
            backing_off += self.find(context).map_or(0.0, |[_, cost]| f32::from(cost) * COST_STEP);
        }
        UNSEEN_COST
    }

    fn find(&self, gram: u32) -> Option<[u8; 2]> {
        let passed = self.signposts.partition_point(|&signpost| signpost <= gram);
        let first = passed.checked_sub(1)? * SIGNPOST_SPACING;
        let near = &self.grams[first..self.grams.len().min(first + SIGNPOST_SPACING)];
        let index = first + near.iter().filter(|&&other| other < gram).count();
        (self.grams.get(index) == Some(&gram)).then(|| self.costs[index])
    }
}

/// The costs looked up lately. A search asks the same in neighbouring columns, and the tables are
/// too large for the processor's cache.
pub(crate) struct RecentCosts<'a> {
    language: &'a LanguageModel,
    slots: [(u32, f32); 251],
}

impl<'a> RecentCosts<'a> {
    pub(crate) fn new(language: &'a LanguageModel) -> Self {
        Self { language, slots: [(0, 0.0); _] }
    }

    /// As [`LanguageModel::cost`].
    pub(crate) fn cost(&mut self, history: History, symbol: u32) -> f32 {
        let gram = history.0 << SYMBOL_BITS | symbol;
        let slot = &mut self.slots[gram as usize % self.slots.len()];
        if slot.0 != gram {
            *slot = (gram, self.language.cost(history, symbol));
        }
        slot.1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signposts_lead_to_what_a_plain_search_finds() {
        let language = LanguageModel::load(&Tensors::built_in()).unwrap();
        let known = language.grams.iter().step_by(61).chain(language.grams.last());
        for gram in known.flat_map(|&gram| [gram, gram + 1]).chain([0]) {
            let plain = language.grams.binary_search(&gram).map(|index| language.costs[index]);
            assert_eq!(language.find(gram), plain.ok());
        }
    }

    #[test]
    fn chances_after_any_history_add_up_to_one() {
        let model = crate::Model::built_in();
        let (language, classes) =
            (&model.weights().language, &model.weights().network.alphabet.classes);
        let symbol_of =
            |sign: char| classes.iter().find(|c| c.text == sign.to_string()).unwrap().symbol;
        let symbols =
            std::collections::BTreeSet::from_iter(classes.iter().map(|class| class.symbol));
        for start in ["", "ال", "الرحم", "ظظءظ"] {
            let history = start.chars().map(symbol_of).fold(History::START, History::then);
            let total: f32 = symbols.iter().map(|&s| (-language.cost(history, s)).exp()).sum();
            assert!((total - 1.0).abs() < 0.1, "{start}: {total}");
        }
    }
}
