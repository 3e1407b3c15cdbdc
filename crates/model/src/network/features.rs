//! The activations between two layers, stored with the paper around them that windows reach into.

use super::multiply::TILE;

/// The columns of paper before the first: as far as the widest dilation reaches.
const LEAD: usize = 8;
/// Those after the last. A last tile is computed whole, and may step two columns at a time.
const TRAIL: usize = LEAD + 2 * TILE;

/// Bytes by column, then row, then channel.
pub(super) struct Features {
    values: Vec<u8>,
    pub(super) columns: usize,
    pub(super) rows: usize,
    pub(super) channels: usize,
}

impl Features {
    /// All paper.
    pub(super) fn new(columns: usize, rows: usize, channels: usize) -> Self {
        let mut features = Self { values: Vec::new(), columns, rows, channels };
        features.values = vec![0; (LEAD + columns + TRAIL) * features.column_length()];
        features
    }

    /// From `pixels`, which come column after column. With a `fineness` of 2, each square of four
    /// becomes the channels of one position.
    pub(super) fn of_pixels(pixels: &[u8], rows: usize, fineness: usize) -> Self {
        let length = rows * fineness * fineness;
        let mut features = Self::new(pixels.len() / length, rows, fineness * fineness);
        for (column, pixels) in pixels.chunks_exact(length).enumerate() {
            let bytes = &mut features.starting_at_mut(column, 0)[..length];
            if fineness == 1 {
                bytes.copy_from_slice(pixels);
                continue;
            }
            let (first, second) = pixels.as_chunks::<2>().0.split_at(rows);
            for ((square, [a, b]), [c, d]) in
                bytes.as_chunks_mut().0.iter_mut().zip(first).zip(second)
            {
                *square = [*a, *b, *c, *d];
            }
        }
        features
    }

    /// For each column of `fine`, its half of a column of `coarse` and then its own channels.
    pub(super) fn side_by_side(coarse: &Self, fine: &Self) -> Self {
        let half = coarse.channels / 2;
        let mut both = Self::new(fine.columns, 1, half + fine.channels);
        let halves = coarse.starting_at(0, 0).chunks_exact(half);
        let columns = halves.zip(fine.starting_at(0, 0).chunks_exact(fine.channels));
        for (column, (share, own)) in columns.take(fine.columns).enumerate() {
            let (first, second) = both.starting_at_mut(column, 0).split_at_mut(half);
            first.copy_from_slice(share);
            second[..own.len()].copy_from_slice(own);
        }
        both
    }

    /// The bytes from one column to the next.
    #[inline(always)]
    pub(super) fn column_length(&self) -> usize {
        (self.rows + 2 * self.paper_rows()) * self.channels
    }

    /// Everything from a position on. It may lie in the paper.
    #[inline(always)]
    pub(super) fn starting_at(&self, column: isize, row: isize) -> &[u8] {
        &self.values[self.offset(column, row)..]
    }

    #[inline(always)]
    pub(super) fn starting_at_mut(&mut self, column: usize, row: usize) -> &mut [u8] {
        let offset = self.offset(column as isize, row as isize);
        &mut self.values[offset..]
    }

    #[inline(always)]
    fn offset(&self, column: isize, row: isize) -> usize {
        LEAD.wrapping_add_signed(column) * self.column_length()
            + self.paper_rows().wrapping_add_signed(row) * self.channels
    }

    /// The rows of paper above, and below. No window reaches past a single row.
    #[inline(always)]
    fn paper_rows(&self) -> usize {
        usize::from(self.rows > 1)
    }
}
