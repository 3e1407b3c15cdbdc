//! One convolution, in 8-bit integers.
//!
//! The file holds float weights and the largest value that each channel took in training. A
//! channel's byte counts 255ths of that, and those steps are folded into the next layer's weights.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, i32x16};

use super::features::Features;
use super::multiply::{LANES, Matrix, Sums, TILE, Windows};
use super::quantise::{GROUP, Quantised};
use crate::rounding::ROUNDER;
use crate::tensors::Tensors;

/// The part of its input that a layer sees at once, and how that moves. Paper lies all around.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    columns: usize,
    rows: usize,
    column_stride: usize,
    row_stride: usize,
    dilation: usize,
    /// How many rows it starts above its position.
    rise: isize,
}

impl Window {
    /// A square that steps two rows at a time.
    pub(super) fn square(side: usize, column_stride: usize) -> Self {
        Self { columns: side, rows: side, column_stride, row_stride: 2, dilation: 1, rise: 1 }
    }

    /// A whole column of `rows`.
    pub(super) fn column(rows: usize) -> Self {
        Self { columns: 1, rows, column_stride: 1, row_stride: rows, dilation: 1, rise: 0 }
    }

    /// A position of a single row, and those `dilation` columns to either side.
    pub(super) fn three_along(dilation: usize) -> Self {
        Self { columns: 3, dilation, ..Self::column(1) }
    }

    /// What a tile of outputs sees, from the output at `column` and `row` on.
    #[inline(always)]
    fn tile<'a>(&self, input: &'a Features, column: usize, row: usize) -> Windows<'a> {
        let lead = (self.columns - 1) / 2 * self.dilation;
        Windows {
            bytes: input.starting_at(
                (column * self.column_stride) as isize - lead as isize,
                (row * self.row_stride) as isize - self.rise,
            ),
            stride: self.column_stride * input.column_length(),
            stretches: self.columns,
            stretch_length: self.rows * input.channels,
            stretch_stride: self.dilation * input.column_length(),
        }
    }
}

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
        let (columns, rows) =
            (input.columns / self.window.column_stride, input.rows / self.window.row_stride);
        let mut output = Features::new(columns, rows, self.steps.len());
        let mut sums = vec![Sums::default(); self.gains.len()];
        for column in (0..columns).step_by(TILE) {
            for row in 0..rows {
                self.matrix.multiply(level, self.window.tile(input, column, row), &mut sums);
                dispatch!(level, simd => {
                    self.rectify(simd, &sums, input, (column, row), &mut output)
                });
            }
        }
        output
    }

    /// The output as it is, in whole blocks, for the last layer, whose steps are 1.
    pub(super) fn apply_linear(&self, level: Level, input: &Features) -> Vec<f32> {
        let mut values: Vec<Block> = Vec::with_capacity(input.columns * self.gains.len());
        let mut sums = vec![Sums::default(); self.gains.len()];
        for column in (0..input.columns).step_by(TILE) {
            self.matrix.multiply(level, self.window.tile(input, column, 0), &mut sums);
            dispatch!(level, simd => {
                for position in 0..TILE.min(input.columns - column) {
                    for (block, Sums(sums)) in sums.iter().enumerate() {
                        values.push(self.scaled(simd, block, &sums[position]).into());
                    }
                }
            });
        }
        values.into_flattened()
    }

    /// Turns the sums of the tile that starts at `column` and `row` into bytes of `output`.
    #[inline(always)]
    fn rectify<S: Simd>(
        &self,
        simd: S,
        sums: &[Sums],
        input: &Features,
        (column, row): (usize, usize),
        output: &mut Features,
    ) {
        let (count, stride) = (TILE.min(output.columns - column), output.column_length() / LANES);
        let (bytes, _) = output.starting_at_mut(column, row).as_chunks_mut::<LANES>();
        let (old, _) = input.starting_at(column as isize, 0).as_chunks::<LANES>();
        let [least, most, rounder] = [0.0, 255.0, ROUNDER].map(|value| f32x16::splat(simd, value));
        for (block, Sums(sums)) in sums.iter().enumerate() {
            let carries = self.carries.get(block).map(|carries| f32x16::from_slice(simd, carries));
            for (position, sums) in sums[..count].iter().enumerate() {
                let index = position * stride + block;
                let mut values = self.scaled(simd, block, sums).max(least);
                if let Some(carries) = carries {
                    let old: f32x16<S> =
                        i32x16::from_slice(simd, &old[index].map(i32::from)).to_float();
                    values += old * carries;
                }
                let rounded: i32x16<S> = (values.min(most) + rounder).bitcast();
                bytes[index] = <[i32; LANES]>::from(rounded).map(|bits| bits as u8);
            }
        }
    }

    /// A product and then a sum: fused, they would round otherwise on some processors.
    #[inline(always)]
    fn scaled<S: Simd>(&self, simd: S, block: usize, sums: &[i32; LANES]) -> f32x16<S> {
        let sums: f32x16<S> = i32x16::from_slice(simd, sums).to_float();
        sums * f32x16::from_slice(simd, &self.gains[block])
            + f32x16::from_slice(simd, &self.biases[block])
    }
}

/// The `value` of each of `count` channels, and zeros to fill the last block.
fn in_blocks(count: usize, value: impl Fn(usize) -> f32) -> Vec<Block> {
    let mut blocks = vec![[0.0; LANES]; count.div_ceil(LANES)];
    (0..count).for_each(|channel| blocks.as_flattened_mut()[channel] = value(channel));
    blocks
}
