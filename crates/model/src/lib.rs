//! The network that reads a line of Arabic print letter by letter, and its weights.
//!
//! 1. `normalise` straightens the line along its baseline and scales it to a fixed height.
//! 2. `network` says, for each column, which character is anchored there if any, and for each
//!    cell of ink what it is and how far away its owner's anchor lies.
//! 3. `decode` picks the likeliest characters with the help of `language_model`, lets the ink
//!    vote for its owners, and groups the characters into sub-words and words.
//!
//! [`Model::read_lines`] runs these steps, and leaves each line's reading with the line.
//!
//! Because ink votes, a cut need not be vertical and a mark finds its letter. The method assumes
//! print and a baseline that is right to within a fifth of an alef.

mod alphabet;
mod claims;
mod decode;
mod language_model;
mod mixing;
mod model;
mod network;
mod normalise;
mod page_reader;
mod raised;
mod rounding;
mod tensors;
mod weights;

pub use crate::model::Model;
#[allow(deprecated)]
pub use crate::page_reader::PageReader;
pub use crate::weights::ModelError;
#[doc(hidden)]
pub use crate::{claims::Claims, decode::GuideSign};

/// What the sampler of training lines shares with inference. It is not a stable interface.
#[doc(hidden)]
pub mod training {
    pub use crate::normalise::*;
    pub use crate::tensors::BUILT_IN_FILE;
}
