//! The line network: strokes at full width, context at half width, and a head that sees both.
//!
//! `scripts/training/network.py` is the same in PyTorch. Channel counts come from the file.

mod layer;
mod multiply;

use fearless_simd::Level;

pub(crate) use self::layer::to_byte;
use self::layer::{Features, Layer, Window};
use crate::alphabet::{CLASSES, VOWELS};
use crate::file::Tensors;
use crate::strip::{BANDS, ROWS};

/// What ink can be: body, dots, vowel mark or stray.
pub(crate) const ROLES: usize = 4;
/// The head gives offsets in this many cells.
const OFFSET_UNIT: f32 = 4.0;
/// The dilations of the context layers, in turn, from the start again if there are more.
const DILATIONS: [usize; 4] = [1, 2, 4, 8];

// Where each answer starts in a column of the head.
const STARTS_WORD: usize = CLASSES.len();
const VOWEL: usize = STARTS_WORD + 1;
const SHADDA: usize = VOWEL + VOWELS.len();
const OFFSET: usize = SHADDA + 1;
const ROLE: usize = OFFSET + BANDS;
const HEAD: usize = ROLE + BANDS * ROLES;

#[derive(Debug)]
pub(crate) struct Network {
    edges: Layer,
    strokes: Layer,
    parts: Layer,
    gather: Layer,
    context: Vec<Layer>,
    spread: Layer,
    detail: Layer,
    mix: Layer,
    head: Layer,
}

impl Network {
    pub(crate) fn load(tensors: &Tensors) -> Result<Self, String> {
        let plane = |name, side, column_stride, steps: &[f32]| {
            let window =
                Window { columns: side, rows: side, column_stride, row_stride: 2, dilation: 1 };
            Layer::load(tensors, name, window, steps)
        };
        let point = |name, steps: &[f32]| Layer::load(tensors, name, Window::POINT, steps);
        let edges = plane("edges", 4, 2, &[1.0 / 255.0])?;
        let strokes = plane("strokes", 3, 1, &edges.steps)?;
        let parts = plane("parts", 3, 2, &strokes.steps)?;
        let gather = point("gather", &parts.steps.repeat(ROWS / 8))?;
        let mut context: Vec<Layer> = Vec::new();
        while tensors.has(&format!("context.{}.weight", context.len())) {
            let dilation = DILATIONS[context.len() % DILATIONS.len()];
            let window = Window { columns: 3, dilation, ..Window::POINT };
            let steps = &context.last().unwrap_or(&gather).steps;
            let layer = Layer::load(tensors, &format!("context.{}", context.len()), window, steps)?;
            context.push(layer.into_residual(steps)?);
        }
        let spread = point("spread", &context.last().unwrap_or(&gather).steps)?;
        let detail = point("detail", &strokes.steps.repeat(ROWS / 4))?;
        // The halves of `spread` become two columns, and share their steps.
        let (even, odd) = spread.steps.split_at(spread.steps.len() / 2);
        let mix = point("mix", &[even, &detail.steps].concat())?;
        let head = point("head", &mix.steps)?;
        if even != odd || head.steps != [1.0; HEAD] {
            return Err("the layers do not fit together".to_owned());
        }
        Ok(Self { edges, strokes, parts, gather, context, spread, detail, mix, head })
    }

    /// Runs the network on a strip, as [`Projection::draw`](crate::strip::Projection::draw) gives it.
    pub(crate) fn run(&self, strip: &[u8]) -> Outputs {
        let level = Level::new();
        let as_one_row = |features| Features { rows: 1, ..features };
        let strip = Features { values: strip.to_vec(), columns: strip.len() / ROWS, rows: ROWS };
        let strokes = self.strokes.apply(level, &self.edges.apply(level, &strip));
        let mut context = self.gather.apply(level, &as_one_row(self.parts.apply(level, &strokes)));
        for layer in &self.context {
            context = layer.apply(level, &context);
        }
        let spread = self.spread.apply(level, &context);
        let detail = self.detail.apply(level, &as_one_row(strokes));
        let mixed = self.mix.apply(level, &side_by_side(&spread, &detail));
        Outputs { values: self.head.apply_linear(level, &mixed) }
    }
}

/// For each column of `fine`, its share of `coarse` and then its own channels.
fn side_by_side(coarse: &Features, fine: &Features) -> Features {
    let [shares, own] =
        [coarse, fine].map(|part| part.values.chunks(part.values.len() / fine.columns));
    let mut values = Vec::with_capacity(coarse.values.len() + fine.values.len());
    for (share, own) in shares.zip(own) {
        values.extend_from_slice(share);
        values.extend_from_slice(own);
    }
    Features { values, columns: fine.columns, rows: 1 }
}

/// The network's answers for one strip. All but offsets are logits.
pub(crate) struct Outputs {
    values: Vec<f32>,
}

impl Outputs {
    pub(crate) fn columns(&self) -> usize {
        self.values.len() / HEAD
    }

    pub(crate) fn classes(&self, column: usize) -> &[f32] {
        &self.values[column * HEAD..][..CLASSES.len()]
    }

    pub(crate) fn starts_word(&self, column: usize) -> f32 {
        self.values[column * HEAD + STARTS_WORD]
    }

    pub(crate) fn vowels(&self, column: usize) -> &[f32] {
        &self.values[column * HEAD + VOWEL..][..VOWELS.len()]
    }

    pub(crate) fn shadda(&self, column: usize) -> f32 {
        self.values[column * HEAD + SHADDA]
    }

    /// Where the owner of a cell's ink is anchored, in cells along the strip.
    pub(crate) fn vote(&self, column: usize, band: usize) -> f32 {
        column as f32 + 0.5 + OFFSET_UNIT * self.values[column * HEAD + OFFSET + band]
    }

    pub(crate) fn roles(&self, column: usize, band: usize) -> [f32; ROLES] {
        self.values[column * HEAD + ROLE..].as_chunks().0[band]
    }
}

#[cfg(test)]
mod tests {
    use safetensors::{Dtype, SafeTensors};

    use super::*;

    #[test]
    fn integer_inference_follows_the_trainers_float_outputs() {
        let saved = include_bytes!("../../weights/line.probe.safetensors");
        let probe = Tensors(SafeTensors::deserialize(saved).unwrap());
        let strip = probe.bytes("strip", Dtype::U8).unwrap();
        let found = crate::Model::built_in().weights().network.run(strip).values;
        let expected = probe.floats("outputs").unwrap();
        assert_eq!(found.len(), expected.len());
        // Each answer is held apart, so that large class logits cannot hide wrong offsets.
        for answer in [0, STARTS_WORD, VOWEL, SHADDA, OFFSET, ROLE, HEAD].windows(2) {
            let indices = (0..found.len()).filter(|i| (answer[0]..answer[1]).contains(&(i % HEAD)));
            let error: f32 = indices.clone().map(|i| (found[i] - expected[i]).powi(2)).sum();
            let signal: f32 = indices.map(|i| expected[i].powi(2)).sum();
            assert!((error / signal).sqrt() < 0.08, "{answer:?}: {}", (error / signal).sqrt());
        }
    }
}
