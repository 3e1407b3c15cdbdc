//! The integer matrix product that every layer comes down to.
//!
//! Integers make the result the same on every processor, and four products fit one instruction.

use fearless_simd::Level;

/// Output channels are computed this many at a time.
pub(super) const LANES: usize = 16;
/// Positions are computed this many at a time: with two blocks of lanes, that fills the registers.
pub(super) const TILE: usize = 8;
/// AVX2 adds two products in 16 bits, so 2 × 255 × this must fit there.
pub(super) const MAX_WEIGHT: f32 = 63.0;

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
}

impl Matrix {
    /// Packs `weights`, which holds `depth` values for each output in turn.
    pub(super) fn new(weights: &[i8], depth: usize) -> Self {
        let blocks = (weights.len() / depth).div_ceil(LANES);
        let mut quads = vec![Quads([0; 4 * LANES]); blocks * depth / 4];
        for (output, row) in weights.chunks_exact(depth).enumerate() {
            let block = &mut quads[output / LANES * depth / 4..];
            for (Quads(packed), quad) in block.iter_mut().zip(row.as_chunks::<4>().0) {
                packed.as_chunks_mut().0[output % LANES] = *quad;
            }
        }
        Self { depth, quads }
    }

    /// Multiplies a tile into `sums`, which has room for every block.
    #[inline]
    pub(super) fn multiply(&self, level: Level, windows: Windows, sums: &mut [Sums]) {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = level.as_avx512() {
            return x86::tile_avx512(avx512, self, &windows, sums);
        } else if let Some(avx2) = level.as_avx2() {
            return x86::tile_avx2(avx2, self, &windows, sums);
        }
        fearless_simd::dispatch!(level, _simd => self.tile_portable(&windows, sums));
    }

    #[inline(always)]
    fn tile_portable(&self, windows: &Windows, sums: &mut [Sums]) {
        for (block, Sums(sums)) in sums.iter_mut().enumerate() {
            for (position, sums) in sums.iter_mut().enumerate() {
                let mut products = [0_i32; 4 * LANES];
                for stretch in 0..windows.stretches {
                    let [quads] = windows.stretch(stretch, position);
                    let weights = self.weights(block, stretch, windows.steps());
                    for (quad, Quads(weights)) in quads.iter().zip(weights) {
                        let inputs = [*quad; LANES];
                        let pairs = inputs.as_flattened().iter().zip(weights);
                        for (product, (&input, &weight)) in products.iter_mut().zip(pairs) {
                            let term = i16::from(input) * i16::from(weight);
                            *product = product.wrapping_add(term.into());
                        }
                    }
                }
                *sums = std::array::from_fn(|lane| products[4 * lane..][..4].iter().sum());
            }
        }
    }

    /// A block's weights for one stretch of `steps` quads.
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

    /// AVX2 has half the registers, so it takes half a tile at a time.
    const HALF: usize = TILE / 2;

    kernel!(
        pub(super) fn tile_avx2(
            _token: Avx2,
            matrix: &Matrix,
            windows: &Windows,
            sums: &mut [Sums],
        ) {
            let ones = _mm256_set1_epi16(1);
            for (block, Sums(sums)) in sums.iter_mut().enumerate() {
                for (half, sums) in sums.as_chunks_mut::<HALF>().0.iter_mut().enumerate() {
                    let mut totals = [[_mm256_setzero_si256(); 2]; HALF];
                    for stretch in 0..windows.stretches {
                        let inputs = windows.stretch::<HALF>(stretch, half * HALF);
                        let quads = matrix.weights(block, stretch, windows.steps());
                        for step in 0..windows.steps() {
                            let weights: [__m256i; 2] = cast(quads[step].0);
                            for (totals, inputs) in totals.iter_mut().zip(inputs) {
                                let quad = _mm256_set1_epi32(i32::from_ne_bytes(inputs[step]));
                                for (total, weights) in totals.iter_mut().zip(weights) {
                                    let pairs = _mm256_maddubs_epi16(quad, weights);
                                    *total =
                                        _mm256_add_epi32(*total, _mm256_madd_epi16(pairs, ones));
                                }
                            }
                        }
                    }
                    *sums = cast(totals);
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
        let (depth, blocks, mut rng) = (24, 3, fastrand::Rng::with_seed(1));
        let limit = MAX_WEIGHT as i8;
        let mut weights: Vec<i8> =
            (0..depth * blocks * LANES).map(|_| rng.i8(-limit..=limit)).collect();
        let mut bytes: Vec<u8> = (0..120).map(|_| rng.u8(..)).collect();
        // The largest product must not saturate.
        weights[..depth].fill(limit);
        bytes[..12].fill(u8::MAX);
        let windows = Windows {
            bytes: &bytes,
            stride: 7,
            stretches: 2,
            stretch_length: 12,
            stretch_stride: 50,
        };
        let dot = |position: usize, output: usize| {
            let inputs = [0, 50].into_iter().flat_map(|start| &bytes[7 * position + start..][..12]);
            let pairs = inputs.zip(&weights[output * depth..]);
            pairs.map(|(&input, &weight)| i32::from(input) * i32::from(weight)).sum::<i32>()
        };
        let plain = |block: usize| {
            Sums(std::array::from_fn(|at| std::array::from_fn(|n| dot(at, block * LANES + n))))
        };

        let matrix = Matrix::new(&weights, depth);
        let check = |kernel: &dyn Fn(&mut [Sums])| {
            let mut sums = vec![Sums::default(); blocks];
            kernel(&mut sums);
            assert_eq!(sums, Vec::from_iter((0..blocks).map(plain)));
        };
        check(&|sums| matrix.multiply(Level::new(), windows, sums));
        check(&|sums| matrix.tile_portable(&windows, sums));
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = Level::new().as_avx2() {
            check(&|sums| x86::tile_avx2(avx2, &matrix, &windows, sums));
        }
    }
}
