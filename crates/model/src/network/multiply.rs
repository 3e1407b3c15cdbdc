//! The integer matrix product that every layer comes down to.
//!
//! Integers make the result the same on every processor, and four products fit one instruction.

use std::sync::OnceLock;

use fearless_simd::Level;

use super::quantise::{GROUP, Quantised};

/// Output channels are computed this many at a time.
pub(super) const LANES: usize = 16;
/// Positions are computed this many at a time: with two blocks of lanes, that fills the registers.
pub(super) const TILE: usize = 8;

/// The weights of four inputs for each of [`LANES`] channels.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Quads([i8; 4 * LANES]);

/// A block of channels at each position of a tile.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub(super) struct Sums(pub(super) [[i32; LANES]; TILE]);

/// The inputs of a tile, read where they lie. Each position's are some stretches of `bytes`.
#[derive(Clone, Copy)]
pub(super) struct Windows<'a> {
    pub(super) bytes: &'a [u8],
    /// The bytes from one position to the next.
    pub(super) stride: usize,
    pub(super) stretches: usize,
    /// A multiple of four.
    pub(super) stretch_length: usize,
    pub(super) stretch_stride: usize,
}

impl<'a> Windows<'a> {
    /// One stretch of `COUNT` positions from `first` on, as quads.
    #[inline(always)]
    fn stretch<const COUNT: usize>(&self, index: usize, first: usize) -> [&'a [[u8; 4]]; COUNT] {
        let mut stretches: [&[[u8; 4]]; COUNT] = [&[]; COUNT];
        for (position, stretch) in (first..).zip(&mut stretches) {
            let bytes = &self.bytes[position * self.stride + index * self.stretch_stride..];
            *stretch = &bytes.as_chunks().0[..self.steps()];
        }
        stretches
    }

    /// The quads in a stretch.
    #[inline(always)]
    fn steps(&self) -> usize {
        self.stretch_length / 4
    }
}

/// A weight matrix, packed in the order that the kernels read it.
#[derive(Debug)]
pub(super) struct Matrix {
    /// The inputs of a position: a multiple of four.
    depth: usize,
    quads: Vec<Quads>,
    /// Whether the products of [`GROUP`] quads can be added in 16 bits.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    is_grouped: bool,
    /// The weights of each output in turn, as the portable kernel reads them.
    rows: OnceLock<Vec<i16>>,
}

impl Matrix {
    /// Packs weights that hold `depth` values for each output in turn.
    pub(super) fn new(
        &Quantised { ref weights, is_grouped, .. }: &Quantised,
        depth: usize,
    ) -> Self {
        let blocks = (weights.len() / depth).div_ceil(LANES);
        let mut quads = vec![Quads([0; 4 * LANES]); blocks * depth / 4];
        for (output, row) in weights.chunks_exact(depth).enumerate() {
            let block = &mut quads[output / LANES * depth / 4..];
            for (Quads(packed), quad) in block.iter_mut().zip(row.as_chunks::<4>().0) {
                packed.as_chunks_mut().0[output % LANES] = *quad;
            }
        }
        Self { depth, quads, is_grouped, rows: OnceLock::new() }
    }

    /// Multiplies a tile into `sums`, which has room for every block.
    #[inline]
    pub(super) fn multiply(&self, level: Level, windows: Windows, sums: &mut [Sums]) {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = level.as_avx512() {
            return x86::tile_avx512(avx512, self, &windows, sums);
        } else if let Some(avx2) = level.as_avx2() {
            return match self.is_grouped {
                true => x86::tile_avx2::<GROUP>(avx2, self, &windows, sums),
                false => x86::tile_avx2::<1>(avx2, self, &windows, sums),
            };
        }
        fearless_simd::dispatch!(level, _simd => self.tile_portable(&windows, sums));
    }

    /// Plain dot products of 16-bit numbers, which a compiler vectorises for any processor.
    #[inline(always)]
    fn tile_portable(&self, windows: &Windows, sums: &mut [Sums]) {
        let depth = self.depth;
        let mut inputs: Vec<i16> = Vec::with_capacity(TILE * depth);
        for position in 0..TILE {
            for stretch in 0..windows.stretches {
                let [quads] = windows.stretch(stretch, position);
                inputs.extend(quads.as_flattened().iter().map(|&byte| i16::from(byte)));
            }
        }
        let inputs: [&[i16]; TILE] = std::array::from_fn(|at| &inputs[at * depth..][..depth]);
        let rows = self.rows.get_or_init(|| self.unpacked());
        for (output, row) in rows.chunks_exact(depth).enumerate() {
            let mut totals = [0_i32; TILE];
            for (index, &weight) in row[..depth].iter().enumerate() {
                for (total, inputs) in totals.iter_mut().zip(inputs) {
                    *total = total.wrapping_add(i32::from(inputs[index]) * i32::from(weight));
                }
            }
            for (sums, total) in sums[output / LANES].0.iter_mut().zip(totals) {
                sums[output % LANES] = total;
            }
        }
    }

    fn unpacked(&self) -> Vec<i16> {
        let blocks = self.quads.chunks_exact(self.depth / 4);
        let rows = blocks.flat_map(|block| (0..LANES).map(move |lane| (block, lane)));
        let weights =
            rows.flat_map(|(block, lane)| block.iter().map(move |q| &q.0[4 * lane..][..4]));
        weights.flatten().map(|&weight| weight.into()).collect()
    }

    /// A block's weights for one stretch of `steps` quads.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn weights(&self, block: usize, stretch: usize, steps: usize) -> &[Quads] {
        &self.quads[block * (self.depth / 4) + stretch * steps..][..steps]
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use bytemuck::cast;
    use fearless_simd::{Avx512, kernel};

    use super::{Matrix, Quads, Sums, TILE, Windows};

    pub(super) fn tile_avx512(token: Avx512, matrix: &Matrix, tile: &Windows, sums: &mut [Sums]) {
        let (pairs, last) = sums.as_chunks_mut::<2>();
        for (index, pair) in pairs.iter_mut().enumerate() {
            blocks_avx512(token, matrix, 2 * index, tile, pair);
        }
        if let Some(last) = last.first_chunk_mut::<1>() {
            blocks_avx512(token, matrix, 2 * pairs.len(), tile, last);
        }
    }

    kernel!(
        fn blocks_avx512<const BLOCKS: usize>(
            _token: Avx512,
            matrix: &Matrix,
            first: usize,
            windows: &Windows,
            sums: &mut [Sums; BLOCKS],
        ) {
            let mut totals = [[_mm512_setzero_si512(); TILE]; BLOCKS];
            for stretch in 0..windows.stretches {
                let inputs = windows.stretch::<TILE>(stretch, 0);
                let mut blocks: [&[Quads]; BLOCKS] = [&[]; BLOCKS];
                for (block, weights) in (first..).zip(&mut blocks) {
                    *weights = matrix.weights(block, stretch, windows.steps());
                }
                for step in 0..windows.steps() {
                    for position in 0..TILE {
                        let quad = _mm512_set1_epi32(i32::from_ne_bytes(inputs[position][step]));
                        for block in 0..BLOCKS {
                            let total = &mut totals[block][position];
                            *total = _mm512_dpbusd_epi32(*total, quad, cast(blocks[block][step].0));
                        }
                    }
                }
            }
            for block in 0..BLOCKS {
                sums[block] = Sums(cast(totals[block]));
            }
        }
    );

    // AVX2 multiplies bytes into pairs of 16 bits, and needs a second multiplication to widen
    // those. Adding the pairs of `GROUP` quads first spares most of the second kind.
    kernel!(
        pub(super) fn tile_avx2<const GROUP: usize>(
            _token: Avx2,
            matrix: &Matrix,
            windows: &Windows,
            sums: &mut [Sums],
        ) {
            let (ones, groups) = (_mm256_set1_epi16(1), windows.steps() / GROUP);
            for (block, Sums(sums)) in sums.iter_mut().enumerate() {
                for half in 0..2 {
                    let mut totals = [_mm256_setzero_si256(); TILE];
                    for stretch in 0..windows.stretches {
                        let mut inputs: [&[[[u8; 4]; GROUP]]; TILE] = [&[]; TILE];
                        for (grouped, quads) in
                            inputs.iter_mut().zip(windows.stretch::<TILE>(stretch, 0))
                        {
                            *grouped = &quads.as_chunks().0[..groups];
                        }
                        let quads = matrix.weights(block, stretch, windows.steps());
                        for (group, quads) in
                            quads.as_chunks::<GROUP>().0[..groups].iter().enumerate()
                        {
                            for (total, inputs) in totals.iter_mut().zip(inputs) {
                                let mut pairs = _mm256_setzero_si256();
                                for (input, Quads(weights)) in inputs[group].iter().zip(quads) {
                                    let quad = _mm256_set1_epi32(i32::from_ne_bytes(*input));
                                    let weights = cast(weights.as_chunks::<32>().0[half]);
                                    pairs = _mm256_add_epi16(
                                        pairs,
                                        _mm256_maddubs_epi16(quad, weights),
                                    );
                                }
                                *total = _mm256_add_epi32(*total, _mm256_madd_epi16(pairs, ones));
                            }
                        }
                    }
                    for (sums, total) in sums.iter_mut().zip(totals) {
                        sums.as_chunks_mut::<8>().0[half] = cast(total);
                    }
                }
            }
        }
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kernel_gives_the_plain_product() {
        let (depth, blocks, mut rng) = (64, 3, fastrand::Rng::with_seed(1));
        let mut floats: Vec<f32> = (0..depth * blocks * LANES).map(|_| rng.f32() - 0.5).collect();
        let mut bytes: Vec<u8> = (0..140).map(|_| rng.u8(..)).collect();
        // The largest sums of either sign must not overflow.
        floats[..depth].fill(1.0);
        floats[depth..2 * depth].fill(-1.0);
        bytes[..32].fill(u8::MAX);
        let windows = Windows {
            bytes: &bytes,
            stride: 7,
            stretches: 2,
            stretch_length: 32,
            stretch_stride: 50,
        };
        for is_grouped in [false, true] {
            let quantised = Quantised::new(&floats, depth, is_grouped);
            let dot = |position: usize, output: usize| {
                let inputs = [0, 50].into_iter().flat_map(|at| &bytes[7 * position + at..][..32]);
                let pairs = inputs.zip(&quantised.weights[output * depth..]);
                pairs.map(|(&input, &weight)| i32::from(input) * i32::from(weight)).sum::<i32>()
            };
            let plain = |block: usize| {
                Sums(std::array::from_fn(|at| std::array::from_fn(|n| dot(at, block * LANES + n))))
            };
            let mut levels = vec![Level::baseline(), Level::new()];
            #[cfg(target_arch = "x86_64")]
            levels.extend(Level::new().as_avx2().map(Level::Avx2));
            for level in levels {
                let mut sums = vec![Sums::default(); blocks];
                Matrix::new(&quantised, depth).multiply(level, windows, &mut sums);
                assert_eq!(sums, Vec::from_iter((0..blocks).map(plain)), "{level:?}");
            }
        }
    }
}
