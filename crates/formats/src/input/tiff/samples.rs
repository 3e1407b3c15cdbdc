//! From a page's chunks, in any depth and order, to interleaved samples of 8 bits.

use super::compression::Compression;
use super::layout::{Layout, Predictor};
use crate::ReadError;

/// The samples of the whole page, each scaled to 0..=255.
pub(super) fn decode(layout: &Layout) -> Result<Vec<u8>, ReadError> {
    let (width, height) = (layout.size.0 as usize, layout.size.1 as usize);
    let (channels, depth) = (layout.channels, layout.depth);
    let mut page = vec![0; width * height * channels];
    let mut narrower = Narrower::new(layout);
    for chunk in layout.chunks() {
        let shown = chunk.columns.min(width - chunk.left);
        let targets = page.chunks_exact_mut(width * channels).skip(chunk.top).take(chunk.rows);
        let targets = targets.map(|row| &mut row[chunk.left * channels..][..shown * channels]);
        if let (Compression::Fax(coding), 1) = (layout.compression, channels * depth) {
            coding.decode(&chunk.data, chunk.columns, targets)?;
            continue;
        }
        let row_length = (chunk.columns * layout.chunk_channels * depth).div_ceil(8);
        let rows = layout.compression.decompress(&chunk.data, chunk.rows, row_length)?;
        for (row, target) in rows.chunks_exact(row_length).zip(targets) {
            let samples = narrower.narrow(row);
            if layout.chunk_channels == channels {
                target.copy_from_slice(&samples[..target.len()]);
            } else {
                let plane = target[chunk.first_channel..].iter_mut().step_by(channels);
                plane.zip(samples).for_each(|(target, sample)| *target = *sample);
            }
        }
    }
    Ok(page)
}

/// Makes 8-bit samples of one stored row after another.
struct Narrower<'a> {
    layout: &'a Layout<'a>,
    /// A row's samples with all their bits.
    wide: Vec<u64>,
    narrow: Vec<u8>,
}

impl<'a> Narrower<'a> {
    fn new(layout: &'a Layout) -> Self {
        Self { layout, wide: Vec::new(), narrow: Vec::new() }
    }

    fn narrow(&mut self, row: &[u8]) -> &[u8] {
        let Layout { depth, predictor, chunk_channels: step, is_float, .. } = *self.layout;
        self.narrow.clear();
        match depth {
            // The two common depths are worth loops of their own.
            1 => {
                let bits = |byte: &u8| [7, 6, 5, 4, 3, 2, 1, 0].map(|bit| (byte >> bit & 1) * 255);
                self.narrow.extend(row.iter().flat_map(bits));
            }
            8 => {
                self.narrow.extend_from_slice(row);
                if predictor == Predictor::Horizontal {
                    accumulate(&mut self.narrow, step, u8::wrapping_add);
                }
            }
            _ => {
                self.widen(row);
                let full = u64::MAX >> (64 - depth);
                let share = |sample: u64| match (is_float, depth) {
                    (true, 32) => f32::from_bits(sample as u32),
                    (true, _) => f64::from_bits(sample) as f32,
                    (false, _) => (sample & full) as f32 / full as f32,
                };
                let level = |&sample: &u64| (share(sample) * 255.0 + 0.5) as u8;
                self.narrow.extend(self.wide.iter().map(level));
            }
        }
        &self.narrow
    }

    fn widen(&mut self, row: &[u8]) {
        let Layout { depth, predictor, chunk_channels: step, is_big_endian, .. } = *self.layout;
        let push = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        let count = row.len() * 8 / depth;
        self.wide.clear();
        if predictor == Predictor::FloatingPoint {
            let mut bytes = row.to_vec();
            accumulate(&mut bytes, step, u8::wrapping_add);
            self.wide.extend((0..count).map(|at| bytes[at..].iter().step_by(count).fold(0, push)));
        } else if depth.is_multiple_of(8) && !is_big_endian {
            self.wide.extend(row.chunks_exact(depth / 8).map(|bytes| bytes.iter().rfold(0, push)));
        } else {
            // Packed samples have their highest bit first in either byte order.
            self.wide.extend((0..count).map(|at| {
                let end = (at + 1) * depth;
                let bytes = &row[at * depth / 8..end.div_ceil(8)];
                bytes.iter().fold(0, push) >> (end.next_multiple_of(8) - end)
            }));
        }
        if predictor == Predictor::Horizontal {
            accumulate(&mut self.wide, step, u64::wrapping_add);
        }
    }
}

/// Adds to each value the one `step` before it, which undoes a predictor.
fn accumulate<T: Copy>(values: &mut [T], step: usize, add: impl Fn(T, T) -> T) {
    for at in step..values.len() {
        values[at] = add(values[at], values[at - step]);
    }
}
