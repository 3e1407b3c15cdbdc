//! The network's answers for one line, and where each stands in a column of its head.

use super::multiply::LANES;
use crate::alphabet::Alphabet;
use crate::normalise::BANDS;

/// What ink can be: body, dots, vowel mark or stray.
pub(crate) const ROLES: usize = 4;
/// The head gives offsets in this many cells.
const OFFSET_UNIT: f32 = 4.0;

/// Where each answer starts in a column of the head. The classes come first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Head {
    pub(super) breaks: usize,
    pub(super) marks: usize,
    pub(super) offsets: usize,
    pub(super) roles: usize,
    pub(super) end: usize,
    /// The numbers from one column to the next.
    pub(super) stride: usize,
}

impl Head {
    pub(super) fn of(alphabet: &Alphabet) -> Self {
        let breaks = alphabet.classes.len();
        let marks = breaks + if alphabet.is_version_1() { 1 } else { 2 };
        let offsets = marks + alphabet.marks.outputs();
        let (roles, end) = (offsets + BANDS, offsets + BANDS * (1 + ROLES));
        Self { breaks, marks, offsets, roles, end, stride: end.next_multiple_of(LANES) }
    }
}

/// The network's answers for one line. All but offsets are logits.
pub(crate) struct Outputs<'a> {
    pub(super) values: Vec<f32>,
    pub(super) head: Head,
    pub(crate) alphabet: &'a Alphabet,
}

impl Outputs<'_> {
    pub(crate) fn columns(&self) -> usize {
        self.values.len() / self.head.stride
    }

    pub(crate) fn classes(&self, column: usize) -> &[f32] {
        &self.column(column)[..self.head.breaks]
    }

    /// Whether a space or a half-space comes before the character anchored here.
    pub(crate) fn starts_word(&self, column: usize) -> f32 {
        self.column(column)[self.head.breaks]
    }

    /// Whether that is a half-space, if it is either.
    pub(crate) fn is_half_space(&self, column: usize) -> bool {
        self.column(column)[self.head.breaks + 1..self.head.marks].iter().any(|&logit| logit > 0.0)
    }

    /// One for each of the alphabet's marks.
    pub(crate) fn marks(&self, column: usize) -> &[f32] {
        &self.column(column)[self.head.marks..self.head.offsets]
    }

    /// Where the owner of a cell's ink is anchored, in cells along the line.
    pub(crate) fn vote(&self, column: usize, band: usize) -> f32 {
        column as f32 + 0.5 + OFFSET_UNIT * self.column(column)[self.head.offsets + band]
    }

    pub(crate) fn roles(&self, column: usize, band: usize) -> [f32; ROLES] {
        self.column(column)[self.head.roles..].as_chunks().0[band]
    }

    #[inline]
    fn column(&self, column: usize) -> &[f32] {
        &self.values[column * self.head.stride..]
    }
}
