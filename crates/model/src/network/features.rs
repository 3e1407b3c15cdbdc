//! The activations between two layers, stored with the zeros around them that windows reach into.
//!
//! Most of a line is paper, where a layer's answer depends on the row alone. So features know which
//! of their positions have seen ink, and only those are computed.

/// The columns of zeros on either side: as far as the widest dilation reaches.
const PADDING: usize = 8;

/// One bit for each row of a column, the lowest for the top.
pub(super) type RowSet = u64;

/// Bytes by column, then row, then channel.
pub(super) struct Features {
    pub(super) values: Vec<u8>,
    pub(super) columns: usize,
    pub(super) rows: usize,
    pub(super) channels: usize,
    /// For each column, the rows that may differ from [`Features::paper`].
    pub(super) inked: Vec<RowSet>,
    /// What a column holds far from any ink.
    pub(super) paper: Vec<u8>,
}

impl Features {
    /// Zeros, none of which is known to be paper.
    pub(super) fn new(columns: usize, rows: usize, channels: usize) -> Self {
        let length = (rows + 2 * padding_rows(rows)) * channels;
        Self::of_paper(columns, rows, channels, vec![0; length], RowSet::MAX)
    }

    /// The column `paper` over and over, with the `inked` rows still to be written.
    pub(super) fn of_paper(
        columns: usize,
        rows: usize,
        channels: usize,
        paper: Vec<u8>,
        inked: RowSet,
    ) -> Self {
        let mut values = Vec::with_capacity((columns + 2 * PADDING) * paper.len());
        values.resize(PADDING * paper.len(), 0);
        (0..columns).for_each(|_| values.extend_from_slice(&paper));
        values.resize((columns + 2 * PADDING) * paper.len(), 0);
        Self { values, columns, rows, channels, inked: vec![inked; columns], paper }
    }

    /// From `pixels`, which come column after column. With a `fineness` of 2, each square of four
    /// becomes the channels of one position.
    pub(super) fn of_pixels(pixels: &[u8], rows: usize, fineness: usize) -> Self {
        let length = rows * fineness * fineness;
        let mut features = Self::new(pixels.len() / length, rows, fineness * fineness);
        for (column, pixels) in pixels.chunks_exact(length).enumerate() {
            let bytes = &mut features.column_mut(column)[..length];
            if fineness == 1 {
                bytes.copy_from_slice(pixels);
                continue;
            }
            let (first, second) = pixels.as_chunks::<2>().0.split_at(rows);
            let squares = bytes.as_chunks_mut().0;
            for ((square, &a), &b) in squares.iter_mut().zip(first).zip(second) {
                let [low, high] = [a, b].map(|pair| u32::from(u16::from_le_bytes(pair)));
                *square = (low | high << 16).to_le_bytes();
            }
            let add = |set: RowSet, square: &[u8; 4]| set << 1 | RowSet::from(*square != [0; 4]);
            features.inked[column] = squares.iter().rev().fold(0, add);
        }
        features
    }

    /// For each column of `fine`, its half of a column of `coarse` and then its own channels.
    pub(super) fn side_by_side(coarse: &Self, fine: &Self) -> Self {
        let half = coarse.channels / 2;
        let mut both = Self::new(fine.columns, 1, half + fine.channels);
        let halves = coarse.values[coarse.offset(0, 0)..].chunks_exact(half);
        let columns = halves.zip(fine.values[fine.offset(0, 0)..].chunks_exact(fine.channels));
        for (column, (share, own)) in columns.take(fine.columns).enumerate() {
            let (first, second) = both.column_mut(column).split_at_mut(half);
            first.copy_from_slice(share);
            second[..own.len()].copy_from_slice(own);
        }
        both
    }

    /// A stretch of their paper, in whose middle no window sees the ends.
    pub(super) fn bare(&self) -> Self {
        Self::of_paper(4 * PADDING, self.rows, self.channels, self.paper.clone(), 0)
    }

    /// A copy of one column, with its zeros above and below.
    pub(super) fn column(&self, column: usize) -> Vec<u8> {
        self.values[(PADDING + column) * self.column_length()..][..self.column_length()].to_vec()
    }

    /// The zeros beyond the ends are not paper either.
    #[inline(always)]
    pub(super) fn inked_rows(&self, column: isize) -> RowSet {
        self.inked.get(column as usize).copied().unwrap_or(RowSet::MAX)
    }

    /// The bytes from one column to the next.
    #[inline(always)]
    pub(super) fn column_length(&self) -> usize {
        self.paper.len()
    }

    /// Where a position starts in the values. It may lie in the zeros.
    #[inline(always)]
    pub(super) fn offset(&self, column: isize, row: isize) -> usize {
        PADDING.wrapping_add_signed(column) * self.column_length()
            + padding_rows(self.rows).wrapping_add_signed(row) * self.channels
    }

    fn column_mut(&mut self, column: usize) -> &mut [u8] {
        let offset = self.offset(column as isize, 0);
        &mut self.values[offset..]
    }
}

/// The rows of zeros above, and below. No window reaches past a single row.
#[inline(always)]
fn padding_rows(rows: usize) -> usize {
    usize::from(rows > 1)
}
