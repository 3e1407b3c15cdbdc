//! A trained network, and the calls that read lines with it.

use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use fearless_simd::Level;
use rayon::prelude::*;
use tajzia_core::{Baseline, Ink, Line, LineShape, Reading, ReadingKey, Word};

use crate::claims::Claims;
use crate::decode::{self, GuideSign};
use crate::network::Outputs;
use crate::normalise::LineTransform;
use crate::raised;
use crate::tensors::BUILT_IN_FILE;
use crate::weights::{self, ModelError, Weights};

/// What [`Model::open`] calls the model for handwriting.
const HANDWRITING: &str = "handwriting";
static HANDWRITING_FILE: &[u8] = include_bytes!("../weights/handwriting.safetensors");

/// A trained line network. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Model {
    /// None for the built-in weights, which are unpacked when first used.
    loaded: Option<Arc<Weights>>,
    /// Tells its readings from those of every other model in this process.
    id: u64,
}

impl Model {
    /// The weights built into the crate.
    pub fn built_in() -> Self {
        Self { loaded: None, id: 0 }
    }

    /// The built-in weights for manuscripts and handwriting.
    pub fn handwriting() -> Self {
        let weights = weights::parse(HANDWRITING_FILE).expect("the built-in model is valid");
        Self::of(weights)
    }

    /// What `--model` selects: a file, or [`Model::handwriting`] by the name `handwriting`
    /// unless a file has that name.
    pub fn open(name: impl AsRef<Path>) -> Result<Self, ModelError> {
        let name = name.as_ref();
        if name == Path::new(HANDWRITING) && !name.is_file() {
            return Ok(Self::handwriting());
        }
        Self::from_file(name)
    }

    /// Loads a model that the training script wrote.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, ModelError> {
        weights::load(path.as_ref()).map(Self::of)
    }

    fn of(weights: Weights) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(1);
        Self { loaded: Some(Arc::new(weights)), id: NEXT_ID.fetch_add(1, Ordering::Relaxed) }
    }

    /// Fills in [`Line::reading`] of an upright line, and returns it.
    ///
    /// A reading that this model made from the same ink and baseline is kept, so whoever changes
    /// a line, or is unsure whether it has been read, just calls this again.
    pub fn read_line<'a>(&self, line: &'a mut Line) -> &'a Reading {
        let key = ReadingKey::new(self.id, &line.ink, &line.baseline);
        line.reading.take_if(|reading| reading.key() != key);
        line.reading.get_or_insert_with(|| self.read_as(key, &line.ink, &line.baseline))
    }

    /// As [`Model::read_line`], for many lines in parallel.
    pub fn read_lines<'a>(&self, lines: impl IntoIterator<Item = &'a mut Line>) {
        Vec::from_iter(lines).into_par_iter().for_each(|line| {
            self.read_line(line);
        });
    }

    /// Reads ink that is not yet a line. The reading holds for a line later made of the same.
    #[doc(hidden)]
    pub fn read(&self, ink: &Ink, baseline: &Baseline) -> Reading {
        self.read_as(ReadingKey::new(self.id, ink, baseline), ink, baseline)
    }

    fn read_as(&self, key: ReadingKey, ink: &Ink, baseline: &Baseline) -> Reading {
        let Some(line) = Measured::new(ink, baseline) else { return Reading::new(Vec::new(), key) };
        let Measured { components, shape, transform } = line;
        let raised = match self.weights().network.alphabet.is_version_1() {
            true => Vec::new(),
            false => raised::candidates(&components, &transform),
        };
        let mut words = self.words(ink, components, &transform);
        raised::add_numbers(&mut words, ink, raised, transform.ascent(), |ink, baseline| {
            let read = |it: Measured| self.words(ink, it.components, &it.transform);
            Measured::new(ink, baseline).map(read).unwrap_or_default()
        });
        Reading::new(words, key).with_shape(shape)
    }

    /// Whether its alphabet has the letters that Persian adds to Arabic.
    #[doc(hidden)]
    pub fn reads_persian(&self) -> bool {
        self.weights().network.alphabet.classes.iter().any(|class| class.text == "گ")
    }

    /// Reads a line that may hold the signs of `guide`, which stand in their order from the right.
    ///
    /// A character that is one of them has its index in `guide` as its offset. `key_of` gives the
    /// key of a class's text.
    #[doc(hidden)]
    pub fn read_guided(
        &self,
        line: &Line,
        guide: &[GuideSign],
        key_of: fn(&str) -> Option<char>,
    ) -> Vec<Word> {
        let classes = &self.weights().network.alphabet.classes;
        let keys = Vec::from_iter(classes.iter().map(|class| key_of(&class.text)));
        let read = |Measured { components, transform, .. }| {
            let outputs = self.run(&line.ink, &transform);
            decode::guided_words(&outputs, guide, &keys, components, &transform)
        };
        Measured::new(&line.ink, &line.baseline).map(read).unwrap_or_default()
    }

    /// How strongly the line with this `baseline` and `ascent` claims each part of some `ink`.
    #[doc(hidden)]
    pub fn claims(&self, ink: &Ink, baseline: &Baseline, ascent: f32) -> Claims {
        let transform = LineTransform::new(ink, baseline, ascent);
        Claims::new(&self.run(ink, &transform), transform)
    }

    /// Runs the network alone on normalised `pixels`, for the benchmark of its kernels.
    #[doc(hidden)]
    pub fn run_network(&self, pixels: &[u8], is_portable: bool) -> usize {
        let level = if is_portable { Level::baseline() } else { Level::new() };
        self.weights().network.run(level, pixels).columns()
    }

    fn words(&self, ink: &Ink, components: Vec<Ink>, transform: &LineTransform) -> Vec<Word> {
        decode::words(&self.run(ink, transform), &self.weights().language, components, transform)
    }

    fn run(&self, ink: &Ink, transform: &LineTransform) -> Outputs<'_> {
        let network = &self.weights().network;
        network.run(Level::new(), &transform.draw(ink, network.fineness()))
    }

    pub(crate) fn weights(&self) -> &Weights {
        static BUILT_IN: OnceLock<Weights> = OnceLock::new();
        let unpack = || weights::parse(BUILT_IN_FILE).expect("the built-in model is valid");
        self.loaded.as_deref().unwrap_or_else(|| BUILT_IN.get_or_init(unpack))
    }
}

/// A line that is ready to be normalised.
struct Measured {
    components: Vec<Ink>,
    shape: LineShape,
    transform: LineTransform,
}

impl Measured {
    /// None if there is no ink.
    fn new(ink: &Ink, baseline: &Baseline) -> Option<Self> {
        let components = Some(ink.components()).filter(|components| !components.is_empty())?;
        let shape = LineShape::new(ink, &components, baseline);
        let transform = LineTransform::new(ink, baseline, shape.metrics.height);
        Some(Self { components, shape, transform })
    }
}
