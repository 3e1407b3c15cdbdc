//! Ink drawn as text, so that a test shows its shape.

use super::Ink;

impl Ink {
    /// Reads rows of `.` for paper and any other sign for ink. Indentation and blank rows are
    /// ignored.
    pub fn from_picture(picture: &str) -> Self {
        let rows = picture.lines().map(str::trim).filter(|row| !row.is_empty());
        Self::from_pixels(rows.zip(0..).flat_map(|(row, y)| {
            row.chars().zip(0..).filter(|&(sign, _)| sign != '.').map(move |(_, x)| (x, y))
        }))
    }

    /// Draws the ink's bounds as rows of `#` and `.`.
    pub fn to_picture(&self) -> String {
        let sign = |x, y| if self.contains(x, y) { '#' } else { '.' };
        let row = |y| (self.bounds.left..self.bounds.right).map(|x| sign(x, y)).collect::<String>();
        (self.bounds.top..self.bounds.bottom).map(row).collect::<Vec<_>>().join("\n")
    }
}
