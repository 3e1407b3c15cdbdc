//! The area opening that Algorithms 1 and 2 start with, and the way back from it.

use tajzia_core::{Ink, Run, pen_size};

/// The opening removes pieces smaller than this, in square pen sizes: most marks, and few letters.
const OPENING_AREA: usize = 6;

/// The share of the large pieces that are no higher than a letter. The rest may be rules,
/// pictures, or lines that touch.
const LETTER_QUANTILE: f32 = 0.75;

/// Ink with its small pieces set aside.
pub(super) struct Opened {
    /// What the opening leaves.
    pub large: Ink,
    /// What it removes.
    pub small: Vec<Ink>,
    /// The height of a sub-word with a tall letter in it, in pixels.
    pub letter_height: i32,
    /// The pen size, in pixels.
    pen: i32,
}

impl Opened {
    pub fn new(ink: &Ink) -> Self {
        let pieces = ink.components();
        // Vowel marks are many and thin, so the pen is measured on the larger pieces.
        let mean_area = ink.area() / pieces.len().max(1);
        let pen = pen_size(pieces.iter().filter(|piece| piece.area() >= mean_area));
        let least_area = OPENING_AREA * (pen as usize).pow(2);
        let (mut large, mut small): (Vec<Ink>, Vec<Ink>) =
            pieces.into_iter().partition(|piece| piece.area() >= least_area);
        if large.is_empty() {
            std::mem::swap(&mut large, &mut small);
        }
        let mut heights: Vec<i32> = large.iter().map(|piece| piece.bounds().height()).collect();
        heights.sort_unstable();
        let rank = (heights.len() as f32 * LETTER_QUANTILE) as usize;
        let letter_height = heights.get(rank).copied().unwrap_or(1);
        Self { large: ink.difference(&Ink::union_of(&small)), small, letter_height, pen }
    }

    /// The parts between blank columns `cuts`, from the left.
    pub fn cut_at_columns(self, cuts: &[i32]) -> Vec<Self> {
        if cuts.is_empty() {
            return vec![self];
        }
        let mut large = vec![Vec::new(); cuts.len() + 1];
        let mut small = vec![Vec::new(); cuts.len() + 1];
        for &run in self.large.runs() {
            large[band(cuts, run.start)].push(run);
        }
        for piece in self.small {
            small[band(cuts, piece.bounds().centre().x as i32)].push(piece);
        }
        let part = |(runs, small)| Self { large: Ink::from_runs(runs), small, ..self };
        large.into_iter().zip(small).map(part).collect()
    }

    /// All the ink between rows `cuts`, from the top. A small piece is never cut in two.
    pub fn cut_at_rows(&self, cuts: &[i32]) -> Vec<Ink> {
        let mut bands: Vec<Vec<Run>> = vec![Vec::new(); cuts.len() + 1];
        for piece in &self.small {
            bands[band(cuts, piece.bounds().centre().y as i32)].extend(piece.runs());
        }
        for row in self.large.rows() {
            bands[band(cuts, row[0].y)].extend(row);
        }
        bands.into_iter().filter(|runs| !runs.is_empty()).map(Ink::from_runs).collect()
    }

    /// The vertical projection over the columns of what the opening leaves, with all but dirt put
    /// back: where a short word was removed, there is no gutter.
    pub fn full_column_profile(&self) -> Vec<u32> {
        let (mut profile, frame) = (self.large.column_profile(), self.large.bounds());
        let is_writing = |piece: &&Ink| piece.area() > 2 * (self.pen as usize).pow(2);
        for run in self.small.iter().filter(is_writing).flat_map(Ink::runs) {
            for x in run.start.max(frame.left)..run.end.min(frame.right) {
                profile[(x - frame.left) as usize] += 1;
            }
        }
        profile
    }

    /// The horizontal projection before the opening, over the rows of what it leaves.
    pub fn full_row_profile(&self) -> Vec<u32> {
        let mut profile = self.large.row_profile();
        for run in self.small.iter().flat_map(Ink::runs) {
            let row = usize::try_from(run.y - self.large.bounds().top).ok();
            if let Some(count) = row.and_then(|row| profile.get_mut(row)) {
                *count += run.width() as u32;
            }
        }
        profile
    }
}

fn band(cuts: &[i32], position: i32) -> usize {
    cuts.partition_point(|&cut| cut <= position)
}
