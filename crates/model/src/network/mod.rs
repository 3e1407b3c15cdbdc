//! The line network: strokes at full width, context at half width, and a head that sees both.
//!
//! It is a fully convolutional line recogniser, with dilated 1-D convolutions where a CRNN has its
//! recurrent layers, and a second output for each cell of the image.
//!
//! `scripts/training/network.py` is the same in PyTorch. Channel counts come from the file.

mod features;
mod layer;
mod multiply;

use fearless_simd::Level;

use self::features::Features;
use self::layer::{Layer, Window};
use self::multiply::LANES;
use crate::alphabet::{CLASSES, VOWELS};
use crate::normalise::{BANDS, ROWS};
use crate::tensors::Tensors;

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
/// The numbers from one column of the head to the next.
const COLUMN: usize = HEAD.next_multiple_of(LANES);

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
        let layer =
            |name: &str, window, steps: &[f32]| Layer::load_hidden(tensors, name, window, steps);
        let edges = layer("edges", Window::square(4, 2), &[1.0 / 255.0])?;
        let strokes = layer("strokes", Window::square(3, 1), &edges.steps)?;
        let parts = layer("parts", Window::square(3, 2), &strokes.steps)?;
        let gather = layer("gather", Window::column(ROWS / 8), &parts.steps)?;
        let mut context: Vec<Layer> = Vec::new();
        while tensors.has(&format!("context.{}.weight", context.len())) {
            let window = Window::three_along(DILATIONS[context.len() % DILATIONS.len()]);
            let steps = &context.last().unwrap_or(&gather).steps;
            let next = layer(&format!("context.{}", context.len()), window, steps)?;
            context.push(next.into_residual(steps)?);
        }
        let spread = layer("spread", Window::column(1), &context.last().unwrap_or(&gather).steps)?;
        let detail = layer("detail", Window::column(ROWS / 4), &strokes.steps)?;
        // The halves of `spread` become two columns, and share their steps.
        let (even, odd) = spread.steps.split_at(spread.steps.len() / 2);
        let mix = layer("mix", Window::column(1), &[even, &detail.steps].concat())?;
        let head = Layer::load(tensors, "head", Window::column(1), &mix.steps)?;
        if even != odd || head.steps != [1.0; HEAD] {
            return Err("the layers do not fit together".to_owned());
        }
        Ok(Self { edges, strokes, parts, gather, context, spread, detail, mix, head })
    }

    /// Runs the network on a normalised line, as `LineTransform::draw` gives it.
    pub(crate) fn run(&self, level: Level, pixels: &[u8]) -> Outputs {
        let line = Features::of_pixels(pixels, ROWS);
        let strokes = self.strokes.apply(level, &self.edges.apply(level, &line));
        let mut context = self.gather.apply(level, &self.parts.apply(level, &strokes));
        for layer in &self.context {
            context = layer.apply(level, &context);
        }
        let spread = self.spread.apply(level, &context);
        let detail = self.detail.apply(level, &strokes);
        let mixed = self.mix.apply(level, &Features::side_by_side(&spread, &detail));
        Outputs { values: self.head.apply_linear(level, &mixed) }
    }
}

/// The network's answers for one line. All but offsets are logits.
pub(crate) struct Outputs {
    values: Vec<f32>,
}

impl Outputs {
    pub(crate) fn columns(&self) -> usize {
        self.values.len() / COLUMN
    }

    pub(crate) fn classes(&self, column: usize) -> &[f32] {
        &self.values[column * COLUMN..][..CLASSES.len()]
    }

    pub(crate) fn starts_word(&self, column: usize) -> f32 {
        self.values[column * COLUMN + STARTS_WORD]
    }

    pub(crate) fn vowels(&self, column: usize) -> &[f32] {
        &self.values[column * COLUMN + VOWEL..][..VOWELS.len()]
    }

    pub(crate) fn shadda(&self, column: usize) -> f32 {
        self.values[column * COLUMN + SHADDA]
    }

    /// Where the owner of a cell's ink is anchored, in cells along the normalised line.
    pub(crate) fn vote(&self, column: usize, band: usize) -> f32 {
        column as f32 + 0.5 + OFFSET_UNIT * self.values[column * COLUMN + OFFSET + band]
    }

    pub(crate) fn roles(&self, column: usize, band: usize) -> [f32; ROLES] {
        self.values[column * COLUMN + ROLE..].as_chunks().0[band]
    }
}

#[cfg(test)]
mod tests {
    use safetensors::{Dtype, SafeTensors};

    use super::*;

    #[test]
    fn every_instruction_set_gives_the_same_answers() {
        let network = Network::load(&Tensors::built_in()).unwrap();
        let mut rng = fastrand::Rng::with_seed(1);
        let pixels: Vec<u8> = (0..44 * ROWS).map(|_| rng.u8(..)).collect();
        let answers = |level| network.run(level, &pixels).values;
        let plain = answers(Level::baseline());
        assert!(answers(Level::new()) == plain);
        #[cfg(target_arch = "x86_64")]
        assert!(Level::new().as_avx2().is_none_or(|avx2| answers(Level::Avx2(avx2)) == plain));
    }

    #[test]
    fn integer_inference_follows_the_trainers_float_outputs() {
        let saved = include_bytes!("../../weights/line.probe.safetensors");
        let probe = Tensors(SafeTensors::deserialize(saved).unwrap());
        let network = Network::load(&Tensors::built_in()).unwrap();
        let pixels = probe.bytes("strip", Dtype::U8).unwrap();
        let outputs = network.run(Level::new(), pixels).values;
        let found: Vec<f32> = outputs.chunks(COLUMN).flat_map(|c| &c[..HEAD]).copied().collect();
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
