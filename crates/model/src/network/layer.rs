//! One convolution, in 8-bit integers.
//!
//! The file holds float weights and the largest value that each channel took in training. A
//! channel's byte counts 255ths of that, and those steps are folded into the next layer's weights.

use std::sync::OnceLock;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, i32x16};

use super::features::{Features, RowSet};
use super::multiply::{LANES, Matrix, Sums};
use super::quantise::{GROUP, Quantised};
use super::tile::{TILE, Tile};
use super::window::Window;
use crate::rounding::ROUNDER;
use crate::tensors::Tensors;

/// One number for each channel of a block.
type Block = [f32; LANES];

#[derive(Debug)]
pub(super) struct Layer {
    window: Window,
    matrix: Matrix,
    /// For each output, what one unit of the integer sum is worth, and what is added to it.
    gains: Vec<Block>,
    biases: Vec<Block>,
    /// For each output of a residual layer, what one unit of its input is worth.
    carries: Vec<Block>,
    /// What one unit of each output is worth.
    pub(super) steps: Vec<f32>,
    /// Its output for a column of paper.
    paper: OnceLock<Vec<u8>>,
}

impl Layer {
    /// Loads the layer `name`, whose input channels count in `input_steps`.
    pub(super) fn load(
        tensors: &Tensors,
        name: &str,
        window: Window,
        input_steps: &[f32],
        may_group: bool,
    ) -> Result<Self, String> {
        let part = |part: &str| tensors.floats(&format!("{name}.{part}"));
        let (mut weights, gains, biases) = (part("weight")?, part("gain")?, part("bias")?);
        let steps: Vec<f32> = part("peak")?.iter().map(|peak| peak / 255.0).collect();
        let input_steps = input_steps.repeat(window.columns * window.rows);
        let depth = input_steps.len();
        let fits = weights.len() == depth * steps.len()
            && [gains.len(), biases.len()] == [steps.len(); 2]
            && !weights.is_empty()
            && (depth / window.columns).is_multiple_of(4)
            && steps.iter().all(|&step| step > 0.0);
        if !fits {
            return Err(format!("the tensors of layer `{name}` do not fit together"));
        }
        for row in weights.chunks_exact_mut(depth) {
            row.iter_mut().zip(&input_steps).for_each(|(weight, step)| *weight *= step);
        }
        let is_grouped = may_group && (depth / window.columns).is_multiple_of(4 * GROUP);
        let quantised = Quantised::new(&weights, depth, is_grouped);
        Ok(Self {
            window,
            matrix: Matrix::new(&quantised, depth),
            gains: in_blocks(steps.len(), |n| quantised.units[n] * gains[n] / steps[n]),
            biases: in_blocks(steps.len(), |n| biases[n] / steps[n]),
            carries: Vec::new(),
            steps,
            paper: OnceLock::new(),
        })
    }

    /// As [`Layer::load`], for a layer that another one reads.
    pub(super) fn load_hidden(
        tensors: &Tensors,
        name: &str,
        window: Window,
        input_steps: &[f32],
        may_group: bool,
    ) -> Result<Self, String> {
        let layer = Self::load(tensors, name, window, input_steps, may_group)?;
        if !layer.steps.len().is_multiple_of(LANES) {
            return Err(format!("the channels of layer `{name}` are no multiple of {LANES}"));
        }
        Ok(layer)
    }

    /// Makes the layer add its input to its output.
    pub(super) fn into_residual(mut self, input_steps: &[f32]) -> Result<Self, String> {
        if input_steps.len() != self.steps.len() {
            return Err("a residual layer changes the number of channels".to_owned());
        }
        self.carries = in_blocks(self.steps.len(), |n| input_steps[n] / self.steps[n]);
        Ok(self)
    }

    /// The rectified output.
    pub(super) fn apply(&self, level: Level, input: &Features) -> Features {
        let ((columns, rows), channels) = (self.window.output_size(input), self.steps.len());
        // A position that sees a whole column seldom sees paper alone.
        if rows == 1 {
            return self.fill(level, input, Features::new(columns, rows, channels));
        }
        let paper = self.paper.get_or_init(|| {
            let bare = input.bare();
            let (columns, rows) = self.window.output_size(&bare);
            self.fill(level, &bare, Features::new(columns, rows, channels)).column(columns / 2)
        });
        let mut output = Features::of_paper(columns, rows, channels, paper.clone(), 0);
        for (column, inked) in output.inked.iter_mut().enumerate() {
            *inked = self.window.inked_rows(input, column, rows);
        }
        self.fill(level, input, output)
    }

    /// The output as it is, in whole blocks, for the last layer, whose steps are 1.
    pub(super) fn apply_linear(&self, level: Level, input: &Features) -> Vec<f32> {
        let blocks = self.gains.len();
        let mut values: Vec<Block> = Vec::with_capacity(input.columns * blocks);
        let mut tile = Tile::new(self.window.stretches(input));
        for first in (0..input.columns).step_by(TILE) {
            let columns = first..input.columns.min(first + TILE);
            values.resize(columns.end * blocks, [0.0; LANES]);
            let starts = Vec::from_iter(columns.map(|at| self.window.start(input, (at, 0))));
            tile.gather(&input.values, &starts);
            self.matrix.multiply(level, &tile, |block, Sums(sums)| {
                let columns = values[first * blocks..].chunks_exact_mut(blocks);
                dispatch!(level, simd => {
                    let scale = self.scale(simd, block);
                    for (column, sums) in columns.zip(sums) {
                        column[block] = scaled(simd, sums, scale).into();
                    }
                });
            });
        }
        values.into_flattened()
    }

    /// Computes the inked positions of `output`.
    fn fill(&self, level: Level, input: &Features, mut output: Features) -> Features {
        let (mut starts, mut places) = (Vec::new(), Vec::new());
        let all_rows: RowSet = (1 << output.rows) - 1;
        for (column, inked) in output.inked.iter().enumerate() {
            let mut rows = inked & all_rows;
            while rows != 0 {
                let row = rows.trailing_zeros() as usize;
                starts.push(self.window.start(input, (column, row)));
                places.push(output.offset(column as isize, row as isize) / LANES);
                rows &= rows - 1;
            }
        }
        let mut tile = Tile::new(self.window.stretches(input));
        for (starts, places) in starts.chunks(TILE).zip(places.chunks(TILE)) {
            tile.gather(&input.values, starts);
            self.matrix.multiply(level, &tile, |block, sums| {
                dispatch!(level, simd => {
                    self.rectify(simd, block, sums, places, &input.values, &mut output.values)
                });
            });
        }
        output
    }

    /// Turns a block's sums into bytes of `output`. `places` has each position's first block.
    #[inline(always)]
    fn rectify<S: Simd>(
        &self,
        simd: S,
        block: usize,
        Sums(sums): &Sums,
        places: &[usize],
        input: &[u8],
        output: &mut [u8],
    ) {
        let ((old, _), (bytes, _)) = (input.as_chunks::<LANES>(), output.as_chunks_mut::<LANES>());
        let [least, most, rounder] = [0.0, 255.0, ROUNDER].map(|value| f32x16::splat(simd, value));
        let scale = self.scale(simd, block);
        let carries = self.carries.get(block).map(|carries| f32x16::from_slice(simd, carries));
        for (sums, place) in sums.iter().zip(places) {
            let mut values = scaled(simd, sums, scale).max(least);
            if let Some(carries) = carries {
                let old = i32x16::from_slice(simd, &old[place + block].map(i32::from));
                values += old.to_float::<f32x16<S>>() * carries;
            }
            let rounded: i32x16<S> = (values.min(most) + rounder).bitcast();
            bytes[place + block] = <[i32; LANES]>::from(rounded).map(|bits| bits as u8);
        }
    }

    /// A block's gains and biases.
    #[inline(always)]
    fn scale<S: Simd>(&self, simd: S, block: usize) -> [f32x16<S>; 2] {
        [
            f32x16::from_slice(simd, &self.gains[block]),
            f32x16::from_slice(simd, &self.biases[block]),
        ]
    }
}

/// A product and then a sum: fused, they would round otherwise on some processors.
#[inline(always)]
fn scaled<S: Simd>(simd: S, sums: &[i32; LANES], [gains, biases]: [f32x16<S>; 2]) -> f32x16<S> {
    i32x16::from_slice(simd, sums).to_float::<f32x16<S>>() * gains + biases
}

/// The `value` of each of `count` channels, and zeros to fill the last block.
fn in_blocks(count: usize, value: impl Fn(usize) -> f32) -> Vec<Block> {
    let mut blocks = vec![[0.0; LANES]; count.div_ceil(LANES)];
    (0..count).for_each(|channel| blocks.as_flattened_mut()[channel] = value(channel));
    blocks
}
