//! The inputs of some positions of a layer, copied into the order in which the kernels read them.

use super::quantise::GROUP;

/// Positions are computed this many at a time, so that each weight is loaded once for them all.
pub(super) const TILE: usize = 32;

/// The inputs whose products meet in one pair of 16-bit sums, as quads.
pub(super) type Group = [[u8; 4]; GROUP];
/// The bytes of a [`Group`].
pub(super) const GROUP_LENGTH: usize = 4 * GROUP;

/// Where a position's inputs lie, from its first: some stretches of bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretches {
    pub(super) count: usize,
    /// A multiple of four.
    pub(super) length: usize,
    pub(super) stride: usize,
}

/// For each group of inputs in turn, those of every position. This is a convolution's "im2col".
pub(super) struct Tile {
    /// The offset of each quad of a position from its first.
    quads: Vec<usize>,
    /// Whether the quads of each group lie side by side.
    has_whole_groups: bool,
    pub(super) groups: Vec<[Group; TILE]>,
    /// The positions in use. The others hold stale inputs.
    pub(super) count: usize,
}

impl Tile {
    pub(super) fn new(Stretches { count, length, stride }: Stretches) -> Self {
        let stretch = |index: usize| (index * stride..index * stride + length).step_by(4);
        let quads: Vec<usize> = (0..count).flat_map(stretch).collect();
        let groups = vec![[Group::default(); TILE]; quads.len().div_ceil(GROUP)];
        Self { quads, has_whole_groups: length.is_multiple_of(GROUP_LENGTH), groups, count: 0 }
    }

    /// Takes the inputs of up to [`TILE`] positions, which start at these offsets in `bytes`.
    pub(super) fn gather(&mut self, bytes: &[u8], starts: &[usize]) {
        self.count = starts.len();
        for (groups, quads) in self.groups.iter_mut().zip(self.quads.chunks(GROUP)) {
            if self.has_whole_groups {
                let bytes = &bytes[quads[0]..];
                for (group, &start) in groups.iter_mut().zip(starts) {
                    group.as_flattened_mut().copy_from_slice(&bytes[start..][..GROUP_LENGTH]);
                }
                continue;
            }
            for (group, start) in groups.iter_mut().zip(starts) {
                for (quad, offset) in group.iter_mut().zip(quads) {
                    quad.copy_from_slice(&bytes[start + offset..][..4]);
                }
            }
        }
    }
}
