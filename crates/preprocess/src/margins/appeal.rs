//! Text that the margins' rules would drop is read first, and stays if it reads.

use tajzia_core::{Ink, Layout, Plane};

use crate::components::Components;
use crate::recover::{Judge, Layer, Trial, Verdict};

/// A letter is at least this many of its own stroke widths long. A blot measures 3.
const LETTER_LENGTH: f32 = 6.0;
/// Fewer letters than this are not worth a reading.
const FEWEST_LETTERS: usize = 3;

/// Flags those of the `doubtful` components that are in lines of text.
pub(super) fn text_among(
    doubtful: &[bool],
    components: &Components,
    size: (u32, u32),
    judge: &dyn Judge,
) -> Vec<bool> {
    let shapes = components.all().iter().zip(doubtful);
    let letters = shapes.filter(|&(shape, &flag)| flag && shape.length() >= LETTER_LENGTH);
    if letters.count() < FEWEST_LETTERS {
        return vec![false; doubtful.len()];
    }
    let ink = components.select(doubtful);
    let mut levels = Plane::filled(ink.bounds(), u8::MAX);
    ink.runs().iter().for_each(|&run| levels.fill(run, 0));
    let lines = Trial::new(judge, components, Layout::Page, size).lines(&Layer { levels, ink });
    let text = lines.iter().filter(|line| line.verdict == Verdict::Text).map(|line| &line.ink);
    components.apart_from(&Ink::union_of(text)).into_iter().map(|is_apart| !is_apart).collect()
}
