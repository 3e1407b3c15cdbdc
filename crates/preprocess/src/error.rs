//! Why an image was refused.

/// The most components of ink that an image may hold, speckle aside.
///
/// An A2 sheet of small vowelled print has about a tenth as many.
pub const MAX_COMPONENTS: usize = 1_000_000;

/// Why an image was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The image has more than [`MAX_COMPONENTS`] components of ink, so it is not text.
    #[error("{found} connected components, over the limit of {limit}")]
    #[non_exhaustive]
    TooManyComponents {
        /// How many it has.
        found: usize,
        /// How many it may have.
        limit: usize,
    },
}
