//! The integer matrix product that every layer comes down to.
//!
//! Integers make the result the same on every processor, and four products fit one instruction.

use fearless_simd::Level;

/// Output channels are computed this many at a time.
pub(super) const LANES: usize = 16;
/// Rows are computed this many at a time: with two blocks of lanes, that fills the registers.
pub(super) const TILE: usize = 8;
/// AVX2 adds two products in 16 bits, so 2 × 255 × this must fit there.
pub(super) const MAX_WEIGHT: f32 = 63.0;

/// The weights of four inputs for each of [`LANES`] channels.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Quads([i8; 4 * LANES]);

/// A weight matrix, packed in the order that the kernels read it.
#[derive(Debug)]
pub(super) struct Matrix {
    /// The inputs in a row: a multiple of four.
    pub(super) depth: usize,
    /// The outputs in a row, rounded up to a multiple of [`LANES`].
    pub(super) width: usize,
    quads: Vec<Quads>,
}

impl Matrix {
    /// Packs `weights`, which holds `depth` values for each output in turn.
    pub(super) fn new(weights: &[i8], depth: usize) -> Self {
        let width = (weights.len() / depth).next_multiple_of(LANES);
        let mut quads = vec![Quads([0; 4 * LANES]); width / LANES * depth / 4];
        for (output, row) in weights.chunks_exact(depth).enumerate() {
            let block = &mut quads[output / LANES * depth / 4..];
            for (Quads(packed), quad) in block.iter_mut().zip(row.as_chunks::<4>().0) {
                packed.as_chunks_mut().0[output % LANES] = *quad;
            }
        }
        Self { depth, width, quads }
    }

    /// Multiplies whole tiles of `rows` into `sums`.
    pub(super) fn multiply(&self, level: Level, rows: &[u8], sums: &mut [i32]) {
        let tiles =
            rows.chunks_exact(TILE * self.depth).zip(sums.chunks_exact_mut(TILE * self.width));
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = level.as_avx512() {
            return tiles.for_each(|(rows, sums)| x86::tile_avx512(avx512, self, rows, sums));
        } else if let Some(avx2) = level.as_avx2() {
            return tiles.for_each(|(rows, sums)| x86::tile_avx2(avx2, self, rows, sums));
        }
        fearless_simd::dispatch!(level, _simd => {
            for (rows, sums) in tiles {
                self.tile_portable(rows, sums);
            }
        });
    }

    #[inline(always)]
    fn tile_portable(&self, rows: &[u8], sums: &mut [i32]) {
        for (row, sums) in rows.chunks_exact(self.depth).zip(sums.chunks_exact_mut(self.width)) {
            for (block, sums) in sums.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
                let mut products = [0_i32; 4 * LANES];
                for (quad, Quads(weights)) in row.as_chunks::<4>().0.iter().zip(self.block(block)) {
                    let inputs = [*quad; LANES];
                    let pairs = inputs.as_flattened().iter().zip(weights);
                    for (product, (&input, &weight)) in products.iter_mut().zip(pairs) {
                        *product =
                            product.wrapping_add((i16::from(input) * i16::from(weight)).into());
                    }
                }
                *sums = std::array::from_fn(|lane| products[4 * lane..][..4].iter().sum());
            }
        }
    }

    #[inline(always)]
    fn block(&self, index: usize) -> &[Quads] {
        &self.quads[index * (self.depth / 4)..][..self.depth / 4]
    }

    /// The first `COUNT` rows, as quads.
    #[inline(always)]
    #[cfg(target_arch = "x86_64")]
    fn rows_of<'a, const COUNT: usize>(&self, rows: &'a [u8]) -> [&'a [[u8; 4]]; COUNT] {
        let mut split: [&[[u8; 4]]; COUNT] = [&[]; COUNT];
        for (index, row) in split.iter_mut().enumerate() {
            *row = &rows.as_chunks().0[index * (self.depth / 4)..][..self.depth / 4];
        }
        split
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use bytemuck::{cast, cast_ref};
    use fearless_simd::{Avx2, Avx512, kernel};

    use super::{LANES, Matrix, TILE};

    pub(super) fn tile_avx512(token: Avx512, matrix: &Matrix, rows: &[u8], sums: &mut [i32]) {
        let blocks = matrix.width / LANES;
        for first in (0..blocks).step_by(2) {
            match blocks - first {
                1 => blocks_avx512::<1>(token, matrix, first, rows, sums),
                _ => blocks_avx512::<2>(token, matrix, first, rows, sums),
            }
        }
    }

    kernel!(
        fn blocks_avx512<const BLOCKS: usize>(
            _token: Avx512,
            matrix: &Matrix,
            first: usize,
            rows: &[u8],
            sums: &mut [i32],
        ) {
            let rows = matrix.rows_of::<TILE>(rows);
            let blocks = [matrix.block(first), matrix.block(first + BLOCKS - 1)];
            let mut totals = [[_mm512_setzero_si512(); BLOCKS]; TILE];
            for step in 0..matrix.depth / 4 {
                for row in 0..TILE {
                    let inputs = _mm512_set1_epi32(i32::from_ne_bytes(rows[row][step]));
                    for block in 0..BLOCKS {
                        let weights = cast(blocks[block][step].0);
                        totals[row][block] =
                            _mm512_dpbusd_epi32(totals[row][block], inputs, weights);
                    }
                }
            }
            for row in 0..TILE {
                for block in 0..BLOCKS {
                    let total: [i32; LANES] = cast(totals[row][block]);
                    sums[row * matrix.width + (first + block) * LANES..][..LANES]
                        .copy_from_slice(&total);
                }
            }
        }
    );

    /// AVX2 has half the registers, so it takes half a tile at a time.
    const HALF: usize = TILE / 2;

    pub(super) fn tile_avx2(token: Avx2, matrix: &Matrix, rows: &[u8], sums: &mut [i32]) {
        for (rows, sums) in
            rows.chunks(HALF * matrix.depth).zip(sums.chunks_mut(HALF * matrix.width))
        {
            for block in 0..matrix.width / LANES {
                block_avx2(token, matrix, block, rows, sums);
            }
        }
    }

    kernel!(
        fn block_avx2(_token: Avx2, matrix: &Matrix, block: usize, rows: &[u8], sums: &mut [i32]) {
            let (rows, quads) = (matrix.rows_of::<HALF>(rows), matrix.block(block));
            let (ones, mut totals) = (_mm256_set1_epi16(1), [[_mm256_setzero_si256(); 2]; HALF]);
            for step in 0..matrix.depth / 4 {
                let weights: [__m256i; 2] = cast(quads[step].0);
                for row in 0..HALF {
                    let inputs = _mm256_set1_epi32(i32::from_ne_bytes(rows[row][step]));
                    for side in 0..2 {
                        let pairs = _mm256_maddubs_epi16(inputs, weights[side]);
                        totals[row][side] =
                            _mm256_add_epi32(totals[row][side], _mm256_madd_epi16(pairs, ones));
                    }
                }
            }
            for row in 0..HALF {
                let total: &[i32; LANES] = cast_ref(&totals[row]);
                sums[row * matrix.width + block * LANES..][..LANES].copy_from_slice(total);
            }
        }
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kernel_gives_the_plain_product() {
        let (depth, outputs, mut rng) = (20, 3 * LANES, fastrand::Rng::with_seed(1));
        let limit = MAX_WEIGHT as i8;
        let mut weights: Vec<i8> = (0..depth * outputs).map(|_| rng.i8(-limit..=limit)).collect();
        let mut rows: Vec<u8> = (0..depth * TILE).map(|_| rng.u8(..)).collect();
        // The largest product must not saturate.
        weights[..depth].fill(limit);
        rows[..depth].fill(u8::MAX);
        let dot = |row: &[u8], column: &[i8]| {
            row.iter().zip(column).map(|(&x, &w)| i32::from(x) * i32::from(w)).sum::<i32>()
        };
        let plain: Vec<i32> =
            rows.chunks(depth).flat_map(|row| weights.chunks(depth).map(|w| dot(row, w))).collect();

        let (matrix, mut sums) = (Matrix::new(&weights, depth), vec![0; TILE * outputs]);
        let mut check = |kernel: &dyn Fn(&mut [i32])| {
            sums.fill(0);
            kernel(&mut sums);
            assert_eq!(sums, plain);
        };
        check(&|sums| matrix.multiply(Level::new(), &rows, sums));
        check(&|sums| matrix.tile_portable(&rows, sums));
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = Level::new().as_avx2() {
            check(&|sums| x86::tile_avx2(avx2, &matrix, &rows, sums));
        }
    }
}
