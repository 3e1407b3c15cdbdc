//! The line network: strokes at full width, context at half width, and a head that sees both.
//!
//! It is a fully convolutional line recogniser, with dilated 1-D convolutions where a CRNN has its
//! recurrent layers, and a second output for each cell of the image.
//!
//! `network.py` in `tajzia_training` is the same in PyTorch. Channel counts come from the file.

mod features;
mod layer;
mod multiply;
mod outputs;
mod quantise;
mod tile;
mod window;

use fearless_simd::Level;

use self::features::Features;
use self::layer::Layer;
use self::outputs::Head;
pub(crate) use self::outputs::{Outputs, ROLES};
use self::window::Window;
use crate::alphabet::Alphabet;
use crate::normalise::ROWS;
use crate::tensors::Tensors;

/// The dilations of the context layers, in turn, from the start again if there are more.
const DILATIONS: [usize; 4] = [1, 2, 4, 8];

#[derive(Debug)]
pub(crate) struct Network {
    pub(crate) alphabet: Alphabet,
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
    pub(crate) fn load(tensors: &Tensors, alphabet: Alphabet) -> Result<Self, String> {
        // Grouped weights round otherwise, and a model of version 1 keeps its results.
        let may_group = !alphabet.is_version_1();
        let layer = |name: &str, window, steps: &[f32]| {
            Layer::load_hidden(tensors, name, window, steps, may_group)
        };
        let pixels = vec![1.0 / 255.0; fineness(&alphabet).pow(2)];
        let edges = layer("edges", Window::square(4, 2), &pixels)?;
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
        let head = Layer::load(tensors, "head", Window::column(1), &mix.steps, may_group)?;
        if even != odd || head.steps != vec![1.0; Head::of(&alphabet).end] {
            return Err("the layers do not fit together".to_owned());
        }
        Ok(Self { alphabet, edges, strokes, parts, gather, context, spread, detail, mix, head })
    }

    /// It sees each pixel of a normalised line as this many each way.
    pub(crate) fn fineness(&self) -> usize {
        fineness(&self.alphabet)
    }

    /// Runs the network on a normalised line, as `LineTransform::draw` gives it.
    pub(crate) fn run(&self, level: Level, pixels: &[u8]) -> Outputs<'_> {
        self.run_on(level, &Features::of_pixels(pixels, ROWS, self.fineness()))
    }

    fn run_on(&self, level: Level, line: &Features) -> Outputs<'_> {
        let strokes = self.strokes.apply(level, &self.edges.apply(level, line));
        let mut context = self.gather.apply(level, &self.parts.apply(level, &strokes));
        for layer in &self.context {
            context = layer.apply(level, &context);
        }
        let spread = self.spread.apply(level, &context);
        let detail = self.detail.apply(level, &strokes);
        let mixed = self.mix.apply(level, &Features::side_by_side(&spread, &detail));
        let (head, alphabet) = (Head::of(&self.alphabet), &self.alphabet);
        Outputs { values: self.head.apply_linear(level, &mixed), head, alphabet }
    }
}

/// Version 2 doubled it, since a vowel mark of two or three pixels cannot be named.
fn fineness(alphabet: &Alphabet) -> usize {
    if alphabet.is_version_1() { 1 } else { 2 }
}

#[cfg(test)]
mod tests {
    use safetensors::{Dtype, SafeTensors};

    use super::*;

    #[test]
    fn every_instruction_set_gives_the_same_answers() {
        let model = crate::Model::built_in();
        let network = &model.weights().network;
        let mut rng = fastrand::Rng::with_seed(1);
        let pixels: Vec<u8> =
            (0..44 * ROWS * network.fineness().pow(2)).map(|_| rng.u8(..)).collect();
        let answers = |level| network.run(level, &pixels).values;
        let plain = answers(Level::baseline());
        assert!(answers(Level::new()) == plain);
        #[cfg(target_arch = "x86_64")]
        assert!(Level::new().as_avx2().is_none_or(|avx2| answers(Level::Avx2(avx2)) == plain));
    }

    #[test]
    fn passing_over_paper_changes_no_answer() {
        let model = crate::Model::built_in();
        let network = &model.weights().network;
        let mut rng = fastrand::Rng::with_seed(1);
        let mut pixels = vec![0; 200 * ROWS * 4];
        for _ in 0..40 {
            let index = rng.usize(..pixels.len());
            pixels[index] = u8::MAX;
        }
        let mut line = Features::of_pixels(&pixels, ROWS, 2);
        assert!(line.inked.contains(&0));
        let sparing = network.run_on(Level::new(), &line).values;
        line.inked.fill(u64::MAX);
        assert!(network.run_on(Level::new(), &line).values == sparing);
    }

    #[test]
    fn integer_inference_follows_the_trainers_float_outputs() {
        let saved = include_bytes!("../../weights/line.probe.safetensors");
        let probe = Tensors(SafeTensors::deserialize(saved).unwrap());
        let model = crate::Model::built_in();
        let network = &model.weights().network;
        let pixels = probe.bytes("strip", Dtype::U8).unwrap();
        let Outputs { values, head, .. } = network.run(Level::new(), pixels);
        let found: Vec<f32> =
            values.chunks(head.stride).flat_map(|c| &c[..head.end]).copied().collect();
        let expected = probe.floats("outputs").unwrap();
        assert_eq!(found.len(), expected.len());
        // Each answer is held apart, so that large class logits cannot hide wrong offsets.
        // Rounding to eight bits moves those most, by a tenth.
        for answer in [0, head.breaks, head.marks, head.offsets, head.roles, head.end].windows(2) {
            let indices =
                (0..found.len()).filter(|i| (answer[0]..answer[1]).contains(&(i % head.end)));
            let error: f32 = indices.clone().map(|i| (found[i] - expected[i]).powi(2)).sum();
            let signal: f32 = indices.map(|i| expected[i].powi(2)).sum();
            assert!((error / signal).sqrt() < 0.12, "{answer:?}: {}", (error / signal).sqrt());
        }
    }
}
