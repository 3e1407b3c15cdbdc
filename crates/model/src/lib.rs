//! The network that reads a line of Arabic print letter by letter, and its weights.
//!
//! 1. `strip` straightens the line along its baseline and scales it to a fixed height.
//! 2. `network` says, for each column, which character is anchored there if any, and for each
//!    cell of ink what it is and how far away its owner's anchor lies.
//! 3. `decode` picks the likeliest characters, lets the ink vote for its owners, and groups the
//!    characters into sub-words and words.
//!
//! Because ink votes, a cut need not be vertical and a mark finds its letter. The method assumes
//! print and a baseline that is right to within a fifth of an alef.

mod alphabet;
mod decode;
mod file;
mod network;
mod strip;

use std::path::Path;
use std::sync::{Arc, OnceLock};

use fearless_simd::Level;
use rayon::prelude::*;
use tajzia_core::{Baseline, Character, Ink, Line, Page, Word};

use crate::decode::Spelling;
pub use crate::file::ModelError;
use crate::network::Network;
use crate::strip::{Projection, measure_ascent};

/// What the sampler of training lines shares with inference. It is not a stable interface.
#[doc(hidden)]
pub mod training {
    pub use crate::alphabet::*;
    pub use crate::strip::*;
}

static BUILT_IN_FILE: &[u8] = include_bytes!("../weights/line.safetensors");

/// A trained line network. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Model {
    /// None for the built-in weights, which are unpacked when first used.
    loaded: Option<Arc<Weights>>,
}

#[derive(Debug)]
struct Weights {
    network: Network,
    spelling: Spelling,
}

impl Model {
    /// The weights built into the crate.
    pub fn built_in() -> Self {
        Self { loaded: None }
    }

    /// Loads a model that the training script wrote.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, ModelError> {
        Ok(Self { loaded: Some(Arc::new(file::load(path.as_ref())?)) })
    }

    /// Reads one line from its ink.
    #[doc(hidden)]
    pub fn read(&self, ink: &Ink, baseline: &Baseline) -> Reading {
        if ink.is_empty() {
            return Reading::default();
        }
        let Weights { network, spelling } = self.weights();
        let components = ink.components();
        let projection = Projection::new(ink, baseline, measure_ascent(ink, &components, baseline));
        let outputs = network.run(Level::new(), &projection.draw(ink));
        Reading { words: decode::words(&outputs, spelling, components, &projection) }
    }

    fn weights(&self) -> &Weights {
        static BUILT_IN: OnceLock<Weights> = OnceLock::new();
        let unpack = || file::parse(BUILT_IN_FILE).expect("the built-in model is valid");
        self.loaded.as_deref().unwrap_or_else(|| BUILT_IN.get_or_init(unpack))
    }
}

/// What the network makes of one line.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The words, cut into characters. Ink that is no part of the text is in none of them.
    pub words: Vec<Word>,
}

impl Reading {
    /// The characters of every word, each with a confidence.
    pub fn characters(&self) -> impl Iterator<Item = &Character> {
        self.words.iter().flat_map(Word::characters)
    }
}

/// Reads a page's lines at most once, however many stages ask.
#[derive(Debug)]
pub struct PageReader {
    model: Model,
    readings: OnceLock<Vec<Reading>>,
}

impl PageReader {
    /// A reader that has read nothing yet.
    pub fn new(model: &Model) -> Self {
        Self { model: model.clone(), readings: OnceLock::new() }
    }

    /// The reading of each line. Every call must pass a page with the same lines.
    #[doc(hidden)]
    pub fn readings(&self, page: &Page) -> &[Reading] {
        self.readings.get_or_init(|| {
            let lines: Vec<&Line> = page.lines().collect();
            lines.par_iter().map(|line| self.model.read(&line.ink, &line.baseline)).collect()
        })
    }
}
