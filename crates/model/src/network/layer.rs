//! One convolution, in 8-bit integers.
//!
//! The file holds float weights and the largest value that each channel took in training. A
//! channel's byte counts 255ths of that, and those steps are folded into the next layer's weights.

use fearless_simd::{Level, dispatch};

use super::multiply::{MAX_WEIGHT, Matrix, TILE};
use crate::file::Tensors;

/// Windows are multiplied this many at a time, so that they and their sums stay in cache.
const BATCH: usize = 4 * TILE;
/// Adding this to a small float leaves it, rounded, in the low bits. A cast would not vectorise.
const ROUNDER: f32 = 12_582_912.0;

/// Activations, by column, then row, then channel.
pub(super) struct Features {
    pub(super) values: Vec<u8>,
    pub(super) columns: usize,
    pub(super) rows: usize,
}

/// The part of its input that a layer sees at once, and how that moves. Paper lies all around.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    pub(super) columns: usize,
    pub(super) rows: usize,
    pub(super) column_stride: usize,
    pub(super) row_stride: usize,
    pub(super) dilation: usize,
}

impl Window {
    /// A single position.
    pub(super) const POINT: Self =
        Self { columns: 1, rows: 1, column_stride: 1, row_stride: 1, dilation: 1 };
}

#[derive(Debug)]
pub(super) struct Layer {
    window: Window,
    matrix: Matrix,
    /// For each output, what one unit of the integer sum is worth, and what is added to it.
    gains: Vec<f32>,
    biases: Vec<f32>,
    /// For each output of a residual layer, what one unit of its input is worth.
    carries: Vec<f32>,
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
    ) -> Result<Self, String> {
        let part = |part: &str| tensors.floats(&format!("{name}.{part}"));
        let (mut weights, gains, biases) = (part("weight")?, part("gain")?, part("bias")?);
        let steps: Vec<f32> = part("peak")?.iter().map(|peak| peak / 255.0).collect();
        let input_steps = input_steps.repeat(window.columns * window.rows);
        let depth = input_steps.len();
        let fits = weights.len() == depth * steps.len()
            && [gains.len(), biases.len()] == [steps.len(); 2]
            && !weights.is_empty()
            && depth.is_multiple_of(4)
            && steps.iter().all(|&step| step > 0.0);
        if !fits {
            return Err(format!("the tensors of layer `{name}` do not fit together"));
        }
        let mut integers = Vec::with_capacity(weights.len());
        let mut units = Vec::new();
        for row in weights.chunks_exact_mut(depth) {
            row.iter_mut().zip(&input_steps).for_each(|(weight, step)| *weight *= step);
            // Positive floats are ordered as their bits are, and integers compare in parallel.
            let largest = f32::from_bits(row.iter().map(|w| w.abs().to_bits()).max().unwrap_or(0));
            let per_unit = MAX_WEIGHT / largest.max(f32::EPSILON.powi(2));
            integers.extend(row.iter().map(|weight| (weight * per_unit + ROUNDER).to_bits() as i8));
            units.push(per_unit.recip());
        }
        Ok(Self {
            window,
            matrix: Matrix::new(&integers, depth),
            gains: (0..steps.len()).map(|n| units[n] * gains[n] / steps[n]).collect(),
            biases: (0..steps.len()).map(|n| biases[n] / steps[n]).collect(),
            carries: Vec::new(),
            steps,
        })
    }

    /// Makes the layer add its input to its output.
    pub(super) fn into_residual(mut self, input_steps: &[f32]) -> Result<Self, String> {
        if input_steps.len() != self.steps.len() {
            return Err("a residual layer changes the number of channels".to_owned());
        }
        self.carries = input_steps.iter().zip(&self.steps).map(|(from, to)| from / to).collect();
        Ok(self)
    }

    /// The rectified output.
    pub(super) fn apply(&self, level: Level, input: &Features) -> Features {
        let (columns, rows) = self.output_size(input);
        let channels = self.steps.len();
        let mut values = vec![0; columns * rows * channels];
        self.convolve(level, input, |first, sums| {
            let outputs = values[first * channels..].chunks_exact_mut(channels);
            dispatch!(level, _simd => {
                for (index, (out, sums)) in outputs.zip(sums.chunks_exact(self.matrix.width)).enumerate() {
                    if self.carries.is_empty() {
                        out.iter_mut().zip(self.scaled(sums)).for_each(|(out, value)| *out = to_byte(value));
                        continue;
                    }
                    let carried = input.values[(first + index) * channels..].iter().zip(&self.carries);
                    for ((out, value), (&old, carry)) in out.iter_mut().zip(self.scaled(sums)).zip(carried) {
                        *out = to_byte(value.max(0.0) + f32::from(old) * carry);
                    }
                }
            });
        });
        Features { values, columns, rows }
    }

    /// The output as it is, for the last layer, whose steps are 1.
    pub(super) fn apply_linear(&self, level: Level, input: &Features) -> Vec<f32> {
        let mut values = Vec::with_capacity(input.columns * self.steps.len());
        self.convolve(level, input, |_, sums| {
            for sums in sums.chunks_exact(self.matrix.width) {
                values.extend(self.scaled(sums));
            }
        });
        values
    }

    #[inline(always)]
    fn scaled(&self, sums: &[i32]) -> impl Iterator<Item = f32> {
        let terms = sums.iter().zip(&self.gains).zip(&self.biases);
        terms.map(|((&sum, gain), bias)| sum as f32 * gain + bias)
    }

    fn output_size(&self, input: &Features) -> (usize, usize) {
        (input.columns / self.window.column_stride, input.rows / self.window.row_stride)
    }

    /// Hands `finish` the index of a position, and the sums of a batch that starts there.
    fn convolve(&self, level: Level, input: &Features, mut finish: impl FnMut(usize, &[i32])) {
        let Matrix { depth, width, .. } = self.matrix;
        let Window { column_stride, row_stride, dilation, .. } = self.window;
        let (padded, column_length) = self.padded(input);
        let span = depth / self.window.columns;
        let channels = span / self.window.rows;
        let (columns, rows) = self.output_size(input);
        let (mut windows, mut sums) = (vec![0; BATCH * depth], vec![0; BATCH * width]);
        let (mut column, mut row) = (0, 0);
        for first in (0..columns * rows).step_by(BATCH) {
            let count = BATCH.min(columns * rows - first);
            for window in windows.chunks_exact_mut(depth).take(count) {
                let corner = column * column_stride * column_length + row * row_stride * channels;
                gather(window, span, &padded[corner..], dilation * column_length);
                (column, row) = if row + 1 == rows { (column + 1, 0) } else { (column, row + 1) };
            }
            self.matrix.multiply(
                level,
                &windows[..count.next_multiple_of(TILE) * depth],
                &mut sums,
            );
            finish(first, &sums[..count * width]);
        }
    }

    /// The input with paper around it, and the length of one of its columns.
    fn padded(&self, input: &Features) -> (Vec<u8>, usize) {
        let inner = input.values.len() / input.columns;
        let above = (self.window.rows - 1) / 2 * inner / input.rows;
        let before = (self.window.columns - 1) / 2 * self.window.dilation;
        let length = inner + 2 * above;
        let mut padded = vec![0; (input.columns + 2 * before) * length];
        let columns = padded.chunks_exact_mut(length).skip(before);
        for (to, from) in columns.zip(input.values.chunks_exact(inner)) {
            to[above..][..inner].copy_from_slice(from);
        }
        (padded, length)
    }
}

/// Fills `window` with stretches of `span` bytes that lie `stride` apart in `source`.
#[inline(always)]
fn gather(window: &mut [u8], span: usize, source: &[u8], stride: usize) {
    #[inline(always)]
    fn fixed<const SPAN: usize>(window: &mut [u8], source: &[u8], stride: usize) {
        for (index, part) in window.as_chunks_mut::<SPAN>().0.iter_mut().enumerate() {
            part.copy_from_slice(&source[index * stride..][..SPAN]);
        }
    }
    // The built-in model's spans. For ones this short, a call to copy costs more than the copy.
    match span {
        4 => fixed::<4>(window, source, stride),
        48 => fixed::<48>(window, source, stride),
        96 => fixed::<96>(window, source, stride),
        128 => fixed::<128>(window, source, stride),
        _ => {
            for (index, part) in window.chunks_exact_mut(span).enumerate() {
                part.copy_from_slice(&source[index * stride..][..span]);
            }
        }
    }
}

/// Rounds and clamps to a byte.
#[inline(always)]
pub(crate) fn to_byte(value: f32) -> u8 {
    (value.clamp(0.0, 255.0) + ROUNDER).to_bits() as u8
}
