//! A place below the upright page where a sideways block stands upright too.
//!
//! The later stages then treat its lines like any others, and the frame turns them back.

use tajzia_core::{Baseline, Ink, Line, Point, Rect, Run};

/// A block of the upright page, and the place of its turned copy.
#[derive(Clone, Copy, Debug)]
pub struct Annex {
    block: Rect,
    /// The first row of the copy, whose first column is 0.
    top: i32,
    /// Whether the block's text is turned clockwise.
    is_clockwise: bool,
}

impl Annex {
    pub(super) fn new(block: Rect, rotation: u16, top: i32) -> Self {
        Self { block, top, is_clockwise: rotation == 90 }
    }

    /// Where the copy lies.
    pub(super) fn place(&self) -> Rect {
        Rect::new(0, self.top, self.block.height(), self.top + self.block.width())
    }

    /// The copy of `ink`, which lies in the block.
    pub fn take(&self, ink: &Ink) -> Ink {
        let Rect { left, top, right, bottom } = self.block;
        match self.is_clockwise {
            true => flipped(&ink.transposed()).translated(-top, self.top + right),
            false => ink.transposed().mirrored().translated(bottom, self.top - left),
        }
    }

    /// Moves a line of the copy, with its words, back into the block.
    pub fn put_back(&self, line: &mut Line) {
        let Rect { left, top, right, bottom } = self.block;
        for ink in super::parts_mut(line) {
            *ink = match self.is_clockwise {
                true => flipped(&ink.translated(top, -self.top - right)).transposed(),
                false => ink.translated(-bottom, left - self.top).mirrored().transposed(),
            };
        }
        let moved = |point: &Point| {
            let (along, down) = (point.x, point.y - self.top as f32);
            match self.is_clockwise {
                true => Point::new(right as f32 - down, top as f32 + along),
                false => Point::new(left as f32 + down, bottom as f32 - along),
            }
        };
        line.baseline = Baseline::new(line.baseline.points().iter().map(moved).collect());
        line.polygon = line.polygon.iter().map(moved).collect();
    }
}

/// The mirror image about the top edge of row 0.
fn flipped(ink: &Ink) -> Ink {
    ink.runs().iter().map(|run| Run { y: -run.y - 1, ..*run }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_turned_upright_and_comes_back_the_same() {
        let ink = Ink::from_picture("##\n#.\n#.").translated(7, 20);
        for (rotation, upright) in [(90, "#..\n###"), (270, "###\n..#")] {
            let annex = Annex::new(ink.bounds(), rotation, 100);
            let mut line = Line::new(annex.take(&ink), Baseline::default());
            assert_eq!((line.ink.to_picture().as_str(), line.bounds()), (upright, annex.place()));
            annex.put_back(&mut line);
            assert_eq!(line.ink, ink);
            assert!(ink.bounds().corners().iter().all(|corner| line.polygon.contains(corner)));
        }
    }
}
