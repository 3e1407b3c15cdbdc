//! From rows of bits to runs.

use super::Run;

/// Turns the words of a row, lowest bit first, into runs. The row must end in a clear bit.
#[derive(Debug)]
pub struct RowOfBits {
    y: i32,
    x: i32,
    open: Option<i32>,
}

impl RowOfBits {
    /// The pixels of one word.
    pub const WORD: usize = u64::BITS as usize;

    /// A row whose first bit is the pixel `(x, y)`.
    pub fn new(x: i32, y: i32) -> Self {
        Self { y, x, open: None }
    }

    /// Adds the runs that end in `word`.
    #[inline(always)]
    pub fn push(&mut self, word: u64, runs: &mut Vec<Run>) {
        let mut changes = word ^ (word << 1 | u64::from(self.open.is_some()));
        while changes != 0 {
            let x = self.x + changes.trailing_zeros() as i32;
            match self.open.take() {
                Some(start) => runs.push(Run::new(self.y, start, x)),
                None => self.open = Some(x),
            }
            changes &= changes - 1;
        }
        self.x += Self::WORD as i32;
    }

    /// Ends the row with its `last` pixels, which do not fill a word.
    #[inline(always)]
    pub fn finish(mut self, last: impl DoubleEndedIterator<Item = bool>, runs: &mut Vec<Run>) {
        self.push(last.rfold(0, |word, is_ink| word << 1 | u64::from(is_ink)), runs);
    }
}
