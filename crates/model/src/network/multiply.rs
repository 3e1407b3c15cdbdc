//! The integer matrix product that every layer comes down to.
//!
//! Integers make the result the same on every processor, and four products fit one instruction.

use std::array::from_fn;
use std::cell::LazyCell;
use std::sync::OnceLock;

use fearless_simd::{Level, dispatch, i16x16, i32x8, i32x16, prelude::*};

use super::quantise::{GROUP, Quantised};
use super::tile::{GROUP_LENGTH, TILE, Tile};

/// Output channels are computed this many at a time.
pub(super) const LANES: usize = 16;

/// The weights of four inputs for each of [`LANES`] channels.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Quads([i8; 4 * LANES]);

/// For each input of a group, its weight in each of [`LANES`] channels.
type WideGroup = [[i16; LANES]; GROUP_LENGTH];

/// A group of inputs, each in both halves of a word, which fills a vector in one step.
type Doubled = [i32; GROUP_LENGTH];

/// A block of channels at each position of a tile.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub(super) struct Sums(pub(super) [[i32; LANES]; TILE]);

/// A weight matrix, packed in the order that the kernels read it.
#[derive(Debug)]
pub(super) struct Matrix {
    /// The groups of inputs at a position.
    groups: usize,
    /// For each block of channels, the weights of each group.
    weights: Vec<[Quads; GROUP]>,
    /// Whether the products of [`GROUP`] quads can be added in 16 bits.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    is_grouped: bool,
    /// The same weights, as the portable kernel reads them.
    widened: OnceLock<Vec<WideGroup>>,
}

impl Matrix {
    /// Packs weights that hold `depth` values for each output in turn.
    pub(super) fn new(
        &Quantised { ref weights, is_grouped, .. }: &Quantised,
        depth: usize,
    ) -> Self {
        let (blocks, groups) =
            ((weights.len() / depth).div_ceil(LANES), depth.div_ceil(GROUP_LENGTH));
        let mut packed = vec![[Quads([0; 4 * LANES]); GROUP]; blocks * groups];
        for (output, row) in weights.chunks_exact(depth).enumerate() {
            let block = packed[output / LANES * groups..].as_flattened_mut();
            for (Quads(packed), quad) in block.iter_mut().zip(row.as_chunks::<4>().0) {
                packed.as_chunks_mut().0[output % LANES] = *quad;
            }
        }
        Self { groups, weights: packed, is_grouped, widened: OnceLock::new() }
    }

    /// Multiplies a `tile`, and hands each block's index and sums to `finish`.
    #[inline(always)]
    pub(super) fn multiply(&self, level: Level, tile: &Tile, mut finish: impl FnMut(usize, &Sums)) {
        let (mut sums, inputs) = (Sums([[0; LANES]; TILE]), LazyCell::new(|| doubled(tile)));
        for block in 0..self.weights.len() / self.groups {
            if !self.multiply_natively(level, block, tile, &mut sums) {
                self.multiply_portably(level, block, &inputs, &mut sums);
            }
            finish(block, &sums);
        }
    }

    /// Uses the processor's own products of bytes, and says whether it has any.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn multiply_natively(&self, level: Level, block: usize, tile: &Tile, sums: &mut Sums) -> bool {
        let weights = &self.weights[block * self.groups..][..self.groups];
        match (level.as_avx512(), level.as_avx2()) {
            (Some(avx512), _) => x86::block_avx512(avx512, weights, tile, sums),
            (_, Some(avx2)) if self.is_grouped => {
                x86::block_avx2::<GROUP>(avx2, weights, tile, sums)
            }
            (_, Some(avx2)) => x86::block_avx2::<1>(avx2, weights, tile, sums),
            _ => return false,
        }
        true
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn multiply_natively(&self, _: Level, _: usize, _: &Tile, _: &mut Sums) -> bool {
        false
    }

    /// Multiplies in 16 bits, which any processor does in vectors.
    #[inline(never)]
    fn multiply_portably(&self, level: Level, block: usize, inputs: &[Doubled], sums: &mut Sums) {
        let weights = self.widened.get_or_init(|| self.weights.iter().map(widened).collect());
        let weights = &weights[block * self.groups..][..self.groups];
        dispatch!(level, simd => match self.is_grouped {
            true => block_portable::<_, GROUP>(simd, weights, inputs, sums),
            false => block_portable::<_, 1>(simd, weights, inputs, sums),
        });
    }
}

/// Each group of inputs at each position in turn.
fn doubled(tile: &Tile) -> Vec<Doubled> {
    let groups = tile.groups.iter().flat_map(|groups| &groups[..tile.count]);
    groups.map(|group| from_fn(|at| i32::from(group.as_flattened()[at]) * 0x1_0001)).collect()
}

fn widened(quads: &[Quads; GROUP]) -> WideGroup {
    from_fn(|input| from_fn(|lane| quads[input / 4].0[4 * lane + input % 4].into()))
}

/// As in AVX2, the same pair of inputs from each of `JOINED` quads meet in one 16-bit sum.
#[inline(always)]
fn block_portable<S: Simd, const JOINED: usize>(
    simd: S,
    weights: &[WideGroup],
    inputs: &[Doubled],
    Sums(sums): &mut Sums,
) {
    let count = inputs.len() / weights.len();
    sums[..count].fill([0; LANES]);
    for (inputs, weights) in inputs.chunks_exact(count).zip(weights) {
        for (sums, inputs) in sums.iter_mut().zip(inputs) {
            let mut totals = i32x16::from_slice(simd, sums);
            for set in 0..2 * GROUP / JOINED {
                let mut partial = i16x16::splat(simd, 0);
                for term in 0..2 * JOINED {
                    let index = 4 * (set / 2 * JOINED + term / 2) + set % 2 * 2 + term % 2;
                    let input: i16x16<S> = i32x8::splat(simd, inputs[index]).bitcast();
                    partial += i16x16::from_slice(simd, &weights[index]) * input;
                }
                let (low, high) = simd.widen_i16x16(partial);
                totals += simd.combine_i32x8(low, high);
            }
            *sums = totals.into();
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use bytemuck::cast;
    use fearless_simd::kernel;

    use super::{GROUP, Quads, Sums, Tile};

    /// AVX-512 keeps the sums of this many positions in registers.
    const HELD: usize = 16;
    /// AVX2 takes this many in one turn of its inner loop.
    const TOGETHER: usize = 4;

    kernel!(
        pub(super) fn block_avx512(
            _token: Avx512,
            weights: &[[Quads; GROUP]],
            tile: &Tile,
            sums: &mut Sums,
        ) {
            let parts = sums.0.as_chunks_mut::<HELD>().0.iter_mut();
            for (part, sums) in parts.take(tile.count.div_ceil(HELD)).enumerate() {
                let mut totals = [_mm512_setzero_si512(); HELD];
                for (inputs, weights) in tile.groups.iter().zip(weights) {
                    let inputs = &inputs.as_chunks::<HELD>().0[part];
                    for (index, Quads(weights)) in weights.iter().enumerate() {
                        for (total, inputs) in totals.iter_mut().zip(inputs) {
                            let quad = _mm512_set1_epi32(i32::from_ne_bytes(inputs[index]));
                            *total = _mm512_dpbusd_epi32(*total, quad, cast(*weights));
                        }
                    }
                }
                for (sums, total) in sums.iter_mut().zip(totals) {
                    *sums = cast(total);
                }
            }
        }
    );

    // AVX2 multiplies bytes into pairs of 16 bits, and needs a second multiplication to widen
    // those. Adding the pairs of `JOINED` quads first spares most of the second kind. A group's
    // weights stay in registers while the positions pass.
    kernel!(
        pub(super) fn block_avx2<const JOINED: usize>(
            _token: Avx2,
            weights: &[[Quads; GROUP]],
            tile: &Tile,
            sums: &mut Sums,
        ) {
            let (ones, zeros) = (_mm256_set1_epi16(1), [_mm256_setzero_si256(); 2]);
            let sums = &mut sums.0.as_chunks_mut::<TOGETHER>().0[..tile.count.div_ceil(TOGETHER)];
            sums.fill(Default::default());
            for (inputs, weights) in tile.groups.iter().zip(weights) {
                let mut halves = [zeros; GROUP];
                for (halves, Quads(weights)) in halves.iter_mut().zip(weights) {
                    *halves = cast(*weights);
                }
                for (sums, inputs) in sums.iter_mut().zip(inputs.as_chunks::<TOGETHER>().0) {
                    for (sums, inputs) in sums.iter_mut().zip(inputs) {
                        let (mut totals, mut pairs): ([__m256i; 2], _) = (cast(*sums), zeros);
                        for index in 0..GROUP {
                            let quad = _mm256_set1_epi32(i32::from_ne_bytes(inputs[index]));
                            for half in 0..2 {
                                let products = _mm256_maddubs_epi16(quad, halves[index][half]);
                                pairs[half] = _mm256_add_epi16(pairs[half], products);
                                if (index + 1) % JOINED == 0 {
                                    let wide = _mm256_madd_epi16(pairs[half], ones);
                                    totals[half] = _mm256_add_epi32(totals[half], wide);
                                    pairs[half] = zeros[half];
                                }
                            }
                        }
                        *sums = cast(totals);
                    }
                }
            }
        }
    );
}

#[cfg(test)]
mod tests {
    use super::super::tile::Stretches;
    use super::*;

    #[test]
    fn every_kernel_gives_the_plain_product() {
        let mut levels = vec![Level::baseline(), Level::new()];
        #[cfg(target_arch = "x86_64")]
        levels.extend(Level::new().as_avx2().map(Level::Avx2));
        for (length, is_grouped, count) in [(32, true, TILE), (32, false, 19), (12, false, 3)] {
            let (depth, blocks, mut rng) = (2 * length, 3, fastrand::Rng::with_seed(1));
            let mut floats = Vec::from_iter((0..depth * blocks * LANES).map(|_| rng.f32() - 0.5));
            let mut bytes: Vec<u8> = (0..300).map(|_| rng.u8(..)).collect();
            // The largest sums of either sign must not overflow.
            floats[..depth].fill(1.0);
            floats[depth..2 * depth].fill(-1.0);
            bytes[..32].fill(u8::MAX);
            let mut tile = Tile::new(Stretches { count: 2, length, stride: 50 });
            tile.gather(&bytes, &Vec::from_iter((0..count).map(|position| 7 * position)));
            let quantised = Quantised::new(&floats, depth, is_grouped);
            let dot = |position: usize, output: usize| {
                let inputs = [0, 50].map(|at| &bytes[7 * position + at..][..length]).concat();
                let pairs = inputs.iter().zip(&quantised.weights[output * depth..]);
                pairs.map(|(&input, &weight)| i32::from(input) * i32::from(weight)).sum::<i32>()
            };
            let plain = |block: usize| {
                let sums = |at| std::array::from_fn(|lane| dot(at, block * LANES + lane));
                Vec::<[i32; LANES]>::from_iter((0..count).map(sums))
            };
            for &level in &levels {
                let mut found = Vec::new();
                let keep = |_, sums: &Sums| found.push(sums.0[..count].to_vec());
                Matrix::new(&quantised, depth).multiply(level, &tile, keep);
                assert_eq!(found, Vec::from_iter((0..blocks).map(plain)), "{level:?}");
            }
        }
    }
}
